package list

import (
	"cmp"
	"context"
	"io"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/query"
	parts "github.com/hypercut/hypercut/internal/shard"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/question"
)

func solve(ctx context.Context, t *testing.T, q *query.Query, s Settings) *question.Result {
	t.Helper()
	r := &question.Result{}
	if q.Sharded() {
		r.Partial = &question.Partial{}
	}
	if err := Solve(ctx, q, r, nil, s); err != nil {
		t.Error(err)
		r.Count = &question.Decimal{}
	}
	return r
}

// solveAndProve also checks the proof. The stop and the settings are not for what the proof asks on the side.
func solveAndProve(ctx context.Context, t *testing.T, q *query.Query, s Settings) *question.Result {
	t.Helper()
	return certify.Result(t, q, once(ctx, t, s))
}

func once(ctx context.Context, t *testing.T, s Settings) func(*query.Query, *question.Result) error {
	return func(q *query.Query, r *question.Result) error {
		err := Solve(ctx, q, r, nil, s)
		ctx, s = t.Context(), Settings{}
		return err
	}
}

func topOf(q *query.Query, all []expected) []expected {
	if q.All {
		return all
	}
	return all[:min(len(all), q.Top)]
}

func checkCuts(t *testing.T, got []question.Cut, want []expected) {
	t.Helper()
	for i := range max(len(got), len(want)) {
		switch {
		case i == len(want):
			t.Errorf("cut %d is one too many: %+v", i, got[i])
		case i == len(got):
			t.Errorf("cut %d is missing: %+v", i, want[i].cut)
		case !reflect.DeepEqual(got[i], want[i].cut):
			t.Errorf("cut %d:\n got %+v\nwant %+v", i, got[i], want[i].cut)
		default:
			continue
		}
		return
	}
}

func checkFinished(t *testing.T, q *query.Query, r *question.Result, all []expected) {
	t.Helper()
	want, status := topOf(q, all), question.Optimal
	if len(want) == 0 {
		status = question.Infeasible
	}
	if r.Status != status || *r.Count != hypergraph.Int(uint64(len(want))) || r.More != (len(all) > len(want)) || r.CompleteBelow != nil || r.Stopped != "" {
		t.Errorf("got %s with %s cuts, more %t, stopped %q; want %s with %d of %d", r.Status, r.Count, r.More, r.Stopped, status, len(want), len(all))
	}
	if q.CountOnly {
		want = nil
	}
	checkCuts(t, r.Cuts, want)
}

func TestListMatchesEnumeration(t *testing.T) {
	eachQuery(t, 1, func(t *testing.T, d dice, q *query.Query, want []expected) {
		checkFinished(t, q, solveAndProve(t.Context(), t, q, Settings{}), want)
		var yielded []question.Cut
		q.Options.Yield = func(cut question.Cut) bool {
			yielded = append(yielded, cut)
			return true
		}
		s := d.settings()
		r := solve(t.Context(), t, q, s)
		if len(r.Cuts) > 0 {
			t.Error("the result keeps cuts that were yielded")
		}
		r.Cuts = yielded
		if checkFinished(t, q, r, want); t.Failed() {
			t.Logf("%+v", s)
		}
	})
}

