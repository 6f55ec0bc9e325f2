package outages

import (
	"context"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/service"
	"github.com/hypercut/hypercut/question"
)

// A gauge measures the loss of some failures: the unserved demand, or else the weight cut off.
//
// The weight comes from a flow too, in which each vertex needs 1 and nothing is ever full, so that what is unserved is what is
// unreached. Without supplies the flow starts in the heaviest piece, which stays the heaviest while it keeps over half of the weight.
type gauge struct {
	q       *query.Query
	network *service.Network
	// stranded marks the vertices that are cut off with no failure.
	stranded []bool
}

// Open finds the flow with no failures, and records in the result what it serves. It returns nil if the run is stopped first.
func Open(ctx context.Context, q *query.Query, r *question.Result) *service.Network {
	return openGauge(ctx, q, q, r).network
}

// openGauge warns through one query, and numbers items by another.
func openGauge(ctx context.Context, asked, q *query.Query, r *question.Result) gauge {
	g, s := gauge{q: q}, q.Service
	if s == nil {
		s = reachability(q)
	}
	network, err := service.NewFor(ctx, q, s)
	if err != nil {
		r.Status, r.Stopped = question.Unknown, query.StopReason(ctx)
		return g
	}
	g.network = network
	if q.Service == nil {
		stranded := g.strandedBy(network, nil)
		g.stranded, r.Baseline = query.Marks(q.H.NumVertices(), stranded), new(q.WeightOf(g.weigh(stranded)))
		if !r.Baseline.IsZero() {
			asked.Notify(fmt.Sprintf("%s of %s is cut off even when nothing fails", r.Baseline, q.WeightOf(q.TotalWeight)))
		}
		return g
	}
	r.Baseline, r.TotalDemand = new(s.Amount(network.Baseline())), new(s.Amount(s.Total))
	if network.Baseline() > 0 {
		asked.Notify(fmt.Sprintf("%s of %s in %q is unserved even when nothing fails: check the supplies and the capacities", r.Baseline, r.TotalDemand, q.Demand))
	}
	return g
}

func reachability(q *query.Query) *query.Service {
	n, supplies := q.H.NumVertices(), q.Supplies
	if supplies == nil {
		supplies = []int32{busiestOfMainPiece(q)}
	}
	s := &query.Service{Demands: slices.Repeat([]int64{1}, n), Total: int64(n)}
	for _, v := range supplies {
		s.Units = append(s.Units, query.Unit{Vertex: v, Capacity: hypergraph.Inf})
	}
	return s
}

// busiestOfMainPiece returns a vertex that few failures will part from the heaviest piece.
func busiestOfMainPiece(q *query.Query) int32 {
	degrees := make([]int, q.H.NumVertices())
	_, pins := q.H.Flat()
	for _, v := range pins {
		degrees[v]++
	}
	_, stranded := q.Damage(nil)
	for _, v := range stranded {
		degrees[v] = -1
	}
	return int32(slices.Index(degrees, slices.Max(degrees)))
}

func (g gauge) measure(network *service.Network, items []int32) question.Cut {
	if g.q.Service != nil {
		return network.Describe(items)
	}
	cut, side := g.q.Outage(items), g.strandedBy(network, items)
	cut.CutOff = new(g.q.WeightOf(g.weigh(side)))
	if !slices.ContainsFunc(side, func(v int32) bool { return !g.stranded[v] }) {
		side = nil
	}
	entering, _ := network.Boundary(side, items)
	cut.Side, cut.Edges = query.NamesOf(g.q.H.Vertices(), side), query.NamesOf(g.q.H.Edges(), entering)
	return cut
}

// strandedBy returns the survivors that the supplies do not reach, or else that are outside the heaviest piece.
func (g gauge) strandedBy(network *service.Network, items []int32) []int32 {
	if g.q.Supplies != nil || !g.q.Directed {
		network.Unserved(items)
		unreached := network.Short()
		if g.q.Supplies != nil || 2*g.weigh(unreached) < g.q.TotalWeight {
			return network.Survivors(unreached, items)
		}
	}
	_, stranded := g.q.Damage(items)
	return stranded
}

func (g gauge) weigh(vertices []int32) (weight int64) {
	for _, v := range vertices {
		weight += g.q.Weight(v)
	}
	return weight
}
