package report

import (
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/question"
)

func (q risk) tables() []Table {
	if len(q.Vertices) == 0 {
		return []Table{q.itemTable()}
	}
	return []Table{q.siteTable(), q.itemTable()}
}

func (q risk) layers() []Table { return q.tables() }

// cellDigits fit a spreadsheet's number, and hide the rounding of sums.
const cellDigits = 12

func floatCell(x float64) string { return strconv.FormatFloat(x, 'g', cellDigits, 64) }

func boundColumns(name string, of func(row int) question.Interval) []Column {
	return []Column{
		{Name: name + "_low", Number: func(row int) string { return floatCell(of(row).Low) }},
		{Name: name + "_high", Number: func(row int) string { return floatCell(of(row).High) }},
	}
}

func (q risk) siteTable() Table {
	sites := q.Vertices
	columns := []Column{
		{Name: "name", Text: func(row int) string { return sites[row].Name }},
		{Name: "demand", Number: func(row int) string { return sites[row].Demand.String() }},
	}
	return Table{
		Name: "sites", Kind: "site", Rows: len(sites),
		Columns: slices.Concat(columns,
			boundColumns("out", func(row int) question.Interval { return sites[row].Out }),
			boundColumns("availability_percent", func(row int) question.Interval { return estimate.PercentLeft(sites[row].Out) }),
			boundColumns("outage_minutes_per_year", func(row int) question.Interval { return estimate.Times(sites[row].Out, minutesPerYear) }),
		),
		Place: func(row int) Place { return Place{Items: []string{"vertex:" + sites[row].Name}} },
	}
}

func (q risk) itemTable() Table {
	items := q.Items
	columns := []Column{
		{Name: "name", Text: func(row int) string { return items[row].Name }},
		{Name: "joins", Text: func(row int) string {
			if edge, ok := q.edgeOf(items[row].Name); ok {
				return edge.inCell()
			}
			return ""
		}},
		{Name: "down", Number: func(row int) string { return floatCell(items[row].Down) }},
	}
	yearly := "saves_minutes_per_year"
	if q.ExpectedLoss != nil {
		yearly = "saves_per_year"
	}
	return Table{
		Name: "items", Kind: "item", Rows: len(items),
		Columns: slices.Concat(columns,
			boundColumns("saves", func(row int) question.Interval { return items[row].Saves }),
			boundColumns(yearly, func(row int) question.Interval {
				saves, _ := q.byTheYear(items[row].Saves)
				return saves
			}),
		),
		Place: func(row int) Place { return Place{Items: []string{items[row].Name}} },
	}
}
