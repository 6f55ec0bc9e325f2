package hypercut

import (
	"context"
	"errors"

	"github.com/hypercut/hypercut/hypergraph"
)

func solve(context.Context, Command, *hypergraph.Hypergraph, Question, Options) (*Result, error) {
	return nil, errors.ErrUnsupported
}
