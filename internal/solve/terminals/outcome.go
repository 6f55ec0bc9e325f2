package terminals

import (
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/objective/dominance"
	"github.com/hypercut/hypercut/internal/objective/goal"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/internal/solve/terminals/band"
)

// bound returns a value that no cut within the limits is below, or nil if there is no such cut.
func (r *run) bound() *big.Int {
	if len(r.corners()) == 0 {
		return r.settled
	}
	low, high, middle := new(big.Int).Set(&r.proved), r.Value(r.Limits), new(big.Int)
	if r.settled != nil {
		high.Set(r.settled)
	}
	for low.Cmp(high) < 0 {
		if r.cleared(r.box(middle.Add(low, high).Rsh(middle, 1))) {
			low.Add(middle, big.NewInt(1))
		} else {
			high.Set(middle)
		}
	}
	return high
}

// box returns the greatest vector within the limits whose value is at most the given one.
func (r *run) box(value *big.Int) band.Vector {
	box := r.limits
	for i, factor := range r.Factors {
		if units := new(big.Int).Div(value, factor); units.IsInt64() {
			box[i] = min(box[i], units.Int64())
		}
	}
	return box
}

func (r *run) report() {
	if r.settings.Progress != nil && time.Since(r.reported) >= 100*time.Millisecond {
		r.reported = time.Now()
		r.settings.Progress(engine.Status{
			Phase: "search", Vertices: r.kernel.N, Edges: r.kernel.M(), Cuts: len(r.adopted) + len(r.found), Bound: r.bound(),
		})
	}
}

func (r *run) outcome() engine.Outcome {
	c := crew.New(context.Background(), r.settings.Threads) // a stopped run still reports its cuts
	incidence, found := r.kernel.Incidence(c), make([]goal.Found, len(r.found))
	c.Each(len(found), func(_, i int) { found[i] = r.describe(incidence, r.found[i]) })
	return engine.Outcome{Found: r.nonDominated(slices.Concat(r.adopted, found)), Bound: r.bound(), Finished: len(r.corners()) == 0}
}

// nonDominated returns the cuts that no other is at or below in the objectives, in lexicographic order.
func (r *run) nonDominated(cuts []goal.Found) []goal.Found {
	slices.SortStableFunc(cuts, func(a, b goal.Found) int { return slices.Compare(a.Point, b.Point) })
	kept := dominance.New(r.objectives)
	return slices.DeleteFunc(cuts, func(cut goal.Found) bool {
		negated := make([]int64, r.objectives)
		for i := range negated {
			negated[i] = -cut.Point[i]
		}
		dominated := kept.Covers(negated)
		if !dominated {
			kept.Insert(negated)
		}
		return dominated
	})
}
