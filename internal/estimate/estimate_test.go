package estimate

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/hypercut/hypercut/question"
)

func tally(sum, squares float64) question.RiskTally {
	return question.RiskTally{Scale: 1, Sum: sum, Squares: squares, Within: question.Interval{High: 1}}
}

// The chance of a miss is summed exactly, over the number of losses seen.
func TestIntervalsHoldAnyChance(t *testing.T) {
	for _, samples := range []float64{1, 10, 300} {
		for chance := 0.999; chance > 1e-12; chance *= 0.6 {
			var missed float64
			for seen := 0.0; seen <= samples; seen++ {
				if i := Interval(tally(seen, seen), uint64(samples)); chance < i.Low || chance > i.High {
					missed += distuv.Binomial{N: samples, P: chance}.Prob(seen)
				}
			}
			if missed > miss {
				t.Errorf("with %g samples, a chance of %g is missed %g of the time", samples, chance, missed)
			}
		}
	}
}

// Half of this mean comes from a loss so rare that most runs never see it, and each run stops at its first miss.
func TestIntervalsHoldARareLargeLossWhenEverSamplingStops(t *testing.T) {
	const runs, rare, small = 200, 1e-4, 1e-3
	const mean = rare + 0.1*small
	random, missed := rand.New(rand.NewPCG(1, 2)), 0
	for range runs {
		var sum, squares float64
		for samples := uint64(1); samples <= 5000; samples++ {
			if u := random.Float64(); u < rare {
				sum, squares = sum+1, squares+1
			} else if u > 0.9 {
				sum, squares = sum+small, squares+small*small
			}
			if samples%250 != 0 {
				continue
			}
			if i := Interval(tally(sum, squares), samples); mean < i.Low || mean > i.High {
				missed++
				break
			}
		}
	}
	if missed > runs*miss {
		t.Errorf("%d of %d runs miss", missed, runs)
	}
}

func TestIntervalsAreNoWiderThanTwiceTheNormalOnes(t *testing.T) {
	const samples, seen = 1e8, 1e4
	normal := 2 * 2.576 * math.Sqrt(seen) / samples
	if i := Interval(tally(seen, seen), samples); i.High-i.Low > 2*normal {
		t.Errorf("%v, against a width of %g", i, normal)
	}
	if i := Interval(tally(0, 0), samples); i.Low != 0 || i.High < 5/samples || i.High > 10/samples {
		t.Errorf("no loss in %g samples gives %v", samples, i)
	}
}
