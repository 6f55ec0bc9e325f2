package check

import (
	"errors"
	"math"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/question"
)

// A Model is a question about a hypergraph, stated as the network of a proof.
//
// The things that can fail are the edges, then the groups, then the vertices. Thing t is item t,
// but in an interdiction it is two: item 2t stays in the cut, and item 2t + 1 is removed.
// A vertex is a node, or where vertices fail two: its way in and its way out.
type Model struct {
	*proof.Network
	// FirstGroup and FirstVertex are the numbers of those things.
	FirstGroup, FirstVertex int
	ItemsPerThing           int
	// Each pair of columns of nodes starts at one of these, or is absent if that is 0. They hold how many vertices
	// are not near and not far, the weight that is not near and not far, and the weight that is near and far.
	CountColumn, LeastColumn, MostColumn int

	*network
	*kind
	// costs describes the columns of items. The first are the objectives.
	costs      []measure
	objectives int
	weight     measure
	// least and most limit the weight cut off.
	least, most int64
	// list is nil for other questions.
	list *list
}

// NewModel states a question, whose defaults must be filled in.
func NewModel(h *hypergraph.Hypergraph, command question.Command, q question.Question) (*Model, error) {
	asked := &question.Result{Command: command, Question: q}
	n, err := readQuestion(h, asked)
	if err != nil {
		return nil, err
	}
	return newModel(n, kindOf(asked))
}

func newModel(n *network, k *kind) (*Model, error) {
	m := &Model{network: n, kind: k, FirstGroup: n.edges.Len(), FirstVertex: n.edges.Len() + n.groups.Len(), ItemsPerThing: 1}
	if int64(n.h.NumPins())+4*int64(m.FirstVertex)+8*int64(n.vertices.Len()) >= math.MaxInt32/2 {
		return nil, errors.New("the input is too large for a proof")
	}
	if m.removes {
		m.ItemsPerThing = 2
	}
	m.Network = &proof.Network{Nodes: m.In(int32(n.vertices.Len())), Items: int32(m.ItemsPerThing * m.things()), Symmetric: m.unoriented() && !m.verticesFail}
	usable, err := m.addCosts()
	if err != nil {
		return nil, err
	}
	m.addSides()
	m.addLinks(usable)
	return m, nil
}

// things counts the edges and groups, and the vertices if they fail.
func (m *Model) things() int {
	if m.verticesFail {
		return m.FirstVertex + m.vertices.Len()
	}
	return m.FirstVertex
}

// FirstLink returns the first group if there are groups, and otherwise the first edge.
func (m *Model) FirstLink() int { return m.FirstVertex - m.links.Len() }

// In returns the node at which edges enter a vertex. It is near unless the vertex survives on the far side.
func (m *Model) In(v int32) int32 {
	if m.verticesFail {
		return proof.Constants + 2*v
	}
	return proof.Constants + v
}

// Out returns the node from which edges leave a vertex. It is near if the vertex survives on the near side.
func (m *Model) Out(v int32) int32 { return m.In(v+1) - 1 }

// unoriented reports whether the two sides of every cut can change places.
func (m *Model) unoriented() bool { return !m.q.Directed && m.sources == nil && m.supplies == nil }

// addLinks adds one link for each edge, two for each vertex that is split, and one for each set of terminals.
func (m *Model) addLinks(usable []bool) {
	m.Prepare(m.FirstGroup+2, m.h.NumPins()+2)
	offer := func(thing int) {
		for item := m.ItemsPerThing * thing; item < m.ItemsPerThing*(thing+1); item++ {
			if usable[item] {
				m.AddItem(int32(item))
			}
		}
	}
	for e, lost := range m.lost.edges {
		if !lost {
			m.addPins(e)
			offer(e)
		}
		if !lost && m.grouped && !m.protected.edges[e] {
			for _, g := range m.h.Groups().Of(e) {
				offer(m.FirstGroup + int(g))
			}
		}
		m.EndLink()
	}
	for v := range int32(m.things() - m.FirstVertex) {
		m.AddPin(m.In(v), proof.BothWays)
		m.AddPin(m.Out(v), proof.BothWays)
		offer(m.FirstVertex + int(v))
		m.EndLink()
		m.AddPin(m.Out(v), hypergraph.Tail) // no vertex survives on both sides
		m.AddPin(m.In(v), hypergraph.Head)
		m.EndLink()
	}
	for constant, terminals := range [][]int32{proof.NearNode: slices.Concat(m.sources, m.supplies), proof.FarNode: m.sinks} {
		m.AddPin(int32(constant), proof.BothWays)
		for _, v := range terminals {
			m.AddPin(m.In(v), proof.BothWays)
		}
		m.EndLink()
	}
	m.Index()
}

func (m *Model) addPins(e int) {
	for i, v := range m.h.Pins(e) {
		switch role := m.role(int32(e), i); {
		case m.lost.vertices[v]:
		case !m.verticesFail:
			m.AddPin(m.In(v), role)
		default:
			if role&hypergraph.Head != 0 {
				m.AddPin(m.In(v), hypergraph.Head)
			}
			if role&hypergraph.Tail != 0 {
				m.AddPin(m.Out(v), hypergraph.Tail)
			}
		}
	}
}
