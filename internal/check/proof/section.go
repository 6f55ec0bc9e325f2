package proof

import (
	"errors"
	"fmt"
	"slices"
)

// A Rule is the first word of a line.
type Rule string

// The rules of a step. The first eight open a branch, and what they
// leave out holds once that branch is closed.
const (
	RuleNear  Rule = "near"
	RuleFar   Rule = "far"
	RulePay   Rule = "pay"
	RuleKeep  Rule = "keep"
	RuleBreak Rule = "break"
	RuleHold  Rule = "hold"
	RuleSpare Rule = "spare"
	RuleFocus Rule = "focus"

	RuleMirror   Rule = "mirror"
	RuleView     Rule = "view"
	RuleFlow     Rule = "flow"
	RulePath     Rule = "path"
	RuleContract Rule = "contract"
	RuleCut      Rule = "cut"
	RuleWaive    Rule = "waive"
)

// A Section shows that no solution lies under some corners.
type Section struct {
	// Frame is nil once nothing is left to show.
	*Frame
	// Waived marks the corners about which the section shows nothing.
	Waived []bool

	cut      func(items []int32, alone bool) error
	branches []branch
}

// A branch is an assumption, and the way to the case that it leaves out.
type branch struct {
	frame     *Frame
	position  position
	otherwise func()
}

// An Assumption limits a section to the solutions that have a node on one side.
type Assumption struct {
	Node int32
	Side Truth
}

// Begin opens a section.
func (c *Checker) Begin(corners [][]int64, assumed []Assumption) *Section {
	ceilings := make([][]int64, len(c.Columns))
	for _, corner := range corners {
		for k, units := range corner {
			ceilings[k] = append(ceilings[k], units)
		}
	}
	s := &Section{Waived: make([]bool, len(corners)), cut: c.Cut}
	allowance := 1<<24 + 32*c.words() // of memory
	s.Frame = newFrame(c.Network, upTo(int32(len(corners))), ceilings, allowance)
	s.origin = upTo(c.Items)
	for _, a := range assumed {
		s.assign(a.Node, a.Side)
	}
	open := s.follow()
	if !open {
		s.Frame = nil
	}
	return s
}

// Depth returns the number of open branches, or -1 once nothing is left to show.
func (s *Section) Depth() int {
	if s.Frame == nil {
		return -1
	}
	return len(s.branches)
}

// Apply takes one step, whose numbers are not negative, and then leaves every branch that is closed.
func (s *Section) Apply(rule Rule, args []int64) error {
	if s.Frame == nil {
		return errors.New("nothing is left to show")
	}
	if err := s.apply(rule, args); err != nil {
		return err
	}
	return s.settle()
}

// Contract is the contract step, for one who has made the plan already.
func (s *Section) Contract(c *Contraction) error {
	s.Frame = c.finish(s.cut == nil)
	return s.settle()
}

func (s *Section) settle() error {
	for {
		open := s.follow()
		switch {
		case s.overflow:
			return errOverflow
		case open && s.Room() < 0:
			return ErrTooLarge
		case open:
			return nil
		case len(s.branches) == 0:
			s.Frame = nil
			return nil
		}
		last := len(s.branches) - 1
		b := s.branches[last]
		s.Frame, s.branches = b.frame, slices.Delete(s.branches, last, last+1)
		s.restore(b.position)
		b.otherwise()
	}
}

// ErrTooLarge refuses a proof that is past a limit.
var ErrTooLarge = errors.New("it needs more memory than a proof for an input of this size may take")

func (s *Section) open(otherwise func()) {
	s.branches = append(s.branches, branch{s.Frame, s.save(), otherwise})
}

