package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// Marks says of each number below n whether it is a member.
func Marks(n int, members []int32) []bool {
	marked := make([]bool, n)
	for _, member := range members {
		marked[member] = true
	}
	return marked
}

// dropLost looks up Without and Protect, and takes what is lost out of the network.
func (q *Query) dropLost() error {
	selections, err := q.SelectEach([][]string{q.Without, q.Protect})
	if err != nil {
		return err
	}
	h, lost, kept := q.Input, selections[0], selections[1]
	q.Lost, q.Protected = lost, kept
	if len(q.Without) == 0 {
		return nil
	}
	if lost.Shares(kept) {
		return Usage("nothing can be both already lost and protected")
	}
	slices.Sort(lost.Vertices)
	q.Lost.Vertices = slices.Compact(lost.Vertices)
	lostEdge, lostVertex := Marks(h.NumEdges(), lost.Edges), Marks(h.NumVertices(), q.Lost.Vertices)
	if lost.Groups != nil {
		lostGroup, protected := Marks(h.Groups().Names().Len(), lost.Groups), Marks(h.NumEdges(), kept.Edges)
		for e := range lostEdge {
			lostEdge[e] = lostEdge[e] || !protected[e] && slices.ContainsFunc(h.Groups().Of(e), func(g int32) bool { return lostGroup[g] })
		}
	}
	q.H, err = remainder(h, lostEdge, lostVertex, h.Groups())
	return err
}

// remainder returns h under other groups, without some vertices and with no pins in some edges.
func remainder(h *hypergraph.Hypergraph, lostEdge, lostVertex []bool, groups *hypergraph.Groups) (*hypergraph.Hypergraph, error) {
	p := hypergraph.Parts{Vertices: h.Vertices(), Edges: h.Edges(), Start: []int{0}, Costs: h.Costs(), Groups: groups, Attributes: h.Attributes()}
	if h.Directed() {
		p.Roles = []hypergraph.Role{}
	}
	var survivors []int32
	renamed := make([]int32, h.NumVertices())
	for v, lost := range lostVertex {
		if !lost {
			renamed[v], survivors = int32(len(survivors)), append(survivors, int32(v))
		}
	}
	for e, lost := range lostEdge {
		for i, v := range h.Pins(e) {
			if lost || lostVertex[v] {
				continue
			}
			p.Pins = append(p.Pins, renamed[v])
			if h.Directed() {
				p.Roles = append(p.Roles, h.Roles(e)[i])
			}
		}
		p.Start = append(p.Start, len(p.Pins))
	}
	if len(survivors) < h.NumVertices() {
		p.Vertices = hypergraph.Texts(NamesOf(h.Vertices(), survivors))
		for i, attribute := range p.Attributes {
			p.Attributes[i], _ = attribute.Pick(attribute.Name(), survivors) // part of a valid cost is valid
		}
	}
	return hypergraph.New(p)
}

// Survivor returns the number in H of a vertex of the input, or -1 if it is lost.
func (q *Query) Survivor(v int32) int32 {
	before, lost := slices.BinarySearch(q.Lost.Vertices, v)
	if lost {
		return -1
	}
	return v - int32(before)
}

func (q *Query) warnOfIdleProtection() error {
	p := q.Protected
	if len(p.Vertices) > 0 && !q.VerticesFail() {
		q.Notify(fmt.Sprintf("protecting vertex %q changes nothing, since only %s fail", q.Input.Vertices().At(int(p.Vertices[0])), q.whatFails()))
	}
	if len(p.Edges) > 0 && !q.LinksFail() {
		q.Notify(fmt.Sprintf("protecting edge %q changes nothing, since only %s fail", q.Input.Edges().At(int(p.Edges[0])), q.whatFails()))
	}
	if len(p.Supplies) > 0 && !q.SuppliesFail() {
		q.Notify(fmt.Sprintf("protecting supply %q changes nothing, since only %s fail", q.givenUnits[p.Supplies[0]].Name, q.whatFails()))
	}
	return nil
}

func (q *Query) whatFails() string {
	var kinds []string
	for _, kind := range []question.Fail{question.FailEdges, question.FailVertices, question.FailSupplies} {
		if q.Fail.Has(kind) {
			kinds = append(kinds, string(kind))
		}
	}
	return strings.Join(kinds, " and ")
}
