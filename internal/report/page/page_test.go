package page

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
)

// prose returns the text that a reader sees without scripts.
func prose(page string) string {
	_, body, _ := strings.Cut(page, "<body>")
	body, _, _ = strings.Cut(body, "<script")
	return regexp.MustCompile(`<[^>]*>`).ReplaceAllString(strings.ReplaceAll(body, "</dt>", ": "), "")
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

// examples returns a result of every kind.
func examples() []example {
	type result = hypercut.Result
	h := towns()
	pair := cutOf(h, 0, 1)
	with := func(r *result, change func(*result)) *result { change(r); return r }
	mincut := func(change func(*result)) *result {
		r := resultOf(hypercut.CommandMinCut, pair)
		r.Question.Costs, r.Value, r.Bound = []string{"km"}, number(1234), number(1234)
		return with(r, change)
	}
	interdict := func(cut hypercut.Cut, status hypercut.Status) *result {
		return with(resultOf(hypercut.CommandInterdict, cut), func(r *result) { r.Status, r.Before = status, number(1234) })
	}
	b := hypergraph.NewBuilder()
	b.AddEdge("", []string{"x", "y", "z"})
	b.AddEdge("", []string{"u", "v"})
	split, grouped, grid := must(b.Build()), plan{columns: 4, rows: 3, costs: 2, groups: 4}.build(), plan{columns: 12, rows: 10, costs: 3}.build()
	proofs := []string{"Proved", "does better"}
	return []example{
		{"optimal", h, mincut(func(*result) {}), []string{
			"Cutting 2 links separates Alder and Birch from the other 4 nodes.", "Proved optimal", "Its total km is 1,234. No cut does better.",
		}, []string{"at least", "--core"}},
		{"min-max with limits", h, mincut(func(r *result) {
			r.Question = hypercut.Question{
				Costs: []string{"km", "effort"}, MaxEdges: new(2), MaxSide: 3,
				Budgets: map[string]hypercut.Decimal{"effort": *number(30)}, Scale: map[string]hypercut.Decimal{"km": *number(2)},
			}
		}), []string{"largest of its totals in km and effort", "No cut that meets the conditions", "effort at most 30", "km × 2", "at most 2 links", "at most 3 nodes"}, nil},
		{"count", h, mincut(func(r *result) { r.Question.Costs, r.Value = []string{"count"}, number(2) }), []string{"No cut takes fewer links."}, []string{"Its total"}},
		{"time limit", h, mincut(func(r *result) { r.Status, r.Stopped, r.Bound = hypercut.Feasible, hypercut.StopTimeLimit, number(900) }),
			[]string{"Not proved optimal", "stopped at its time limit", "at least 900."}, proofs},
		{"epsilon", h, mincut(func(r *result) { r.Status, r.Question.Epsilon = hypercut.Feasible, hypergraph.FromUnits(5, 2) }),
			[]string{"factor of 1 + 0.05"}, proofs},
		{"shard", h, mincut(func(r *result) {
			r.Status, r.Partial = hypercut.Feasible, &hypercut.Partial{Shard: hypercut.Shard{Index: 2, Count: 8}}
		}), []string{"shard 2 of 8", "within this shard the best possible value is at least 1,234"}, proofs},
		{"randomized", h, mincut(func(r *result) {
			r.Status, r.Method, r.Trials, r.FailureProbability = hypercut.Feasible, hypercut.QPT, 10000, new(0.01)
		}), []string{"at most about 0.01", "Method: qpt", "Trials: 10,000"}, proofs},
		{"out of trials", h, mincut(func(r *result) {
			r.Status, r.Stopped, r.Cuts, r.FailureProbability = hypercut.Unknown, hypercut.StopTrials, nil, new(1.0)
		}), []string{"No cut was found, but one may exist.", "Undecided", "used up its trials", "too few"}, proofs},
		{"infeasible", h, with(resultOf(hypercut.CommandBudget), func(r *result) { r.Status, r.Question.MaxEdges = hypercut.Infeasible, new(1) }),
			[]string{"No cut meets the conditions.", "with at most 1 link cut.", "Proved impossible"}, []string{"may exist"}},
		{"budget", h, with(resultOf(hypercut.CommandBudget, pair), func(r *result) { r.Status = hypercut.Feasible }),
			[]string{"Within budget"}, []string{"Not proved", "Proved"}},
		{"source and sink", h, mincut(func(r *result) { r.Question.Source, r.Question.Sink = []string{"Alder"}, []string{"Elm", "Fern"} }),
			[]string{"separates Alder from Elm and Fern."}, nil},
		{"one vertex", grid, resultOf(hypercut.CommandMinCut, cutOf(grid, 0)), []string{"separates node 1 from the other 119 nodes", "--core D"}, nil},
		{"disconnected", split, resultOf(hypercut.CommandMinCut, cutOf(split, 3, 4)),
			[]string{"already split: no link joins u and v", "2 separate parts. They hold 3 and 2 nodes.", "--largest-component"}, nil},
		{"groups", grouped, resultOf(hypercut.CommandMinCut, cutOf(grouped, 0, 1, 2, 3)), []string{"Losing 2 groups cuts 4 links", "4 groups"}, nil},
		{"removal", h, interdict(removing(pair, 11, 34, "L2"), hypercut.Optimal),
			[]string{"Removing 1 link, at a price of 11, lowers the connectivity from 1,234 to 34."}, nil},
		{"full removal", h, interdict(removing(pair, 23, 0, "L2", "L3"), hypercut.Optimal), []string{"at a price of 23, separates Alder and Birch"}, nil},
		{"no removal", h, interdict(removing(pair, 0, 1234), hypercut.Optimal), []string{"No removal within the budget lowers"}, nil},
		{"no removal found", h, interdict(removing(pair, 0, 1234), hypercut.Feasible), []string{"No removal was found"}, []string{"No removal within"}},
		{"removed group", grouped, with(interdict(removing(cutOf(grouped, 0), 5, 7, "1"), hypercut.Optimal), func(r *result) {
			r.Question.Capacity, r.Question.Price = "a", "b"
		}), []string{"Removing 1 group"}, nil},
		{"curve", h, curve(h), []string{"Spending up to 23 lowers the connectivity from 1,234 to 0.", "Proved complete"}, nil},
		{"front", grid, front(grid, 12), []string{"12 cuts give the best trade-offs between a, b and c.", "Proved complete"}, nil},
		{"front of one", grid, front(grid, 1), []string{"There is no trade-off"}, nil},
		{"interrupted front", grid, with(front(grid, 5), func(r *result) {
			r.Status, r.Stopped, r.Bound = hypercut.Feasible, hypercut.StopInterrupt, number(7)
		}), []string{"trade-offs found", "May be incomplete", "was interrupted", "largest cost is at least 7"}, proofs},
		{"extreme front", h, with(resultOf(hypercut.CommandPareto, cutOf(h, 0), cutOf(h, 1), cutOf(h, 2)), func(r *result) {
			r.Cuts[0].Costs["km"], r.Cuts[1].Costs["km"] = hypergraph.Infinity(), hypergraph.FromUnits(1, -300)
			r.Cuts[2].Costs["effort"] = hypergraph.FromUnits(1, 300)
		}), []string{"3 cuts"}, nil},
		{"empty input", must(hypergraph.NewBuilder().Build()), &result{Status: hypercut.Infeasible}, []string{"0 nodes, 0 links"}, nil},
	}
}

func TestThePageStatesTheAnswerAndClaimsNoMore(t *testing.T) {
	for _, e := range examples() {
		e.never = append(e.never, "{{", "To keep this page small")
		t.Run(e.name, func(t *testing.T) { e.check(t, prose(render(t, e.h, e.r, "input.csv"))) })
	}
}

func TestLargeResultsFitAndSayWhatIsLeftOut(t *testing.T) {
	long := plan{columns: 40, rows: 45, costs: 16, mapped: true, name: longName}.build()
	longGroups := plan{columns: 40, rows: 45, costs: 16, groups: 2000, name: longName}.build()
	small, large := plan{columns: 12, rows: 10, costs: 3}.build(), plan{columns: 100, rows: 100, costs: 2}.build()
	for _, e := range []example{
		{name: "long names", h: long, r: resultOf(hypercut.CommandMinCut, cutOf(long, span(0, 1800, 2)...)), says: []string{"shortened"}},
		{name: "long groups", h: longGroups, r: resultOf(hypercut.CommandMinCut, cutOf(longGroups, span(0, 1800, 2)...)), says: []string{"shortened"}},
		{name: "long names on a front", h: long, r: front(long, 2000), says: []string{"shortened"}},
		{name: "every point drawn", h: small, r: front(small, 5000), never: []string{"sample", "have a drawing"}},
		{name: "every point drawn coarsely", h: large, r: front(large, 3000), never: []string{"sample", "have a drawing"}},
		{name: "too many points", h: large, r: front(large, 25000), says: []string{"of the 25,000 cuts", "have a drawing", "--json"}},
	} {
		t.Run(e.name, func(t *testing.T) {
			page := render(t, e.h, e.r, strings.Repeat("&", 1e6))
			e.check(t, prose(page))
			if !strings.Contains(page, `"views":[{`) {
				t.Error("no cut is drawn")
			}
		})
	}
}

func TestASampleKeepsTheBestInEachCost(t *testing.T) {
	h := plan{columns: 12, rows: 10, costs: 3}.build()
	r := front(h, 25000)
	r.Cuts[12345].Costs["c"] = *number(1)
	d := &data{Chart: "parallel", Axes: 3, Columns: columns(r)}
	d.plot(r)
	kept := map[int]bool{}
	for _, p := range d.Points {
		kept[p.Number] = true
	}
	if len(kept) == len(r.Cuts) || !kept[1] || !kept[25000] || !kept[12346] {
		t.Errorf("%d points, with the best in a: %v, b: %v, c: %v", len(kept), kept[1], kept[25000], kept[12346])
	}
}

func TestAResultOfAnotherInputIsRefused(t *testing.T) {
	h := plan{columns: 4, rows: 3, costs: 1, groups: 3}.build()
	for want, spoil := range map[string]func(*hypercut.Cut){
		`no vertex "Atlantis"`:       func(c *hypercut.Cut) { c.Side[0] = "Atlantis" },
		"repeats the vertex":         func(c *hypercut.Cut) { c.Side = append(c.Side, c.Side[0]) },
		"holds 0 of 12":              func(c *hypercut.Cut) { c.Side, c.Edges = nil, nil },
		`no group "moat"`:            func(c *hypercut.Cut) { c.Groups[0] = "moat" },
		`no cost "gold"`:             func(c *hypercut.Cut) { c.Costs["gold"] = *number(1) },
		"lists 1 edges, but 2 cross": func(c *hypercut.Cut) { c.Edges = c.Edges[:1] },
	} {
		cut := cutOf(h, 0)
		spoil(&cut)
		var out bytes.Buffer
		if err := Write(&out, h, resultOf(hypercut.CommandMinCut, cut), ""); err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q and none", err, out.Len(), want)
		}
	}
}

