package check

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

func (a answer) checkCount() error {
	q, listed, top := &a.Question, hypergraph.Int(uint64(a.cuts.Len())), hypergraph.Int(uint64(a.Question.Top))
	switch {
	case a.Count == nil:
		return unless(a.Status == question.Unknown && !a.More, "the count is missing")
	case a.Count.IsInf() || !a.Count.Rat().IsInt():
		return fmt.Errorf("the count %s is no whole number", a.Count)
	case q.CountOnly && a.cuts.Len() > 0:
		return errors.New("only the count was asked for, but there are cuts")
	case !q.CountOnly && *a.Count != listed:
		return fmt.Errorf("the count is %s, but the number of cuts is %s", a.Count, listed)
	case q.Top > 0 && a.Count.Cmp(top) > 0:
		return fmt.Errorf("it has %s cuts, and the top %s were asked for", a.Count, top)
	case a.More && (q.All || a.Count.Cmp(top) < 0):
		return errors.New("it says that the top left cuts out, but has room for more")
	}
	return nil
}

// A Place is what puts a cut in its place in a list.
type Place struct {
	value question.Decimal
	// loss is 0 unless the order is by impact.
	loss question.Decimal
}

// PlaceOf takes a cut that has a point.
func PlaceOf(r *question.Result, cut *question.Cut) Place {
	p := Place{value: ValueOf(r, cut)}
	if r.Question.Order == question.OrderImpact {
		p.loss = *kindOf(r).loss(cut)
	}
	return p
}

// Compare leaves ties open.
func (p Place) Compare(other Place) int {
	return cmp.Or(other.loss.Cmp(p.loss), p.value.Cmp(other.value))
}

// CompareListed orders two cuts of a list. It leaves ties open.
func CompareListed(r *question.Result, a, b *question.Cut) int {
	return PlaceOf(r, a).Compare(PlaceOf(r, b))
}

// checkList takes one pass for the order, the factor of Within, repeats and overlaps.
func (a answer) checkList() error {
	dearest := hypergraph.Infinity()
	if a.Question.Within != nil {
		dearest = a.allowance(a.least.Mul(*a.Question.Within))
	}
	var previous Place
	seen := sightings{cuts: a.cuts, seed: maphash.MakeSeed(), byHash: make(map[uint64]int, a.cuts.Len())}
	taken := map[string]int{}
	for i := range a.cuts.Len() {
		cut := a.cuts.At(i)
		place := PlaceOf(a.Result, cut)
		first := seen.add(i, cut)
		switch {
		case first != i:
			return fmt.Errorf("cuts %d and %d are the same", first+1, i+1)
		case i > 0 && previous.Compare(place) > 0:
			return fmt.Errorf("cuts %d and %d are out of order", i, i+1)
		case place.value.Cmp(dearest) > 0:
			return fmt.Errorf("cut %d costs %s, which is not within %s times %s", i+1, place.value, a.Question.Within, a.least)
		}
		previous = place
		if !a.Question.Distinct {
			continue
		}
		for _, name := range cut.Side {
			if j, overlaps := taken[name]; overlaps {
				return fmt.Errorf("the sides of cuts %d and %d are not distinct: both hold %q", j+1, i+1, name)
			}
			taken[name] = i
		}
	}
	return nil
}

// sightings finds repeated cuts, and keeps only a hash of each.
type sightings struct {
	cuts   Cuts
	seed   maphash.Seed
	byHash map[uint64]int
}

// add takes cut i, and returns the first in which the same things fail.
func (s sightings) add(i int, cut *question.Cut) (first int) {
	var hash uint64
	for _, names := range failuresOf(cut) {
		for _, name := range names {
			hash += maphash.String(s.seed, name) // a sum, so that their order does not matter
		}
	}
	for ; ; hash++ {
		other, taken := s.byHash[hash]
		if !taken {
			s.byHash[hash] = i
			return i
		}
		if Identity(s.cuts.At(other)) == Identity(cut) {
			return other
		}
	}
}

// failuresOf returns the names of what fails: the links and the vertices, or else the full names.
func failuresOf(cut *question.Cut) [2][]string {
	switch {
	case cut.Fails != nil:
		return [2][]string{cut.Fails}
	case cut.Groups != nil:
		return [2][]string{cut.Groups, cut.Failed}
	}
	return [2][]string{cut.Edges, cut.Failed}
}

// Identity is equal for two cuts exactly if the same things fail in them.
func Identity(cut *question.Cut) string {
	var key []byte
	for _, names := range failuresOf(cut) {
		for _, name := range slices.Sorted(slices.Values(names)) {
			key = append(append(strconv.AppendInt(key, int64(len(name)), 10), ':'), name...)
		}
		key = append(key, ';')
	}
	return string(key)
}

// Unique drops, in place, each cut in which the same things fail as in an earlier one.
func Unique(cuts []question.Cut) []question.Cut {
	seen := make(map[string]bool, len(cuts))
	return slices.DeleteFunc(cuts, func(cut question.Cut) bool {
		key := Identity(&cut)
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}
