package solve

import (
	"encoding/binary"
	"slices"

	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/engine"
	"github.com/hypercut/hypercut/question"
)

// Problem states the question for the engine.
func Problem(q *query.Query) engine.Problem {
	start, pins := q.H.Flat()
	p := engine.Problem{
		Graph: graph.New(q.H.NumVertices(), start, pins), VerticesFail: q.VerticesFail(),
		Sources: q.Sources, Sinks: q.Sinks, Supplies: q.Supplies,
	}
	if q.LimitsSide() {
		p.Side = &engine.SideLimit{Weights: q.Weights, Most: q.MostCutOff}
	}
	if q.Directed {
		p.Graph.Roles = make([]graph.Role, len(pins))
		for pin, role := range q.H.FlatRoles() {
			p.Graph.Roles[pin] = graph.Role(role)
		}
	}
	var columns [][]int64
	for _, c := range q.Columns {
		columns, p.Limits = append(columns, c.Units()), append(p.Limits, c.Limit)
	}
	p.Aim, p.Scale = q.Aim(), q.ValueScale()
	p.Removal = q.Command == question.CommandInterdict
	switch {
	case q.H.Groups() != nil:
		p.Items, p.Graph.Hedged, p.Carried = columns, true, q.Carried
		p.Graph.Tags, p.Groups = tagGroups(q)
	case p.Removal:
		p.Items, p.Graph.Tags = columns, graph.Identity(q.H.NumEdges())
	default:
		p.Graph.Costs = columns
	}
	return p
}

// tagGroups gives one tag to the edges that have the same groups. A single group's tag is its own number.
func tagGroups(q *query.Query) (tags []int32, groupsOf [][]int32) {
	groups := q.H.Groups()
	groupsOf = make([][]int32, groups.Names().Len())
	known := map[string]int32{}
	tags = make([]int32, q.H.NumEdges())
	for e := range tags {
		members := groups.Of(e)
		if len(members) == 1 {
			tags[e], groupsOf[members[0]] = members[0], members
			continue
		}
		members = slices.Sorted(slices.Values(members))
		key, _ := binary.Append(nil, binary.LittleEndian, members) // int32s always encode
		tag, seen := known[string(key)]
		if !seen {
			tag = int32(len(groupsOf))
			known[string(key)], groupsOf = tag, append(groupsOf, members)
		}
		tags[e] = tag
	}
	return tags, groupsOf
}

// Settings passes on the options.
func Settings(q *query.Query) engine.Settings {
	return engine.Settings{Threads: q.Options.Threads, Shard: q.Options.Shard.Index - 1, Shards: q.Options.Shard.Count, Progress: q.Reporter()}
}
