package ask

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

func storedCostsByDefault(h *hypergraph.Hypergraph, q *question.Question, opt question.Options) error {
	if len(q.Costs) == 0 && !q.Fail.Has(question.FailVertices) {
		stored := h.Costs()
		if groups := h.Groups(); groups != nil {
			stored = groups.Costs()
		}
		for _, cost := range stored {
			q.Costs = append(slices.Clip(q.Costs), cost.Name())
		}
	}
	return countByDefault(h, q, opt)
}

func countByDefault(_ *hypergraph.Hypergraph, q *question.Question, _ question.Options) error {
	if len(q.Costs) == 0 {
		q.Costs = []string{hypergraph.Count}
	}
	return nil
}
