package graph

// A Tally follows the cut of a side that grows, in time proportional to the side's volume.
type Tally struct {
	// Cost is the cut's costs, for an undirected graph that has them.
	Cost []int64

	g         *Hypergraph
	incidence *Incidence
	// inside counts each edge's pins in the side, or twice its heads there plus 1 for any tail.
	inside   []uint32
	touched  []int32
	crossing []int32
}

// NewTally starts with the empty side.
func NewTally(g *Hypergraph, incidence *Incidence) *Tally {
	return &Tally{Cost: make([]int64, len(g.Costs)), g: g, incidence: incidence, inside: make([]uint32, g.M())}
}

// Add puts more vertices in the side.
func (t *Tally) Add(vertices ...int32) {
	if t.g.Directed() {
		t.addDirected(vertices)
		return
	}
	for _, v := range vertices {
		for _, e := range t.incidence.Of(v) {
			t.inside[e]++
			switch t.inside[e] {
			case 1:
				t.touched = append(t.touched, e)
				for i, column := range t.g.Costs {
					t.Cost[i] += column[e]
				}
			case uint32(t.g.Size(e)):
				for i, column := range t.g.Costs {
					t.Cost[i] -= column[e]
				}
			}
		}
	}
}

func (t *Tally) addDirected(vertices []int32) {
	for _, v := range vertices {
		roles := t.incidence.RolesOf(v)
		for i, e := range t.incidence.Of(v) {
			if t.inside[e] == 0 {
				t.touched = append(t.touched, e)
			}
			t.inside[e] = (t.inside[e] | uint32(roles[i]&Tail)) + uint32(roles[i]&Head)
		}
	}
}

func (t *Tally) crosses(e int32) bool {
	if t.g.Directed() {
		return t.inside[e]&1 == 1 && int32(t.inside[e]>>1) < t.g.Heads(e)
	}
	return int32(t.inside[e]) < t.g.Size(e)
}

// Crossing returns the edges of the cut, valid until the next call.
func (t *Tally) Crossing() []int32 {
	t.crossing = t.crossing[:0]
	for _, e := range t.touched {
		if t.crosses(e) {
			t.crossing = append(t.crossing, e)
		}
	}
	return t.crossing
}

// Reset empties the side.
func (t *Tally) Reset() {
	for _, e := range t.touched {
		t.inside[e] = 0
	}
	t.touched = t.touched[:0]
	clear(t.Cost)
}
