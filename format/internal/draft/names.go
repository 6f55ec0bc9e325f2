package draft

import (
	"bytes"
	"hash/maphash"
	"strconv"
	"sync/atomic"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A NameTable numbers names in order of first appearance. Plain numbers go
// through a direct table while they are dense enough, and are never stored as text
// unless some other name is.
type NameTable struct {
	Count int

	direct      []int32                 // by value: the index plus 1
	shared      atomic.Pointer[[]int32] // direct, for lookUp
	directLimit int                     // how long direct may grow, beyond what count justifies
	sparse      map[int32]int32         // the numbers beyond direct
	numbers     []uint32                // the names, while slots is nil

	seed   maphash.Seed
	slots  []uint64 // open addressing: 32 bits of hash, then the index plus 1
	arena  []byte
	ends   []int // of each name in arena
	warmed byte  // keeps the compiler from dropping the loads of warm
}

// AllNumbers reports whether every name is a plain number.
func (t *NameTable) AllNumbers() bool { return t.slots == nil }

// Find returns a name's index, if the table has it.
func (t *NameTable) Find(name []byte) (index int32, found bool) {
	if value, ok := scan.PlainNumber(name); ok {
		if int(value) < len(t.direct) {
			return t.direct[value] - 1, t.direct[value] != 0
		}
		index, found = t.sparse[value]
		return index, found
	}
	if t.slots == nil {
		return 0, false
	}
	hash, mask := maphash.Bytes(t.seed, name)>>32, uint64(len(t.slots)-1)
	for at := hash & mask; t.slots[at] != 0; at = (at + 1) & mask {
		if index := int32(t.slots[at]) - 1; t.slots[at]>>32 == hash && bytes.Equal(t.stored(index), name) {
			return index, true
		}
	}
	return 0, false
}

// Has reports whether the table has a name.
func (t *NameTable) Has(name []byte) bool {
	_, found := t.Find(name)
	return found
}

// AddNames adds a list of names, and returns the index of each.
func (t *NameTable) AddNames(names hypergraph.Names) []int32 {
	indices := make([]int32, names.Len())
	for i := range indices {
		if value, ok := names.Number(i); ok && value < 1e9 {
			indices[i] = t.addNumber(int32(value))
		} else {
			indices[i] = t.Add([]byte(names.At(i)))
		}
	}
	return indices
}

// Add returns a name's index, and adds the name if it is new.
func (t *NameTable) Add(name []byte) int32 {
	if value, ok := scan.PlainNumber(name); ok {
		return t.addNumber(value)
	}
	return t.AddText(name)
}

func (t *NameTable) addNumber(value int32) int32 {
	if int(value) < len(t.direct) && t.direct[value] != 0 {
		return t.direct[value] - 1
	}
	if int(value) >= len(t.direct) && int(value) < max(1<<20, t.directLimit, 8*t.Count) {
		t.growDirect(max(1<<10, 2*int(value)))
	}
	index := int32(t.Count)
	if int(value) >= len(t.direct) {
		if earlier, known := t.sparse[value]; known {
			return earlier
		}
		if t.sparse == nil {
			t.sparse = map[int32]int32{}
		}
		t.sparse[value] = index
	} else if earlier := t.direct[value]; earlier != 0 {
		return earlier - 1
	} else {
		atomic.StoreInt32(&t.direct[value], index+1)
	}
	if t.Count++; t.slots == nil {
		t.numbers = append(scan.Reserve(t.numbers, 1, 0), uint32(value))
	} else {
		t.spell(uint32(value))
	}
	return index
}

// growDirect also takes over the sparse numbers that now fit.
func (t *NameTable) growDirect(size int) {
	grown := make([]int32, size)
	copy(grown, t.direct)
	t.direct = grown
	for value, index := range t.sparse {
		if int(value) < size {
			grown[value] = index + 1
			delete(t.sparse, value)
		}
	}
	t.shared.Store(&grown)
}

func (t *NameTable) spell(value uint32) {
	t.arena = strconv.AppendUint(t.arena, uint64(value), 10)
	t.ends = append(t.ends, len(t.arena))
}

// AddText takes a name that is not a plain number.
func (t *NameTable) AddText(name []byte) int32 {
	if t.slots == nil {
		t.seed, t.slots = maphash.MakeSeed(), make([]uint64, 64)
		for _, value := range t.numbers {
			t.spell(value)
		}
		t.numbers = nil
	}
	for 2*t.Count >= len(t.slots) {
		t.growSlots()
	}
	hash, mask := maphash.Bytes(t.seed, name)>>32, uint64(len(t.slots)-1)
	at := hash & mask
	for ; t.slots[at] != 0; at = (at + 1) & mask {
		if index := int32(t.slots[at]) - 1; t.slots[at]>>32 == hash && bytes.Equal(t.stored(index), name) {
			return index
		}
	}
	t.Count++
	t.slots[at] = hash<<32 | uint64(t.Count)
	t.arena = append(t.arena, name...)
	t.ends = append(scan.Reserve(t.ends, 1, 0), len(t.arena))
	return int32(t.Count - 1)
}

func (t *NameTable) growSlots() {
	slots := make([]uint64, 2*len(t.slots))
	mask := uint64(len(slots) - 1)
	for _, slot := range t.slots {
		if slot != 0 {
			at := slot >> 32 & mask
			for slots[at] != 0 {
				at = (at + 1) & mask
			}
			slots[at] = slot
		}
	}
	t.slots = slots
}

func (t *NameTable) stored(index int32) []byte {
	if index == 0 {
		return t.arena[:t.ends[0]]
	}
	return t.arena[t.ends[index-1]:t.ends[index]]
}

// Name returns one name.
func (t *NameTable) Name(index int32) string {
	if t.slots == nil {
		return strconv.FormatUint(uint64(t.numbers[index]), 10)
	}
	return string(t.stored(index))
}

// AppendAll appends the index of each word to indices.
func (t *NameTable) AppendAll(indices []int32, words *scan.Tokens, scale float64) []int32 {
	indices = scan.Reserve(indices, len(words.Items), scale)
	t.directLimit = int(float64(len(indices)+len(words.Items)) * max(scale, 1) / 2)
	if len(words.Indices) != len(words.Items) {
		t.LookUp(words)
	}
	added := indices[len(indices):][:len(words.Items)]
	for i, index := range words.Indices {
		switch word := words.Items[i]; {
		case index >= 0:
			added[i] = index
		case word < 0:
			if ^word%warmRun == 0 {
				t.warm(words.Texts[^word:])
			}
			added[i] = t.AddText(words.Texts[^word])
		default:
			added[i] = t.addNumber(word)
		}
	}
	return indices[:len(indices)+len(added)]
}

const warmRun = 64

// warm brings into the cache what adding the next few texts will need. One name
// takes three misses in a row, but those of different names can overlap.
func (t *NameTable) warm(texts [][]byte) {
	if len(t.slots) < 1<<14 {
		return
	}
	var buffer [warmRun]int
	places := buffer[:min(warmRun, len(texts))]
	for i := range places {
		places[i] = int(maphash.Bytes(t.seed, texts[i])>>32) & (len(t.slots) - 1)
	}
	for i, slot := range places {
		places[i] = int(max(uint32(t.slots[slot]), 1) - 1)
	}
	for i, index := range places {
		places[i] = t.ends[index]
	}
	sum := byte(0)
	for _, end := range places {
		sum += t.arena[max(end, 1)-1]
	}
	t.warmed = sum
}

// LookUp notes the index of each word that the direct table knows by now. An index
// never changes, so this may run while another goroutine adds names. It does
// nothing but load, which lets the processor wait for many cache misses at once.
func (t *NameTable) LookUp(words *scan.Tokens) {
	var direct []int32
	if shared := t.shared.Load(); shared != nil {
		direct = *shared
	}
	indices := scan.Reserve(words.Indices[:0], len(words.Items), 0)[:len(words.Items)]
	for i, word := range words.Items {
		index := int32(0)
		if uint(word) < uint(len(direct)) {
			index = atomic.LoadInt32(&direct[word])
		}
		indices[i] = index - 1
	}
	words.Indices = indices
}

// Names returns all the names.
func (t *NameTable) Names() hypergraph.Names { return t.FirstNames(t.Count) }

// FirstNames returns the first count names.
func (t *NameTable) FirstNames(count int) hypergraph.Names {
	if t.slots == nil {
		return hypergraph.Numbers(t.numbers[:count])
	}
	return hypergraph.Texts(t.Strings()[:count])
}

// Strings returns all the names as text.
func (t *NameTable) Strings() []string {
	texts := make([]string, t.Count)
	if t.slots == nil {
		for i := range texts {
			texts[i] = t.Name(int32(i))
		}
		return texts
	}
	all, from := string(t.arena), 0
	for i, end := range t.ends {
		texts[i], from = all[from:end], end
	}
	return texts
}

// MakeDistinct renames every holder of a repeated name to name#tag, in place. It
// returns how many it renamed, and one of the new names.
func MakeDistinct(names []string, tag func(i int) string) (renamed int, example string) {
	holders := make(map[string]int32, len(names))
	for _, name := range names {
		holders[name]++
	}
	if len(holders) == len(names) {
		return 0, ""
	}
	for i, name := range names {
		if holders[name] == 1 {
			continue
		}
		name += "#" + tag(i)
		for holders[name] > 0 {
			name += "#" + scan.Position(i)
		}
		names[i], holders[name] = name, 1
		renamed, example = renamed+1, name
	}
	return renamed, example
}

// EdgeNames names edges by their ids, or by position where the id is empty.
func EdgeNames(n *scan.Notes, ids []string) hypergraph.Names {
	for e, id := range ids {
		if id == "" {
			ids[e] = scan.Position(e)
		}
	}
	if renamed, example := MakeDistinct(ids, scan.Position); renamed > 0 {
		n.Warn("%d edges share their ids, so each has its position added, as in %s", renamed, scan.Quote(example))
	}
	return hypergraph.Texts(ids)
}
