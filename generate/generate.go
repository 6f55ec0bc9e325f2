// Package generate builds seeded hypergraphs to test and experiment on. The same
// arguments always give the same hypergraph. Vertices, edges and groups are
// named by their positions, from 1.
package generate

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/hypercut/hypercut/hypergraph"
)

// maxPins keeps a mistyped size from exhausting memory.
const maxPins = 2_000_000_000

// Options are what the families share. The zero value gives no cost but count.
type Options struct {
	// Costs is the number of costs, named a, b, c and so on. Values are uniform
	// from 1 to 99, except that b = 100 - a, so that the first two conflict. A
	// family with groups puts the costs on the groups.
	Costs int
	// Seed selects the instance.
	Seed uint64
}

// within checks one parameter.
func within(name string, value, least, most int) error {
	if value < least || value > most {
		return fmt.Errorf("%s must be from %d to %d, not %d", name, least, most, value)
	}
	return nil
}

// A draft is a hypergraph being generated.
type draft struct {
	*rand.Rand
	costs int
	parts hypergraph.Parts
}

// newDraft checks the sizes, which are floats so that their products cannot wrap, and reserves room.
func newDraft(vertices int, edges, pins float64, opt Options) (*draft, error) {
	if err := errors.Join(
		within("vertices", vertices, 2, hypergraph.MaxSize),
		within("costs", opt.Costs, 0, hypergraph.MaxCosts),
	); err != nil {
		return nil, err
	}
	if pins > maxPins {
		return nil, fmt.Errorf("these sizes give about %.3g pins; the limit is %d", pins, maxPins)
	}
	return &draft{
		Rand:  rand.New(rand.NewPCG(opt.Seed, 0x9e3779b97f4a7c15)),
		costs: opt.Costs,
		parts: hypergraph.Parts{
			Vertices: hypergraph.Positions(vertices),
			Start:    make([]int, 1, int(edges)+1),
			Pins:     make([]int32, 0, int(pins)),
		},
	}, nil
}

func (d *draft) edges() int { return len(d.parts.Start) - 1 }

func (d *draft) add(pins ...int32) {
	d.parts.Pins = append(d.parts.Pins, pins...)
	d.parts.Start = append(d.parts.Start, len(d.parts.Pins))
}

// order returns the vertices in increasing order.
func (d *draft) order() []int32 {
	vertices := make([]int32, d.parts.Vertices.Len())
	for v := range vertices {
		vertices[v] = int32(v)
	}
	return vertices
}

// choose moves count random members of pool to its front, and returns them.
func (d *draft) choose(pool []int32, count int) []int32 {
	for i := range count {
		j := i + d.IntN(len(pool)-i)
		pool[i], pool[j] = pool[j], pool[i]
	}
	return pool[:count]
}

// ring joins the vertices in a closed chain of edges, each of which shares one vertex with the next.
func (d *draft) ring(vertices []int32, rank int) {
	first := 0
	for ; first+rank <= len(vertices); first += rank - 1 {
		d.add(vertices[first : first+rank]...)
	}
	d.parts.Pins = append(d.parts.Pins, vertices[first:]...)
	d.add(vertices[0])
}

// drawCosts returns the costs of some edges or groups, with values from least to 99.
func (d *draft) drawCosts(rows int, least int64) ([]hypergraph.Cost, error) {
	costs := make([]hypergraph.Cost, d.costs)
	for i := range costs {
		units := make([]int64, rows)
		for row := range units {
			if i == 1 {
				units[row] = least + 99 - costs[0].Units()[row]
			} else {
				units[row] = least + d.Int64N(100-least)
			}
		}
		var err error
		if costs[i], err = hypergraph.NewCost(string(rune('a'+i)), units, 0); err != nil {
			return nil, err
		}
	}
	return costs, nil
}

// finish gives the edges costs from least to 99.
func (d *draft) finish(least int64) (h *hypergraph.Hypergraph, err error) {
	if d.parts.Costs, err = d.drawCosts(d.edges(), least); err != nil {
		return nil, err
	}
	return hypergraph.New(d.parts)
}

// finishGroups puts edge e in the groups members[start[e]:start[e+1]], and gives the groups costs.
func (d *draft) finishGroups(groups int, start []int, members []int32) (*hypergraph.Hypergraph, error) {
	costs, err := d.drawCosts(groups, 1)
	if err != nil {
		return nil, err
	}
	if d.parts.Groups, err = hypergraph.NewGroups(hypergraph.Positions(groups), start, members, costs); err != nil {
		return nil, err
	}
	return hypergraph.New(d.parts)
}
