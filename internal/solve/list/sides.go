package list

import (
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
)

// Where a node is placed.
const (
	free int32 = iota
	// inner nodes are on the root's side.
	inner
	// outer nodes are on the other side. A base node is so from the start, and the rest are heads of arcs that are paid for.
	outer
	base
)

// A sideSearch searches a network without groups. It takes a free node that the flow enters from the root's
// side, and puts it on each side in turn. When no flow enters one, the arcs between the sides are the cut.
type sideSearch struct {
	*worker
	*arcGraph
	flows []rootFlow
	// lasting means that changes to them are not going to be undone.
	lasting bool
	place   []int32
	// kept marks the items that the search has ruled out.
	kept          []int32
	inners, heads []int32
	// frontier lists, from cursor on, every arc that takes the first flow from an inner node to a free one.
	frontier []int32
	tally
	escapes escapes

	amounts graph.Trail[int64]
	marks   graph.Trail[int32]
	// visited lists the nodes of the search that is under way. Each has a depth above 0, and the arc that it has come to.
	visited, depth, current []int32
	pushPath                []step
	escapePath, cut         []int32
}

type tally struct {
	cursor                   int
	innerWeight, outerWeight int64
	// escaped counts the heads that had an escape after so many losses.
	escaped, losses int
	// closed counts the inner nodes whose firm arcs all lead to inner ones.
	closed int
	// extended counts the inner nodes whose arcs are in the frontier.
	extended int
}

// A moment is a state to go back to.
type moment struct {
	tally
	amounts, marks, inners, heads, frontier int
}

func newSideSearch(w *worker, a *arcGraph) *sideSearch {
	n := a.Nodes()
	s := &sideSearch{
		worker: w, arcGraph: a, place: make([]int32, n), kept: make([]int32, len(a.arcOf)),
		escapes: escapes{index: make([]int32, n)}, depth: make([]int32, n), current: make([]int32, n),
	}
	for i := range w.layout.weights {
		residual := make([]int64, len(a.item))
		for arc, item := range a.item {
			residual[arc] = w.layout.capacity(i, item)
		}
		s.flows = append(s.flows, rootFlow{residual: residual, sent: make([]int64, n), stuck: newUndoableSet(n)})
	}
	for _, v := range w.tree.order[:w.tree.anchors] {
		s.anchor(v)
		if a.entry[v] != a.exit[v] {
			s.put(a.entry[v], base)
		}
	}
	s.commit()
	return s
}

func (s *sideSearch) now() moment {
	return moment{s.tally, s.amounts.Len(), s.marks.Len(), len(s.inners), len(s.heads), len(s.frontier)}
}

func (s *sideSearch) goBack(m moment) {
	s.amounts.Undo(m.amounts)
	s.marks.Undo(m.marks)
	s.tally, s.inners, s.heads, s.frontier = m.tally, s.inners[:m.inners], s.heads[:m.heads], s.frontier[:m.frontier]
}

func (s *sideSearch) commit() {
	s.amounts.Forget()
	s.marks.Forget()
}

func (s *sideSearch) briefly(do func()) {
	defer s.goBack(s.now())
	do()
	s.escapes.keepFirst(0)
}

func (s *sideSearch) anchor(v int32) {
	if s.exit[v] != none && s.place[s.exit[v]] == free {
		s.put(s.exit[v], base)
	}
}

func (s *sideSearch) put(u, place int32) {
	s.marks.Set(&s.place[u], place)
	if place != inner {
		if v := s.vertex[u]; v != none && s.entry[v] == u { // it cannot fail
			s.outerWeight += s.g.weight(v)
		}
		if place == outer {
			s.heads = append(s.heads, u)
		}
		return
	}
	if s.escapes.has(u) {
		s.escapes.keepFirst(s.escapes.index[u])
	}
	for i := range s.flows {
		if f := &s.flows[i]; f.sent[u] > 0 {
			s.amounts.Set(&f.value, min(f.value, s.layout.over[i])+f.sent[u])
		}
	}
	s.inners = append(s.inners, u)
	if s.vertex[u] != none {
		s.innerWeight += s.g.weight(s.vertex[u])
	}
}

