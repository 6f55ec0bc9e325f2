package check

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/hypercut/hypercut/question"
)

// Cuts gives the cuts of a result one at a time, since a list may have more than memory holds at once.
// Any number of goroutines may call At, and none may change what it returns.
type Cuts interface {
	Len() int
	At(i int) *question.Cut
}

// Held is the Cuts that a result holds itself.
type Held []question.Cut

// Len returns the number of cuts.
func (h Held) Len() int { return len(h) }

// At returns cut i.
func (h Held) At(i int) *question.Cut { return &h[i] }

// Collect returns the first cuts, up to some number.
func Collect(cuts Cuts, most int) []question.Cut {
	held := make([]question.Cut, min(most, cuts.Len()))
	for i := range held {
		held[i] = *cuts.At(i)
	}
	return held
}

// mostProblems is how many wrong cuts are named. A changed input can spoil every cut of a long list.
const mostProblems = 100

// checkEach checks the cuts on all cores. Each core gets its own check from newCheck.
func checkEach(cuts Cuts, newCheck func() func(*question.Cut) error) error {
	const cutsPerWorker = 256 // fewer do not pay for a verifier's tables
	failed := make([]bool, cuts.Len())
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), (len(failed)+cutsPerWorker-1)/cutsPerWorker) {
		workers.Go(func() {
			check := newCheck()
			for i := int(taken.Add(1)) - 1; i < len(failed); i = int(taken.Add(1)) - 1 {
				failed[i] = check(cuts.At(i)) != nil
			}
		})
	}
	workers.Wait()

	// Only the first problems are put into words, by checking those cuts again.
	var problems []string
	check, wrong := sync.OnceValue(newCheck), 0
	for i := range failed {
		if !failed[i] {
			continue
		}
		wrong++
		if wrong <= mostProblems {
			problems = append(problems, fmt.Sprintf("cut %d: %v", i+1, check()(cuts.At(i))))
		}
	}
	if wrong > mostProblems {
		problems = append(problems, fmt.Sprintf("%d more cuts do not hold", wrong-mostProblems))
	}
	if wrong > 0 {
		return &MismatchError{problems}
	}
	return nil
}
