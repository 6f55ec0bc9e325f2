package draft

import (
	"encoding/binary"
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// arc returns the tail and the head of an edge that leads one way between two vertices.
func (d *Draft) arc(e int) (ends [2]int32, ok bool) {
	pins, roles := d.pins(e), d.Parts.Roles[d.Parts.Start[e]:d.Parts.Start[e+1]]
	switch {
	case len(pins) != 2 || pins[0] == pins[1] || roles[0] == TwoWay || roles[0]^roles[1] != TwoWay:
		return ends, false
	case roles[0] == hypergraph.Head:
		return [2]int32{pins[1], pins[0]}, true
	}
	return [2]int32(pins), true
}

// opposites returns the arc that each arc is paired with, or -1. Among parallel
// arcs those with equal costs are paired first, and the rest in their order.
func (d *Draft) opposites() []int32 {
	type key struct {
		ends  [2]int32
		costs string
	}
	partner := slices.Repeat([]int32{-1}, d.Edges())
	for _, compared := range [][]hypergraph.Cost{d.Parts.Costs, nil} {
		waiting := map[key][]int32{}
		var costs []byte
		for e := range partner {
			ends, isArc := d.arc(e)
			if !isArc || partner[e] >= 0 {
				continue
			}
			costs = costs[:0]
			for _, cost := range compared {
				costs = binary.AppendVarint(costs, cost.Units()[e])
			}
			own, back := key{ends, string(costs)}, key{[2]int32{ends[1], ends[0]}, string(costs)}
			if others := waiting[back]; len(others) > 0 {
				partner[e], partner[others[0]], waiting[back] = others[0], int32(e), others[1:]
			} else {
				waiting[own] = append(waiting[own], int32(e))
			}
		}
	}
	return partner
}

// joinOpposites makes an arc and its opposite one edge that leads both ways.
// It has the name of the first, the groups of both, and the larger of each cost.
func (r *Reading) joinOpposites(d *Draft) error {
	partner, names := d.opposites(), d.EdgeNames()
	var rows []int32
	for e, other := range partner {
		if other < 0 || int(other) > e {
			rows = append(rows, int32(e))
		}
		if other >= 0 {
			d.Parts.Roles[d.Parts.Start[e]], d.Parts.Roles[d.Parts.Start[e]+1] = TwoWay, TwoWay
		}
	}
	pairs := len(partner) - len(rows)
	if pairs == 0 {
		r.Warn("--two-way finds no arc that has an opposite")
		return nil
	}
	r.Guess("--two-way joins %s of opposite arcs, and leaves %s", scan.Counted(pairs, "pair"), scan.Counted(len(rows)-pairs, "other edge"))
	costs := d.Parts.Costs
	for i, cost := range costs {
		larger, differing, example := slices.Clone(rows), 0, 0
		for at, e := range rows {
			if other := partner[e]; other >= 0 && cost.Units()[other] != cost.Units()[e] {
				if cost.Units()[other] > cost.Units()[e] {
					larger[at] = other
				}
				differing, example = differing+1, int(e)
			}
		}
		if differing > 0 {
			r.noteIf(r.Want.Names(cost.Name()) || slices.Contains(d.Defaults, cost.Name()))("--two-way: %s differs between the two ways of %s, such as %s; each has the larger value",
				scan.Quote(cost.Name()), scan.Counted(differing, "edge"), scan.Quote(names.At(example)))
		}
		costs[i], _ = cost.Pick(cost.Name(), larger) // no row is repeated
	}
	if labels := d.Labels; labels != nil {
		d.Labels = labels.gathered(len(partner), func(e int) []int32 {
			if partner[e] < 0 {
				return labels.Of(e)
			}
			return slices.Concat(labels.Of(e), labels.Of(int(partner[e])))
		})
	}
	d.Parts.Costs = nil
	err := d.pickEdges(rows)
	d.Parts.Costs = costs
	return err
}
