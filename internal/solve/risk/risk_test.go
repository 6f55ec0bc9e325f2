package risk

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/question"
)

var anyChance = []float64{0, 1e-12, 1e-12, 1e-7, 1e-3, 1e-3, 0.05, 0.3, 0.5, 0.9, 1 - 1e-9, 1}

const ampleRoom = 1 << 28

func TestBoundsHoldTheSumOverStatesAndAreNarrow(t *testing.T) {
	eachNetwork(t, 1000, func(random *rand.Rand) {
		n := randomNetwork(random, anyChance, random.IntN(4) == 0)
		if n.CountsLoss && random.IntN(5) == 0 {
			n.Flow = func() Measure { return func(down []int32) int64 { return lossOfItems(n, down) } }
		}
		precision := []float64{1e-4, 1e-9}[random.IntN(2)]
		a, truth := solve(crew.New(t.Context(), 1), n, Settings{Room: ampleRoom, Precision: precision}), sumOverStates(n)
		requireTrue(t, n, &a.Bounds, &truth)
		if !a.Met || a.Samples > 0 || gap(&a.Bounds) > precision {
			t.Fatalf("%s gives a gap of %g for %+v", a.Method, gap(&a.Bounds), *n)
		}
		for item, saves := range a.Saves {
			if saves.High-saves.Low > 2.01*precision*truth.Loss.Low {
				t.Fatalf("item %d saves %v of %v, in %+v", item, saves, truth.Loss.Low, *n)
			}
		}
		requireRealCuts(t, n, a)
	})
}

func requireRealCuts(t *testing.T, n *Network, a *Answer) {
	t.Helper()
	for _, cut := range a.Cuts {
		loss, idle := lossOfItems(n, cut.Items), false
		for i := range cut.Items {
			idle = idle || lossOfItems(n, slices.Concat(cut.Items[:i], cut.Items[i+1:])) == loss
		}
		if loss != a.Baseline+cut.Added || idle || cut.Chance != n.chanceOf(cut.Items) {
			t.Fatalf("%+v loses %d, in %+v", cut, loss, *n)
		}
	}
}

func TestAnyFloorGivesTrueBounds(t *testing.T) {
	c, open, withGates := crew.New(t.Context(), 1), 0, 0
	eachNetwork(t, 1500, func(random *rand.Rand) {
		n := randomNetwork(random, anyChance, false)
		b, truth := n.unknown(), sumOverStates(n)
		e := elimination{Network: n, plan: newPlan(c, newCircuit(n)), crew: c, precision: 1, bounds: &b}
		e.plan.slots = []int{1, 65, 129, 193, 257}[random.IntN(5)] // every length of mask
		p := &pass{plan: e.plan, countsLoss: n.CountsLoss, floor: math.Pow(10, -6*random.Float64()), room: ampleRoom}
		p.forward(c)
		b.Loss = p.total().interval(float64(n.mostLoss()))
		e.readOff(p)
		requireTrue(t, n, &b, &truth)
		if estimate.Gap(b.Loss) > 0.01 {
			open++
		}
		if slices.Contains(failingHubs(n), true) {
			withGates++
		}
	})
	if open == 0 || withGates == 0 {
		t.Errorf("%d floors dropped much, and %d networks had a gate", open, withGates)
	}
}

// A hub that can fail needs no wide table, however many links it has.
func TestFailingHub(t *testing.T) {
	const spokes, down = 1000, 1e-4
	n := &Network{Root: spokes + 1, CountsLoss: true, Down: slices.Repeat([]float64{down}, spokes+1)}
	for v := range int32(spokes) {
		n.Vertices = append(n.Vertices, Vertex{Demand: 1, Item: Safe})
		n.Links = append(n.Links, Link{Pins: []int32{v, spokes}, Items: []int32{v}})
	}
	n.Vertices = append(n.Vertices, Vertex{Item: spokes}, Vertex{Item: Safe})
	n.Links = append(n.Links, Link{Pins: []int32{n.Root, spokes}})
	a := solve(crew.New(t.Context(), 1), n, Settings{Room: ampleRoom})
	want := spokes * (2*down - down*down)
	if a.Method != question.RiskElimination || !a.Met || a.Loss.Low > want*(1+1e-12) || a.Loss.High < want*(1-1e-12) {
		t.Errorf("%s gives a loss of %v, want %v", a.Method, a.Loss, want)
	}
}

func TestThreadsChangeNoDigit(t *testing.T) {
	for _, directed := range []bool{false, true} { // without roles, that only forces sampling
		n := torus(4, 6, 0.03)
		n.Directed = directed
		settings := Settings{Room: ampleRoom, Samples: 5000, Precision: 0.01}
		one, many := solve(crew.New(t.Context(), 1), n, settings), solve(crew.New(t.Context(), 5), n, settings)
		if !reflect.DeepEqual(one, many) || directed != (one.Samples > 0) {
			t.Errorf("one thread gives %v by %s, and five %v", one.Loss, one.Method, many.Loss)
		}
	}
}

// A fuse is a context that ends after it has been asked so many times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestLimitsGiveTrueBounds(t *testing.T) {
	wider := 0
	eachNetwork(t, 1000, func(random *rand.Rand) {
		n := randomNetwork(random, anyChance, random.IntN(4) == 0)
		ctx := &fuse{Context: t.Context()}
		ctx.left.Store(int64(math.Pow(3000, random.Float64())))
		a, truth := solve(crew.New(ctx, 1+random.IntN(2)), n, Settings{Room: int64(4e3 * math.Pow(30, random.Float64()))}), sumOverStates(n)
		requireTrue(t, n, &a.Bounds, &truth)
		requireRealCuts(t, n, a)
		if a.Met && gap(&a.Bounds) > a.Precision {
			t.Fatalf("a gap of %g is said to meet the precision, in %+v", gap(&a.Bounds), *n)
		}
		if !a.Met {
			wider++
		}
	})
	if wider == 0 {
		t.Error("no limit was reached")
	}
}

