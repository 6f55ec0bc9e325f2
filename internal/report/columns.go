package report

import (
	"strconv"

	"github.com/hypercut/hypercut/question"
)

// A column of the table with a row for each cut holds a number or a list of names.
type column struct {
	name   string
	number func(*question.Cut) string
	names  func(*question.Cut) []string
}

func numberColumn(name string, number func(*question.Cut) string) column {
	return column{name: name, number: number}
}

func namesColumn(name string, names func(*question.Cut) []string) column {
	return column{name: name, names: names}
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

// endsColumn tells what each crossing edge joins, since an edge's name is often just a row number.
func (d *Document) endsColumn() []column {
	if d.Question.Fail == question.FailVertices {
		return nil
	}
	known := map[string]string{}
	var ends []string
	return []column{namesColumn("ends", func(cut *question.Cut) []string {
		ends = ends[:0]
		for _, name := range cut.Edges {
			text, ok := known[name]
			if !ok {
				edge, _ := d.edge(name)
				text = edge.inCell()
				known[name] = text
			}
			ends = append(ends, text)
		}
		return ends
	})}
}
