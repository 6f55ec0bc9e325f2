package hypergraph

import "math/big"

// FromBig is FromUnits for a number of units that may not fit an int64. Negative units give 0.
func FromBig(units *big.Int, places int) Decimal {
	if units.Sign() < 0 {
		return Decimal{}
	}
	return newDecimal(units.String(), -places)
}
