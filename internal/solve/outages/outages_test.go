package outages_test

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

func eachSmall(t *testing.T, seeds uint64, test func(t *testing.T, s *small)) {
	t.Helper()
	for seed := range trial.Seeds(seeds) {
		s := drawSmall(seed)
		restore := func() {}
		if seed%2 == 1 {
			restore = invariant.LowerThresholds()
		}
		test(t, s)
		restore()
		if t.Failed() {
			t.Fatalf("seed %d: %+v", seed, s.question)
		}
	}
}

type call func(context.Context, *hypergraph.Hypergraph, question.Question, question.Options) (*question.Result, error)

// answer also verifies the result, and holds each of its cuts to enumeration.
func (s *small) answer(ctx context.Context, t *testing.T, solve call, opt question.Options) *question.Result {
	t.Helper()
	r, err := solve(ctx, s.h, s.question, opt)
	if err == nil {
		err = hypercut.Verify(s.h, r)
	}
	if err != nil {
		t.Fatalf("%v\n%+v\n%+v", err, s.question, r)
	}
	for _, cut := range r.Cuts {
		if cut.Unserved != nil && *cut.Unserved != s.amount(s.unserved(s.itemsOf(cut))) {
			t.Errorf("%q leave %s unserved, not %s", cut.Fails, s.amount(s.unserved(s.itemsOf(cut))), cut.Unserved)
		}
	}
	if r.Baseline != nil && s.question.Demand != "" && *r.Baseline != s.amount(s.unserved(0)) {
		t.Errorf("the baseline is %s, want %s", r.Baseline, s.amount(s.unserved(0)))
	}
	return r
}

// proved also sees that the proof does not hold for the result less one of its cuts.
func (s *small) proved(t *testing.T, solve call) *question.Result {
	t.Helper()
	var proof bytes.Buffer
	r := s.answer(t.Context(), t, solve, question.Options{Proof: &proof, Threads: 1 + s.random.IntN(3)})
	if err := hypercut.VerifyProof(s.h, r, bytes.NewReader(proof.Bytes())); err != nil {
		t.Errorf("%v\n%s", err, &proof)
	}
	if len(r.Cuts) < 2 || r.More || s.question.Within != nil {
		return r
	}
	forged, dropped := *r, s.random.IntN(len(r.Cuts))
	forged.Cuts = slices.Delete(slices.Clone(r.Cuts), dropped, dropped+1)
	if r.Count != nil {
		forged.Count = new(hypergraph.Int(uint64(len(forged.Cuts))))
	}
	if !s.question.Distinct && hypercut.VerifyProof(s.h, &forged, &proof) == nil {
		t.Errorf("the proof holds without %q", r.Cuts[dropped].Fails)
	}
	return r
}

func (s *small) merged(t *testing.T, solve call, withProofs bool) *question.Result {
	t.Helper()
	var shards []*question.Result
	var proofs []io.Reader
	for i, count := 1, 2+s.random.IntN(3); i <= count; i++ {
		opt := question.Options{Shard: question.Shard{Index: i, Count: count}}
		if withProofs {
			proof := &bytes.Buffer{}
			opt.Proof, proofs = proof, append(proofs, proof)
		}
		shards = append(shards, s.answer(t.Context(), t, solve, opt))
	}
	r, _, err := hypercut.Merge(shards...)
	if err == nil && withProofs {
		err = hypercut.VerifyProof(s.h, r, proofs...)
	} else if err == nil {
		err = hypercut.Verify(s.h, r)
	}
	if err != nil {
		t.Fatalf("merged: %v\n%+v", err, s.question)
	}
	return r
}

func (s *small) fuse(t *testing.T) context.Context {
	return trial.NewFuse(t.Context(), s.random.Int64N(60))
}

func (s *small) pointsOf(r *question.Result) (points []string) {
	for _, cut := range r.Cuts {
		var costs []question.Decimal
		for _, name := range r.Question.Costs {
			costs = append(costs, cut.Costs[name])
		}
		points = append(points, fmt.Sprint(costs, cut.Unserved))
	}
	slices.Sort(points)
	return points
}

