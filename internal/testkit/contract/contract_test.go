package contract_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/testkit/contract"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

func TestExactSolversAsTheyShip(t *testing.T) {
	contract.Run(t, contract.Solver{Commands: trial.Commands, Seeds: 480, Tune: func(*rand.Rand) contract.Solve { return ask.Solve }})
}

// A randomized method may miss the best cut and writes no proof, so it is held to the rest: its cuts are
// real, its bounds and proved statuses are true whenever it stops, and threads and shards change nothing.
func TestRandomizedMethods(t *testing.T) {
	seeds, answered := trial.Seeds(400), uint64(0)
	plain := func(q *query.Query) bool {
		return !q.Directed && !q.VerticesFail() && q.H.Groups() == nil && q.Sources == nil && q.Supplies == nil && q.LeastCutOff == 0
	}
	for seed := range seeds {
		tr := trial.DrawVaried(seed, 4+int(seed%5), trial.Commands[seed%4], plain)
		methods := []question.Method{question.QPT, question.PTAS, question.Single}
		opt := question.Options{Method: methods[tr.Random.IntN(len(methods))], Seed: seed, Trials: 12, Reduce: tr.Random.IntN(2) == 0}
		whole, err := tr.Solve(t.Context(), opt)
		if _, refused := errors.AsType[*question.UsageError](err); refused {
			continue
		}
		answered++
		stopped, stopErr := tr.Solve(tr.ShortFuse(t.Context()), opt)
		opt.Threads = 3
		threaded, threadErr := tr.Solve(t.Context(), opt)
		merged, mergeErr := inTwoShards(t, tr, opt)
		if _, refused := errors.AsType[*question.UsageError](mergeErr); refused {
			merged, mergeErr = whole, nil
		}
		if err := errors.Join(err, stopErr, threadErr, mergeErr); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if err := errors.Join(refuteClaims(tr, *whole), refuteClaims(tr, *stopped), refuteClaims(tr, *merged)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !reflect.DeepEqual(whole, threaded) || !reflect.DeepEqual(whole.Value, merged.Value) {
			t.Fatalf("seed %d: one thread gives %+v, three give %+v, and two shards %+v", seed, whole, threaded, merged)
		}
	}
	if answered < seeds/8 {
		t.Errorf("the methods took only %d of %d questions", answered, seeds)
	}
}

func inTwoShards(t *testing.T, tr trial.Trial, opt question.Options) (*question.Result, error) {
	var shards []*question.Result
	for index := range 2 {
		opt.Shard = question.Shard{Index: index + 1, Count: 2}
		r, err := tr.Solve(t.Context(), opt)
		if err != nil {
			return nil, err
		}
		shards = append(shards, r)
	}
	merged, _, err := hypercut.Merge(shards...)
	return merged, err
}

func refuteClaims(tr trial.Trial, r question.Result) error {
	if err := hypercut.Verify(tr.H, &r); err != nil {
		return err
	}
	if r.Status != question.Optimal && r.Status != question.Infeasible {
		r.Stopped = question.StopTrials // then only its bound is a claim
	}
	return trial.Refute(tr.H, &r)
}
