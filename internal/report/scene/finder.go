package scene

import (
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A finder turns names into indices. It collects lists of them, and then settles them all in one pass over the network's names.
type finder struct {
	kind  string
	names hypergraph.Names
	texts []string

	wanted  []string
	slots   map[string]int32
	pending [][]int32
}

// A list that holds one in so many of all the names is quicker to match in order than to hash.
const dense = 12

// find returns the list's indices, which are right only after settle. It keeps nil as nil.
func (f *finder) find(list []string) []int32 {
	if list == nil {
		return nil
	}
	found := make([]int32, len(list))
	if len(list)*dense >= f.names.Len() && f.matchInOrder(list, found) {
		return found
	}
	if f.slots == nil {
		f.slots = map[string]int32{}
	}
	for i, name := range list {
		slot, seen := f.slots[name]
		if !seen {
			slot = int32(len(f.wanted))
			f.slots[name], f.wanted = slot, append(f.wanted, name)
		}
		found[i] = slot
	}
	f.pending = append(f.pending, found)
	return found
}

func (f *finder) matchInOrder(list []string, found []int32) bool {
	if f.texts == nil {
		f.texts = make([]string, f.names.Len())
		for i := range f.texts {
			f.texts[i] = f.names.At(i)
		}
	}
	next := 0
	for i, text := range f.texts {
		if next == len(list) {
			break
		}
		// Neighbouring names mostly differ in their last byte.
		if name := list[next]; len(name) == len(text) && (name == "" || name[len(name)-1] == text[len(text)-1]) && name == text {
			found[next] = int32(i)
			next++
		}
	}
	return next == len(list)
}

func (f *finder) settle() error {
	wanted, pending := f.wanted, f.pending
	f.wanted, f.slots, f.pending = nil, nil, nil
	indices := f.names.Find(wanted)
	for slot, index := range indices {
		if index < 0 {
			return &question.UnknownNameError{Kind: f.kind, Name: wanted[slot]}
		}
	}
	for _, found := range pending {
		for i, slot := range found {
			found[i] = indices[slot]
		}
	}
	return nil
}
