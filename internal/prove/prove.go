// Package prove writes the proof of a result. It is a second search, which knows the final
// answer and so only has to rule the rest out. docs/design/proofs.md tells how it chooses its steps.
//
// Every step is taken on the checker's own state, so nothing here has to be trusted, or even right.
package prove

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"
	"time"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// ErrUnfinished is hypercut.ErrProofUnfinished.
var ErrUnfinished = errors.New("the proof could not be finished")

// A Solver answers a query.
type Solver func(context.Context, *query.Query) (*question.Result, error)

// Around solves a query and then proves the result. If the context has a deadline, solving
// gets half of the time, so that the bound of a stopped run can be proved too.
func Around(ctx context.Context, q *query.Query, solve Solver) (*question.Result, error) {
	return around(ctx, q, solve, tuning{})
}

func around(ctx context.Context, q *query.Query, solve Solver, t tuning) (*question.Result, error) {
	if q.Options.Method != question.Exact {
		return nil, query.Usage("only the exact method gives a proof")
	}
	started, searching := time.Now(), ctx
	if deadline, limited := ctx.Deadline(); limited {
		var cancel context.CancelFunc
		searching, cancel = context.WithDeadline(ctx, started.Add(deadline.Sub(started)/2))
		defer cancel()
	}
	j := &job{q: q, solve: solve, proved: map[string]bool{}}
	j.prover = prover{tuning: t, ctx: ctx, out: bufio.NewWriterSize(q.Options.Proof, 1<<16), listing: q.Command == question.CommandList}
	q.Unlisted = j.keep
	if yield := q.Options.Yield; yield != nil {
		q.Options.Yield = j.ends.watching(q.Question, yield)
	}
	// The model can be made beside the search, unless that has yet to choose its limit.
	asked := q.Question
	model := sync.OnceValues(func() (*check.Model, error) { return check.NewModel(q.Input, q.Command, asked) })
	var early sync.WaitGroup
	defer early.Wait()
	if crew.New(ctx, q.Options.Threads).For(16*q.Input.NumPins()).Threads() > 1 && !q.NeedsLimit {
		early.Go(func() { _, _ = model() })
	}
	r, err := solve(searching, q)
	if err != nil {
		return nil, err
	}
	j.r = r
	if q.NeedsLimit {
		asked = r.Question
	}
	j.model, err = model()
	if err == nil {
		err = j.model.Take(j.widest())
	}
	if err != nil {
		return r, fmt.Errorf("%w: %w", ErrUnfinished, err)
	}
	err = j.writeProof(started)
	if err != nil && !errors.Is(err, ErrUnfinished) {
		return nil, err
	}
	if doubt := j.model.CheckRounding(r); doubt != nil {
		return nil, doubt
	}
	return r, err
}

// A job is the proof of one result.
type job struct {
	prover
	q     *query.Query
	r     *question.Result
	solve Solver
	ends  ends
	// unlisted holds the cuts that a list's result speaks of and does not hold.
	unlisted [][]int32
	// assumed is the part of the solutions that this shard answers for.
	assumed []proof.Assumption
	// proved holds the corners that earlier sections have dealt with.
	proved map[string]bool
	better []question.Cut
}

func (j *job) writeProof(started time.Time) error {
	q, r := j.q, j.r
	j.assumed = partOf(j.model, q.Options.Shard)
	if q.Options.Progress != nil {
		var reported time.Time
		j.progress = func() {
			if time.Since(reported) >= 100*time.Millisecond {
				reported = time.Now()
				q.Options.Progress(question.Progress{Phase: "proof", Vertices: int(j.Nodes) - 2, Edges: int(j.Links()), Value: r.Value, Bound: r.Bound, Cuts: len(r.Cuts), Elapsed: time.Since(started)})
			}
		}
	}
	j.out.WriteString(proof.Header)
	j.nameUnlisted()
	j.severed = j.listing && r.Count.Cmp(hypergraph.Int(1)) <= 0 && j.model.Severs(nil)
	j.showBefore()
	j.found = j.refuse
	j.prove(j.model.ClaimBefore(r), nil)
	if r.Partial != nil {
		j.found = j.take
	}
	if r.Stopped == "" {
		j.proveClaim()
	} else {
		j.proveBounds()
	}
	if j.stopped() {
		return fmt.Errorf("%w before the run was stopped", ErrUnfinished)
	}
	j.write(proof.WordEnd)
	if err := j.out.Flush(); err != nil {
		return fmt.Errorf("writing the proof: %w", err)
	}
	return j.err
}