func (s *Section) apply(rule Rule, args []int64) error {
	switch rule {
	case RuleNear, RuleFar:
		return s.split(args, 0, s.Nodes, rule == RuleNear)
	case RulePay, RuleKeep:
		return s.split(args, s.Item(0), s.Items, rule == RulePay)
	case RuleBreak, RuleHold:
		return s.split(args, s.Link(0), s.Links(), rule == RuleBreak)
	case RuleSpare:
		return s.spare(args)
	case RuleFocus:
		s.focus(args)
		return nil
	case RuleMirror:
		return s.mirror(args)
	case RuleView:
		return s.addView(args)
	case RuleFlow, RulePath:
		if len(args) == 0 || args[0] >= int64(len(s.Views)) {
			return errors.New("there is no such view")
		}
		if rule == RuleFlow {
			return s.flow(s.Views[args[0]], args[1:])
		}
		return s.path(s.Views[args[0]], args[1:])
	case RuleContract:
		c, err := s.Plan(args)
		if err == nil {
			s.Frame = c.finish(s.cut == nil)
		}
		return err
	case RuleCut, RuleWaive:
		return s.leaf(rule, args)
	}
	return fmt.Errorf("there is no rule %q", string(rule))
}

func (s *Section) split(args []int64, first, count int32, yes bool) error {
	if len(args) != 1 || args[0] >= int64(count) {
		return fmt.Errorf("it needs one number below %d", count)
	}
	x, value := first+int32(args[0]), No
	if yes {
		value = Yes
	}
	s.open(func() { s.assign(x, -value) })
	s.assign(x, value)
	return nil
}

// spare assumes that none of some items is paid for.
func (s *Section) spare(args []int64) error {
	items, err := indices(args, s.Items)
	if err != nil {
		return err
	}
	s.open(func() { s.charge(items) })
	s.room -= len(items)
	for _, item := range items {
		s.assign(s.Item(item), No)
	}
	return nil
}

// focus takes some of the live corners first, and the others after them.
func (s *Section) focus(args []int64) {
	slices.Sort(args)
	var chosen, others []int32
	for _, corner := range s.Live {
		if _, found := slices.BinarySearch(args, int64(s.Corners[corner])); found {
			chosen = append(chosen, corner)
		} else {
			others = append(others, corner)
		}
	}
	s.open(func() { s.Live = others })
	s.Live, s.room = chosen, s.room-len(others)
}

// Mirrored reports whether the mirror image of each solution that is left to rule out is also one.
func (f *Frame) Mirrored() bool {
	return !slices.ContainsFunc(f.Value[Constants:f.Nodes], func(side Truth) bool { return side != Open }) &&
		!slices.ContainsFunc(f.Live, func(corner int32) bool { return !f.mirrors(func(k int) int64 { return f.Spent[k].Ceilings[corner] }) })
}

// mirrors reports whether the mirror image of each solution under a corner lies under it too.
func (n *Network) mirrors(limit func(column int) int64) bool {
	for k := len(n.Columns) - 1; k > 0 && n.Columns[k].Side != Open; k -= 2 {
		if limit(k) != limit(k-1) {
			return false
		}
	}
	return n.Symmetric
}

func (s *Section) mirror(args []int64) error {
	if len(args) != 1 || args[0] < int64(Constants) || args[0] >= int64(s.Nodes) {
		return errors.New("it needs one node that is not a constant")
	}
	if !s.Mirrored() {
		return errors.New("the two sides are not alike")
	}
	s.assign(int32(args[0]), No)
	return nil
}

func (s *Section) addView(m Mixture) error {
	v, err := s.NewView(m)
	if err == nil {
		s.Views = append(s.Views, v)
		s.room -= 32 + cap(v.Cost) + len(v.Flow) + len(v.Ceilings)
	}
	return err
}

// leaf closes a branch whose paid items are a cut that a list accounts for, or gives up the live corners.
func (s *Section) leaf(rule Rule, args []int64) error {
	switch {
	case len(args) > 0:
		return errors.New("it takes no numbers")
	case rule == RuleWaive:
		for _, corner := range s.Live {
			s.Waived[s.Corners[corner]] = true
		}
	case s.cut == nil:
		return errors.New("only the proof of a list may name a cut")
	default:
		if err := s.cut(s.PaidOrigins(), false); err != nil {
			return err
		}
	}
	s.conflict = true
	return nil
}
