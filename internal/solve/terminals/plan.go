package terminals

import (
	"cmp"
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/solve/terminals/twophase"
)

// tuning holds what tests change to reach every path on tiny inputs. It never changes a front.
type tuning struct {
	// firstSlack is the slack of a zone's first band, in grains.
	firstSlack float64
	// budget limits a band. Its work rises each time that the general engine has had a turn in vain.
	budget twophase.Budget
}

// tuned starts with bands thinner than one edge, and gives one some seconds and a gibibyte.
var tuned = tuning{firstSlack: 0.5, budget: twophase.Budget{Work: 1 << 29, Bytes: 1 << 30}}

// Rules of thumb. They steer the work, and never change a front.
const (
	// tasksInRound does not follow the thread count, which must not change the answer.
	tasksInRound = 4
	// A zone's next band has this much more slack than its last, if that was easy or hard.
	afterEasy = 2.0
	afterHard = 1.3
	// looseness is how much more slack a known facet may need than the best weighted sum would.
	looseness = 0.1
	// stretch is how much more slack a band takes on to close more zones.
	stretch = 1.2
	// A zone gets so many flows, and its bands at least this share, and rising, of the slack that would close it.
	// That bounds the tasks for a zone whatever the size of the numbers.
	mostFlows, leastShare = 16, 1.0 / 64
	// upperWeight is what a local upper bound weighs in the weighted sum that is made for it.
	upperWeight = twophase.Heaviest / 4
)

// A task is one flow that looks for a facet, or the search of a band beside a facet.
type task struct {
	band   twophase.Band
	search bool
	// expected is the weight of the lightest known cut.
	expected int64
	twophase.Outcome
}

// normalAt returns the weighted sum in which the lightest known cut comes closest to a
// local upper bound's weight, and that cut's weight. The weighted sum is normal to the
// cuts' convex hull where the line from the origin to that bound meets it.
func (r *run) normalAt(upper twophase.Vector) (sum objective.WeightedSum, lightest int64) {
	const farthest = 1 << 20 // keeps the game's arithmetic sound
	k := len(r.Limits)
	shares := slices.Repeat([]float64{1 / float64(k)}, k)
	if len(r.supported) > 0 {
		rows, cells := make([][]float64, len(r.supported)), make([]float64, k*len(r.supported))
		for j, costs := range r.supported {
			rows[j] = cells[j*k : (j+1)*k]
			for i := range k {
				rows[j][i] = min(float64(costs[i])/(float64(upper[i])+0.5), farthest)
			}
		}
		shares, _ = objective.BestShares(rows)
	}
	var multipliers [twophase.Costs]float64
	for i, share := range shares {
		if share > 0 { // false for what rounding has spoilt
			multipliers[i] = upperWeight * min(share, 1) / (float64(upper[i]) + 0.5)
		}
	}
	sum, lightest = twophase.NewSum(multipliers), twophase.Heaviest
	for _, costs := range r.supported {
		lightest = min(lightest, sum.Weigh(costs[:]))
	}
	return sum, lightest
}

// depth returns how far past its facet the cuts below z are known, as a share of the facet's weight.
func (z *zone) depth() float64 { return max(z.known-z.hull, 0) / max(z.hull, 1e-9) }

// plan returns the next tasks. The least explored zones go first: a thin band is cheap,
// and the cuts in it lower the zones that would need a thick one.
func (r *run) plan() []task {
	zones := slices.Clone(r.zones())
	slices.SortStableFunc(zones, func(a, b *zone) int {
		return cmp.Or(cmp.Compare(a.depth(), b.depth()), cmp.Compare(a.hull, b.hull))
	})
	var tasks []task
	for _, z := range zones {
		if len(tasks) == tasksInRound {
			break
		}
		t := r.taskFor(z)
		if len(tasks) > 0 && t.search && !tasks[0].search {
			continue // the flows may yet find cuts below it
		}
		if !slices.ContainsFunc(tasks, func(other task) bool { return other.serves(z, t) }) {
			if t.search {
				r.widen(&t.band, z)
				z.bands++
			} else {
				z.flows++
			}
			tasks = append(tasks, t)
		}
	}
	return tasks
}

// serves reports whether a task does most of what another would do for a zone.
func (t *task) serves(z *zone, other task) bool {
	if t.search != other.search {
		return false
	}
	weight, otherWeight := t.band.Sum.Weigh(z.upper[:]), other.band.Sum.Weigh(z.upper[:])
	if !t.search {
		return share(t.expected, weight) >= share(other.expected, otherWeight)*(1-1e-6)
	}
	return z.upper.Within(t.band.Box) && share(t.band.Cutoff, weight) > (z.hull+share(other.band.Cutoff, otherWeight))/2
}

// taskFor returns a flow if the known cuts leave room for a better facet than z has, and else its next band.
func (r *run) taskFor(z *zone) task {
	if !z.hasNormal {
		sum, lightest := r.normalAt(z.upper)
		hull := share(lightest, sum.Weigh(z.upper[:]))
		if z.facet == nil || z.flows < mostFlows && hull-z.hull > looseness*max(1-hull, r.firstSlack*share(z.facet.grain, z.facet.least)) {
			return task{band: twophase.Band{Box: r.limits, Sum: sum, Cutoff: twophase.Heaviest}, expected: lightest}
		}
		z.hasNormal = true
	}
	f, deepening := z.facet, afterEasy
	if z.hard {
		deepening = afterHard
	}
	weight := f.sum.Weigh(z.upper[:])
	need := weight - f.least
	slack := max(r.firstSlack*float64(f.grain), deepening*(z.known-z.hull)*float64(weight), leastShare*math.Pow(afterHard, float64(z.bands))*float64(need))
	t := task{band: twophase.Band{Box: z.upper, Sum: f.sum, Cutoff: weight}, search: true}
	if slack*stretch < float64(need) {
		t.band.Cutoff = f.least + int64(slack)
	}
	return t
}

// widen lets a band close the zones that are just beyond it, and serve those beside z.
func (r *run) widen(band *twophase.Band, z *zone) {
	f := z.facet
	slack := max(float64(band.Cutoff-f.least)*stretch, r.firstSlack*float64(f.grain))
	reach, weight := f.least+int64(min(slack, float64(twophase.Heaviest-f.least))), f.sum.Weigh(z.upper[:])
	for _, other := range r.zones() {
		w := f.sum.Weigh(other.upper[:])
		if w <= reach {
			band.Cutoff = max(band.Cutoff, w)
		}
		if w <= max(reach, weight) {
			band.Box = band.Box.Max(other.upper)
		}
	}
}
