package check

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A scope is the sets that hold some items and lack others, leave more than an amount unserved, and are within some budgets.
type scope struct {
	failed, spared []int32
	above          int64
	budgets        []question.Decimal
}

// A rewriter states a scope as a question about cuts, in the numbering of docs/design/unserved.md.
//
// What is served is the least capacity between the supplies and the demands. So a set leaves more than an amount
// unserved exactly if some cut, paying for each item either its failure or its capacity, has little enough capacity.
// Where nothing has a capacity, it does so exactly if it cuts off that much demand.
type rewriter struct {
	*outageJudge
	// node holds the number of each vertex that is not lost. The source and the sink come after those.
	node          []int32
	source, nodes int32
	parts         hypergraph.Parts
	// failures holds the item that each edge fails with, or -1, and capacities what it otherwise costs to cut.
	failures   []int32
	capacities []int64
	weights    []int64
	directed   bool
}

// An end is a node of an edge, and its role there.
type end struct {
	node int32
	role hypergraph.Role
}

const (
	eitherEnd = hypergraph.Tail | hypergraph.Head
	noItem    = -1
)

// rewrite returns a network, and a result without cuts for the question about it.
func (j *outageJudge) rewrite(s scope) (*hypergraph.Hypergraph, *question.Result, error) {
	w := &rewriter{outageJudge: j, node: make([]int32, j.h.NumVertices()), directed: j.q.Directed, parts: hypergraph.Parts{Start: []int{0}}}
	for _, v := range j.survivors(vertexItem) {
		w.node[v] = w.source
		w.source++
	}
	w.nodes = w.source + 2
	w.addEdges()
	w.addSupplies()
	r := &question.Result{Version: question.ResultVersion, Method: question.Exact}
	q, source, sink := &r.Question, strconv.Itoa(int(w.source)+1), strconv.Itoa(int(w.source)+2)
	q.Budgets, q.Scale = map[string]question.Decimal{}, map[string]question.Decimal{}
	for k, list := range j.prices {
		name := strconv.Itoa(k)
		q.Budgets[name], q.Scale[name] = s.budgets[k].Sub(list.total(s.failed)), list.scale
		if k < len(j.q.Costs) {
			q.Costs = append(q.Costs, name)
		}
	}
	if j.isUnlimited() {
		w.weighDemands()
		r.Command, q.Supply, q.VertexWeight = question.CommandImpact, []string{source}, "demand"
		if s.above > 0 {
			q.MinSide = hypergraph.Int(uint64(s.above + 1))
		}
	} else {
		w.drainDemands()
		r.Command, q.Source, q.Sink = question.CommandPareto, []string{source}, []string{sink}
		q.Costs, q.Budgets["capacity"] = append(q.Costs, "capacity"), hypergraph.Int(uint64(j.total-s.above))
	}
	if j.q.Fail.Has(question.FailVertices) {
		q.Fail = question.FailBoth
	}
	q.Directed = w.directed
	h, err := w.finish(s)
	return h, r, err
}

func (m *outageModel) isUnlimited() bool {
	return !slices.ContainsFunc(m.capacities, func(capacity int64) bool { return capacity != hypergraph.Inf }) &&
		!slices.ContainsFunc(m.survivors(supplyItem), func(i int32) bool { return m.units[i].capacity != hypergraph.Inf })
}

func (w *rewriter) newNode() end {
	w.nodes++
	return end{w.nodes - 1, eitherEnd}
}

func (w *rewriter) at(v int32) end { return end{w.node[v], eitherEnd} }

func (w *rewriter) add(item int32, capacity int64, ends ...end) {
	for _, e := range ends {
		w.parts.Pins, w.parts.Roles = append(w.parts.Pins, e.node), append(w.parts.Roles, e.role)
	}
	w.parts.Start = append(w.parts.Start, len(w.parts.Pins))
	w.failures, w.capacities = append(w.failures, item), append(w.capacities, capacity)
}

// addItem adds what joins some ends, with a node between its failure and its capacity if it has both.
func (w *rewriter) addItem(item int32, fails bool, capacity int64, ends ...end) {
	switch {
	case len(ends) < 2:
	case !fails:
		w.add(noItem, capacity, ends...)
	case capacity == hypergraph.Inf:
		w.add(item, 0, ends...)
	case len(ends) == 2:
		middle := w.newNode()
		w.add(item, 0, ends[0], middle)
		w.add(noItem, capacity, middle, ends[1])
	default:
		middle := w.newNode().node
		w.add(item, 0, append(inRole(ends, hypergraph.Tail), end{middle, hypergraph.Head})...)
		w.add(noItem, capacity, append(inRole(ends, hypergraph.Head), end{middle, hypergraph.Tail})...)
		w.directed = true
	}
}

func inRole(ends []end, role hypergraph.Role) (those []end) {
	for _, e := range ends {
		if e.role&role != 0 {
			those = append(those, end{e.node, role})
		}
	}
	return those
}

