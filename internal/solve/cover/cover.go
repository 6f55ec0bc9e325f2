// Package cover solves covering programs exactly: it chooses the cheapest columns whose weights
// add up to the need of every row.
//
// The method is branch and cut. Each node of the search is a program of its own, which reduce.go
// shrinks and splits into components. A component is bounded by its linear relaxation (simplex.go),
// tightened by Chvátal-Gomory cuts (cuts.go). Floating point only suggests multipliers: every cut
// and every bound is then worked out from them in whole numbers, so rounding can cost time but no answer.
package cover

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Inf is the price of what cannot be had.
const Inf = math.MaxInt64

// A Term is what one column gives to a row, if it is chosen.
type Term struct {
	Column int32
	Weight int64
}

// A Row needs the weights of its chosen columns to add up to Need. Its terms are in order of column.
type Row struct {
	Terms []Term
	Need  int64
}

// Met reports whether the chosen columns meet the row.
func (r Row) Met(chosen []bool) bool {
	need := r.Need
	for _, t := range r.Terms {
		if need > 0 && chosen[t.Column] {
			need -= t.Weight
		}
	}
	return need <= 0
}

// ScaleUp returns a weight for a row whose need is changed from one figure to another. It
// rounds up, so that every choice that met the row still does.
func ScaleUp(weight, to, from int64) int64 {
	high, low := bits.Mul64(uint64(min(weight, from)), uint64(to))
	scaled, rest := bits.Div64(high, low, uint64(from))
	return int64(scaled + min(rest, 1))
}

// An Answer is the best choice found, and a bound.
type Answer struct {
	// Chosen marks the columns, and Price is their total. They are nil and Inf if none was found within the cutoff.
	Chosen []bool
	Price  int64
	// Bound is at most the price of any choice that meets the rows.
	Bound int64
}

// A program's prices add up to less than 2^62. Its cuts follow from its rows, and only serve the relaxation.
type program struct {
	prices     []int64
	rows, cuts []Row
}

// A Solver remembers the components that it has solved, since one program mostly repeats the last.
type Solver struct {
	// Stopped is asked often. Once it holds, an answer is the best so far, with a true bound.
	Stopped func() bool
	// Factor, if it is above 1, accepts a price of so many times the bound.
	Factor *big.Rat

	known      map[string]Answer
	knownBytes int
}

// mostKnownBytes keeps the memory of solved components to a small share of a gigabyte.
const mostKnownBytes = 64 << 20

// Solve finds the cheapest choice that costs at most cutoff and holds no banned column. If there is none,
// the bound is above the cutoff.
func (s *Solver) Solve(prices []int64, rows []Row, banned []int32, cutoff int64) Answer {
	cutoff = min(cutoff, Inf-1)
	answer := s.solveWhole(prices, rows, banned, cutoff, effort{factor: s.Factor})
	if answer.Chosen == nil && answer.Bound <= cutoff && !s.Stopped() {
		// Each component was near enough to its own best, but together they passed the cutoff.
		return s.solveWhole(prices, rows, banned, cutoff, effort{})
	}
	return answer
}

// Sketch finds a good choice and a bound, without branching.
func (s *Solver) Sketch(prices []int64, rows []Row) Answer {
	return s.solveWhole(prices, rows, nil, Inf-1, effort{sketch: true})
}

// An effort says how far to go. The zero value is all the way.
type effort struct {
	// factor is as in Solver.
	factor *big.Rat
	// sketch stops after the relaxation and the heuristics. Inner marks a program that is part of another's search.
	sketch, inner bool
}

func (s *Solver) solveWhole(prices []int64, rows []Row, banned []int32, cutoff int64, e effort) Answer {
	p, used := compact(prices, rows)
	fates := make([]fate, len(used))
	for _, column := range banned {
		if j, ok := slices.BinarySearch(used, column); ok {
			fates[j] = dropped
		}
	}
	answer := s.solve(p, fates, cutoff, e)
	if answer.Chosen == nil {
		return answer
	}
	price, chosen := p.dropNeedless(answer.Chosen, p.columns()), make([]bool, len(prices))
	for j, column := range used {
		chosen[column] = answer.Chosen[j]
	}
	return Answer{chosen, price, answer.Bound}
}

