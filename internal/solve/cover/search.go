package cover

import (
	"math"
	"math/big"
	"slices"
)

// A node is the search of one connected program.
type node struct {
	*Solver
	program
	uses   [][]use
	factor *big.Rat
	best   Answer
	// cutoff is the highest price that is still wanted.
	cutoff int64
}

// branchAndCut solves a connected program, in which every row can be met.
func (s *Solver) branchAndCut(p program, cutoff int64, factor *big.Rat) Answer {
	n := &node{Solver: s, program: p, uses: p.columns(), factor: factor, cutoff: cutoff}
	n.best = Answer{Price: Inf, Bound: p.packingBound()}
	n.round(nil)
	if n.finished() {
		return n.best
	}
	lp := newRelaxation(p)
	bound := n.relax(lp)
	if n.finished() {
		return n.best
	}
	n.cuts = lp.bindingCuts(len(p.rows))
	column := n.branchingColumn(lp)
	n.dive(lp)
	if n.finished() {
		return n.best
	}

	// Every choice that is set aside from here on costs more than the cutoff, which only falls.
	least := n.cutoff + 1
	fates, fixed := bound.fix(n.cutoff)
	branches := []fate{taken, dropped}
	if fates[column] != open || 4*fixed >= len(fates) { // so much smaller a program may reduce, or fall apart
		branches = []fate{fates[column]}
	}
	for _, fates[column] = range branches {
		if n.best.Bound > n.cutoff {
			least = min(least, n.best.Bound)
			break
		}
		answer := s.solve(n.program, fates, n.cutoff, nil)
		n.offer(answer.Chosen, answer.Price)
		least = min(least, answer.Bound)
	}
	n.best.Bound = max(n.best.Bound, min(least, n.best.Price))
	return n.best
}

func (n *node) finished() bool { return n.best.Bound > n.cutoff || n.Stopped() }

func (n *node) offer(chosen []bool, price int64) {
	if price <= n.cutoff {
		n.best.Chosen, n.best.Price = chosen, price
		n.cutoff = worthSeeking(price, n.factor)
	}
}

// round makes a whole choice from a fractional one, which may be nil.
func (n *node) round(fractions []float64) {
	chosen := make([]bool, len(n.prices))
	n.offer(chosen, n.greedy(chosen, n.uses, fractions))
}

// relax solves the relaxation, and adds cuts for as long as they raise its bound by much.
func (n *node) relax(lp *relaxation) dualBound {
	const (
		mostIdleRounds = 3
		// A round is idle if it closes less than this share of the gap.
		leastGain = 0.02
	)
	last := 0.0
	for idle := 0; ; {
		solved := lp.optimize(n.Stopped)
		bound := lp.bound()
		n.best.Bound = max(n.best.Bound, bound.price(0))
		n.round(lp.values)
		value := math.Ldexp(float64(bound.total), -bound.shift)
		if value-last <= leastGain*(float64(n.cutoff)+1-last) {
			idle++
		}
		last = max(last, value)
		if !solved || n.finished() || idle == mostIdleRounds || !lp.addCuts() {
			return bound
		}
	}
}

// branchingColumn returns the column whose rounding either way would cost the most.
func (n *node) branchingColumn(lp *relaxation) int {
	best, bestScore := slices.Index(n.prices, slices.Max(n.prices)), 0.0
	for _, l := range lp.lines {
		value := lp.values[l.variable]
		if l.variable >= lp.columns() || !fractional(value) {
			continue
		}
		score := float64(n.prices[l.variable]) * value * (1 - value) * math.Sqrt(float64(len(n.uses[l.variable])))
		if score > bestScore {
			best, bestScore = int(l.variable), score
		}
	}
	return best
}

// dive takes the most nearly chosen column and solves again, until the choice is whole. It spoils the relaxation.
func (n *node) dive(lp *relaxation) {
	for {
		next, cost := -1, 0.0
		for j, value := range lp.values[:lp.columns()] {
			cost += value * float64(n.prices[j])
			if fractional(value) && !lp.pinned[j] && (next < 0 || value > lp.values[next]) {
				next = j
			}
		}
		if next < 0 || cost > float64(n.cutoff)+0.5 {
			break
		}
		lp.pinned[next] = true
		if !lp.optimize(n.Stopped) {
			return
		}
	}
	n.round(lp.values)
}
