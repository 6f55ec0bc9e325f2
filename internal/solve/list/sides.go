package list

import "slices"

// Where a node is placed.
const (
	free int32 = iota
	// inner nodes are on the root's side.
	inner
	// outer nodes are on the other side. A base node is so from the start, and the rest are heads of arcs that are paid for.
	outer
	base
)

// sides searches a network without groups. It takes a free node that the flow enters from the root's
// side, and puts it on each side in turn. When no flow enters one, the arcs between the sides are the cut.
type sides struct {
	*worker
	*arcGraph
	flows []flow
	// lasting means that changes to them are not going to be undone.
	lasting bool
	// capacity is by arc, in the first view.
	capacity []int64
	place    []int32
	// kept marks the items that the search has ruled out.
	kept          []int32
	inners, heads []int32
	// frontier lists, from cursor on, every arc that takes the first flow from an inner node to a free one.
	frontier []int32
	tally
	witnesses witnesses

	amounts            trail[int64]
	marks              trail[int32]
	depth, next, queue []int32
	path, cut          []int32
}

type tally struct {
	cursor                   int
	innerWeight, outerWeight int64
	// witnessed counts the heads that were witnesses after so many losses.
	witnessed, losses int
	// closed counts the inner nodes whose solid arcs all lead to inner ones.
	closed int
}

// A moment is a state to go back to.
type moment struct {
	tally
	amounts, marks, inners, heads, frontier int
}

func newSides(w *worker, a *arcGraph) *sides {
	n := a.nodes()
	s := &sides{
		worker: w, arcGraph: a, place: make([]int32, n), kept: make([]int32, len(a.arcOf)),
		witnesses: witnesses{index: make([]int32, n)}, depth: make([]int32, n), next: make([]int32, n),
	}
	for i, weights := range w.stage.weights {
		s.flows = append(s.flows, flow{room: a.capacities(weights, w.stage.over[i]), sent: make([]int64, n), stuck: newStamps(n)})
	}
	s.capacity = slices.Clone(s.flows[0].room)
	for _, v := range w.tree.order[:w.tree.anchors] {
		if s.settle(v); a.entry[v] != a.exit[v] {
			s.put(a.entry[v], base)
		}
	}
	s.commit()
	return s
}

func (s *sides) now() moment {
	return moment{s.tally, len(s.amounts), len(s.marks), len(s.inners), len(s.heads), len(s.frontier)}
}

func (s *sides) goBack(m moment) {
	s.amounts.undo(m.amounts)
	s.marks.undo(m.marks)
	s.tally, s.inners, s.heads, s.frontier = m.tally, s.inners[:m.inners], s.heads[:m.heads], s.frontier[:m.frontier]
}

func (s *sides) commit() { s.amounts, s.marks = s.amounts[:0], s.marks[:0] }

func (s *sides) briefly(do func()) {
	defer s.goBack(s.now())
	do()
	s.witnesses.keepFirst(0)
}

func (s *sides) settle(v int32) {
	if s.exit[v] != none && s.place[s.exit[v]] == free {
		s.put(s.exit[v], base)
	}
}

func (s *sides) put(u, place int32) {
	s.marks.set(&s.place[u], place)
	if place != inner {
		if v := s.vertex[u]; v != none && s.entry[v] == u { // it cannot fail
			s.outerWeight += s.g.weight(v)
		}
		if place == outer {
			s.heads = append(s.heads, u)
		}
		return
	}
	if s.witnesses.has(u) {
		s.witnesses.keepFirst(s.witnesses.index[u])
	}
	for i := range s.flows {
		if f := &s.flows[i]; f.sent[u] > 0 {
			s.amounts.set(&f.value, min(f.value, s.stage.over[i])+f.sent[u])
		}
	}
	if s.inners = append(s.inners, u); s.vertex[u] != none {
		s.innerWeight += s.g.weight(s.vertex[u])
	}
	for arc := s.first[u]; arc < s.first[u+1]; arc++ {
		if s.leadsOn(arc) {
			s.frontier = append(s.frontier, arc)
		}
	}
}

