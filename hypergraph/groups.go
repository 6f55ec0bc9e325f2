package hypergraph

import "fmt"

// Groups are sets of edges that fail together. An edge fails when any one of its
// groups does, and a cut pays each failed group's costs once.
type Groups struct {
	costTable
	names  Names
	ofEdge lists
}

// NewGroups returns the groups in which edge e belongs to members[start[e]:start[e+1]].
// Every edge needs a group. It takes ownership of the slices.
func NewGroups(names Names, start []int, members []int32, costs []Cost) (*Groups, error) {
	ofEdge, err := newLists(start, members, nil, names.Len())
	if err != nil {
		return nil, fmt.Errorf("groups: %w", err)
	}
	for e := range ofEdge.len() {
		if len(ofEdge.at(e)) == 0 {
			return nil, fmt.Errorf("groups: edge %d is in no group", e+1)
		}
	}
	table, err := newCostTable(names.Len(), costs)
	if err != nil {
		return nil, fmt.Errorf("groups: %w", err)
	}
	return &Groups{table, names, ofEdge}, nil
}

// Names returns the groups' names.
func (g *Groups) Names() Names { return g.names }

// Of returns the groups of edge e. The caller must not change them.
func (g *Groups) Of(e int) []int32 { return g.ofEdge.at(e) }

// Overlap reports whether some edge is in more than one group.
func (g *Groups) Overlap() bool { return len(g.ofEdge.items) > g.ofEdge.len() }

func (g *Groups) pick(edges []int32) *Groups {
	ofEdge := lists{start: make([]int, 1, len(edges)+1)}
	for _, e := range edges {
		ofEdge.items = append(ofEdge.items, g.Of(int(e))...)
		ofEdge.start = append(ofEdge.start, len(ofEdge.items))
	}
	return &Groups{g.costTable, g.names, ofEdge}
}
