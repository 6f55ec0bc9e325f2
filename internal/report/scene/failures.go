package scene

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/question"
)

// A Supply is one that fails, and the vertex at which it stands.
type Supply struct {
	Name   string
	Vertex int32
}

// addFailures completes the damage of a cut that names what fails. Such failures need not split
// anything: the side may be empty or everything, and an edge that leads into it may only be full.
// Edges then holds those that are named.
func (s *Scene) addFailures(d Damage, fails []string) (Damage, error) {
	d.DownEdges = append(d.DownEdges, Minus(asSet(d.Edges), asSet(d.Full))...)
	d.Edges, d.Groups, d.Vertices = nil, nil, nil
	for _, item := range fails {
		kind, name, _ := strings.Cut(item, ":")
		i, ok := s.place(kind, name)
		switch {
		case !ok:
			return d, &question.UnknownNameError{Kind: "name", Name: item}
		case kind == "edge":
			d.Edges = append(d.Edges, i)
		case kind == "group":
			d.Groups, d.DownEdges = append(d.Groups, i), append(d.DownEdges, s.edgesOf(i)...)
		case kind == "vertex":
			d.Vertices, d.DownEdges = append(d.Vertices, i), append(d.DownEdges, s.linksAt(i)...)
		default:
			d.Supplies = append(d.Supplies, Supply{name, i})
		}
	}
	d.Edges, d.Groups, d.Vertices = asSet(d.Edges), asSet(d.Groups), asSet(d.Vertices)
	d.DownEdges, d.DownGroups, d.DownVertices = asSet(slices.Concat(d.DownEdges, d.Edges)), d.Groups, d.Vertices
	d.Part, d.Stranded = Minus(asSet(d.Part), d.Vertices), nil
	return d, nil
}
