package check

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/question"
)

// proveCuts states the question as a network (model.go, columns.go) and the claim as corners (corners.go,
// named.go), and leaves the steps to package proof. For a count it returns how many cuts the proofs have named.
func proveCuts(net *network, a answer, proofs []io.Reader) (counted question.Decimal, err error) {
	r := a.Result
	m, err := newModel(net, a.kind)
	if err == nil {
		err = m.Take(r, a.cuts)
	}
	if err != nil {
		return counted, mismatch(err)
	}
	attained := r.Before == nil || r.Before.IsInf()
	c := &proof.Checker{Network: m.Network, Solution: func(totals []int64) {
		attained = attained || slices.ContainsFunc(m.Attaining(*r.Before), func(corner []int64) bool { return proof.Under(totals, corner) })
	}}
	if m.list != nil {
		c.Cut = m.Judge
	}
	if err := readProofs(c, proofs); err != nil {
		return counted, err
	}
	if m.list != nil {
		counted = m.list.count()
	}
	return counted, mismatch(cmp.Or(
		m.CheckRounding(r),
		m.conclude(c, r),
		unless(attained, fmt.Sprintf("the proof shows no cut that has the connectivity before, %s", r.Before)),
	))
}

func readProofs(c *proof.Checker, proofs []io.Reader) error {
	for i, in := range proofs {
		name := "the proof"
		if len(proofs) > 1 {
			name = fmt.Sprintf("proof %d", i+1)
		}
		err := c.Read(in, name)
		if errors.As(err, new(*proof.Flaw)) {
			return mismatch(err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (m *Model) conclude(c *proof.Checker, r *question.Result) error {
	corners, err := m.Claim(r)
	if err != nil {
		return err
	}
	for _, corner := range append(corners, m.ClaimBefore(r)...) {
		if !c.RulesOut(corner) {
			return fmt.Errorf("the proof does not rule out every cut that the result says there is not: it leaves open %s", m.describe(corner))
		}
	}
	if m.list != nil {
		return m.list.conclude()
	}
	return nil
}

// describe puts a corner's costs into words.
func (m *Model) describe(corner []int64) string {
	words := "those"
	for k, c := range m.costs {
		if c.name != "" {
			words += fmt.Sprintf(" with %q up to %s", c.name, c.amount(corner[k]))
		}
	}
	if m.LeastColumn > 0 {
		words += fmt.Sprintf(" that cut off at least %s", m.weight.amount(m.weight.limit-corner[m.LeastColumn+1]))
	}
	return words
}
