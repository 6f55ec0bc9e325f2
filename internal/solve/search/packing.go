package search

import "github.com/hypercut/hypercut/internal/graph"

// A packing is a set of paths, each of which takes the same amount from what is
// left of all its groups' weights. Every cut that agrees weighs at least total.
type packing struct {
	weights, taken []int64
	// borrowed lists the groups whose taken may not be 0.
	borrowed []int32
	total    int64
	paths    int
	// all is the sum of the weights, and used that of taken. They only guide the work.
	all, used float64
}

func newPacking(weights []int64) *packing {
	p := &packing{weights: weights, taken: make([]int64, len(weights))}
	for _, weight := range weights {
		p.all += float64(weight)
	}
	return p
}

func (p *packing) reset(paid int64) {
	for _, group := range p.borrowed {
		p.taken[group] = 0
	}
	p.borrowed, p.total, p.paths, p.used = p.borrowed[:0], paid, 0, float64(paid)
}

func (p *packing) left(group int32) int64 { return p.weights[group] - p.taken[group] }

// add packs a path, given its undecided groups, and so uses up one of them.
func (p *packing) add(path []int32) {
	amount := int64(graph.Inf)
	for _, group := range path {
		amount = min(amount, p.left(group))
	}
	for _, group := range path {
		p.taken[group] += amount
	}
	p.borrowed, p.total = append(p.borrowed, path...), graph.Add(p.total, amount)
	p.paths, p.used = p.paths+1, p.used+float64(amount)*float64(len(path))
}
