package page

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/question"
)

// The functions here return HTML, and hold for every question.

// found reports whether the result has a cut, or has counted some.
func (s *story) found() bool { return len(s.result.Cuts) > 0 || !orZero(s.result.Count).IsZero() }

func (s *story) headline() string {
	switch {
	case s.found():
		return s.kind.headline(s)
	case s.result.Status == question.Infeasible:
		return "No cut meets the conditions."
	}
	return "No cut was found, but one may exist."
}

// A verdict is the status in a few words.
type verdict struct{ tone, label string }

// A tone is a class of the style sheet.
const (
	provedTone = "proved"
	openTone   = "open"
	noneTone   = "none"
)

func (s *story) verdict() verdict {
	switch {
	case s.found():
		return s.kind.verdict(s)
	case s.result.Status == question.Infeasible:
		return verdict{noneTone, "Proved impossible"}
	}
	return verdict{openTone, "Undecided"}
}

// best is the verdict on one cut, and complete that on a set of them.
func (s *story) best() verdict {
	if s.proved() {
		return verdict{provedTone, "Proved optimal"}
	}
	return verdict{openTone, "Not proved optimal"}
}

func (s *story) complete() verdict {
	if s.proved() {
		return verdict{provedTone, "Proved complete"}
	}
	return verdict{openTone, "May be incomplete"}
}

// rival names the cuts that an answer was compared with.
func (s *story) rival() string {
	if s.conditions() != "" {
		return "cut that meets the conditions"
	}
	return "cut"
}

// explanation says what the status proves, and what kept the run from proving more.
func (s *story) explanation() string {
	r := s.result
	said := []string{s.claim(), stopReasons[r.Stopped]}
	if r.Partial != nil {
		said = append(said, fmt.Sprintf("This is shard %d of %d, one part of the search: <code>hypercut merge</code> joins the parts.",
			r.Partial.Index, r.Partial.Count))
	}
	if r.Status != question.Optimal && r.Status != question.Infeasible {
		if !r.Question.Epsilon.IsZero() {
			said = append(said, "The run accepted answers within a factor of 1 + "+amount(r.Question.Epsilon)+".")
		}
		said = append(said, s.boundClaim(), s.chance())
	}
	said = append(said, s.assumptions())
	return strings.Join(nonEmpty(said), " ")
}

func (s *story) claim() string {
	switch {
	case s.found():
		return s.kind.claim(s)
	case s.result.Status != question.Infeasible:
		return "The run neither found a cut nor ruled one out."
	case s.conditions() != "":
		return "There is no way to split the network with " + s.conditions() + "."
	}
	return "Every way to split the network was ruled out."
}

var stopReasons = map[question.Stop]string{
	question.StopTimeLimit: "The run stopped at its time limit.",
	question.StopInterrupt: "The run was interrupted.",
	question.StopTrials:    "The run used up its trials.",
}

func (s *story) boundClaim() string {
	r, within := s.result, ""
	if r.Partial != nil {
		within = "within this shard "
	}
	switch below := orZero(r.CompleteBelow); {
	case !below.IsZero() && s.countsOnly():
		return "The answer is final " + within + "for fewer than " + s.quantity(s.Question.Costs[0], below) + "."
	case !below.IsZero():
		return "The answer is final " + within + "for cuts that cost less than " + amount(below) + "."
	case !orZero(r.Bound).IsZero() && s.bounded != "":
		return "It proved that " + within + s.bounded + " at least " + amount(*r.Bound) + "."
	}
	return ""
}

func (s *story) chance() string {
	switch risk := s.result.FailureProbability; {
	case risk == nil || s.verdict().tone == provedTone:
		return ""
	case *risk >= 0.999: // three digits would turn a bound this weak into 1
		return "The method is randomized, and its trials were too few to make a miss unlikely."
	default:
		return fmt.Sprintf("The method is randomized: the chance that it missed a wanted cut is at most about %.3g.", *risk)
	}
}

// assumptions keeps a what-if from being read as the network of today.
func (s *story) assumptions() string {
	var parts []string
	if lost := s.Question.Without; len(lost) > 0 {
		parts = append(parts, namedList(lost, 3)+" as already lost")
	}
	if safe := s.Question.Protect; len(safe) > 0 {
		parts = append(parts, namedList(safe, 3)+" as unable to fail")
	}
	if parts == nil {
		return ""
	}
	return "The question takes " + strings.Join(parts, ", and ") + "."
}

// advice points past an answer that is true but dull.
func (s *story) advice() []string {
	q := s.Question
	if len(s.result.Cuts) != 1 || len(q.Source) > 0 {
		return nil
	}
	switch {
	case s.loss(s.leading()) == "" && !q.Directed && len(q.Without) == 0:
		_, sizes := s.Components()
		slices.SortFunc(sizes, func(a, b int) int { return b - a })
		var largest []string
		for _, size := range sizes[:min(len(sizes), 6)] {
			largest = append(largest, count(size))
		}
		which := "They hold"
		if len(largest) < len(sizes) {
			which = "The largest hold"
		}
		return []string{fmt.Sprintf("The input has %s. %s %s nodes. To study the largest alone, run again with <code>--largest-component</code>.",
			plural(len(sizes), "separate part"), which, list(largest))}
	case len(s.damage.Part) == 1 && !s.Wide && q.MaxSide == 0 && q.MaxSideWeight == nil && s.NumVertices() > 3:
		return []string{"This cut isolates a single node. <code>hypercut impact</code> finds the cuts that cut off most."}
	}
	return nil
}

const (
	listedSentences = 30
	sentenceRunes   = 600
)

func (s *story) warnings() []string {
	all := slices.Clone(s.result.Warnings)
	for _, name := range slices.Sorted(maps.Keys(s.result.Rounding)) {
		if !slices.ContainsFunc(all, func(warning string) bool {
			return strings.Contains(warning, "round") && strings.Contains(warning, name)
		}) {
			all = append(all, fmt.Sprintf("the values of %q were rounded, each by at most %s", name, digits(s.result.Rounding[name])))
		}
	}
	return sentences(all)
}

// sentences turns the caller's texts into HTML.
func sentences(texts []string) (escaped []string) {
	for _, text := range texts[:min(len(texts), listedSentences)] {
		escaped = append(escaped, escape(strings.Join(strings.Fields(text), " "), sentenceRunes))
	}
	if more := len(texts) - len(escaped); more > 0 {
		escaped = append(escaped, "and "+count(more)+" more")
	}
	return escaped
}
