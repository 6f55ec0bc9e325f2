package list

import "slices"

func (s *sides) explore(at cursors) {
	for s.step(1) && s.hopeful() {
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
			if s.pay(arc) {
				s.explore(at)
			}
			s.goBack(m)
		}
		if item == none && !s.absorb(s.head[arc]) || item != none && !s.spare(item) {
			return
		}
	}
}

// hopeful looks again at the ceilings, which fall as cuts are found, and at the limit on the side.
func (s *sides) hopeful() bool {
	for i := range s.flows {
		if s.flows[i].value > s.bounds.ceilings[i] {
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
func (s *sides) outweighsAnchor() bool {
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
func (s *sides) nextArc() int32 {
	for ; s.cursor < len(s.frontier); s.cursor++ {
		if arc := s.frontier[s.cursor]; s.leadsOn(arc) {
			return arc
		}
	}
	if !s.stage.weightless {
		return none
	}
	// A way through items that weigh nothing carries no flow.
	defer s.forgetVisits()
	s.queue = s.queue[:0]
	for _, u := range s.inners {
		for arc := s.first[u]; arc < s.first[u+1]; arc++ {
			if v := s.head[arc]; s.item[arc] != backward && s.place[v] == free && s.depth[v] == 0 && s.descend(v, outer) {
				return arc
			}
		}
	}
	return none
}

func (s *sides) pay(arc int32) bool {
	if item := s.item[arc]; item < 0 || s.kept[item] != 0 || !s.affords(arc) {
		return false
	}
	inners := len(s.inners)
	if !s.cross(arc) {
		return false
	}
	for i := range s.flows {
		senders := s.inners[inners:]
		if f := &s.flows[i]; f.stuck.has(s.head[arc]) {
			f.stuck.empty(&s.marks)
			senders = s.inners
		}
		if !s.augment(i, senders) {
			return false
		}
	}
	return s.close()
}

func (s *sides) absorb(u int32) bool {
	s.put(u, inner)
	return s.augmentAll(s.inners[len(s.inners)-1:]) && s.close()
}

// close takes in all that solid arcs lead to. The flows know that already, but it leaves fewer ways for a witness.
func (s *sides) close() bool {
	before := len(s.inners)
	for ; s.anySolid && s.closed < len(s.inners); s.closed++ {
		u := s.inners[s.closed]
		for arc := s.first[u]; arc < s.first[u+1]; arc++ {
			if s.item[arc] == solid && s.place[s.head[arc]] == free {
				s.put(s.head[arc], inner)
			}
		}
	}
	return (len(s.inners) == before || s.augmentAll(s.inners[before:])) && s.witness()
}

// spare rules an item out.
func (s *sides) spare(item int32) bool {
	arcs, count := s.ways(item)
	for _, arc := range arcs[:count] {
		if s.place[s.tail(arc)] == inner {
			return s.absorb(s.head[arc])
		}
	}
	s.keep(item)
	for i := range s.flows {
		f := &s.flows[i]
		if slices.ContainsFunc(arcs[:count], func(arc int32) bool { return f.stuck.has(s.tail(arc)) && !f.stuck.has(s.head[arc]) }) {
			if f.stuck.empty(&s.marks); !s.augment(i, s.inners) {
				return false
			}
		}
	}
	return true
}

// finish offers the arcs between the sides. The flow shows that none of them is solid.
func (s *sides) finish() {
	s.cut = s.cut[:0]
	for _, u := range s.inners {
		for arc := s.first[u]; arc < s.first[u+1]; arc++ {
			if s.item[arc] >= 0 && s.place[s.head[arc]] >= outer {
				s.cut = append(s.cut, s.item[arc])
			}
		}
	}
	s.offer(s.cut)
}