// extendFrontier adds the arcs of the new inner nodes. It waits until the flows are known to fit, since a node may have very many.
func (s *sideSearch) extendFrontier() {
	for _, u := range s.inners[s.extended:] {
		for arc := s.First[u]; arc < s.First[u+1]; arc++ {
			if s.leadsOn(arc) {
				s.frontier = append(s.frontier, arc)
			}
		}
		s.steps += len(s.Of(u))
	}
	s.extended = len(s.inners)
}

// leadsOn reports whether the first flow passes along an arc to a free node.
func (s *sideSearch) leadsOn(arc int32) bool {
	capacity := s.Arcs[arc].Residual
	if item := s.item[arc]; item >= 0 && s.kept[item] != 0 {
		capacity = s.layout.over[0]
	}
	return s.flows[0].residual[arc] < capacity && s.place[s.Arcs[arc].Head] == free
}

// keep makes an item's arcs firm.
func (s *sideSearch) keep(item int32) {
	s.marks.Set(&s.kept[item], 1)
	arcs, count := s.ways(item)
	for _, arc := range arcs[:count] {
		for i := range s.flows {
			residual := &s.flows[i].residual[arc]
			s.amounts.Set(residual, *residual+s.layout.over[i]-s.layout.weights[i][item])
		}
	}
}

func (s *sideSearch) fate(item int32) fate {
	arcs, count := s.ways(item)
	result := kept
	for _, arc := range arcs[:count] {
		switch from, to := s.place[s.Tail(arc)], s.place[s.Arcs[arc].Head]; {
		case s.kept[item] != 0 || from >= outer || to == inner:
		case from == inner && to >= outer:
			return paid
		case from == free && to == free:
			result = open
		default:
			result = adjacent
		}
	}
	return result
}

func (s *sideSearch) search(roots, forced []int32) {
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
	hopeful := s.g.goals == nil && len(forced) > 0 || s.mayAfford(forced) && s.flowForGood()
	if hopeful {
		s.payAll(forced)
	}
	// The flow of the branch that paid for nothing stays for the next root, so that long ways round are not sought again.
	if len(forced) == 0 && s.firstCursors().dealt {
		s.amounts.Forget()
	}
	s.goBack(start)
}

// flowForGood makes the flows maximum ones, and keeps no way back.
func (s *sideSearch) flowForGood() bool {
	s.amounts.Forget()
	s.lasting = true
	fits := s.augmentAll(s.inners)
	s.lasting = false
	return fits
}

func (s *sideSearch) augmentAll(from []int32) bool {
	for i := range s.flows {
		fits := s.augment(i, from)
		if !fits {
			return false
		}
	}
	return true
}

func (s *sideSearch) mayAfford(items []int32) bool {
	return !slices.ContainsFunc(items, func(item int32) bool {
		arcs, count := s.ways(item)
		return !slices.ContainsFunc(arcs[:count], s.affords)
	})
}

// affords is a quick test: a cut weighs the flow, plus the residual capacity that the flow leaves in its arcs.
func (s *sideSearch) affords(arc int32) bool {
	for i := range s.flows {
		f := &s.flows[i]
		if slack := s.bounds.cutoffs[i] - f.value; f.residual[arc] > slack || slack == 0 && f.stuck.has(s.Arcs[arc].Head) {
			return false
		}
	}
	return true
}

// payAll pays for some items, and searches on.
func (s *sideSearch) payAll(items []int32) {
	if len(items) > 0 {
		arcs, count := s.ways(items[0])
		for _, arc := range arcs[:count] {
			if !s.mayCross(arc) {
				continue
			}
			m := s.now()
			s.cross(arc)
			for i := range s.flows {
				s.flows[i].stuck.empty(&s.marks)
			}
			s.payAll(items[1:])
			s.goBack(m)
		}
		return
	}
	hopeful := s.augmentAll(s.inners) && s.close()
	if hopeful {
		s.explore(s.firstCursors())
	}
}

// mayCross reports whether neither end of an arc is on the wrong side for a cut to hold it.
func (s *sideSearch) mayCross(arc int32) bool {
	return s.place[s.Tail(arc)] < outer && s.place[s.Arcs[arc].Head] != inner
}

// cross puts an arc's ends on the two sides.
func (s *sideSearch) cross(arc int32) {
	if to := s.Arcs[arc].Head; s.place[to] == free {
		s.put(to, outer)
	}
	if from := s.Tail(arc); s.place[from] == free {
		s.put(from, inner)
	}
}
