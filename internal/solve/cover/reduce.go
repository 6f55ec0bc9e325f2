package cover

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/internal/disjoint"
)

// A fate is what has been decided for a column.
type fate uint8

const (
	open fate = iota
	taken
	dropped
	// merged means that the column is chosen if and only if its twin is.
	merged
)

// A reduction is a smaller program that keeps a cheapest choice, if one is within the cutoff.
type reduction struct {
	program
	fates []fate
	// twins holds, for a merged column, the one that now stands for it.
	twins         []int32
	spent, cutoff int64
}

// reduce returns nil if no choice within the cutoff agrees with the fates.
func reduce(p program, fates []fate, cutoff int64) *reduction {
	r := &reduction{program: p, fates: slices.Clone(fates), twins: make([]int32, len(fates)), cutoff: cutoff}
	r.prices, r.rows = slices.Clone(p.prices), cloneRows(p.rows)
	for j, f := range fates {
		if f == taken {
			r.spent += p.prices[j]
		}
	}
	// Later rounds find little, and the next node of the search takes up what they leave.
	const mostRounds = 8
	for range mostRounds {
		if !r.propagate() {
			return nil
		}
		r.dropImpliedRows()
		columns := r.columns()
		if !r.mergeTwins(columns) && !r.dropDominatedColumns(columns) {
			return r
		}
	}
	if !r.propagate() {
		return nil
	}
	return r
}

func cloneRows(rows []Row) []Row {
	size := 0
	for _, row := range rows {
		size += len(row.Terms)
	}
	clones, terms := make([]Row, len(rows)), make([]Term, 0, size)
	for i, row := range rows {
		terms = append(terms, row.Terms...)
		clones[i] = Row{slices.Clip(terms[len(terms)-len(row.Terms):]), row.Need}
	}
	return clones
}

// propagate takes decided columns out of the rows, and takes those that a row cannot do without.
// It reports whether every row can still be met.
func (r *reduction) propagate() bool {
	for changed := true; changed; {
		changed = false
		for j, price := range r.prices {
			switch {
			case r.fates[j] != open:
			case price == 0:
				r.fates[j] = taken
			case price > r.cutoff-r.spent:
				r.fates[j] = dropped
			}
		}
		kept := r.rows[:0]
		for _, row := range r.rows {
			row = r.remainder(row)
			if row.Need <= 0 {
				continue
			}
			spare := -row.Need
			for _, t := range row.Terms {
				spare = min(spare+t.Weight, row.Need)
			}
			if spare < 0 {
				return false
			}
			for _, t := range row.Terms {
				if t.Weight > spare {
					r.fates[t.Column], changed = taken, true
					r.spent += r.prices[t.Column]
				}
			}
			kept = append(kept, row)
		}
		r.rows = kept
	}
	return r.spent <= r.cutoff
}

// remainder returns, in the row's own memory, what it asks of the open columns.
func (r *reduction) remainder(row Row) Row {
	terms := row.Terms[:0]
	for _, t := range row.Terms {
		switch {
		case r.fates[t.Column] == open:
			terms = append(terms, t)
		case r.fates[t.Column] == taken && row.Need > 0:
			row.Need -= t.Weight
		}
	}
	return tighten(Row{terms, row.Need})
}

// tighten caps a row's weights at its need, in place, and divides by their common factor.
func tighten(row Row) Row {
	if row.Need <= 1 {
		for i := range row.Terms {
			row.Terms[i].Weight = 1
		}
		return row
	}
	var common int64
	for _, t := range row.Terms {
		if t.Weight < row.Need {
			common = gcd(common, t.Weight)
		}
	}
	common = cmp.Or(common, row.Need)
	for i, t := range row.Terms {
		row.Terms[i].Weight = divideUp(min(t.Weight, row.Need), common)
	}
	row.Need = divideUp(row.Need, common)
	return row
}

func gcd(a, b int64) int64 {
	for a != 0 {
		a, b = b%a, a
	}
	return b
}

