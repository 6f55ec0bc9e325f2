package cover

import (
	"cmp"
	"math"
	"slices"
)

const (
	// largestDenominator passes over the lines whose cuts would have large weights, and spoil the next tableau.
	largestDenominator = 240
	// leastDepth is how far a cut must move the fractional choice to be worth a line.
	leastDepth = 0.01
)

func fractional(x float64) bool { return math.Abs(x-math.Round(x)) > tolerance }

// A multiple is a row of the relaxation, taken so many times.
type multiple struct {
	row   Row
	times int64
}

// addCuts adds the deepest Chvátal-Gomory cuts that the tableau suggests, and reports whether there are any.
func (lp *relaxation) addCuts() bool {
	type candidate struct {
		Row
		depth float64
	}
	var found []candidate
	sums := make([]int64, lp.columns())
	for _, l := range lp.lines {
		if !fractional(lp.values[l.variable]) {
			continue
		}
		multiples, denominator := lp.multiples(l)
		if multiples == nil {
			continue
		}
		// Any whole multiple of the line gives a cut. Those past the first few are seldom deeper.
		best := candidate{depth: leastDepth}
		for _, factor := range slices.Compact([]int64{1, denominator - 1, min(2, denominator-1), max(denominator-2, 1)}) {
			cut := lp.roundedSum(multiples, factor, denominator, sums)
			if depth := lp.depth(cut); depth > best.depth {
				best = candidate{cut, depth}
			}
		}
		if best.Terms != nil {
			found = append(found, best)
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.depth, a.depth) })

	// Cuts through the same fractional columns do much the same work, and each makes the tableau denser.
	const mostPerColumn = 3
	crossed := make([]int, lp.columns())
	for _, cut := range found {
		if !slices.ContainsFunc(cut.Terms, func(t Term) bool { return crossed[t.Column] == mostPerColumn }) {
			lp.add(cut.Row)
			for _, t := range cut.Terms {
				if fractional(lp.values[t.Column]) {
					crossed[t.Column]++
				}
			}
		}
	}
	return found != nil
}

// multiples returns the fractional parts of the rates at which a line moves with the binding rows, over one denominator.
func (lp *relaxation) multiples(l line) (multiples []multiple, denominator int64) {
	denominator = 1
	var binding []entry
	for _, e := range l.entries {
		if lp.inSlot[e.slot] < lp.columns() || !fractional(e.rate) {
			continue
		}
		binding = append(binding, e)
		for step := denominator; fractional(e.rate * float64(denominator)); {
			denominator += step
			if denominator > largestDenominator {
				return nil, 0
			}
		}
	}
	for _, e := range binding {
		times := math.Round((e.rate - math.Floor(e.rate)) * float64(denominator))
		multiples = append(multiples, multiple{lp.rows[lp.inSlot[e.slot]-lp.columns()], int64(times)})
	}
	return multiples, denominator
}

// roundedSum adds up rows, divides, and rounds up, which any whole choice that meets them still meets.
// For a column that is mostly chosen it rounds down instead, and takes the difference off the need. Sums is scratch, and stays 0.
func (lp *relaxation) roundedSum(multiples []multiple, factor, denominator int64, sums []int64) Row {
	var cut Row
	for _, m := range multiples {
		times := m.times * factor % denominator
		cut.Need += times * m.row.Need
		for _, t := range m.row.Terms {
			sums[t.Column] += times * t.Weight
		}
	}
	for j, sum := range sums {
		if sum == 0 {
			continue
		}
		if lp.values[j] > 1-tolerance {
			cut.Need -= sum % denominator
			sum -= sum % denominator
		}
		if sum > 0 {
			cut.Terms = append(cut.Terms, Term{int32(j), divideUp(sum, denominator)})
		}
	}
	clear(sums)
	cut.Need = divideUp(max(cut.Need, 0), denominator)
	return tighten(cut)
}

// depth is the distance from the fractional choice to a row that it violates.
func (lp *relaxation) depth(row Row) float64 {
	if len(row.Terms) == 0 || row.Need > largestNeed {
		return 0
	}
	squares := 0.0
	for _, t := range row.Terms {
		squares += float64(t.Weight * t.Weight)
	}
	return -lp.surplus(row) / math.Sqrt(squares)
}

// bindingCuts returns the rows from the given one on that have no surplus.
func (lp *relaxation) bindingCuts(first int) (cuts []Row) {
	for _, v := range lp.inSlot {
		if i := int(v - lp.columns()); i >= first {
			cuts = append(cuts, lp.rows[i])
		}
	}
	return cuts
}
