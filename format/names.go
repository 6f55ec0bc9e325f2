package format

import (
	"bytes"
	"hash/maphash"
	"strconv"
	"sync/atomic"
	"unicode"

	"github.com/hypercut/hypercut/hypergraph"
)

// A nameTable numbers names in order of first appearance. Plain numbers go
// through a direct table while they are dense enough, and are never stored as text
// unless some other name is.
type nameTable struct {
	count int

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

func (t *nameTable) add(name []byte) int32 {
	if value, ok := plainNumber(name); ok {
		return t.addNumber(value)
	}
	return t.addText(name)
}

func (t *nameTable) addNumber(value int32) int32 {
	if int(value) < len(t.direct) && t.direct[value] != 0 {
		return t.direct[value] - 1
	}
	if int(value) >= len(t.direct) && int(value) < max(1<<20, t.directLimit, 8*t.count) {
		t.growDirect(max(1<<10, 2*int(value)))
	}
	index := int32(t.count)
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
	if t.count++; t.slots == nil {
		t.numbers = append(reserve(t.numbers, 1, 0), uint32(value))
	} else {
		t.spell(uint32(value))
	}
	return index
}

// growDirect also takes over the sparse numbers that now fit.
func (t *nameTable) growDirect(size int) {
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

func (t *nameTable) spell(value uint32) {
	t.arena = strconv.AppendUint(t.arena, uint64(value), 10)
	t.ends = append(t.ends, len(t.arena))
}

// addText takes a name that is not a plain number.
func (t *nameTable) addText(name []byte) int32 {
	if t.slots == nil {
		t.seed, t.slots = maphash.MakeSeed(), make([]uint64, 64)
		for _, value := range t.numbers {
			t.spell(value)
		}
		t.numbers = nil
	}
	for 2*t.count >= len(t.slots) {
		t.growSlots()
	}
	hash, mask := maphash.Bytes(t.seed, name)>>32, uint64(len(t.slots)-1)
	at := hash & mask
	for ; t.slots[at] != 0; at = (at + 1) & mask {
		if index := int32(t.slots[at]) - 1; t.slots[at]>>32 == hash && bytes.Equal(t.stored(index), name) {
			return index
		}
	}
	t.count++
	t.slots[at] = hash<<32 | uint64(t.count)
	t.arena = append(t.arena, name...)
	t.ends = append(reserve(t.ends, 1, 0), len(t.arena))
	return int32(t.count - 1)
}

func (t *nameTable) growSlots() {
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

func (t *nameTable) stored(index int32) []byte {
	if index == 0 {
		return t.arena[:t.ends[0]]
	}
	return t.arena[t.ends[index-1]:t.ends[index]]
}

func (t *nameTable) name(index int32) string {
	if t.slots == nil {
		return strconv.FormatUint(uint64(t.numbers[index]), 10)
	}
	return string(t.stored(index))
}

// appendAll appends the index of each word to indices.
func (t *nameTable) appendAll(indices []int32, words *tokens, scale float64) []int32 {
	indices = reserve(indices, len(words.items), scale)
	t.directLimit = int(float64(len(indices)+len(words.items)) * max(scale, 1) / 2)
	if len(words.indices) != len(words.items) {
		t.lookUp(words)
	}
	added := indices[len(indices):][:len(words.items)]
	for i, index := range words.indices {
		switch word := words.items[i]; {
		case index >= 0:
			added[i] = index
		case word < 0:
			if ^word%warmRun == 0 {
				t.warm(words.texts[^word:])
			}
			added[i] = t.addText(words.texts[^word])
		default:
			added[i] = t.addNumber(word)
		}
	}
	return indices[:len(indices)+len(added)]
}

const warmRun = 64

// warm brings into the cache what adding the next few texts will need. One name
// takes three misses in a row, but those of different names can overlap.
func (t *nameTable) warm(texts [][]byte) {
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

// lookUp notes the index of each word that the direct table knows by now. An index
// never changes, so this may run while another goroutine adds names. It does
// nothing but load, which lets the processor wait for many cache misses at once.
func (t *nameTable) lookUp(words *tokens) {
	var direct []int32
	if shared := t.shared.Load(); shared != nil {
		direct = *shared
	}
	indices := reserve(words.indices[:0], len(words.items), 0)[:len(words.items)]
	for i, word := range words.items {
		index := int32(0)
		if uint(word) < uint(len(direct)) {
			index = atomic.LoadInt32(&direct[word])
		}
		indices[i] = index - 1
	}
	words.indices = indices
}

func (t *nameTable) names() hypergraph.Names { return t.firstNames(t.count) }

func (t *nameTable) firstNames(count int) hypergraph.Names {
	if t.slots == nil {
		return hypergraph.Numbers(t.numbers[:count])
	}
	return hypergraph.Texts(t.strings()[:count])
}

func (t *nameTable) strings() []string {
	texts := make([]string, t.count)
	if t.slots == nil {
		for i := range texts {
			texts[i] = t.name(int32(i))
		}
		return texts
	}
	all, from := string(t.arena), 0
	for i, end := range t.ends {
		texts[i], from = all[from:end], end
	}
	return texts
}

// warnLookalikes points out names such as Kiel and kiel, or 7 and 7.0, that may be meant as one.
func (n *notes) warnLookalikes(t *nameTable, plural string) {
	if t.slots == nil {
		return
	}
	plain := func(name []byte) []byte {
		if whole, found := bytes.CutSuffix(name, []byte(".0")); found && isWhole(whole) {
			return whole
		}
		if bytes.ContainsFunc(name, unicode.IsUpper) {
			return bytes.ToLower(name)
		}
		return name
	}
	first := int32(0)
	for int(first) < t.count && bytes.Equal(plain(t.stored(first)), t.stored(first)) {
		first++
	}
	if int(first) == t.count {
		return
	}
	var seen nameTable
	for i := range int32(t.count) {
		if earlier := seen.add(plain(t.stored(i))); earlier != i {
			n.warn("%s and %s are read as different %s", quote(t.stored(earlier)), quote(t.stored(i)), plural)
			return
		}
	}
}

// makeDistinct renames every holder of a repeated name to name#tag, in place. It
// returns how many it renamed, and one of the new names.
func makeDistinct(names []string, tag func(i int) string) (renamed int, example string) {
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
			name += "#" + position(i)
		}
		names[i], holders[name] = name, 1
		renamed, example = renamed+1, name
	}
	return renamed, example
}

// position is the name of an item that has none.
func position(i int) string { return strconv.Itoa(i + 1) }

// edgeNames names edges by their ids, or by position where the id is empty.
func (n *notes) edgeNames(ids []string) hypergraph.Names {
	for e, id := range ids {
		if id == "" {
			ids[e] = position(e)
		}
	}
	if renamed, example := makeDistinct(ids, position); renamed > 0 {
		n.warn("%d edges share their ids, so each has its position added, as in %s", renamed, quote(example))
	}
	return hypergraph.Texts(ids)
}
