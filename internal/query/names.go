package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A Selection is the things that some names stand for, by their numbers in the input.
type Selection struct{ Edges, Groups, Vertices, Supplies []int32 }

// A nameKind is one kind of item, and what each name that was asked for is among those.
type nameKind struct {
	noun   string
	chosen func(*Selection) *[]int32
	// plain and prefixed hold numbers, or -1: for the name as it is, and for it less this kind's prefix.
	plain, prefixed []int32
}

// SelectEach looks up lists of names among the items of every kind, in one pass. A prefix is a part of the name only
// if the rest names nothing of that kind. A supply that has its vertex's name needs its prefix.
// An error comes with the selections before the list at fault.
func (q *Query) SelectEach(lists [][]string) ([]Selection, error) {
	selections, names := make([]Selection, len(lists)), slices.Concat(lists...)
	if len(names) == 0 {
		return selections, nil
	}
	kinds := q.findNames(names)
	next := 0
	for i, list := range lists {
		for _, name := range list {
			if err := selections[i].add(kinds, name, next); err != nil {
				return selections[:i], err
			}
			next++
		}
	}
	return selections, nil
}

func (q *Query) findNames(names []string) []nameKind {
	find := func(noun string, known hypergraph.Names, chosen func(*Selection) *[]int32) nameKind {
		asked := slices.Clone(names)
		for _, name := range names {
			asked = append(asked, strings.TrimPrefix(name, noun+":"))
		}
		found := known.Find(asked)
		return nameKind{noun, chosen, found[:len(names)], found[len(names):]}
	}
	var groups hypergraph.Names
	if q.Input.Groups() != nil {
		groups = q.Input.Groups().Names()
	}
	units := make([]string, len(q.givenUnits))
	for i, unit := range q.givenUnits {
		units[i] = unit.Name
	}
	supplies := find("supply", hypergraph.Texts(units), func(s *Selection) *[]int32 { return &s.Supplies })
	for i, unit := range supplies.plain {
		if unit >= 0 && q.givenUnits[unit].row < 0 {
			supplies.plain[i] = -1
		}
	}
	return []nameKind{
		find("edge", q.Input.Edges(), func(s *Selection) *[]int32 { return &s.Edges }),
		find("group", groups, func(s *Selection) *[]int32 { return &s.Groups }),
		find("vertex", q.Input.Vertices(), func(s *Selection) *[]int32 { return &s.Vertices }),
		supplies,
	}
}

// add takes in the i-th name that was asked for.
func (s *Selection) add(kinds []nameKind, name string, i int) error {
	var matches []nameKind
	for _, k := range kinds {
		if strings.HasPrefix(name, k.noun+":") && k.prefixed[i] >= 0 {
			*k.chosen(s) = append(*k.chosen(s), k.prefixed[i])
			return nil
		}
		if k.plain[i] >= 0 {
			matches = append(matches, k)
		}
	}
	switch len(matches) {
	case 0:
		return &question.UnknownNameError{Kind: "name", Name: name}
	case 1:
		*matches[0].chosen(s) = append(*matches[0].chosen(s), matches[0].plain[i])
		return nil
	}
	return Usage(fmt.Sprintf("%q names more than one thing: write %q or %q", name, matches[0].noun+":"+name, matches[1].noun+":"+name))
}

// Shares reports whether two selections have something in common.
func (s Selection) Shares(other Selection) bool {
	shares := func(a, b []int32) bool {
		return slices.ContainsFunc(a, func(x int32) bool { return slices.Contains(b, x) })
	}
	return shares(s.Edges, other.Edges) || shares(s.Groups, other.Groups) || shares(s.Vertices, other.Vertices) || shares(s.Supplies, other.Supplies)
}
