package page

import (
	"slices"

	"github.com/hypercut/hypercut/internal/report"
)

const previewRows = 20

// preview is the table for mail and file viewers, which run no scripts. It always holds the cut that the headline tells of.
func (s *story) preview() string {
	if len(s.cuts) == 0 {
		return s.previewGauges()
	}
	headings := []string{"No."}
	for _, c := range s.Columns {
		headings = append(headings, named(c.Name))
	}
	side := "Cut off"
	if s.Demand {
		side = "Short of supply"
	} else if s.Removal || s.Remainder || s.Sources != nil || s.Question.Directed {
		side = "Side"
	}
	if s.facts.Plans != nil {
		headings = append(headings, "Plan")
	}
	shown, which := s.previewed()
	rows := [][]string{append(headings, "What fails", side)}
	for _, i := range shown {
		cut, cells := &s.cuts[i], []string{report.Number(i + 1)}
		for _, c := range s.Columns {
			cells = append(cells, report.Amount(c.figure.Of(cut)))
		}
		if s.facts.Plans != nil {
			cells = append(cells, s.previewPlan(s.facts.Plans[i]))
		}
		what, where := s.facts.Tell(cut)
		rows = append(rows, append(cells, what, where))
	}
	if len(shown) == len(s.cuts) {
		return plainTable(rows)
	}
	return plainTable(rows) + "<p>These are " + which + " " + report.Number(len(shown)) + " of the " + report.Number(len(s.cuts)) + ".</p>"
}

func (s *story) previewed() (numbers []int, which string) {
	if s.Places == "" {
		return slices.Sorted(slices.Values(first(s.priority(), previewRows))), "a sample of"
	}
	return first(report.WorstFirst(s.cuts), previewRows), "the worst"
}

// plainTable takes rows of facts, the first of which holds the headings.
func plainTable(rows [][]string) string {
	table := "<table><thead><tr>" + elements("th", rows[0]) + "</tr></thead><tbody>"
	for _, row := range rows[1:] {
		table += "<tr>" + elements("td", row) + "</tr>"
	}
	return table + "</tbody></table>"
}
