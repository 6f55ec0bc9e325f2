package page

import (
	"bytes"
	"context"
	"errors"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
)

// prose returns the text that a reader sees without scripts.
func prose(page string) string {
	_, body, _ := strings.Cut(page, "<body>")
	body, _, _ = strings.Cut(body, "<script")
	body = strings.NewReplacer("</dt>", ": ", "</td>", " | ", "\u00a0", " ").Replace(body)
	return html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(body, ""))
}

type example struct {
	name        string
	h           *hypergraph.Hypergraph
	r           *hypercut.Result
	says, never []string
}

func (e example) check(t *testing.T, text string) {
	t.Helper()
	for _, want := range e.says {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%s", want, text)
		}
	}
	for _, unwanted := range e.never {
		if strings.Contains(text, unwanted) {
			t.Errorf("%q is in\n%s", unwanted, text)
		}
	}
}

// served asks about the load that the links of the towns can carry.
func served(q asking) asking {
	q.Demand, q.Capacity = "Load (MW)", "km"
	return q
}

// examples returns a result of every kind.
func examples() []example {
	type result = hypercut.Result
	const load = "Load (MW)"
	h, ducts, arcs, square := towns(), towns(ducted, mapped), towns(oneWay), grid{columns: 12, rows: 10, costs: 3}.build()
	km, two := []string{"km"}, amounts{"count": *number(2)}
	with := func(r *result, change func(*result)) *result { change(r); return r }
	mincut := func(change func(*result)) *result { return with(askMinCut.ask(h, asking{Costs: km}), change) }
	stopped := func(r *result) {
		r.Status, r.Stopped, r.CompleteBelow = hypercut.Feasible, hypercut.StopTimeLimit, number(2)
	}
	removal := func(spend int) asking { return asking{Capacity: "km", Price: "effort", Spend: number(spend)} }
	b := hypergraph.NewBuilder()
	b.AddEdge("", []string{"x", "y", "z"})
	b.AddEdge("", []string{"u", "v"})
	split, proofs := must(b.Build()), []string{"Proved", "run proved"}
	says := func(texts ...string) []string { return texts }
	return []example{
		{"optimal", h, mincut(func(*result) {}), says("Losing 2 links (1,234 km) cuts off Alder, Birch and Cedar.", "Proved optimal", "proved that no better cut exists",
			"1,234 | 3 | links L4 and L5 | Alder, Birch and Cedar"), says("at least", "hypercut impact")},
		{"min-max with limits", h, askMinCut.ask(h, asking{MaxEdges: new(2), MaxSide: 3, Budgets: amounts{"effort": *number(30)}, Scale: amounts{"km": *number(2)}}),
			says("2,468 scaled km, 27 effort", "largest of its totals in km and effort", "at most 30 effort", "km*2", "at most 2 links", "at most 3 nodes"), nil},
		{"one vertex", h, askMinCut.ask(h, asking{Costs: []string{"count"}}), says("Losing 1 link cuts off Glen.", "the fewest links", "hypercut impact"), says("--core")},
		{"weights", h, askMinCut.ask(h, asking{Costs: km, VertexWeight: load, MinSidePercent: *number(6)}),
			says("cuts off Alder, Birch and Cedar, with 600 MW.", "at least 6% of the Load (MW) cut off", "10,000 MW in all"), nil},
		{"time limit", h, mincut(func(r *result) { r.Status, r.Stopped, r.Bound = hypercut.Feasible, hypercut.StopTimeLimit, number(900) }),
			says("Not proved optimal", "Stopped: the time limit passed", "no cut has km below 900"), proofs},
		{"out of memory", h, mincut(func(r *result) { r.Status, r.Stopped = hypercut.Feasible, hypercut.StopMemory }), says("Stopped: memory had no room"), proofs},
		{"harmless", h, askImpact.ask(h, asking{Budgets: amounts{"count": *number(1)}, Protect: says("L9")}), says("No single failure cuts off any node.", "Proved harmless"), says("impossible")},
		{"epsilon", h, mincut(func(r *result) { r.Status, r.Question.Epsilon = hypercut.Feasible, hypergraph.FromUnits(5, 2) }), says("factor of 1.05"), proofs},
		{"shard", h, mincut(func(r *result) {
			r.Status, r.Partial = hypercut.Feasible, &hypercut.Partial{Shard: hypercut.Shard{Index: 2, Count: 8}}
		}), says("Shard: 2 of 8"), proofs},
		{"randomized", h, mincut(func(r *result) {
			r.Status, r.Method, r.Trials, r.FailureProbability = hypercut.Feasible, hypercut.QPT, 10000, new(0.01)
		}), says("at most 0.01", "Method: qpt", "10,000 trials"), proofs},
		{"out of trials", h, mincut(func(r *result) {
			r.Status, r.Stopped, r.Cuts, r.Method, r.FailureProbability = hypercut.Unknown, hypercut.StopTrials, nil, hypercut.QPT, new(1.0)
		}), says("No cut was found, and none was ruled out.", "Undecided", "the trials ran out", "at most 1"), proofs},
		{"first release", h, mincut(func(r *result) { r.Cuts[0].CutOff = nil }), says("cuts off Alder, Birch and Cedar."), says("nodes cut off")},
		{"warnings", h, mincut(func(r *result) {
			r.Warnings, r.Rounding = says("2 rows <b>were</b> dropped"), amounts{"km": hypergraph.FromUnits(5, 1)}
		}),
			says("2 rows <b>were</b> dropped", `"km" were rounded, each by at most 0.5`), nil},
		{"infeasible", h, askBudget.ask(h, asking{Budgets: amounts{"km": *number(5)}}), says("No cut meets these limits.", "with at most 5 km was", "Proved impossible"), says("may exist")},
		{"budget", h, askBudget.ask(h, asking{Budgets: amounts{"km": *number(1300)}}), says("(1,234 km)", "Within budget"), says("Not proved", "Proved")},
		{"source and sink", h, askMinCut.ask(h, asking{Costs: km, Source: says("Elm", "Fern"), Sink: says("Alder")}), says("separates Elm and Fern from Alder."), nil},
		{"disconnected", split, askMinCut.ask(split, asking{}), says("already split, which cuts off u and v", "2 components, of 3 and 2 nodes.", "--largest-component"), nil},
		{"groups", ducts, askMinCut.ask(ducts, asking{MinSide: *number(2)}), says("Losing group river breaks 3 links and cuts off Alder, Birch and Cedar.", "7 groups"), nil},
		{"link in no group", ducts, askMinCut.ask(ducts, asking{Protect: says("river")}), says("Losing 1 link cuts off Glen."), nil},
		{"failed vertex", h, askMinCut.ask(h, asking{Fail: hypercut.FailVertices}), says("Losing node Fern cuts off Glen.", "the fewest nodes"), nil},
		{"arcs", arcs, askMinCut.ask(arcs, asking{Costs: km, Directed: true, MinSide: *number(3)}), says("Losing 1 link (34 km) closes every way in to Alder, Birch and Cedar."), nil},
		{"arcs out", arcs, askMinCut.ask(arcs, asking{Costs: km, Directed: true, MaxSide: 1}), says("closes every way out of Elm."), nil},
		{"what if", h, askMinCut.ask(h, asking{Costs: km, Without: says("L4", "Glen"), Protect: says("L5")}),
			says("Losing 2 links (5,000 km) cuts off Fern.", "Without: L4 and Glen", "Protected: L5"), nil},
		{"supply", h, askMinCut.ask(h, asking{Costs: km, SupplyIf: "plant"}), says("cuts the supply to Alder, Birch and Cedar.", "every node with plant"), nil},

		{"removal", h, askInterdict.ask(h, removal(13)), says("Removing 1 link (13 effort) lowers the connectivity from 1,234 to 34 km."), nil},
		{"full removal", h, askInterdict.ask(h, removal(18)), says("Removing 1 link (18 effort) cuts off Glen."), nil},
		{"no removal", h, askInterdict.ask(h, removal(1)), says("No removal within the budget lowers the connectivity of 1,234 km."), nil},
		{"no removal found", h, with(askInterdict.ask(h, removal(1)), func(r *result) { r.Status = hypercut.Feasible }), says("No removal was found"), says("No removal within")},
		{"removed group", ducts, askInterdict.ask(ducts, asking{Capacity: "km", Spend: number(1), Source: says("Alder"), Sink: says("Elm")}),
			says("Removing group river separates Alder from Elm."), nil},
		{"curve", h, askInterdict.ask(h, asking{Capacity: "km", Price: "effort", Curve: true}), says("lowers the connectivity from 1,234 to 0 km.", "Proved complete"), nil},

		{"front", square, madeUp(hypercut.CommandPareto, square, 12), says("12 cuts give the best trade-offs between a, b and c.", "Proved complete"), nil},
		{"front of one", square, madeUp(hypercut.CommandPareto, square, 1), says("There is no trade-off"), nil},
		{"interrupted front", square, with(madeUp(hypercut.CommandPareto, square, 5), func(r *result) {
			r.Status, r.Stopped, r.Bound = hypercut.Feasible, hypercut.StopInterrupt, number(7)
		}), says("trade-offs found", "May be incomplete", "was interrupted", "no cut has max(a, b, c) below 7"), proofs},
		{"extreme front", h, with(resultOf(hypercut.CommandPareto, cutOf(h, 0), cutOf(h, 1), cutOf(h, 2)), func(r *result) {
			r.Cuts[0].Costs["km"], r.Cuts[1].Costs["km"] = hypergraph.Infinity(), hypergraph.FromUnits(1, -300)
			r.Cuts[2].Costs["effort"] = hypergraph.FromUnits(1, 300)
		}), says("3 cuts"), nil},

		{"impact", h, askImpact.ask(h, asking{VertexWeight: load, Budgets: two}),
			says("Losing 2 links can cut off 600 MW (6.0%).", "Losing 1 link already cuts off 50 MW.", "Proved complete"), nil},
		{"impact of two costs", h, askImpact.ask(h, asking{Costs: says("km", "effort"), Budgets: two}), says("can cut off 3 nodes (42.9%)."), nil},
		{"stopped impact", h, with(askImpact.ask(h, asking{Budgets: two}), stopped), says("May be incomplete", "Complete: for cuts of fewer than 2 failures"), says("Proved", "does more harm")},
		{"list", h, askList.ask(h, asking{Budgets: two, All: true}),
			says("The network has 4 weak spots of up to 2 links. The worst of them, losing 2 links, cuts off 3 nodes (42.9%).", "Proved complete"), nil},
		{"top of a list", ducts, askList.ask(ducts, asking{Top: 2, Fail: hypercut.FailBoth}), says("These are the 2 cheapest weak spots.", "Proved cheapest", "There are more"), says("complete")},
		{"stopped list", h, with(askList.ask(h, asking{Budgets: two, All: true}), stopped), says("The run found 4 weak spots.", "Complete: for cuts of fewer than 2 failures"), says("Proved", "run proved")},
		{"counted list", h, askList.ask(h, asking{Budgets: two, CountOnly: true}), says("The network has 4 weak spots of up to 2 links.", "Proved complete"), says("No cut was found")},

		{"demand", powered(), askImpact.ask(powered(), served(asking{Budgets: two, Protect: says("L6")})),
			says("Losing 2 links can leave 600 MW (6.0%) unserved.", "the real loss is at least this", "Short of supply"), says("cut off")},
		{"list of demand", powered(), askList.ask(powered(), served(asking{Budgets: two, All: true, Fail: "edges,vertices,supplies"})), says("unserved", "node Dale"), says("cuts off")},
		{"one scenario", powered(), askWhatIf.ask(powered(), served(asking{Failed: says("L4", "small")})), says("Losing 1 link and 1 supply leaves 566 MW (5.7%) unserved."), nil},
		{"harmless scenario", h, askWhatIf.ask(h, asking{Failed: says("L1")}), says("This failure cuts off no node."), nil},
		{"each failure", ducts, askWhatIf.ask(ducts, asking{Each: true}), says("2 of 7 single failures do harm. The worst, group river, cuts off 3 nodes"), nil},
		{"scenarios", h, askWhatIf.ask(h, asking{Scenarios: []hypercut.Scenario{{Name: "calm", Items: says("L1")}, {Name: "flood", Items: says("Fern", "L1")}}}),
			says("1 of 2 scenarios does harm. The worst, flood, cuts off 1 node", "flood: link L1; node Fern", "survivors alone"), nil},
		{"risk", h, askRisk.ask(h, asking{Demand: load, SupplyIf: "plant", Down: "0.01"}), says("The least available sites", "node Glen | 98.99%", "link L9"), nil},
		{"risk of a split", h, askRisk.ask(h, asking{Down: "0.01"}), says("The items most worth making safe"), says("sites")},
		{"plans", ducts, askHarden.ask(ducts, asking{Budgets: amounts{"count": *number(1)}, ProtectPrice: "count", Spend: number(9)}), says("As it stands", "Proved complete"), nil},
		{"plan of connectivity", powered(), askHarden.ask(powered(), asking{Budgets: amounts{"count": *number(1)}, Nearest: 3, Require: number(2)}), says("Build", "connectivity"), nil},
		{"no plan", powered(), askHarden.ask(powered(), asking{Budgets: amounts{"count": *number(3)}, Nearest: 1}), says("No plan will do", "This failure shows why"), nil},
	}
}

