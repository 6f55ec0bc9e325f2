package search

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/hyperflow"
)

// An edgeTree grows the root's side: each edge that touches it is either paid for or absorbed. One flow for each
// weighted sum bounds what any completion weighs, and its reduced costs absorb edges without branching.
// Flows pass from parent to child, and from one root to the next, where they shorten the paths.
type edgeTree struct {
	placement
	links     *hyperflow.Network
	dinic     *hyperflow.Dinic
	evaluator *goal.Evaluator
	tally     *graph.Tally
	flows     []*hyperflow.Flow
	// turn lists the weighted sums, from the one that pruned last.
	turn []int

	marks []hyperflow.Mark // len(flows) for each saved position
	steps int

	// The near side's boundary: its links whose edges leave or enter it, and the edges that are paid for.
	seeds    []hyperflow.Link
	crossing []int32
	listed   []bool
	// offered says that the near side by itself has been offered at this position.
	offered bool
	// noSurvivor says that a flow's cut left no site alive on the far side, and hadNoSurvivor that one has under this root.
	noSurvivor, hadNoSurvivor bool
	// These are the space of isHemmedIn.
	neighbours   []int32
	isNeighbour  []bool
	firstOutside map[int32]int32

	// trial is the space of cuttable.
	trial []int64
}

func newEdgeTree(l *layout, target *goal.Goal) *edgeTree {
	t := &edgeTree{placement: newPlacement(l), links: l.network(), listed: make([]bool, l.graph.M())}
	t.isNeighbour = make([]bool, l.graph.Sites.First+l.graph.Sites.Count)
	t.firstOutside = map[int32]int32{}
	t.dinic = hyperflow.NewDinic(l.crew, t.links, t.Sides)
	t.evaluator, t.tally = goal.NewEvaluator(l.crew, target, l.graph), graph.NewTally(l.graph, l.incidence)
	return t
}

func (t *edgeTree) begin(target *goal.Goal) {
	t.evaluator.Goal, t.evaluator.Work, t.dinic.Work, t.steps = target, 0, 0, 0
	t.turn = t.turn[:0]
	for i, weights := range t.weights {
		if i == len(t.flows) {
			t.flows = append(t.flows, hyperflow.New(t.links, weights))
		}
		t.flows[i].Reset()
		t.turn = append(t.turn, i)
	}
}

func (t *edgeTree) work() int { return t.steps + t.dinic.Work + t.evaluator.Work }

func (t *edgeTree) enter(root int32) {
	t.placement.enter(root)
	t.marks, t.hadNoSurvivor = t.marks[:0], false
	for _, f := range t.flows {
		f.Undo(hyperflow.Mark{})
	}
}

func (t *edgeTree) save() {
	t.placement.save()
	for _, f := range t.flows {
		t.marks = append(t.marks, f.Mark())
	}
}

func (t *edgeTree) restore() {
	t.placement.restore()
	first := len(t.marks) - len(t.flows)
	for i, f := range t.flows {
		f.Undo(t.marks[first+i])
	}
	t.marks = t.marks[:first]
}

func (t *edgeTree) examine(lower []int64) (first, second move, open bool) {
	if t.graph.Sites.Count > 0 && len(t.trail) == 1 && t.isHemmedIn(lower) {
		return first, second, false
	}
	// Without a sink, one more failure among the earlier sites leaves such a cut as it was.
	if t.hadNoSurvivor && t.graph.Sink == graph.None && !t.hasSurvivor() {
		t.steps += int(t.Root)
		return t.chooseSurvivor()
	}
	for {
		undecided := t.findBoundary(lower)
		if !t.evaluator.Goal.Wants(lower) {
			return first, second, false
		}
		if !undecided {
			if !t.graph.Sites.LeaveNone(t.near, nil) {
				t.evaluator.Offer(t.crossing, func() []int32 { return slices.Clone(t.near) })
			}
			return first, second, false
		}
		before := len(t.trail)
		if !t.pushFlows(lower) || !t.absorbForced(lower) || t.crew.Stopped() {
			return first, second, false
		}
		if t.noSurvivor {
			return t.chooseSurvivor()
		}
		if len(t.trail) == before {
			first, second = t.choose()
			return first, second, true
		}
	}
}

// findBoundary finds the boundary, raises lower to what is paid, and reports whether an edge is undecided.
func (t *edgeTree) findBoundary(lower []int64) (undecided bool) {
	t.seeds, t.crossing, t.offered, t.noSurvivor = t.seeds[:0], t.crossing[:0], false, false
	t.steps += t.nearVolume + nodeWork
	for _, v := range t.near {
		for _, l := range t.links.Links(v) {
			if !t.leaves(l) {
				if t.enters(l) {
					t.seeds = append(t.seeds, l)
				}
				continue
			}
			t.seeds = append(t.seeds, l)
			if !t.Drains(l.Edge) {
				undecided = true
			} else if !t.listed[l.Edge] {
				t.listed[l.Edge] = true
				t.crossing = append(t.crossing, l.Edge)
			}
		}
	}
	for _, e := range t.crossing {
		t.listed[e] = false
	}
	for i, column := range t.graph.Costs {
		var paid int64
		for _, e := range t.crossing {
			paid = graph.Add(paid, column[e])
		}
		lower[i] = max(lower[i], paid)
	}
	return undecided
}

