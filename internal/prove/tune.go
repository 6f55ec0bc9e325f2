package prove

import (
	"fmt"
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/objective"
)

// gap returns how far a bound is from ruling out a corner, as a share of what the corner may still spend on items.
func (l *level) gap(view *scalarization, bound int64, corner int32) float64 {
	remaining := math.SmallestNonzeroFloat32
	for k := range l.model.CountColumn {
		remaining += multiplier(view.mixture, k) * l.remaining(k, corner)
	}
	return float64(view.Ceilings[corner]+1-bound) / remaining
}

// hardest returns the corner that is furthest from being ruled out by any view, and the view that comes closest.
func (l *level) hardest() (corner int32, closest *scalarization, gap float64) {
	gap = math.Inf(-1)
	for _, c := range l.Live {
		least, by := math.Inf(1), (*scalarization)(nil)
		for _, view := range l.scalarizations {
			if g := l.gap(view, view.Bound, c); g < least && !view.packs {
				least, by = g, view
			}
		}
		if least > gap {
			corner, closest, gap = c, by, least
		}
	}
	return corner, closest, gap
}

// tunable returns the columns of items and of nodes that a view for one corner may use.
func (p *prover) tunable(corner int32) (items, nodes []int) {
	for k := range p.model.CountColumn {
		if p.binds(k, corner) {
			items = append(items, k)
		}
	}
	for i, side := range bothSides {
		if k := p.model.LeastColumn + i; p.weighs() && p.totals[k]-p.Spent[k].Ceilings[corner] > p.last(side).weight {
			nodes = append(nodes, k)
		}
		if k := p.model.MostColumn + i; p.model.MostColumn > 0 && p.binds(k, corner) {
			nodes = append(nodes, k)
		}
	}
	return items, nodes
}

// linksOfCut returns the links of the cut at which the last flow ended that are not yet paid for.
func (p *prover) linksOfCut() []int32 {
	links := p.dinic.cutLinks()
	for _, b := range p.broken {
		if !p.isPaid(b.link) {
			links = append(links, b.link)
		}
	}
	return links
}

// totalsOfCut returns each column's total in the cut at which Dinic's method's last run ended.
func (p *prover) totalsOfCut(view *scalarization, corner int32) []float64 {
	totals, links := make([]float64, len(p.Columns)), p.linksOfCut()
	if p.branchesOnRemovals() {
		p.noteRemovals(view, links, corner)
	}
	for k, column := range p.Columns {
		totals[k] = float64(p.Spent[k].Bound)
		for node := int32(0); column.Side != proof.Open && k >= p.model.CountColumn+2 && node < p.Nodes; node++ {
			if p.Value[node] == proof.Open && p.dinic.has(node) == (column.Side == p.dinic.side) {
				totals[k] += float64(column.Units[node])
			}
		}
	}
	for _, link := range links {
		item := p.cheapest(view, link)
		for k := range p.model.CountColumn {
			totals[k] += float64(p.Columns[k].Units[item]) / float64(len(p.LinksOf.At(item)))
		}
	}
	return totals
}

// cheapest returns the open item of a link that costs least in a view, or none.
func (l *level) cheapest(view *scalarization, link int32) (best int32) {
	best = none
	cost := func(item int32) int64 {
		if l.grouped {
			return min(view.Cost[l.Item(item)], view.shares[item])
		}
		return view.Cost[l.Item(item)]
	}
	for _, item := range l.ItemsOf.At(link) {
		if l.isOpen(item) && (best == none || cost(item) < cost(best)) {
			best = item
		}
	}
	return best
}

// tryMixture fills a view that is not part of the proof, starting from the flow of another if that fits. It returns
// the gap that is left, and the totals of the lightest cut unless the corner is ruled out.
func (p *prover) tryMixture(m proof.Mixture, corner int32, like *scalarization) (l *scalarization, gap float64, totals []float64) {
	view, err := p.NewView(m)
	if err != nil {
		p.err = fmt.Errorf("%w: %w", ErrUnfinished, err)
		return nil, math.Inf(1), nil
	}
	l = p.newScalarization(m, view)
	if items := 2 * p.model.CountColumn; slices.Equal(m[:items], like.mixture[:items]) && l.pays == like.pays && !p.grouped {
		p.copyFlow(l, like)
	}
	bound := view.Bound
	for _, b := range p.broken {
		if !p.isPaid(b.link) && bound <= view.Ceilings[corner] {
			bound += view.Cost[p.Item(p.cheapest(l, b.link))]
		}
	}
	if bound > view.Ceilings[corner] {
		return l, p.gap(l, bound, corner), nil
	}
	bound += p.dinic.send(l, p.sideFor(l), none, view.Ceilings[corner]+1-bound)
	if bound <= view.Ceilings[corner] && p.err == nil {
		totals = p.totalsOfCut(l, corner)
	}
	p.dinic.keep()
	return l, p.gap(l, bound, corner), totals
}

