package algorithm

// contract merges the vertices of each part of a hedge, and removes the loops that this makes.
func (s *state) contract(hedge int32) {
	s.index.vertex, s.index.scanned = none, 0
	row := s.row(hedge)
	if s.size[hedge] == 2 {
		s.merge(s.nodes[s.nodes[row].left].vertex, s.nodes[s.nodes[row].right].vertex)
		return
	}
	s.members = s.members[:0]
	for p := s.nodes[row].right; p != row; p = s.nodes[p].right {
		s.members = append(s.members, member{s.nodes[p].vertex, s.part(p)})
	}
	if !s.hedged() {
		leader := s.members[0].vertex
		for _, m := range s.members[1:] {
			leader = s.merge(leader, m.vertex)
		}
		return
	}
	for _, m := range s.members {
		s.leader[m.part] = none
	}
	for _, m := range s.members {
		if leader := &s.leader[m.part]; *leader == none {
			*leader = m.vertex
		} else {
			*leader = s.merge(*leader, m.vertex)
		}
	}
}

// merge joins two vertices in time for the one with fewer pins, and returns the other, which lives on.
func (s *state) merge(kept, gone int32) int32 {
	if s.degree[gone] > s.degree[kept] {
		kept, gone = gone, kept
	}
	s.tally(kept, -1)
	s.tally(gone, -1)
	s.work += int(s.degree[gone])
	nodes := s.nodes
	for p := nodes[gone].down; p != gone; p = nodes[p].down {
		if twin := s.findPin(nodes[p].hedge, kept); twin != none {
			s.collapse(p, twin)
		}
	}

	head := &nodes[gone]
	for p := head.down; p != gone; p = nodes[p].down {
		nodes[p].vertex = kept
		if s.index.vertex == kept {
			s.index.enter(nodes[p].hedge, p)
		}
	}
	if s.degree[gone] > 0 { // the head keeps its links, which tell undo where its pins are
		last := nodes[kept].up
		nodes[last].down, nodes[head.down].up = head.down, last
		nodes[head.up].down, nodes[kept].up = kept, head.up
	}
	nodes[head.left].right, nodes[head.right].left = head.right, head.left
	head.vertex = kept
	s.degree[kept] += s.degree[gone]
	add(s.around(kept), s.around(gone))
	s.vertices--
	s.log = append(s.log, change{mergedVertex, gone})
	s.tally(kept, 1)
	return kept
}

func (s *state) unmerge(gone int32) {
	nodes := s.nodes
	head := &nodes[gone]
	kept := head.vertex
	s.vertices++
	subtract(s.around(kept), s.around(gone))
	s.degree[kept] -= s.degree[gone]
	head.vertex = gone
	nodes[head.left].right, nodes[head.right].left = gone, gone
	if s.degree[gone] > 0 {
		last := nodes[head.down].up
		nodes[last].down, nodes[kept].up = kept, last
		nodes[head.down].up, nodes[head.up].down = gone, gone
	}
	for p := head.down; p != gone; p = nodes[p].down {
		nodes[p].vertex = gone
	}
}

// collapse makes one pin of two that a hedge is about to have at one vertex, or none if they are a loop.
func (s *state) collapse(p, twin int32) {
	hedge := s.nodes[p].hedge
	partSize := s.size[hedge]
	if s.hedged() {
		partSize = s.joinParts(p, twin)
	}
	s.dropPin(p)
	if partSize == 2 {
		s.dropPin(twin)
		if s.index.vertex == s.nodes[twin].vertex {
			s.index.entries[hedge].stamp = 0
		}
	}
}

// joinParts puts two pins of a hedge in one part, and returns its size.
func (s *state) joinParts(p, q int32) int32 {
	low, high := s.part(p), s.part(q)
	if low == high {
		return s.parts[high].size
	}
	if s.parts[low].members > s.parts[high].members {
		low, high = high, low
	}
	s.parts[low].parent = high
	s.parts[high].size += s.parts[low].size
	s.parts[high].members += s.parts[low].members
	s.partCount[s.parts[low].hedge]--
	s.log = append(s.log, change{joinedPart, low})
	return s.parts[high].size
}

