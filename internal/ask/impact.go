package ask

import (
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/rounding"
	"github.com/hypercut/hypercut/internal/solve"
	"github.com/hypercut/hypercut/internal/solve/outages"
	"github.com/hypercut/hypercut/question"
)

func impact(q *question.Question) kind {
	k := kind{takes: []*part{demand, capacities}, rules: countByDefault, fewest: fewestToCut, rounding: rounding.Impact, solve: solve.Balanced, prove: prove.Around}
	if q.Demand != "" {
		return withDemand(k, outages.Impact)
	}
	return k
}