// divideUp needs a to be at least 0.
func divideUp(a, b int64) int64 { return (a + b - 1) / b }

// dropImpliedRows drops each row that is met whenever some other is.
func (r *reduction) dropImpliedRows() {
	columns := r.columns()
	signatures := make([]uint64, len(r.rows))
	for i, row := range r.rows {
		for _, t := range row.Terms {
			signatures[i] |= 1 << (t.Column % 64)
		}
	}
	implied := make([]bool, len(r.rows))
	for i, row := range r.rows {
		if implied[i] {
			continue
		}
		rarest := slices.MinFunc(row.Terms, func(a, b Term) int { return len(columns[a.Column]) - len(columns[b.Column]) })
		for _, u := range columns[rarest.Column] {
			if int(u.row) != i && signatures[i]&^signatures[u.row] == 0 && implies(row, r.rows[u.row]) {
				implied[u.row] = true
			}
		}
	}
	kept := r.rows[:0]
	for i, row := range r.rows {
		if !implied[i] {
			kept = append(kept, row)
		}
	}
	r.rows = kept
}

// implies reports whether each column of a meets b alone, or gives as much to b, which needs no more.
func implies(a, b Row) bool {
	rest := b.Terms
	for _, t := range a.Terms {
		for len(rest) > 0 && rest[0].Column < t.Column {
			rest = rest[1:]
		}
		if len(rest) == 0 || rest[0].Column != t.Column {
			return false
		}
		if rest[0].Weight < b.Need && (rest[0].Weight < t.Weight || b.Need > a.Need) {
			return false
		}
	}
	return true
}

// dropDominatedColumns drops each column whose rows are all met by one other that costs no more.
func (r *reduction) dropDominatedColumns(columns [][]use) (changed bool) {
	for j, uses := range columns {
		if len(uses) == 0 {
			continue
		}
		shortest := slices.MinFunc(uses, func(a, b use) int { return len(r.rows[a.row].Terms) - len(r.rows[b.row].Terms) })
		for _, t := range r.rows[shortest.row].Terms {
			k := t.Column
			if int(k) != j && r.fates[k] == open && r.prices[k] <= r.prices[j] && r.meetsAll(columns[k], uses) {
				r.fates[j], changed = dropped, true
				break
			}
		}
	}
	return changed
}

// meetsAll reports whether one column alone meets every row that another is in.
func (r *reduction) meetsAll(one, other []use) bool {
	if len(one) < len(other) {
		return false
	}
	for _, u := range other {
		for len(one) > 0 && one[0].row < u.row {
			one = one[1:]
		}
		if len(one) == 0 || one[0].row != u.row || one[0].weight < r.rows[u.row].Need {
			return false
		}
	}
	return true
}

// mergeTwins makes one column of those whose rows are alike but for themselves, as are edges in series.
// If one were chosen and not the other, its rows would be met without it.
func (r *reduction) mergeTwins(columns [][]use) (changed bool) {
	hashes := make([]uint64, len(r.rows))
	for i, row := range r.rows {
		hashes[i] = uint64(row.Need)
		for _, t := range row.Terms {
			hashes[i] += scramble(uint64(t.Column)<<32 + uint64(t.Weight))
		}
	}
	without := func(j int32, u use) uint64 {
		return scramble(hashes[u.row] - scramble(uint64(j)<<32+uint64(u.weight)))
	}
	sorted := func(j int32) []use {
		return slices.SortedFunc(slices.Values(columns[j]), func(a, b use) int { return cmp.Compare(without(j, a), without(j, b)) })
	}
	first := map[uint64]int32{}
	for j := range int32(len(columns)) {
		if len(columns[j]) == 0 {
			continue
		}
		var hash uint64
		for _, u := range columns[j] {
			hash += without(j, u)
		}
		k, seen := first[hash]
		if !seen {
			first[hash] = j
			continue
		}
		alike := func(a, b use) bool { return a.weight == b.weight && sameBut(r.rows[a.row], j, r.rows[b.row], k) }
		if slices.EqualFunc(sorted(j), sorted(k), alike) {
			r.fates[j], r.twins[j], changed = merged, k, true
			r.prices[k] += r.prices[j]
		}
	}
	r.rows = slices.DeleteFunc(r.rows, func(row Row) bool {
		return changed && slices.ContainsFunc(row.Terms, func(t Term) bool { return r.fates[t.Column] == merged })
	})
	return changed
}

