package algorithm

import "slices"

const none = -1

// A state is a hedgegraph under contraction and deletion, with what is left of
// the budget. Every change is logged and can be undone, to the same order of
// every list, so that a trial never depends on the trials before it.
//
// It is a sparse matrix of dancing links: a pin lies in the column of its vertex
// and the row of its hedge. A hedge has one pin at each vertex that it holds, so
// its parts are disjoint, and a part loses its last pin when it becomes a loop.
type state struct {
	k        int
	root     int32 // the head of the row of live vertices
	vertices int32 // live ones
	// nodes holds the heads of the columns, the root, the heads of the rows, then the pins.
	nodes  []node
	degree []int32 // pins at each vertex
	size   []int32 // pins of each hedge
	ofSize []int32 // hedges of each size

	cost      []int64 // k for each hedge; shared
	singleton []int64 // k for each vertex v: the costs of δ({v})
	budget    [maxCosts]int64
	over      [maxCosts]int32 // |I_i|: how many singletons are over budget i
	feasible  int32           // how many singletons are within every budget
	urns      []urn           // the live hedges, by each cost

	// These are nil if every hedge is one edge.
	partOf    []int32 // for each pin; shared
	parts     []part
	partCount []int32 // for each hedge

	index pinIndex
	log   []change
	work  int // changes made since the runner last looked for a reason to stop
	// scratch for contract
	members []member
	leader  []int32 // for each part
}

type node struct {
	vertex, hedge int32
	up, down      int32
	left, right   int32
}

// A part is a member of a union-find structure that can be undone.
type part struct {
	parent, members int32
	hedge, size     int32
}

type member struct{ vertex, part int32 }

type change struct {
	kind changeKind
	item int32
}

type changeKind int32

const (
	droppedPin changeKind = iota
	mergedVertex
	joinedPart
	paidHedge
)

func newState(vertices int, in *Input) state {
	k, hedges := len(in.Costs), in.hedges()
	heads := vertices + 1 + hedges
	s := state{
		k: k, root: int32(vertices), vertices: int32(vertices),
		nodes:     make([]node, heads, heads+len(in.Pins)),
		degree:    make([]int32, vertices),
		size:      make([]int32, hedges),
		ofSize:    make([]int32, vertices+1),
		cost:      make([]int64, k*hedges),
		singleton: make([]int64, k*vertices),
	}
	for i := range int32(heads) {
		s.nodes[i] = node{vertex: i, hedge: none, up: i, down: i, left: i, right: i}
		if i <= s.root {
			s.nodes[i].right = (i + 1) % (s.root + 1)
			s.nodes[i].left = (i + s.root) % (s.root + 1)
		}
	}
	for i, column := range in.Costs {
		for hedge, c := range column {
			s.cost[hedge*k+i] = c
		}
	}
	if in.Hedge != nil {
		s.partOf = make([]int32, heads, cap(s.nodes))
		s.parts = make([]part, in.edges())
		s.partCount = make([]int32, hedges)
	}
	return s
}

func (s *state) hedged() bool          { return s.partOf != nil }
func (s *state) row(hedge int32) int32 { return s.root + 1 + hedge }
func (s *state) firstPin() int32       { return s.row(int32(len(s.size))) }

func (s *state) costs(hedge int32) []int64 { return s.cost[int(hedge)*s.k:][:s.k] }
func (s *state) around(v int32) []int64    { return s.singleton[int(v)*s.k:][:s.k] }

func (s *state) addPin(v, hedge, edge int32) {
	p, row := int32(len(s.nodes)), s.row(hedge)
	pin := node{vertex: v, hedge: hedge, up: s.nodes[v].up, down: v, left: s.nodes[row].left, right: row}
	s.nodes = append(s.nodes, pin)
	s.nodes[pin.up].down, s.nodes[v].up = p, p
	s.nodes[pin.left].right, s.nodes[row].left = p, p
	s.degree[v]++
	s.size[hedge]++
	add(s.around(v), s.costs(hedge))
	if s.hedged() {
		s.partOf = append(s.partOf, edge)
	}
}

