package page

import (
	"slices"

	"github.com/chromedp/chromedp/kb"

	"github.com/hypercut/hypercut"
)

// Without L4 and their own unit, the three western towns have only the 34 that L5 carries.
func unserved(b tab) {
	h := powered()
	b.open(h, askWhatIf.ask(h, served(asking{Failed: []string{"L4", "small"}})), "")
	b.wantText("#totals div", "Load (MW) unserved5665.7% links full1")
	b.wantTexts("#links tbody tr", "L4✕ failsBirch – Dale1,200", "L5fullCedar – Elm34")
	b.wantTexts("#supplies tbody td", "small", "Alder")
	b.wantTexts("#part li bdi", "Cedar", "Birch", "Alder")
	b.wantText("#drawing .link.full title", "Link L5")
	b.wantText("#drawing .site.down title", "Alder")
}

func scenarios(b tab) {
	h := towns(mapped)
	b.open(h, askWhatIf.ask(h, asking{Scenarios: []hypercut.Scenario{{Name: "calm", Items: []string{"L1"}}, {Name: "<b>flood", Items: []string{"Fern"}}}}), "")
	b.wantText("#totals div", "scenarios that do harm1of 2")
	b.wantTexts("#drawing .pin", "2")
	b.wantCount("#ranking[hidden]", 1)
	b.press("#search", "flood")
	b.wantTexts("#rows .what", "<b>floodFern")
	b.press("#rows", kb.Home)
	b.wantText("#position", "Scenario 2 of 2: <b>flood")
	b.wantTexts("#links .name", "L7", "L8", "L9")
	b.wantTexts("#part li", "Glen")
}

func gauges(b tab) {
	h := towns(mapped)
	b.open(h, askRisk.ask(h, asking{Demand: "Load (MW)", SupplyIf: "plant", Down: "0.01"}), "")
	const table = ".gauge:not(.aside) "
	b.wantText("#gauges "+table+"tbody tr:first-child", "Glen98.99%")
	b.wantText("#legend li:first-child", "below 99%")
	b.wantTexts("#drawing .node.level-4 title", "Glen\nLoad (MW): 50")
	at := b.centres("#drawing .node.level-4")[0]
	b.click([2]float64{at[0] + 4, at[1] - 3})
	b.waitFor(`document.querySelector("#readout b") !== null`)
	b.wantText("#readout", "Glenavailability 98.99%")

	b.activate("#colours button:last-child")
	b.wantText("#gauges "+table+"h2", "most worth making safe")
	b.wantText("#gauges "+table+"tbody tr:first-child", "L9Fern – Glen")
	line, glen := b.boxes("#drawing path.levelled.level-4"), b.centres("#drawing .node")[slices.Index(b.texts("#drawing .node title"), "Glen\nLoad (MW): 50")]
	if len(line) != 1 || line[0][0]+line[0][2] < glen[0]-1 {
		b.Errorf("the gravest links lie in %v, and Glen at %v", line, glen)
	}
	b.press("#gauges "+table+".scroll", kb.ArrowDown)
	b.wantText("#readout b", "L9")
	b.wantCount("#drawing .spotlight circle", 1)
}

func plans(b tab) {
	h := towns(mapped)
	r := askHarden.ask(h, asking{Budgets: amounts{"count": *number(2)}, Nearest: 3, ProtectPrice: "count", Spend: number(9)})
	b.open(h, r, "")
	b.press("#chart", kb.Home)
	for i, plan := range r.Plans {
		if i > 0 {
			b.activate("#next")
		}
		b.wantText("#totals b", plan.Spend.String()+" "+plan.Loss.String())
		b.wantCount("#plan tbody tr:not(.dropped)", len(plan.Add)+len(plan.Protect))
		b.wantCount("#drawing .shield", len(plan.Protect))
		// A new link that fails is drawn as failed.
		failing := []string{}
		if plan.Worst != nil {
			failing = plan.Worst.Edges
			b.wantCount("#part li", len(plan.Worst.Side))
		}
		b.wantTexts("#links .name", failing...)
		b.wantCount("#drawing .link:is(.built, .down) title", len(failing)+standing(r, plan, failing))
	}
	if last := r.Plans[len(r.Plans)-1]; len(r.Plans) < 3 || len(r.Harden.Additions) == 0 || !last.Loss.IsZero() {
		b.Errorf("the curve shows too little: %+v", r.Plans)
	}
}

// standing counts the links of a plan that do not fail.
func standing(r *hypercut.Result, plan hypercut.Plan, failing []string) (count int) {
	for _, a := range r.Harden.Additions {
		if slices.Contains(plan.Add, a.ID) && !slices.Contains(failing, a.Edge) {
			count++
		}
	}
	return count
}
