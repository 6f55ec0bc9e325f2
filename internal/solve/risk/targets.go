package risk

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// Targets are sets of failures that are known to do harm. A share of the samples is aimed at them, as in Karp and
// Luby's estimator of a union, and weighs that much less. The figures have the same mean whatever the
// targets are, so more can be added between rounds; good ones make a rare loss as easy to measure as a common one.
type targets struct {
	sets [][]int32
	// upTo holds the running sum of their chances, and byFirst lists those that start with each item.
	upTo    []float64
	byFirst map[int32][]int
}

const (
	// aimedShare is small because only the other samples can rule out a loss that no target shows.
	aimedShare  = 0.1
	mostTargets = 1 << 14
)

// add takes a sorted set, and its chance.
func (t *targets) add(set []int32, chance float64) {
	same := func(i int) bool { return slices.Equal(t.sets[i], set) }
	if len(set) == 0 || chance == 0 || len(t.sets) == mostTargets || slices.ContainsFunc(t.byFirst[set[0]], same) {
		return
	}
	if t.byFirst == nil {
		t.byFirst = map[int32][]int{}
	}
	t.byFirst[set[0]] = append(t.byFirst[set[0]], len(t.sets))
	t.sets, t.upTo = append(t.sets, set), append(t.upTo, t.total()+chance)
}

func (t *targets) total() float64 {
	if len(t.upTo) == 0 {
		return 0
	}
	return t.upTo[len(t.upTo)-1]
}

// pick draws a target in proportion to its chance.
func (t *targets) pick(random *rand.Rand) []int32 {
	return t.sets[sort.SearchFloat64s(t.upTo, random.Float64()*t.total())]
}

// within counts the targets of which all items are down.
func (t *targets) within(down []int32, isDown *graph.Stamps) (count int) {
	isDown.Clear()
	for _, item := range down {
		isDown.Add(item)
	}
	isUp := func(item int32) bool { return !isDown.Has(item) }
	for _, item := range down {
		for _, i := range t.byFirst[item] {
			if !slices.ContainsFunc(t.sets[i], isUp) {
				count++
			}
		}
	}
	return count
}

// weight is what a sample that holds some targets counts for, beside one that holds none.
// The samples that are not aimed are drawn from states of the given chance.
func (t *targets) weight(held int, drawnFrom float64) float64 {
	if len(t.sets) == 0 {
		return 1 - aimedShare // none is aimed, so there are more of these than the scale allows for
	}
	return 1 / (1 + aimedShare/(1-aimedShare)*float64(held)*(drawnFrom/t.total()))
}

// addStars takes the likeliest sets that break all links into or out of one vertex, if they do harm.
// In a well-joined network those are nearly all the risk.
func (t *targets) addStars(c crew.Crew, g *gauge) {
	var stars []Cut
	d := g.digraphs[0]
	likelier := func(a, b int32) int { return cmp.Compare(g.Down[a], g.Down[b]) }
	for v := range int32(len(g.Vertices)) {
		for _, links := range [][]int32{d.in.Of(v), d.out.Of(v)} {
			var star []int32
			for _, link := range links {
				if items := d.itemsOf.Of(link); len(items) > 0 {
					star = append(star, slices.MaxFunc(items, likelier))
				}
			}
			star = distinct(star)
			if len(stars) == 0 || !slices.Equal(star, stars[len(stars)-1].Items) {
				stars = append(stars, Cut{Items: star, Chance: g.chanceOf(star)})
			}
		}
	}
	slices.SortStableFunc(stars, func(a, b Cut) int { return cmp.Compare(b.Chance, a.Chance) })
	for _, star := range stars {
		if g.work > mostCutWork || len(t.sets) >= mostTargets/2 || c.Stopped() {
			return
		}
		if g.added(star.Items) > 0 {
			t.add(star.Items, star.Chance)
		}
	}
}
