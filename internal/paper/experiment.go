package paper

import (
	"context"
	"math/rand/v2"

	"github.com/hypercut/hypercut/internal/paper/algorithm"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve"
	"github.com/hypercut/hypercut/question"
)

// An Experiment runs one algorithm a trial at a time.
type Experiment struct {
	*algorithm.Experiment
	q *query.Query
}

// NewExperiment prepares a randomized method for a budget question.
func NewExperiment(q *query.Query) (*Experiment, error) {
	if q.Options.Method == question.Exact {
		return nil, query.Usage("a runner needs a randomized method: qpt, ptas or single")
	}
	if err := checkRandomized(q); err != nil {
		return nil, err
	}
	experiment, err := algorithm.NewExperiment(paperProblem(q), paperSettings(q))
	return &Experiment{experiment, q}, err
}

// Run runs one trial. The cut is nil if it fails.
func (e *Experiment) Run(ctx context.Context, source rand.Source) (*question.Cut, algorithm.Stats, error) {
	if source == nil {
		return nil, algorithm.Stats{}, query.Usage("the random source is nil")
	}
	switch outcome, stats := e.Try(ctx, source); outcome {
	case algorithm.Stopped:
		return nil, stats, ctx.Err()
	case algorithm.Found:
		return &solve.Cuts(e.q, foundCuts(e.q, []algorithm.Cut{e.Cut()}))[0], stats, nil
	default:
		return nil, stats, nil
	}
}
