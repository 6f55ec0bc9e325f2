package hypercut_test

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// chainToVerify is a - b - {c, d}, with a second edge beside the first, and then d - e, which
// cannot be cut. With groups, ab lies in duct and bridge, ab2 in bridge, and the rest in road.
func chainToVerify(t *testing.T, grouped bool) *hypergraph.Hypergraph {
	t.Helper()
	x, errX := hypergraph.NewCost("x", []int64{1, 2, 50, hypergraph.Inf}, 1)
	y, errY := hypergraph.NewCost("y", []int64{4, 3, 1, 1}, 0)
	groupCost, errGroupCost := hypergraph.NewCost("x", []int64{2, 5, 9}, 0)
	groups, errGroups := hypergraph.NewGroups(hypergraph.Texts([]string{"duct", "bridge", "road"}),
		[]int{0, 2, 3, 4, 5}, []int32{0, 1, 1, 2, 2}, []hypergraph.Cost{groupCost})
	if !grouped {
		groups = nil
	}
	h, err := hypergraph.New(hypergraph.Parts{
		Vertices: hypergraph.Texts([]string{"a", "b", "c", "d", "e\xff"}), Edges: hypergraph.Texts([]string{"ab", "ab2", "bcd", "de"}),
		Start: []int{0, 2, 4, 7, 9}, Pins: []int32{0, 1, 0, 1, 1, 2, 3, 3, 4}, Costs: []hypergraph.Cost{x, y}, Groups: groups,
	})
	if err := errors.Join(errX, errY, errGroupCost, errGroups, err); err != nil {
		t.Fatal(err)
	}
	return h
}