func TestShardsPartTheList(t *testing.T) {
	eachQuery(t, 2, func(t *testing.T, d dice, q *query.Query, want []expected) {
		if q.Distinct {
			return
		}
		count, splitRoots, depth := 2+d.IntN(4), d.IntN(4), d.IntN(6)
		// A shard's list is the start of all its cuts, which are found first.
		top, all, countOnly, left := q.Top, q.All, q.CountOnly, slices.Clone(want)
		settings := func() Settings {
			s := d.settings()
			s.SkipReduce, s.SplitRoots, s.ShardDepth = depth%2 == 0, splitRoots, depth
			return s
		}
		var shards []*question.Result
		var proofs []io.Reader
		for index := range count {
			run := func() *question.Result {
				r := solve(t.Context(), t, q, settings())
				proved, partial := map[question.Status]question.Status{question.Feasible: question.Optimal, question.Unknown: question.Infeasible}[r.Status]
				if r.Status = proved; !partial {
					t.Error("a shard claims a proof")
				}
				return r
			}
			q.Options.Shard, q.Top, q.All, q.CountOnly = question.Shard{Index: index + 1, Count: count}, 0, true, false
			r := run()
			var own []expected
			for _, items := range *cmp.Or(r.Partial.Items, new([][]int32)) {
				at := slices.IndexFunc(left, func(e expected) bool { return slices.Equal(items, e.items) })
				if at < 0 {
					t.Errorf("cut %v is wrong, or in two shards", items)
					return
				}
				own, left = append(own, left[at]), slices.Delete(left, at, at+1)
			}
			checkFinished(t, q, r, own)
			q.Top, q.All, q.CountOnly = top, all, countOnly
			checkFinished(t, q, run(), slices.DeleteFunc(slices.Clone(want), func(e expected) bool {
				return !slices.ContainsFunc(own, func(o expected) bool { return slices.Equal(o.items, e.items) })
			}))
			r, proof := certify.Solve(t, q, once(t.Context(), t, settings()))
			r.Partial.Fingerprint = "the same"
			shards, proofs = append(shards, r), append(proofs, proof)
		}
		if len(left) > 0 {
			t.Errorf("no shard has cut %v", left[0].items)
		}
		merged, _, err := parts.Merge(shards...)
		if err == nil {
			err = check.VerifyProof(q.Input, merged, proofs...)
		}
		if err != nil {
			t.Error(err)
		}
	})
}

// A fuse is a context that ends once it has been asked so many times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestStoppedListIsCompleteBelowItsMark(t *testing.T) {
	stopped := 0
	eachQuery(t, 3, func(t *testing.T, d dice, q *query.Query, want []expected) {
		ctx, s := &fuse{Context: t.Context()}, d.settings()
		s.Stride, s.KeptBytes = 1, pick(d, 0, 0, 0, 1500)
		ctx.left.Store(d.Int64N(pick[int64](d, 10, 60, 400)))
		r := solveAndProve(ctx, t, q, s)
		if r.Stopped == "" {
			checkFinished(t, q, r, want)
			return
		}
		stopped++
		if r.Status != question.Feasible && r.Status != question.Unknown || r.CompleteBelow == nil {
			t.Fatalf("a stopped list is %s, and complete below %v", r.Status, r.CompleteBelow)
		}
		cheap := slices.DeleteFunc(slices.Clone(topOf(q, want)), func(e expected) bool { return e.value.Cmp(*r.CompleteBelow) >= 0 })
		if q.Distinct && q.Order == question.OrderImpact {
			cheap = nil // a dearer cut that is not the true one may hide a cheap one
		}
		if r.Count.Cmp(hypergraph.Int(uint64(len(cheap)))) < 0 || !q.Distinct && r.Count.Cmp(hypergraph.Int(uint64(len(topOf(q, want))))) > 0 {
			t.Errorf("counted %s, with %d below %s and %d in all", r.Count, len(cheap), r.CompleteBelow, len(want))
		}
		if q.CountOnly {
			return
		}
		for _, e := range cheap {
			if !slices.ContainsFunc(r.Cuts, func(cut question.Cut) bool { return reflect.DeepEqual(cut, e.cut) }) {
				t.Errorf("complete below %s, but without %+v", r.CompleteBelow, e.cut)
			}
		}
		q.Distinct = false
		rest := newEnumeration(q).inOrder()
		for _, cut := range r.Cuts {
			at := slices.IndexFunc(rest, func(e expected) bool { return reflect.DeepEqual(cut, e.cut) })
			if rest = rest[at+1:]; at < 0 {
				t.Errorf("a cut is wrong, repeated or out of order: %+v", cut)
			}
		}
	})
	if stopped < *seeds/10 {
		t.Errorf("only %d runs were stopped", stopped)
	}
}
