package prove

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// This file writes the cuts that a result says there are, and does not hold.

func (j *job) keep(items []int32) { j.unlisted = append(j.unlisted, items) }

// ends keeps, of a list that is handed over cut by cut, the two that say how far it goes: the cheapest and the last.
// The prover only has to find the others again, and need not know which they are.
type ends struct{ cuts check.Held }

func (e *ends) watching(asked question.Question, yield func(question.Cut) bool) func(question.Cut) bool {
	valued := &question.Result{Command: question.CommandList, Question: asked}
	return func(cut question.Cut) bool {
		if e.cuts == nil || check.ValueOf(valued, &cut).Cmp(check.ValueOf(valued, &e.cuts[0])) < 0 {
			e.cuts = check.Held{cut, cut}
		}
		e.cuts[1] = cut
		return yield(cut)
	}
}

// widest returns the list that the proof must cover. The top of a merge may end anywhere in a shard's, so a shard covers the whole job's.
func (j *job) widest() (*question.Result, check.Held) {
	r, asked := j.r, j.r.Question
	cuts := check.Held(r.Cuts)
	if j.listing && r.Partial != nil && asked.Top > 0 {
		j.unlisted, j.ends = nil, ends{}
		whole := j.list(asked, j.ends.watching(asked, func(question.Cut) bool { return true }))
		r, cuts = new(*r), nil
		r.Count, r.More = whole.Count, whole.More
	}
	if j.ends.cuts != nil {
		cuts = j.ends.cuts
	}
	holdsCheapest := len(cuts) > 0 && asked.Order != question.OrderImpact && r.Stopped == "" && r.Partial == nil
	if asked.Within != nil && !holdsCheapest { // the cheapest cut tells how far the list goes
		asked.Top, asked.All, asked.Within, asked.Order, asked.Distinct, asked.CountOnly = 1, false, new(hypergraph.Int(1)), "", false, true
		before := len(j.unlisted)
		j.list(asked, nil)
		j.unlisted = j.unlisted[:min(len(j.unlisted), before+1)]
	}
	return r, cuts
}

// list answers a question whole.
func (j *job) list(asked question.Question, yield func(question.Cut) bool) *question.Result {
	var r *question.Result
	q, err := query.New(question.CommandList, j.q.Input, asked, question.Options{Threads: j.q.Options.Threads, Yield: yield})
	if err == nil {
		q.Unlisted = j.keep
		r, err = j.solve(j.ctx, q)
	}
	if err == nil && r.Stopped != "" {
		err = cmp.Or(j.ctx.Err(), fmt.Errorf("%w: the list is too long to keep", ErrUnfinished))
	}
	j.err = cmp.Or(j.err, err)
	return cmp.Or(r, &question.Result{})
}

func (j *job) nameUnlisted() {
	q, m := j.q, j.model
	for _, cut := range j.unlisted {
		var items []int32
		var vertices []string
		for _, item := range cut {
			if int(item) < q.Links {
				items = append(items, int32(m.FirstLink())+item)
			} else {
				vertices = append(vertices, q.H.Vertices().At(int(item)-q.Links))
			}
		}
		if vertices != nil { // lost ones have changed their numbers
			for _, v := range q.Input.Vertices().Find(vertices) {
				items = append(items, int32(m.FirstVertex)+v)
			}
		}
		j.writeIndices(proof.RuleCut, items)
		if err := m.Judge(items, true); err != nil {
			j.err = cmp.Or(j.err, fmt.Errorf("%w: %w", ErrUnfinished, err))
		}
		if !j.tick(1 << 10) {
			return
		}
	}
}

var errFound = errors.New("found")

// showBefore sets out to refute that any cut has the connectivity before, and writes only the one that it meets.
func (j *job) showBefore() {
	if j.r.Before == nil || j.r.Before.IsInf() || j.err != nil {
		return
	}
	var chosen []int32
	m, out := j.model, j.out
	j.found = func(sides []proof.Truth, paid []bool) error {
		for v := range int32(j.q.Input.NumVertices()) {
			// Unless a side needs weight, what one vertex reaches is enough.
			if node := m.Out(v); sides[node] == proof.Yes && m.Columns[m.CountColumn].Units[node] > 0 && (chosen == nil || m.LeastColumn > 0) {
				chosen = append(chosen, node)
			}
		}
		for item, isPaid := range paid {
			if isPaid {
				chosen = append(chosen, m.Item(int32(item)))
			}
		}
		return errFound
	}
	j.out = bufio.NewWriter(io.Discard)
	j.prove(m.Attaining(*j.r.Before), nil)
	j.out = out
	if errors.Is(j.err, errFound) {
		j.err = nil
		j.writeIndices(proof.WordSolution, chosen)
	} else if j.err == nil {
		j.err = fmt.Errorf("%w: none has the connectivity before, %s", errWrongResult, j.r.Before)
	}
}

func (p *prover) writeIndices(rule proof.Rule, indices []int32) {
	numbers := make([]int64, len(indices))
	for i, index := range indices {
		numbers[i] = int64(index)
	}
	p.write(rule, numbers...)
}
