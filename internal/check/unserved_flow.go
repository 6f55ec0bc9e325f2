package check

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
)

// A serviceFlow finds what goes unserved, by augmenting paths from the flow with no failure.
//
// It has no source or sink: a node has a balance, above 0 for a supply and below for a demand. When no surplus can
// reach a lack, what is lacking is unserved. The nodes are the vertices, the supplies, and two for each wide edge.
// Arcs 2i and 2i+1 are each other's reverse.
type serviceFlow struct {
	*outageModel
	head     []int32
	capacity []int64
	// out lists the arcs that leave each node, and arcsOf those that fail with each item.
	out, arcsOf [][]int32
	intact      flowState
	baseline    int64
}

type flowState struct{ residual, balance []int64 }

func newServiceFlow(m *outageModel) *serviceFlow {
	f := &serviceFlow{outageModel: m, arcsOf: make([][]int32, len(m.lost))}
	unlimited := m.total + 1
	for _, demand := range m.demands {
		f.addNode(-demand)
	}
	for _, i := range m.survivors(supplyItem) {
		u := m.units[i]
		f.failsWith(m.item(supplyItem, i), f.addArc(f.addNode(min(u.capacity, unlimited)), u.vertex, unlimited, 0))
	}
	for _, e := range m.survivors(edgeItem) {
		f.addEdge(e, min(m.capacities[e], unlimited), unlimited)
	}
	for v := range m.demands {
		f.arcsOf[m.item(vertexItem, int32(v))] = f.out[v]
	}
	f.intact.residual = slices.Clone(f.capacity)
	f.baseline = f.maximize(f.intact)
	return f
}

func (f *serviceFlow) addNode(balance int64) int32 {
	f.intact.balance, f.out = append(f.intact.balance, balance), append(f.out, nil)
	return int32(len(f.out) - 1)
}

func (f *serviceFlow) addArc(tail, head int32, forth, back int64) int32 {
	a := int32(len(f.head))
	f.head, f.capacity = append(f.head, head, tail), append(f.capacity, forth, back)
	f.out[tail], f.out[head] = append(f.out[tail], a), append(f.out[head], a+1)
	return a
}

func (f *serviceFlow) failsWith(item, arc int32) { f.arcsOf[item] = append(f.arcsOf[item], arc) }

func (f *serviceFlow) addEdge(e int32, capacity, unlimited int64) {
	var pins []int32
	var roles []hypergraph.Role
	for v, role := range f.ends(e) {
		pins, roles = append(pins, v), append(roles, role)
	}
	leads := func(from, to hypergraph.Role, capacity int64) int64 {
		if from&hypergraph.Tail == 0 || to&hypergraph.Head == 0 {
			return 0
		}
		return capacity
	}
	var arc int32
	if len(pins) == 2 {
		arc = f.addArc(pins[0], pins[1], leads(roles[0], roles[1], capacity), leads(roles[1], roles[0], capacity))
	} else {
		in, out := f.addNode(0), f.addNode(0)
		arc = f.addArc(in, out, capacity, 0)
		for i, v := range pins {
			f.addArc(v, in, leads(roles[i], hypergraph.Head, unlimited), 0)
			f.addArc(out, v, leads(hypergraph.Tail, roles[i], unlimited), 0)
		}
	}
	f.failsWith(e, arc)
	if f.h.Groups() != nil && !f.protected[e] {
		for _, g := range f.h.Groups().Of(int(e)) {
			f.failsWith(f.item(groupItem, g), arc)
		}
	}
}

// after returns the maximum flow when some items fail, and what it leaves unserved.
func (f *serviceFlow) after(items []int32) (flowState, int64) {
	s := flowState{slices.Clone(f.intact.residual), slices.Clone(f.intact.balance)}
	blocked := map[int32]bool{}
	for _, item := range items {
		for _, a := range f.arcsOf[item] {
			if !blocked[a/2] {
				flow := f.capacity[a] - s.residual[a]
				s.balance[f.head[a^1]] += flow
				s.balance[f.head[a]] -= flow
				s.residual[a], s.residual[a^1], blocked[a/2] = 0, 0, true
			}
		}
	}
	return s, f.maximize(s)
}

func (f *serviceFlow) unserved(items []int32) int64 {
	_, unserved := f.after(items)
	return unserved
}

// carries reports whether an item that works has any part in a flow. If not, the flow stands without it.
func (f *serviceFlow) carries(s flowState, item int32) bool {
	return slices.ContainsFunc(f.arcsOf[item], func(a int32) bool {
		return s.residual[a] != f.capacity[a] && s.residual[a]+s.residual[a^1] > 0
	})
}

// maximize sends what it can along the trees of a breadth-first search from every surplus, until they reach no lack.
func (f *serviceFlow) maximize(s flowState) (unserved int64) {
	const unseen, root = -2, -1
	parent := make([]int32, len(s.balance))
	var queue []int32
	for found := true; found; {
		queue, found = queue[:0], false
		for v, balance := range s.balance {
			parent[v] = unseen
			if balance > 0 {
				queue, parent[v] = append(queue, int32(v)), root
			}
		}
		for i := 0; i < len(queue); i++ {
			for _, a := range f.out[queue[i]] {
				if v := f.head[a]; s.residual[a] > 0 && parent[v] == unseen {
					queue, parent[v] = append(queue, v), a
				}
			}
		}
		for _, v := range queue {
			if s.balance[v] < 0 {
				f.send(s, parent, v)
				found = true
			}
		}
	}
	for _, balance := range s.balance {
		unserved += max(-balance, 0)
	}
	return unserved
}

// send moves what it can to a node that lacks some, from the root of its tree.
func (f *serviceFlow) send(s flowState, parent []int32, to int32) {
	amount, from := -s.balance[to], to
	for ; parent[from] >= 0 && amount > 0; from = f.head[parent[from]^1] {
		amount = min(amount, s.residual[parent[from]])
	}
	if amount == 0 {
		return
	}
	amount = min(amount, s.balance[from])
	s.balance[from] -= amount
	s.balance[to] += amount
	for v := to; v != from; v = f.head[parent[v]^1] {
		s.residual[parent[v]] -= amount
		s.residual[parent[v]^1] += amount
	}
}

// behind marks the nodes that can reach a lack, which is the same for every maximum flow.
func (f *serviceFlow) behind(s flowState) []bool {
	reached := newSet(len(s.balance))
	for v, balance := range s.balance {
		if balance < 0 {
			reached.add(int32(v))
		}
	}
	for i := 0; i != len(reached.members); i++ {
		for _, a := range f.out[reached.members[i]] {
			if s.residual[a^1] > 0 {
				reached.add(f.head[a])
			}
		}
	}
	return reached.has
}