// proveClaim proves what the result claims. The solver splits a job in its own way, so a
// shard's part here may hold cuts that the shard has not seen. Those join its result.
func (j *job) proveClaim() {
	for j.err == nil {
		corners := slices.DeleteFunc(j.claim(), func(corner []int64) bool { return j.proved[fmt.Sprint(corner)] })
		j.prove(corners, j.assumed)
		if len(j.better) == 0 {
			return
		}
		for i, corner := range corners {
			j.proved[fmt.Sprint(corner)] = !j.section.Waived[i]
		}
		j.admit()
	}
}

// proveBounds climbs toward the bounds of a stopped run. If time runs out on the way, the result keeps what is proved.
func (j *job) proveBounds() {
	r := j.r
	bound, complete := r.Bound, r.CompleteBelow
	var reached *question.Result
	for _, eighths := range []int64{4, 6, 7, 8} {
		r.Bound, r.CompleteBelow = j.part(bound, eighths), j.part(complete, eighths)
		if reached != nil && equal(r.Bound, reached.Bound) && equal(r.CompleteBelow, reached.CompleteBelow) {
			continue
		}
		asked := r.Bound
		j.proveClaim()
		if j.err != nil {
			break
		}
		reached = new(*r)
		if !equal(asked, r.Bound) { // a shard has met a cut below it
			bound = r.Bound
		}
	}
	switch {
	case j.err == nil:
	case !j.stopped() || reached == nil:
		r.Bound, r.CompleteBelow = bound, complete
		j.lowerBound()
	default:
		r.Bound, r.CompleteBelow, j.err = reached.Bound, reached.CompleteBelow, nil
		j.lowerBound()
		j.q.Notify("the time ran out before all that the search had reached was proved, so the result claims only what its proof shows")
		r.Warnings = append(slices.Clip(r.Warnings), j.q.Warnings[len(j.q.Warnings)-1])
	}
}

func equal(a, b *question.Decimal) bool { return a == b || a != nil && b != nil && *a == *b }

// part returns some eighths of an amount, in whole units of value.
func (j *job) part(amount *question.Decimal, eighths int64) *question.Decimal {
	if amount == nil || amount.IsInf() || eighths == 8 {
		return amount
	}
	units := amount.Rat()
	units.Mul(units, big.NewRat(eighths, 8)).Quo(units, j.q.Value(big.NewInt(1)).Rat())
	return j.q.Value(new(big.Int).Div(units.Num(), units.Denom()))
}

// claim returns the corners to rule out. A shard's are such that they cover those of any merge that it goes into.
func (j *job) claim() [][]int64 {
	r := *j.r
	if r.Partial != nil && r.Stopped == "" && r.Question.Epsilon.IsZero() {
		r.Status = question.Optimal
	}
	corners, err := j.model.Claim(&r)
	if err != nil {
		j.err = fmt.Errorf("%w: %w", ErrUnfinished, err)
	}
	return corners
}

// admit adds to a shard's result the cuts that its proof has met.
func (j *job) admit() {
	r := j.r
	r.Cuts, r.Status, j.better = append(r.Cuts, j.better...), question.Feasible, nil
	check.KeepBest(r)
	if check.ShapeOf(r) == check.BestCut {
		r.Value = new(check.LeastValue(r))
		r.Bound = cmp.Or(r.Bound, r.Value)
	}
	j.lowerBound()
}

func (j *job) lowerBound() {
	if least := check.LeastValue(j.r); j.r.Partial != nil && j.r.Bound != nil && least.Cmp(*j.r.Bound) < 0 {
		j.r.Bound = &least
	}
}
