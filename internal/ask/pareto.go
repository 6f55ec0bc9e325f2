package ask

import (
	"github.com/hypercut/hypercut/internal/paper"
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/rounding"
)

func pareto() kind {
	return kind{rules: storedCostsByDefault, rounding: rounding.Front, solve: solveCut, randomized: paper.Front, prove: prove.Around}
}
