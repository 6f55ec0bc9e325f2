package risk

import (
	"math"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// A mask is a block: the slots of its nodes, with rootBit and demandBit.
type mask interface {
	[1]uint64 | [2]uint64 | [3]uint64 | [4]uint64 | [mostSlots / 64]uint64
}

func meets[M mask](a, b M) bool {
	var shared uint64
	for w := range len(a) {
		shared |= a[w] & b[w]
	}
	return shared != 0
}

func union[M mask](a, b M) M {
	for w := range len(a) {
		a[w] |= b[w]
	}
	return a
}

// without takes some nodes out of a block, and reports whether any are left.
func without[M mask](block, nodes M) (M, bool) {
	block[0] &^= nodes[0]
	left := block[0] &^ (rootBit | demandBit)
	for w := 1; w < len(block); w++ {
		block[w] &^= nodes[w]
		left |= block[w]
	}
	return block, left != 0
}

func before[M mask](a, b M) bool {
	for w := range len(a) {
		if a[w] != b[w] {
			return a[w] < b[w]
		}
	}
	return false
}

// An operand is a table with what only its one product needs.
type operand[M mask] struct {
	*table
	// blocks holds each row's in a fixed order. A block of the root alone is left out.
	blocks []M
	// weight ranks the rows. It is their chance, except that an item that is hardly ever up counts as
	// being so at times: what it would save depends on those states.
	weight []float64
}

// leastUpWeight costs about as much as one more unreliable item, and widens such an item's figure a hundredfold at most.
const leastUpWeight = 0.01

func (o *operand[M]) row(r int) []M { return o.blocks[o.start[r]:o.start[r+1]] }

// A multiplier is one thread's room for making tables.
type multiplier[M mask] struct {
	*plan
	crew       crew.Crew
	countsLoss bool
	remainder

	// draft holds the rows of a product in the order in which they come up, and index finds them by their blocks.
	draft          operand[M]
	index          []uint64
	joined, blocks []M
	placeOf        []uint16
	places         []uint16
	ranking        []uint64
	rank           []int32
}

func (m *multiplier[M]) maskOf(nodes ...int32) (block M) {
	for _, node := range nodes {
		block[m.slot[node]/64] |= 1 << (m.slot[node] % 64)
	}
	return block
}

// markedMask also sets demandBit where the pass needs it. The root has it always, so that rows that are alike are equal.
func (m *multiplier[M]) markedMask(nodes ...int32) M {
	block := m.maskOf(nodes...)
	if !m.countsLoss && slices.ContainsFunc(nodes, func(node int32) bool { return node == rootNode || m.demand[node] > 0 }) {
		block[0] |= demandBit
	}
	return block
}

func (m *multiplier[M]) gatesAmong(nodes ...int32) (gates M) {
	for _, node := range nodes {
		if m.isGate(node) {
			gates = union(gates, m.maskOf(node))
		}
	}
	return gates
}

// gatesOf returns the gates of a step, and the row of its right table that opens one, or none.
func (m *multiplier[M]) gatesOf(s *step) (gates M, opening int) {
	gates = m.gatesAmong(s.dropped...)
	for _, covered := range s.scope {
		gates = union(gates, m.gatesAmong(covered.node))
	}
	if int(s.right) < len(m.elements) && m.elements[s.right].isGate {
		return gates, slices.Index(m.elements[s.right].states(), true)
	}
	return gates, none
}

// states lists whether an element is up in each of its rows.
func (e *element) states() []bool {
	switch {
	case e.down == 0:
		return []bool{true}
	case e.down > 0.5:
		return []bool{false, true}
	}
	return []bool{true, false}
}

// leaf makes an element's table. Its places are those of the hosted nodes in each row.
// Each gate keeps a block of its own in every row, so that a dead end at it makes no new row.
func (m *multiplier[M]) leaf(e *element) operand[M] {
	o := operand[M]{table: &table{start: make([]int32, 1, 3), chance: make([]float64, 0, 2)}, weight: make([]float64, 0, 2)}
	shut := m.gatesAmong(e.nodes...)
	for _, up := range e.states() {
		m.joined = m.joined[:0]
		for _, node := range e.nodes {
			m.joined = append(m.joined, m.markedMask(node))
		}
		chance, weight := e.down, e.down
		if up {
			chance, weight = 1-e.down, max(1-e.down, leastUpWeight)
			for _, block := range e.blocks {
				m.join(m.markedMask(block...), shut)
			}
		}
		o.chance, o.weight = append(o.chance, chance), append(o.weight, weight)
		o.blocks = append(o.blocks, m.joined...)
		o.start = append(o.start, int32(len(o.blocks)))
		if m.countsLoss {
			m.hang(o.table, e.hosted, chance)
		}
	}
	return o
}

func (m *multiplier[M]) hang(t *table, nodes []int32, chance float64) {
	first := len(t.hanging)
	t.hanging = append(t.hanging, make([]float64, len(m.joined))...)
	for _, node := range nodes {
		place := m.holder(m.maskOf(node))
		if m.joined[place][0]&rootBit != 0 {
			place = placeServed
		} else {
			t.hanging[first+place] += chance * m.demand[node]
		}
		t.places = append(t.places, uint16(place))
	}
}

// join adds a block to m.joined, and merges it with those that it meets other than at a shut gate.
func (m *multiplier[M]) join(block, shut M) {
	contacts, _ := without(block, shut)
	contacts[0] &^= demandBit
	apart, merged := m.joined[:0], block
	for _, other := range m.joined {
		if meets(other, contacts) {
			merged = union(merged, other)
		} else {
			apart = append(apart, other)
		}
	}
	apart = append(apart, merged)
	m.joined = apart
}

// holder returns the block of m.joined that a part went into. One that touches only shut gates is still there as it was.
func (m *multiplier[M]) holder(part M) (at int) {
	for i, block := range m.joined {
		if block == part {
			return i
		}
		if union(block, part) == block {
			at = i
		}
	}
	return at
}

// pairUp gives each row of the left table the partners with which it weighs at least the floor, and counts the pairs.
func pairUp(left, right []float64, floor float64) (partners []int32, pairs int) {
	partners = make([]int32, len(left))
	met := len(right)
	for i, weight := range left {
		for met > 0 && weight*right[met-1] < floor {
			met--
		}
		partners[i] = int32(met)
		pairs += met
	}
	return partners, pairs
}

// product multiplies the given pairs of rows, and eliminates some nodes. It reports false after a stop.
func (m *multiplier[M]) product(left, right operand[M], partners []int32, pairs int, s *step) (operand[M], bool) {
	t := &table{partners: partners, into: make([]int32, 0, pairs)}
	gone := m.maskOf(s.dropped...)
	gates, opening := m.gatesOf(s)
	m.startDraft(pairs)
	for i, met := range partners {
		for j := range int(met) {
			if len(t.into)%crew.Stride == crew.Stride-1 && m.crew.Stopped() {
				return operand[M]{}, false
			}
			chance := left.chance[i] * right.chance[j]
			var shut M
			if j != opening {
				shut = gates
			}
			if !m.combine(left.row(i), right.row(j), shut, gone) {
				t.failed += chance
				t.into = append(t.into, intoFailure)
				continue
			}
			row := m.find()
			m.draft.chance[row] += chance
			m.draft.weight[row] += left.weight[i] * right.weight[j]
			t.into = append(t.into, row)
			if m.countsLoss {
				t.lost += m.carry(&left, i, right.chance[j], row) + m.carry(&right, j, left.chance[i], row)
			}
		}
	}
	m.book(t, left.table, right.table, m.countsLoss)
	return m.sorted(t), true
}

func (m *multiplier[M]) startDraft(pairs int) {
	d := &m.draft
	d.chance, d.weight, d.blocks, d.hanging, d.start = d.chance[:0], d.weight[:0], d.blocks[:0], d.hanging[:0], append(d.start[:0], 0)
	m.places = m.places[:0]
	graph.Resize(&m.index, 1<<bits.Len(uint(pairs+pairs/4)))
	clear(m.index)
}

// combine sets m.blocks to the row that two rows make, and m.placeOf to the place there of each block of m.joined.
// It reports false if a block that is marked as holding demand closes without the root.
func (m *multiplier[M]) combine(left, right []M, shut, gone M) bool {
	m.joined = append(m.joined[:0], left...)
	for _, block := range right {
		m.join(block, shut)
	}
	m.blocks = m.blocks[:0]
	for _, whole := range m.joined {
		block, open := without(whole, gone)
		if !open {
			if block[0] == demandBit {
				return false
			}
			continue
		}
		if slices.Contains(m.blocks, block) { // blocks that touch just the same gates share their fate
			continue
		}
		at := len(m.blocks)
		m.blocks = append(m.blocks, block)
		for ; at > 0 && before(block, m.blocks[at-1]); at-- {
			m.blocks[at] = m.blocks[at-1]
		}
		m.blocks[at] = block
	}
	m.placeOf = m.placeOf[:0]
	for i := 0; m.countsLoss && i < len(m.joined); i++ {
		place := placeLost
		if block, open := without(m.joined[i], gone); block[0]&rootBit != 0 {
			place = placeServed
		} else if open {
			place = slices.Index(m.blocks, block)
		}
		m.placeOf = append(m.placeOf, uint16(place))
	}
	return true
}

// find returns the draft's row of m.blocks, which it adds if need be. An entry of the index is half a hash and a row from 1.
func (m *multiplier[M]) find() int32 {
	const golden = 0x9e3779b97f4a7c15
	hash := uint64(golden)
	for _, block := range m.blocks {
		for w := range len(block) {
			high, low := bits.Mul64(hash^block[w], golden)
			hash = high ^ low
		}
	}
	d, last := &m.draft, uint64(len(m.index)-1)
	at := hash & last
	for ; m.index[at] != 0; at = (at + 1) & last {
		row := int(uint32(m.index[at]) - 1)
		if m.index[at]>>32 == hash>>32 && slices.Equal(d.row(row), m.blocks) {
			return int32(row)
		}
	}
	d.chance, d.weight, d.blocks = append(d.chance, 0), append(d.weight, 0), append(d.blocks, m.blocks...)
	d.start = append(d.start, int32(len(d.blocks)))
	for m.countsLoss && len(d.hanging) < len(d.blocks) {
		d.hanging = append(d.hanging, 0)
	}
	m.index[at] = hash>>32<<32 | uint64(len(d.chance))
	return int32(len(d.chance) - 1)
}

// carry moves the demand that hangs on one row of a pair into the draft's row, and returns what is lost.
func (m *multiplier[M]) carry(from *operand[M], r int, partnerChance float64, row int32) (lost float64) {
	for b := from.start[r]; b < from.start[r+1]; b++ {
		place := m.placeOf[m.holder(from.blocks[b])]
		m.places = append(m.places, place)
		switch demand := from.hanging[b] * partnerChance; place {
		case placeServed:
		case placeLost:
			lost += demand
		default:
			m.draft.hanging[m.draft.start[row]+int32(place)] += demand
		}
	}
	return lost
}

// sorted fills in a table from the draft, heaviest row first. Weights keep their first 32 bits, to make room for the row in one key.
func (m *multiplier[M]) sorted(t *table) operand[M] {
	d := &m.draft
	rows := len(d.chance)
	graph.Resize(&m.ranking, rows)
	graph.Resize(&m.rank, rows)
	for r, weight := range d.weight {
		m.ranking[r] = ^math.Float64bits(weight)>>32<<32 | uint64(r)
	}
	slices.Sort(m.ranking)
	o := operand[M]{table: t, blocks: make([]M, 0, len(d.blocks)), weight: make([]float64, rows)}
	t.chance = make([]float64, rows)
	t.start = make([]int32, rows+1)
	t.hanging = make([]float64, 0, len(d.hanging))
	for r, key := range m.ranking {
		old := int(uint32(key))
		m.rank[old] = int32(r)
		t.chance[r], o.weight[r] = d.chance[old], math.Float64frombits(^key>>32<<32)
		o.blocks = append(o.blocks, d.row(old)...)
		t.start[r+1] = int32(len(o.blocks))
		if m.countsLoss {
			t.hanging = append(t.hanging, d.hanging[d.start[old]:d.start[old+1]]...)
		}
	}
	for pair, old := range t.into {
		if old != intoFailure {
			t.into[pair] = m.rank[old]
		}
	}
	t.places = slices.Clone(m.places)
	return o
}