func (s *sides) leadsOn(arc int32) bool {
	return s.flows[0].room[arc] < s.capacity[arc] && s.place[s.head[arc]] == free
}

// keep makes an item's arcs solid.
func (s *sides) keep(item int32) {
	s.marks.set(&s.kept[item], 1)
	arcs, count := s.ways(item)
	for _, arc := range arcs[:count] {
		s.amounts.set(&s.capacity[arc], s.stage.over[0])
		for i := range s.flows {
			room := &s.flows[i].room[arc]
			s.amounts.set(room, *room+s.stage.over[i]-s.stage.weights[i][item])
		}
	}
}

func (s *sides) fate(item int32) fate {
	arcs, count := s.ways(item)
	result := kept
	for _, arc := range arcs[:count] {
		switch from, to := s.place[s.tail(arc)], s.place[s.head[arc]]; {
		case s.kept[item] != 0 || from >= outer || to == inner:
		case from == inner && to >= outer:
			return paid
		case from == free && to == free:
			result = open
		default:
			result = near
		}
	}
	return result
}

func (s *sides) search(roots, forced []int32) {
	start := s.now()
	for i := range s.flows {
		s.flows[i].value = 0
	}
	for _, v := range roots {
		if s.exit[v] != none {
			s.put(s.exit[v], inner)
		}
	}
	// Between terminals every search starts with the same flow, so that is found once.
	if s.g.goals == nil && len(forced) > 0 || s.mayAfford(forced) && s.flowForGood() {
		s.force(forced)
	}
	// The flow of the branch that paid for nothing stays for the next root, so that long ways round are not sought again.
	if len(forced) == 0 && s.firstCursors().dealt {
		s.amounts = s.amounts[:0]
	}
	s.goBack(start)
}

// flowForGood makes the flows greatest ones, and keeps no way back.
func (s *sides) flowForGood() bool {
	s.lasting = true
	fits := s.augmentAll(s.inners)
	s.lasting = false
	return fits
}

func (s *sides) augmentAll(from []int32) bool {
	for i := range s.flows {
		if !s.augment(i, from) {
			return false
		}
	}
	return true
}

func (s *sides) mayAfford(items []int32) bool {
	return !slices.ContainsFunc(items, func(item int32) bool {
		arcs, count := s.ways(item)
		return !slices.ContainsFunc(arcs[:count], s.affords)
	})
}

// affords is a quick test: a cut weighs the flow, plus the room that the flow leaves in its arcs.
func (s *sides) affords(arc int32) bool {
	for i := range s.flows {
		f := &s.flows[i]
		if slack := s.bounds.ceilings[i] - f.value; f.room[arc] > slack || slack == 0 && f.stuck.has(s.head[arc]) {
			return false
		}
	}
	return true
}

// force pays for some items, and searches on.
func (s *sides) force(items []int32) {
	if len(items) > 0 {
		arcs, count := s.ways(items[0])
		for _, arc := range arcs[:count] {
			if m := s.now(); s.cross(arc) {
				for i := range s.flows {
					s.flows[i].stuck.empty(&s.marks)
				}
				s.force(items[1:])
				s.goBack(m)
			}
		}
		return
	}
	if s.augmentAll(s.inners) && s.close() {
		s.explore(s.firstCursors())
	}
}

// cross puts an arc's ends on the two sides, unless one is already on the wrong side.
func (s *sides) cross(arc int32) bool {
	from, to := s.tail(arc), s.head[arc]
	if s.place[from] >= outer || s.place[to] == inner {
		return false
	}
	if s.place[to] == free {
		s.put(to, outer)
	}
	if s.place[from] == free {
		s.put(from, inner)
	}
	return true
}
