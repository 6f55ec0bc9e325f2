package twophase_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/solve/terminals/twophase"
	"github.com/hypercut/hypercut/internal/testkit/oracle"
)

var seeds = flag.Uint64("seeds", 250, "random graphs")

const nodes = 12

type link struct {
	u, v   int32
	twoWay bool
	ways   []twophase.Way
}

func (k link) crosses(behind uint) bool {
	u, v := behind>>k.u&1, behind>>k.v&1
	return u > v || k.twoWay && u < v
}

// draw returns links that are mostly near each other, so that subtrees come again under one separator.
// Payment i is the first or second way of link i/2.
func draw(random *rand.Rand) (links []link) {
	order, spread := []int32{twophase.Source, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, twophase.Sink}, 2+random.IntN(4)
	tops, directed := [][]int64{{4}, {50}, {1 << 30, 1 << 31}, {1e15}, {3, 1e15}}[random.IntN(5)], random.IntN(3) == 0
	costs := 2 + random.IntN(2)
	for i := range 20 + random.IntN(16) {
		at := random.IntN(nodes)
		k := link{u: order[at], v: order[min(max(at+random.IntN(2*spread)-spread+1, 0), nodes-1)], twoWay: !directed || random.IntN(2) == 0}
		for j := range []int{0, 2, 2, 1}[min(random.IntN(24), 3)] {
			way := twophase.Way{Payment: twophase.Payment(2*i + j)}
			for c := range costs {
				way.Costs[c] = random.Int64N(tops[random.IntN(len(tops))])
			}
			k.ways = append(k.ways, way)
		}
		links = append(links, k)
	}
	return links
}

// enumerate returns the front of all the cuts.
func enumerate(links []link) [][]int64 {
	var points [][]int64
	for others := range uint(1) << (nodes - 2) {
		sums := []twophase.Vector{{}}
		for _, k := range links {
			if !k.crosses(others<<2 | 1) {
				continue
			}
			var longer []twophase.Vector
			for _, way := range k.ways {
				for _, sum := range sums {
					longer = append(longer, sum.Plus(way.Costs))
				}
			}
			sums = longer
		}
		for _, sum := range sums {
			points = append(points, sum[:])
		}
	}
	return oracle.NonDominated(points)
}

// check reports whether a cut's payments add up to its costs, and leave no way from the source to the sink.
func check(links []link, cut twophase.Cut) bool {
	var sum twophase.Vector
	paid, behind := make([]bool, len(links)), uint(1)<<twophase.Source
	for _, payment := range cut.Payments {
		sum, paid[payment/2] = sum.Plus(links[payment/2].ways[payment%2].Costs), true
	}
	for range nodes {
		for i, k := range links {
			if !paid[i] && k.crosses(behind) {
				behind |= 1<<k.u | 1<<k.v
			}
		}
	}
	return sum == cut.Costs && behind>>twophase.Sink&1 == 0
}

func TestFrontHoldsEveryBestCutOfItsBand(t *testing.T) { checkFronts(t) }

func TestFrontHoldsEveryBestCutAtLowThresholds(t *testing.T) {
	t.Cleanup(invariant.LowerThresholds())
	checkFronts(t)
}

func checkFronts(t *testing.T) {
	c, everything := crew.New(t.Context(), 1), twophase.Vector{1 << 61, 1 << 61, 1 << 61}
	for seed := range *seeds {
		random := rand.New(rand.NewPCG(seed, 3))
		links := draw(random)
		b := twophase.NewBuilder(c, nodes, len(links), everything)
		for _, k := range links {
			b.Link(k.u, k.v, k.twoWay, k.ways)
		}
		g, front := b.Graph(), enumerate(links)
		for range 8 {
			r := twophase.Band{Box: everything, Cutoff: 1000}
			r.Sum = twophase.NewSum([twophase.Costs]float64{random.Float64() * 9, random.Float64(), float64(random.IntN(3))})
			if len(front) > 0 {
				pick := func() twophase.Vector { return twophase.Vector(front[random.IntN(len(front))]) }
				r.Cutoff = r.Sum.Weigh(front[random.IntN(len(front))])
				if random.IntN(3) == 0 {
					r.Box = pick().Max(pick())
				}
			}
			outcome, lightest := g.Front(c, r, twophase.Budget{Work: 1 << 40, Bytes: 1 << 30}, func(twophase.Vector) bool { return false }), g.Lightest(c, r)
			for _, cut := range slices.Concat(outcome.Cuts, lightest.Cuts) {
				if !check(links, cut) {
					t.Fatalf("seed %d: %v is no cut", seed, cut)
				}
			}
			for _, point := range front {
				costs := twophase.Vector(point)
				found := slices.ContainsFunc(outcome.Cuts, func(cut twophase.Cut) bool { return cut.Costs == costs })
				if !outcome.Complete || r.Holds(costs) && (!found || r.Sum.Weigh(costs[:]) < lightest.Least) {
					t.Fatalf("seed %d: %v is missing, or weighs less than %d, in %+v", seed, point, lightest.Least, r)
				}
			}
		}
	}
}
