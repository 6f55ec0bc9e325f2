// Package dominance is the old name of package objective.
package dominance

import "github.com/hypercut/hypercut/internal/objective"

// AtLeast is objective.AtLeast.
func AtLeast(key, q []int64) bool { return objective.AtLeast(key, q) }
