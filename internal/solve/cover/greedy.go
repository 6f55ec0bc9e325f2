package cover

import (
	"cmp"
	"slices"
)

// Extend adds columns to a choice until it meets every row, and then drops those that no row needs.
// It is quick, and proves nothing. It returns the price, or Inf if some row cannot be met.
func Extend(prices []int64, rows []Row, chosen []bool) int64 {
	p := program{prices: prices, rows: rows}
	return p.greedy(chosen, p.columns(), nil)
}

// greedy meets each row in turn by the columns that do the most for their price. It takes off
// each price the share that a fractional choice has already paid.
func (p program) greedy(chosen []bool, columns [][]use, paid []float64) int64 {
	needs := make([]int64, len(p.rows))
	for i, row := range p.rows {
		needs[i] = row.Need
	}
	take := func(j int) {
		chosen[j] = true
		for _, u := range columns[j] {
			needs[u.row] = max(needs[u.row]-u.weight, 0)
		}
	}
	for j := range chosen {
		if chosen[j] || paid != nil && paid[j] > 1-tolerance {
			take(j)
		}
	}
	for i, row := range p.rows {
		for needs[i] > 0 {
			best, bestRate := -1, 0.0
			for _, t := range row.Terms {
				if chosen[t.Column] {
					continue
				}
				price, gain := float64(p.prices[t.Column]), 0.0
				if paid != nil {
					price *= 1 - paid[t.Column]
				}
				for _, u := range columns[t.Column] {
					if need := needs[u.row]; need > 0 {
						gain += float64(min(u.weight, need)) / float64(need)
					}
				}
				if best < 0 || price/gain < bestRate {
					best, bestRate = int(t.Column), price/gain
				}
			}
			if best < 0 {
				return Inf
			}
			take(best)
		}
	}
	return p.dropNeedless(chosen, columns)
}

// dropNeedless drops the columns that no row needs, dearest first, and returns the price of the rest.
func (p program) dropNeedless(chosen []bool, columns [][]use) (price int64) {
	var order []int
	for j := range chosen {
		if chosen[j] {
			order = append(order, j)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p.prices[b], p.prices[a]) })
	for _, j := range order {
		chosen[j] = false
		if slices.ContainsFunc(columns[j], func(u use) bool { return !p.rows[u.row].Met(chosen) }) {
			chosen[j] = true
			price += p.prices[j]
		}
	}
	return price
}

// packingBound is a quick lower bound: each row in turn claims the least price that its columns have left.
func (p program) packingBound() (bound int64) {
	left := slices.Clone(p.prices)
	for _, row := range p.rows {
		claim := int64(Inf)
		for _, t := range row.Terms {
			claim = min(claim, left[t.Column])
		}
		for _, t := range row.Terms {
			left[t.Column] -= claim
		}
		bound += claim
	}
	return bound
}
