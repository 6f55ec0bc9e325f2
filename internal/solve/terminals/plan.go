package terminals

import (
	"cmp"
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/solve/terminals/band"
)

// tuning holds what tests change to reach every path on tiny inputs. It never changes a front.
type tuning struct {
	// firstSlack is the slack of a corner's first band, in grains.
	firstSlack float64
	// budget limits a band. Its work rises each time that the general engine has had a turn in vain.
	budget band.Budget
}

var tuned = tuning{firstSlack: 0.5, budget: band.Budget{Work: 1 << 29, Bytes: 1 << 30}}

const (
	// tasksInRound does not follow the thread count, which must not change the answer.
	tasksInRound = 4
	// A corner's next band has this much more slack than its last, if that was easy or hard.
	afterEasy = 2.0
	afterHard = 1.3
	// looseness is how much more slack a known facet may need than the best view would.
	looseness = 0.1
	// stretch is how much more slack a band takes on to close more corners.
	stretch = 1.2
	// A corner gets so many flows, and its bands at least this share, and rising, of the slack that would close it.
	// That bounds the tasks for a corner whatever the size of the numbers.
	mostFlows, leastShare = 16, 1.0 / 64
	// cornerWeight is what a corner weighs in the view that is made for it.
	cornerWeight = band.Heaviest / 4
)

// A task is one flow that looks for a facet, or the search of a band beside a facet.
type task struct {
	region band.Region
	search bool
	// expected is the weight of the lightest known cut.
	expected int64
	band.Outcome
}

// aim returns the view in which the lightest known cut comes closest to a corner's weight, and that cut's weight.
// The view is normal to the cuts' convex hull where the line from the origin to the corner meets it.
func (r *run) aim(at band.Vector) (view objective.WeightedSum, lightest int64) {
	const farthest = 1 << 20 // keeps the game's arithmetic sound
	k := len(r.Limits)
	shares := slices.Repeat([]float64{1 / float64(k)}, k)
	if len(r.supported) > 0 {
		rows, cells := make([][]float64, len(r.supported)), make([]float64, k*len(r.supported))
		for j, costs := range r.supported {
			rows[j] = cells[j*k : (j+1)*k]
			for i := range k {
				rows[j][i] = min(float64(costs[i])/(float64(at[i])+0.5), farthest)
			}
		}
		shares, _ = objective.BestShares(rows)
	}
	var multipliers [band.Costs]float64
	for i, share := range shares {
		if share > 0 { // false for what rounding has spoilt
			multipliers[i] = cornerWeight * min(share, 1) / (float64(at[i]) + 0.5)
		}
	}
	view, lightest = band.NewView(multipliers), band.Heaviest
	for _, costs := range r.supported {
		lightest = min(lightest, view.Weigh(costs[:]))
	}
	return view, lightest
}

// depth returns how far past its facet the cuts below c are known, as a share of the facet's weight.
func (c *corner) depth() float64 { return max(c.known-c.hull, 0) / max(c.hull, 1e-9) }

// plan returns the next tasks. The least explored corners go first: a thin band is cheap,
// and the cuts in it lower the corners that would need a thick one.
func (r *run) plan() []task {
	corners := slices.Clone(r.corners())
	slices.SortStableFunc(corners, func(a, b *corner) int {
		return cmp.Or(cmp.Compare(a.depth(), b.depth()), cmp.Compare(a.hull, b.hull))
	})
	var tasks []task
	for _, c := range corners {
		if len(tasks) == tasksInRound {
			break
		}
		t := r.taskFor(c)
		if len(tasks) > 0 && t.search && !tasks[0].search {
			continue // the flows may yet find cuts below it
		}
		if !slices.ContainsFunc(tasks, func(other task) bool { return other.serves(c, t) }) {
			if t.search {
				r.widen(&t.region, c)
				c.bands++
			} else {
				c.flows++
			}
			tasks = append(tasks, t)
		}
	}
	return tasks
}

// serves reports whether a task does most of what another would do for a corner.
func (t *task) serves(c *corner, other task) bool {
	if t.search != other.search {
		return false
	}
	weight, otherWeight := t.region.View.Weigh(c.at[:]), other.region.View.Weigh(c.at[:])
	if !t.search {
		return share(t.expected, weight) >= share(other.expected, otherWeight)*(1-1e-6)
	}
	return c.at.Within(t.region.Box) && share(t.region.Ceiling, weight) > (c.hull+share(other.region.Ceiling, otherWeight))/2
}

// taskFor returns a flow if the known cuts leave room for a better facet than c has, and else its next band.
func (r *run) taskFor(c *corner) task {
	if !c.aimed {
		view, lightest := r.aim(c.at)
		hull := share(lightest, view.Weigh(c.at[:]))
		if c.facet == nil || c.flows < mostFlows && hull-c.hull > looseness*max(1-hull, r.firstSlack*share(c.facet.grain, c.facet.least)) {
			return task{region: band.Region{Box: r.limits, View: view, Ceiling: band.Heaviest}, expected: lightest}
		}
		c.aimed = true
	}
	f, deepening := c.facet, afterEasy
	if c.hard {
		deepening = afterHard
	}
	weight := f.view.Weigh(c.at[:])
	need := weight - f.least
	slack := max(r.firstSlack*float64(f.grain), deepening*(c.known-c.hull)*float64(weight), leastShare*math.Pow(afterHard, float64(c.bands))*float64(need))
	t := task{region: band.Region{Box: c.at, View: f.view, Ceiling: weight}, search: true}
	if slack*stretch < float64(need) {
		t.region.Ceiling = f.least + int64(slack)
	}
	return t
}

// widen lets a band close the corners that are just beyond it, and serve those beside c.
func (r *run) widen(region *band.Region, c *corner) {
	f := c.facet
	slack := max(float64(region.Ceiling-f.least)*stretch, r.firstSlack*float64(f.grain))
	reach, weight := f.least+int64(min(slack, float64(band.Heaviest-f.least))), f.view.Weigh(c.at[:])
	for _, other := range r.corners() {
		w := f.view.Weigh(other.at[:])
		if w <= reach {
			region.Ceiling = max(region.Ceiling, w)
		}
		if w <= max(reach, weight) {
			region.Box = region.Box.Max(other.at)
		}
	}
}
