package ask

import (
	"github.com/hypercut/hypercut/internal/prove"
	"github.com/hypercut/hypercut/internal/rounding"
	"github.com/hypercut/hypercut/internal/solve"
)

func impact() kind {
	return kind{rules: countByDefault, endless: true, rounding: rounding.Impact, solve: solve.Balanced, prove: prove.Around}
}
