package risk

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// A block of nodes is a set of bits. The first says that it holds the root, and the second that it holds some demand.
const (
	rootBit = 1 << iota
	demandBit
	firstSlot = iota
)

const (
	mostSlots = 512
	// widest is the most nodes that one product can cover.
	widest = mostSlots - firstSlot
	none   = graph.None
)

// A step makes one table. The first steps are the elements, and each later one multiplies two before it.
type step struct {
	left, right, parent int32
	// scope lists in order the nodes that the table covers, and dropped those that no later step needs.
	scope   []member
	dropped []int32
}

// A member is a node with the number of its elements that a table holds.
type member struct{ node, elements int32 }

// A plan is a tree of products, which follows an order of elimination. Its last step covers no node.
type plan struct {
	*circuit
	steps []step
	// slot gives each node a bit, which no node that shares a product with it has. So tables need no renumbering.
	slot  []int32
	slots int
	// above leads from a step toward the latest that holds it.
	above []int32
}

// newPlan returns nil if the circuit is too wide, or after a stop.
func newPlan(c crew.Crew, circuit *circuit) *plan {
	order := eliminationOrder(c, circuit)
	if order == nil {
		return nil
	}
	p := &plan{circuit: circuit, steps: make([]step, 0, 2*len(circuit.elements))}
	for _, e := range p.elements {
		scope := make([]member, len(e.nodes))
		for i, node := range e.nodes {
			scope[i] = member{node, 1}
		}
		p.add(step{left: none, right: none, scope: scope})
	}
	var bucket []int32
	for i, node := range order {
		if i%crew.Stride == 0 && c.Stopped() {
			return nil
		}
		bucket = p.tablesAt(node, bucket[:0])
		switch gate := p.gateOf[node]; {
		case len(bucket) < 2:
		case gate != none:
			p.absorb(p.multiply(p.multiplyAll(slices.DeleteFunc(bucket, func(s int32) bool { return s == gate })), gate))
		default:
			p.absorb(p.multiplyAll(bucket))
		}
	}
	whole := int32(len(p.elements) - 1)
	for s := range int32(len(p.steps)) {
		if p.steps[s].parent == none && s != whole {
			whole = p.multiply(whole, s)
		}
	}
	p.assignSlots()
	if p.slots > mostSlots {
		return nil
	}
	return p
}

// eliminationOrder returns a least-fill order of the nodes, or nil if it is too wide.
func eliminationOrder(c crew.Crew, circuit *circuit) []int32 {
	neighbours := make([][]int32, len(circuit.at))
	// Planar networks need some tens of steps for each node. An expander fills up long before it is too wide.
	work := 1<<28 + 1<<10*len(neighbours)
	for _, e := range circuit.elements {
		work -= 16 * len(e.nodes) * len(e.nodes)
		if work < 0 || len(e.nodes) > widest {
			return nil
		}
		for _, node := range e.nodes {
			neighbours[node] = append(neighbours[node], e.nodes...)
		}
	}
	elimination := graph.Eliminate(neighbours, graph.MinFill, func(s graph.Step) bool {
		work -= s.Work
		return work > 0 && s.Width < widest && !c.Stopped()
	})
	if elimination == nil {
		return nil
	}
	return elimination.Order
}

func (p *plan) add(s step) int32 {
	s.parent = none
	p.steps, p.above = append(p.steps, s), append(p.above, int32(len(p.steps)))
	return int32(len(p.steps) - 1)
}

// tablesAt appends the latest steps that hold a node's elements.
func (p *plan) tablesAt(node int32, tables []int32) []int32 {
	for _, s := range p.at[node] {
		for p.above[s] != s {
			p.above[s] = p.above[p.above[s]]
			s = p.above[s]
		}
		tables = append(tables, s)
	}
	return distinct(tables)
}

// multiplyAll takes the narrow tables first, so that a long one is gone through once.
func (p *plan) multiplyAll(tables []int32) int32 {
	slices.SortStableFunc(tables, func(a, b int32) int { return cmp.Compare(len(p.steps[a].scope), len(p.steps[b].scope)) })
	product := tables[0]
	for _, table := range tables[1:] {
		product = p.multiply(product, table)
	}
	return product
}

// absorb multiplies a table by those that cover no other node, and no gate. They join blocks, and so make rows fall together.
func (p *plan) absorb(table int32) {
	const hub = 32 // looking round a hub for each of its neighbours would take quadratic time
	scope := p.steps[table].scope
	outside := func(m member) bool {
		_, found := slices.BinarySearchFunc(scope, m, func(a, b member) int { return cmp.Compare(a.node, b.node) })
		return !found || p.isGate(m.node)
	}
	var near []int32
	for _, m := range scope {
		if len(p.at[m.node]) <= hub {
			near = p.tablesAt(m.node, near)
		}
	}
	for _, other := range near {
		if other != table && p.steps[other].parent == none && !slices.ContainsFunc(p.steps[other].scope, outside) {
			table = p.multiply(table, other)
		}
	}
}

func (p *plan) multiply(left, right int32) int32 {
	a, b := p.steps[left].scope, p.steps[right].scope
	s := step{left: left, right: right, scope: make([]member, 0, len(a)+len(b))}
	for len(a)+len(b) > 0 {
		var m member
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].node < b[0].node:
			m, a = a[0], a[1:]
		case len(a) == 0 || b[0].node < a[0].node:
			m, b = b[0], b[1:]
		default:
			m, a, b = member{a[0].node, a[0].elements + b[0].elements}, a[1:], b[1:]
		}
		if int(m.elements) == len(p.at[m.node]) {
			s.dropped = append(s.dropped, m.node)
		} else {
			s.scope = append(s.scope, m)
		}
	}
	product := p.add(s)
	p.steps[left].parent, p.steps[right].parent = product, product
	p.above[left], p.above[right] = product, product
	return product
}

// assignSlots colours the nodes greedily from the last step down, which is optimal on a chordal graph.
func (p *plan) assignSlots() {
	p.slot = make([]int32, len(p.at))
	var takenBy [mostSlots]int
	for i, s := range slices.Backward(p.steps) {
		for _, m := range s.scope {
			takenBy[p.slot[m.node]] = i
		}
		free := firstSlot
		for _, node := range s.dropped {
			for free < mostSlots && takenBy[free] == i {
				free++
			}
			p.slots = max(p.slots, free+1)
			if p.slots > mostSlots {
				return
			}
			p.slot[node] = int32(free)
			free++
		}
	}
}
