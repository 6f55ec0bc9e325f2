package check

import (
	"errors"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/question"
)

// A box holds the points that are at most its entries: one for
// each column of items, and last the weight that is not cut off.
type box = []int64

func (m *Model) limits() box {
	var limits box
	for _, c := range m.costs {
		limits = append(limits, c.limit)
	}
	return append(limits, m.weight.limit-m.least)
}

// valuedBelow returns the points within the limits whose objectives are all less than an amount.
func (m *Model) valuedBelow(amount question.Decimal) box { return m.beating(amount, hypergraph.Int(1)) }

// beating is valuedBelow for the points that are less even when they are multiplied by the slack.
func (m *Model) beating(amount, slack question.Decimal) box {
	b := m.limits()
	for k := range m.objectives {
		b[k] = m.costs[k].times(slack).below(amount)
	}
	return b
}

// Claim returns corners such that r is right if no solution lies under any of them,
// other than those that a list accounts for. It takes r's cuts and figures as true.
func (m *Model) Claim(r *question.Result) ([][]int64, error) {
	if m.objectives == 0 && m.shape != AnyCut {
		return nil, errors.New("the question names no cost")
	}
	var boxes []box
	if r.Bound != nil {
		boxes = append(boxes, m.valuedBelow(*r.Bound))
	}
	slack, scope := hypergraph.Int(1), m.limits()
	if r.Status != question.Optimal {
		slack = slack.Add(r.Question.Epsilon)
	}
	if r.Stopped != "" {
		if r.CompleteBelow == nil {
			return m.corners(boxes), nil
		}
		scope = m.valuedBelow(*r.CompleteBelow)
	}
	switch {
	case m.shape == Listing:
		boxes = append(boxes, m.list.boxes(scope)...)
	case len(r.Cuts) == 0:
		boxes = append(boxes, scope)
	case m.shape == BestCut:
		boxes = append(boxes, m.beating(*r.Value, slack))
		if m.removes && r.Status == question.Optimal && r.Question.Epsilon.IsZero() { // and no cheaper removal does as much
			scope[0], scope[1] = m.costs[0].within(*r.Value), m.costs[1].below(*r.Cuts[0].Spent)
			boxes = append(boxes, scope)
		}
	case m.shape == TradeOffs:
		front := []box{scope}
		for i := range r.Cuts {
			front = carve(front, m.apex(&r.Cuts[i], slack))
			if len(front) > proof.MaxCorners/4 {
				return nil, errors.New("the front has too many points in too many costs for a proof")
			}
		}
		boxes = append(boxes, front...)
	}
	return m.corners(boxes), nil
}

// ClaimBefore returns the corners of the cuts that have less capacity, with nothing removed, than r says that any has.
func (m *Model) ClaimBefore(r *question.Result) [][]int64 {
	if r.Before == nil {
		return nil
	}
	return m.intact(m.costs[0].below(*r.Before))
}

// Attaining returns the corners of the cuts that have at most some capacity, with nothing removed.
func (m *Model) Attaining(capacity question.Decimal) [][]int64 {
	return m.intact(m.costs[0].within(capacity))
}

func (m *Model) intact(capacity int64) [][]int64 {
	b := m.limits()
	b[0], b[1], b[2] = capacity, 0, 0
	return m.corners([]box{b})
}

// apex returns the least point that a cut of a front makes unwanted.
func (m *Model) apex(cut *question.Cut, slack question.Decimal) []int64 {
	apex := make([]int64, len(m.costs)+1)
	if m.removes {
		apex[0], apex[1] = m.costs[0].times(slack).below(*cut.Left)+1, m.costs[1].below(*cut.Spent)+1
		return apex
	}
	if m.weighs { // its slack is in what is cut off
		apex[len(m.costs)], slack = m.weight.limit-m.weight.within(cut.CutOff.Mul(slack)), hypergraph.Int(1)
	}
	for k, c := range m.costs[:m.objectives] {
		apex[k] = c.times(slack).below(cut.Costs[c.name]) + 1
	}
	return apex
}

// carve takes out of some boxes every point that is at least the apex. Each box that holds the apex gives
// way to one that ends just below it on each axis. Those inside another are dropped, which only saves work.
func carve(boxes []box, apex []int64) []box {
	var hit, flush []box
	boxes = slices.DeleteFunc(boxes, func(b box) bool {
		for k := range b {
			if b[k] < apex[k]-1 {
				return false
			}
		}
		if !proof.Under(apex, b) {
			flush = append(flush, b)
			return false
		}
		hit = append(hit, b)
		return true
	})
	for k := range apex {
		if apex[k] == 0 {
			continue
		}
		lowered := make([]box, len(hit))
		for i, b := range hit {
			lowered[i] = slices.Clone(b)
			lowered[i][k] = apex[k] - 1
		}
		boxes = append(boxes, outermost(lowered, flush)...)
	}
	return boxes
}

// outermost drops the boxes that are empty, or inside one another, or inside one of some others.
func outermost(boxes, others []box) (kept []box) {
	slices.SortFunc(boxes, func(a, b box) int { return slices.Compare(b, a) })
	for _, b := range boxes {
		holds := func(other box) bool { return proof.Under(b, other) }
		if slices.Min(b) >= 0 && !slices.ContainsFunc(kept, holds) && !slices.ContainsFunc(others, holds) {
			kept = append(kept, b)
		}
	}
	return kept
}

// corners gives each box a limit for every column of nodes.
func (m *Model) corners(boxes []box) (corners [][]int64) {
	total := m.weight.limit
	if len(boxes) <= 4 {
		boxes = outermost(boxes, nil)
	}
	for _, b := range boxes {
		corner, kept := slices.Concat(b[:len(m.costs)], []int64{int64(m.whole.size - 1), int64(m.whole.size - 1)}), b[len(m.costs)]
		switch {
		case total-kept > m.most: // no cut is both that heavy and that light
			continue
		case m.LeastColumn > 0 && m.supplies != nil:
			corner = append(corner, total, kept)
		case kept < total-kept: // the lighter side never weighs more than half
			continue
		case m.LeastColumn > 0:
			corner = append(corner, kept, kept)
		}
		if slices.Min(corner) < 0 {
			continue
		}
		if m.MostColumn == 0 {
			corners = append(corners, corner)
			continue
		}
		// What is cut off is the far side, or with no supply either. If the sides can change places, one case is enough.
		corners = append(corners, slices.Concat(corner, []int64{total, m.most}))
		if m.supplies == nil && !m.unoriented() {
			corners = append(corners, slices.Concat(corner, []int64{m.most, total}))
		}
	}
	return corners
}
