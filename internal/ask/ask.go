// Package ask is the table of questions. Each has a file, which gives its rules, its solver, its
// rounding and what else it can do. Nothing below this package chooses a solver by a command's name.
package ask

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/rounding"
	"github.com/hypercut/hypercut/internal/shard"
	"github.com/hypercut/hypercut/question"
)

// A solver fills in the result of a query.
type solver func(context.Context, *query.Query, *question.Result) error

// A kind is all that sets one question apart, before its answer is checked or shown.
type kind struct {
	// takes lists the parts of a question that only some kinds honour. Any other is refused.
	takes []*part
	// rules refuses what makes no sense for this kind, and fills in its defaults.
	rules func(h *hypergraph.Hypergraph, q *question.Question, opt question.Options) error
	// fewest is set if the question would go through every cost without a budget. It returns
	// the fewest failures that do harm, or nil if none do or the run is stopped.
	fewest func(context.Context, *query.Query) (*question.Decimal, error)
	// rounding says how the answer is made to hold for digits that do not fit.
	rounding rounding.Step
	// solve is the exact method. Randomized is the paper's, or nil if they cannot answer.
	solve, randomized solver
	// prove runs a solver and writes the proof of its result, or is nil if there is no proof to give.
	prove func(context.Context, *query.Query, prove.Solver) (*question.Result, error)
}

// kindOf is the table. It is a function because questions ask each other.
func kindOf(command question.Command, q *question.Question) (kind, error) {
	switch command {
	case question.CommandMinCut:
		return minCut(), nil
	case question.CommandBudget:
		return budget(), nil
	case question.CommandPareto:
		return pareto(), nil
	case question.CommandInterdict:
		return interdict(q), nil
	case question.CommandImpact:
		return impact(q), nil
	case question.CommandList:
		return listing(q), nil
	case question.CommandWhatIf:
		return whatIf(), nil
	case question.CommandRisk:
		return risk(), nil
	case question.CommandHarden:
		return harden(), nil
	}
	return kind{}, query.Usage(fmt.Sprintf("unknown command %q", command))
}

// Answer answers a question.
func Answer(ctx context.Context, command question.Command, h *hypergraph.Hypergraph, asked question.Question, opt question.Options) (*question.Result, error) {
	k, err := accept(command, h, &asked, opt)
	if err != nil {
		return nil, err
	}
	asStored := func(ctx context.Context, h *hypergraph.Hypergraph, asked question.Question, opt question.Options) (*question.Result, error) {
		q, err := k.query(command, h, asked, opt)
		if err != nil {
			return nil, err
		}
		if opt.Proof != nil {
			return k.prove(ctx, q, k.answer)
		}
		return k.answer(ctx, q)
	}
	return k.rounding.Solve(ctx, command, h, asked, opt, asStored)
}

// Query returns a question as its solver gets it, with its rules checked and its defaults filled in.
func Query(command question.Command, h *hypergraph.Hypergraph, asked question.Question, opt question.Options) (*query.Query, error) {
	k, err := accept(command, h, &asked, opt)
	if err != nil {
		return nil, err
	}
	return k.query(command, h, asked, opt)
}

// Solve runs the exact solver on a query as it stands, with no default limit, rounding or proof.
func Solve(ctx context.Context, q *query.Query, r *question.Result) error {
	k, err := kindOf(q.Command, &q.Question)
	if err != nil {
		return err
	}
	return k.solve(ctx, q, r)
}

func accept(command question.Command, h *hypergraph.Hypergraph, asked *question.Question, opt question.Options) (kind, error) {
	k, err := kindOf(command, asked)
	if err != nil {
		return k, err
	}
	if h == nil {
		return k, query.Usage("the hypergraph is nil")
	}
	for _, p := range parts {
		if p.given(asked, opt) && !slices.Contains(k.takes, p) {
			return k, query.Usage(p.refusal)
		}
	}
	byPaper := slices.Contains([]question.Method{question.QPT, question.PTAS, question.Single}, opt.Method)
	return k, cmp.Or(
		k.rules(h, asked, opt),
		query.If(byPaper && k.randomized == nil, fmt.Sprintf("the randomized methods find one cheap cut at a time, and cannot answer %s: use the exact method", command)),
		query.If(opt.Proof != nil && k.prove == nil, fmt.Sprintf("%s has no proof: verify recomputes what it can without one", command)),
	)
}

func (k kind) query(command question.Command, h *hypergraph.Hypergraph, asked question.Question, opt question.Options) (*query.Query, error) {
	q, err := query.New(command, h, asked, opt)
	if err != nil {
		return nil, err
	}
	q.NeedsLimit = k.fewest != nil && len(asked.Budgets) == 0 && asked.MaxEdges == nil
	return q, nil
}

func (k kind) answer(ctx context.Context, q *query.Query) (*question.Result, error) {
	q, err := k.withLimit(ctx, q)
	if err != nil {
		return nil, err
	}
	r := &question.Result{Version: question.ResultVersion, Command: q.Command, Method: q.Options.Method, Question: q.Question, Cuts: []question.Cut{}}
	if q.Sharded() {
		r.Partial = &question.Partial{Shard: q.Options.Shard, Fingerprint: shard.Fingerprint(q)}
	}
	method := k.solve
	if q.Options.Method != question.Exact {
		method = k.randomized
	}
	err = method(ctx, q, r)
	if err != nil && !errors.Is(err, prove.ErrUnfinished) {
		return nil, err
	}
	if q.Service != nil && !q.Service.Moved.IsZero() {
		moved := map[string]question.Decimal{q.Demand: q.Service.Moved}
		maps.Copy(moved, r.Rounding)
		r.Rounding = moved
	}
	r.Warnings = q.Warnings
	return r, err
}
