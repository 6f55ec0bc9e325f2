package risk

import (
	"context"
	"slices"
	"time"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/memory"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/service"
	"github.com/hypercut/hypercut/question"
)

// usualWork is some 10 to 30 seconds of sampling on one core.
const usualWork = 1 << 29

// Solve fills in the result of a query.
func Solve(ctx context.Context, q *query.Query, r *question.Result) error {
	exposed := q.Exposed()
	down, err := chancesOf(q, exposed)
	if err != nil {
		return err
	}
	n := networkOf(q, down)
	if q.Service != nil && !q.Service.Unlimited() {
		intact, err := service.New(ctx, q)
		if err != nil {
			r.Status, r.Stopped = question.Unknown, query.StopReason(ctx)
			return nil //nolint:nilerr // a stop is no error
		}
		n.Flow = func() Measure { return intact.Clone().Unserved }
	}
	a := solve(crew.New(ctx, q.Options.Threads), n, settingsOf(ctx, q, n))
	r.Status = question.Bounded
	if a.Samples > 0 {
		r.Status = question.Estimated
	}
	switch {
	case a.Met:
	case ctx.Err() != nil:
		r.Stopped = query.StopReason(ctx)
	case a.Samples > 0:
		r.Stopped = question.StopTrials
	default:
		r.Stopped = question.StopMemory
	}
	describe(q, n, exposed, a, r)
	return nil
}

// settingsOf limits a run that has no time limit, since a hard network would otherwise never get its answer.
func settingsOf(ctx context.Context, q *query.Query, n *Network) Settings {
	// Beside its tables, elimination holds the product that each thread is making, and the garbage of the last pass.
	s := Settings{Precision: q.Precision, Room: memory.Spare() / 3, Samples: q.Options.Trials, Seed: q.Options.Seed, Shard: q.Options.Shard}
	if _, timed := ctx.Deadline(); !timed {
		s.Room = min(s.Room, n.usualRoom())
		if s.Samples == 0 {
			s.Work = usualWork
		}
	}
	if report := q.Options.Progress; report != nil {
		started := time.Now()
		s.Enter = func(phase string) { report(question.Progress{Phase: phase, Elapsed: time.Since(started)}) }
	}
	return s
}

// networkOf adds a root to the vertices, with a link to each supply or source. The only demand of a question with
// sinks is that of one more vertex, behind them. With no terminals at all, every vertex must be joined to the first.
func networkOf(q *query.Query, down []float64) *Network {
	h := q.H
	n := &Network{Down: down, Root: int32(h.NumVertices()), Directed: q.Directed, CountsLoss: q.Service != nil}
	n.Vertices = slices.Repeat([]Vertex{{Item: Safe}}, h.NumVertices()+1)
	items := graph.Identity(q.Items())
	for v := 0; q.VerticesFail() && v < h.NumVertices(); v++ {
		n.Vertices[v].Item = items[q.Links+v]
	}
	n.Links = make([]Link, h.NumEdges())
	for e := range n.Links {
		link := &n.Links[e]
		link.Pins = h.Pins(e)
		if q.Directed {
			link.Roles = h.Roles(e)
		}
		if groups := h.Groups(); groups != nil {
			link.Items = groups.Of(e)
		} else {
			link.Items = items[e : e+1]
		}
	}
	switch {
	case q.Service != nil:
		for v, demand := range q.Service.Demands {
			n.Vertices[v].Demand = demand
		}
		for i, unit := range q.Service.Units {
			n.Links = append(n.Links, Link{Pins: []int32{n.Root, unit.Vertex}})
			if q.SuppliesFail() {
				n.Links[len(n.Links)-1].Items = []int32{int32(len(items) - len(q.Service.Units) + i)}
			}
		}
	case q.Sources != nil:
		behind := int32(len(n.Vertices))
		n.Vertices = append(n.Vertices, Vertex{Demand: 1, Item: Safe})
		for _, source := range q.Sources {
			n.Links = append(n.Links, Link{Pins: []int32{n.Root, source}})
		}
		for _, sink := range q.Sinks {
			n.Links = append(n.Links, Link{Pins: []int32{sink, behind}})
		}
	default:
		for v := range h.NumVertices() {
			n.Vertices[v].Demand = 1
		}
		n.Links, n.BothWays = append(n.Links, Link{Pins: []int32{n.Root, 0}}), q.Directed
	}
	return n
}

// describe gives the answer its names, and the demand's own unit.
func describe(q *query.Query, n *Network, exposed []int32, a *Answer, r *question.Result) {
	r.Risk = &question.RiskDetails{Method: a.Method, Precision: a.Precision, Samples: a.Samples, Seed: q.Options.Seed, Likeliest: []question.RiskCut{}}
	r.Risk.Assumptions = []string{"Failures are independent, but for the edges of a group, which fail together."}
	r.Failure = &a.Failure
	unit := 1.0
	if s := q.Service; s != nil {
		unit = s.Amount(1).Float64()
		r.ExpectedLoss, r.Baseline, r.TotalDemand = new(estimate.Times(a.Loss, unit)), new(s.Amount(a.Baseline)), new(s.Amount(s.Total))
		r.Risk.Assumptions = append(r.Risk.Assumptions, "This is a transport model: physical flow can only serve less, so the loss is at least this.")
	}
	for v := 0; a.Out != nil && v < q.H.NumVertices(); v++ {
		r.Vertices = append(r.Vertices, question.VertexRisk{Name: q.H.Vertices().At(v), Out: a.Out[v], Demand: q.Service.Amount(n.Vertices[v].Demand)})
	}
	r.Items = make([]question.ItemRisk, len(exposed))
	for i, item := range exposed {
		r.Items[i] = question.ItemRisk{Name: q.ItemName(item), Saves: estimate.Times(a.Saves[item], unit), Down: n.Down[item]}
	}
	for _, cut := range a.Cuts {
		named := question.RiskCut{Fails: q.ItemNames(cut.Items), Chance: cut.Chance}
		if q.Service != nil {
			named.Unserved = new(q.Service.Amount(a.Baseline + cut.Added))
		}
		r.Risk.Likeliest = append(r.Risk.Likeliest, named)
	}
	if q.Sharded() && a.Samples > 0 {
		t := &question.RiskTallies{Failure: a.Tallies.Failure, ExpectedLoss: inUnit(a.Tallies.Loss, unit), Vertices: []question.RiskTally{}, Items: []question.RiskTally{}}
		t.Vertices = append(t.Vertices, a.Tallies.Out[:len(r.Vertices)]...)
		for _, item := range exposed {
			t.Items = append(t.Items, inUnit(a.Tallies.Saves[item], unit))
		}
		r.Risk.Tallies = t
	}
	if q.Sharded() && a.Samples == 0 && a.Met {
		q.Notify("only sampling is shared among shards, and this question needs none: each shard has the whole answer")
	}
	estimate.Finish(r)
}

func inUnit(t question.RiskTally, unit float64) question.RiskTally {
	t.Known, t.Scale, t.Within = t.Known*unit, t.Scale*unit, estimate.Times(t.Within, unit)
	return t
}
