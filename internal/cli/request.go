package cli

import (
	"maps"
	"slices"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

func (s *solver) request(files []string) inputRequest {
	q := s.question
	if s.impliesCount() { // it is read as if it were named, as verify will read it
		q.Costs = append(slices.Clone(q.Costs), hypergraph.Count)
	}
	request := s.requestFor(&q, files)
	request.threads, request.defaults = s.options.Threads, s.takesFileCosts && q.Costs == nil
	request.tradesOff, request.typed = s.tradesOff, s.typedLine()
	request.shapes = len(s.pictures.paths()) > 0
	if s.input.Candidates != "" {
		request.candidateCosts = distinctNames([]string{q.AddPrice})
	}
	return request
}

// impliesCount reports whether the library may use the cost count, though no flag names it.
func (s *solver) impliesCount() bool {
	q := &s.question
	if q.Costs == nil {
		return s.countsFailures || s.takesFileCosts && verticesFail(q)
	}
	return s.countsFailures && q.Budgets == nil && q.MaxEdges == nil && !slices.Contains(q.Costs, hypergraph.Count)
}

// doubtCount warns of a column that takes the place of the number of failures, or of vertices.
func (s *solver) doubtCount(h *hypergraph.Hypergraph) string {
	q := &s.question
	var stored []hypergraph.Cost
	switch groups := h.Groups(); {
	case !q.Fail.Has(hypercut.FailEdges):
	case groups != nil:
		stored = groups.Costs()
	default:
		stored = h.Costs()
	}
	if verticesFail(q) || q.Fail.Has(hypercut.FailSupplies) && (q.Supply != nil || q.SupplyIf+q.SupplyCapacity != "") {
		stored = append(stored, h.Attributes()...)
	}
	if q.Fail.Has(hypercut.FailSupplies) && h.Supplies() != nil {
		stored = append(stored, h.Supplies().Costs()...)
	}
	isCount := func(c hypergraph.Cost) bool { return c.Name() == hypergraph.Count }
	switch {
	case s.impliesCount() && slices.ContainsFunc(stored, isCount):
		return `the input has its own column "count", which is used in place of 1 for each failure; rename it to count failures`
	case q.Demand == hypergraph.Count && slices.ContainsFunc(h.Attributes(), isCount):
		return `the vertices have their own column "count", which is the demand in place of 1 for each; rename it to count vertices`
	}
	return ""
}

// requestFor says what a question needs of its input.
func (a *app) requestFor(q *hypercut.Question, files []string) inputRequest {
	request := inputRequest{files: files, stdin: a.stdin, directed: q.Directed, terminals: slices.Concat(q.Source, q.Sink)}
	paid := distinctNames(slices.Concat(q.Costs, slices.Sorted(maps.Keys(q.Budgets)), slices.Sorted(maps.Keys(q.Scale)), []string{q.Price}))
	attributes := []string{q.VertexWeight, q.SupplyIf, q.Demand, q.SupplyCapacity}
	if q.Fail.Has(hypercut.FailEdges) {
		request.costs = paid
	}
	if verticesFail(q) {
		attributes = append(attributes, paid...)
	}
	if q.Fail.Has(hypercut.FailSupplies) {
		request.optional = paid
	}
	request.attributes = distinctNames(attributes)
	request.either = distinctNames([]string{q.Capacity, q.ProtectPrice})
	request.filled = chanceColumns(q)
	request.optional = distinctNames(slices.Concat(request.optional, chanceColumns(q), []string{q.AddPrice}))
	request.items = slices.Concat(q.Without, q.Protect, q.Failed)
	for _, scenario := range q.Scenarios {
		request.items = append(request.items, scenario.Items...)
	}
	request.supplies = q.Demand != "" && q.Supply == nil && q.SupplyIf == "" && q.SupplyCapacity == ""
	return request
}

func verticesFail(q *hypercut.Question) bool { return q.Fail.Has(hypercut.FailVertices) }

func distinctNames(given []string) (names []string) {
	for _, name := range given {
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// completeQuestion fills in what the file itself says, where the flags are silent.
func (s *solver) completeQuestion(in loadedInput) hypercut.Question {
	q := s.question
	if s.takesFileCosts && q.Costs == nil {
		q.Costs = in.defaultCosts
	}
	if q.Source == nil && q.Sink == nil && q.Supply == nil && q.SupplyIf == "" && q.Demand == "" && q.SupplyCapacity == "" && s.takes("source") {
		q.Source, q.Sink = in.source, in.sink
	}
	q.Directed = q.Directed || in.solved.Directed()
	return q
}
