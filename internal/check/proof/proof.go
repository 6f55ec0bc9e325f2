// Package proof checks that no solution of a network lies under some corners. It uses exact integers,
// never searches, and knows nothing of questions: docs/design/proof-format.md gives each rule and why it is sound.
//
// Read the files in this order. network.go says what a solution is. A proof (read.go, this file) splits
// the solutions into cases (section.go). In each, facts (frame.go), flows (view.go) and contractions
// (contract.go, order.go) rule out every corner.
package proof

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A Flaw is a reason that a proof does not hold.
type Flaw struct{ Reason string }

func (f *Flaw) Error() string { return f.Reason }

// MaxCorners is the most corners that the proofs of one result may have.
const MaxCorners = 1 << 18

// maxAssumptions allows for twice the splits that the most shards need.
const maxAssumptions = 40

// A Checker gathers what some proofs show about one network.
type Checker struct {
	*Network
	// Cut is set for a list. It must accept the items of each cut that a proof names, in a section or alone.
	Cut func(items []int32, alone bool) error
	// Solution is given the totals of each solution that a proof shows.
	Solution func(totals []int64)

	findings []finding
	corners  int
}

// A finding is a corner under which no solution lies that agrees with the assumptions.
type finding struct {
	corner  []int64
	assumed []Assumption
}

func (f finding) compare(corner []int64) int { return slices.Compare(f.corner, corner) }

// Read checks every step of a proof. Its error is a *Flaw, unless the reader fails.
func (c *Checker) Read(proof io.Reader, name string) error {
	in := &reader{in: bufio.NewReaderSize(proof, 1<<16)}
	if err := c.read(in); in.broken != nil {
		return fmt.Errorf("reading %s: %w", name, in.broken)
	} else if err != nil {
		return &Flaw{fmt.Sprintf("line %d of %s: %v", in.line, name, err)}
	}
	slices.SortFunc(c.findings, func(a, b finding) int { return a.compare(b.corner) })
	return nil
}

func (c *Checker) read(in *reader) error {
	if err := in.next(); err != nil || in.word != WordHeader || len(in.numbers) != 1 {
		return errors.New("this is not a hypercut proof")
	}
	if in.numbers[0] != 1 {
		return fmt.Errorf("it has version %d, and this release reads version 1", in.numbers[0])
	}
	err := in.next()
	for err == nil && in.word != WordEnd {
		if in.word == WordSection && len(in.numbers) == 0 {
			err = c.readSection(in)
			continue
		}
		err = c.readWitness(in.word, in.numbers)
		if err == nil {
			err = in.next()
		}
	}
	if err != nil {
		return err
	}
	return in.finish()
}

// readWitness takes a line that shows what there is, where a section shows what there is not.
func (c *Checker) readWitness(word Rule, numbers []int64) error {
	switch {
	case word == RuleCut && c.Cut != nil:
		items, err := indices(numbers, c.Items)
		if err != nil {
			return err
		}
		return c.Cut(items, true)
	case word == WordSolution:
		chosen, err := indices(numbers, c.Item(c.Items))
		if err != nil {
			return err
		}
		totals, ok := c.totals(chosen)
		if !ok {
			return errors.New("that is no solution: it leaves node 1 within reach")
		}
		c.Solution(totals)
		return nil
	}
	return fmt.Errorf("%q comes where nothing is left to show", string(word))
}

// totals adds up the solution that pays for just the chosen items, and has near only the chosen nodes and what follows.
func (n *Network) totals(chosen []int32) (totals []int64, ok bool) {
	f := newFrame(n, nil, make([][]int64, len(n.Columns)), 0)
	for _, x := range chosen {
		f.assign(x, Yes)
	}
	for x := n.Item(n.Items) - 1; x >= 0; x-- { // first the items, and then the nodes
		if x < n.Nodes {
			f.propagate()
		}
		if f.Value[x] == Open {
			f.assign(x, No)
		}
	}
	for _, column := range f.Spent {
		totals = append(totals, column.Bound)
	}
	return totals, f.propagate()
}

// readSection starts at a section's first line, and ends at the line after its last.
func (c *Checker) readSection(in *reader) (err error) {
	var corners [][]int64
	for err = in.next(); err == nil && in.word == WordCorner; err = in.next() {
		if len(in.numbers) != len(c.Columns) {
			return fmt.Errorf("a corner of this question has %d numbers", len(c.Columns))
		}
		c.corners++
		if c.corners > MaxCorners {
			return ErrTooLarge
		}
		corners = append(corners, slices.Clone(in.numbers))
	}
	if err == nil && corners == nil {
		return errors.New("a section needs a corner")
	}
	var assumed []Assumption
	for ; err == nil && in.word == WordAssume; err = in.next() {
		if len(in.numbers) != 2 || in.numbers[0] >= int64(c.Nodes) || in.numbers[1] > 1 || len(assumed) == maxAssumptions {
			return fmt.Errorf("a section has up to %d assumptions, each a node and then 0 for near or 1 for far", maxAssumptions)
		}
		assumed = append(assumed, Assumption{int32(in.numbers[0]), Truth(1 - 2*in.numbers[1])})
	}
	if err != nil {
		return err
	}
	s := c.Begin(corners, assumed)
	for ; err == nil && s.Depth() >= 0; err = in.next() {
		if in.word == WordEnd || in.word == WordSection {
			return errors.New("a case is left open")
		}
		if err := s.Apply(in.word, in.numbers); err != nil {
			return fmt.Errorf("%s: %w", string(in.word), err)
		}
	}
	for i, corner := range corners {
		if !s.Waived[i] {
			c.findings = append(c.findings, finding{corner, assumed})
		}
	}
	return err
}

// RulesOut reports whether the proofs so far leave no solution under a corner, but for the cuts that they have named.
func (c *Checker) RulesOut(corner []int64) bool {
	first, _ := slices.BinarySearchFunc(c.findings, corner, finding.compare) // no earlier one can cover it
	var cases [][]Assumption
	for _, f := range c.findings[first:] {
		if Under(corner, f.corner) {
			cases = append(cases, f.assumed)
			if f.assumed == nil {
				break
			}
		}
	}
	return exhaustive(cases, c.mirrors(func(k int) int64 { return corner[k] }))
}

// Under reports whether no total is above its limit.
func Under(totals, limits []int64) bool {
	for k := range totals {
		if totals[k] > limits[k] {
			return false
		}
	}
	return true
}

// exhaustive reports whether the cases are all the leaves of a tree of splits. If the
// solutions are mirrored, one side of the first split is enough.
func exhaustive(cases [][]Assumption, mirrored bool) bool {
	if len(cases) == 0 || slices.ContainsFunc(cases, func(assumed []Assumption) bool { return len(assumed) == 0 }) {
		return len(cases) > 0
	}
	rests := map[Truth][][]Assumption{}
	for _, assumed := range cases {
		if assumed[0].Node == cases[0][0].Node {
			rests[assumed[0].Side] = append(rests[assumed[0].Side], assumed[1:])
		}
	}
	return exhaustive(rests[No], false) && (mirrored && cases[0][0].Node >= Constants || exhaustive(rests[Yes], false))
}
