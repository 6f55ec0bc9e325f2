package algorithm

import "slices"

// enumerationSteps is enough for every base case of up to two costs.
const enumerationSteps = 1 << 16

// An enumeration tries the sides of a small hedgegraph vertex by vertex, and
// turns back as soon as the edges that already cross are over the budget.
type enumeration struct {
	order    []int32
	placed   [][2]int32 // for each part, its pins on either side
	cutParts []int32    // for each hedge
	paid     [maxCosts]int64
	steps    int
}

func newEnumeration(s *state) enumeration {
	return enumeration{
		order:    make([]int32, 0, 8*s.k),
		placed:   make([][2]int32, max(len(s.size), len(s.parts))),
		cutParts: make([]int32, len(s.size)),
	}
}

// baseCase is step 1 of Algorithm 2. It finds a cut within the budget if there is one.
func (r *Runner) baseCase() Outcome {
	r.orderVertices()
	r.base.steps = 0
	outcome := r.extend(0, false)
	if outcome == Stopped && r.tooLong() {
		return r.solveExactly()
	}
	return outcome
}

func (r *Runner) tooLong() bool { return r.Exact != nil && r.base.steps > enumerationSteps }

// orderVertices lists the live vertices breadth first from the busiest, so that edges cross early.
func (r *Runner) orderVertices() {
	nodes, order := r.nodes, r.base.order[:0]
	listed := r.side
	for v := nodes[r.root].right; v != r.root; v = nodes[v].right {
		listed[v] = false
	}
	for i := 0; len(order) < int(r.vertices); i++ {
		if i == len(order) {
			busiest := int32(none)
			for v := nodes[r.root].right; v != r.root; v = nodes[v].right {
				if !listed[v] && (busiest == none || r.degree[v] > r.degree[busiest]) {
					busiest = v
				}
			}
			listed[busiest], order = true, append(order, busiest)
		}
		for p := nodes[order[i]].down; p != order[i] && len(order) < int(r.vertices); p = nodes[p].down {
			for q := nodes[p].right; q != p; q = nodes[q].right {
				if v := nodes[q].vertex; q >= r.firstPin() && !listed[v] {
					listed[v], order = true, append(order, v)
				}
			}
		}
	}
	r.base.order = order
}

// extend places the vertices from position i on. The first is never in the side.
func (r *Runner) extend(i int, sideHasVertex bool) Outcome {
	if i == len(r.base.order) {
		if sideHasVertex {
			return Found
		}
		return Failed
	}
	r.base.steps++
	if r.tooLong() || r.halted() {
		return Stopped
	}
	v, outcome := r.base.order[i], Failed
	r.work += int(r.degree[v])
	for side := 0; side <= min(i, 1) && outcome == Failed; side++ {
		r.side[v] = side == 1
		r.place(v, side)
		if within(r.base.paid[:r.k], r.budget[:r.k]) {
			outcome = r.extend(i+1, sideHasVertex || side == 1)
		}
		r.lift(v, side)
	}
	return outcome
}

func (r *Runner) place(v int32, side int) {
	b := &r.base
	for p := r.nodes[v].down; p != v; p = r.nodes[p].down {
		placed, hedge := &b.placed[r.part(p)], r.nodes[p].hedge
		placed[side]++
		if placed[side] == 1 && placed[1-side] > 0 {
			b.cutParts[hedge]++
			if b.cutParts[hedge] == 1 {
				add(b.paid[:], r.costs(hedge))
			}
		}
	}
}

func (r *Runner) lift(v int32, side int) {
	b := &r.base
	for p := r.nodes[v].down; p != v; p = r.nodes[p].down {
		placed, hedge := &b.placed[r.part(p)], r.nodes[p].hedge
		placed[side]--
		if placed[side] == 0 && placed[1-side] > 0 {
			b.cutParts[hedge]--
			if b.cutParts[hedge] == 0 {
				subtract(b.paid[:], r.costs(hedge))
			}
		}
	}
}

func (r *Runner) solveExactly() Outcome {
	side, outcome := r.Exact(r.ctx, r.snapshot(r.base.order), r.budget[:r.k])
	if outcome == Refuted {
		return Failed // this call has no cut, which says nothing of its callers
	}
	for i, in := range side {
		r.side[r.base.order[i]] = in
	}
	return outcome
}

// snapshot returns the state as an input on the listed vertices, with an edge for each part.
func (s *state) snapshot(vertices []int32) Input {
	in := Input{Vertices: len(vertices), Start: []int{0}, Costs: make([][]int64, s.k)}
	var members []member
	for hedge := range int32(len(s.size)) {
		members = members[:0]
		for p, row := s.nodes[s.row(hedge)].right, s.row(hedge); p != row; p = s.nodes[p].right {
			members = append(members, member{int32(slices.Index(vertices, s.nodes[p].vertex)), s.part(p)})
		}
		slices.SortStableFunc(members, func(a, b member) int { return int(a.part - b.part) })
		for i, m := range members {
			in.Pins = append(in.Pins, m.vertex)
			if i+1 == len(members) || members[i+1].part != m.part {
				in.Start = append(in.Start, len(in.Pins))
				if s.hedged() {
					in.Hedge = append(in.Hedge, int32(in.hedges()))
				}
			}
		}
		for i := 0; i < s.k && len(members) > 0; i++ {
			in.Costs[i] = append(in.Costs[i], s.costs(hedge)[i])
		}
	}
	return in
}
