package measure_test

import (
	"testing"

	"github.com/hypercut/hypercut/internal/measure"
)

func TestKinds(t *testing.T) {
	for name, want := range map[string]measure.Kind{
		"Year built": measure.Date, "LinkID": measure.Identifier, "Installed capacity": measure.Capacity, "p_fail": measure.Probability,
		"-log prob": measure.Unknown, "Length (km)": measure.Length, "cost per year": measure.Price, "effort": measure.Unknown, "p_nom": measure.Unknown,
		"Outage rate": measure.Rate, "faults per year": measure.Rate, "down": measure.Probability, "down_mbps": measure.Capacity,
	} {
		if got := measure.Of(name); got != want {
			t.Errorf("%s is of kind %d, want %d", name, got, want)
		}
	}
	if got := measure.LikeliestCost([]string{"Year", "km", "Gbps"}); got != "Gbps" {
		t.Errorf("the likeliest cost is %s", got)
	}
}