// compact returns a program of only the columns that some row uses, and their old numbers.
func compact(prices []int64, rows []Row) (p program, used []int32) {
	numbers := make([]int32, len(prices)) // from 1
	for _, row := range rows {
		for _, t := range row.Terms {
			numbers[t.Column] = 1
		}
	}
	for column, number := range numbers {
		if number > 0 {
			used, p.prices = append(used, int32(column)), append(p.prices, prices[column])
			numbers[column] = int32(len(used))
		}
	}
	p.rows = cloneRows(rows)
	for _, row := range p.rows {
		for i, t := range row.Terms {
			row.Terms[i].Column = numbers[t.Column] - 1
		}
	}
	return p, used
}

// solve answers for the choices that agree with the fates.
func (s *Solver) solve(p program, fates []fate, cutoff int64, e effort) Answer {
	r := reduce(p, fates, cutoff)
	if r == nil {
		return Answer{Price: Inf, Bound: cutoff + 1}
	}
	parts := r.components()
	total := Answer{Chosen: r.taken(), Price: r.spent, Bound: r.spent}
	bounds := make([]int64, len(parts))
	for i, part := range parts {
		bounds[i] = part.packingBound()
		total.Bound += bounds[i]
	}
	for i, part := range parts {
		if total.Bound > cutoff {
			break
		}
		others := total.Bound - bounds[i]
		answer := s.recall(part.program, cutoff-others, e)
		total.Bound = others + max(answer.Bound, bounds[i])
		if answer.Chosen == nil {
			total.Chosen = nil
		}
		if total.Chosen != nil {
			total.Price += answer.Price
			part.lift(answer.Chosen, total.Chosen)
		}
	}
	if total.Chosen == nil || total.Bound > cutoff || total.Price > cutoff {
		// The reductions may have dropped choices that cost more than the cutoff.
		return Answer{Price: Inf, Bound: min(total.Bound, cutoff+1)}
	}
	return total
}

// recall solves a connected program, unless it has been solved before.
func (s *Solver) recall(p program, cutoff int64, e effort) Answer {
	key := p.key()
	answer, known := s.known[key]
	switch {
	case known && answer.Bound > cutoff:
		return Answer{Price: Inf, Bound: answer.Bound}
	case known && answer.Price <= cutoff && (e.sketch || answer.Bound > worthSeeking(answer.Price, e.factor)):
		return answer
	}
	if !known {
		answer = Answer{Price: Inf}
	}
	answer = s.branchAndCut(p, cutoff, e, answer)
	if s.known == nil || s.knownBytes > mostKnownBytes {
		s.known, s.knownBytes = map[string]Answer{}, 0
	}
	const entryBytes = 128
	s.known[key] = answer
	s.knownBytes += len(key) + len(answer.Chosen) + entryBytes
	if answer.Price > cutoff {
		return Answer{Price: Inf, Bound: answer.Bound}
	}
	return answer
}

func (p program) key() string {
	key := binary.AppendUvarint(nil, uint64(len(p.prices)))
	for _, price := range p.prices {
		key = binary.AppendUvarint(key, uint64(price))
	}
	for _, row := range p.rows {
		key = binary.AppendUvarint(key, uint64(row.Need))
		key = binary.AppendUvarint(key, uint64(len(row.Terms)))
		for _, t := range row.Terms {
			key = binary.AppendUvarint(key, uint64(t.Column))
			key = binary.AppendUvarint(key, uint64(t.Weight))
		}
	}
	return string(key)
}

// worthSeeking returns the highest price that beats the given one by more than the factor, which may be nil.
func worthSeeking(price int64, factor *big.Rat) int64 {
	if factor == nil || price == Inf {
		return price - 1
	}
	scaled := new(big.Int).Mul(big.NewInt(price), factor.Denom())
	scaled.Sub(scaled, big.NewInt(1))
	return scaled.Div(scaled, factor.Num()).Int64()
}

// Within reports whether a price is at most the solver's factor times a bound.
func (s *Solver) Within(price, bound int64) bool {
	return price != Inf && bound > worthSeeking(price, s.Factor)
}

// A use is a column's weight in one row.
type use struct {
	row    int32
	weight int64
}

// columns lists each column's uses, in order of row.
func (p program) columns() [][]use {
	counts, total := make([]int, len(p.prices)), 0
	for _, row := range p.rows {
		total += len(row.Terms)
		for _, t := range row.Terms {
			counts[t.Column]++
		}
	}
	columns, room := make([][]use, len(p.prices)), make([]use, total)
	for j, count := range counts {
		columns[j], room = room[:0:count], room[count:]
	}
	for i, row := range p.rows {
		for _, t := range row.Terms {
			columns[t.Column] = append(columns[t.Column], use{int32(i), t.Weight})
		}
	}
	return columns
}
