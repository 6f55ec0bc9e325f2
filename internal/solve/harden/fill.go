package harden

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// The most cuts that are listed. An engine's test finds one failure, and a list finds thousands in about the same time.
const (
	// firstFill holds every cut of three failures in a national grid. After a plan has missed its target,
	// a list may double the pool, within the other two.
	firstFill, refill, lastFill = 50_000, 2_000, 200_000
	// The worst 25 outages cost about four tests, on a grid of 1,354 buses. Each later list is twice as long.
	outagesPerList, testsPerList = 25, 4
	// namesPerCut ends a list of long sides sooner, since each takes time and memory.
	namesPerCut = 200
)

// fillAtStart adds the minimal cuts of the standing network.
func (r *run) fillAtStart() (err error) {
	h, asked, err := r.carryOut(make(plan, len(r.prices)))
	if err != nil {
		return err
	}
	asked.Top = firstFill
	if r.Service != nil {
		return r.listFirstOutages(h, asked)
	}
	r.listed, err = r.listCuts(h, asked, 0)
	return err
}

// fillAfterMiss adds the minimal cuts by which a plan misses the target, if the pool may lack many.
// Candidates make new ones, and a list that was cut short has more to give.
func (r *run) fillAfterMiss(p plan) error {
	r.deepen(p)
	if _, built := r.split(p); built == nil && r.listed {
		return nil
	}
	h, asked, err := r.carryOut(p)
	if err != nil {
		return err
	}
	asked.Top = min(max(len(r.pieces), refill), lastFill)
	if r.Service == nil {
		_, err = r.listCuts(h, asked, r.target)
		return err
	}
	// A list by flow costs as much as several tests, so it waits until one target has had that many.
	r.misses++
	if r.misses%testsPerList != 0 {
		return nil
	}
	if r.target > 0 {
		asked.Order = question.OrderImpact
	}
	asked.Top = min(outagesPerList<<min(r.misses/testsPerList-1, 10), refill)
	_, err = r.list(h, asked)
	return err
}

// deepen lists what more can be lost once some heavy piece has been. Where an item breaks several edges,
// a second one can add to a side although it cuts off nothing alone, and no minimal cut shows that.
func (r *run) deepen(p plan) {
	if r.H.Groups() == nil && !r.VerticesFail() || r.Service != nil || !r.combines() {
		return
	}
	// So many of these smaller lists cost less than one test.
	const piecesPerMiss = 8
	var firsts []*failure
	for i, piece := range r.byLoss() {
		if len(firsts) < piecesPerMiss && !piece.deepened && piece.class < classes && r.against(piece.failure, p) != nil {
			firsts, r.pieces[i].deepened = append(firsts, piece.failure), true
		}
	}
	for _, first := range firsts {
		asked, opt := r.Question, r.options
		asked.Without = slices.Concat(asked.Without, r.ItemNames(first.items), r.vertexNames(first.side))
		asked.Top, asked.MinSide, asked.MinSidePercent, asked.Budgets = refill, question.Decimal{}, question.Decimal{}, map[string]question.Decimal{}
		for i, budget := range r.budgets {
			asked.Budgets[budget.Name()] = budget.Amount(spare(&r.budgets[i], first.items))
		}
		opt.Yield = func(found question.Cut) bool {
			r.learn(r.both(first.cut, r.numbers(&found)))
			return true
		}
		// What is left may be too little to ask about, and the search does not need the list.
		_, _ = r.engine(r.ctx, question.CommandList, r.input, asked, opt)
	}
}

// listCuts adds the minimal cuts that lose more than some amount, and reports whether that was all of them.
func (r *run) listCuts(h *hypergraph.Hypergraph, asked question.Question, above int64) (complete bool, err error) {
	if r.Removes() {
		return r.listThinCuts(h, asked)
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

// listFirstOutages lists the single failures that do harm, and what is cut off from every supply. To list more by flow is slow.
func (r *run) listFirstOutages(h *hypergraph.Hypergraph, asked question.Question) error {
	if !r.SuppliesFail() && r.Lost.Supplies == nil && r.Protected.Supplies == nil && r.Service.Units != nil {
		unfed := asked
		unfed.Demand, unfed.Capacity, unfed.SupplyCapacity, unfed.SupplyIf, unfed.Supply = "", "", "", "", nil
		for _, unit := range r.Service.Units {
			unfed.Supply = append(unfed.Supply, r.H.Vertices().At(int(unit.Vertex)))
		}
		if _, err := r.list(h, unfed); err != nil {
			return err
		}
	}
	asked.Budgets = map[string]question.Decimal{hypergraph.Count: r.Scaled(hypergraph.Count, hypergraph.Int(1))}
	for name, budget := range r.Budgets {
		if name != hypergraph.Count {
			asked.Budgets[name] = budget
		}
	}
	_, err := r.list(h, asked)
	return err
}

// listThinCuts lists the cuts that could fall short of the required connectivity, if each item has the same capacity for its price.
func (r *run) listThinCuts(h *hypergraph.Hypergraph, asked question.Question) (complete bool, err error) {
	// With groups, to protect an edge takes it out of them.
	if asked.Capacity != asked.Price || r.Carried || r.H.Groups() != nil && r.Protected.Edges != nil {
		return true, nil
	}
	most := r.loss(r.required - 1).Add(*asked.Spend)
	asked.Costs, asked.Budgets = []string{asked.Capacity}, map[string]question.Decimal{asked.Capacity: most}
	asked.MinSide, asked.MinSidePercent = r.WeightOf(r.LeastCutOff), question.Decimal{}
	asked.Capacity, asked.Price, asked.Spend, asked.Protect = "", "", nil, nil // what is protected can still be in a cut
	return r.list(h, asked)
}
