package hypercut

import (
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/shard"
)

type (
	// A MismatchError lists the Problems by which a result disagrees with a hypergraph or with itself.
	MismatchError = check.MismatchError
	// Coverage says which shards of a job must run again: see [shard.Coverage].
	Coverage = shard.Coverage
	// A ForeignShardError reports an Argument of Merge, from 0, that is not a shard of the same job as the others.
	ForeignShardError = shard.ForeignShardError
)

// Verify recomputes every cut of r from its side, with exact arithmetic and none
// of the solver's code. It returns a *MismatchError unless the cuts have the edges
// and costs that r reports, meet r's question, and agree with its value and bound.
// A PTAS result that is not Optimal may exceed each budget by its factor of 1+Epsilon.
//
// Verify does not prove that no better cut exists, that a front is complete, or
// that an Infeasible result is right. It takes one pass over the pins for each cut.
func Verify(h *hypergraph.Hypergraph, r *Result) error { return check.Verify(h, r) }

// Merge combines the results of a job's shards, in any order and with any repeats,
// into the value or front of the whole job. It proves Optimal or Infeasible only if
// the coverage is complete. Otherwise Stopped is set, unless a cut settles a Budget
// question. The result shares its cuts' lists with the arguments.
func Merge(shards ...*Result) (*Result, *Coverage, error) { return shard.Merge(shards...) }