// pushFlows raises lower by each weighted sum's flow, offers the flows' cuts, and reports whether lower is still wanted.
func (t *edgeTree) pushFlows(lower []int64) bool {
	target := t.evaluator.Goal
	for turn, i := range t.turn {
		f, slot := t.flows[i], t.scalarizations[i].Slot
		cutoff := target.Cutoff(lower, slot)
		if cutoff < 0 {
			return false
		}
		before := f.Value
		f.Logging = len(t.trail) > 1
		maximal := t.dinic.Push(f, t.seeds, graph.Add(cutoff, 1))
		lower[slot] = max(lower[slot], f.Value)
		if maximal && t.graph.Sites.LeaveNone(t.near, t.dinic.Reached()) {
			t.noSurvivor, t.hadNoSurvivor = true, true
		} else if maximal && (f.Value > before || !f.Logging) && target.Wants(lower) {
			t.offerWith(t.dinic.Reached())
		}
		if !maximal && f.Value > cutoff {
			copy(t.turn[1:], t.turn[:turn])
			t.turn[0] = i
			return false
		}
	}
	return target.Wants(lower)
}

func (t *edgeTree) offerWith(reached []int32) {
	if len(reached) == 0 {
		if t.offered {
			return
		}
		t.offered = true
	}
	t.tally.Reset()
	t.tally.Add(t.near...)
	t.tally.Add(reached...)
	t.steps += t.nearVolume
	t.evaluator.OfferTally(t.tally, func() []int32 { return slices.Concat(t.near, reached) })
}

// absorbForced is reduced-cost fixing. It absorbs every edge in which the flows leave too much residual capacity to be
// cut, and spreads from there. It reports false if the far side is reached.
func (t *edgeTree) absorbForced(lower []int64) bool {
	next := len(t.near)
	for links := t.seeds; ; next++ {
		t.steps += len(links) * len(t.flows)
		for _, l := range links {
			switch {
			case t.leaves(l):
				if !t.cuttable(l, lower) && (t.Drains(l.Edge) || !t.play(move{absorbEdge, l.Edge})) {
					return false
				}
			case l.OtherPin != graph.None && t.enters(l): // a cut weighs more than the flow by what flows back across it
				if !t.cuttable(l, lower) && !t.placeNear(t.graph.Pins[l.OtherPin]) {
					return false
				}
			}
		}
		if next == len(t.near) || next%lookEvery == 0 && t.crew.Stopped() {
			return true
		}
		links = t.links.Links(t.near[next])
	}
}

func (t *edgeTree) cuttable(l hyperflow.Link, lower []int64) bool {
	t.trial = append(t.trial[:0], lower...)
	plain, raised := l.OtherPin != graph.None && !t.Drains(l.Edge), false
	for i, f := range t.flows {
		reducedCost := f.ReducedCost(l)
		if plain {
			reducedCost = f.LinkReducedCost(l)
		}
		if weight, slot := graph.Add(f.Value, reducedCost), t.scalarizations[i].Slot; weight > lower[slot] {
			t.trial[slot], raised = weight, true
		}
	}
	return !raised || t.evaluator.Goal.Wants(t.trial)
}

// choose branches on the heaviest undecided edge. While the far side is much the
// smaller it grows that instead: a light cut close to it would otherwise hold the
// flows down until the near side had swallowed the graph.
func (t *edgeTree) choose() (first, second move) {
	weights := t.weights[t.mixed]
	if 2*(int(t.incidence.Start[t.Root])+t.farVolume) < t.nearVolume {
		if v := t.heaviestBesideFar(weights); v != graph.None {
			return move{placeNear, v}, move{placeFar, v}
		}
	}
	best := int32(graph.None)
	for _, l := range t.seeds {
		if !t.Drains(l.Edge) && t.leaves(l) && (best == graph.None || weights[l.Edge] > weights[best]) {
			best = l.Edge
		}
	}
	return move{payEdge, best}, move{absorbEdge, best}
}

// heaviestBesideFar returns a free vertex of the heaviest small edge that only the far side touches.
func (t *edgeTree) heaviestBesideFar(weights []int64) int32 {
	const small = 4 // placing the vertices of a wider edge one by one would multiply equal cuts
	best, heaviest := int32(graph.None), int64(-1)
	isNear := func(v int32) bool { return t.Places[v] == hyperflow.Near }
	look := func(far int32) {
		for _, e := range t.incidence.Of(far) {
			if weights[e] <= heaviest || t.graph.Size(e) > small || !t.Drains(e) || slices.ContainsFunc(t.graph.Edge(e), isNear) {
				continue
			}
			for pin := t.graph.Start[e]; pin < t.graph.Start[e+1]; pin++ {
				if v := t.graph.Pins[pin]; t.Place(v) == hyperflow.Free && t.graph.Is(pin, graph.Tail) {
					best, heaviest = v, weights[e]
				}
			}
		}
	}
	for v := range t.Root {
		look(v)
	}
	for _, v := range t.far {
		look(v)
	}
	return best
}
