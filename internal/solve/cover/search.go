package cover

import (
	"math"
	"slices"
)

// A node is the search of one connected program.
type node struct {
	*Solver
	program
	effort
	uses [][]use
	// best may cost more than the cutoff, which is the highest price that is still wanted.
	best   Answer
	cutoff int64
}

// branchAndCut solves a connected program in which every row can be met. It goes on from an earlier answer.
func (s *Solver) branchAndCut(p program, cutoff int64, e effort, earlier Answer) Answer {
	n := &node{Solver: s, program: p, effort: e, uses: p.columns(), cutoff: cutoff}
	n.best = Answer{Price: Inf, Bound: max(earlier.Bound, p.packingBound())}
	n.offer(earlier.Chosen, earlier.Price)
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
	if !e.inner {
		n.improve()
	}
	if n.finished() || e.sketch {
		return n.best
	}

	// Every choice that is set aside from here on costs more than the cutoff, which only falls.
	least := n.cutoff + 1
	fates, fixed := bound.fix(n.cutoff)
	branches := []fate{taken, dropped}
	if fates[column] != open || 4*fixed >= len(fates) { // so much smaller a program may reduce, or fall apart
		branches = []fate{fates[column]}
	}
	for _, branch := range branches {
		fates[column] = branch
		if n.best.Bound > n.cutoff {
			least = min(least, n.best.Bound)
			break
		}
		answer := s.solve(n.program, fates, n.cutoff, effort{inner: true})
		n.offer(answer.Chosen, answer.Price)
		least = min(least, answer.Bound)
	}
	n.best.Bound = max(n.best.Bound, min(least, n.best.Price))
	return n.best
}

func (n *node) finished() bool { return n.best.Bound > n.cutoff || n.Stopped() }

func (n *node) offer(chosen []bool, price int64) {
	if price < n.best.Price {
		n.best.Chosen, n.best.Price = chosen, price
		n.cutoff = min(n.cutoff, worthSeeking(price, n.factor))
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
		// sketchRounds get most of what cuts can give.
		sketchRounds = 3
		// A round is idle if it closes less than this share of the gap.
		leastGain = 0.02
	)
	last := 0.0
	for round, idle := 0, 0; ; round++ {
		solved := lp.optimize(n.Stopped)
		bound := lp.bound()
		n.best.Bound = max(n.best.Bound, bound.price(0))
		n.round(lp.values)
		value := math.Ldexp(float64(bound.total), -bound.shift)
		if value-last <= leastGain*(float64(n.cutoff)+1-last) {
			idle++
		}
		last = max(last, value)
		if !solved || n.finished() || idle == mostIdleRounds || n.sketch && round == sketchRounds || !lp.addCuts() {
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

// improve is a large-neighbourhood search. Around each chosen column in turn it frees a few others, and solves for those again.
func (n *node) improve() {
	// So many are freed at once. The programs are then small enough that their relaxations mostly settle them.
	const freed = 12
	tried := make([]bool, len(n.prices))
	for j := range n.prices {
		if n.finished() {
			return
		}
		if !n.best.Chosen[j] || tried[j] {
			continue
		}
		near := n.chosenNear(int32(j), freed)
		if len(near) < freed {
			return // that would be the whole program
		}
		for _, k := range near[:freed/3] { // around these it would be much the same
			tried[k] = true
		}
		n.replace(near)
	}
}

// replace looks for a cheaper way to do what some of the chosen columns do.
func (n *node) replace(columns []int32) {
	chosen, price := slices.Clone(n.best.Chosen), n.best.Price
	var touched []int32
	for _, j := range columns {
		chosen[j], price = false, price-n.prices[j]
		for _, u := range n.uses[j] {
			touched = append(touched, u.row)
		}
	}
	slices.Sort(touched)
	var unmet []Row
	for _, i := range slices.Compact(touched) {
		if n.rows[i].Met(chosen) {
			continue
		}
		rest := Row{Need: n.rows[i].Need}
		for _, t := range n.rows[i].Terms {
			if chosen[t.Column] {
				rest.Need -= t.Weight
			} else {
				rest.Terms = append(rest.Terms, t)
			}
		}
		unmet = append(unmet, rest)
	}
	answer := n.solveWhole(n.prices, unmet, nil, n.best.Price-price-1, effort{sketch: true, inner: true})
	if answer.Chosen == nil {
		return
	}
	for j := range chosen {
		chosen[j] = chosen[j] || answer.Chosen[j]
	}
	n.offer(chosen, price+answer.Price)
}

// chosenNear returns up to so many chosen columns, by breadth-first search from one of them.
func (n *node) chosenNear(from int32, most int) (near []int32) {
	reached, passed := make([]bool, len(n.prices)), make([]bool, len(n.rows))
	reached[from] = true
	for queue := []int32{from}; len(queue) > 0 && len(near) < most; queue = queue[1:] {
		if n.best.Chosen[queue[0]] {
			near = append(near, queue[0])
		}
		for _, u := range n.uses[queue[0]] {
			if passed[u.row] {
				continue
			}
			passed[u.row] = true
			for _, t := range n.rows[u.row].Terms {
				if !reached[t.Column] {
					reached[t.Column], queue = true, append(queue, t.Column)
				}
			}
		}
	}
	return near
}
