package draft

import (
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A GroupPricer reads the table of Options.GroupCosts. The groups from firstOwn on are single edges that name none.
type GroupPricer func(r *Reading, groups []string, firstOwn int) (costs []hypergraph.Cost, defaults []string, err error)

// FinishGroups makes the groups pay the costs, once the edges are final.
func (r *Reading) FinishGroups(d *Draft, price GroupPricer) (err error) {
	if r.Opt.Group == "" || d.Labels == nil { // candidates may have none
		return nil
	}
	if r.Opt.DropsEdges() { // a group may have lost all of them
		d.Labels = d.Labels.renamed(slices.Collect(slices.Chunk(d.Labels.Names.Strings(), 1)))
	}
	r.refineLabels(d.Labels, "groups")
	names, own := r.completeGroups(d)
	want := CostsWanted(r.Opt)
	var costs []hypergraph.Cost
	defaults := want.OrCount(nil)
	if r.Opt.GroupCosts != "" {
		if costs, defaults, err = price(r, names, own); err != nil {
			return err
		}
	} else if _, unknown := want.Respell(nil); len(unknown) > 0 {
		return scan.ErrorAt(0, "%w; with --group, other costs come from --group-costs", UnknownCost(unknown[0], nil).Err)
	}
	if len(d.Parts.Costs) > 0 && len(r.Opt.Anywhere()) == 0 {
		r.Guess("a cut pays for groups, so the edges' own costs play no part")
	}
	if d.Parts.Groups, err = hypergraph.NewGroups(hypergraph.Texts(names), d.Labels.Start, d.Labels.Items, costs); err != nil {
		return err
	}
	d.Defaults = defaults
	return nil
}

// completeGroups gives each edge without a group one of its own, named "edge ID".
// It returns every group's name, and the index of the first such group.
func (r *Reading) completeGroups(d *Draft) (names []string, firstOwn int) {
	l := d.Labels
	firstOwn = l.Names.Count
	if len(slices.Compact(slices.Clone(l.Start))) == len(l.Start) {
		return l.Names.Strings(), firstOwn
	}
	edges, prefix := d.EdgeNames(), "edge "
	if r.Opt.IsCandidates { // groups are matched to the network's by name
		prefix = "candidate "
	}
	start, items := make([]int, 1, len(l.Start)), make([]int32, 0, len(l.Items)+d.Edges())
	for e := range d.Edges() {
		if items = append(items, l.Of(e)...); len(l.Of(e)) == 0 {
			name, fresh := prefix+edges.At(e), int32(l.Names.Count)
			for l.Names.AddText([]byte(name)) != fresh {
				name += "#" + scan.Position(e)
			}
			items = append(items, fresh)
		}
		start = append(start, len(items))
	}
	l.Start, l.Items = start, items
	r.Guess("each edge without a group (%d in all) is a group of its own", l.Names.Count-firstOwn)
	return l.Names.Strings(), firstOwn
}
