package report

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/question"
)

// The most points shown of a front or curve, and the most lines for one of them.
const shownPoints, linesForACut = 24, 8

// cells are a column of the text with a row for each cut. A row may take several lines.
type cells struct {
	header string
	right  bool
	lines  func(*question.Cut) []string
}

func plainCells(header string, text func(*question.Cut) string) cells {
	return cells{header: header, lines: func(cut *question.Cut) []string { return []string{text(cut)} }}
}

func numberCells(header string, text func(*question.Cut) string) cells {
	c := plainCells(header, text)
	c.right = true
	return c
}

// writeSample shows a long front or curve by its ends, and evenly spaced points between them.
func (t *textWriter) writeSample(noun string, columns []cells) {
	shown := make([]int, min(len(t.Cuts), shownPoints))
	for i := range shown {
		shown[i] = i * (len(t.Cuts) - 1) / max(len(shown)-1, 1)
	}
	if len(shown) == len(t.Cuts) {
		t.writeRows(noun, shown, columns)
		return
	}
	noun = cmp.Or(noun, "step")
	t.writeRows(noun, shown, columns)
	t.writeHidden(Count(len(t.Cuts)-len(shown), "more "+noun))
}

func firstNumbers(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// writeRows shows some of the cuts, numbered under the noun if there is one.
func (t *textWriter) writeRows(noun string, shown []int, columns []cells) {
	number := 0
	if noun != "" {
		columns = slices.Insert(columns, 0, plainCells(noun, func(*question.Cut) string { return strconv.Itoa(number) }))
	}
	rows := [][]string{make([]string, len(columns))}
	var right []int
	for i, c := range columns {
		rows[0][i] = c.header
		if c.right {
			right = append(right, i)
		}
	}
	for _, at := range shown {
		first := len(rows)
		number = at + 1
		for i, c := range columns {
			for line, text := range c.lines(&t.Cuts[at]) {
				if first+line == len(rows) {
					rows = append(rows, make([]string, len(columns)))
				}
				rows[first+line][i] = text
			}
		}
	}
	t.table(rows, right...)
}

func (t *textWriter) costCells() (columns []cells) {
	for _, f := range t.costFigures() {
		columns = append(columns, figureCells(f))
	}
	return columns
}

func figureCells(f Figure) cells {
	return plainCells(f.Name, func(cut *question.Cut) string { return f.Of(cut).String() })
}

func (t *textWriter) cutOffCells(wanted bool) (columns []cells) {
	if !wanted {
		return nil
	}
	columns = append(columns, numberCells(t.lossName(), func(cut *question.Cut) string { return grouped(Loss(cut)) }))
	if total := t.totalWeight(); !total.IsZero() {
		columns = append(columns, numberCells("share", func(cut *question.Cut) string { return share(Loss(cut), total) }))
	}
	return columns
}

func (t *textWriter) anyCut(has func(*question.Cut) bool) bool {
	return slices.ContainsFunc(t.Cuts, func(cut question.Cut) bool { return has(&cut) })
}

// paidCells name the vertices and groups that fail.
func (t *textWriter) paidCells(lines int) (columns []cells) {
	add := func(header string, names func(*question.Cut) []string) {
		columns = append(columns, cells{header: header, lines: func(cut *question.Cut) []string {
			if len(names(cut)) == 0 {
				return []string{"none"}
			}
			return wrappedList(names(cut), 20, lines)
		}})
	}
	if t.verticesFail() {
		add("failed", func(cut *question.Cut) []string { return cut.Failed })
	}
	if t.hasGroups() {
		add("groups", func(cut *question.Cut) []string { return cut.Groups })
	}
	return columns
}

// briefFailureCells name what fails on one line.
func (t *textWriter) briefFailureCells() []cells {
	columns := t.paidCells(1)
	if t.hasGroups() || t.Question.Fail == question.FailVertices {
		return columns
	}
	return append(columns, plainCells("edges", func(cut *question.Cut) string { return cmp.Or(shortList(cut.Edges, 20), "none") }))
}

// failureCells name what fails, with a line for each crossing edge and what it joins.
func (t *textWriter) failureCells() []cells {
	columns := t.paidCells(linesForACut)
	if columns != nil && !t.anyCut(func(cut *question.Cut) bool { return len(cut.Edges) > 0 }) {
		return columns
	}
	header, most := "joins", linesForACut
	shown := func(cut *question.Cut) []string {
		if len(cut.Edges) > most {
			return cut.Edges[:most-1]
		}
		return cut.Edges
	}
	if t.hasGroups() { // the edges then only say where the cut lies
		header, most = "cut between", linesForACut/2
	} else {
		columns = append(columns, cells{header: "edges", lines: func(cut *question.Cut) (lines []string) {
			for _, name := range shown(cut) {
				lines = append(lines, shortName(name))
			}
			if lines == nil {
				return []string{"none"}
			}
			return lines
		}})
	}
	return append(columns, cells{header: header, lines: func(cut *question.Cut) (lines []string) {
		for _, name := range shown(cut) {
			edge, _ := t.edge(name)
			lines = append(lines, edge.joins(28))
		}
		if hidden := len(cut.Edges) - len(lines); hidden > 0 {
			lines = append(lines, "and "+Count(hidden, "more edge"))
		}
		return lines
	}})
}

// damageCells count what is lost beyond the cuts themselves, if anything is.
func (t *textWriter) damageCells() (columns []cells) {
	if t.anyCut(func(cut *question.Cut) bool { return len(cut.Broken) > 0 && !slices.Equal(cut.Broken, cut.Edges) }) {
		columns = append(columns, numberCells("edges lost", func(cut *question.Cut) string { return Number(len(cut.Broken)) }))
	}
	if t.anyCut(func(cut *question.Cut) bool { return len(cut.Stranded) > 0 && !slices.Equal(cut.Stranded, cut.Side) }) {
		columns = append(columns, numberCells("stranded", func(cut *question.Cut) string { return Number(len(cut.Stranded)) }))
	}
	return columns
}

// sideCell names the side on some lines, or on as many as the cut's edges take if it may have more than one.
func (t *textWriter) sideCell(width, lines int) cells {
	return cells{header: "side", lines: func(cut *question.Cut) []string {
		most := lines
		if lines > 1 {
			most = max(lines, min(len(cut.Edges), linesForACut/2))
		}
		rest := t.unreachable(cut)
		names, preface := cut.Side, ""
		if rest != nil {
			names, preface = rest, "all but "
		}
		text := wrappedList(t.heaviestFirst(names), width, most)
		if len(text) == 0 {
			return nil
		}
		if isNumeral(text[0]) {
			preface += "vertex "
		}
		text[0] = preface + text[0]
		return text
	}}
}
