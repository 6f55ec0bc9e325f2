package outages

import (
	"bufio"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// listHeader begins the proof of a list with a demand. docs/design/unserved.md has the format.
const listHeader = "hypercut outages 1\n"

// ErrUnproved comes with a valid result, whose run was stopped before its proof was written.
var ErrUnproved = errors.New("the run was stopped")

func unprovedIfAsked(q *query.Query) error {
	if q.Options.Proof != nil {
		return ErrUnproved
	}
	return nil
}

// prove writes the partition's tree, and closes each leaf: no set in it should be in the list.
func (l *listing) prove() error {
	out := bufio.NewWriter(l.q.Options.Proof)
	out.WriteString(listHeader)
	if err := l.proveCell(out, l.root); err != nil {
		return err
	}
	if err := out.Flush(); err != nil {
		return fmt.Errorf("writing the proof: %w", err)
	}
	return nil
}

// mayMatter reports whether the costs leave room, in a cell, for a set of some more items that the list must account for.
func (l *listing) mayMatter(c *cell, more int64) bool {
	value, affordable := l.value(c.failed, more)
	return affordable && (!l.r.More || l.byImpact || value.Cmp(l.last.value) < 0)
}

func (l *listing) proveCell(out *bufio.Writer, c *cell) error {
	if !l.mayMatter(c, c.extra) {
		out.WriteString("dear\n")
		return nil
	}
	if (c.scanning != nil || c.extra == 1 && !l.mayMatter(c, 2)) && !l.scan(c) {
		return ErrUnproved
	}
	if c.step == "" {
		return l.proveNone(out, c)
	}
	out.WriteString(string(c.step))
	for _, item := range c.by {
		out.WriteString(" " + strconv.Quote(l.q.ItemName(item)))
	}
	out.WriteString("\n")
	for _, child := range c.children {
		if err := l.proveCell(out, child); err != nil {
			return err
		}
	}
	return nil
}

// proveNone proves rewritten questions infeasible: one for each way in which a set could go before the last that is listed.
func (l *listing) proveNone(out *bufio.Writer, c *cell) error {
	out.WriteString("none\n")
	own := l.network().Unserved(c.failed)
	scopes := []Scope{{Above: own, Limits: l.limits}}
	if l.r.More {
		cheaper := Scope{Above: max(own, l.last.loss-1), Limits: l.limitsBelow(l.last.value)}
		scopes = nil
		if l.byImpact {
			scopes = append(scopes, Scope{Above: max(own, l.last.loss), Limits: l.limits})
		}
		if value, _ := l.value(c.failed, 0); value.Cmp(l.last.value) < 0 {
			scopes = append(scopes, cheaper)
		}
	}
	for _, scope := range scopes {
		scope.Failed, scope.Spared = c.failed, c.spared()
		rewrite, err := NewRewrite(l.q, scope)
		if err != nil {
			return err
		}
		r, err := l.ask(l.ctx, rewrite.Command, rewrite.H, rewrite.Question, question.Options{Threads: l.q.Options.Threads, Proof: out})
		switch {
		case err != nil:
			return err
		case r.Stopped != "":
			return ErrUnproved
		case r.Status != question.Infeasible:
			return errors.New("a bug in hypercut: the proof of a list has met a set that the list lacks")
		}
	}
	return nil
}

// limitsBelow returns the limits for the sets whose value is less than an amount above 0.
func (l *listing) limitsBelow(amount question.Decimal) []int64 {
	limits := slices.Clone(l.limits)
	for k, c := range l.q.Columns[:l.q.Objectives] {
		units := query.UnitsWithin(amount, c.Unit)
		if c.Amount(units) == amount {
			units--
		}
		limits[k] = min(limits[k], units)
	}
	return limits
}
