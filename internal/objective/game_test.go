package objective

import (
	"math"
	"testing"
)

func TestBestShares(t *testing.T) {
	// The third cost is low in both rows, so it gets no share.
	shares, value := BestShares([][]float64{{2, 0, 0.1}, {0, 1, 0.1}, {3, 3, 3}})
	for i, want := range []float64{1. / 3, 2. / 3, 0} {
		if math.Abs(shares[i]-want) > 1e-9 || math.Abs(value-2./3) > 1e-9 {
			t.Fatalf("shares %v with value %v", shares, value)
		}
	}
}
