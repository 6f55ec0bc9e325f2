package hypercut_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// A riskTrial is a small network with a chance for all that can fail, and a question about it.
type riskTrial struct {
	h *hypergraph.Hypergraph
	q hypercut.Question
}

func randomRiskTrial(t *testing.T, random *rand.Rand) riskTrial {
	t.Helper()
	b := hypergraph.NewBuilder("down", "rating")
	chance := func() hypercut.Decimal { return b.Float([]float64{0, 1e-12, 1e-5, 0.01, 0.4, 1}[random.IntN(6)]) }
	amount := func() hypercut.Decimal { return b.Float([]float64{0, 0.25, 1, 3}[random.IntN(4)]) }
	names := []string{"a", "b", "c", "d"}
	for _, v := range names {
		b.SetAttribute(v, "down", chance())
		b.SetAttribute(v, "load", amount())
	}
	q := hypercut.Question{Down: "down", Directed: random.IntN(3) == 0, Precision: 1e-8, Fail: []hypercut.Fail{"", "both", "vertices"}[random.IntN(3)]}
	grouped := q.Fail != "vertices" && random.IntN(3) == 0
	for e := range 5 {
		random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		id, pins := fmt.Sprint("e", e), names[:2+random.IntN(4)/3]
		if q.Directed {
			b.AddArc(id, pins[:1], pins[1:], chance(), amount())
		} else {
			b.AddEdge(id, pins, chance(), amount())
		}
		for i := 0; grouped && i < 2; i++ {
			group := fmt.Sprint("g", random.IntN(4))
			b.AddToGroup(group, id)
			b.SetGroupCost(group, "down", chance())
		}
	}
	switch random.IntN(4) {
	case 0:
		q.Source, q.Sink = []string{"a"}, []string{"b", "c"}[:1+random.IntN(2)]
	case 1:
		q.Demand, q.Supply = "load", []string{"a", "b"}[:1+random.IntN(2)]
	case 2:
		q.Demand, q.Supply, q.Capacity = "load", []string{"a"}, []string{"", "rating"}[random.IntN(2)]
		b.AddSupply("plant", "c", amount())
		b.SetSupplyAttribute("plant", "down", chance())
		q.Fail = []hypercut.Fail{"edges,supplies", "edges,vertices,supplies"}[random.IntN(2)]
	}
	switch random.IntN(4) {
	case 0:
		q.Without = []string{[]string{"vertex:d", "edge:e0"}[random.IntN(2)]}
	case 1:
		q.Protect = []string{[]string{"vertex:b", "edge:e1"}[random.IntN(2)]}
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return riskTrial{h, q}
}

func downIn(state int, items []hypercut.ItemRisk) (names []string) {
	for i, item := range items {
		if state>>i&1 == 1 {
			names = append(names, item.Name)
		}
	}
	return names
}

// losses asks WhatIf for the loss in every state of some items. Without a demand, it gives 1 for a failure.
func (tr riskTrial) losses(t *testing.T, items []hypercut.ItemRisk) []float64 {
	t.Helper()
	losses := make([]float64, 1<<len(items))
	if tr.q.Demand == "" {
		for state := range losses {
			losses[state] = tr.parted(append(downIn(state, items), tr.q.Without...))
		}
		return losses
	}
	asked := tr.q
	asked.Down, asked.Precision = "", 0
	for state := 1; state < len(losses); state++ {
		asked.Scenarios = append(asked.Scenarios, hypercut.Scenario{Name: fmt.Sprint(state), Items: downIn(state, items)})
	}
	r, err := hypercut.WhatIf(t.Context(), tr.h, asked, hypercut.Options{})
	if err != nil {
		t.Fatal(err)
	}
	losses[0] = r.Baseline.Float64()
	for i, cut := range r.Cuts {
		losses[i+1] = cut.Unserved.Float64()
	}
	return losses
}

// parted follows the edges by the definition, for a question with no demand.
func (tr riskTrial) parted(down []string) float64 {
	h := tr.h
	works := func(e int) bool {
		name := "edge:" + h.Edges().At(e)
		isDown := func(g int32) bool { return slices.Contains(down, "group:"+h.Groups().Names().At(int(g))) }
		withGroup := h.Groups() != nil && !slices.Contains(tr.q.Protect, name) && slices.ContainsFunc(h.Groups().Of(e), isDown)
		return !slices.Contains(down, name) && !withGroup
	}
	joins := func(from, to string) bool {
		reached := map[string]bool{from: !slices.Contains(down, "vertex:"+from)}
		for step := range 4 * h.NumEdges() {
			e, entered := step%h.NumEdges(), false
			for i, v := range h.Pins(e) {
				entered = entered || reached[h.Vertices().At(int(v))] && (!tr.q.Directed || h.Roles(e)[i]&hypergraph.Tail != 0)
			}
			for _, v := range h.Pins(e) {
				name := h.Vertices().At(int(v))
				isHead := !tr.q.Directed || h.Roles(e)[slices.Index(h.Pins(e), v)]&hypergraph.Head != 0
				reached[name] = reached[name] || entered && isHead && works(e) && !slices.Contains(down, "vertex:"+name)
			}
		}
		return reached[to]
	}
	holds := slices.ContainsFunc(tr.q.Sink, func(sink string) bool { return joins("a", sink) })
	if tr.q.Sink == nil {
		holds = !slices.ContainsFunc([]string{"b", "c", "d"}, func(v string) bool {
			return !slices.Contains(tr.q.Without, "vertex:"+v) && (!joins("a", v) || !joins(v, "a"))
		})
	}
	if holds {
		return 0
	}
	return 1
}

func TestRiskEqualsASumOverScenarios(t *testing.T) {
	trials := uint64(120)
	if testing.Short() {
		trials = 10
	}
	for seed := range trials {
		tr := randomRiskTrial(t, rand.New(rand.NewPCG(seed, 1)))
		r := answer(t, hypercut.Risk, tr.h, tr.q)
		losses := tr.losses(t, r.Items)
		failure, mean, saves := 0.0, 0.0, make([]float64, len(r.Items))
		for state, loss := range losses {
			chance := 1.0
			for i, item := range r.Items {
				chance *= []float64{1 - item.Down, item.Down}[state>>i&1]
			}
			failure, mean = failure+chance*math.Ceil(min(loss, 1)), mean+chance*loss
			for i := range saves {
				saves[i] += chance * (loss - losses[state&^(1<<i)])
			}
		}
		holds := func(what string, bounds hypercut.Interval, truth, scale float64) {
			if bounds.Low > truth*(1+1e-10) || bounds.High < truth*(1-1e-10) || bounds.High-bounds.Low > 1e-7*scale {
				t.Fatalf("seed %d: %s is %v, and the truth is %g, for %+v", seed, what, bounds, truth, tr.q)
			}
		}
		holds("the failure", *r.Failure, failure, failure)
		if tr.q.Demand != "" {
			holds("the loss", *r.ExpectedLoss, mean, mean)
		}
		for i, item := range r.Items {
			holds(item.Name, item.Saves, saves[i], mean)
		}
	}
}

// ringOfArcs has an arc each way between neighbours, so it is sampled.
func ringOfArcs(t *testing.T, sites int) *hypergraph.Hypergraph {
	t.Helper()
	b := hypergraph.NewBuilder()
	for v := range sites {
		this, next := []string{fmt.Sprint(v)}, []string{fmt.Sprint((v + 1) % sites)}
		b.AddArc(fmt.Sprint("on", v), this, next)
		b.AddArc(fmt.Sprint("back", v), next, this)
	}
	h, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func TestRiskShardsPoolTheirSamples(t *testing.T) {
	const sites, down, count = 30, 0.02, 3
	h, q := ringOfArcs(t, sites), hypercut.Question{Down: fmt.Sprint(down), Supply: []string{"0"}, Directed: true, Precision: 0.2}
	var shards []*hypercut.Result
	var samples uint64
	for index := 1; index <= count; index++ {
		r, err := hypercut.Risk(t.Context(), h, q, hypercut.Options{Seed: 5, Shard: hypercut.Shard{Index: index, Count: count}})
		if err = errors.Join(err, hypercut.Verify(h, r)); err != nil {
			t.Fatal(err)
		}
		shards, samples = append(shards, r), samples+r.Risk.Samples
	}
	merged, _, err := hypercut.Merge(shards[2], shards[0], shards[1], shards[0])
	if err = errors.Join(err, hypercut.Verify(h, merged)); err != nil {
		t.Fatal(err)
	}
	if loss := merged.ExpectedLoss; merged.Status != hypercut.Estimated || merged.Stopped != "" || merged.Risk.Samples != samples ||
		loss.High > 1.2*loss.Low || *shards[0].ExpectedLoss == *shards[1].ExpectedLoss {
		t.Errorf("%s %s: a loss of %v from %d of %d samples", merged.Status, merged.Stopped, loss, merged.Risk.Samples, samples)
	}
	for v, site := range merged.Vertices {
		if out := (1 - math.Pow(1-down, float64(v))) * (1 - math.Pow(1-down, float64(sites-v))); out < site.Out.Low || out > site.Out.High {
			t.Errorf("site %s is out with %v, and the truth is %g", site.Name, site.Out, out)
		}
	}
	part, coverage, err := hypercut.Merge(shards[1])
	if err != nil || part.Stopped == "" || coverage.Complete() || *part.Failure != *shards[1].Failure {
		t.Errorf("one shard merges to %+v (%v)", part, err)
	}
	shards[1].Risk.Tallies.Items = nil
	if _, _, err := hypercut.Merge(shards...); err == nil {
		t.Error("a shard without its tallies merges")
	}
}

func TestRiskAnswersAfterAStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	h := ringOfArcs(t, 30)
	for _, directed := range []bool{false, true} {
		r, err := hypercut.Risk(ctx, h, hypercut.Question{Down: "0.01", Supply: []string{"0"}, Directed: directed}, hypercut.Options{})
		if err = errors.Join(err, hypercut.Verify(h, r)); err != nil || r.Stopped != hypercut.StopInterrupt || *r.Failure != (hypercut.Interval{High: 1}) {
			t.Errorf("%+v (%v)", r, err)
		}
	}
}

func TestRiskRefusals(t *testing.T) {
	for want, q := range map[string]hypercut.Question{
		"say how likely":       {},
		"write --down 3%":      {Down: "3"},
		"is no chance":         {Down: "NaN"},
		"not both":             {Down: "0.1", Rate: "2", RepairHours: "3"},
		"needs --repair-hours": {Rate: "2"},
		"must be finite":       {Rate: "inf", RepairHours: "3"},
		"name of a cost":       {Rate: "2", RepairHours: "3", Per: "5"},
		"takes no cost":        {Down: "0.1", Budgets: map[string]hypercut.Decimal{"count": {}}},
		"is a share":           {Down: "0.1", Precision: math.NaN()},
		`has no "km"`:          {Rate: "2", RepairHours: "3", Per: "km"},
	} {
		if _, err := hypercut.Risk(t.Context(), ringOfArcs(t, 3), q, hypercut.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %v, want %q", q, err, want)
		}
	}
}
