package check

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// checkRemoval recomputes the figures of an interdiction, and returns what it removes.
func (v *verifier) checkRemoval(cut *question.Cut, crossing []int32, paid failure) (removed failure, err error) {
	removed, err = v.findRemoved(cut, paid)
	if err != nil {
		return removed, err
	}
	capacity, price := cmp.Or(v.q.Capacity, hypergraph.Count), cmp.Or(v.q.Price, hypergraph.Count)
	measure := v.measureItems
	if v.carried {
		measure = v.measureCarried
	}
	whole, left, err := measure(capacity, crossing, paid, removed)
	spent, priceErr := v.total(price, removed)
	err = cmp.Or(err, priceErr)
	switch {
	case err != nil:
		return removed, err
	case !v.agrees(price, spent, *cut.Spent):
		return removed, fmt.Errorf("the removal's price is %s, not %s", spent, cut.Spent)
	case spent.IsInf():
		return removed, errors.New("the removal's price is infinite")
	case v.q.Spend != nil && v.exceeds(price, spent, *v.q.Spend):
		return removed, fmt.Errorf("the removal's price is %s, over the budget of %s", spent, v.q.Spend)
	case !v.agrees(capacity, left, *cut.Left):
		return removed, fmt.Errorf("the capacity left is %s, not %s", left, cut.Left)
	case left.IsInf():
		return removed, errors.New("the capacity left is infinite")
	case v.r.Before != nil && (!v.carried || len(removed.vertices) == 0) && v.r.Before.Cmp(whole) > 0 && !v.agrees(capacity, whole, *v.r.Before):
		return removed, fmt.Errorf("its whole capacity %s is below the connectivity before, %s", whole, v.r.Before)
	}
	for _, name := range slices.Sorted(maps.Keys(cut.Costs)) {
		total, err := v.total(name, paid)
		switch {
		case name == capacity && (name != price || v.carried || !cut.Costs[name].IsInf()):
			total, err = whole, nil
		case v.carried:
			total, err = v.total(name, removed)
		case cut.Costs[name].IsInf() && (v.checkCover(crossing, paid) != nil || v.checkCanFail(paid) != nil):
			continue // what is protected has no price
		}
		if err != nil {
			return removed, err
		}
		if !v.agrees(name, total, cut.Costs[name]) {
			return removed, fmt.Errorf("cost %q is %s, not %s", name, total, cut.Costs[name])
		}
	}
	return removed, nil
}

func (v *verifier) findRemoved(cut *question.Cut, paid failure) (removed failure, err error) {
	find := func(d directory, names []string, among []int32) ([]int32, error) {
		found, err := d.findAll(names)
		if extra := without(found, among); len(extra) > 0 {
			return nil, fmt.Errorf("the removed %s is not in the cut", d.spell(extra[0]))
		}
		return found, err
	}
	removed.links, err = find(v.links, cut.Removed, paid.links)
	if err != nil {
		return removed, err
	}
	removed.vertices, err = find(v.vertices, cut.RemovedVertices, paid.vertices)
	if err != nil {
		return removed, err
	}
	return removed, v.checkCanFail(removed)
}

// measureItems serves a capacity that belongs to the same things as the price.
func (v *verifier) measureItems(capacity string, crossing []int32, paid, removed failure) (whole, left question.Decimal, err error) {
	if err := v.checkCover(crossing, paid); err != nil {
		return whole, left, err
	}
	whole, err = v.total(capacity, paid)
	if err != nil {
		return whole, left, err
	}
	left, err = v.total(capacity, failure{without(paid.links, removed.links), without(paid.vertices, removed.vertices)})
	return whole, left, err
}

// measureCarried serves a capacity that only edges have. Where vertices are removed, the
// cut that stays tells nothing of the network before, and its whole capacity is only that of its edges.
func (v *verifier) measureCarried(capacity string, crossing []int32, paid, removed failure) (whole, left question.Decimal, err error) {
	if kept := without(paid.vertices, removed.vertices); len(kept) > 0 {
		return whole, left, fmt.Errorf("%s has failed, but is not removed and has no capacity", v.vertices.spell(kept[0]))
	}
	whole, err = v.sum(v.edges, capacity, crossing)
	if err != nil {
		return whole, left, err
	}
	left, err = v.sum(v.edges, capacity, slices.DeleteFunc(slices.Clone(crossing), func(e int32) bool {
		return v.grouped && v.covered(e, removed.links) || !v.grouped && holds(removed.links, e)
	}))
	return whole, left, err
}