// finish counts what the pins imply, and returns the largest size.
func (s *state) finish() (rank int) {
	for _, size := range s.size {
		s.ofSize[size]++
		rank = max(rank, int(size))
	}
	for p := s.firstPin(); s.hedged() && p < int32(len(s.nodes)); p++ {
		part := &s.parts[s.partOf[p]]
		part.size++
		if part.size == 1 {
			part.parent, part.members, part.hedge = s.partOf[p], 1, s.nodes[p].hedge
			s.partCount[part.hedge]++
		}
	}
	s.urns = make([]urn, s.k)
	for i := range s.urns {
		s.urns[i] = newUrn(len(s.size), func(hedge int32) int64 {
			if s.size[hedge] == 0 {
				return 0
			}
			return s.costs(hedge)[i]
		})
	}
	return rank
}

// clone returns a working copy, with all the room that any trial needs.
func (s *state) clone() state {
	c := *s
	c.nodes, c.degree, c.size, c.ofSize = slices.Clone(s.nodes), slices.Clone(s.degree), slices.Clone(s.size), slices.Clone(s.ofSize)
	c.singleton, c.parts, c.partCount = slices.Clone(s.singleton), slices.Clone(s.parts), slices.Clone(s.partCount)
	c.urns = make([]urn, s.k)
	for i := range c.urns {
		c.urns[i] = s.urns[i].clone()
	}
	c.index.entries = make([]pinEntry, len(s.size))
	c.log = make([]change, 0, len(s.nodes)+len(s.parts))
	c.members = make([]member, 0, s.vertices)
	c.leader = make([]int32, len(s.parts))
	return c
}

// rewind goes back to the state that s is a clone of. After a long trial, copying beats undoing.
func (s *state) rewind(start *state) {
	if 32*len(s.log) < len(s.nodes) {
		s.undo(0)
		return
	}
	s.vertices, s.log = start.vertices, s.log[:0]
	copy(s.nodes, start.nodes)
	copy(s.degree, start.degree)
	copy(s.size, start.size)
	copy(s.ofSize, start.ofSize)
	copy(s.singleton, start.singleton)
	copy(s.parts, start.parts)
	copy(s.partCount, start.partCount)
	for i := range s.urns {
		u, full := &s.urns[i], &start.urns[i]
		u.tickets, u.used, u.shelves = full.tickets, full.used, full.shelves
		copy(u.hedges, full.hedges)
		copy(u.place, full.place)
	}
}

func add(to, values []int64) {
	for i, value := range values {
		to[i] += value
	}
}

func subtract(from, values []int64) {
	for i, value := range values {
		from[i] -= value
	}
}

// tally adds a vertex to the counts of infeasible and feasible singletons, or with sign -1 takes it out.
func (s *state) tally(v, sign int32) {
	within := sign
	for i, c := range s.around(v) {
		if c > s.budget[i] {
			s.over[i] += sign
			within = 0
		}
	}
	s.feasible += within
}

// recount brings over and feasible up to date after an undo or a change of budget.
func (s *state) recount() {
	clear(s.over[:s.k])
	s.feasible = 0
	for v := s.nodes[s.root].right; v != s.root; v = s.nodes[v].right {
		s.tally(v, 1)
	}
	s.work += int(s.vertices)
}

func (s *state) overspent() bool { return slices.Min(s.budget[:s.k]) < 0 }

// spans reports whether one part of the hedge holds every vertex. Parts that
// only cover the vertices between them are not in every cut.
func (s *state) spans(hedge int32) bool {
	return s.size[hedge] == s.vertices && (!s.hedged() || s.partCount[hedge] == 1)
}

// part returns the part that a pin is in. Without hedges, that is its edge.
func (s *state) part(p int32) int32 {
	if !s.hedged() {
		return s.nodes[p].hedge
	}
	part := s.partOf[p]
	for s.parts[part].parent != part {
		part = s.parts[part].parent
	}
	return part
}

// spread completes a side that is given for the live vertices.
func (s *state) spread(side []bool) {
	for _, c := range slices.Backward(s.log) {
		if c.kind == mergedVertex {
			side[c.item] = side[s.nodes[c.item].vertex]
		}
	}
}
