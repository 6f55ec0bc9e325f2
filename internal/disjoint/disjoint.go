// Package disjoint is a union-find structure in one flat array.
package disjoint

// Sets is a partition of 0 to n-1. Each set's root is its least member.
type Sets struct {
	parent []int32
	count  int
}

// New returns n sets of one member each.
func New(n int) *Sets {
	parent := make([]int32, n)
	for i := range parent {
		parent[i] = int32(i)
	}
	return &Sets{parent, n}
}

// Count returns the number of sets.
func (s *Sets) Count() int { return s.count }

// Find returns the root of v's set.
func (s *Sets) Find(v int32) int32 {
	parent := s.parent
	for parent[v] != v {
		parent[v] = parent[parent[v]]
		v = parent[v]
	}
	return v
}

// Union joins two members' sets, and reports whether they were apart.
func (s *Sets) Union(u, v int32) bool {
	if s.parent[u] == s.parent[v] {
		return false
	}
	u, v = s.Find(u), s.Find(v)
	if u == v {
		return false
	}
	s.parent[max(u, v)] = min(u, v)
	s.count--
	return true
}

// UnionAll joins the sets of all the members.
func (s *Sets) UnionAll(members []int32) {
	for i := 1; i < len(members); i++ {
		s.Union(members[0], members[i])
	}
}

// Labels numbers the sets from 0 in order of their least members, and returns
// each member's number. It uses up s.
func (s *Sets) Labels() []int32 {
	labels, next := s.parent, int32(0)
	for v, parent := range labels {
		if int(parent) == v {
			labels[v] = next
			next++
		} else {
			labels[v] = labels[parent] // a parent is smaller, so it has its label
		}
	}
	s.parent = nil
	return labels
}
