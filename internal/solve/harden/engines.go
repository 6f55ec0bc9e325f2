package harden

import (
	"context"
	"errors"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/service"
	"github.com/hypercut/hypercut/question"
)

// An Engine answers the other questions: impact, interdict and list.
type Engine func(context.Context, question.Command, *hypergraph.Hypergraph, question.Question, question.Options) (*question.Result, error)

// errStopped ends a run whose context has ended.
var errStopped = errors.New("stopped")

// A trial is a plan whose worst loss an engine has proved.
type trial struct {
	plan        plan
	price, loss int64
	answer      *question.Result
	// worst is nil if no failure adds to the loss.
	worst *question.Cut
}

// carryOut returns the network and the test with a plan carried out.
func (m *model) carryOut(p plan) (*hypergraph.Hypergraph, question.Question, error) {
	items, rows := m.split(p)
	test := m.Question
	test.Protect = slices.Concat(test.Protect, m.ItemNames(items))
	h, err := m.input.WithBuilt(rows)
	return h, test, err
}

// try finds the worst that a plan leaves, and keeps both the plan and the failures.
func (r *run) try(p plan) (*trial, error) {
	h, test, err := r.carryOut(p)
	if err != nil {
		return nil, err
	}
	var known int64
	if r.Service == nil && !r.Removes() {
		known = r.worst(p).whole.loss
	}
	if known > 0 {
		// The engine need not go through the lesser failures.
		test.MinSide, test.MinSidePercent = r.loss(known), question.Decimal{}
	}
	answer, err := r.engine(r.ctx, r.Command, h, test, r.options)
	if err != nil {
		return nil, err
	}
	if answer.Stopped != "" {
		return nil, errStopped
	}
	t := &trial{plan: slices.Clone(p), answer: answer}
	for option, taken := range p {
		if taken {
			t.price += r.prices[option]
		}
	}
	if answer.Baseline != nil && !answer.Baseline.IsZero() {
		t.loss = query.UnitsWithin(*answer.Baseline, r.lossUnit)
		if err := r.learnBaseline(h, test, t); err != nil {
			return nil, err
		}
	}
	for i := range answer.Cuts {
		found := &answer.Cuts[i]
		c, loss := r.numbers(found), r.lossOf(found)
		if loss > t.loss || r.Removes() {
			t.loss, t.worst = loss, found
		}
		r.learn(c)
		r.keepWhole(c, r.removed(found, c.items), p, loss)
	}
	if t.loss < known {
		return nil, errors.New("a bug in hypercut: the pool holds a failure that the engine does not find")
	}
	r.keep(t)
	return t, nil
}

func (m *model) lossOf(cut *question.Cut) int64 {
	switch {
	case m.Removes():
		return max(m.required-query.UnitsWithin(*cut.Left, m.lossUnit), 0)
	case m.Service != nil:
		return query.UnitsWithin(*cut.Unserved, m.lossUnit)
	}
	return query.UnitsWithin(*cut.CutOff, m.lossUnit)
}

// numbers returns an engine's cut in the model's numbers, with the items that it pays for.
func (m *model) numbers(found *question.Cut) cut {
	c := cut{side: m.vertices(found.Side), inward: m.Supplies != nil || m.Service != nil}
	switch {
	case found.Fails != nil:
		c.items = m.items("", found.Fails)
	case m.H.Groups() != nil:
		c.items = union(m.items("group:", found.Groups), m.items("vertex:", found.Failed))
	default:
		c.items = union(m.items("edge:", found.Edges), m.items("vertex:", found.Failed))
	}
	if !m.Directed || c.inward || m.Sources != nil || 2*len(c.side) <= m.H.NumVertices() {
		return c
	}
	// What leaves a side enters the rest, and pieces combine best when they are small.
	rest := slices.DeleteFunc(countUp(m.H.NumVertices()), func(v int32) bool { return has(c.side, v) || m.isDown(v, c.items) })
	return cut{rest, c.items, true}
}

// removed returns those of the paid items that fail. For Require, the others stay in the cut.
func (m *model) removed(cut *question.Cut, paid []int32) []int32 {
	if !m.Removes() {
		return paid
	}
	prefix := "edge:"
	if m.H.Groups() != nil {
		prefix = "group:"
	}
	return union(m.items(prefix, cut.Removed), m.items("vertex:", cut.RemovedVertices))
}

func (m *model) vertices(names []string) []int32 {
	vertices := make([]int32, len(names))
	for i, name := range names {
		vertices[i] = m.vertexNamed[name]
	}
	slices.Sort(vertices)
	return vertices
}

func (m *model) items(prefix string, names []string) []int32 {
	items := make([]int32, len(names))
	for i, name := range names {
		items[i] = m.itemNamed[prefix+name]
	}
	slices.Sort(items)
	return items
}

// learn adds what a cut shows about the standing network, and so about every plan.
func (r *run) learn(c cut) {
	if r.Removes() {
		r.addRemovals(c)
	} else {
		r.addInPieces(c)
	}
}

// keepWhole keeps a failure just as an engine found it, with the plan's candidates taken for granted.
// Its rows are weak, but they are sure to rule that plan out.
func (r *run) keepWhole(c cut, removed []int32, p plan, loss int64) {
	helpers := slices.DeleteFunc(r.newFailure(c).helpers, func(e int32) bool { return p[r.building(e)] })
	r.found = append(r.found, &failure{c.with(removed), helpers, loss})
}

// learnBaseline finds the vertices that are short with no failure.
func (r *run) learnBaseline(h *hypergraph.Hypergraph, test question.Question, t *trial) error {
	flow, err := r.flow(h, test)
	if err != nil {
		return err
	}
	flow.Unserved(nil)
	short := cut{side: flow.Short(), inward: true}
	r.learn(short)
	r.keepWhole(short, nil, t.plan, t.loss)
	return nil
}

func (r *run) flow(h *hypergraph.Hypergraph, test question.Question) (*service.Network, error) {
	q, err := query.New(r.Command, h, test, r.options)
	if err != nil {
		return nil, err
	}
	return service.New(r.ctx, q)
}
