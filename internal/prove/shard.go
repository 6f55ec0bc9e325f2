package prove

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// partOf halves the shards again and again, each time by the side of one more node. Shards know different
// cuts, so the nodes depend on the input alone: they are those of highest degree that no terminal holds.
func partOf(m *check.Model, shard question.Shard) (assumed []proof.Assumption) {
	if shard.Count < 2 {
		return nil
	}
	var nodes []int32
	terminals := slices.Concat(m.Pins.At(m.Links()-2), m.Pins.At(m.Links()-1))
	slices.Sort(terminals)
	for node := range m.Nodes {
		if _, terminal := slices.BinarySearch(terminals, node); !terminal {
			nodes = append(nodes, node)
		}
	}
	slices.SortStableFunc(nodes, func(a, b int32) int { return len(m.PinsOf.At(b)) - len(m.PinsOf.At(a)) })
	if m.Symmetric && m.MostColumn == 0 {
		assumed, nodes = append(assumed, proof.Assumption{Node: nodes[0], Side: proof.No}), nodes[1:]
	}
	for index, count := shard.Index-1, shard.Count; count > 1 && len(nodes) > 0; nodes = nodes[1:] {
		side := proof.Yes
		if lower := count / 2; index < lower {
			count = lower
		} else {
			index, count, side = index-lower, count-lower, proof.No
		}
		assumed = append(assumed, proof.Assumption{Node: nodes[0], Side: side})
	}
	return assumed
}

// take keeps a solution that a shard has not seen.
func (j *job) take(sides []proof.Truth, paid []bool) error {
	j.better = append(j.better, j.q.Describe(j.failureOf(sides, paid)))
	return nil
}

// refuse reports a solution that the result says there is not.
func (j *job) refuse(sides []proof.Truth, paid []bool) error {
	cut := j.q.Describe(j.failureOf(sides, paid))
	return fmt.Errorf("%w: the solver missed one with the costs %v and the side %q", errWrongResult, cut.Costs, cut.Side[:min(len(cut.Side), 20)])
}

var errWrongResult = errors.New("a bug in hypercut: the proof and the solver disagree about the cuts")

// failureOf keeps, of what a solution pays for, one item for each link that crosses.
func (j *job) failureOf(sides []proof.Truth, paid []bool) (f query.Failure) {
	m, q, per := j.model, j.q, int32(j.model.ItemsPerThing)
	all := make([]int32, q.Input.NumVertices())
	for v := range all {
		all[v] = int32(v)
	}
	survivors := q.H.Vertices().Find(query.NamesOf(q.Input.Vertices(), all))
	for v, survivor := range survivors {
		if survivor >= 0 && sides[m.Out(int32(v))] == proof.Yes {
			f.Side = append(f.Side, survivor)
		}
	}
	for link := range m.Links() {
		var tail, head bool
		for pin := m.Pins.Start[link]; pin < m.Pins.Start[link+1]; pin++ {
			side := sides[m.Pins.Values[pin]]
			if m.Roles[pin]&entering(side) != 0 {
				tail, head = tail || side == proof.Yes, head || side == proof.No
			}
		}
		chosen := int32(none)
		for _, item := range m.ItemsOf.At(link) {
			if paid[item] && (chosen == none || item%per > chosen%per) { // a removal serves better than staying
				chosen = item
			}
		}
		if !tail || !head {
			continue
		}
		item := chosen / per
		switch thing := int(item); {
		case thing >= m.FirstVertex:
			item = int32(q.Links) + survivors[thing-m.FirstVertex]
		case thing >= m.FirstGroup:
			item -= int32(m.FirstGroup)
		default:
			item += int32(q.NamedGroups)
		}
		f.Items = append(f.Items, item)
		if chosen%per == 1 && !slices.Contains(f.Removed, item) {
			f.Removed = append(f.Removed, item)
		}
	}
	return f
}
