package format

import (
	"errors"
	"slices"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// withCandidates reads the table of Options.Candidates, with whatever it has of the values that are asked of the network.
func withCandidates(r *draft.Reading, h *hypergraph.Hypergraph) (*hypergraph.Hypergraph, error) {
	given := r.Opt
	opt := given.ForSideTable()
	opt.Attributes, opt.Either, opt.Optional = nil, given.CandidateCosts, slices.Concat(given.Costs, given.Anywhere())
	opt.Directed, opt.Shapes, opt.IsCandidates, opt.VertexWhere = given.Directed && !given.DropsDirection, given.Shapes, true, nil
	opt.DirectionColumn = given.DirectionColumn
	opt.Group, opt.GroupCosts, opt.GroupSeparator = given.Group, given.GroupCosts, given.GroupSeparator
	// The table is likely laid out as the network's is, but need not be.
	alike := opt
	alike.SourceColumn, alike.TargetColumn, alike.VerticesColumn, alike.VertexColumn = given.SourceColumn, given.TargetColumn, given.VerticesColumn, given.VertexColumn
	alike.VertexSeparator, alike.Separator = given.VertexSeparator, given.Separator
	named := alike
	named.EdgeColumn = given.EdgeColumn
	var first error
	for _, attempt := range []draft.Options{named, alike, opt} {
		file := draft.NewReading(r.Ctx, attempt, draft.Wanted{Optional: attempt.Anywhere(), Others: !attempt.OnlyCosts})
		_, candidates, err := assemble(file, []File{{Name: given.Candidates}})
		if err == nil {
			r.Include(given.Candidates, file.Notes)
			return h.WithCandidates(candidates), nil
		}
		if _, lacksCost := errors.AsType[*scan.UnknownCostError](err); first == nil || lacksCost {
			first = err
		}
	}
	return nil, first
}