func TestThePageStatesTheAnswerAndClaimsNoMore(t *testing.T) {
	for _, e := range examples() {
		e.never = append(e.never, "{{", "To keep this page small")
		t.Run(e.name, func(t *testing.T) { e.check(t, prose(render(t, e.h, e.r, "input.csv"))) })
	}
}

func TestLargeResultsFitAndSayWhatIsLeftOut(t *testing.T) {
	long := grid{columns: 70, rows: 60, costs: 16, mapped: true, name: longName}.build()
	longGroups := grid{columns: 40, rows: 45, costs: 16, groups: 2000, name: longName}.build()
	small := grid{columns: 12, rows: 10, costs: 3}.build()
	streamed := madeUp(hypercut.CommandList, small, 50)
	streamed.Count = number(1e7)
	for _, e := range []example{
		{name: "long names", h: long, r: resultOf(hypercut.CommandMinCut, cutOf(long, span(0, 4200, 2)...)), says: []string{"shortened"}},
		{name: "long groups", h: longGroups, r: resultOf(hypercut.CommandMinCut, cutOf(longGroups, span(0, 1800, 2)...)), says: []string{"shortened"}},
		{name: "every cut drawn", h: small, r: madeUp(hypercut.CommandPareto, small, 5000), never: []string{"even sample", "have a drawing"}},
		{name: "too many cuts", h: small, r: madeUp(hypercut.CommandPareto, small, maxCuts+1), says: []string{"sample of 100,000 of the 100,001 cuts", "--json"}},
		{name: "start of a list", h: small, r: streamed, says: []string{"holds 50 of the 10,000,000 cuts", "The worst of the first 50"}},
	} {
		t.Run(e.name, func(t *testing.T) { e.check(t, prose(render(t, e.h, e.r, strings.Repeat("&", 1e6)))) })
	}
}

