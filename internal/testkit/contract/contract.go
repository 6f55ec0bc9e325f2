// Package contract is the one suite that every exact solver passes. It draws small questions of every
// kind, and holds each answer to enumeration, which shares no code with a solver, and to its checked proof.
//
// A solver's own tests call Run with its size thresholds lowered, so that tiny inputs reach every path.
// The flag -trials N makes a run N times as long.
package contract

import (
	"cmp"
	"context"
	"io"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/shard"
	"github.com/hypercut/hypercut/internal/testkit/certify"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

// Solve fills in the result of a query. It takes the threads and the shard from the query's options.
type Solve func(context.Context, *query.Query, *question.Result) error

// A Solver is what Run tests.
type Solver struct {
	// Commands lists what it answers, and Accepts, if it is set, says which of those questions are its own.
	Commands []question.Command
	Accepts  func(*query.Query) bool
	// Tune returns the solver with thresholds drawn at random. All the runs of one question use the same.
	Tune func(*rand.Rand) Solve
	// Seeds is the number of questions for each clause of the contract.
	Seeds uint64
}

// mostLooks is far more looks at the stop signal than a tiny question needs. Work that grows with the size of the numbers passes it.
const mostLooks = 1 << 24

// Run holds a solver to each clause of the contract.
func Run(t *testing.T, s Solver) {
	t.Helper()
	for i, clause := range []struct {
		name string
		test func(*run)
	}{
		{"a finished run agrees with enumeration", testFinished},
		{"a stopped run claims only what is true", testStopped},
		{"shards merge to the whole", testShards},
		{"threads change nothing", testThreads},
	} {
		t.Run(clause.name, func(t *testing.T) {
			t.Parallel()
			s.eachRun(t, uint64(i)<<32, clause.test)
		})
	}
}

// A run is one question, and the solver as it is tuned for that.
type run struct {
	*testing.T
	trial.Trial
	solve Solve
	// cuts counts those in the results that were judged.
	cuts int
}

func (s Solver) eachRun(t *testing.T, firstSeed uint64, test func(*run)) {
	accepts := func(q *query.Query) bool {
		return (s.Accepts == nil || s.Accepts(q)) && (q.Command != question.CommandList || isEnumerable(q))
	}
	seeds, answered := trial.Seeds(s.Seeds), uint64(0)
	for i := range seeds {
		commands := uint64(len(s.Commands))
		tr := trial.DrawVaried(firstSeed+i, 4+int(i/commands%6), s.Commands[i%commands], accepts)
		c := &run{T: t, Trial: tr, solve: s.Tune(tr.Random)}
		c.try(test)
		answered += uint64(min(c.cuts, 1))
	}
	if answered < seeds/4 {
		t.Errorf("only %d of %d questions had a cut", answered, seeds)
	}
}

// try ends the test at the first question that fails, and says which it was.
func (c *run) try(test func(*run)) {
	defer func() {
		if c.Failed() {
			start, pins := c.H.Flat()
			c.Fatalf("seed %d: %s %+v\nedges %v %v", c.Seed, c.Command, c.Question, start, pins)
		}
	}()
	test(c)
}

func (c *run) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c *run) query(opt question.Options) *query.Query {
	opt.Threads = cmp.Or(opt.Threads, 1)
	q, err := c.Query(opt)
	c.must(err)
	return q
}

// answer returns a result without a proof.
func (c *run) answer(ctx context.Context, q *query.Query) *question.Result {
	r := &question.Result{Version: question.ResultVersion, Command: q.Command, Method: question.Exact, Question: q.Question}
	if q.Sharded() {
		r.Partial = &question.Partial{Shard: q.Options.Shard}
	}
	c.must(c.solve(ctx, q, r))
	return r
}

// underProof returns the solver for a proof to run. What the proof then asks on the side is not under test.
func (c *run) underProof(ctx context.Context) func(*query.Query, *question.Result) error {
	asked := false
	return func(q *query.Query, r *question.Result) error {
		if asked {
			return ask.Solve(c.Context(), q, r)
		}
		asked = true
		return c.solve(ctx, q, r)
	}
}

// judge holds the result of a whole job to enumeration.
func (c *run) judge(r *question.Result) {
	c.Helper()
	c.cuts += len(r.Cuts)
	if c.Command == question.CommandList {
		c.judgeList(r)
		return
	}
	if err := trial.Refute(c.H, r); err != nil {
		c.Fatalf("%v\n%+v", err, r)
	}
	proved := r.Status == question.Optimal || r.Status == question.Infeasible
	exact := c.Question.Epsilon.IsZero() && c.Command != question.CommandBudget
	if r.Stopped == "" && !proved && (exact || len(r.Cuts) == 0) {
		c.Errorf("a finished run is only %s", r.Status)
	}
}

func (c *run) finish(q *query.Query) *question.Result {
	r := certify.Result(c.T, q, c.underProof(trial.NewFuse(c.Context(), mostLooks)))
	if r.Stopped != "" {
		c.Fatal("the run took too many steps")
	}
	return r
}

func testFinished(c *run) {
	r := c.finish(c.query(question.Options{}))
	c.judge(r)
	if c.Command == question.CommandList {
		c.checkYield(r)
	}
}

// testStopped ends runs at random looks at the stop signal, of all that a whole run takes.
func testStopped(c *run) {
	const stops = 3
	var reported []question.Decimal
	whole := trial.NewFuse(c.Context(), mostLooks)
	r := c.answer(whole, c.query(question.Options{Progress: func(p question.Progress) {
		if p.Bound != nil && c.Command != question.CommandList { // a list's bound rises past its cuts
			reported = append(reported, *p.Bound)
		}
	}}))
	for _, bound := range reported {
		if len(r.Cuts) > 0 && bound.Cmp(check.LeastValue(r)) > 0 {
			c.Errorf("the progress had a bound of %s, and there is a cut of %s", bound, check.LeastValue(r))
		}
	}
	for range stops {
		fuse := trial.NewFuse(c.Context(), c.Random.Int64N(whole.Looks()+1))
		c.judge(certify.Result(c.T, c.query(question.Options{}), c.underProof(fuse)))
	}
}

func testShards(c *run) {
	if c.Question.Distinct { // it is refused
		return
	}
	count := 2 + c.Random.IntN(4)
	var shards []*question.Result
	var proofs []io.Reader
	for index := range count {
		q := c.query(question.Options{Shard: question.Shard{Index: index + 1, Count: count}})
		r, proof := certify.Solve(c.T, q, c.underProof(trial.NewFuse(c.Context(), mostLooks)))
		if r.Status != question.Feasible && r.Status != question.Unknown || r.Stopped != "" {
			c.Errorf("shard %d of %d is %s, and stopped by %q", index+1, count, r.Status, r.Stopped)
		}
		r.Partial.Fingerprint = shard.Fingerprint(q)
		shards, proofs = append(shards, r), append(proofs, proof)
	}
	merged, _, err := shard.Merge(shards...)
	c.must(err)
	c.judge(merged)
	c.must(check.VerifyProof(c.H, merged, proofs...))
	if c.Command == question.CommandList {
		c.checkPartition(count)
	}
}

func testThreads(c *run) {
	one := c.answer(c.Context(), c.query(question.Options{}))
	three := c.answer(c.Context(), c.query(question.Options{Threads: 3}))
	if !reflect.DeepEqual(one, three) {
		c.Errorf("one thread gives %+v, and three give %+v", one, three)
	}
	c.judge(three)
}