func TestVerifyCatchesEachFalseClaim(t *testing.T) {
	const (
		cutA   = `{"costs":{"x":0.3,"y":7},"side":["a"],"edges":["ab","ab2"]}`
		cutC   = `{"costs":{"x":5,"y":1},"side":["c"],"edges":["bcd"]}`
		minCut = `{"version":1,"command":"mincut","status":"optimal","method":"exact","value":0.3,"bound":0.3,"question":{"costs":["x"]},"cuts":[` + cutA + `]}`
		front  = `{"version":1,"command":"pareto","status":"optimal","question":{"costs":["x","y"]},"cuts":[` + cutA + `,` + cutC + `]}`
		ptas   = `{"version":1,"command":"budget","status":"feasible","method":"ptas","question":{"budgets":{"y":5},"epsilon":0.4},"cuts":[` + cutA + `]}`
		hedge  = `{"version":1,"command":"mincut","status":"feasible","value":5,"cuts":[{"costs":{"x":5},"side":["a"],"edges":["ab","ab2"],"groups":["bridge"]}]}`
		attack = `{"version":1,"command":"interdict","status":"feasible","method":"exact","value":0.1,"before":0.3,"question":{"capacity":"x","price":"y","spend":3},
			"cuts":[{"costs":{"x":0.3,"y":7},"side":["a"],"edges":["ab","ab2"],"removed":["ab2"],"spent":3,"left":0.1}]}`
		loneA  = `{"costs":{"y":7},"cut_off":1,"side":["a"],"edges":["ab","ab2"]}`
		loneC  = `{"costs":{"y":1},"cut_off":1,"side":["c"],"edges":["bcd"]}`
		loneE  = `{"costs":{"y":1},"cut_off":1,"side":["e\ufffd"],"edges":["de"]}`
		pair   = `{"costs":{"y":1},"cut_off":2,"side":["c","d","e\ufffd"],"edges":["bcd"]}`
		list   = `{"version":1,"command":"list","status":"optimal","count":3,"question":{"costs":["y"],"top":3},"cuts":[` + loneE + `,` + pair + `,` + loneA + `]}`
		impact = `{"version":1,"command":"impact","status":"optimal","question":{"costs":["y"]},"cuts":[` + loneC + `]}`
	)
	for _, c := range []struct{ result, old, changed, problem string }{
		{minCut, "", "", ""},
		{front, "", "", ""},
		{ptas, "", "", ""},
		{hedge, "", "", ""},
		{attack, "", "", ""},
		{minCut, `["x"]`, `["x"],"budgets":{"x":0.3},"max_edges":2,"max_side":1,"source":["a"],"sink":["c"]`, ""},
		{front, `["c"]`, `["d","e\ufffd"]`, ""},
		{minCut, `["a"]`, `[]`, "some vertices, but not all"},
		{minCut, `["a"]`, `["a","b","c","d","e\ufffd"]`, "some vertices, but not all"},
		{minCut, `["a"]`, `["a","a"]`, "listed twice"},
		{minCut, `["a"]`, `["z"]`, `vertex "z" is not in the input`},
		{minCut, `"ab",`, ``, `edge "ab" crosses`},
		{minCut, `"ab",`, `"ab","bcd",`, `edge "bcd" is not in the cut`},
		{minCut, `"x":0.3`, `"x":0.30000000000000004`, `cost "x" is 0.3`},
		{minCut, `"y":7`, `"z":7`, `no cost "z"`},
		{minCut, `"x":0.3,`, ``, "every figure"},
		{minCut, `["x"]`, `["x"],"scale":{"y":0.5}`, `cost "y" is 3.5, not 7`},
		{minCut, `["x"]`, `["x"],"budgets":{"count":1}`, "over its budget"},
		{minCut, `["x"]`, `["x"],"max_edges":1`, "2 edges, over"},
		{minCut, `["x"]`, `["x"],"source":["b"],"sink":["c"]`, `source "b"`},
		{minCut, `["x"]`, `["x"],"source":["a"],"sink":["a"]`, `sink "a"`},
		{minCut, `"value":0.3`, `"value":0.2`, "the cuts give 0.3"},
		{minCut, `"value":0.3,`, ``, "value is missing"},
		{minCut, `"bound":0.3`, `"bound":0.4`, "bound 0.4 is above"},
		{minCut, `"bound":0.3`, `"bound":0.2`, "bound 0.2 is below"},
		{minCut, `optimal`, `infeasible`, "number of cuts is 1"},
		{minCut, `"method"`, `"partial":{"index":1,"count":2},"method"`, "one shard cannot"},
		{minCut, cutA, ``, "number of cuts is 0"},
		{minCut, cutA, `{"costs":{"x":"inf"},"side":["e\ufffd"],"edges":["de"]}`, "infinite"},
		{strings.Replace(front, `["c"]`, `["a","b"]`, 1), `"y"]`, `"y"],"max_side":1`, "2 vertices, over"},
		{front, cutC, cutA, "dominated"},
		{front, `["x","y"]`, `["x"]`, "dominated"},
		{front, `["x","y"]`, `["y","x"]`, "out of order"},
		{ptas, `0.4`, `0.39`, "over its budget"},
		{ptas, `feasible`, `optimal`, "over its budget"},
		{strings.Replace(minCut, `"method"`, `"rounding":{"x":1},"method"`, 1), `"x":0.3`, `"x":0.3000000001`, `cost "x" is 0.3`},
		{strings.Replace(list, `"count":3`, `"rounding":{"y":1},"count":3`, 1), `"top":3`, `"within":6.9999999999`, "not within"},
		{list, `"count":3`, `"count":3,"bound":1`, "no lower bound"},
		{minCut, `"method"`, `"baseline":0,"method"`, "only a question with a demand"},
		{minCut, `"method"`, `"plans":[],"method"`, "only harden"},
		{minCut, `"edges"`, `"unserved":1,"edges"`, "unserved demand"},
		{minCut, `["x"]`, `["x"],"down":"0.1"`, "risk only"},
		{ptas, `ptas`, `exact`, "over its budget"},
		{hedge, `"bridge"`, `"duct"`, `edge "ab2" crosses the side, but is in no listed group`},
		{hedge, `"bridge"`, `"duct","bridge"`, `cost "x" is 7`},
		{attack, `"removed":["ab2"]`, `"removed":["bcd"]`, "not in the cut"},
		{attack, `"spent":3`, `"spent":2`, "price is 3, not 2"},
		{attack, `"spend":3`, `"spend":2.9`, "over the budget"},
		{attack, `"left":0.1`, `"left":0`, "left is 0.1"},
		{attack, `"spent":3,`, ``, "every figure"},
		{attack, `"before":0.3`, `"before":0.4`, "connectivity before"},
		{attack, `"before":0.3`, `"before":0.05`, "more than the connectivity before"},
		{attack, `"spend":3`, `"spend":3,"protect":["ab2"]`, "is protected"},
		{attack, `,"spend":3`, ``, "needs a budget"},
		{minCut, cutA, cutA + `,` + cutA, "gives one cut"},
		{minCut, `["x"]`, `["x"],"scale":{"x":0}`, "positive and finite"},
		{minCut, `["x"]`, `["x"],"budgets":{"z":1}`, `no cost "z"`},
		{minCut, `["x"]`, `["x"],"top":1`, "for list only"},
		{minCut, `["x"]`, `["x"],"directed":true`, "no direction"},
		{minCut, `["x"]`, `["x"],"min_side":2`, "below the least side"},
		{minCut, `["x"]`, `["x"],"min_side_percent":21`, "below the least side of 1.05"},
		{minCut, `["x"]`, `["x"],"max_side_weight":0.5`, "over the limit"},
		{minCut, `["x"]`, `["x"],"supply":["a"]`, `supply "a" is in the side`},
		{minCut, `["x"]`, `["x"],"without":["ab"]`, `edge "ab" is not in the cut`},
		{minCut, `["x"]`, `["x"],"without":["a"]`, "already lost"},
		{minCut, `["x"]`, `["x"],"protect":["edge:ab"]`, "is protected"},
		{minCut, `["x"]`, `["x"],"protect":["zz"]`, "must name one"},
		{minCut, `"edges"`, `"failed":["c"],"edges"`, "only edges fail"},
		{minCut, `"edges"`, `"spent":0,"edges"`, "only interdict"},
		{minCut, `"side":["a"]`, `"cut_off":1,"side":["b","c","d","e\ufffd"]`, "not the lighter"},
		{minCut, `"method"`, `"stopped":"time-limit","method"`, "stopped early"},
		{minCut, `"method"`, `"before":1,"method"`, "only interdict"},
		{minCut, `"method"`, `"count":1,"method"`, "only list"},
		{minCut, `"method"`, `"trials":1,"method"`, "no trials"},
		{minCut, `"exact"`, `"qpt","failure_probability":0.5`, "failure probability is above 0"},
		{minCut, `"exact"`, `"guess"`, "is unknown"},
		{strings.NewReplacer("optimal", "feasible", `"bound":0.3`, `"bound":0.1`).Replace(minCut), `["x"]`, `["x"],"epsilon":1`, "more than 1 + 1 times"},
		{strings.Replace(front, cutA+`,`+cutC, ``, 1), `optimal`, `unknown`, "did not stop early"},
		{ptas, `"epsilon"`, `"max_edges":1,"max_side":1,"epsilon"`, "2 edges, over"},
		{list, "", "", ""},
		{list, `"count":3`, `"count":3,"more":true`, ""},
		{list, `"count":3`, `"count":4`, "the count is 4"},
		{list, `"count":3`, `"count":3,"complete_below":2`, "stopped early"},
		{list, `"top":3`, `"top":2`, "the top 2"},
		{list, `"top":3`, `"top":4},"more":true,"unknown":{`, "room for more"},
		{list, `"top":3`, `"order":"impact"`, "out of order"},
		{list, `"top":3`, `"within":6.9`, "not within"},
		{list, `"top":3`, `"distinct":true`, "not distinct"},
		{list, `"top":3`, `"count_only":true`, "only the count"},
		{list, loneA, loneE, "are the same"},
		{list, pair, loneC, "not exactly one piece"},
		{list, pair, `{"costs":{"y":8},"cut_off":2,"side":["a","e\ufffd"],"edges":["ab","ab2","de"]}`, "not minimal"},
		{impact, "", "", ""},
		{impact, loneC, `{"costs":{"y":1},"cut_off":2,"side":["a","b"],"edges":["bcd"]},` + loneC, "dominated"},
		{impact, `"cut_off":1,`, ``, "every figure"},
		{impact, `"cut_off":1`, `"cut_off":2`, "cuts off 1, not 2"},
		{impact, loneC, loneC + `,` + loneA, "dominated"},
	} {
		var r hypercut.Result
		if err := json.Unmarshal([]byte(strings.Replace(c.result, c.old, c.changed, 1)), &r); err != nil {
			t.Fatal(err)
		}
		err := hypercut.Verify(chainToVerify(t, c.result == hedge), &r)
		mismatch, _ := errors.AsType[*hypercut.MismatchError](err)
		if c.problem == "" && err != nil || c.problem != "" && (mismatch == nil || !strings.Contains(err.Error(), c.problem)) {
			t.Errorf("%s with %s for %s: got %v, want %q", r.Command, c.changed, c.old, err, c.problem)
		}
	}
}

