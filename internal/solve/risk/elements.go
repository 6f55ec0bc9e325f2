package risk

import (
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
)

// rootNode is the node of the supplies.
const rootNode = 0

// An element is an item as a set of switches: while it is up, each of its blocks of nodes is joined.
type element struct {
	item   int32
	down   float64
	blocks [][]int32
	// nodes lists the nodes of the blocks in order, without the root.
	nodes []int32
	// hosted lists those whose demand enters the tables here. Each node has one host.
	hosted []int32
	// isGate marks the element of a gate, which has that one node.
	isGate bool
}

// A circuit restates an undirected network so that each item is one element, and all elements are independent.
//
//   - A vertex that can fail joins a node for its demand to a port for each of its links.
//   - A hub that can fail is a gate instead. Blocks that touch it stay apart until its own element, which comes last, joins them.
//   - A link that needs several items is a chain of them in series, through nodes of its own.
//   - What cannot fail is contracted.
type circuit struct {
	elements []element
	// nodeOf gives each vertex's node, and at lists the elements at each node but the root.
	nodeOf []int32
	demand []float64
	at     [][]int32
	// gateOf gives the element of each node that is a gate, or none.
	gateOf []int32
}

func newCircuit(n *Network) *circuit {
	isGate := failingHubs(n)
	blocks, wires, nodes := switches(n, isGate)
	joined := disjoint.New(nodes)
	for _, wire := range wires {
		joined.UnionAll(wire)
	}
	joined.Union(rootNode, n.Root+1)
	c := &circuit{demand: make([]float64, joined.Count()), at: make([][]int32, joined.Count())}
	label := joined.Labels()
	c.nodeOf = label[1 : len(n.Vertices)+1]
	for v, vertex := range n.Vertices {
		c.demand[c.nodeOf[v]] += float64(vertex.Demand)
	}
	c.gateOf = slices.Repeat([]int32{none}, len(c.at))
	for v, vertex := range n.Vertices {
		if isGate[v] { // before all others, so that it hosts its own demand
			c.gateOf[c.nodeOf[v]] = int32(len(c.elements))
			c.add(element{item: vertex.Item, down: n.Down[vertex.Item], nodes: []int32{c.nodeOf[v]}, isGate: true})
		}
	}
	for item, ofItem := range blocks {
		e := element{item: Safe}
		if item < len(n.Down) {
			e.item, e.down = int32(item), n.Down[item]
		}
		for _, block := range ofItem {
			for i, node := range block {
				block[i] = label[node]
			}
			block = distinct(block)
			if len(block) > 1 {
				e.blocks, e.nodes = append(e.blocks, block), append(e.nodes, block...)
			}
		}
		if len(e.blocks) > 0 {
			c.add(e)
		}
	}
	for node := int32(rootNode + 1); int(node) < len(c.at); node++ {
		if len(c.at[node]) == 0 {
			c.add(element{item: Safe, nodes: []int32{node}})
		}
	}
	c.add(element{item: Safe}) // the start of the last product
	return c
}

// failingHubs marks the vertices whose ports would make the tables too wide. A gate is one node, but it
// keeps rows from falling together, which on backbones and pipes with few links a vertex costs twice as much.
func failingHubs(n *Network) []bool {
	const mostPorts = 5
	links, isHub := make([]int32, len(n.Vertices)), make([]bool, len(n.Vertices))
	for _, link := range n.Links {
		for _, v := range link.Pins {
			links[v]++
			isHub[v] = links[v] > mostPorts && n.canFail(n.Vertices[v].Item)
		}
	}
	return isHub
}

// switches gives the blocks that each item joins, and the wires that are always joined. Vertex v is node v+1.
// A wire at a gate cannot be contracted, so it follows the items as a switch that never opens.
func switches(n *Network, isGate []bool) (blocks [][][]int32, wires [][]int32, nodes int) {
	blocks, nodes = make([][][]int32, len(n.Down)), len(n.Vertices)+1
	newNode := func() int32 {
		nodes++
		return int32(nodes - 1)
	}
	for v, vertex := range n.Vertices {
		if n.canFail(vertex.Item) && !isGate[v] {
			blocks[vertex.Item] = [][]int32{{int32(v + 1)}}
		}
	}
	for _, link := range n.Links {
		if len(link.Pins) < 2 {
			continue
		}
		ends := make([]int32, len(link.Pins))
		for i, v := range link.Pins {
			ends[i] = v + 1
			if item := n.Vertices[v].Item; n.canFail(item) && !isGate[v] {
				ends[i] = newNode()
				blocks[item][0] = append(blocks[item][0], ends[i])
			}
		}
		last := int32(Safe)
		for _, item := range link.Items {
			if !n.canFail(item) {
				continue
			}
			// With every end but one cut off, the link joins nothing.
			for i := 1; last != Safe && i < len(ends); i++ {
				inner := newNode()
				blocks[last], ends[i] = append(blocks[last], []int32{ends[i], inner}), inner
			}
			last = item
		}
		switch {
		case last != Safe:
			blocks[last] = append(blocks[last], ends)
		case slices.ContainsFunc(link.Pins, func(v int32) bool { return isGate[v] }):
			blocks = append(blocks, [][]int32{ends})
		default:
			wires = append(wires, ends)
		}
	}
	return blocks, wires, nodes
}

func (c *circuit) isGate(node int32) bool { return c.gateOf[node] != none }

func (c *circuit) add(e element) {
	e.nodes = distinct(e.nodes)
	if len(e.nodes) > 0 && e.nodes[0] == rootNode {
		e.nodes = e.nodes[1:]
	}
	for _, node := range e.nodes {
		if len(c.at[node]) == 0 {
			e.hosted = append(e.hosted, node)
		}
		c.at[node] = append(c.at[node], int32(len(c.elements)))
	}
	c.elements = append(c.elements, e)
}

func distinct(list []int32) []int32 {
	slices.Sort(list)
	return slices.Compact(list)
}
