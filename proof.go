package hypercut

import (
	"io"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/prove"
)

// ErrProofUnfinished comes with a valid Result when its proof could not be finished,
// as when the context ends first. What Options.Proof has received then proves nothing.
var ErrProofUnfinished = prove.ErrUnfinished

// VerifyProof does what Verify does, and then checks that the proofs establish all that r claims: that
// it is optimal, infeasible or complete, or its bound, or its factor of 1+Epsilon. A merged result needs
// the proofs of all its shards, in any order. It returns a *MismatchError if a proof is damaged or falls short.
//
// It leaves open what has no proof: a stopped count beyond the cuts that are final, and that no plan
// of Harden is cheaper. It runs no solver, and reads each proof once, without holding it.
func VerifyProof(h *hypergraph.Hypergraph, r *Result, proofs ...io.Reader) error {
	return check.VerifyProof(h, r, proofs...)
}
