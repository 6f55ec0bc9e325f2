package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/question"
)

// tables give a row for each plan, and then one for each thing that a plan does or gives up.
func (q harden) tables() []Table {
	type entry struct {
		action
		plan   int
		change string
	}
	var entries []entry
	var earlier []action
	catalogue := q.catalogue()
	for i := range q.Plans {
		now := actionsOf(&q.Plans[i], catalogue)
		added := without(now, earlier)
		for k, actions := range [][]action{added, without(now, added), without(earlier, now)} {
			for _, a := range actions {
				entries = append(entries, entry{a, i + 1, []string{"new", "kept", "dropped"}[k]})
			}
		}
		earlier = now
	}
	columns := slices.Concat(
		[]Column{{Name: "plan", Number: func(row int) string { return strconv.Itoa(entries[row].plan) }}},
		actionColumns(func(row int) *action { return &entries[row].action }),
		[]Column{{Name: "change", Text: func(row int) string { return entries[row].change }}},
	)
	return []Table{q.planTable(), {Name: "actions", Kind: "action", Rows: len(entries), Columns: columns}}
}

// planTable has, where no plan will do, one row with no number for the failure that shows why.
func (q harden) planTable() Table {
	plans, kind := q.Plans, "plan"
	own := func(text string) string { return text }
	if len(plans) == 0 && len(q.Cuts) > 0 {
		cut := &q.Cuts[0]
		plans, kind = []question.Plan{{Loss: Loss(cut), Left: cut.Left, Worst: cut}}, "obstacle"
		own = func(string) string { return "" }
	}
	outcome := Column{Name: "loss", Number: func(row int) string { return plans[row].Loss.String() }}
	if q.requires() {
		outcome = Column{Name: "left", Number: func(row int) string { return figure(plans[row].Left) }}
	}
	return Table{
		Name: "plans", Kind: kind, Rows: len(plans),
		Columns: []Column{
			{Name: "plan", Number: func(row int) string { return own(strconv.Itoa(row + 1)) }},
			{Name: "spend", Number: func(row int) string { return own(plans[row].Spend.String()) }},
			outcome,
			{Name: "protect", Names: func(row int) []string { return plans[row].Protect }},
			{Name: "add", Names: func(row int) []string { return plans[row].Add }},
			{Name: "worst_fails", Names: func(row int) []string { return q.fails(plans[row].Worst) }},
			{Name: "worst_side", Names: func(row int) []string {
				if plans[row].Worst == nil {
					return nil
				}
				return plans[row].Worst.Side
			}},
		},
		Place: func(row int) Place { return Place{Items: q.fails(plans[row].Worst)} },
	}
}

func actionColumns(at func(row int) *action) []Column {
	return []Column{
		{Name: "action", Text: func(row int) string { return at(row).verb }},
		{Name: "item", Text: func(row int) string { return at(row).item }},
		{Name: "ends", Text: func(row int) string { return at(row).edge.inCell() }},
		{Name: "price", Number: func(row int) string { return at(row).price.String() }},
	}
}

// layers put each action on the map once, with the plans that hold it, and each plan where its worst failure is.
func (q harden) layers() []Table {
	var actions []action
	plansOf, catalogue := map[string][]string{}, q.catalogue()
	for i := range q.Plans {
		for _, a := range actionsOf(&q.Plans[i], catalogue) {
			if plansOf[a.item] == nil {
				actions = append(actions, a)
			}
			plansOf[a.item] = append(plansOf[a.item], strconv.Itoa(i+1))
		}
	}
	columns := append(actionColumns(func(row int) *action { return &actions[row] }),
		Column{Name: "first_plan", Number: func(row int) string { return plansOf[actions[row].item][0] }},
		Column{Name: "plans", Text: func(row int) string { return strings.Join(plansOf[actions[row].item], ";") }},
	)
	place := func(row int) Place {
		if actions[row].verb == "build" {
			return Place{Ends: actions[row].edge.Ends}
		}
		return Place{Items: []string{actions[row].item}}
	}
	return []Table{{Name: "actions", Kind: "action", Rows: len(actions), Columns: columns, Place: place}, q.planTable()}
}
