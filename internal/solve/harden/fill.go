package harden

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// The most cuts that are listed. An engine's test finds one failure, and a list finds thousands in about the same time.
const (
	// firstFill holds every cut of three failures in a national grid. Refill is for after a plan has missed its target.
	firstFill, refill = 50_000, 2_000
	// worstOutages costs about four tests, on a grid of 1,354 buses.
	worstOutages = 25
	// namesPerCut ends a list of long sides sooner, since each takes time and memory.
	namesPerCut = 200
)

// fill adds the minimal cuts that a plan leaves and that lose more than some amount, up to so many.
// It reports whether the pool now holds them all.
func (r *run) fill(p plan, above int64, most int) (complete bool, err error) {
	h, asked, err := r.carryOut(p)
	if err != nil {
		return false, err
	}
	asked.Top = most
	switch {
	case r.Removes():
		return r.listThinCuts(h, asked)
	case r.Service != nil:
		return r.listOutages(h, asked, above)
	}
	asked.MinSide, asked.MinSidePercent = r.loss(max(above+1, r.LeastCutOff)), question.Decimal{}
	return r.list(h, asked)
}

func (r *run) list(h *hypergraph.Hypergraph, asked question.Question) (complete bool, err error) {
	room, opt := asked.Top*namesPerCut, r.options
	var strays []string
	opt.Yield = func(found question.Cut) bool {
		c := r.numbers(&found)
		r.learn(c)
		if len(c.items) == 0 {
			strays = r.vertexNames(c.side)
		}
		room -= len(c.side) + len(found.Broken)
		return room > 0
	}
	answer, err := r.engine(r.ctx, question.CommandList, h, asked, opt)
	if err != nil {
		return false, err
	}
	complete = strays == nil && answer.Stopped == "" && !answer.More
	// A network in pieces has only the empty cut, so list those of the rest. With arcs, that can take a few turns.
	const mostTurns = 4
	for turn := 0; strays != nil && turn < mostTurns; turn++ {
		asked.Without, strays = slices.Concat(asked.Without, strays), nil
		// If the question cannot do without the strays, as when it names one, the search goes on with no list.
		_, _ = r.engine(r.ctx, question.CommandList, h, asked, opt)
	}
	return complete, nil
}

func (m *model) vertexNames(vertices []int32) (names []string) {
	for _, v := range vertices {
		names = append(names, "vertex:"+m.H.Vertices().At(int(v)))
	}
	return names
}

// listOutages lists by flow, which is slower, and soon fills up with combinations. So at the start it
// also lists what is cut off from every supply.
func (r *run) listOutages(h *hypergraph.Hypergraph, asked question.Question, above int64) (complete bool, err error) {
	if asked.Top == firstFill && !r.SuppliesFail() && r.Lost.Supplies == nil && r.Protected.Supplies == nil && r.Service.Units != nil {
		unfed := asked
		unfed.Demand, unfed.Capacity, unfed.SupplyCapacity, unfed.SupplyIf, unfed.Supply = "", "", "", "", nil
		for _, unit := range r.Service.Units {
			unfed.Supply = append(unfed.Supply, r.H.Vertices().At(int(unit.Vertex)))
		}
		if _, err := r.list(h, unfed); err != nil {
			return false, err
		}
	}
	asked.Top = refill
	if above > 0 {
		asked.Top, asked.Order = worstOutages, question.OrderImpact
	}
	return r.list(h, asked)
}

// listThinCuts lists the cuts that could fall short of the required connectivity, if each item has the same capacity for its price.
func (r *run) listThinCuts(h *hypergraph.Hypergraph, asked question.Question) (complete bool, err error) {
	// With groups, to protect an edge takes it out of them.
	if asked.Capacity != asked.Price || r.Carried || r.H.Groups() != nil && r.Protected.Edges != nil {
		return true, nil
	}
	most := r.loss(r.required - 1).Add(*asked.Spend)
	asked.Costs, asked.Budgets = []string{asked.Capacity}, map[string]question.Decimal{asked.Capacity: most}
	asked.Capacity, asked.Price, asked.Spend, asked.Protect = "", "", nil, nil // what is protected can still be in a cut
	return r.list(h, asked)
}
