package check

import (
	"fmt"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/hypercut/hypercut/hypergraph"
)

// A directory finds vertices, edges or groups by name. It also knows a name by
// its spelling in JSON, which replaces invalid bytes.
type directory struct {
	hypergraph.Names
	noun  string
	index func() map[string]int32
}

func newDirectory(noun string, names hypergraph.Names) directory {
	return directory{names, noun, sync.OnceValue(func() map[string]int32 {
		index := make(map[string]int32, names.Len())
		for i := range int32(names.Len()) {
			name := names.At(int(i))
			index[name] = i
			if utf8.ValidString(name) {
				continue
			}
			if _, taken := index[string([]rune(name))]; !taken {
				index[string([]rune(name))] = i
			}
		}
		return index
	})}
}

func (d directory) find(name string) (int32, error) {
	i, ok := d.index()[name]
	if !ok {
		return 0, fmt.Errorf("%s %q is not in the input", d.noun, name)
	}
	return i, nil
}

// findAll returns the indices of distinct names, in order.
func (d directory) findAll(names []string) (found []int32, err error) {
	found = make([]int32, len(names))
	for i, name := range names {
		found[i], err = d.find(name)
		if err != nil {
			return nil, err
		}
	}
	slices.Sort(found)
	for i := 1; i < len(found); i++ {
		if found[i] == found[i-1] {
			return nil, fmt.Errorf("%s is listed twice", d.spell(found[i]))
		}
	}
	return found, nil
}

// match compares listed names with the wanted indices, which are in order. The phrases end its errors.
func (d directory) match(listed []string, wanted []int32, ifMissing, ifExtra string) error {
	if slices.EqualFunc(listed, wanted, func(name string, i int32) bool { return name == d.At(int(i)) }) {
		return nil // with no need for the index
	}
	found, err := d.findAll(listed)
	if err != nil {
		return err
	}
	if extra := without(found, wanted); len(extra) > 0 {
		return fmt.Errorf("%s %s", d.spell(extra[0]), ifExtra)
	}
	if missing := without(wanted, found); len(missing) > 0 {
		return fmt.Errorf("%s %s, but is not listed", d.spell(missing[0]), ifMissing)
	}
	return nil
}

func (d directory) spell(i int32) string { return fmt.Sprintf("%s %q", d.noun, d.At(int(i))) }

func holds(sorted []int32, member int32) bool {
	_, found := slices.BinarySearch(sorted, member)
	return found
}

func without(members, sorted []int32) []int32 {
	return slices.DeleteFunc(slices.Clone(members), func(member int32) bool { return holds(sorted, member) })
}

// A set holds small integers, and is emptied in the time that it took to fill.
type set struct {
	has     []bool
	members []int32
}

func newSet(size int) set { return set{has: make([]bool, size)} }

// add reports whether the member is new.
func (s *set) add(member int32) bool {
	if s.has[member] {
		return false
	}
	s.has[member], s.members = true, append(s.members, member)
	return true
}

// reset leaves only the given members.
func (s *set) reset(members ...int32) {
	for _, member := range s.members {
		s.has[member] = false
	}
	s.members = s.members[:0]
	for _, member := range members {
		s.add(member)
	}
}
