package flow

import "slices"

// mend gives each orphan its true depth again, or frees it if that is beyond the tree's reach, and reports
// whether to go on. It works down a level at a time, so that the levels above an orphan are final.
func (s *ibfs[A]) mend(t *tree) bool {
	level, children := s.level[:0], s.children[:0]
	s.lost = s.lost[:0]
	for depth := int32(0); len(t.orphans)+len(level) > 0; depth++ {
		if last := len(t.orphans) - 1; last >= 0 && (len(level) == 0 || s.nodes[t.orphans[last]].label == depth*t.sign) {
			v := t.orphans[last]
			depth, level, t.orphans = s.nodes[v].label*t.sign, append(level, v), t.orphans[:last]
		}
		sinking := level[:0]
		for _, v := range level {
			if !s.adopt(t, v) {
				sinking = append(sinking, v)
			}
		}
		for _, v := range sinking {
			children = s.lower(t, v, children)
			if s.stopped() {
				return false
			}
		}
		level, children = children, level[:0]
	}
	s.level, s.children = level, children
	return !s.stopped() && (len(s.lost) == 0 || s.recover(t))
}

// feeds reports whether the head of an arc has residual capacity to be its tail's parent.
func (s *ibfs[A]) feeds(t *tree, arc *Arc[A]) bool {
	if t.sign > 0 {
		arc = &s.Arcs[arc.Reverse]
	}
	return arc.Residual > 0
}

// adopt looks for a parent that keeps v's depth. It goes on from the last one, so
// that a node goes round its arcs at most twice at each depth.
func (s *ibfs[A]) adopt(t *tree, v int32) bool {
	n, first, end := &s.nodes[v], s.First[v], s.First[v+1]
	above, a := n.label-t.sign, n.via
	for range end - first - 1 {
		a++
		if a == end {
			a = first
		}
		if arc := &s.Arcs[a]; s.nodes[arc.Head].label == above && s.feeds(t, arc) {
			n.up, n.via = arc.Head, a
			t.work++
			return true
		}
	}
	return false
}

// lower moves v one level down if a node of its own level will have
// it, and else makes it lost. It appends v's children, now orphans.
func (s *ibfs[A]) lower(t *tree, v int32, children []int32) []int32 {
	n, first, end := &s.nodes[v], s.First[v], s.First[v+1]
	label := n.label
	fits := label*t.sign < t.reach
	t.work += int(end - first)
	for a := first; a < end; a++ {
		arc := &s.Arcs[a]
		switch w := &s.nodes[arc.Head]; {
		case w.up == v && w.label == label+t.sign:
			w.up, children = none, append(children, arc.Head)
		case fits && w.label == label && w.up != none && s.feeds(t, arc):
			n.up, n.via, fits = arc.Head, a, false
		}
	}
	if n.up == none {
		n.label, s.lost = 0, append(s.lost, v)
	} else {
		n.label += t.sign
		t.enlist(v, n.label*t.sign)
	}
	return children
}

// enlist sees that a node which has moved to the greatest depth will be scanned.
func (t *tree) enlist(v, depth int32) {
	switch {
	case depth > t.depth:
		t.next = append(t.next, v)
	case depth == t.reach:
		t.rim = append(t.rim, v)
	}
}

// recover finds the depths of the lost nodes by one search from the rest of the tree.
// Sinking a level at a time would cost their number times the depth.
func (s *ibfs[A]) recover(t *tree) bool {
	nodes, arcs, sign := s.nodes, s.Arcs, t.sign
	seeds := s.seeds[:0]
	for _, v := range s.lost {
		best, first, end := t.reach, s.First[v], s.First[v+1]
		for a := first; a < end; a++ {
			arc := &arcs[a]
			if depth := nodes[arc.Head].label * sign; depth > 0 && depth < best && s.feeds(t, arc) {
				best, nodes[v].up, nodes[v].via = depth, arc.Head, a
			}
		}
		if best < t.reach {
			seeds = append(seeds, uint64(best+1)<<32|uint64(v))
		}
		t.work += int(end - first)
		if s.stopped() {
			return false
		}
	}
	slices.Sort(seeds)
	s.seeds = seeds
	level, below := s.level[:0], s.children[:0]
	for depth := int32(0); len(seeds)+len(level) > 0; depth++ {
		if len(level) == 0 {
			depth = int32(seeds[0] >> 32)
		}
		for ; len(seeds) > 0 && int32(seeds[0]>>32) == depth; seeds = seeds[1:] {
			if v := int32(uint32(seeds[0])); nodes[v].label == 0 {
				nodes[v].label, level = depth*sign, append(level, v)
			}
		}
		for _, v := range level {
			t.enlist(v, depth)
			if depth < t.reach {
				below = s.gather(t, v, below)
			}
			if s.stopped() {
				return false
			}
		}
		level, below = below, level[:0]
	}
	s.level, s.children = level, below
	return true
}

// gather makes v the parent of the nodes that it brings nearer to a root, and appends them.
func (s *ibfs[A]) gather(t *tree, v int32, below []int32) []int32 {
	label, arcs := s.nodes[v].label+t.sign, s.Of(v)
	t.work += len(arcs)
	for i := range arcs {
		arc := &arcs[i]
		if w := &s.nodes[arc.Head]; (w.label == 0 || w.label*t.sign > label*t.sign) && s.feeds(t, &s.Arcs[arc.Reverse]) {
			*w, below = node{label, v, arc.Reverse}, append(below, arc.Head)
		}
	}
	return below
}
