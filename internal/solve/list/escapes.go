package list

import "slices"

// escapes holds nodes that have an escape: a way to a base node which avoids the root's side. Each one's way runs through
// earlier ones. Going back in the search only shrinks that side, so nothing here is ever undone.
type escapes struct {
	nodes []int32
	index []int32
	// losses counts the times that nodes were dropped.
	losses int
}

func (e *escapes) has(u int32) bool {
	return int(e.index[u]) < len(e.nodes) && e.nodes[e.index[u]] == u
}

func (e *escapes) add(path []int32) {
	for _, u := range slices.Backward(path) {
		e.index[u], e.nodes = int32(len(e.nodes)), append(e.nodes, u)
	}
}

// keepFirst drops all but so many.
func (e *escapes) keepFirst(count int32) { e.nodes, e.losses = e.nodes[:count], e.losses+1 }

// findEscapes seeks an escape from each paid arc. It returns false if one has
// none: that arc is needless, so no cut that holds it is minimal.
func (s *sideSearch) findEscapes() bool {
	if s.losses != s.escapes.losses {
		s.losses, s.escaped = s.escapes.losses, 0
	}
	for ; s.escaped < len(s.heads); s.escaped++ {
		if u := s.heads[s.escaped]; !s.escapes.has(u) {
			found := s.descend(u, base)
			s.forgetVisits()
			if !found {
				return false
			}
			s.escapes.add(s.escapePath)
		}
	}
	return true
}

// descend seeks a path, depth first, to a node that has an escape or is placed at least so far out.
func (s *sideSearch) descend(from, target int32) bool {
	s.escapePath = append(s.escapePath[:0], from)
	for s.visit(from, 1); len(s.escapePath) > 0; s.steps++ {
		u := s.escapePath[len(s.escapePath)-1]
		arc := s.current[u]
		if arc == s.First[u+1] {
			s.escapePath = s.escapePath[:len(s.escapePath)-1]
			continue
		}
		switch v := s.Arcs[arc].Head; {
		case s.item[arc] == backward || s.place[v] == inner || s.depth[v] != 0:
		case s.place[v] >= target || s.escapes.has(v):
			return true
		default:
			s.visit(v, 1)
			s.escapePath = append(s.escapePath, v)
		}
		s.current[u]++
	}
	return false
}
