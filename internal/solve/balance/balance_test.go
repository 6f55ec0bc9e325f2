package balance

import (
	"context"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/objective/dominance"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/question"
)

func (tr trial) settings() Settings {
	return Settings{Threads: 1, tuning: tuning{quantum: 1 << tr.random.IntN(14), eager: tr.random.IntN(2) == 0, blind: tr.random.IntN(3) > 0}}
}

// value is the largest objective: the trials scale no cost.
func (tr trial) value(p point) int64 {
	return slices.Max(append([]int64{0}, p.costs[:tr.Objectives]...))
}

// matches reports whether a cut that was found does as well as another, within a factor of 1 + halves / 2.
func (tr trial) matches(found, other point, halves int64) bool {
	near := func(a, b int64) bool {
		return new(big.Int).Lsh(big.NewInt(a), 1).Cmp(new(big.Int).Mul(big.NewInt(b), big.NewInt(2+halves))) <= 0
	}
	switch aim := AimOf(tr.Query); {
	case aim == First:
		return true
	case aim == Impact:
		return dominance.AtLeast(other.costs, found.costs[:tr.Objectives]) && near(other.cutOff, found.cutOff)
	case aim == Cheapest && halves == 0:
		return slices.Compare(found.costs, other.costs) <= 0
	case aim != Front:
		return near(tr.value(found), tr.value(other))
	}
	return slices.EqualFunc(found.costs[:tr.Objectives], other.costs[:tr.Objectives], near) && (!tr.Curve || found.costs[1] <= other.costs[1])
}

// checkReal recomputes each cut from the input.
func (tr trial) checkReal(t *testing.T, o Outcome) {
	for i, f := range o.Found {
		cut := tr.Describe(f.Failure)
		for k, c := range tr.Columns {
			got := cut.Costs[c.Name()]
			if cut.Left != nil {
				got = *[]*question.Decimal{cut.Left, cut.Spent}[k]
			}
			if got != c.Amount(f.costs[k]) || f.costs[k] > c.Limit {
				t.Errorf("cut %+v has costs %v", cut, f.costs)
			}
		}
		if *cut.CutOff != tr.WeightOf(f.cutOff) || f.cutOff < max(tr.LeastCutOff, 1) || f.cutOff > tr.MostCutOff {
			t.Errorf("cut %+v cuts off %d", cut, f.cutOff)
		}
		if !slices.ContainsFunc(tr.front, func(p point) bool { return p.cutOff >= f.cutOff && dominance.AtLeast(f.costs, p.costs) }) {
			t.Errorf("no cut is as good as %v", f.point)
		}
		if slices.ContainsFunc(slices.Concat(o.Found[:i], o.Found[i+1:]), func(other Found) bool { return tr.matches(other.point, f.point, 0) }) {
			t.Errorf("%v is needless", f.point)
		}
	}
}

// checkComplete sees that each cut is matched, or lies beyond what some outcome claims, and that some bound is true.
func (tr trial) checkComplete(t *testing.T, halves int64, outcomes ...Outcome) {
	for _, p := range tr.front {
		value := big.NewInt(tr.value(p))
		if !slices.ContainsFunc(outcomes, func(o Outcome) bool {
			return o.CompleteBelow != nil && o.CompleteBelow.Cmp(value) <= 0 ||
				slices.ContainsFunc(o.Found, func(f Found) bool { return tr.matches(f.point, p, halves) })
		}) {
			t.Errorf("%v is missed by %+v", p, outcomes)
		}
		if !slices.ContainsFunc(outcomes, func(o Outcome) bool { return o.Bound != nil && o.Bound.Cmp(value) <= 0 }) {
			t.Errorf("%v is below the bounds of %+v", p, outcomes)
		}
	}
	prove(t, tr.Query, outcomes...)
}

func prove(t *testing.T, q *query.Query, outcomes ...Outcome) {
	var c certify.Claim
	lower := func(least **question.Decimal, units *big.Int) {
		if units != nil && (*least == nil || q.Value(units).Cmp(**least) < 0) {
			*least = q.Value(units)
		}
	}
	for _, o := range outcomes {
		for _, f := range o.Found {
			c.Cuts = append(c.Cuts, q.Describe(f.Failure))
		}
		lower(&c.Bound, o.Bound)
		lower(&c.CompleteBelow, o.CompleteBelow)
	}
	c.Stopped = c.CompleteBelow != nil
	c.Prove(t, q)
}

