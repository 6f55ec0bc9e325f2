package solve

import (
	"encoding/binary"
	"math/big"
	"slices"
	"time"

	"github.com/hypercut/hypercut/internal/graph/kernel"
	"github.com/hypercut/hypercut/internal/objective/goal"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/question"
)

// Problem states the question for the engine.
func Problem(q *query.Query) engine.Problem {
	start, pins := q.H.Flat()
	p := engine.Problem{
		Graph: kernel.New(q.H.NumVertices(), start, pins), VerticesFail: q.VerticesFail(),
		Sources: q.Sources, Sinks: q.Sinks, Supplies: q.Supplies,
	}
	if q.LimitsSide() {
		p.Side = &engine.SideLimit{Weights: q.Weights, Most: q.MostCutOff}
	}
	if q.Directed {
		p.Graph.Roles = q.H.FlatRoles()
	}
	var columns [][]int64
	for i, c := range q.Columns {
		columns, p.Limits = append(columns, c.Units()), append(p.Limits, c.Limit)
		if i < q.Objectives {
			p.Factors = append(p.Factors, c.Factor)
		}
	}
	switch {
	case q.Command == question.CommandBudget:
		p.Aim = goal.First
	case q.Command == question.CommandMinCut:
		p.Aim = goal.MinMax
	case q.Command == question.CommandPareto || q.Curve:
		p.Aim = goal.Front
	default:
		p.Aim = goal.Cheapest
	}
	if !q.Epsilon.IsZero() {
		p.Slack = new(big.Rat).Add(q.Epsilon.Rat(), big.NewRat(1, 1))
	}
	p.Removal = q.Command == question.CommandInterdict
	switch {
	case q.H.Groups() != nil:
		p.Items, p.Graph.Hedged, p.Carried = columns, true, q.Carried
		p.Graph.Labels, p.Groups = labelGroups(q)
	case p.Removal:
		p.Items, p.Graph.Labels = columns, kernel.Identity(q.H.NumEdges())
	default:
		p.Graph.Costs = columns
	}
	return p
}

// labelGroups gives one label to the edges that have the same groups. A single group's label is its own number.
func labelGroups(q *query.Query) (labels []int32, groupsOf [][]int32) {
	groups := q.H.Groups()
	groupsOf = make([][]int32, groups.Names().Len())
	known := map[string]int32{}
	labels = make([]int32, q.H.NumEdges())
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

// Settings passes on the options.
func Settings(q *query.Query) engine.Settings {
	s := engine.Settings{Threads: q.Options.Threads, Shard: q.Options.Shard.Index - 1, Shards: q.Options.Shard.Count}
	if q.Options.Progress != nil {
		started := time.Now()
		s.Progress = func(status engine.Status) {
			p := question.Progress{Phase: status.Phase, Vertices: status.Vertices, Edges: status.Edges, Cuts: status.Cuts, Elapsed: time.Since(started)}
			if q.Command != question.CommandBudget {
				p.Value, p.Bound = q.Value(status.Value), q.Value(status.Bound)
			}
			q.Options.Progress(p)
		}
	}
	return s
}
