package format

import (
	"context"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/format/internal/tables"
	"github.com/hypercut/hypercut/question"
)

// ReadScenarios reads a table with the columns scenario and item. A cell may hold several items, between
// semicolons or bars. The rows of one scenario are joined, and scenarios come in the order
// of their first rows. Of the options only Encoding and MaxInput apply. The error is an *Error or the context's.
func ReadScenarios(ctx context.Context, path string, opt Options) (scenarios []question.Scenario, err error) {
	settings, err := (&Options{Encoding: opt.Encoding, MaxInput: opt.MaxInput}).settings()
	if err != nil {
		return nil, public(err)
	}
	r := draft.NewReading(ctx, settings, draft.Wanted{})
	err = r.Run(path, nil, func() error {
		table, err := tables.ReadRecords(r, "scenario", "scenario,item")
		if err == nil {
			scenarios, err = scenariosOf(table)
		}
		return err
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return scenarios, public(err)
}

func scenariosOf(table *draft.Records) (scenarios []question.Scenario, err error) {
	nameAt, itemsAt := table.Find("scenario"), table.Find("item", "items")
	if nameAt < 0 || itemsAt < 0 {
		return nil, scan.ErrorAt(0, `a table of scenarios needs the columns "scenario" and "item", but has %s`, scan.QuoteAll(table.Names))
	}
	var names draft.NameTable
	for row, line := range table.Lines {
		name := table.Cell(row, nameAt)
		items, err := splitItems(table.Cell(row, itemsAt))
		switch {
		case err != nil:
			return nil, scan.ErrorAt(line, "column %s %w", scan.Quote(table.Names[itemsAt]), err)
		case len(name) == 0:
			return nil, scan.ErrorAt(line, "the row names no scenario")
		case items == nil:
			return nil, scan.ErrorAt(line, "the row names no item of scenario %s", scan.Quote(name))
		}
		at := int(names.Add(name))
		if at == len(scenarios) {
			scenarios = append(scenarios, question.Scenario{Name: string(name)})
		}
		scenarios[at].Items = append(scenarios[at].Items, items...)
	}
	if scenarios == nil {
		return nil, scan.ErrorAt(0, "the table of scenarios has no rows")
	}
	return scenarios, nil
}

// splitItems leaves commas alone, since names may hold them.
func splitItems(cell []byte) (items []string, err error) {
	var words scan.Tokens
	err = draft.SplitLabels(&words, cell, draft.ListSeparators)
	for _, word := range words.Items {
		items = append(items, string(words.Text(word)))
	}
	return items, err
}
