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
	if known := r.worst(p).whole.loss; r.Service == nil && !r.Removes() && known > 0 {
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
		cut := &answer.Cuts[i]
		loss := r.lossOf(cut)
		if loss > t.loss || r.Removes() {
			t.loss, t.worst = loss, cut
		}
		side, paid := r.numbers(cut)
		r.learn(side, paid)
		r.keepWhole(side, paid, r.removed(cut, paid), p, loss)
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

// numbers returns a cut's side, and the items that it pays for.
func (m *model) numbers(cut *question.Cut) (side, paid []int32) {
	side = m.vertices(cut.Side)
	if cut.Fails != nil {
		return side, m.items("", cut.Fails)
	}
	links := m.items("group:", cut.Groups)
	if m.H.Groups() == nil {
		links = m.items("edge:", cut.Edges)
	}
	return side, union(links, m.items("vertex:", cut.Failed))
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
func (r *run) learn(side, paid []int32) {
	if r.Removes() {
		r.addRemovals(side, paid)
	} else {
		r.addInPieces(side, paid)
	}
}

// keepWhole keeps a failure just as an engine found it, with the plan's candidates taken for granted.
// Its rows are weak, but they are sure to rule that plan out.
func (r *run) keepWhole(side, paid, removed []int32, p plan, loss int64) {
	helpers := slices.DeleteFunc(r.newFailure(side, paid).helpers, func(e int32) bool { return p[r.building(e)] })
	r.found = append(r.found, &failure{side, removed, helpers, loss})
}

// learnBaseline finds the vertices that are short with no failure.
func (r *run) learnBaseline(h *hypergraph.Hypergraph, test question.Question, t *trial) error {
	flow, err := r.flow(h, test)
	if err != nil {
		return err
	}
	flow.Unserved(nil)
	side := flow.Short()
	r.learn(side, nil)
	r.keepWhole(side, nil, nil, t.plan, t.loss)
	return nil
}

func (r *run) flow(h *hypergraph.Hypergraph, test question.Question) (*service.Network, error) {
	q, err := query.New(r.Command, h, test, r.options)
	if err != nil {
		return nil, err
	}
	return service.New(r.ctx, q)
}

// fill adds the minimal cuts that a plan leaves and that cut off more than some weight, cheapest first, up to so many.
// It reports whether that was all of them.
func (r *run) fill(p plan, above int64, most int) (complete bool, err error) {
	h, test, err := r.carryOut(p)
	if err != nil {
		return false, err
	}
	asked, ok := r.listing(test, above)
	if !ok {
		return true, nil
	}
	// Sides can be long, and each takes time and memory.
	const namesPerCut = 200
	asked.Top = most
	room, opt := most*namesPerCut, r.options
	var strays []string
	opt.Yield = func(cut question.Cut) bool {
		side, paid := r.numbers(&cut)
		r.learn(side, paid)
		if len(paid) == 0 {
			strays = cut.Side
		}
		room -= len(side) + len(cut.Broken)
		return room > 0
	}
	answer, err := r.engine(r.ctx, question.CommandList, h, asked, opt)
	if err != nil {
		return false, err
	}
	if strays == nil {
		return answer.Stopped == "" && !answer.More, nil
	}
	// A network in pieces has only the empty cut, so list those of the rest. If the question cannot do
	// without the strays, as when it names one, the search goes on with no list.
	for _, name := range strays {
		asked.Without = append(slices.Clip(asked.Without), "vertex:"+name)
	}
	_, _ = r.engine(r.ctx, question.CommandList, h, asked, opt)
	return false, nil
}

// listing returns the question whose minimal cuts make good pieces, if there is one.
func (m *model) listing(test question.Question, above int64) (question.Question, bool) {
	switch {
	case m.Removes():
		return m.thinCuts(test)
	case m.Service != nil:
		// Listing by flow is slow. What loses every supply is short for sure.
		asked := question.Question{
			Costs: test.Costs, Budgets: test.Budgets, Scale: test.Scale, MaxEdges: test.MaxEdges, Directed: test.Directed,
			Fail: test.Fail, Without: test.Without, Protect: test.Protect,
		}
		for _, unit := range m.Service.Units {
			asked.Supply = append(asked.Supply, m.H.Vertices().At(int(unit.Vertex)))
		}
		return asked, asked.Supply != nil && !m.SuppliesFail() && m.Lost.Supplies == nil && m.Protected.Supplies == nil
	}
	test.MinSide, test.MinSidePercent = m.loss(max(above+1, m.LeastCutOff)), question.Decimal{}
	return test, true
}

// thinCuts asks for the cuts that could fall short of the required connectivity, if each item has the same capacity for its price.
func (m *model) thinCuts(test question.Question) (question.Question, bool) {
	if test.Capacity != test.Price || m.Carried {
		return test, false
	}
	most := m.loss(m.required - 1).Add(*test.Spend)
	test.Costs, test.Budgets = []string{test.Capacity}, map[string]question.Decimal{test.Capacity: most}
	test.Capacity, test.Price, test.Spend, test.Protect = "", "", nil, nil
	// With groups, what is protected changes which of them an edge is in.
	return test, m.H.Groups() == nil || m.Protected.Edges == nil
}
