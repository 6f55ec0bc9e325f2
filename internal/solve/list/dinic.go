package list

// This file is Dinic's algorithm, kept local. It differs from flow.MaxFlow in that every change can be undone, that its work follows
// the distance to the outer nodes, and that it starts from the flow of an earlier root.

import "github.com/hypercut/hypercut/internal/graph"

// An undoableSet is a set of nodes that can be emptied at once, on a trail. A member bears the stamp of the moment.
type undoableSet struct {
	stamps []int32
	now    int32
}

func newUndoableSet(nodes int) undoableSet { return undoableSet{make([]int32, nodes), 1} }

func (s *undoableSet) has(u int32) bool { return s.stamps[u] == s.now }

func (s *undoableSet) add(t *graph.Trail[int32], nodes []int32) {
	for _, u := range nodes {
		t.Set(&s.stamps[u], s.now)
	}
}

func (s *undoableSet) empty(t *graph.Trail[int32]) { t.Set(&s.now, s.now+1) }

// A rootFlow leads from the inner nodes to the outer ones, in one scalarization. Its value is at most the weight of any cut between them.
type rootFlow struct {
	value    int64
	residual []int64
	// sent is how much more has left each node than has entered it. A free node keeps
	// what it sent while it was inner, and a path may end there until that is made up.
	sent []int64
	// stuck holds the nodes that the inner ones have residual capacity to reach. No path to an outer node passes them.
	stuck undoableSet
}

// A step is a node on the path along which flow is being pushed: the most that may pass it, and how much has.
type step struct {
	node        int32
	limit, sent int64
}

// augment makes flow i a maximum one, given that only these inner nodes can send more.
// It gives up, and returns false, once the flow is above its cutoff.
func (s *sideSearch) augment(i int, from []int32) bool {
	f, cutoff := &s.flows[i], s.bounds.cutoffs[i]
	for f.value <= cutoff {
		for _, u := range from {
			if !f.stuck.has(u) {
				s.visit(u, 1)
			}
		}
		senders := len(s.visited)
		reachesEnd := s.layer(f)
		if !reachesEnd {
			f.stuck.add(&s.marks, s.visited)
			s.forgetVisits()
			return true
		}
		value := f.value
		for _, u := range s.visited[:senders] {
			sent := s.push(f, u, cutoff+1-value)
			if sent > 0 {
				s.setAmount(&f.sent[u], f.sent[u]+sent)
				value += sent
			}
		}
		s.forgetVisits()
		s.setAmount(&f.value, value)
		s.spend(0)
		if s.stopped {
			break
		}
	}
	return false
}

// setAmount changes a flow, on the trail unless the change is to last.
func (s *sideSearch) setAmount(cell *int64, amount int64) {
	if s.lasting {
		*cell = amount
	} else {
		s.amounts.Set(cell, amount)
	}
}

// visit enters a node in the search that is under way. forgetVisits must end that.
func (s *sideSearch) visit(u, depth int32) {
	s.depth[u], s.current[u], s.visited = depth, s.First[u], append(s.visited, u)
}

func (s *sideSearch) forgetVisits() {
	for _, u := range s.visited {
		s.depth[u] = 0
	}
	s.visited = s.visited[:0]
}

// layer visits nodes breadth first, and reports whether it has met one at which a path may end.
func (s *sideSearch) layer(f *rootFlow) bool {
	for i := 0; i < len(s.visited); i++ { //nolint:intrange // the queue grows
		u := s.visited[i]
		arcs := s.Of(u)
		for j, residual := range f.residual[s.First[u]:s.First[u+1]] {
			s.steps++
			if residual == 0 {
				continue
			}
			v := arcs[j].Head
			if s.place[v] >= outer {
				return true
			}
			if s.depth[v] == 0 && !f.stuck.has(v) {
				s.visit(v, s.depth[u]+1)
				if f.sent[v] > 0 {
					return true
				}
			}
		}
	}
	return false
}

// push sends up to an amount from a node down the layers, and returns how much went.
// It keeps its own stack, since a path can be as long as the network.
func (s *sideSearch) push(f *rootFlow, from int32, amount int64) int64 {
	path, top := s.pushPath[:0], step{node: from, limit: amount}
	for {
		arc := int32(none)
		if top.sent < top.limit {
			arc = s.nextDownhill(f, top.node)
		}
		switch {
		case arc == none && len(path) == 0:
			s.pushPath = path
			return top.sent
		case arc == none:
			sent := top.sent
			top, path = path[len(path)-1], path[:len(path)-1]
			s.carry(f, &top, sent)
		case s.place[s.Arcs[arc].Head] >= outer:
			s.carry(f, &top, min(f.residual[arc], top.limit-top.sent))
		default:
			v, most := s.Arcs[arc].Head, min(f.residual[arc], top.limit-top.sent)
			path, top = append(path, top), step{node: v, limit: most}
			if f.sent[v] > 0 && s.place[v] == free {
				top.sent = min(most, f.sent[v])
				s.setAmount(&f.sent[v], f.sent[v]-top.sent)
			}
		}
	}
}

// nextDownhill moves a node's current arc on to one that can take flow to the next layer or to an outer node, and returns it or none.
func (s *sideSearch) nextDownhill(f *rootFlow, u int32) int32 {
	first, end, below := s.current[u], s.First[u+1], s.depth[u]+1
	arcs := s.Arcs[first:end]
	for i, residual := range f.residual[first:end] {
		if residual > 0 && (s.depth[arcs[i].Head] == below || s.place[arcs[i].Head] >= outer) {
			s.current[u] = first + int32(i)
			return s.current[u]
		}
	}
	s.current[u] = end
	return none
}

// carry sends an amount along a step's current arc. It moves on from that arc, unless the step has sent all that it may.
func (s *sideSearch) carry(f *rootFlow, at *step, amount int64) {
	arc := s.current[at.node]
	at.sent += amount
	if at.sent < at.limit {
		s.current[at.node]++
	}
	if amount == 0 {
		return
	}
	head, reverse := s.Arcs[arc].Head, s.Arcs[arc].Reverse
	s.setAmount(&f.residual[arc], f.residual[arc]-amount)
	s.setAmount(&f.residual[reverse], f.residual[reverse]+amount)
	if s.place[at.node] == inner && s.place[head] == free && f == &s.flows[0] {
		s.frontier = append(s.frontier, arc)
	}
}

// isFilled reports whether no flow has residual capacity from an inner node to an outer one, which makes each a bound on the cuts between them.
func (s *sideSearch) isFilled() bool {
	for i := range s.flows {
		for _, u := range s.inners {
			for arc := s.First[u]; arc < s.First[u+1]; arc++ {
				if s.place[s.Arcs[arc].Head] >= outer && s.flows[i].residual[arc] != 0 {
					return false
				}
			}
		}
	}
	return true
}
