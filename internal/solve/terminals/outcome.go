package terminals

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/internal/solve/terminals/twophase"
)

// bound returns a value that no cut within the limits is below, or nil if there is no such cut.
func (r *run) bound() *big.Int {
	if len(r.zones()) == 0 {
		return r.unwantedFrom
	}
	return objective.LeastValue(&r.proved, cmp.Or(r.unwantedFrom, r.Value(r.Limits)), func(value *big.Int) bool {
		return !r.cleared(twophase.Vector(r.LimitsAt(r.limits[:], value)))
	})
}

func (r *run) report() {
	if r.settings.Progress != nil && r.throttle.Due("search") {
		r.settings.Progress(query.Status{
			Phase: "search", Vertices: r.kernel.N, Edges: r.kernel.M(), Cuts: len(r.adopted) + len(r.found), Bound: r.bound(),
		})
	}
}

func (r *run) outcome() engine.Outcome {
	c := crew.New(context.Background(), r.settings.Threads) // a stopped run still reports its cuts
	incidence, found := r.kernel.Incidence(c), make([]goal.Incumbent, len(r.found))
	c.Each(len(found), func(_, i int) { found[i] = r.describe(incidence, r.found[i]) })
	front := objective.NonDominated(slices.Concat(r.adopted, found), func(cut goal.Incumbent) []int64 { return cut.Point[:r.objectives] })
	return engine.Outcome{Found: front, Bound: r.bound(), Finished: len(r.zones()) == 0}
}