// Each interval may miss once in a hundred. Sampling is forced, after at most the first few strata.
func TestIntervalsHoldAsOftenAsTheyClaim(t *testing.T) {
	for name, chances := range map[string][]float64{"common": {0.05, 0.2, 0.5, 1}, "rare": {1e-12, 1e-6, 1e-4, 0.01, 0.3}} {
		var missed, figures, mainMissed, runs, narrow int
		eachNetwork(t, 200, func(random *rand.Rand) {
			n := randomNetwork(random, chances, random.IntN(2) == 0)
			b, truth := n.unknown(), sumOverStates(n)
			s := newSurvey(crew.New(t.Context(), 1), newModel(n), &b)
			s.enumerate([]float64{math.Inf(1), 1e6, 1}[random.IntN(3)])
			if s.space.from(s.failures) == 0 {
				return
			}
			b, _ = s.sample(0.2, Settings{Samples: 3000, Seed: random.Uint64()})
			count, all, _ := misses(&b, &truth)
			missed, figures, runs = missed+count, figures+all, runs+1
			count, _, _ = misses(&Bounds{Failure: b.Failure, Loss: b.Loss}, &Bounds{Failure: truth.Failure, Loss: truth.Loss})
			mainMissed += count
			if gap(&b) > 0 && gap(&b) < 0.5 {
				narrow++
			}
		})
		if missed*100 > figures || mainMissed*100 > 2*runs || narrow*10 < runs {
			t.Errorf("%s losses: %d of %d intervals miss, %d of them main ones; %d of %d runs are narrow", name, missed, figures, mainMissed, narrow, runs)
		}
	}
}

// Plain sampling would see this loss once in ten thousand states with a failure.
func TestAimedSamplesMeasureARareLoss(t *testing.T) {
	n := torus(6, 6, 0.02)
	n.CountsLoss = false
	c := crew.New(t.Context(), 1)
	truth := solve(c, n, Settings{Room: ampleRoom, Precision: 1e-3}).Failure
	n.Directed = true
	a := solve(c, n, Settings{Samples: 20000})
	if a.Failure.Low > truth.High || a.Failure.Low < 0.8*truth.Low || a.Failure.High < truth.Low {
		t.Errorf("sampling gives %v, and elimination %v", a.Failure, truth)
	}
}

func TestDrawsFollowTheirChances(t *testing.T) {
	const draws, atLeast = 40000, 2
	n := &Network{Down: []float64{1e-9, 3e-9, 0, 1, 0.5, 2e-9}}
	s, random, seen := newSpace(n), rand.New(rand.NewPCG(1, 2)), make([]float64, len(n.Down))
	if chance := s.from(atLeast); math.Abs(chance/3e-9-1) > 1e-6 {
		t.Errorf("the chance of two failures is %g", chance)
	}
	for range draws {
		for _, item := range s.draw(random, atLeast, nil) {
			seen[item] += 1.0 / draws
		}
	}
	for item, want := range []float64{1.0 / 6, 0.5, 0, 1, 1, 1.0 / 3} {
		if math.Abs(seen[item]-want) > 0.01 {
			t.Errorf("item %d is down in %g of the draws, want %g", item, seen[item], want)
		}
	}
}

// The search may miss a cut in a large network, but in a small one it should find the first.
func TestLikeliestCutIsFound(t *testing.T) {
	eachNetwork(t, 600, func(random *rand.Rand) {
		n := randomNetwork(random, []float64{1e-4, 3e-4, 0.001, 0.007}, false)
		a := solve(crew.New(t.Context(), 1), n, Settings{Room: ampleRoom, Precision: 1e-9})
		losses, best := make([]int64, 1<<len(n.Down)), 0.0
		for state := range uint64(len(losses)) {
			losses[state], _ = lossOf(n, state)
			chance, minimal := 1.0, true
			for item, down := range n.Down {
				if state>>item&1 == 1 {
					chance, minimal = chance*down, minimal && losses[state&^(1<<item)] == a.Baseline
				}
			}
			if minimal {
				best = max(best, chance*float64(losses[state]-a.Baseline))
			}
		}
		if best > 0 && (len(a.Cuts) == 0 || a.Cuts[0].expected() < best*(1-1e-12)) {
			t.Fatalf("the cuts are %+v, and one has %g, in %+v", a.Cuts, best, *n)
		}
	})
}

func TestLessRoomGivesWiderBounds(t *testing.T) {
	n, c := torus(4, 12, 0.001), crew.New(t.Context(), 1)
	ample := solve(c, n, Settings{Room: ampleRoom, Precision: 1e-7})
	tight := solve(c, n, Settings{Room: 1 << 19, Precision: 1e-7, Work: 1 << 12})
	if !ample.Met || tight.Met || tight.Samples > 0 || tight.Loss.Low == 0 || tight.Loss.Low > ample.Loss.High || tight.Loss.High < ample.Loss.Low {
		t.Errorf("with little room, %s gives %v, and with enough %v", tight.Method, tight.Loss, ample.Loss)
	}
}
