package terminals

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/terminals/twophase"
)

// A run finds the rest of a front that the general engine has begun.
type run struct {
	model
	*region
	tuning
	settings engine.Settings
	crew     crew.Crew
	graph    *twophase.Graph
	limits   twophase.Vector
	// adopted holds the general engine's cuts, and proved its bound.
	adopted []goal.Incumbent
	proved  big.Int
	// supported holds the costs of the flows' cuts, within the limits or not.
	supported []twophase.Vector
	offered   map[twophase.Vector]bool
	found     []twophase.Cut
	// unwantedFrom is the least value that a found cut has made unwanted.
	unwantedFrom *big.Int
	sharded      bool
	throttle     query.Throttle
}

// front finds the non-dominated cuts, or with Removal the steps of the curve. The general engine
// goes first: where a cut hugs a terminal its reductions end the work sooner than a few flows would.
// It has a longer turn whenever a band proves too much, since its search needs no narrow strip.
func front(ctx context.Context, p engine.Problem, s engine.Settings, t tuning) engine.Outcome {
	brief := s
	brief.Brief, brief.Shard, brief.Shards = true, 0, 0
	if isCurve(p) && s.Patience == 0 && min(pinsAt(p.Graph, p.Sources), pinsAt(p.Graph, p.Sinks)) >= wideTerminal {
		brief.Patience = -1
	}
	begun := engine.Solve(ctx, p, brief)
	if begun.Rest == nil {
		return begun
	}
	r := &run{
		model: model{p.Spec, begun.Rest}, tuning: t, settings: s, crew: crew.New(ctx, s.Threads),
		offered: map[twophase.Vector]bool{}, sharded: s.Shards <= 1,
	}
	copy(r.limits[:], p.Limits)
	r.region = newRegion(p.Objectives(), r.limits)
	r.adopt(begun)
	r.graph = r.links(r.crew, r.limits)
	for r.graph != nil {
		failed := r.search()
		if failed == nil {
			break
		}
		turn := brief
		turn.Progress, turn.Patience = func(query.Status) { r.report() }, int(min(r.budget.Work/stepsInWork, math.MaxInt/2)+1)
		if failed.TooLarge {
			turn.Brief, turn.Patience = false, s.Patience
		}
		if failed.TooLarge && !r.sharded { // every shard has come here, so they can split the engine's work
			turn.Shard, turn.Shards = s.Shard, s.Shards
		}
		general := engine.Solve(ctx, p, turn)
		if general.Finished {
			return general
		}
		r.adopt(general)
		r.budget.Work = min(4*r.budget.Work+1, math.MaxInt64/8)
	}
	return r.outcome()
}

// wideTerminal is the number of edges at each terminal from which a curve gets the general engine's reductions, and
// none of its search. Skipping it was quicker on each of five power grids, between all their generators and
// all their loads. The figure is a guess, low enough to take in the smallest of those.
const wideTerminal = 16

// isCurve reports whether p trades what is removed against what stays. A front of two costs does
// so too if no edge has both: a link that can fail is then two edges in series, one for each choice.
func isCurve(p engine.Problem) bool {
	if p.Removal || p.Objectives() != 2 {
		return p.Removal
	}
	for e, first := range p.Graph.Costs[0] {
		if second := p.Graph.Costs[1][e]; min(first, second) > 0 && max(first, second) < graph.Inf {
			return false
		}
	}
	return true
}

func pinsAt(g *graph.Hypergraph, vertices []int32) int32 {
	return graph.NewSet(g.N, vertices).Count(g.Pins)
}

// stepsInWork is how many of a band's steps earn the general engine one of its own, which are about eight times as long.
const stepsInWork = 16

// adopt takes what the general engine has found and proved.
func (r *run) adopt(general engine.Outcome) {
	for _, found := range general.Found {
		var costs twophase.Vector
		copy(costs[:], found.Point)
		r.accept(costs)
	}
	r.adopted = append(r.adopted, general.Found...)
	if general.Bound != nil && general.Bound.Cmp(&r.proved) > 0 {
		r.proved.Set(general.Bound)
	}
}

// search works until no zone is open or the run stops, unless it returns a band that was too much.
func (r *run) search() (failed *task) {
	for failed == nil && len(r.zones()) > 0 && !r.crew.Stopped() {
		r.report()
		if !r.sharded && !slices.ContainsFunc(r.zones(), func(z *zone) bool { return !z.searched }) {
			r.keepShard()
			continue
		}
		tasks := r.plan()
		r.crew.Each(len(tasks), func(_, i int) { r.do(&tasks[i]) })
		for i := range tasks {
			t := &tasks[i]
			r.join(t)
			if t.search && !t.Complete && (failed == nil || t.TooLarge) && !r.crew.Stopped() {
				failed = t
			}
		}
	}
	return failed
}

// keepShard keeps this shard's run of the open zones. Neighbours stay together, since one band closes many.
func (r *run) keepShard() {
	zones := slices.SortedFunc(slices.Values(r.zones()), func(a, b *zone) int { return slices.Compare(a.upper[:], b.upper[:]) })
	shard, shards := r.settings.Shard, r.settings.Shards
	r.keepOnly(zones[len(zones)*shard/shards : len(zones)*(shard+1)/shards])
	r.sharded = true
}

// do runs a task. It changes nothing else, so tasks run side by side.
func (r *run) do(t *task) {
	if t.search {
		t.Outcome = r.graph.Front(r.crew, t.band, r.budget, func(costs twophase.Vector) bool { return r.offered[costs] })
	} else {
		t.Outcome = r.graph.Lightest(r.crew, t.band)
	}
}

func (r *run) join(t *task) {
	for _, cut := range t.Cuts {
		if !t.search && !slices.Contains(r.supported, cut.Costs) {
			r.supported = append(r.supported, cut.Costs)
		}
		r.offered[cut.Costs] = true
		if r.wants(cut.Costs) {
			r.found = append(r.found, cut)
			r.accept(cut.Costs)
		}
	}
	switch {
	case !t.search:
		f := &facet{sum: t.band.Sum, least: t.Least, grain: t.Least}
		for _, cut := range t.Cuts {
			f.grain /= int64(max(len(cut.Payments), 1))
		}
		t.band.Cutoff = t.Least - 1
		r.clear(clearing{Band: t.band})
		r.addFacet(f)
	case t.Complete:
		r.clear(clearing{Band: t.band, searched: true, hard: t.Hard})
	}
}

// accept takes all that a found cut answers for out of the unknown.
func (r *run) accept(costs twophase.Vector) {
	r.exclude(r.Apex(costs[:r.objectives], twophase.Costs))
	if value := r.Relax(r.Value(costs[:])); r.unwantedFrom == nil || value.Cmp(r.unwantedFrom) < 0 {
		r.unwantedFrom = value
	}
}
