package hypercut

import (
	"context"
	"math/rand/v2"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/ask"
	"github.com/hypercut/hypercut/internal/paper"
)

// A Runner runs one of the paper's algorithms a trial at a time, for experiments.
// [Budget] is the repeated form. A Runner is not safe for concurrent use.
type Runner struct {
	experiment *paper.Experiment
}

// A Trial is one run of an algorithm.
type Trial struct {
	// Cut is nil if the run returned FAIL.
	Cut *Cut
	// Nodes counts the calls in the recursion tree, the first included.
	Nodes uint64
	// Deletions counts the deletion calls.
	Deletions uint64
	// Branchings counts the branching steps of PTAS: step 6 of Algorithm 2.
	Branchings uint64
}

// NewRunner prepares the method QPT, PTAS or Single for a question that [Budget] would take.
func NewRunner(h *hypergraph.Hypergraph, asked Question, method Method) (*Runner, error) {
	q, err := ask.Query(CommandBudget, h, asked, Options{Method: method})
	if err != nil {
		return nil, err
	}
	experiment, err := paper.NewExperiment(q)
	if err != nil {
		return nil, err
	}
	return &Runner{experiment}, nil
}

// SuccessBound returns the least chance that the paper proves for a trial to
// find a cut, if some cut is within the budgets.
func (r *Runner) SuccessBound() float64 { return r.experiment.Success }

// Run runs one trial, which depends only on the numbers that it draws from source.
// If the context ends first, it returns the counts so far and the context's error.
func (r *Runner) Run(ctx context.Context, source rand.Source) (Trial, error) {
	cut, stats, err := r.experiment.Run(ctx, source)
	return Trial{Cut: cut, Nodes: stats.Nodes, Deletions: stats.Deletions, Branchings: stats.Branchings}, err
}