// stoppedPage returns a page of 400 large cuts that was written after a stop.
func stoppedPage(t *testing.T) (string, *hypergraph.Hypergraph, *hypercut.Result) {
	t.Helper()
	h := grid{columns: 100, rows: 100, costs: 2}.build()
	r, half := madeUp(hypercut.CommandPareto, h, 400), cutOf(h, span(0, 5000, 1)...)
	for i := range r.Cuts {
		r.Cuts[i].Side, r.Cuts[i].Edges = half.Side, half.Edges
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	var out bytes.Buffer
	if err := (Page{}).Write(ctx, &out, h, r); err != nil {
		t.Fatal(err)
	}
	return out.String(), h, r
}

func TestAStopLeavesTheLaterCutsUndrawn(t *testing.T) {
	page, h, r := stoppedPage(t)
	example{says: []string{"400 cuts give", "Since the run was stopped, only 206 of the 400 cuts have a drawing"}}.check(t, prose(page))
	example{never: []string{"have a drawing"}}.check(t, prose(render(t, h, r, "")))
}

func TestAResultOfAnotherInputIsRefused(t *testing.T) {
	h := grid{columns: 4, rows: 3, costs: 1, groups: 3}.build()
	for want, spoil := range map[string]func(*hypercut.Result, *hypercut.Cut){
		`vertex "Atlantis"`:   func(_ *hypercut.Result, c *hypercut.Cut) { c.Side[0] = "Atlantis" },
		`vertex "1" twice`:    func(_ *hypercut.Result, c *hypercut.Cut) { c.Side = append(c.Side, c.Side[0]) },
		"no vertex on one":    func(_ *hypercut.Result, c *hypercut.Cut) { c.Side, c.Edges = nil, nil },
		`group "moat"`:        func(_ *hypercut.Result, c *hypercut.Cut) { c.Groups[0] = "moat" },
		`"9" does not cross`:  func(_ *hypercut.Result, c *hypercut.Cut) { c.Edges[0] = "9" },
		`cost "gold"`:         func(r *hypercut.Result, _ *hypercut.Cut) { r.Question.Costs = []string{"gold"} },
		`unknown command "x"`: func(r *hypercut.Result, _ *hypercut.Cut) { r.Command = "x" },
	} {
		r := resultOf(hypercut.CommandMinCut, cutOf(h, 0))
		spoil(r, &r.Cuts[0])
		var out bytes.Buffer
		if err := (Page{}).Write(t.Context(), &out, h, r); err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q and none", err, out.Len(), want)
		}
	}
}