func TestAWriteErrorIsReturned(t *testing.T) {
	reader, writer := io.Pipe()
	reader.CloseWithError(io.ErrShortWrite)
	if err := Write(writer, towns(), curve(towns()), ""); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("got %v", err)
	}
}

func TestShorten(t *testing.T) {
	for name, want := range map[string]string{
		"Düsseldorf":                     "Düsseldorf",
		"top/alu/adder/bit7":             "top/a…bit7",
		"a\x00b\u202ec\xff":              "a\ufffdb\ufffdc\ufffd",
		strings.Repeat("東", 1000) + "京都": "東東東東東…東東京都",
	} {
		if got := shorten(name, 10); got != want || !utf8.ValidString(got) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAmount(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "999": "999", "1234.56789": "1,234.56789", "inf": "∞", "1.5e900": "1.5e+900", "1e-900": "1e-900",
		"3999999999999999999": "3,999,999,999,999,999,999",
	} {
		if got := amount(must(hypergraph.ParseDecimal(text))); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	const vertices = 1_000_000
	planted := must(generate.Planted(vertices, 8, 5, generate.Options{Costs: 2}))
	wide := plan{columns: 300, rows: 300, costs: 2, extra: [][]int32{span(0, 90000, 1), span(0, 90000, 2)}}.build()
	for _, e := range []example{
		{name: "small", h: towns(), r: curve(towns())},
		{name: "1e7-pins-cut-in-half", h: planted, r: resultOf(hypercut.CommandMinCut, cutOf(planted, span(0, vertices/2, 1)...))},
		{name: "1e7-pins-most-edges-cut", h: planted, r: resultOf(hypercut.CommandMinCut, cutOf(planted, span(0, vertices, 2)...))},
		{name: "5000-points-wide-edges", h: wide, r: front(wide, 5000)},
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
