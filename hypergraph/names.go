package hypergraph

import (
	"slices"
	"strconv"
)

// Names is an immutable list of the names of vertices, edges or groups. Whoever
// builds one keeps its names distinct, because results refer to them.
type Names struct {
	count   int
	numbers []uint32
	texts   []string
}

// Positions returns the names 1 to n, which take no memory.
func Positions(n int) Names { return Names{count: n} }

// Numbers returns names that are whole numbers, and takes ownership of the slice.
func Numbers(numbers []uint32) Names { return Names{count: len(numbers), numbers: numbers} }

// Texts returns the given names, and takes ownership of the slice.
func Texts(texts []string) Names { return Names{count: len(texts), texts: texts} }

// Len returns the number of names.
func (n Names) Len() int { return n.count }

// At returns name i, counting from 0.
func (n Names) At(i int) string {
	switch {
	case n.texts != nil:
		return n.texts[i]
	case n.numbers != nil:
		return strconv.FormatUint(uint64(n.numbers[i]), 10)
	}
	return strconv.Itoa(i + 1)
}

// Number returns name i as a number, if it is one without a sign or leading zeros.
func (n Names) Number(i int) (value uint32, ok bool) {
	switch {
	case n.numbers != nil:
		return n.numbers[i], true
	case n.texts == nil:
		return uint32(i) + 1, true
	}
	return parseName(n.texts[i])
}

func parseName(text string) (value uint32, ok bool) {
	if text == "" || text[0]-'0' > 9 || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	parsed, err := strconv.ParseUint(text, 10, 32)
	return uint32(parsed), err == nil
}

// Find returns the index of each name, or -1 for an unknown one, in one pass over the list.
func (n Names) Find(names []string) []int32 {
	if n.texts != nil {
		return find(names, n.count, func(i int) string { return n.texts[i] })
	}
	numbers := make([]int64, len(names))
	for i, name := range names {
		numbers[i] = -1
		if number, ok := parseName(name); ok {
			numbers[i] = int64(number)
		}
	}
	if n.numbers != nil {
		return find(numbers, n.count, func(i int) int64 { return int64(n.numbers[i]) })
	}
	found := slices.Repeat([]int32{-1}, len(names))
	for i, position := range numbers {
		if position >= 1 && position <= int64(n.count) {
			found[i] = int32(position - 1)
		}
	}
	return found
}

func find[K string | int64](keys []K, count int, at func(i int) K) []int32 {
	index := make(map[K]int32, len(keys))
	for _, key := range keys {
		index[key] = -1
	}
	for i, missing := 0, len(index); i < count && missing > 0; i++ {
		if key := at(i); index[key] < 0 {
			index[key] = int32(i)
			missing--
		}
	}
	found := make([]int32, len(keys))
	for i, key := range keys {
		found[i] = index[key]
	}
	return found
}

func (n Names) pick(rows []int32) Names {
	if n.texts != nil {
		return Texts(pick(n.texts, rows))
	}
	if n.numbers != nil {
		return Numbers(pick(n.numbers, rows))
	}
	numbers := make([]uint32, len(rows))
	for i, row := range rows {
		numbers[i] = uint32(row) + 1
	}
	return Numbers(numbers)
}

func pick[T string | uint32 | Point | []Point](values []T, rows []int32) []T {
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = values[row]
	}
	return picked
}
