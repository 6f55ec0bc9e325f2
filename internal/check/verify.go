// Package check recomputes a result from the input. It imports no solver, and
// reads the question itself, so that one mistake cannot be made on both sides.
package check

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A MismatchError lists the ways in which a result disagrees with a hypergraph or with itself.
type MismatchError struct{ Problems []string }

func (e *MismatchError) Error() string {
	return "the result does not hold: " + strings.Join(e.Problems, "; ")
}

// mismatch makes an error a *MismatchError, unless it is nil or one already.
func mismatch(err error) error {
	if err == nil || errors.As(err, new(*MismatchError)) {
		return err
	}
	return &MismatchError{[]string{err.Error()}}
}

// unless states a rule. Of several rules, cmp.Or gives the first that is broken.
func unless(holds bool, problem string) error {
	if holds {
		return nil
	}
	return errors.New(problem)
}

// A Verdict says what has been shown of a result that holds.
type Verdict struct {
	// Proved words what the proofs have shown, and Open what the result claims beyond all that was
	// shown. Each is a clause that begins with "that", or is empty.
	Proved, Open string
	// Caveats qualify what was shown, as when the input's digits did not all fit.
	Caveats []string
	// Established names the fields that are right, by their paths in JSON: "bound", "cuts.side". A path covers all below it.
	Established []string
}

// Verify is hypercut.Verify.
func Verify(h *hypergraph.Hypergraph, r *question.Result) error {
	_, err := Judge(h, r, nil)
	return err
}

// VerifyProof is hypercut.VerifyProof.
func VerifyProof(h *hypergraph.Hypergraph, r *question.Result, proofs ...io.Reader) error {
	if _, err := Judge(h, r, nil, proofs...); err != nil {
		return err
	}
	return mismatch(unless(len(proofs) > 0, "there is no proof"))
}

// Judge checks a result, and any proofs of it. Unless cuts is nil, it stands in for r.Cuts.
// The error is a *MismatchError, unless r is no result or a reader fails.
func Judge(h *hypergraph.Hypergraph, r *question.Result, cuts Cuts, proofs ...io.Reader) (*Verdict, error) {
	if err := Form(r); err != nil {
		return nil, err
	}
	if h == nil {
		return nil, errors.New("the hypergraph is nil")
	}
	k, withProof := kindOf(r), len(proofs) > 0
	switch {
	case withProof && r.Method != question.Exact:
		return nil, mismatch(errors.New("only a result of the exact method has a proof"))
	case withProof && r.Partial != nil:
		return nil, mismatch(errors.New("one shard proves nothing: merge the results, and give the proofs of all the shards"))
	}
	// What a result says of rounding must buy it no slack, so no check gets to see that.
	claimed := *r
	claimed.Rounding = nil
	if cuts == nil {
		cuts = Held(r.Cuts)
	} else if k.shape != Listing || k.judge == nil {
		claimed.Cuts = Collect(cuts, cuts.Len())
		cuts = Held(claimed.Cuts)
	}
	judge := k.judge
	if judge == nil {
		judge = k.judgeInSteps
	}
	verdict, err := judge(h, &claimed, cuts, proofs)
	if err != nil {
		return nil, err
	}
	verdict.Established = append(verdict.Established, "version", "command", "question")
	return verdict, nil
}

func (k *kind) judgeInSteps(h *hypergraph.Hypergraph, r *question.Result, _ Cuts, proofs []io.Reader) (*Verdict, error) {
	if err := k.verify(h, r); err != nil {
		return nil, mismatch(err)
	}
	if len(proofs) == 0 {
		return &Verdict{Open: k.claim(r), Established: k.established(r, false)}, nil
	}
	if k.prove == nil {
		return nil, mismatch(fmt.Errorf("this result of %s has no proof", r.Command))
	}
	if err := k.prove(h, r, proofs); err != nil {
		return nil, err
	}
	return &Verdict{Proved: k.claim(r), Established: k.established(r, true)}, nil
}

// Form refuses what is not a result that this release can read.
func Form(r *question.Result) error {
	switch {
	case r == nil || r.Version < 1:
		return errors.New("not a hypercut result: it has no version")
	case r.Version > question.ResultVersion:
		return fmt.Errorf("the result has version %d, and this release reads up to %d", r.Version, question.ResultVersion)
	case kindOf(r) == nil:
		return fmt.Errorf("the result has the unknown command %q", r.Command)
	case !slices.Contains(kindOf(r).statuses, r.Status):
		return fmt.Errorf("the result has the unknown status %q", r.Status)
	case ShapeOf(r) != Unranked && !kindOf(r).removes && (r.Question.Curve || r.Question.Spend != nil):
		return fmt.Errorf("the result of %s has a question for interdict", r.Command)
	}
	return nil
}
