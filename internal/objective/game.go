package objective

import "slices"

// BestShares returns the shares, adding up to 1, that make the least mixed use
// of any row largest, and that use. Rows hold non-negative numbers.
//
// This is a zero-sum game, solved by the simplex method on the rows' side: the
// shares are its dual values. Rounding can only make the shares less useful, as
// every weighted sum is sound.
func BestShares(rows [][]float64) (shares []float64, value float64) {
	const tolerance, lift = 1e-12, 1 // lifting every entry keeps the program bounded
	k, width := len(rows[0]), len(rows)+len(rows[0])+1
	tableau := make([][]float64, k+1)
	for i := range tableau {
		tableau[i] = make([]float64, width)
	}
	objective := tableau[k]
	for j, row := range rows {
		objective[j] = -1
		for i, use := range row {
			tableau[i][j] = use + lift
		}
	}
	for i := range k {
		tableau[i][len(rows)+i], tableau[i][width-1] = 1, 1
	}
	for range 16 * width { // far more pivots than it needs, unless it cycles
		entering := slices.Index(objective, slices.Min(objective[:width-1]))
		if objective[entering] > -tolerance {
			break
		}
		var pivot []float64
		for _, row := range tableau[:k] {
			if row[entering] > tolerance && (pivot == nil || row[width-1]/row[entering] < pivot[width-1]/pivot[entering]) {
				pivot = row
			}
		}
		if pivot == nil {
			break
		}
		eliminate(tableau, pivot, entering)
	}
	total := objective[width-1]
	for _, dual := range objective[len(rows) : width-1] {
		if dual < tolerance {
			dual = 0
		}
		shares = append(shares, dual/total)
	}
	return shares, 1/total - lift
}

func eliminate(tableau [][]float64, pivot []float64, column int) {
	scale := pivot[column]
	for j := range pivot {
		pivot[j] /= scale
	}
	for _, row := range tableau {
		if factor := row[column]; &row[0] != &pivot[0] {
			for j := range row {
				row[j] -= factor * pivot[j]
			}
		}
	}
}
