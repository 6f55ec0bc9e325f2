package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/question"
)

func checkFront(r *question.Result) error {
	points := ranksOf(r)
	for i, j := range dominators(points) {
		switch {
		case i > 0 && slices.Compare(points[i-1], points[i]) > 0:
			return fmt.Errorf("cuts %d and %d are out of order", i, i+1)
		case j >= 0:
			return fmt.Errorf("cut %d is dominated: cut %d is as good in every way", i+1, j+1)
		case kindOf(r).weighs && kindOf(r).loss(&r.Cuts[i]).IsZero():
			return fmt.Errorf("cut %d cuts off no weight", i+1)
		}
	}
	return nil
}

// Front returns, in order, the cuts of r that no other dominates. Of equals it keeps the first.
func Front(r *question.Result) []question.Cut {
	points := ranksOf(r)
	var kept []int
	for i, j := range dominators(points) {
		if j < 0 {
			kept = append(kept, i)
		}
	}
	slices.SortFunc(kept, func(a, b int) int { return slices.Compare(points[a], points[b]) })
	cuts := make([]question.Cut, len(kept))
	for at, i := range kept {
		cuts[at] = r.Cuts[i]
	}
	return cuts
}

// ranksOf turns the cuts of a front into points of small integers, in which less is better.
// Every cut must have a point.
func ranksOf(r *question.Result) [][]int {
	figures, ranks, order := make([][]question.Decimal, len(r.Cuts)), make([][]int, len(r.Cuts)), make([]int, len(r.Cuts))
	width := 0
	for i := range r.Cuts {
		figures[i], order[i] = PointOf(r, &r.Cuts[i]), i
		width = max(width, len(figures[i]))
	}
	rankBy := func(figure func(i int) question.Decimal, step int) {
		slices.SortFunc(order, func(a, b int) int { return figure(a).Cmp(figure(b)) })
		rank := 0
		for at, i := range order {
			if at > 0 && figure(i) != figure(order[at-1]) {
				rank += step
			}
			ranks[i] = append(ranks[i], rank)
		}
	}
	for i := range figures { // without named costs, cuts may report different ones
		figures[i] = append(figures[i], make([]question.Decimal, width-len(figures[i]))...)
	}
	for k := range width {
		rankBy(func(i int) question.Decimal { return figures[i][k] }, 1)
	}
	if k := kindOf(r); k.weighs {
		rankBy(func(i int) question.Decimal { return *k.loss(&r.Cuts[i]) }, -1)
	}
	return ranks
}

// dominators returns for each point another that is nowhere above it, or -1. Of equal points the first stands.
func dominators(points [][]int) []int {
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	tree, found := newBoxTree(points, order, 0), make([]int, len(points))
	for i := range points {
		found[i] = tree.dominator(points, i)
	}
	return found
}

// A boxTree is a k-d tree, in which each node knows the least corner and the first of its points.
type boxTree struct {
	corner      []int
	first       int
	left, right *boxTree
}

func newBoxTree(points [][]int, members []int, depth int) *boxTree {
	switch len(members) {
	case 0:
		return nil
	case 1:
		return &boxTree{corner: points[members[0]], first: members[0]}
	}
	axis, half := depth%len(points[0]), len(members)/2
	slices.SortFunc(members, func(a, b int) int { return cmp.Or(cmp.Compare(points[a][axis], points[b][axis]), cmp.Compare(a, b)) })
	t := &boxTree{left: newBoxTree(points, members[:half], depth+1), right: newBoxTree(points, members[half:], depth+1)}
	t.corner, t.first = slices.Clone(t.left.corner), min(t.left.first, t.right.first)
	for k, least := range t.right.corner {
		t.corner[k] = min(t.corner[k], least)
	}
	return t
}

func (t *boxTree) dominator(points [][]int, i int) int {
	below := false
	for k, least := range t.corner {
		if least > points[i][k] {
			return -1
		}
		below = below || least < points[i][k]
	}
	switch {
	case !below && t.first >= i:
		return -1
	case t.left == nil:
		return t.first
	}
	if j := t.left.dominator(points, i); j >= 0 {
		return j
	}
	return t.right.dominator(points, i)
}
