package report

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// shownItems is the most rows shown of one cut's edges, groups or vertices.
const shownItems = 12

func (t *textWriter) writeCosts(cut *question.Cut) { t.field("Costs", t.costList(cut, t.costNames())) }

// writeCut shows what fails in one cut, and the whole damage.
func (t *textWriter) writeCut(cut *question.Cut) {
	if t.Question.VertexWeight != "" {
		t.field("Cut off", t.weighed(Loss(cut)))
	}
	t.writeSide(cut)
	if len(cut.Failed) > 0 {
		var attributes []hypergraph.Cost
		var vertices *index
		if t.network != nil {
			attributes, vertices = t.network.survivors.Attributes(), &t.network.vertices
		}
		t.writeItems("Failed", "vertex", cut.Failed, cut.RemovedVertices, vertices, attributes)
	}
	if cut.Groups != nil {
		var costs []hypergraph.Cost
		var names *index
		if t.network != nil && t.network.Groups() != nil {
			costs, names = t.network.Groups().Costs(), &index{Names: t.network.Groups().Names()}
		}
		if len(costs) > 0 || cut.Removed == nil || !slices.Equal(cut.Groups, cut.Removed) {
			t.writeItems("Groups", "group", cut.Groups, cut.Removed, names, costs)
		}
	}
	if len(cut.Edges) > 0 || len(cut.Failed) == 0 {
		removed := cut.Removed
		if removed != nil && cut.Broken != nil {
			removed = cut.Broken
		}
		t.writeEdges("Cut", Count(len(cut.Edges), "edge"), cut.Edges, removed)
	}
	t.writeDamage(cut)
}

func (t *textWriter) writeSide(cut *question.Cut) {
	side, others := Count(len(cut.Side), "vertex"), 0
	if t.Input != nil {
		others = t.Input.Vertices - t.Input.Lost - len(cut.Side) - len(cut.Failed)
	}
	switch {
	case t.hasSupply():
		side += ", cut off from the supply"
	case others > 0 && t.Question.Directed:
		side += ", with no way to the other " + Number(others)
	case others > 0:
		side += ", cut off from the other " + Number(others)
	}
	if rest := t.unreachable(cut); rest != nil && len(cut.Side) > shownItems {
		t.field("Side", side)
		t.field("Rest", countedList(t.heaviestFirst(rest), "vertex"))
	} else {
		t.field("Side", side+": "+shortList(t.heaviestFirst(cut.Side), 50))
	}
}

// heaviestFirst orders vertices so that a shortened list names those that matter.
func (t *textWriter) heaviestFirst(names []string) []string {
	weights, ok := t.weights()
	if !ok {
		return names
	}
	type vertex struct {
		name   string
		weight int64
	}
	vertices := make([]vertex, len(names))
	for i, name := range names {
		vertices[i].name = name
		if v, ok := t.network.vertices.find(name); ok {
			vertices[i].weight = weights.Units()[v]
		}
	}
	slices.SortStableFunc(vertices, func(a, b vertex) int { return cmp.Compare(b.weight, a.weight) })
	ordered := make([]string, len(names))
	for i, v := range vertices {
		ordered[i] = v.name
	}
	return ordered
}

// writeItems shows groups or vertices, as a table if they have costs of their own that the question uses.
func (t *textWriter) writeItems(label, noun string, names, removed []string, known *index, stored []hypergraph.Cost) {
	header := []string{noun}
	var costs []hypergraph.Cost
	for _, name := range t.costNames() {
		if cost, ok := storedCost(stored, name); ok {
			header, costs = append(header, t.costLabel(name)), append(costs, cost)
		}
	}
	if costs == nil || len(names) == 0 {
		t.field(label, countedList(names, noun))
		return
	}
	t.field(label, Count(len(names), noun))
	t.writeItemRows(header, names, removed, func(name string) (row []string) {
		if at, ok := known.find(name); ok {
			for _, cost := range costs {
				row = append(row, t.scaled(cost.Name(), cost.Given(at)).String())
			}
		}
		return row
	})
}

// writeItemRows writes the first few names, each with its cells, and marks what is removed.
func (t *textWriter) writeItemRows(header, names, removed []string, cells func(name string) []string) {
	rows := [][]string{header}
	for _, name := range names[:min(len(names), shownItems)] {
		row := append([]string{shortName(name)}, cells(name)...)
		if slices.Contains(removed, name) {
			row = append(row, "removed")
		}
		rows = append(rows, row)
	}
	t.table(rows)
	if len(names) > shownItems {
		t.writeHidden(Count(len(names)-shownItems, "more "+header[0]))
	}
}

// writeEdges shows a table under a heading, or only the names if nothing more is known.
func (t *textWriter) writeEdges(label, heading string, names, removed []string) {
	if len(names) == 0 {
		t.field(label, "no edges")
		return
	}
	first, known := t.edge(names[0])
	if !known {
		t.field(label, heading+": "+shortList(names, 50))
		return
	}
	t.field(label, heading)
	header := []string{"edge", "joins"}
	if first.Groups != nil {
		header = append(header, "in")
	}
	costs := slices.DeleteFunc(t.costNames(), func(name string) bool {
		_, ofEdges := first.Costs[name]
		return !ofEdges || t.countsFailures(name)
	})
	t.writeItemRows(append(header, t.costLabels(costs)...), names, removed, func(name string) []string {
		edge, _ := t.edge(name)
		row := []string{edge.joins(32)}
		if first.Groups != nil {
			row = append(row, shortList(edge.Groups, 32))
		}
		for _, cost := range costs {
			row = append(row, edge.Costs[cost].String())
		}
		return row
	})
}

// writeDamage tells what is lost beyond the cut itself.
func (t *textWriter) writeDamage(cut *question.Cut) {
	crossing := make(map[string]bool, len(cut.Edges))
	for _, name := range cut.Edges {
		crossing[name] = true
	}
	switch others := slices.DeleteFunc(slices.Clone(cut.Broken), func(name string) bool { return crossing[name] }); {
	case len(others) == 0:
	case len(others) == len(cut.Broken):
		t.writeEdges("Broken", Count(len(others), "edge"), others, nil)
	default:
		t.writeEdges("Broken", Count(len(cut.Broken), "edge")+" in all, "+Number(len(others))+" of them outside the cut", others, nil)
	}
	if len(cut.Stranded) > 0 && (cut.Removed != nil || !slices.Equal(cut.Stranded, cut.Side)) {
		t.field("Stranded", countedList(t.heaviestFirst(cut.Stranded), "vertex"))
	}
}
