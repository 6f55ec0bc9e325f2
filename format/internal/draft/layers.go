package draft

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/measure"
)

// layerCost returns what each edge costs in its own layer.
func (r *Reading) layerCost(d *Draft) (hypergraph.Cost, error) {
	costs, defaults, err := r.Costs(&d.ColumnSet, d.Edges())
	if err != nil {
		return hypergraph.Cost{}, err
	}
	name := defaults[max(0, FindName(defaults, Weight))]
	if len(defaults) > 1 && !strings.EqualFold(name, Weight) {
		return hypergraph.Cost{}, scan.ErrorAt(0, "a layer or file of an overlay is one cost, but the edges have %s; choose one, as in %s",
			scan.QuoteAll(defaults), scan.Flag("--layer-cost", measure.LikeliestCost(defaults)))
	}
	if r.Opt.LayerCost == "" {
		r.Guess("in its own layer an edge costs its %s, and in the others 0", scan.Quote(name))
	}
	if at := slices.IndexFunc(costs, func(c hypergraph.Cost) bool { return c.Name() == name }); at >= 0 {
		return costs[at], nil
	}
	return hypergraph.NewCost(name, slices.Repeat([]int64{1}, d.Edges()), 0)
}

// chooseLayers marks the layers that become costs, and gives them the caller's spelling.
func chooseLayers(names []string, want Wanted, anyNumber bool) (chosen []bool, defaults []string, err *scan.Error) {
	known := slices.Clone(names)
	chosen, unknown := want.Respell(names)
	switch {
	case len(unknown) > 0:
		return nil, nil, UnknownCost(unknown[0], known)
	case !want.Defaults:
		return chosen, want.OrCount(nil), nil
	case len(names) > hypergraph.MaxCosts && !anyNumber:
		return nil, nil, scan.ErrorAt(0, "%d layers are more than the limit of %d costs; give --cost count, or choose with --cost among %s", len(names), hypergraph.MaxCosts, scan.QuoteAll(names))
	}
	return slices.Repeat([]bool{true}, len(names)), want.OrCount(names), nil
}

// finishLayers makes one cost of each value in the layer column.
func (r *Reading) finishLayers(d *Draft) error {
	if d.Labels.BlankLine != 0 {
		return scan.ErrorAt(d.Labels.BlankLine, "%s %s is empty, so the edge is in no layer", d.kind(), scan.Quote(r.Opt.Layer))
	}
	own, err := r.layerCost(d)
	if err != nil {
		return err
	}
	r.refineLabels(d.Labels, "layers")
	names := d.Labels.Names.Strings()
	chosen, defaults, problem := chooseLayers(names, CostsWanted(r.Opt), r.Opt.SkipsInvalid)
	if problem != nil {
		return problem
	}
	for layer, name := range names {
		if !chosen[layer] {
			continue
		}
		if err := r.CheckMemory(8 * d.Edges()); err != nil {
			return err
		}
		rows := make([]int32, d.Edges())
		for e := range rows {
			if rows[e] = -1; slices.Contains(d.Labels.Of(e), int32(layer)) {
				rows[e] = int32(e)
			}
		}
		cost, err := own.Pick(name, rows)
		if err != nil {
			return err
		}
		d.Parts.Costs = append(d.Parts.Costs, cost)
	}
	d.Defaults = defaults
	return nil
}
