package hypercut

import (
	"context"
	"errors"
)

func (q *question) solveRandomized(context.Context, *Result) error { return errors.ErrUnsupported }