func (s *small) front() (points []string) {
	sets := s.harmfulSets()
	for _, set := range sets {
		beaten := slices.ContainsFunc(sets, func(other smallSet) bool {
			asCheap := slices.EqualFunc(other.costs, set.costs, func(a, b question.Decimal) bool { return a.Cmp(b) <= 0 })
			return asCheap && other.unserved >= set.unserved && (other.unserved > set.unserved || !slices.Equal(other.costs, set.costs))
		})
		if !beaten {
			points = append(points, fmt.Sprint(set.costs, s.amount(set.unserved)))
		}
	}
	slices.Sort(points)
	return slices.Compact(points)
}

func isProved(r *question.Result) bool {
	return r.Status == question.Optimal || r.Status == question.Infeasible
}

func TestImpactAgreesWithEnumeration(t *testing.T) {
	steps := 0
	eachSmall(t, 400, func(t *testing.T, s *small) {
		want := s.front()
		steps += len(want)
		for _, r := range []*question.Result{s.proved(t, hypercut.Impact), s.answer(t.Context(), t, hypercut.Impact, question.Options{}), s.merged(t, hypercut.Impact, true)} {
			if got := s.pointsOf(r); !slices.Equal(got, want) || !isProved(r) {
				t.Errorf("got %s %v, want %v", r.Status, got, want)
			}
		}
		if r := s.answer(s.fuse(t), t, hypercut.Impact, question.Options{}); isProved(r) && !slices.Equal(s.pointsOf(r), want) {
			t.Errorf("a run that was to stop has proved %v, want %v", s.pointsOf(r), want)
		}
	})
	if steps < int(trial.Seeds(400))/2 {
		t.Errorf("the questions have only %d steps", steps)
	}
}

func TestDefaultBudgetIsFourPastTheFewestThatHarm(t *testing.T) {
	eachSmall(t, 150, func(t *testing.T, s *small) {
		s.question.Costs, s.question.Budgets = nil, nil
		want := question.Decimal{}
		if sets := s.harmfulSets(); sets != nil {
			want = slices.MinFunc(sets, func(a, b smallSet) int { return a.value().Cmp(b.value()) }).value().Add(hypergraph.Int(4))
		}
		if got := s.proved(t, hypercut.Impact).Question.Budgets["count"]; got != want {
			t.Errorf("the budget is %s, want %s", got, want)
		}
	})
}

// wantedPlaces returns the places of the irredundant sets, in the list's order.
func (s *small) wantedPlaces() (places []string) {
	q := &s.question
	sets := slices.DeleteFunc(s.harmfulSets(), func(set smallSet) bool { return !set.irredundant })
	slices.SortFunc(sets, func(a, b smallSet) int { return a.value().Cmp(b.value()) })
	if q.Within != nil && len(sets) > 0 {
		most := sets[0].value().Mul(*q.Within)
		sets = slices.DeleteFunc(sets, func(set smallSet) bool { return set.value().Cmp(most) > 0 })
	}
	if q.Order == question.OrderImpact {
		slices.SortStableFunc(sets, func(a, b smallSet) int { return cmp.Compare(b.unserved, a.unserved) })
	}
	for _, set := range sets {
		places = append(places, s.placeOf(set.value(), s.amount(set.unserved)))
	}
	return places
}

func (s *small) placeOf(value, unserved question.Decimal) string {
	if s.question.Order == question.OrderImpact {
		return fmt.Sprint(unserved, " ", value)
	}
	return value.String()
}

func (s *small) placesOf(r *question.Result) (places []string) {
	for _, cut := range r.Cuts {
		places = append(places, s.placeOf(check.ValueOf(r, &cut), *cut.Unserved))
	}
	return places
}