// sameBut reports whether row a without column j is row b without column k.
func sameBut(a Row, j int32, b Row, k int32) bool {
	restOfA := slices.DeleteFunc(slices.Clone(a.Terms), func(t Term) bool { return t.Column == j })
	restOfB := slices.DeleteFunc(slices.Clone(b.Terms), func(t Term) bool { return t.Column == k })
	return a.Need == b.Need && slices.Equal(restOfA, restOfB)
}

// scramble is the last step of SplitMix64.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// standIn returns the column whose fate a column shares.
func (r *reduction) standIn(j int32) int32 {
	for r.fates[j] == merged {
		j = r.twins[j]
	}
	return j
}

// taken marks the columns that the reduction has chosen.
func (r *reduction) taken() []bool {
	chosen := make([]bool, len(r.fates))
	for j := range chosen {
		chosen[j] = r.fates[r.standIn(int32(j))] == taken
	}
	return chosen
}

// A component is a connected program. Column j of it stands for the columns origins[j] of the whole.
type component struct {
	program
	origins [][]int32
}

func (c *component) lift(chosen, whole []bool) {
	for j, origins := range c.origins {
		for _, origin := range origins {
			whole[origin] = chosen[j]
		}
	}
}

// components splits the rows where they share no column, smallest first. A cut goes with the component that holds it whole.
func (r *reduction) components() []*component {
	sets, used := disjoint.New(len(r.prices)), make([]bool, len(r.prices))
	for _, row := range r.rows {
		for _, t := range row.Terms {
			sets.Union(row.Terms[0].Column, t.Column)
			used[t.Column] = true
		}
	}
	var parts []*component
	partOf, local := make([]*component, len(r.prices)), make([]int32, len(r.prices))
	for j := range int32(len(r.prices)) {
		k := r.standIn(j) // no later than j
		if !used[k] {
			continue
		}
		root := sets.Find(k)
		if partOf[root] == nil {
			partOf[root] = &component{}
			parts = append(parts, partOf[root])
		}
		part := partOf[root]
		if k == j {
			local[j] = int32(len(part.prices))
			part.prices, part.origins = append(part.prices, r.prices[j]), append(part.origins, nil)
		}
		part.origins[local[k]] = append(part.origins[local[k]], j)
	}
	renumber := func(row Row) *component {
		part := partOf[sets.Find(row.Terms[0].Column)]
		for i, t := range row.Terms {
			if partOf[sets.Find(t.Column)] != part {
				return nil
			}
			row.Terms[i].Column = local[t.Column]
		}
		return part
	}
	for _, row := range r.rows {
		part := renumber(row)
		part.rows = append(part.rows, row)
	}
	for _, cut := range cloneRows(r.cuts) {
		if slices.ContainsFunc(cut.Terms, func(t Term) bool { return r.fates[t.Column] == merged }) {
			continue
		}
		cut = r.remainder(cut)
		// Some cheapest choice leaves out every column that no row uses.
		cut.Terms = slices.DeleteFunc(cut.Terms, func(t Term) bool { return !used[t.Column] })
		if cut.Need <= 0 || len(cut.Terms) == 0 {
			continue
		}
		if part := renumber(cut); part != nil {
			part.cuts = append(part.cuts, cut)
		}
	}
	slices.SortStableFunc(parts, func(a, b *component) int { return len(a.rows) - len(b.rows) })
	return parts
}
