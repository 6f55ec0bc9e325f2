package risk

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// randomNetwork has wide links, overlapping groups, and failing vertices and supplies.
func randomNetwork(random *rand.Rand, chances []float64, directed bool) *Network {
	const mostItems = 9
	vertices := 2 + random.IntN(7)
	n := &Network{Root: int32(vertices), Directed: directed, CountsLoss: random.IntN(3) > 0}
	n.BothWays = directed && !n.CountsLoss && random.IntN(2) == 0
	item := func() int32 {
		if len(n.Down) == mostItems {
			return Safe
		}
		n.Down = append(n.Down, chances[random.IntN(len(chances))])
		return int32(len(n.Down) - 1)
	}
	verticesFail, grouped := random.IntN(3) == 0, random.IntN(3) == 0
	for range vertices {
		v := Vertex{Demand: []int64{0, 1, 1, 7, 1e12}[random.IntN(5)], Item: Safe}
		if verticesFail && random.IntN(2) == 0 {
			v.Item = item()
		}
		n.Vertices = append(n.Vertices, v)
	}
	n.Vertices = append(n.Vertices, Vertex{Item: Safe})
	n.Vertices[0].Demand++
	for range 1 + random.IntN(2) {
		link := Link{Pins: []int32{n.Root, random.Int32N(n.Root)}}
		if random.IntN(2) == 0 {
			link.Items = []int32{item()}
		}
		n.Links = append(n.Links, link)
	}
	firstGroup := len(n.Down)
	for range vertices + random.IntN(vertices+3) {
		var link Link
		for _, v := range random.Perm(vertices)[:min(vertices, []int{1, 2, 2, 2, 2, 2, 3, 4}[random.IntN(8)])] {
			link.Pins = append(link.Pins, int32(v))
			if directed {
				link.Roles = append(link.Roles, []hypergraph.Role{hypergraph.Tail, hypergraph.Head, hypergraph.Tail | hypergraph.Head}[random.IntN(3)])
			}
		}
		link.Items = []int32{item()}
		for grouped && len(n.Down) > firstGroup && random.IntN(2) == 0 {
			link.Items = append(link.Items, int32(firstGroup+random.IntN(len(n.Down)-firstGroup)))
		}
		link.Items = distinct(link.Items)
		n.Links = append(n.Links, link)
	}
	for i := range n.Links {
		n.Links[i].Items = slices.DeleteFunc(n.Links[i].Items, func(item int32) bool { return item == Safe })
	}
	return n
}

// served says which vertices the root reaches, by going over the links until nothing changes.
func served(n *Network, state uint64, from, to hypergraph.Role) []bool {
	isDown := func(item int32) bool { return item != Safe && state>>item&1 == 1 }
	reached := make([]bool, len(n.Vertices))
	reached[n.Root] = true
	for changed := true; changed; {
		changed = false
		for _, link := range n.Links {
			entered := false
			for i, v := range link.Pins {
				entered = entered || reached[v] && link.has(i, from)
			}
			for i, v := range link.Pins {
				if entered && !reached[v] && link.has(i, to) && !isDown(n.Vertices[v].Item) && !slices.ContainsFunc(link.Items, isDown) {
					reached[v], changed = true, true
				}
			}
		}
	}
	return reached
}

func lossOf(n *Network, state uint64) (loss int64, reached []bool) {
	reached = served(n, state, hypergraph.Tail, hypergraph.Head)
	back := reached
	if n.BothWays {
		back = served(n, state, hypergraph.Head, hypergraph.Tail)
	}
	for v, vertex := range n.Vertices {
		if !reached[v] || !back[v] {
			loss += vertex.Demand
		}
	}
	return min(loss, n.mostLoss()), reached
}

func lossOfItems(n *Network, down []int32) int64 {
	var state uint64
	for _, item := range down {
		state |= 1 << item
	}
	loss, _ := lossOf(n, state)
	return loss
}

// sumOverStates gives the true figures, each as a sum of terms that are not negative.
func sumOverStates(n *Network) Bounds {
	truth := newFigures[question.Interval](n)
	add := func(i *question.Interval, x float64) { i.Low, i.High = i.Low+x, i.High+x }
	losses := make([]int64, 1<<len(n.Down))
	for state := range uint64(len(losses)) {
		chance := 1.0
		for item, down := range n.Down {
			chance *= []float64{1 - down, down}[state>>item&1]
		}
		loss, reached := lossOf(n, state)
		losses[state] = loss
		add(&truth.Failure, chance*float64(min(loss, 1)))
		add(&truth.Loss, chance*float64(loss))
		for v := range truth.Out {
			if !reached[v] {
				add(&truth.Out[v], chance)
			}
		}
		for item := range n.Down {
			add(&truth.Saves[item], chance*float64(loss-losses[state&^(1<<item)]))
		}
	}
	return truth
}

// misses counts the figures whose bounds do not hold the truth, up to rounding, and words the first.
func misses(got, truth *Bounds) (count, figures int, first string) {
	zip(got, truth, func(got, truth *question.Interval) {
		slack := 1e-11*truth.Low + math.SmallestNonzeroFloat64
		if !(got.Low <= truth.Low+slack && truth.Low-slack <= got.High && 0 <= got.Low && got.Low <= got.High) {
			count++
			if count == 1 {
				first = fmt.Sprintf("figure %d is %v, and the truth is %v", figures, *got, truth.Low)
			}
		}
		figures++
	})
	return count, figures, first
}

func requireTrue(t *testing.T, n *Network, got, truth *Bounds) {
	t.Helper()
	if count, _, first := misses(got, truth); count > 0 {
		t.Fatalf("%s, in %+v", first, *n)
	}
}

// eachNetwork runs a seeded trial, fewer times in a short test.
func eachNetwork(t *testing.T, trials int, do func(random *rand.Rand)) {
	t.Helper()
	if testing.Short() {
		trials /= 30
	}
	for seed := range uint64(trials) {
		do(rand.New(rand.NewPCG(seed, 29)))
	}
}

// torus is a grid that wraps round, with a demand of 1 at each vertex and one supply.
func torus(rows, columns int, down float64) *Network {
	n := &Network{Root: int32(rows * columns), CountsLoss: true}
	for v := range rows * columns {
		n.Vertices = append(n.Vertices, Vertex{Demand: 1, Item: Safe})
		for _, next := range []int{v/columns*columns + (v+1)%columns, (v + columns) % (rows * columns)} {
			n.Links = append(n.Links, Link{Pins: []int32{int32(v), int32(next)}, Items: []int32{int32(len(n.Down))}})
			n.Down = append(n.Down, down)
		}
	}
	n.Vertices, n.Links = append(n.Vertices, Vertex{Item: Safe}), append(n.Links, Link{Pins: []int32{n.Root, 0}})
	return n
}