func TestAWriteErrorIsReturned(t *testing.T) {
	reader, writer := io.Pipe()
	reader.CloseWithError(io.ErrShortWrite)
	if err := (Page{}).Write(t.Context(), writer, towns(), askMinCut.ask(towns(), asking{})); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("got %v", err)
	}
}

func TestThePreviewHoldsTheCutOfTheHeadline(t *testing.T) {
	h := grid{columns: 12, rows: 10, costs: 2}.build()
	list, front := madeUp(hypercut.CommandList, h, 90), madeUp(hypercut.CommandPareto, h, 90)
	list.Cuts[76].CutOff = number(55)
	example{says: []string{"cuts off 55 nodes", "Cut off77 | ", "the worst 20 of the 90"}}.check(t, prose(render(t, h, list, "")))
	lead := strconv.Itoa(storyOf(h, front).facts.Lead + 1)
	if page := render(t, h, front, ""); lead == "1" || !strings.Contains(page, "<tr><td>"+lead+"</td>") {
		t.Errorf("cut %s is missing from\n%s", lead, prose(page))
	}
}

func BenchmarkWrite(b *testing.B) {
	const vertices = 1_000_000
	planted := must(generate.Planted(vertices, 8, 5, generate.Options{Costs: 2}))
	wide := grid{columns: 300, rows: 300, costs: 2, extra: [][]int32{span(0, 90000, 1), span(0, 90000, 2)}}.build()
	for _, e := range []example{
		{name: "small", h: towns(), r: askPareto.ask(towns(), asking{})},
		{name: "1e7-pins-cut-in-half", h: planted, r: resultOf(hypercut.CommandMinCut, cutOf(planted, span(0, vertices/2, 1)...))},
		{name: "1e7-pins-most-edges-cut", h: planted, r: resultOf(hypercut.CommandMinCut, cutOf(planted, span(0, vertices, 2)...))},
		{name: "5000-points-wide-edges", h: wide, r: madeUp(hypercut.CommandPareto, wide, 5000)},
	} {
		b.Run(e.name, func(b *testing.B) {
			size := 0
			for b.Loop() {
				size = len(render(b, e.h, e.r, ""))
			}
			b.ReportMetric(float64(size), "page-bytes")
		})
	}
}
