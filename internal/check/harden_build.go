package check

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// An offer is the input with the candidates that a plan may build into it.
type offer struct {
	h, candidates *hypergraph.Hypergraph
	ids           directory
	// rowPrefix goes before the id of a candidate that has only its row.
	rowPrefix string
}

func newOffer(h *hypergraph.Hypergraph, nearest int) (*offer, error) {
	h, err := h.WithNearest(nearest)
	if err != nil {
		return nil, err
	}
	o := &offer{h: h, candidates: h.Candidates(), rowPrefix: "new-"}
	if o.candidates == nil {
		if o.candidates, err = hypergraph.New(hypergraph.Parts{}); err != nil {
			return nil, err
		}
	}
	o.ids = newDirectory("candidate", o.candidates.Edges())
	names := slices.Concat(allNames(h.Edges()), allNames(o.candidates.Edges()))
	for n := 2; slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, o.rowPrefix) }); n++ {
		o.rowPrefix = "new" + strconv.Itoa(n) + "-"
	}
	return o, nil
}

func allNames(names hypergraph.Names) []string {
	texts := make([]string, names.Len())
	for i := range texts {
		texts[i] = names.At(i)
	}
	return texts
}

func (o *offer) edgeName(row int32) string {
	id := o.ids.At(int(row))
	if id == strconv.Itoa(int(row)+1) {
		return o.rowPrefix + id
	}
	return id
}

// sharedGroups returns the names and numbers of a candidate's groups, but for one that is its own. That one's number comes last, or is -1.
func (o *offer) sharedGroups(row int32) (names []string, numbers []int32, own int32) {
	groups, id := o.candidates.Groups(), o.ids.At(int(row))
	if groups == nil {
		return nil, nil, -1
	}
	own = -1
	for _, g := range groups.Of(int(row)) {
		if name := groups.Names().At(int(g)); name == "edge "+id || name == "candidate "+id {
			own = g
		} else {
			names, numbers = append(names, name), append(numbers, g)
		}
	}
	return names, numbers, own
}

// build returns the input with some candidates as its last edges.
func (o *offer) build(rows []int32) (*hypergraph.Hypergraph, error) {
	h := o.h
	if len(rows) == 0 {
		return h.WithCandidates(nil), nil
	}
	start, pins := h.Flat()
	p := hypergraph.Parts{Vertices: h.Vertices(), Attributes: h.Attributes(), Start: slices.Clone(start), Pins: slices.Clone(pins), Roles: slices.Clone(h.FlatRoles())}
	names, vertices, edges := allNames(h.Edges()), newDirectory("vertex", h.Vertices()), newDirectory("edge", h.Edges())
	for _, row := range rows {
		if _, err := edges.find(o.edgeName(row)); err == nil {
			return nil, fmt.Errorf("%s has the id of an edge", o.ids.spell(row))
		}
		for i, pin := range o.candidates.Pins(int(row)) {
			v, err := vertices.find(o.candidates.Vertices().At(int(pin)))
			if err != nil {
				return nil, fmt.Errorf("%s: %w", o.ids.spell(row), err)
			}
			role := hypergraph.Tail | hypergraph.Head
			if o.candidates.Directed() {
				role = o.candidates.Roles(int(row))[i]
			}
			p.Pins = append(p.Pins, v)
			if h.Directed() {
				p.Roles = append(p.Roles, role)
			}
		}
		names, p.Start = append(names, o.edgeName(row)), append(p.Start, len(p.Pins))
	}
	p.Edges = hypergraph.Texts(names)
	var sources []costRow
	for _, row := range rows {
		sources = append(sources, costRow{edge: row, group: -1})
	}
	var err error
	if p.Costs, err = o.lengthen(h.Costs(), sources); err != nil {
		return nil, err
	}
	if p.Groups, err = o.buildGroups(rows); err != nil {
		return nil, err
	}
	built, err := hypergraph.New(p)
	if err != nil || h.Supplies() == nil {
		return built, err
	}
	at := make([]int32, h.Supplies().Names().Len())
	for i := range at {
		at[i] = h.Supplies().Vertex(i)
	}
	return built.WithSupplies(h.Supplies().Names(), at, h.Supplies().Costs())
}

