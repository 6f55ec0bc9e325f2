package twophase

import "github.com/hypercut/hypercut/internal/graph"

// A treeNode is a node's place in an elimination tree, in which every link joins a node to one above it, or to a
// terminal. Once the nodes above are placed, the subtrees of its children do not touch.
type treeNode struct {
	children []int32
	// separator lists the nodes above that the subtree touches, and touches says whether it touches each terminal.
	separator []int32
	touches   [2]bool
	// links lead from the node to those above it.
	links []link
}

// eliminationTree returns the tree of a minimum-degree order, with
// the source as its root. It returns nil if the meter runs out.
func eliminationTree(m *meter, g *linkGraph) []treeNode {
	neighbours := make([][]int32, g.nodes)
	for _, k := range g.links {
		if k.u > Sink && k.v > Sink {
			neighbours[k.u] = append(neighbours[k.u], k.v)
			neighbours[k.v] = append(neighbours[k.v], k.u)
		}
	}
	elimination := graph.Eliminate(neighbours, graph.MinDegree, func(step graph.Step) bool {
		m.hold(2*step.Fill+entriesPerCandidate, entryBytes)
		return m.spend(step.Work + queueSteps)
	})
	if elimination == nil {
		return nil
	}
	position := elimination.Position
	position[Source], position[Sink] = int32(g.nodes), int32(g.nodes+1)
	nodes := make([]treeNode, g.nodes)
	for _, k := range g.links {
		if position[k.u] > position[k.v] {
			k = k.from(k.v)
		}
		nodes[k.u].links = append(nodes[k.u].links, k)
		if k.v <= Sink {
			nodes[k.u].touches[k.v] = true
		}
	}
	for _, v := range elimination.Order {
		if v <= Sink {
			continue
		}
		nodes[v].separator = elimination.Separator[v]
		parent := &nodes[Source]
		if above := elimination.Parent[v]; above != graph.None {
			parent = &nodes[above]
		}
		parent.children = append(parent.children, v)
		for terminal, touches := range nodes[v].touches {
			parent.touches[terminal] = parent.touches[terminal] || touches
		}
	}
	return nodes
}

// What an elimination is charged: a list's entry with its spare capacity, and for each neighbour of a removed
// node a place in the queue and the steps to reach it.
const entryBytes, entriesPerCandidate, queueSteps = 8, 4, 16