func TestVerifyRefusesWhatItCannotRead(t *testing.T) {
	for _, r := range []*hypercut.Result{
		nil,
		{},
		{Version: hypercut.ResultVersion + 1, Command: hypercut.CommandMinCut, Status: hypercut.Unknown},
		{Version: 1, Command: "info", Status: hypercut.Unknown},
		{Version: 1, Command: hypercut.CommandMinCut, Status: "\x1b[2J"},
	} {
		err := hypercut.Verify(chainToVerify(t, false), r)
		if _, mismatch := errors.AsType[*hypercut.MismatchError](err); err == nil || mismatch {
			t.Errorf("%+v: got %v, want a refusal", r, err)
		}
	}
}

// Beside 1e20, every other value is rounded to a multiple of 100. So the proof for the table as
// it was is also one, step for step, for the table with a value changed to 51 or to 149.
func TestNoProofOutlivesAnEditThatRoundingHides(t *testing.T) {
	build := func(cost, weight float64) *hypergraph.Hypergraph {
		b := hypergraph.NewBuilder("c")
		for i, ends := range []string{"a b", "b c", "c d"} {
			b.AddEdge("", strings.Fields(ends), b.Float([]float64{100, cost, 1e20}[i]))
		}
		for i, name := range strings.Fields("a b c d") {
			b.SetAttribute(name, "w", b.Float([]float64{100, weight, 100, 1e20}[i]))
		}
		h, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		return h
	}
	costs := []string{"c"}
	upTo := func(limit uint64) map[string]hypercut.Decimal {
		return map[string]hypercut.Decimal{"c": hypergraph.Int(limit)}
	}
	for name, c := range map[string]struct {
		solve        solveFunc
		q            hypercut.Question
		cost, weight float64
	}{
		"value":  {hypercut.MinCut, hypercut.Question{Costs: costs, Protect: []string{"edge:3"}, MaxSide: 1}, 51, 100},
		"budget": {hypercut.Budget, hypercut.Question{Budgets: upTo(60)}, 51, 100},
		"count":  {hypercut.List, hypercut.Question{Budgets: upTo(120), CountOnly: true}, 149, 100},
		"within": {hypercut.List, hypercut.Question{Costs: costs, Within: new(hypergraph.Int(1)), CountOnly: true}, 149, 100},
		"before": {hypercut.Interdict, hypercut.Question{Capacity: "c", Spend: new(hypergraph.Int(1)), Protect: []string{"edge:2"}}, 51, 100},
		"side":   {hypercut.Budget, hypercut.Question{Budgets: upTo(100), VertexWeight: "w", MinSide: hypergraph.Int(200)}, 100, 51},
		"impact": {hypercut.Impact, hypercut.Question{Budgets: upTo(100), VertexWeight: "w"}, 100, 51},
	} {
		var proof strings.Builder
		r, err := c.solve(t.Context(), build(100, 100), c.q, hypercut.Options{Proof: &proof})
		if err == nil {
			err = hypercut.VerifyProof(build(100, 100), r, strings.NewReader(proof.String()))
		}
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		edited := build(c.cost, c.weight)
		if err := hypercut.VerifyProof(edited, r, strings.NewReader(proof.String())); err == nil || !strings.Contains(err.Error(), "more digits than fit") {
			t.Errorf("%s: got %v, want a refusal", name, err)
		}
		if _, err := c.solve(t.Context(), edited, c.q, hypercut.Options{Proof: io.Discard}); err == nil || !strings.Contains(err.Error(), "more digits than fit") {
			t.Errorf("%s: the solver gives %v, want a refusal", name, err)
		}
	}
}

func TestASupplyIsOneHoweverLittleItHas(t *testing.T) {
	b := hypergraph.NewBuilder()
	b.AddEdge("", []string{"plant", "hut"})
	b.SetAttribute("plant", "mw", b.Float(1e20))
	b.SetAttribute("hut", "mw", b.Float(3))
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	r := &hypercut.Result{
		Version: 1, Command: hypercut.CommandMinCut, Status: hypercut.Feasible, Value: new(hypergraph.Int(1)), Question: hypercut.Question{SupplyIf: "mw"},
		Cuts: []hypercut.Cut{{Costs: map[string]hypercut.Decimal{"count": hypergraph.Int(1)}, Side: []string{"hut"}, Edges: []string{"1"}}},
	}
	if err := hypercut.Verify(h, r); err == nil || !strings.Contains(err.Error(), `supply "hut" is in the side`) {
		t.Error(err)
	}
}
