package report

import (
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/question"
)

// The text of cuts that name what fails: those with a demand, and those of what-if.

// cutCells tell what fails in each cut of a curve or a list, and where that is felt.
func (t *textWriter) cutCells() []cells {
	if t.Cuts[0].Fails == nil {
		return slices.Concat(t.failureCells(), t.damageCells(), []cells{t.sideCell(30, 2)})
	}
	columns := []cells{{header: "fails", lines: func(cut *question.Cut) []string {
		if len(cut.Fails) == 0 {
			return []string{"nothing"}
		}
		return firstLines(cut.Fails, linesForACut, t.itemInText)
	}}}
	if t.anyCut(func(cut *question.Cut) bool { return len(cut.Full) > 0 }) {
		columns = append(columns, cells{header: "full edges", lines: func(cut *question.Cut) []string {
			return firstLines(cut.Full, linesForACut/2, t.edgeInText)
		}})
	}
	return append(columns, cells{header: "where", lines: func(cut *question.Cut) []string {
		lines := wrappedList(t.sufferers(cut), 24, max(min(len(cut.Fails), linesForACut/2), 1))
		if len(lines) == 1 && isNumeral(lines[0]) {
			lines[0] = "vertex " + lines[0]
		}
		return lines
	}})
}

// isNumeral reports whether a name on its own would read as a count.
func isNumeral(name string) bool {
	_, err := strconv.Atoi(name)
	return err == nil
}

// firstLines gives a line for each name, or as many as fit with a last one that counts the rest.
func firstLines(names []string, most int, line func(string) string) (lines []string) {
	shown := len(names)
	if shown > most {
		shown = most - 1
	}
	for _, name := range names[:shown] {
		lines = append(lines, line(name))
	}
	if shown < len(names) {
		lines = append(lines, "and "+Number(len(names)-shown)+" more")
	}
	return lines
}

// edgeInText names an edge with what it joins.
func (d *Document) edgeInText(name string) string {
	if edge, ok := d.edge(name); ok {
		return shortName(name) + " (" + edge.joins(28) + ")"
	}
	return shortName(name)
}

// itemInText puts a full name into words, with where the item lies.
func (d *Document) itemInText(item string) string {
	kind, name := splitItem(item)
	switch {
	case kind == "edge":
		return "edge " + d.edgeInText(name)
	case kind == "group" && d.isOwnGroup(name):
		return "edge " + d.edgeInText(name[len("edge "):])
	case kind == "supply" && d.supplyVertex(name) != "":
		return "supply " + shortName(name) + " (at " + shortName(d.supplyVertex(name)) + ")"
	}
	return Safe(kind) + " " + shortName(name)
}

// sufferers are the vertices at which a loss is felt, the heaviest first. With a demand, those that need nothing feel none.
func (t *textWriter) sufferers(cut *question.Cut) []string {
	if !t.hasDemand() {
		return t.heaviestFirst(cut.Side)
	}
	names := slices.Concat(splitItems(cut.Fails).vertices, cut.Side)
	if demands, ok := t.weights(); ok {
		names = slices.DeleteFunc(names, func(name string) bool {
			v, found := t.network.vertices.find(name)
			return found && demands.Units()[v] == 0
		})
	}
	return t.heaviestFirst(names)
}

// writeFailure shows one cut in full.
func (t *textWriter) writeFailure(cut *question.Cut) {
	t.fieldLines("Fails", firstLines(cut.Fails, shownItems, t.itemInText))
	t.field(capital(t.lossName()), t.weighed(Loss(cut)))
	if where := t.sufferers(cut); len(where) > 0 {
		t.field("Where", countedList(where, "vertex"))
	}
	t.fieldLines("Full", firstLines(cut.Full, shownItems, func(name string) string { return "edge " + t.edgeInText(name) + t.carrying(name) }))
	if len(cut.Broken) > len(splitItems(cut.Fails).edges) {
		t.field("Broken", countedList(cut.Broken, "edge"))
	}
}

func (t *textWriter) carrying(name string) string {
	edge, _ := t.edge(name)
	if capacity, ok := edge.Costs[t.Question.Capacity]; ok {
		return ", " + shortName(t.Question.Capacity) + " " + grouped(capacity)
	}
	return ""
}

func (t *textWriter) fieldLines(label string, lines []string) {
	for _, line := range lines {
		t.field(label, line)
		label = ""
	}
}