// copyFlow gives a new view the flow that another has on the links that are not broken.
func (p *prover) copyFlow(to, from *scalarization) {
	shift := func(x int32, amount int64) {
		was := to.Cost[x]
		to.Cost[x] += amount
		switch p.Value[x] {
		case proof.Yes:
			to.Bound += amount
		case proof.Open:
			to.Bound += min(to.Cost[x], 0) - min(was, 0)
		}
	}
	for pin, flow := range from.Flow {
		if flow == 0 || p.isBroken(p.LinkOf[pin]) {
			continue
		}
		to.Flow[pin] = flow
		shift(p.Pins.Values[pin], flow)
		if flow > 0 {
			for _, item := range p.ItemsOf.At(p.LinkOf[pin]) {
				shift(p.Item(item), -flow)
			}
		}
	}
	to.uneven, p.work = true, p.work+p.size
}

// tune looks for a mixture that comes much closer to ruling out the hardest corner, and reports
// whether it added one. It is Kelley's cutting-plane method on the Lagrangian dual. Each step
// takes the mixture that is best against the lightest cuts so far, and finds its lightest cut.
func (p *prover) tune() bool {
	corner, closest, gap := p.hardest()
	items, nodes := p.tunable(corner)
	if closest == nil || len(items) == 0 || len(items)+len(nodes) < 2 || len(p.scalarizations) >= 2*maxScalarizations {
		return false
	}
	started := p.work
	defer func() { p.tuned += p.work - started }()
	var cuts [][]float64
	for _, view := range slices.Backward(p.inUse()) {
		if !view.packs && p.dinic.atCut(view) {
			cuts = append(cuts, p.totalsOfCut(view, corner))
		}
	}
	var best *scalarization
	mostSteps := 4 + 3*(len(items)+len(nodes)) // each is a whole flow, and the game needs a few for each column
	for step := 0; step < mostSteps && len(cuts) > 0; step++ {
		multipliers, attainable := p.against(cuts, corner, items, nodes)
		m := p.mix(multipliers)
		if m == nil || !(attainable < leastGain*gap) {
			break
		}
		tried, left, totals := p.tryMixture(m, corner, closest)
		closest = tried
		if left < (1+leastGain)/2*gap {
			best, gap = tried, left
		}
		if totals == nil {
			break
		}
		cuts = append(cuts, totals)
	}
	if best == nil || p.err != nil {
		return false
	}
	p.lastTuned = best.mixture
	view := p.addView(best.mixture, false)
	if view != nil {
		view.uneven = best.uneven
		p.promote(view)
		p.dinic.fillLike(view, best)
	}
	return true
}

// against returns the multipliers that put some cuts furthest over a corner, and the gap that
// those cuts then leave. It is a game in which each move is one column of items, alone or with
// one of nodes at a multiplier that is enough for all the cuts that are over in that.
func (l *level) against(cuts [][]float64, corner int32, items, nodes []int) (multipliers []float64, gap float64) {
	over := func(cut []float64, k int) float64 { return cut[k] - float64(l.Spent[k].Ceilings[corner]) }
	var moves [][]float64
	for _, k := range items {
		alone := make([]float64, len(l.Columns))
		alone[k] = 1 / l.remaining(k, corner)
		moves = append(moves, alone)
		for _, j := range nodes {
			move := slices.Clone(alone)
			for _, cut := range cuts {
				if over(cut, j) > 0 {
					move[j] = max(move[j], (overshoot+alone[k]*(1-over(cut, k)))/over(cut, j))
				}
			}
			if move[j] > 0 {
				moves = append(moves, move)
			}
		}
	}
	rows, lowest := make([][]float64, len(cuts)), -1.0
	for i, cut := range cuts {
		for _, move := range moves {
			var payoff float64
			for k, multiplier := range move {
				payoff += multiplier * over(cut, k)
			}
			rows[i], lowest = append(rows[i], payoff), min(lowest, payoff)
		}
	}
	for _, row := range rows {
		for i := range row {
			row[i] -= lowest
		}
	}
	shares, value := objective.BestShares(rows)
	multipliers = make([]float64, len(l.Columns))
	for i, move := range moves {
		for k, multiplier := range move {
			multipliers[k] += shares[i] * multiplier
		}
	}
	return multipliers, -(value + lowest)
}