func (w *rewriter) addEdges() {
	var ends []end
	for e := range int32(w.h.NumEdges()) {
		ends = ends[:0]
		for v, role := range w.ends(e) {
			ends = append(ends, end{w.node[v], role})
		}
		w.addItem(e, w.q.Fail.Has(question.FailEdges) && !w.protected[e], w.outageModel.capacities[e], ends...)
	}
}

func (w *rewriter) addSupplies() {
	for _, i := range w.survivors(supplyItem) {
		w.addItem(w.item(supplyItem, i), w.q.Fail.Has(question.FailSupplies), w.units[i].capacity, end{w.source, eitherEnd}, w.at(w.units[i].vertex))
	}
}

// drainDemands adds 1 to every cut, so that its budget is never below 0.
func (w *rewriter) drainDemands() {
	sink := end{w.source + 1, eitherEnd}
	for v, demand := range w.demands {
		if demand > 0 {
			w.add(noItem, demand, w.at(int32(v)), sink)
		}
	}
	w.add(noItem, 1, end{w.source, eitherEnd}, sink)
}

// weighDemands gives the sink a weight that nothing can cut off, so that any least side is allowed.
func (w *rewriter) weighDemands() {
	w.weights = make([]int64, w.nodes)
	for _, v := range w.survivors(vertexItem) {
		if demand := w.demands[v]; demand > 0 && w.q.Fail.Has(question.FailVertices) {
			w.add(noItem, hypergraph.Inf, w.at(v), w.newNode())
			w.weights = append(w.weights, demand)
		} else {
			w.weights[w.node[v]] = demand
		}
	}
	w.weights[w.source+1] = 1
	w.add(noItem, hypergraph.Inf, end{w.source, eitherEnd}, end{w.source + 1, eitherEnd})
}

func (w *rewriter) finish(s scope) (_ *hypergraph.Hypergraph, err error) {
	p := &w.parts
	p.Vertices = hypergraph.Positions(int(w.nodes))
	if !w.directed {
		p.Roles = nil
	}
	if w.h.Groups() == nil {
		p.Costs, err = w.columns(s, w.failures, w.capacities)
	} else {
		p.Groups, err = w.groups(s)
	}
	if err != nil {
		return nil, err
	}
	if w.q.Fail.Has(question.FailVertices) {
		failures, capacities := slices.Repeat([]int32{noItem}, int(w.nodes)), slices.Repeat([]int64{hypergraph.Inf}, int(w.nodes))
		for _, v := range w.survivors(vertexItem) {
			failures[w.node[v]], capacities[w.node[v]] = w.item(vertexItem, v), 0
		}
		if p.Attributes, err = w.columns(s, failures, capacities); err != nil {
			return nil, err
		}
	}
	if w.weights != nil {
		weights, err := hypergraph.NewCost("demand", w.weights, 0)
		if err != nil {
			return nil, err
		}
		p.Attributes = append(p.Attributes, weights)
	}
	return hypergraph.New(*p)
}

// groups keeps the input's groups, and gives each edge that does not fail with them a group of its own.
func (w *rewriter) groups(s scope) (*hypergraph.Groups, error) {
	var failures, members []int32
	for g := range int32(w.kinds[groupItem].Len()) {
		failures = append(failures, w.item(groupItem, g))
	}
	start, capacities := []int{0}, make([]int64, len(failures))
	for i, item := range w.failures {
		if item != noItem && int(item) < w.h.NumEdges() {
			members = append(members, w.h.Groups().Of(int(item))...)
		} else {
			members = append(members, int32(len(failures)))
			failures, capacities = append(failures, item), append(capacities, w.capacities[i])
		}
		start = append(start, len(members))
	}
	costs, err := w.columns(s, failures, capacities)
	if err != nil {
		return nil, err
	}
	return hypergraph.NewGroups(hypergraph.Positions(len(failures)), start, members, costs)
}

// columns prices some things that can be paid for. The scope's failed items are free, and its spared ones cannot be paid.
func (w *rewriter) columns(s scope, failures []int32, capacities []int64) (costs []hypergraph.Cost, err error) {
	failed, spared := w.marks(s.failed), w.marks(s.spared)
	for k, list := range w.prices {
		var column hypergraph.Column
		for i, item := range failures {
			switch {
			case capacities[i] == hypergraph.Inf || item != noItem && spared[item]:
				column.Append(hypergraph.Infinity())
			case item == noItem || failed[item]:
				column.Append(question.Decimal{})
			default:
				column.Append(list.prices[item])
			}
		}
		cost, moved, err := column.Finish(strconv.Itoa(k))
		if err != nil || moved > 0 {
			return nil, fmt.Errorf("cost %q spans more digits than fit", list.name)
		}
		costs = append(costs, cost)
	}
	if w.weights != nil {
		return costs, nil
	}
	capacity, err := hypergraph.NewCost("capacity", capacities, 0)
	return append(costs, capacity), err
}
