package draft

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// Build makes the hypergraph of a finished draft, with the attributes of its vertices and any supplies.
func (r *Reading) Build(d *Draft) (h *hypergraph.Hypergraph, err error) {
	want := Wanted{Named: r.Opt.Attributes, Optional: r.Opt.Anywhere()}
	d.Parts.Attributes, err = r.sparseCosts(&d.Vertices.Sparse, want, owners{d.Parts.Vertices, "vertex", scan.VertexAttribute})
	if err != nil {
		return nil, err
	}
	if err := r.placeParts(d); err != nil {
		return nil, err
	}
	if r.Opt.DropsDirection {
		d.Parts.Roles = nil
	}
	h, err = hypergraph.New(d.Parts)
	if err == nil && d.Supplies.Len() > 0 && (r.Opt.Supplies || r.Opt.SupplyTable != "") {
		h, err = r.withSupplies(h, d)
	}
	if err != nil {
		return nil, err
	}
	found := namesIn(h)
	for _, name := range r.Opt.Either {
		if name != hypergraph.Count && !slices.Contains(found, name) {
			return nil, UnknownCost(name, slices.Compact(slices.Sorted(slices.Values(slices.Concat(found, d.numeric(), d.Vertices.known())))))
		}
	}
	// A name that exists nowhere is a slip, and must not be made up.
	filled := slices.DeleteFunc(slices.Clone(r.Opt.Filled), func(name string) bool { return !slices.Contains(found, name) })
	if len(filled) == 0 || r.Opt.Missing == nil {
		return h, nil
	}
	return r.fill(h, filled)
}

// namesIn lists the costs and attributes of every kind of item.
func namesIn(h *hypergraph.Hypergraph) []string {
	names := NamesOf(slices.Concat(h.Costs(), h.Attributes()))
	if h.Groups() != nil {
		names = append(names, NamesOf(h.Groups().Costs())...)
	}
	if h.Supplies() != nil {
		names = append(names, NamesOf(h.Supplies().Costs())...)
	}
	return names
}

// fill gives each kind of item those of some costs that it lacks, with Options.Missing in every row.
func (r *Reading) fill(h *hypergraph.Hypergraph, names []string) (_ *hypergraph.Hypergraph, err error) {
	complete := func(costs []hypergraph.Cost, rows int) []hypergraph.Cost {
		for _, name := range names {
			if name != hypergraph.Count && !slices.Contains(NamesOf(costs), name) {
				c := r.NewStrictColumn(name)
				c.skipTo(rows)
				cost, _, overflow := c.Values.Finish(name)
				costs, err = append(costs, cost), cmp.Or(err, overflow)
			}
		}
		return costs
	}
	var groupCosts []hypergraph.Cost
	if groups := h.Groups(); groups != nil {
		groupCosts = complete(groups.Costs(), groups.Names().Len())
	}
	costs, attributes := complete(h.Costs(), h.NumEdges()), complete(h.Attributes(), h.NumVertices())
	if units := h.Supplies(); units != nil && err == nil {
		vertices := make([]int32, units.Names().Len())
		for unit := range vertices {
			vertices[unit] = units.Vertex(unit)
		}
		if all := complete(units.Costs(), len(vertices)); err == nil {
			h, err = h.WithSupplies(units.Names(), vertices, all)
		}
	}
	if err != nil {
		return nil, err
	}
	return h.WithColumns(costs, groupCosts, attributes)
}

// Offers returns the names of the edges' numeric columns and of the vertices' numeric attributes, read or not.
func (d *Draft) Offers() (costs, attributes []string) { return d.numeric(), d.Vertices.numeric() }
