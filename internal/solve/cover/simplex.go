package cover

import (
	"cmp"
	"math"
	"slices"
)

const (
	// tolerance is how far a value may lie outside its bounds, or from a whole number.
	tolerance = 1e-6
	// leastPivot and negligible are the usual limits for double precision: no smaller entry is pivoted on, or kept.
	leastPivot, negligible = 1e-7, 1e-11
	// largestNeed keeps the relaxation well scaled, and sums of its rows far from overflow.
	largestNeed = 1 << 12
)

// A relaxation lets each column be chosen in part. It is solved by the dual simplex method, on a
// sparse tableau that holds only the rows which have been found to bind.
//
// Variable j is column j, and variable columns+i is the surplus of row i. Each is basic, and has a line
// of the tableau, or sits at a bound in one of the slots, of which there is one for each column.
type relaxation struct {
	prices []int64
	// rows are those of the program and then cuts. They are active while their surplus is in the tableau.
	rows   []Row
	active []bool
	// values holds every variable. A pinned column has a lower bound of 1.
	values []float64
	pinned []bool

	lines []line
	// inSlot is each slot's variable, and reduced its reduced cost as a share of the largest price.
	inSlot  []int32
	reduced []float64
	scratch []entry
}

// A line says how a basic variable moves with those in the slots.
type line struct {
	variable int32
	entries  []entry // in order of slot
	// norm is 1 plus the sum of their squares, for steepest-edge pricing.
	norm float64
}

type entry struct {
	slot int32
	rate float64
}

func newRelaxation(p program) *relaxation {
	n := len(p.prices)
	lp := &relaxation{prices: p.prices, values: make([]float64, n), pinned: make([]bool, n), inSlot: make([]int32, n), reduced: make([]float64, n)}
	largest := float64(slices.Max(p.prices))
	for j, price := range p.prices {
		// Equal prices would stall the method, so each gains a little: in all, a tenth of a unit at most.
		noise := float64(scramble(uint64(j+1))>>11) / (1 << 53)
		lp.inSlot[j], lp.reduced[j] = int32(j), (float64(price)+0.1*noise/float64(n))/largest
	}
	for _, row := range slices.Concat(p.rows, p.cuts) {
		lp.add(row)
	}
	return lp
}

// add takes a row, with its weights rounded up if its need is large.
func (lp *relaxation) add(row Row) {
	if row.Need > largestNeed {
		coarse := Row{slices.Clone(row.Terms), largestNeed}
		for i, t := range row.Terms {
			coarse.Terms[i].Weight = ScaleUp(t.Weight, largestNeed, row.Need)
		}
		row = coarse
	}
	lp.rows, lp.active, lp.values = append(lp.rows, row), append(lp.active, false), append(lp.values, 0)
}

func (lp *relaxation) columns() int32 { return int32(len(lp.prices)) }

func (lp *relaxation) surplus(row Row) float64 {
	sum := -float64(row.Need)
	for _, t := range row.Terms {
		sum += float64(t.Weight) * lp.values[t.Column]
	}
	return sum
}

// optimize reports whether it reached the optimum. If not, the duals still give a bound.
func (lp *relaxation) optimize(stopped func() bool) bool {
	// A run takes about one pivot for each binding row. One that takes far more is going in circles.
	patience := 50 * (len(lp.prices) + len(lp.rows))
	for pivots := range patience {
		if pivots%32 == 0 && stopped() {
			return false
		}
		leaving, target := lp.leaving()
		if leaving < 0 {
			if !lp.activateViolated() {
				return true
			}
			continue
		}
		entering := lp.entering(lp.lines[leaving], target)
		if entering.slot < 0 {
			return false
		}
		lp.pivot(leaving, entering, target)
	}
	return false
}

// leaving returns the line that is furthest out of its bounds, or -1, and the bound that it should meet.
func (lp *relaxation) leaving() (leaving int, target float64) {
	leaving = -1
	steepest := 0.0
	for i := range lp.lines {
		l := &lp.lines[i]
		value, bound := lp.values[l.variable], 0.0
		switch isColumn := l.variable < lp.columns(); {
		case isColumn && (value > 1 || lp.pinned[l.variable]):
			bound = 1
		case value >= 0:
			continue
		}
		miss := value - bound
		if math.Abs(miss) > tolerance/10 && miss*miss > steepest*l.norm {
			leaving, target, steepest = i, bound, miss*miss/l.norm
		}
	}
	return leaving, target
}

// direction is 1 if a slot's variable can only rise, -1 if it can only fall, and 0 if it is pinned.
func (lp *relaxation) direction(slot int32) float64 {
	switch v := lp.inSlot[slot]; {
	case v >= lp.columns() || lp.values[v] == 0:
		return 1
	case lp.pinned[v]:
		return 0
	}
	return -1
}

