package report

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// A network is the input of a result, in which its names can be looked up.
type network struct {
	*hypergraph.Hypergraph
	// survivors is the network without the vertices that are already lost.
	survivors                 *hypergraph.Hypergraph
	edges, vertices, supplies index
}

// SetNetwork gives the hypergraph that the question is asked of. The outputs then
// tell what each edge joins, and how much of the whole a cut cuts off.
func (d *Document) SetNetwork(h *hypergraph.Hypergraph) {
	survivors := whatSurvives(h, &d.Question)
	d.network = &network{Hypergraph: h, survivors: survivors, edges: index{Names: h.Edges()}, vertices: index{Names: survivors.Vertices()}}
	if units := h.Supplies(); units != nil {
		d.network.supplies.Names = units.Names()
	}
	if d.Input == nil {
		d.Input = Describe(h)
	}
	d.Input.Lost = h.NumVertices() - survivors.NumVertices()
	if weights, ok := d.weights(); ok && !d.hasDemand() {
		d.Input.TotalWeight = new(hypergraph.FromUnits(weights.Total(), weights.Places()))
	}
}

// whatSurvives applies what a question takes as lost. A question that cannot is refused elsewhere.
func whatSurvives(h *hypergraph.Hypergraph, asked *question.Question) *hypergraph.Hypergraph {
	if len(asked.Without) == 0 {
		return h
	}
	losses := question.Question{Costs: []string{countCost}, Without: asked.Without, Protect: asked.Protect}
	if asked.Demand != "" { // supplies can then be named too
		losses.Demand, losses.Supply, losses.SupplyIf, losses.SupplyCapacity = asked.Demand, asked.Supply, asked.SupplyIf, asked.SupplyCapacity
	}
	q, err := query.New(question.CommandMinCut, h, losses, question.Options{})
	if err != nil {
		return h
	}
	return q.H
}

func (d *Document) weights() (hypergraph.Cost, bool) {
	if d.network == nil || d.weightName() == "" {
		return hypergraph.Cost{}, false
	}
	return d.network.survivors.Attribute(d.weightName())
}

// supplyVertex names the vertex at which a unit stands. It is empty for a supply that is a vertex.
func (d *Document) supplyVertex(name string) string {
	if d.network == nil || d.network.Supplies() == nil {
		return ""
	}
	unit, ok := d.network.supplies.find(name)
	if !ok {
		return ""
	}
	return d.network.Vertices().At(int(d.network.Supplies().Vertex(unit)))
}

// An index finds names. Results list them in input order, so one scan serves a whole
// cut, and a map is built only once the scans have cost as much.
type index struct {
	hypergraph.Names
	next, scanned int
	positions     map[string]int32
}

func (x *index) find(name string) (at int, ok bool) {
	const scansForAMap = 8
	// Most large inputs name by position.
	if name != "" && name[0] <= '9' {
		if position, err := strconv.Atoi(name); err == nil && position > 0 && position <= x.Len() && x.At(position-1) == name {
			return position - 1, true
		}
	}
	if x.positions == nil && x.scanned/scansForAMap >= x.Len() {
		x.positions = make(map[string]int32, x.Len())
		for i := range x.Len() {
			x.positions[x.At(i)] = int32(i)
		}
	}
	if x.positions != nil {
		position, ok := x.positions[name]
		return int(position), ok
	}
	for range x.Len() {
		if x.At(x.next) == name {
			return x.next, true
		}
		x.scanned, x.next = x.scanned+1, x.next+1
		if x.next == x.Len() {
			x.next = 0
		}
	}
	return 0, false
}

// An Edge is a row of a result's table of edges.
type Edge struct {
	Ends []string `json:"ends"`
	// Tails and Heads are set if the question is directed, and the edge does not lead both ways.
	Tails  []string `json:"tails,omitzero"`
	Heads  []string `json:"heads,omitzero"`
	Groups []string `json:"groups,omitzero"`
	// Costs holds those of the question's costs that belong to edges, scaled as in the result.
	Costs map[string]question.Decimal `json:"costs,omitempty"`
}