func TestListAgreesWithEnumeration(t *testing.T) {
	eachSmall(t, 300, func(t *testing.T, s *small) {
		q := &s.question
		q.Order, q.Top = pick(s.random, question.OrderCost, question.OrderImpact), pick(s.random, 0, 1, 2, 5)
		q.All = q.Top == 0
		if s.random.IntN(4) == 0 && (q.All || q.Order == question.OrderCost) {
			q.Within = new(hypergraph.FromUnits(pick[int64](s.random, 10, 25), 1))
		}
		want := s.wantedPlaces()
		more := !q.All && len(want) > q.Top
		if more {
			want = want[:q.Top]
		}
		for _, r := range []*question.Result{s.proved(t, hypercut.List), s.merged(t, hypercut.List, false)} {
			if got := s.placesOf(r); !slices.Equal(got, want) || r.More != more || !isProved(r) {
				t.Errorf("got %s %v and more %v, want %v and %v", r.Status, got, r.More, want, more)
			}
		}
		stopped := s.answer(s.fuse(t), t, hypercut.List, question.Options{})
		if got := s.placesOf(stopped); len(got) > len(want) || !slices.Equal(got, want[:len(got)]) || isProved(stopped) && len(got) < len(want) {
			t.Errorf("a run that was to stop has %s %v, want the first of %v", stopped.Status, got, want)
		}
	})
}

func TestCountsAndDistinctListsAreProved(t *testing.T) {
	eachSmall(t, 150, func(t *testing.T, s *small) {
		q := &s.question
		q.CountOnly = true
		if got, want := s.proved(t, hypercut.List).Count, len(s.wantedPlaces()); *got != hypergraph.Int(uint64(want)) {
			t.Errorf("the count is %s, want %d", got, want)
		}
		if s.unserved(0) > 0 {
			return
		}
		q.CountOnly, q.Distinct, q.Top, q.Order = false, true, 3, pick(s.random, question.OrderCost, question.OrderImpact)
		if got, want := s.placesOf(s.proved(t, hypercut.List)), s.wantedPlaces(); len(want) > 0 && (len(got) == 0 || got[0] != want[0]) {
			t.Errorf("got %v, which should begin as %v does", got, want)
		}
	})
}

func TestWhatIfAgreesWithEnumeration(t *testing.T) {
	eachSmall(t, 400, func(t *testing.T, s *small) {
		q := &s.question
		q.Costs, q.Budgets, q.Each = nil, nil, true
		var tried uint64
		for _, cut := range s.answer(t.Context(), t, hypercut.WhatIf, question.Options{}).Cuts {
			tried |= s.itemsOf(cut)
		}
		if tried != s.exposed {
			t.Errorf("each has tried %b, want %b", tried, s.exposed)
		}
		q.Each = false
		for i := range 80 { // enough for several threads
			scenario := question.Scenario{Name: fmt.Sprint(i)}
			for _, name := range s.names {
				if s.random.IntN(5) == 0 && !slices.Contains(q.Protect, name) && !slices.Contains(q.Without, name) {
					scenario.Items = append(scenario.Items, name)
				}
			}
			q.Scenarios = append(q.Scenarios, scenario)
		}
		s.answer(t.Context(), t, hypercut.WhatIf, question.Options{Threads: 2})
		s.answer(s.fuse(t), t, hypercut.WhatIf, question.Options{})
	})
}

// Without a demand, the solver's flow and the checker's strong components are the two witnesses.
func TestWhatIfWeighsWhatIsCutOff(t *testing.T) {
	harmful := 0
	eachSmall(t, 400, func(t *testing.T, s *small) {
		isSupply := func(name string) bool { return strings.HasPrefix(name, "supply:") }
		q := &s.question
		*q = question.Question{
			VertexWeight: pick(s.random, "", "need"), Supply: pick(s.random, nil, []string{"v0"}, []string{"v0", "v1"}), Directed: q.Directed,
			Without: slices.DeleteFunc(q.Without, isSupply), Fail: question.FailBoth, Each: true,
		}
		s.answer(t.Context(), t, hypercut.WhatIf, question.Options{})
		q.Each, q.Failed = false, []string{}
		for _, name := range s.names {
			if s.random.IntN(4) == 0 && !isSupply(name) && !slices.Contains(q.Without, name) {
				q.Failed = append(q.Failed, name)
			}
		}
		harmful += min(len(s.answer(t.Context(), t, hypercut.WhatIf, question.Options{}).Cuts[0].Side), 1)
	})
	if harmful < int(trial.Seeds(400))/10 {
		t.Errorf("only %d scenarios cut anything off", harmful)
	}
}