func (s *state) splitPart(low int32) {
	part := &s.parts[low]
	s.parts[part.parent].size -= part.size
	s.parts[part.parent].members -= part.members
	s.partCount[part.hedge]++
	part.parent = low
}

// remove deletes a hedge and pays for it. Unless the hedge spans, recount must follow.
func (s *state) remove(hedge int32) {
	s.work += int(s.size[hedge])
	row := s.row(hedge)
	for p := s.nodes[row].right; p != row; p = s.nodes[p].right {
		s.dropPin(p)
	}
	subtract(s.budget[:s.k], s.costs(hedge))
	s.log = append(s.log, change{paidHedge, hedge})
}

// dropPin unlinks a pin, which keeps its own links. A hedge leaves the urns with its last pin.
func (s *state) dropPin(p int32) {
	nodes := s.nodes
	pin := nodes[p]
	nodes[pin.up].down, nodes[pin.down].up = pin.down, pin.up
	nodes[pin.left].right, nodes[pin.right].left = pin.right, pin.left
	s.degree[pin.vertex]--
	costs := s.costs(pin.hedge)
	subtract(s.around(pin.vertex), costs)
	if s.resize(pin.hedge, -1) == 0 {
		for i, c := range costs {
			s.urns[i].take(pin.hedge, c)
		}
	}
	if s.hedged() {
		part := &s.parts[s.part(p)]
		part.size--
		if part.size == 0 {
			s.partCount[pin.hedge]--
		}
	}
	s.log = append(s.log, change{droppedPin, p})
}

func (s *state) restorePin(p int32) {
	nodes := s.nodes
	pin := nodes[p]
	nodes[pin.up].down, nodes[pin.down].up = p, p
	nodes[pin.left].right, nodes[pin.right].left = p, p
	s.degree[pin.vertex]++
	costs := s.costs(pin.hedge)
	add(s.around(pin.vertex), costs)
	if s.resize(pin.hedge, 1) == 1 {
		for i, c := range costs {
			s.urns[i].putBack(pin.hedge, c)
		}
	}
	if s.hedged() {
		part := &s.parts[s.part(p)]
		part.size++
		if part.size == 1 {
			s.partCount[pin.hedge]++
		}
	}
}

func (s *state) resize(hedge, by int32) int32 {
	size := s.size[hedge] + by
	s.ofSize[size-by]--
	s.ofSize[size]++
	s.size[hedge] = size
	return size
}

// undo goes back to when the log had the given length. Recount must follow.
func (s *state) undo(mark int) {
	for i := len(s.log) - 1; i >= mark; i-- {
		switch c := s.log[i]; c.kind {
		case droppedPin:
			s.restorePin(c.item)
		case mergedVertex:
			s.unmerge(c.item)
		case joinedPart:
			s.splitPart(c.item)
		case paidHedge:
			add(s.budget[:s.k], s.costs(c.item))
		}
	}
	s.log = s.log[:mark]
}

// A pinIndex finds the pins of one vertex by their hedges, during one contraction.
type pinIndex struct {
	vertex  int32
	scanned int // pins that were scanned for want of the index
	stamp   uint64
	entries []pinEntry
}

type pinEntry struct {
	stamp uint64
	pin   int32
}

func (x *pinIndex) enter(hedge, p int32) { x.entries[hedge] = pinEntry{x.stamp, p} }

// findPin returns the hedge's pin at v, or none. It scans the hedge, until scans
// have cost as much as indexing v does. So neither wide hedges nor heavy vertices are slow.
func (s *state) findPin(hedge, v int32) int32 {
	nodes, index := s.nodes, &s.index
	if index.vertex != v {
		index.scanned += int(s.size[hedge]) - 2
		if s.size[hedge] <= 4 || index.scanned <= int(s.degree[v]) {
			row := s.row(hedge)
			for p := nodes[row].right; p != row; p = nodes[p].right {
				if nodes[p].vertex == v {
					return p
				}
			}
			return none
		}
		index.vertex, index.scanned = v, 0
		index.stamp++
		for p := nodes[v].down; p != v; p = nodes[p].down {
			index.enter(nodes[p].hedge, p)
		}
	}
	if entry := index.entries[hedge]; entry.stamp == index.stamp {
		return entry.pin
	}
	return none
}
