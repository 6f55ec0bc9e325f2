package hypercut

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/hypercut/hypercut/internal/engine"
	"github.com/hypercut/hypercut/internal/goal"
	"github.com/hypercut/hypercut/internal/kernel"
)

// problem states the question for the engine.
func (q *question) problem() engine.Problem {
	start, pins := q.h.Flat()
	p := engine.Problem{Graph: kernel.New(q.h.NumVertices(), start, pins), Sources: q.sources, Sinks: q.sinks, MaxSide: q.MaxSide}
	var columns [][]int64
	for i, c := range q.costs {
		columns, p.Limits = append(columns, c.Units()), append(p.Limits, c.limit)
		if i < q.objectives {
			p.Factors = append(p.Factors, c.factor)
		}
	}
	switch {
	case q.command == CommandBudget:
		p.Aim = goal.First
	case q.command == CommandMinCut:
		p.Aim = goal.MinMax
	case q.command == CommandPareto || q.Curve:
		p.Aim = goal.Front
	default:
		p.Aim = goal.Cheapest
	}
	if !q.Epsilon.IsZero() {
		p.Slack = new(big.Rat).Add(q.Epsilon.Rat(), big.NewRat(1, 1))
	}
	p.Removal = q.command == CommandInterdict
	switch {
	case q.h.Groups() != nil:
		p.Items, p.Graph.Hedged = columns, true
		p.Graph.Labels, p.Groups = q.labelGroups()
	case p.Removal:
		p.Items, p.Graph.Labels = columns, make([]int32, q.h.NumEdges())
		for e := range p.Graph.Labels {
			p.Graph.Labels[e] = int32(e)
		}
	default:
		p.Graph.Costs = columns
	}
	return p
}

// labelGroups gives one label to the edges that have the same groups. A single group's label is its own number.
func (q *question) labelGroups() (labels []int32, groupsOf [][]int32) {
	groups := q.h.Groups()
	groupsOf = make([][]int32, groups.Names().Len())
	known := map[string]int32{}
	labels = make([]int32, q.h.NumEdges())
	for e := range labels {
		members := groups.Of(e)
		if len(members) == 1 {
			labels[e], groupsOf[members[0]] = members[0], members
			continue
		}
		members = slices.Sorted(slices.Values(members))
		key, _ := binary.Append(nil, binary.LittleEndian, members) // int32s always encode
		label, seen := known[string(key)]
		if !seen {
			label = int32(len(groupsOf))
			known[string(key)], groupsOf = label, append(groupsOf, members)
		}
		labels[e] = label
	}
	return labels, groupsOf
}

func (q *question) settings() engine.Settings {
	s := engine.Settings{Threads: q.opt.Threads, Shard: q.opt.Shard.Index - 1, Shards: q.opt.Shard.Count}
	if q.opt.Progress != nil {
		started := time.Now()
		s.Progress = func(status engine.Status) {
			p := Progress{Phase: status.Phase, Vertices: status.Vertices, Edges: status.Edges, Cuts: status.Cuts, Elapsed: time.Since(started)}
			if q.command != CommandBudget {
				p.Value, p.Bound = q.value(status.Value), q.value(status.Bound)
			}
			q.opt.Progress(p)
		}
	}
	return s
}

func (q *question) solveExactly(ctx context.Context, r *Result) error {
	p := q.problem()
	if p.Aim == goal.First && p.Slack != nil {
		q.notify("epsilon changes nothing here: the exact method answers a budget question exactly")
	}
	var outcome engine.Outcome
	if p.Removal {
		outcome = q.interdict(ctx, p, r)
	} else {
		outcome = engine.Solve(ctx, p, q.settings())
	}
	found := q.preferNoEdges(outcome.Found)
	r.Cuts = q.cuts(found)
	if !outcome.Finished {
		r.Stopped = stopReason(ctx)
	}
	q.judge(p, outcome, r)
	return q.crossCheck(found, r.Cuts)
}

// crossCheck refuses an answer whose proof rests on other costs than its cuts have on the input.
func (q *question) crossCheck(found []goal.Found, cuts []Cut) error {
	for i, cut := range cuts {
		for k, c := range q.costs {
			recomputed := cut.Costs[c.Name()]
			if cut.Left != nil {
				recomputed = *[]*Decimal{cut.Left, cut.Spent}[k]
			}
			if believed := c.amount(found[i].Point[k]); believed != recomputed {
				return fmt.Errorf("a bug in hypercut: the solver has %s for cost %q of a cut, and the input gives %s", believed, c.Name(), recomputed)
			}
		}
	}
	return nil
}

// judge sets the status, the value and the bound.
func (q *question) judge(p engine.Problem, outcome engine.Outcome, r *Result) {
	proved := outcome.Finished && !q.sharded()
	switch {
	case len(r.Cuts) == 0 && proved:
		r.Status = Infeasible
	case len(r.Cuts) == 0:
		r.Status = Unknown
	case p.Aim == goal.Front && proved && p.Slack == nil:
		r.Status = Optimal
	default:
		r.Status = Feasible
	}
	if p.Aim == goal.First || p.Aim == goal.Front && outcome.Finished {
		return
	}
	r.Bound = q.value(outcome.Bound)
	if p.Aim != goal.Front && len(r.Cuts) > 0 {
		// A shard's cut can come from outside its own part, and so undercut its bound.
		if r.Value = q.valueOf(r.Cuts[0]); r.Value.Cmp(*r.Bound) < 0 && q.sharded() {
			r.Bound = new(*r.Value)
		}
		if proved && *r.Value == *r.Bound {
			r.Status = Optimal
		}
	}
}

// preferNoEdges answers a disconnected input with a component, rather than with edges that happen to cost nothing.
func (q *question) preferNoEdges(found []goal.Found) []goal.Found {
	judged := q.objectives
	if q.command == CommandInterdict {
		judged = len(q.costs)
	}
	if len(found) != 1 || slices.ContainsFunc(found[0].Point[:judged], func(units int64) bool { return units > 0 }) {
		return found
	}
	component, sizes := q.h.Components()
	if len(sizes) == 1 {
		return found
	}
	chosen := make([]bool, len(sizes))
	for _, v := range q.sources {
		chosen[component[v]] = true
	}
	if q.sources == nil {
		chosen[slices.Index(sizes, slices.Min(sizes))] = true
	}
	var side []int32
	for v, c := range component {
		if chosen[c] {
			side = append(side, int32(v))
		}
	}
	separates := !slices.ContainsFunc(q.sinks, func(v int32) bool { return chosen[component[v]] })
	if !separates || q.MaxSide > 0 && min(len(side), len(component)-len(side)) > q.MaxSide {
		return found
	}
	return []goal.Found{{Side: q.inputSide(side), Point: make([]int64, len(q.costs))}}
}