// A fuse ends after it has been looked at some number of times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func newFuse(ctx context.Context, looks int64) *fuse {
	f := &fuse{Context: ctx}
	f.left.Store(looks)
	return f
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// finish solves under a cap on steps, which work that grows with the size of the numbers would pass.
func (tr trial) finish(t *testing.T, s Settings) Outcome {
	o := Solve(newFuse(t.Context(), 1<<24), tr.Query, AimOf(tr.Query), s)
	if o.CompleteBelow != nil {
		t.Error("the run took too many steps")
	}
	tr.checkReal(t, o)
	return o
}

func TestAgreesWithEnumeration(t *testing.T) {
	eachTrial(t, 1, func(t *testing.T, tr trial) { tr.checkComplete(t, 0, tr.finish(t, tr.settings())) })
}

func TestEpsilonKeepsItsFactor(t *testing.T) {
	eachTrial(t, 4, func(t *testing.T, tr trial) {
		halves := 1 + tr.random.Int64N(3)
		tr.Epsilon = hypergraph.FromUnits(5*halves, 1)
		tr.checkComplete(t, halves, tr.finish(t, tr.settings()))
	})
}

func TestStoppedRunClaimsOnlyWhatIsTrue(t *testing.T) {
	eachTrial(t, 4, func(t *testing.T, tr trial) {
		for range 4 {
			o := Solve(newFuse(t.Context(), tr.random.Int64N(2<<tr.random.IntN(10))), tr.Query, AimOf(tr.Query), tr.settings())
			tr.checkReal(t, o)
			tr.checkComplete(t, 0, o)
		}
	})
}

func TestShardsCoverTheWhole(t *testing.T) {
	eachTrial(t, 4, func(t *testing.T, tr trial) {
		s := tr.settings()
		s.Shards, s.patience = 2+tr.random.IntN(4), 1<<tr.random.IntN(14)
		var outcomes []Outcome
		for s.Shard = range s.Shards {
			outcomes = append(outcomes, tr.finish(t, s))
		}
		tr.checkComplete(t, 0, outcomes...)
	})
}

func TestThreadsChangeNothing(t *testing.T) {
	eachTrial(t, 6, func(t *testing.T, tr trial) {
		s := tr.settings()
		one := tr.finish(t, s)
		s.Threads = 3
		if three := tr.finish(t, s); !reflect.DeepEqual(one, three) {
			t.Errorf("one thread gives %+v, and three %+v", one, three)
		}
		prove(t, tr.Query, one)
	})
}

// Splits, hubs and sweeps have little to work on in a network that can be enumerated, so here the bare search is the judge.
func TestShortcutsKeepTheFront(t *testing.T) {
	compared, drawn := 0, 0
	for i, k := range kinds() {
		k.sparse = true
		for seed := 0; seed < *seeds/2 && k.command == question.CommandImpact; seed++ {
			q := k.draw(t, rand.New(rand.NewPCG(uint64(seed), uint64(i))))
			front := func(eager bool) (points []point, finished bool) { // some are subset sums, which take too long
				o := Solve(newFuse(t.Context(), 1<<13), q, Impact, Settings{Threads: 1, tuning: tuning{eager: eager, blind: true}})
				for _, f := range o.Found {
					points = append(points, f.point)
				}
				if eager && o.CompleteBelow == nil {
					prove(t, q, o)
				}
				return points, o.CompleteBelow == nil
			}
			bare, finished := front(false)
			short, alsoFinished := front(true)
			if drawn++; !finished || !alsoFinished {
				continue
			}
			if compared++; !reflect.DeepEqual(bare, short) {
				t.Fatalf("%v, seed %d: the bare search gives %v, and the shortcuts %v", k, seed, bare, short)
			}
		}
	}
	if compared < drawn/2 {
		t.Errorf("only %d of %d runs finished", compared, drawn)
	}
}
