package terminals

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/terminals/band"
)

// A run finds the rest of a front that the general engine has begun.
type run struct {
	model
	*frontier
	tuning
	settings engine.Settings
	crew     crew.Crew
	graph    *band.Graph
	limits   band.Vector
	// adopted holds the general engine's cuts, and proved its bound.
	adopted []goal.Found
	proved  big.Int
	// supported holds the costs of the flows' cuts, within the limits or not.
	supported []band.Vector
	offered   map[band.Vector]bool
	found     []band.Cut
	// settled is the least value that a found cut has made unwanted.
	settled  *big.Int
	dealt    bool
	throttle query.Throttle
}

// front finds the non-dominated cuts, or with Removal the steps of the curve. The general engine
// goes first: where a cut hugs a terminal its reductions end the work sooner than a few flows would.
// It has a longer turn whenever a band proves too much, since its search needs no narrow strip.
func front(ctx context.Context, p engine.Problem, s engine.Settings, t tuning) engine.Outcome {
	brief := s
	brief.Brief, brief.Shard, brief.Shards = true, 0, 0
	begun := engine.Solve(ctx, p, brief)
	if begun.Rest == nil {
		return begun
	}
	r := &run{
		model: model{p.Spec, begun.Rest}, tuning: t, settings: s, crew: crew.New(ctx, s.Threads),
		offered: map[band.Vector]bool{}, dealt: s.Shards <= 1,
	}
	copy(r.limits[:], p.Limits)
	r.frontier = newFrontier(p.Objectives(), r.limits)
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
		if failed.TooLarge && !r.dealt { // every shard has come here, so they can split the engine's work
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

// stepsInWork is how many of a band's steps earn the general engine one of its own, which are about eight times as long.
const stepsInWork = 16

// adopt takes what the general engine has found and proved.
func (r *run) adopt(general engine.Outcome) {
	for _, found := range general.Found {
		var costs band.Vector
		copy(costs[:], found.Point)
		r.settle(costs)
	}
	r.adopted = append(r.adopted, general.Found...)
	if general.Bound != nil && general.Bound.Cmp(&r.proved) > 0 {
		r.proved.Set(general.Bound)
	}
}

// search works until no corner is open or the run stops, unless it returns a band that was too much.
func (r *run) search() (failed *task) {
	for failed == nil && len(r.corners()) > 0 && !r.crew.Stopped() {
		r.report()
		if !r.dealt && !slices.ContainsFunc(r.corners(), func(c *corner) bool { return !c.searched }) {
			r.deal()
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

// deal keeps this shard's run of the open corners. Neighbours stay together, since one band closes many.
func (r *run) deal() {
	corners := slices.SortedFunc(slices.Values(r.corners()), func(a, b *corner) int { return slices.Compare(a.at[:], b.at[:]) })
	shard, shards := r.settings.Shard, r.settings.Shards
	r.keepOnly(corners[len(corners)*shard/shards : len(corners)*(shard+1)/shards])
	r.dealt = true
}

// do runs a task. It changes nothing else, so tasks run side by side.
func (r *run) do(t *task) {
	if t.search {
		t.Outcome = r.graph.Front(r.crew, t.region, r.budget, func(costs band.Vector) bool { return r.offered[costs] })
	} else {
		t.Outcome = r.graph.Lightest(r.crew, t.region)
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
			r.settle(cut.Costs)
		}
	}
	switch {
	case !t.search:
		f := &facet{view: t.region.View, least: t.Least, grain: t.Least}
		for _, cut := range t.Cuts {
			f.grain /= int64(max(len(cut.Payments), 1))
		}
		t.region.Ceiling = t.Least - 1
		r.clear(clearing{Region: t.region})
		r.addFacet(f)
	case t.Complete:
		r.clear(clearing{Region: t.region, searched: true, hard: t.Hard})
	}
}

// settle takes all that a found cut answers for out of the unknown.
func (r *run) settle(costs band.Vector) {
	r.carve(r.Apex(costs[:r.objectives], band.Costs))
	if value := r.Relax(r.Value(costs[:])); r.settled == nil || value.Cmp(r.settled) < 0 {
		r.settled = value
	}
}
