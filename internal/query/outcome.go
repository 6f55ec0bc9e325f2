package query

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"time"

	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/question"
)

// Aim returns what the query wants of its cuts. It panics for a command that no search for cuts answers.
func (q *Query) Aim() objective.Aim {
	switch q.Command {
	case question.CommandBudget:
		return objective.Feasibility
	case question.CommandMinCut:
		return objective.MinMax
	case question.CommandPareto:
		return objective.Front
	case question.CommandInterdict:
		if q.Curve {
			return objective.Front
		}
		return objective.Lexicographic
	case question.CommandImpact:
		return objective.Impact
	case question.CommandList:
		return objective.Listing
	default:
		panic(fmt.Sprintf("a bug in hypercut: %q was given to a search for cuts", q.Command))
	}
}

// ValueScale returns the value of a cut's objectives, and the ratio that epsilon allows.
func (q *Query) ValueScale() objective.Scale {
	var scale objective.Scale
	for _, c := range q.Columns[:q.Objectives] {
		scale.Factors = append(scale.Factors, c.Factor)
	}
	if !q.Epsilon.IsZero() {
		scale.Ratio = new(big.Rat).Add(q.Epsilon.Rat(), big.NewRat(1, 1))
	}
	return scale
}

// An Outcome is how a search ended. Conclude turns it into the claims of a result, the same way for every search.
type Outcome struct {
	Cuts []question.Cut
	// Finished means that the search came to its end. Otherwise Stop says why not, unless the context does.
	Finished bool
	Stop     question.Stop
	// Approximate means that a finished search may have missed better cuts, by epsilon.
	// A least value that meets its bound is optimal all the same.
	Approximate bool
	// ByChance means that the search has proved nothing but its bound, even if it finished.
	ByChance bool
	// Bound is at most the value of any cut that meets the question, in units. Nil means that there is no such cut.
	Bound *big.Int
	// CompleteBelow is set by a stopped search for impact or a list: no cut of a lower value is still wanted.
	CompleteBelow *big.Int
}

// Conclude sets a result's Cuts, Stopped, Value, Bound, CompleteBelow and Status. A list must have set its Count.
func (q *Query) Conclude(ctx context.Context, r *question.Result, o Outcome) {
	aim := q.Aim()
	r.Cuts = o.Cuts
	if r.Cuts == nil {
		r.Cuts = []question.Cut{}
	}
	if !o.Finished {
		r.Stopped = cmp.Or(o.Stop, StopReason(ctx))
		if aim == objective.Impact || aim == objective.Listing {
			r.CompleteBelow = q.Value(o.CompleteBelow)
		}
	}
	found, best := len(r.Cuts) > 0, !o.Approximate
	switch aim {
	case objective.Feasibility:
		best = false
	case objective.MinMax, objective.Lexicographic:
		r.Bound = q.Value(o.Bound)
		if found {
			r.Value = q.ValueOf(r.Cuts[0])
			// A shard's cut can come from outside its own part, and a randomized one can be over a budget. Either may undercut the bound.
			if (q.Sharded() || o.ByChance) && r.Value.Cmp(*r.Bound) < 0 {
				r.Bound = new(*r.Value)
			}
			best = *r.Value == *r.Bound && (best || aim == objective.MinMax)
		}
	case objective.Front, objective.Impact:
		if !o.Finished {
			r.Bound = q.Value(o.Bound)
		}
	case objective.Listing:
		found = !r.Count.IsZero()
	}
	switch proved := o.Finished && !o.ByChance && !q.Sharded(); {
	case found && proved && best:
		r.Status = question.Optimal
	case found:
		r.Status = question.Feasible
	case proved:
		r.Status = question.Infeasible
	default:
		r.Status = question.Unknown
	}
}

// CheckCosts refuses a cut whose costs on the input are not those that its search believed, and rested its proof on.
func (q *Query) CheckCosts(cut question.Cut, believed []int64) error {
	for k, c := range q.Columns {
		recomputed := cut.Costs[c.Name()]
		if cut.Left != nil {
			recomputed = *[]*question.Decimal{cut.Left, cut.Spent}[k]
		}
		if amount := c.Amount(believed[k]); amount != recomputed {
			return fmt.Errorf("a bug in hypercut: the solver has %s for cost %q of a cut, and the input gives %s", amount, c.Name(), recomputed)
		}
	}
	return nil
}

// Status is a moment of a search: question.Progress in units. Value and Bound may be nil.
type Status struct {
	Phase                 string
	Vertices, Edges, Cuts int
	Value, Bound          *big.Int
}

// Reporter returns what passes a status on to the user, with the time since this call. It is nil if no one listens.
func (q *Query) Reporter() func(Status) {
	if q.Options.Progress == nil {
		return nil
	}
	started := time.Now()
	return func(s Status) {
		p := question.Progress{Phase: s.Phase, Vertices: s.Vertices, Edges: s.Edges, Cuts: s.Cuts, Elapsed: time.Since(started)}
		if q.Command != question.CommandBudget {
			p.Value, p.Bound = q.Value(s.Value), q.Value(s.Bound)
		}
		q.Options.Progress(p)
	}
}

// A Throttle spares a search from working out its status more often than anyone could read it.
type Throttle struct {
	phase string
	last  time.Time
}

// Due reports whether the phase is new, or a tenth of a second has passed since it last said so.
func (t *Throttle) Due(phase string) bool {
	if phase == t.phase && time.Since(t.last) < 100*time.Millisecond {
		return false
	}
	t.phase, t.last = phase, time.Now()
	return true
}
