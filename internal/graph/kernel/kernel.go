// Package kernel is the old name of package graph.
package kernel

import "github.com/hypercut/hypercut/internal/graph"

// Inf is graph.Inf.
const Inf = graph.Inf

// Add is graph.Add.
func Add(a, b int64) int64 { return graph.Add(a, b) }
