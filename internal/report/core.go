package report

import (
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A CoreCheck finds out whether the cuts of a core are cuts of the file, whose other vertices may lead around them.
type CoreCheck struct {
	h *hypergraph.Hypergraph
	// A search leaves a vertex where it has the role from, and arrives where it has the role to.
	from, to                hypergraph.Role
	directed                bool
	vertices, edges, groups index
	inCore                  []bool
	edgesAt                 [][]int32
	// A vertex, edge or group is marked if its entry holds the number of the cut.
	cuts                      int
	reached, used, groupFails []int
	warning                   string
}

// NewCoreCheck prepares for the cuts of a question about core, which is a part of whole.
func NewCoreCheck(whole, core *hypergraph.Hypergraph, q *question.Question) *CoreCheck {
	h := whatSurvives(whole, q)
	c := &CoreCheck{
		h: h, from: hypergraph.Tail, to: hypergraph.Head, directed: q.Directed && h.Directed(),
		vertices: index{Names: h.Vertices()}, edges: index{Names: h.Edges()},
		inCore: make([]bool, h.NumVertices()), edgesAt: make([][]int32, h.NumVertices()),
		reached: make([]int, h.NumVertices()), used: make([]int, h.NumEdges()),
	}
	if len(q.Supply) > 0 || q.SupplyIf != "" { // the cut is then what enters the side
		c.from, c.to = c.to, c.from
	}
	if groups := h.Groups(); groups != nil {
		c.groups, c.groupFails = index{Names: groups.Names()}, make([]int, groups.Names().Len())
	}
	for v := range core.NumVertices() {
		if at, ok := c.vertices.find(core.Vertices().At(v)); ok {
			c.inCore[at] = true
		}
	}
	for e := range h.NumEdges() {
		for i, v := range h.Pins(e) {
			if c.has(e, i, c.from) {
				c.edgesAt[v] = append(c.edgesAt[v], int32(e))
			}
		}
	}
	return c
}

func (c *CoreCheck) has(e, pin int, role hypergraph.Role) bool {
	return !c.directed || c.h.Roles(e)[pin]&role != 0
}

// Warning names the first cut that is not a cut of the file, or is empty.
func (c *CoreCheck) Warning() string { return c.warning }

// Add searches from a cut's side for a way to the rest of the core.
func (c *CoreCheck) Add(cut *question.Cut) {
	c.cuts++
	if c.warning != "" {
		return
	}
	c.mark(&c.edges, c.used, cut.Edges)
	c.mark(&c.groups, c.groupFails, cut.Groups)
	c.mark(&c.vertices, c.reached, cut.Failed)
	for open := c.mark(&c.vertices, c.reached, cut.Side); len(open) > 0; open = open[1:] {
		for _, e := range c.edgesAt[open[0]] {
			if c.used[e] == c.cuts || c.groupFails != nil && slices.ContainsFunc(c.h.Groups().Of(int(e)), func(g int32) bool { return c.groupFails[g] == c.cuts }) {
				continue
			}
			c.used[e] = c.cuts
			for i, v := range c.h.Pins(int(e)) {
				switch {
				case c.reached[v] == c.cuts || !c.has(int(e), i, c.to):
				case c.inCore[v]:
					c.warning = fmt.Sprintf("cut %d is not a cut of the file: its two sides stay joined through %q, which --core peeled off. "+
						"To look past small sides, use impact or --min-side instead", c.cuts, c.vertices.At(int(open[0])))
					return
				default:
					c.reached[v], open = c.cuts, append(open, v)
				}
			}
		}
	}
}

func (c *CoreCheck) mark(known *index, marks []int, names []string) (marked []int32) {
	for _, name := range names {
		if at, ok := known.find(name); ok {
			marks[at], marked = c.cuts, append(marked, int32(at))
		}
	}
	return marked
}
