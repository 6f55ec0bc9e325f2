package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A Selection is the things that Without or Protect names.
type Selection struct{ Edges, Groups, Vertices []int32 }

// Select looks each name up as an edge, a group and a vertex. A prefix is a part
// of the name only if the rest names nothing of that kind.
func Select(h *hypergraph.Hypergraph, names []string) (s Selection, err error) {
	if len(names) == 0 {
		return s, nil
	}
	type kind struct {
		noun            string
		chosen          *[]int32
		plain, prefixed []int32
	}
	var groups hypergraph.Names
	if h.Groups() != nil {
		groups = h.Groups().Names()
	}
	kinds := []kind{{noun: "edge", chosen: &s.Edges}, {noun: "group", chosen: &s.Groups}, {noun: "vertex", chosen: &s.Vertices}}
	for i, known := range []hypergraph.Names{h.Edges(), groups, h.Vertices()} {
		asked := slices.Clone(names)
		for _, name := range names {
			asked = append(asked, strings.TrimPrefix(name, kinds[i].noun+":"))
		}
		found := known.Find(asked)
		kinds[i].plain, kinds[i].prefixed = found[:len(names)], found[len(names):]
	}
	for i, name := range names {
		if k := slices.IndexFunc(kinds, func(k kind) bool { return strings.HasPrefix(name, k.noun+":") && k.prefixed[i] >= 0 }); k >= 0 {
			*kinds[k].chosen = append(*kinds[k].chosen, kinds[k].prefixed[i])
			continue
		}
		switch matches := slices.DeleteFunc(slices.Clone(kinds), func(k kind) bool { return k.plain[i] < 0 }); len(matches) {
		case 0:
			return s, &question.UnknownNameError{Kind: "name", Name: name}
		case 1:
			*matches[0].chosen = append(*matches[0].chosen, matches[0].plain[i])
		default:
			return s, Usage(fmt.Sprintf("%q names more than one thing: write %q or %q", name, matches[0].noun+":"+name, matches[1].noun+":"+name))
		}
	}
	return s, nil
}

// Marks says of each number below n whether it is a member.
func Marks(n int, members []int32) []bool {
	marked := make([]bool, n)
	for _, member := range members {
		marked[member] = true
	}
	return marked
}

// dropLost takes what Without names out of the network.
func (q *Query) dropLost() error {
	if len(q.Without) == 0 {
		return nil
	}
	h := q.Input
	lost, err := Select(h, q.Without)
	if err != nil {
		return err
	}
	kept, err := Select(h, q.Protect)
	if err != nil {
		return err
	}
	lostEdge, lostVertex := Marks(h.NumEdges(), lost.Edges), Marks(h.NumVertices(), lost.Vertices)
	shares := func(a, b []int32) bool {
		return slices.ContainsFunc(a, func(x int32) bool { return slices.Contains(b, x) })
	}
	if shares(lost.Edges, kept.Edges) || shares(lost.Groups, kept.Groups) || shares(lost.Vertices, kept.Vertices) {
		return Usage("nothing can be both already lost and protected")
	}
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
			if p.Pins = append(p.Pins, renamed[v]); h.Directed() {
				p.Roles = append(p.Roles, h.Roles(e)[i])
			}
		}
		p.Start = append(p.Start, len(p.Pins))
	}
	if len(survivors) < h.NumVertices() {
		p.Vertices = hypergraph.Texts(NamesOf(h.Vertices(), survivors))
		for i, attribute := range p.Attributes {
			units := make([]int64, len(survivors))
			for j, v := range survivors {
				units[j] = attribute.Units()[v]
			}
			p.Attributes[i], _ = hypergraph.NewCost(attribute.Name(), units, attribute.Places()) // part of a valid cost is valid
		}
	}
	return hypergraph.New(p)
}

func (q *Query) resolveProtected() (err error) {
	if q.protected, err = Select(q.Input, q.Protect); err != nil {
		return err
	}
	q.protected.Vertices = q.H.Vertices().Find(NamesOf(q.Input.Vertices(), q.protected.Vertices))
	if len(q.protected.Vertices) > 0 && !q.VerticesFail() {
		q.Notify(fmt.Sprintf("protecting vertex %q changes nothing, since only edges fail", q.H.Vertices().At(int(q.protected.Vertices[0]))))
	}
	if len(q.protected.Edges) > 0 && q.Fail == question.FailVertices {
		q.Notify(fmt.Sprintf("protecting edge %q changes nothing, since only vertices fail", q.H.Edges().At(int(q.protected.Edges[0]))))
	}
	return nil
}
