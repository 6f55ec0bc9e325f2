package check

import (
	"io"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A Shape says how the cuts of a result relate to each other.
type Shape int

// They are not ranked, or are any one cut, the best one, every best trade-off, or a list of minimal cuts.
const (
	Unranked Shape = iota
	AnyCut
	BestCut
	TradeOffs
	Listing
)

// A kind is all that sets one question apart, for the checker. A question's own file registers it.
type kind struct {
	command question.Command
	// when, if set, keeps the kind to some of the command's questions. It then goes before the kind without one.
	when func(*question.Question) bool
	// statuses are those that a result may have. Nil means optimal, feasible, infeasible and unknown.
	statuses []question.Status

	shape Shape
	// removes means that a cut is valued by what a removal spends and leaves.
	removes bool
	// weighs means that a greater loss is one more objective.
	weighs bool
	// loss returns the figure by which impact and list rank a cut's damage. The default is CutOff.
	loss func(*question.Cut) *question.Decimal

	// verify recomputes all that needs no proof. Any error means that the result does not hold.
	verify func(*hypergraph.Hypergraph, *question.Result) error
	// prove checks the rest of a result that has passed verify, given at least one proof. It is nil if there
	// are no proofs. Its error is a *MismatchError, unless a reader fails.
	prove func(*hypergraph.Hypergraph, *question.Result, []io.Reader) error
	// claim words what only a proof can confirm, as a clause that begins with "that". It is empty if there is nothing.
	claim func(*question.Result) string
	// established names the fields that verify, and then prove, have shown to be right, by their paths
	// in JSON: "bound", "cuts.side". A path covers all below it. Every other field is listed as not proved.
	established func(r *question.Result, withProof bool) []string

	// judge takes the place of those four, for a kind whose verdict depends on what it finds. Only such a kind's list is never held whole.
	judge func(h *hypergraph.Hypergraph, r *question.Result, cuts Cuts, proofs []io.Reader) (*Verdict, error)
}

var kinds []*kind

// register is called by init functions, since the kinds' functions refer back to the table.
func register(k *kind) {
	if k.statuses == nil {
		k.statuses = []question.Status{question.Optimal, question.Feasible, question.Infeasible, question.Unknown}
	}
	if k.loss == nil {
		k.loss = func(cut *question.Cut) *question.Decimal { return cut.CutOff }
	}
	if k.when != nil {
		kinds = slices.Insert(kinds, 0, k)
	} else {
		kinds = append(kinds, k)
	}
}

// kindOf returns nil for an unknown command.
func kindOf(r *question.Result) *kind {
	for _, k := range kinds {
		if k.command == r.Command && (k.when == nil || k.when(&r.Question)) {
			return k
		}
	}
	return nil
}

// ShapeOf returns the shape of a result that has passed Form.
func ShapeOf(r *question.Result) Shape { return kindOf(r).shape }

// CheapFirst reports whether a stopped run of r's question says below which cost it is complete.
func CheapFirst(r *question.Result) bool { return kindOf(r).weighs || ShapeOf(r) == Listing }