// entering is Harris's ratio test: of the slots whose reduced cost reaches 0 about first, the one with the largest rate.
func (lp *relaxation) entering(l line, target float64) entry {
	const slack = 1e-12
	sign := math.Copysign(1, target-lp.values[l.variable])
	limit := math.Inf(1)
	for _, e := range l.entries {
		direction := lp.direction(e.slot)
		if rate := sign * direction * e.rate; rate > leastPivot {
			limit = min(limit, (max(direction*lp.reduced[e.slot], 0)+slack)/rate)
		}
	}
	best := entry{slot: -1}
	for _, e := range l.entries {
		direction := lp.direction(e.slot)
		rate := sign * direction * e.rate
		if rate > max(leastPivot, math.Abs(best.rate)) && direction*lp.reduced[e.slot] <= limit*rate {
			best = e
		}
	}
	return best
}

// pivot moves a line's variable to its target and into a slot, whose variable takes the line.
func (lp *relaxation) pivot(leaving int, entering entry, target float64) {
	pivot, slot := &lp.lines[leaving], entering.slot
	step := (target - lp.values[pivot.variable]) / entering.rate
	lp.values[pivot.variable] = target
	lp.values[lp.inSlot[slot]] += step
	pivot.variable, lp.inSlot[slot] = lp.inSlot[slot], pivot.variable

	cost := lp.reduced[slot]
	lp.reduced[slot], pivot.norm = 0, 1
	for i, e := range pivot.entries {
		rate := -e.rate / entering.rate
		if e.slot == slot {
			rate = 1 / entering.rate
		}
		pivot.entries[i].rate = rate
		pivot.norm += rate * rate
		lp.reduced[e.slot] += cost * rate
	}
	for i := range lp.lines {
		l := &lp.lines[i]
		at := find(l.entries, slot)
		if at < 0 || i == leaving {
			continue
		}
		factor := l.entries[at].rate
		l.entries[at].rate = 0
		lp.values[l.variable] += factor * step
		lp.addMultiple(l, factor, pivot.entries)
	}
}

// find is slices.BinarySearchFunc without its calls, since a pivot searches every line.
func find(entries []entry, slot int32) int {
	low, high := 0, len(entries)
	for low < high {
		if middle := (low + high) / 2; entries[middle].slot < slot {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == len(entries) || entries[low].slot != slot {
		return -1
	}
	return low
}

func (lp *relaxation) addMultiple(l *line, factor float64, other []entry) {
	sum, own := lp.scratch[:0], l.entries
	for _, e := range other {
		for len(own) > 0 && own[0].slot < e.slot {
			sum, own = append(sum, own[0]), own[1:]
		}
		e.rate *= factor
		if len(own) > 0 && own[0].slot == e.slot {
			e.rate, own = e.rate+own[0].rate, own[1:]
		}
		if math.Abs(e.rate) > negligible {
			sum = append(sum, e)
		}
	}
	sum = append(sum, own...)
	l.set(sum)
	lp.scratch = sum
}

func (l *line) set(entries []entry) {
	l.entries, l.norm = append(l.entries[:0], entries...), 1
	for _, e := range entries {
		l.norm += e.rate * e.rate
	}
}

// activateViolated brings the most violated rows into the tableau, in place of those that have a surplus.
func (lp *relaxation) activateViolated() bool {
	n := lp.columns()
	var violated []int32
	for i, row := range lp.rows {
		if lp.active[i] {
			continue
		}
		lp.values[n+int32(i)] = lp.surplus(row)
		if lp.values[n+int32(i)] < -tolerance {
			violated = append(violated, int32(i))
		}
	}
	if violated == nil {
		return false
	}
	lp.lines = slices.DeleteFunc(lp.lines, func(l line) bool {
		idle := l.variable >= n && lp.values[l.variable] > tolerance
		if idle {
			lp.active[l.variable-n] = false
		}
		return idle
	})
	depth := func(i int32) float64 {
		return lp.values[n+i] / float64(lp.rows[i].Need) / float64(len(lp.rows[i].Terms))
	}
	slices.SortStableFunc(violated, func(a, b int32) int { return cmp.Compare(depth(a), depth(b)) })

	// moves says how each column moves with the slots.
	moves := make([][]entry, n)
	for slot, v := range lp.inSlot {
		if v < n {
			moves[v] = []entry{{int32(slot), 1}}
		}
	}
	for _, l := range lp.lines {
		if l.variable < n {
			moves[l.variable] = l.entries
		}
	}
	rates := make([]float64, n)
	for _, i := range violated[:min(len(violated), int(n))] { // no more than n rows can bind
		for _, t := range lp.rows[i].Terms {
			for _, e := range moves[t.Column] {
				rates[e.slot] += float64(t.Weight) * e.rate
			}
		}
		lp.scratch = lp.scratch[:0]
		for slot, rate := range rates {
			if math.Abs(rate) > negligible {
				lp.scratch = append(lp.scratch, entry{int32(slot), rate})
			}
		}
		clear(rates)
		added := line{variable: n + i}
		added.set(lp.scratch)
		lp.lines, lp.active[i] = append(lp.lines, added), true
	}
	return true
}
