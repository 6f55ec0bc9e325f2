package trial

import (
	"context"
	"encoding/json"
	"flag"
	"io"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// Each gives a test the trials of some seeds, with 4 to 8 vertices.
func Each(t *testing.T, seeds uint64, test func(tr Trial)) {
	t.Helper()
	var seed uint64
	defer func() {
		if t.Failed() {
			t.Logf("that was the trial of seed %d", seed)
		}
	}()
	for seed = range Seeds(seeds) {
		if test(Draw(seed, 4+int(seed%5))); t.Failed() {
			return
		}
	}
}

var effort = flag.Uint64("trials", 1, "how many times more random questions the tests take")

// Seeds returns how many seeds to try in place of the usual number: a quarter under -short, and more with -trials.
func Seeds(usual uint64) uint64 {
	if testing.Short() {
		usual /= 4
	}
	return usual * *effort
}

// Solve answers the trial through the public calls, and returns the result as it comes back from JSON.
func (tr Trial) Solve(ctx context.Context, opt question.Options) (*question.Result, error) {
	call := map[question.Command]func(context.Context, *hypergraph.Hypergraph, question.Question, question.Options) (*question.Result, error){
		question.CommandMinCut: hypercut.MinCut, question.CommandBudget: hypercut.Budget, question.CommandPareto: hypercut.Pareto,
		question.CommandInterdict: hypercut.Interdict, question.CommandImpact: hypercut.Impact, question.CommandList: hypercut.List,
	}[tr.Command]
	opt.Threads = max(opt.Threads, 1)
	r, err := call(ctx, tr.H, tr.Question, opt)
	if err != nil {
		return r, err
	}
	saved := new(question.Result)
	return saved, json.Unmarshal(must(json.Marshal(r)), saved)
}

// Prove returns the trial's result and its proof.
func (tr Trial) Prove(t testing.TB) (*question.Result, string) {
	t.Helper()
	var proof strings.Builder
	r, err := tr.Solve(t.Context(), question.Options{Proof: &proof})
	if err != nil {
		t.Fatal(err)
	}
	return r, proof.String()
}

// Check verifies a result for the trial's input.
func (tr Trial) Check(r *question.Result, proofs ...string) error {
	var readers []io.Reader
	for _, proof := range proofs {
		readers = append(readers, strings.NewReader(proof))
	}
	return hypercut.VerifyProof(tr.H, r, readers...)
}

// A Fuse is a context that ends once it has been looked at some number of times.
type Fuse struct {
	context.Context
	lasts int64
	looks atomic.Int64
}

// NewFuse returns a fuse that lasts for some looks.
func NewFuse(ctx context.Context, looks int64) *Fuse {
	return &Fuse{Context: ctx, lasts: looks}
}

// Looks returns how often the fuse has been looked at.
func (f *Fuse) Looks() int64 { return f.looks.Load() }

// ShortFuse returns a fuse of random length.
func (tr Trial) ShortFuse(ctx context.Context) *Fuse {
	return NewFuse(ctx, tr.Random.Int64N(2<<tr.Random.IntN(9)))
}

// Err burns the fuse.
func (f *Fuse) Err() error {
	if f.looks.Add(1) > f.lasts {
		return context.Canceled
	}
	return nil
}
