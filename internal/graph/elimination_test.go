package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A plainGraph is eliminated by the definition.
type plainGraph struct {
	joined  [][]bool
	removed []bool
}

func (g plainGraph) neighbours(v int32) (list []int32) {
	for u, joined := range g.joined[v] {
		if joined && !g.removed[u] && int32(u) != v {
			list = append(list, int32(u))
		}
	}
	return list
}

func (g plainGraph) score(v int32, rule Rule) (score int) {
	list := g.neighbours(v)
	if rule == MinDegree {
		return len(list)
	}
	for i, u := range list {
		for _, w := range list[:i] {
			if !g.joined[u][w] {
				score++
			}
		}
	}
	return score
}

func TestEliminationFollowsItsRule(t *testing.T) {
	for seed := range uint64(60) {
		random, rule := rand.New(rand.NewPCG(seed, 0)), Rule(seed%2)
		n := 1 + random.Int32N(70)
		g, lists := plainGraph{removed: make([]bool, n)}, make([][]int32, n)
		for range n {
			g.joined = append(g.joined, make([]bool, n))
		}
		for range random.Int32N(4 * n) {
			u, v := random.Int32N(n)*random.Int32N(2), random.Int32N(n) // vertex 0 is a hub
			g.joined[u][v], g.joined[v][u] = true, true
			lists[u] = append(lists[u], v)
			lists[v] = append(lists[v], u)
		}
		e := Eliminate(lists, rule, func(Step) bool { return true })
		if len(e.Order) != int(n) {
			t.Fatalf("seed %d: %d of %d vertices are in the order", seed, len(e.Order), n)
		}
		for i, v := range e.Order {
			for _, later := range e.Order[i:] {
				if g.score(later, rule) < g.score(v, rule) {
					t.Fatalf("seed %d: %d goes before the better %d", seed, v, later)
				}
			}
			separator, parent := g.neighbours(v), int32(None)
			if at := slices.IndexFunc(e.Order, func(u int32) bool { return slices.Contains(separator, u) }); at >= 0 {
				parent = e.Order[at]
			}
			if !slices.Equal(separator, e.Separator[v]) || e.Parent[v] != parent || int(e.Position[v]) != i {
				t.Fatalf("seed %d: %d has separator %v and parent %d, want %v and %d", seed, v, e.Separator[v], e.Parent[v], separator, parent)
			}
			g.removed[v] = true
			for _, u := range separator {
				for _, w := range separator {
					g.joined[u][w] = true
				}
			}
		}
	}
}

func TestEliminationOfAWheelIsNotQuadratic(t *testing.T) {
	const rim = 5000
	for _, rule := range []Rule{MinDegree, MinFill} {
		lists := make([][]int32, rim+1)
		for v := range int32(rim) {
			lists[v], lists[rim] = []int32{(v + 1) % rim, (v + rim - 1) % rim, rim}, append(lists[rim], v)
		}
		work := 0
		proceed := func(s Step) bool {
			work += s.Work
			return work < 400*rim && s.Width <= 3
		}
		if Eliminate(lists, rule, proceed) == nil {
			t.Errorf("rule %d: gave up after %d steps", rule, work)
		}
	}
}