// edge describes an edge from the network, or else from the table of a saved result.
func (d *Document) edge(name string) (edge Edge, ok bool) {
	h := d.network
	if h == nil {
		edge, ok = d.EdgeTable[name]
		return edge, ok
	}
	e, ok := h.edges.find(name)
	if !ok {
		return edge, false
	}
	edge.Ends, edge.Costs = query.NamesOf(h.Vertices(), h.Pins(e)), d.edgeCosts(e)
	if groups := h.Groups(); groups != nil {
		edge.Groups = query.NamesOf(groups.Names(), groups.Of(e))
	}
	if roles := h.Roles(e); d.Question.Directed && slices.ContainsFunc(roles, func(r hypergraph.Role) bool { return r != hypergraph.Tail|hypergraph.Head }) {
		edge.Tails, edge.Heads = []string{}, []string{}
		for i, role := range roles {
			if role&hypergraph.Tail != 0 {
				edge.Tails = append(edge.Tails, edge.Ends[i])
			}
			if role&hypergraph.Head != 0 {
				edge.Heads = append(edge.Heads, edge.Ends[i])
			}
		}
	}
	return edge, true
}

// edgeCosts leaves out the costs of groups and vertices. Only a capacity stays with the edges when those fail.
func (d *Document) edgeCosts(e int) map[string]question.Decimal {
	costs, q, groups := map[string]question.Decimal{}, &d.Question, d.network.Groups()
	for _, name := range d.costNames() {
		ofEdges := groups == nil && q.Fail.Has(question.FailEdges)
		switch {
		case name != q.Capacity:
		case groups != nil:
			_, ofGroups := storedCost(groups.Costs(), name)
			ofEdges = !ofGroups && name != countCost
		case name != countCost:
			ofEdges = true
		}
		if cost, stored := storedCost(d.network.Costs(), name); ofEdges && stored {
			costs[name] = d.scaled(name, cost.Given(e))
		} else if ofEdges && name == countCost {
			costs[name] = d.scaled(name, hypergraph.Int(1))
		}
	}
	if capacities, ok := storedCost(d.network.Costs(), q.Capacity); ok && d.hasDemand() {
		costs[q.Capacity] = capacities.Given(e)
	}
	return costs
}

func storedCost(costs []hypergraph.Cost, name string) (hypergraph.Cost, bool) {
	if at := slices.IndexFunc(costs, func(c hypergraph.Cost) bool { return c.Name() == name }); at >= 0 {
		return costs[at], true
	}
	return hypergraph.Cost{}, false
}

func (d *Document) scaled(cost string, value question.Decimal) question.Decimal {
	if scale, ok := d.Question.Scale[cost]; ok {
		return value.Mul(scale)
	}
	return value
}

// equal ignores the order of names, which need not survive a conversion of the input.
func (e *Edge) equal(other Edge) bool {
	same := func(a, b []string) bool {
		return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
	}
	return same(e.Ends, other.Ends) && same(e.Tails, other.Tails) && same(e.Heads, other.Heads) && same(e.Groups, other.Groups) && maps.Equal(e.Costs, other.Costs)
}

// joins lists an edge's ends in about width characters, with an arrow if it leads one way.
func (e *Edge) joins(width int) string {
	if e.Tails == nil {
		return shortList(e.Ends, width)
	}
	return shortList(e.Tails, width/2) + " -> " + shortList(e.Heads, width/2)
}

// inCell is joins for a table, where a link's two ends are given whole.
func (e *Edge) inCell() string {
	switch {
	case e.Tails == nil && len(e.Ends) == 2:
		return strings.Join(e.Ends, " - ")
	case len(e.Tails) == 1 && len(e.Heads) == 1:
		return e.Tails[0] + " -> " + e.Heads[0]
	}
	return e.joins(80)
}
