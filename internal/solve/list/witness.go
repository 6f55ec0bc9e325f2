package list

import "slices"

// witnesses holds nodes that have a way to a base node which avoids the root's side. Each one's way runs through
// earlier ones. Going back in the search only shrinks that side, so nothing here is ever undone.
type witnesses struct {
	nodes []int32
	index []int32
	// losses counts the times that nodes were dropped.
	losses int
}

func (w *witnesses) has(u int32) bool {
	return int(w.index[u]) < len(w.nodes) && w.nodes[w.index[u]] == u
}

func (w *witnesses) add(path []int32) {
	for _, u := range slices.Backward(path) {
		w.index[u], w.nodes = int32(len(w.nodes)), append(w.nodes, u)
	}
}

// keepFirst drops all but so many.
func (w *witnesses) keepFirst(count int32) { w.nodes, w.losses = w.nodes[:count], w.losses+1 }

// witness seeks such a way from each paid arc. It returns false if one has
// none: that arc is needless, so no cut that holds it is minimal.
func (s *sides) witness() bool {
	if s.losses != s.witnesses.losses {
		s.losses, s.witnessed = s.witnesses.losses, 0
	}
	for ; s.witnessed < len(s.heads); s.witnessed++ {
		if u := s.heads[s.witnessed]; !s.witnesses.has(u) {
			s.queue = s.queue[:0]
			found := s.descend(u, base)
			if s.forgetVisits(); !found {
				return false
			}
			s.witnesses.add(s.path)
		}
	}
	return true
}

// descend seeks a path, depth first, to a witness or a node placed at least so far out.
func (s *sides) descend(from, target int32) bool {
	s.path = append(s.path[:0], from)
	for s.label(from, 1); len(s.path) > 0; s.steps++ {
		u := s.path[len(s.path)-1]
		arc := s.next[u]
		if arc == s.first[u+1] {
			s.path = s.path[:len(s.path)-1]
			continue
		}
		switch v := s.head[arc]; {
		case s.item[arc] == backward || s.place[v] == inner || s.depth[v] != 0:
		case s.place[v] >= target || s.witnesses.has(v):
			return true
		default:
			s.label(v, 1)
			s.path = append(s.path, v)
		}
		s.next[u]++
	}
	return false
}

func (s *sides) forgetVisits() {
	for _, u := range s.queue {
		s.depth[u] = 0
	}
}