func (o *offer) buildGroups(rows []int32) (*hypergraph.Groups, error) {
	old := o.h.Groups()
	if old == nil {
		return nil, unless(o.candidates.Groups() == nil, "the candidates are in groups, and the network has none")
	}
	names, numbers := allNames(old.Names()), map[string]int32{}
	for g, name := range names {
		numbers[name] = int32(g)
	}
	start, members := []int{0}, []int32{}
	for e := range o.h.NumEdges() {
		members = append(members, old.Of(e)...)
		start = append(start, len(members))
	}
	var sources []costRow
	join := func(name string, source costRow) {
		if _, known := numbers[name]; !known {
			numbers[name] = int32(len(names))
			names, sources = append(names, name), append(sources, source)
		}
		members = append(members, numbers[name])
	}
	for _, row := range rows {
		shared, sharedNumbers, own := o.sharedGroups(row)
		for i, name := range shared {
			join(name, costRow{edge: -1, group: sharedNumbers[i]})
		}
		if shared == nil || own >= 0 {
			if _, taken := numbers["edge "+o.edgeName(row)]; taken {
				return nil, errors.New("the name of a candidate's own group is taken")
			}
			join("edge "+o.edgeName(row), costRow{edge: row, group: own})
		}
		start = append(start, len(members))
	}
	costs, err := o.lengthen(old.Costs(), sources)
	if err != nil {
		return nil, err
	}
	return hypergraph.NewGroups(hypergraph.Texts(names), start, members, costs)
}

// A costRow says where a new edge or group gets its costs: from a group of the candidates, or else from a candidate. Either may be -1.
type costRow struct{ edge, group int32 }

// lengthen adds rows to some columns, and drops those for which a row has no value.
func (o *offer) lengthen(columns []hypergraph.Cost, rows []costRow) (longer []hypergraph.Cost, err error) {
	for _, old := range columns {
		var column hypergraph.Column
		for i := range old.Units() {
			column.Append(old.Given(i))
		}
		ofEdges, edgesHave := o.candidates.Cost(old.Name())
		ofGroups, groupsHave := hypergraph.Cost{}, false
		if groups := o.candidates.Groups(); groups != nil {
			ofGroups, groupsHave = groups.Cost(old.Name())
		}
		for _, row := range rows {
			if row.group >= 0 && groupsHave {
				column.Append(ofGroups.Given(int(row.group)))
			} else if row.edge >= 0 && edgesHave {
				column.Append(ofEdges.Given(int(row.edge)))
			}
		}
		if column.Len() < len(old.Units())+len(rows) {
			continue
		}
		cost, _, err := column.Finish(old.Name())
		if err != nil {
			return nil, err
		}
		longer = append(longer, cost)
	}
	return longer, nil
}

// protectionPrices returns the price of protecting each item of the input that has one, by its full name.
func protectionPrices(h *hypergraph.Hypergraph, q *question.Question) map[string]question.Decimal {
	prices := map[string]question.Decimal{}
	add := func(prefix string, kind question.Fail, names hypergraph.Names, costOf func(string) (hypergraph.Cost, bool)) {
		cost, ok := costOf(q.ProtectPrice)
		if !ok || q.ProtectPrice == "" || !q.Fail.Has(kind) {
			return
		}
		for i := range names.Len() {
			prices[prefix+string([]rune(names.At(i)))] = cost.Given(i)
		}
	}
	if groups := h.Groups(); groups != nil {
		add("group:", question.FailEdges, groups.Names(), groups.Cost)
	} else {
		add("edge:", question.FailEdges, h.Edges(), h.Cost)
	}
	add("vertex:", question.FailVertices, h.Vertices(), h.Attribute)
	add("supply:", question.FailSupplies, h.Vertices(), h.Attribute)
	// Of the vertices, only those that supply are such items.
	named := newDirectory("vertex", h.Vertices())
	supplying := make([]bool, h.NumVertices())
	for _, name := range q.Supply {
		if v, err := named.find(name); err == nil {
			supplying[v] = true
		}
	}
	for _, name := range []string{q.SupplyIf, q.SupplyCapacity} {
		attribute, _ := h.Attribute(name)
		for v := range attribute.Units() {
			supplying[v] = supplying[v] || !attribute.Given(v).IsZero()
		}
	}
	for v, supplies := range supplying {
		if !supplies {
			delete(prices, "supply:"+string([]rune(named.At(v))))
		}
	}
	if supplies := h.Supplies(); supplies != nil {
		add("supply:", question.FailSupplies, supplies.Names(), supplies.Cost)
	}
	return prices
}
