// Package check recomputes a result from the input. It imports no solver, and
// reads the question itself, so that one mistake cannot be made on both sides.
package check

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A MismatchError lists the ways in which a result disagrees with a hypergraph or with itself.
type MismatchError struct{ Problems []string }

func (e *MismatchError) Error() string {
	return "the result does not hold: " + strings.Join(e.Problems, "; ")
}

// mostProblems is how many wrong cuts are named. A changed input can spoil every cut of a long list.
const mostProblems = 100

// mismatch makes an error a *MismatchError, unless it is nil or one already.
func mismatch(err error) error {
	if err == nil || errors.As(err, new(*MismatchError)) {
		return err
	}
	return &MismatchError{[]string{err.Error()}}
}

// Verify is hypercut.Verify.
func Verify(h *hypergraph.Hypergraph, r *question.Result) error {
	if err := Form(r); err != nil {
		return err
	}
	if h == nil {
		return errors.New("the hypergraph is nil")
	}
	return mismatch(kindOf(r).verify(h, r))
}

// VerifyProof is hypercut.VerifyProof.
func VerifyProof(h *hypergraph.Hypergraph, r *question.Result, proofs ...io.Reader) error {
	if err := Verify(h, r); err != nil {
		return err
	}
	k := kindOf(r)
	switch {
	case k.prove == nil:
		return mismatch(fmt.Errorf("this result of %s has no proof", r.Command))
	case r.Method != question.Exact:
		return mismatch(errors.New("only a result of the exact method has a proof"))
	case r.Partial != nil:
		return mismatch(errors.New("one shard proves nothing: merge the results, and give the proofs of all the shards"))
	case len(proofs) == 0:
		return mismatch(errors.New("there is no proof"))
	}
	return k.prove(h, r, proofs)
}

// readQuestion is newNetwork for the questions of questions.go, whose rules it applies first.
func readQuestion(h *hypergraph.Hypergraph, r *question.Result) (*network, error) {
	if err := checkQuestion(r); err != nil {
		return nil, err
	}
	return newNetwork(h, r)
}

func verifyCuts(h *hypergraph.Hypergraph, r *question.Result) error {
	net, err := readQuestion(h, r)
	if err != nil {
		return fmt.Errorf("the question: %w", err)
	}
	if len(r.Cuts) > 0 {
		net.index()
	}
	problems := checkCuts(net, r)
	if problems == nil {
		// The claims rest on the cuts' figures, which are now known to be right.
		for _, check := range slices.Concat(commonClaims, kindOf(r).claims) {
			if err := check(r); err != nil {
				problems = append(problems, err.Error())
			}
		}
	}
	if problems != nil {
		return &MismatchError{problems}
	}
	return nil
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

func checkCuts(net *network, r *question.Result) (problems []string) {
	const cutsPerWorker = 256
	errs := make([]error, len(r.Cuts))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), (len(errs)+cutsPerWorker-1)/cutsPerWorker) {
		workers.Go(func() {
			v := newVerifier(net, r)
			for i := taken.Add(1) - 1; int(i) < len(errs); i = taken.Add(1) - 1 {
				errs[i] = v.checkCut(&r.Cuts[i])
			}
		})
	}
	workers.Wait()
	wrong := 0
	for i, err := range errs {
		if err == nil {
			continue
		}
		if wrong++; wrong <= mostProblems {
			problems = append(problems, fmt.Sprintf("cut %d: %v", i+1, err))
		}
	}
	if wrong > mostProblems {
		problems = append(problems, fmt.Sprintf("%d more cuts do not hold", wrong-mostProblems))
	}
	return problems
}

// unless states a rule. Of several rules, cmp.Or gives the first that is broken.
func unless(holds bool, problem string) error {
	if holds {
		return nil
	}
	return errors.New(problem)
}
