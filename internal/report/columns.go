package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/question"
)

// A column of the table with a row for each cut holds a number, a text or a list of names.
type column struct {
	name   string
	number func(*question.Cut) string
	text   func(*question.Cut) string
	names  func(*question.Cut) []string
}

func numberColumn(name string, number func(*question.Cut) string) column {
	return column{name: name, number: number}
}

func textColumn(name string, text func(*question.Cut) string) column {
	return column{name: name, text: text}
}

func namesColumn(name string, names func(*question.Cut) []string) column {
	return column{name: name, names: names}
}

// tableOfCuts makes rows of cuts that are all at hand.
func tableOfCuts(cuts []question.Cut, columns []column) Table {
	table := Table{Name: "cuts", Rows: len(cuts)}
	for _, c := range columns {
		table.Columns = append(table.Columns, c.over(func(row int) *question.Cut { return &cuts[row] }))
	}
	return table
}

func (c column) over(cutAt func(row int) *question.Cut) Column {
	switch {
	case c.number != nil:
		return Column{Name: c.name, Number: func(row int) string { return c.number(cutAt(row)) }}
	case c.text != nil:
		return Column{Name: c.name, Text: func(row int) string { return c.text(cutAt(row)) }}
	}
	return Column{Name: c.name, Names: func(row int) []string { return c.names(cutAt(row)) }}
}

func (d *Document) costColumns() (columns []column) {
	for _, name := range d.costNames() {
		columns = append(columns, numberColumn(name, func(cut *question.Cut) string { return cut.Costs[name].String() }))
	}
	return columns
}

// cutColumns follow the figures. Later ones come last, so that each keeps its position.
func (d *Document) cutColumns() []column {
	columns := []column{
		numberColumn("side_size", func(cut *question.Cut) string { return strconv.Itoa(len(cut.Side)) }),
		namesColumn("side", func(cut *question.Cut) []string { return cut.Side }),
		namesColumn("edges", func(cut *question.Cut) []string { return cut.Edges }),
	}
	if d.hasGroups() {
		columns = append(columns, namesColumn("groups", func(cut *question.Cut) []string { return cut.Groups }))
	}
	if d.caresForCutOff() || d.Question.Directed {
		columns = append(columns, numberColumn("cut_off", func(cut *question.Cut) string { return figure(cut.CutOff) }))
	}
	if d.verticesFail() {
		columns = append(columns, namesColumn("failed", func(cut *question.Cut) []string { return cut.Failed }))
	}
	if d.hasGroups() || d.verticesFail() {
		columns = append(columns,
			namesColumn("broken", func(cut *question.Cut) []string { return cut.Broken }),
			namesColumn("stranded", func(cut *question.Cut) []string { return cut.Stranded }))
	}
	return columns
}

// harmColumns are those of the questions that rank cuts by their loss.
func (d *Document) harmColumns() []column {
	if d.hasDemand() {
		return d.failureColumns(d.costColumns())
	}
	columns := append(d.costColumns(), d.cutColumns()...)
	if !d.Question.Fail.Has(question.FailEdges) {
		return columns
	}
	return append(columns, d.endsColumn("ends", func(cut *question.Cut) []string { return cut.Edges }))
}

// failureColumns are for cuts that name what fails. Some columns come first, and some after the loss.
func (d *Document) failureColumns(first []column, afterLoss ...column) []column {
	loss := numberColumn(strings.ReplaceAll(d.lossName(), " ", "_"), func(cut *question.Cut) string { return Loss(cut).String() })
	columns := slices.Concat(first, []column{loss}, afterLoss, []column{
		namesColumn("fails", func(cut *question.Cut) []string { return cut.Fails }),
		d.endsColumn("ends", d.failingEdges),
		numberColumn("side_size", func(cut *question.Cut) string { return strconv.Itoa(len(cut.Side)) }),
		namesColumn("side", func(cut *question.Cut) []string { return cut.Side }),
		namesColumn("edges", func(cut *question.Cut) []string { return cut.Edges }),
	})
	if !d.hasDemand() {
		return columns
	}
	full := func(cut *question.Cut) []string { return cut.Full }
	return append(columns, namesColumn("full", full), d.endsColumn("full_ends", full),
		textColumn("model", func(*question.Cut) string { return d.ModelCaveat() }))
}

// failingEdges are those that fail alone, whether or not they have a group to themselves.
func (d *Document) failingEdges(cut *question.Cut) []string {
	f := splitItems(cut.Fails)
	for _, group := range f.groups {
		if d.isOwnGroup(group) {
			f.edges = append(f.edges, strings.TrimPrefix(group, "edge "))
		}
	}
	return f.edges
}

// endsColumn tells what some edges join, since an edge's name is often just a row number.
func (d *Document) endsColumn(name string, edges func(*question.Cut) []string) column {
	known := map[string]string{}
	var ends []string
	return namesColumn(name, func(cut *question.Cut) []string {
		ends = ends[:0]
		for _, name := range edges(cut) {
			text, ok := known[name]
			if !ok {
				edge, _ := d.edge(name)
				text = edge.inCell()
				known[name] = text
			}
			ends = append(ends, text)
		}
		return ends
	})
}
