package generate

import (
	"errors"

	"github.com/hypercut/hypercut/hypergraph"
)

// Random returns edges of 2 to rank vertices, all chosen uniformly. It may be disconnected.
func Random(vertices, edges, rank int, opt Options) (*hypergraph.Hypergraph, error) {
	return uniform(vertices, edges, 2, rank, opt)
}

// Wide returns random edges that each hold from a quarter to half of the vertices.
func Wide(vertices, edges int, opt Options) (*hypergraph.Hypergraph, error) {
	return uniform(vertices, edges, max(2, (vertices+3)/4), max(2, vertices/2), opt)
}

func uniform(vertices, edges, smallest, rank int, opt Options) (*hypergraph.Hypergraph, error) {
	if err := errors.Join(
		within("edges", edges, 0, hypergraph.MaxSize),
		within("rank", rank, 2, max(2, vertices)),
	); err != nil {
		return nil, err
	}
	d, err := newDraft(vertices, float64(edges), float64(edges)*float64(smallest+rank)/2*1.001, opt)
	if err != nil {
		return nil, err
	}
	pool := d.order()
	for range edges {
		d.add(d.choose(pool, smallest+d.IntN(rank-smallest+1))...)
	}
	return d.finish(1)
}

// Regular returns a connected graph in which every vertex has the given degree:
// random Hamiltonian cycles and, for an odd degree, a random perfect matching.
// Edges may be parallel.
func Regular(vertices, degree int, opt Options) (*hypergraph.Hypergraph, error) {
	if err := within("degree", degree, 2, hypergraph.MaxSize); err != nil {
		return nil, err
	}
	if degree%2 == 1 && vertices%2 == 1 {
		return nil, errors.New("an odd degree needs an even number of vertices")
	}
	pins := float64(vertices) * float64(degree)
	d, err := newDraft(vertices, pins/2, pins, opt)
	if err != nil {
		return nil, err
	}
	pool := d.order()
	for range degree / 2 {
		d.ring(d.choose(pool, vertices), 2)
	}
	if degree%2 == 1 {
		d.choose(pool, vertices)
		for i := 0; i < vertices; i += 2 {
			d.add(pool[i], pool[i+1])
		}
	}
	return d.finish(1)
}

// Planted returns a connected hypergraph whose first vertices/2 vertices are the
// one best side in every cost. Its cut is the last layers/2 edges.
//
// Each half is covered by the given number of layers, each a random closed chain
// of edges of up to rank vertices. Costs run from 50 to 99, with b = 149 - a. A
// cut that splits a half crosses every layer, so it costs at least 50*layers,
// which is more than the planted cut can. There are about
// vertices*layers*rank/(rank-1) pins.
func Planted(vertices, layers, rank int, opt Options) (*hypergraph.Hypergraph, error) {
	if err := errors.Join(
		within("vertices", vertices, 4, hypergraph.MaxSize),
		within("layers", layers, 2, hypergraph.MaxSize),
		within("rank", rank, 2, max(2, vertices/2)),
	); err != nil {
		return nil, err
	}
	edges := float64(layers) * (float64(vertices)/float64(rank-1) + 3)
	d, err := newDraft(vertices, edges, edges*float64(rank), opt)
	if err != nil {
		return nil, err
	}
	pool := d.order()
	near, far := pool[:vertices/2], pool[vertices/2:]
	for range layers {
		d.ring(d.choose(near, len(near)), rank)
		d.ring(d.choose(far, len(far)), rank)
	}
	for range layers / 2 {
		d.parts.Pins = append(d.parts.Pins, d.choose(near, rank/2)...)
		d.add(d.choose(far, rank-rank/2)...)
	}
	return d.finish(50)
}

// Torus returns a grid that wraps around in both directions.
func Torus(rows, columns int, opt Options) (*hypergraph.Hypergraph, error) {
	if err := errors.Join(
		within("rows", rows, 2, hypergraph.MaxSize/2),
		within("columns", columns, 2, hypergraph.MaxSize/max(2, rows)),
	); err != nil {
		return nil, err
	}
	vertices := rows * columns
	d, err := newDraft(vertices, 2*float64(vertices), 4*float64(vertices), opt)
	if err != nil {
		return nil, err
	}
	for v := range vertices {
		d.add(int32(v), int32(v-v%columns+(v+1)%columns))
		d.add(int32(v), int32((v+columns)%vertices))
	}
	return d.finish(1)
}

// Cycle returns a cycle through the vertices in order. Any two of its edges are a cut.
func Cycle(vertices int, opt Options) (*hypergraph.Hypergraph, error) {
	d, err := newDraft(vertices, float64(vertices), 2*float64(vertices), opt)
	if err != nil {
		return nil, err
	}
	d.ring(d.order(), 2)
	return d.finish(1)
}

// Spanning returns the paper's example in which every cut is a min-max optimum: a
// clique of edges that cost (a, b) = (0, 1), under one edge that holds every
// vertex and costs (floor(vertices²/4), 0).
func Spanning(vertices int) (*hypergraph.Hypergraph, error) {
	pins := float64(vertices) * float64(vertices)
	d, err := newDraft(vertices, pins/2, pins, Options{})
	if err != nil {
		return nil, err
	}
	for v := range int32(vertices) {
		for u := range v {
			d.add(u, v)
		}
	}
	d.add(d.order()...)
	a, b := make([]int64, d.edges()), make([]int64, d.edges())
	a[len(a)-1] = int64(vertices) * int64(vertices) / 4
	for e := range len(b) - 1 {
		b[e] = 1
	}
	costA, errA := hypergraph.NewCost("a", a, 0)
	costB, errB := hypergraph.NewCost("b", b, 0)
	if err := errors.Join(errA, errB); err != nil {
		return nil, err
	}
	d.parts.Costs = []hypergraph.Cost{costA, costB}
	return hypergraph.New(d.parts)
}
