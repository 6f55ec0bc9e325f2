package list

import (
	"slices"

	"github.com/hypercut/hypercut/internal/invariant"
)

// explore searches the cuts that agree with the sides so far. It recurses where it pays for an item, and loops where it does not.
func (s *sideSearch) explore(at cursors) {
	for s.spend(1); !s.stopped && s.hopeful(); s.spend(1) {
		arc := s.nextArc()
		if arc == none {
			s.finish()
			return
		}
		item, wanted := s.pivot(&at)
		if !wanted {
			return
		}
		arcs, count := [2]int32{arc}, 1
		if item != none {
			arcs, count = s.ways(item)
		}
		for _, arc := range arcs[:count] {
			m := s.now()
			hopeful := s.pay(arc)
			if hopeful {
				s.explore(at)
			}
			s.goBack(m)
		}
		var hopeful bool
		if item == none {
			hopeful = s.absorb(s.Arcs[arc].Head)
		} else {
			hopeful = s.spare(item)
		}
		if !hopeful {
			return
		}
	}
}

// hopeful looks again at the cutoffs, which fall as cuts are found, and at the limit on the side.
func (s *sideSearch) hopeful() bool {
	for i := range s.flows {
		if s.flows[i].value > s.bounds.cutoffs[i] {
			return false
		}
	}
	switch most := s.job.q.MostCutOff; {
	case s.g.directed && s.g.global():
		return true
	case s.spared != nil && s.g.global() && s.outweighsAnchor():
		return false // the side would be the anchor's, which is used
	default:
		return s.innerWeight <= most || !s.g.supplied() && s.outerWeight <= most
	}
}

// outweighsAnchor reports whether the root's piece must be heavier than all the rest.
func (s *sideSearch) outweighsAnchor() bool {
	if rest := s.g.totalWeight - s.innerWeight; s.innerWeight != rest {
		return s.innerWeight > rest
	}
	earliest, lead := int32(0), -int(s.job.input.n)
	if s.g.image != nil {
		earliest = s.g.image[0]
	}
	for _, u := range s.inners {
		if v := s.vertex[u]; v != none {
			lead += 2 * int(s.g.size(v))
		}
	}
	return lead > 0 || lead == 0 && s.place[s.exit[earliest]] == inner
}

// nextArc returns an arc from an inner node to a free one from which there is a way on, or none.
func (s *sideSearch) nextArc() int32 {
	for ; s.cursor < len(s.frontier); s.cursor++ {
		if arc := s.frontier[s.cursor]; s.leadsOn(arc) {
			return arc
		}
	}
	if !s.layout.weightless {
		return none
	}
	// A way through items that weigh nothing carries no flow.
	defer s.forgetVisits()
	for _, u := range s.inners {
		for arc := s.First[u]; arc < s.First[u+1]; arc++ {
			v := s.Arcs[arc].Head
			if s.item[arc] == backward || s.place[v] != free || s.depth[v] != 0 {
				continue
			}
			found := s.descend(v, outer)
			if found {
				return arc
			}
		}
	}
	return none
}

// pay puts an arc in the cut. Like absorb, spare and close, it reports whether a wanted cut may be left.
func (s *sideSearch) pay(arc int32) bool {
	if item := s.item[arc]; item < 0 || s.kept[item] != 0 || !s.affords(arc) || !s.mayCross(arc) {
		return false
	}
	inners := len(s.inners)
	s.cross(arc)
	for i := range s.flows {
		senders := s.inners[inners:]
		if f := &s.flows[i]; f.stuck.has(s.Arcs[arc].Head) {
			f.stuck.empty(&s.marks)
			senders = s.inners
		}
		fits := s.augment(i, senders)
		if !fits {
			return false
		}
	}
	return s.close()
}

// absorb puts a node on the root's side.
func (s *sideSearch) absorb(u int32) bool {
	s.put(u, inner)
	return s.augmentAll(s.inners[len(s.inners)-1:]) && s.close()
}

// close takes in all that firm arcs lead to. The flows know that already, but it leaves fewer escapes.
func (s *sideSearch) close() bool {
	before := len(s.inners)
	for ; s.anyFirm && s.closed < len(s.inners); s.closed++ {
		u := s.inners[s.closed]
		for arc := s.First[u]; arc < s.First[u+1]; arc++ {
			if s.item[arc] == firm && s.place[s.Arcs[arc].Head] == free {
				s.put(s.Arcs[arc].Head, inner)
			}
		}
	}
	hopeful := (len(s.inners) == before || s.augmentAll(s.inners[before:])) && s.findEscapes()
	if hopeful {
		s.extendFrontier()
	}
	return hopeful
}

// spare rules an item out.
func (s *sideSearch) spare(item int32) bool {
	arcs, count := s.ways(item)
	for _, arc := range arcs[:count] {
		if s.place[s.Tail(arc)] == inner {
			return s.absorb(s.Arcs[arc].Head)
		}
	}
	s.keep(item)
	for i := range s.flows {
		f := &s.flows[i]
		if slices.ContainsFunc(arcs[:count], func(arc int32) bool { return f.stuck.has(s.Tail(arc)) && !f.stuck.has(s.Arcs[arc].Head) }) {
			f.stuck.empty(&s.marks)
			fits := s.augment(i, s.inners)
			if !fits {
				return false
			}
		}
	}
	return true
}

// finish offers the arcs between the sides. The flow shows that none of them is firm.
func (s *sideSearch) finish() {
	if invariant.Enabled {
		invariant.Check(s.isFilled(), "at a leaf the flows fill the cut")
	}
	s.cut = s.cut[:0]
	for _, u := range s.inners {
		for arc := s.First[u]; arc < s.First[u+1]; arc++ {
			if s.item[arc] >= 0 && s.place[s.Arcs[arc].Head] >= outer {
				s.cut = append(s.cut, s.item[arc])
			}
		}
	}
	s.offer(s.cut)
}
