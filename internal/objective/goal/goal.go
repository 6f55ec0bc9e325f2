// Package goal is the old place of solve/goal.
package goal

import "github.com/hypercut/hypercut/internal/solve/goal"

// Found is goal.Found.
type Found = goal.Found
