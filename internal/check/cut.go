package check

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A verifier recomputes cuts, one at a time. Without directions its work for a
// cut depends on the cut's side and surroundings, and not on the size of the network.
type verifier struct {
	ledger
	r            *question.Result
	budgeted     []string
	side, failed set
	visited      set // edges
	wreck        *wreck
}

func newVerifier(n *network, r *question.Result) *verifier {
	return &verifier{
		ledger: newLedger(n), r: r, budgeted: slices.Sorted(maps.Keys(n.q.Budgets)),
		side: newSet(n.vertices.Len()), failed: newSet(n.vertices.Len()), visited: newSet(n.edges.Len()),
	}
}

func (v *verifier) checkCut(cut *question.Cut) error {
	k := kindOf(v.r)
	if err := cmp.Or(
		unless(v.grouped || cut.Groups == nil, "it lists groups, but the input has none"),
		unless(v.verticesFail || len(cut.Failed) == 0, "it lists failed vertices, but only edges fail"),
		unless(k.removes || cut.Removed == nil && cut.RemovedVertices == nil && cut.Spent == nil && cut.Left == nil, "it has a removal, which only interdict makes"),
		unless(cut.Scenario == "" && cut.Fails == nil && cut.Unserved == nil && cut.Full == nil, "it has a scenario or an unserved demand, and the question has neither"),
		unless(k.shape == AnyCut || PointOf(v.r, cut) != nil, "it does not report every figure that the question asks for"),
	); err != nil {
		return err
	}
	if err := v.checkSides(cut); err != nil {
		return err
	}
	crossing, err := v.checkEdges(cut)
	if err != nil {
		return err
	}
	paid := failure{crossing, v.failed.members}
	if v.grouped {
		paid.links, err = v.groups.findAll(cut.Groups)
		if err != nil {
			return err
		}
	}
	if k.removes {
		paid, err = v.checkRemoval(cut, crossing, paid)
	} else {
		err = cmp.Or(v.checkCover(crossing, paid), v.checkCanFail(paid), v.checkCosts(cut, paid))
	}
	if err != nil {
		return err
	}
	return v.checkDamage(cut, paid)
}

func (v *verifier) findPresent(names []string, into *set) error {
	vertices, err := v.vertices.findAll(names)
	if i := slices.IndexFunc(vertices, func(u int32) bool { return v.lost.vertices[u] }); i >= 0 {
		return fmt.Errorf("%s is already lost", v.vertices.spell(vertices[i]))
	}
	into.reset(vertices...)
	return err
}

func (v *verifier) checkSides(cut *question.Cut) error {
	if err := cmp.Or(v.findPresent(cut.Side, &v.side), v.findPresent(cut.Failed, &v.failed)); err != nil {
		return err
	}
	for _, u := range v.failed.members {
		if v.side.has[u] {
			return fmt.Errorf("%s has failed, but is in the side", v.vertices.spell(u))
		}
		if v.duties[u] != plain {
			return fmt.Errorf("%s has failed, but terminals and supplies never do", v.vertices.spell(u))
		}
	}
	side, rest := v.tallyOf(v.side.members...), v.whole
	rest.add(side, -1)
	rest.add(v.tallyOf(v.failed.members...), -1)
	first := func(among []int32, inSide bool) string {
		return v.vertices.At(int(among[slices.IndexFunc(among, func(u int32) bool { return v.side.has[u] == inSide })]))
	}
	switch {
	case side.size == 0 || rest.size == 0:
		return errors.New("the side must hold some vertices, but not all that survive")
	case rest.duties[source] > 0:
		return fmt.Errorf("source %q is not in the side", first(v.sources, false))
	case side.duties[sink] > 0:
		return fmt.Errorf("sink %q is not across from the side", first(v.sinks, true))
	case side.duties[supply] > 0:
		return fmt.Errorf("supply %q is in the side", first(v.supplies, true))
	}
	return v.checkCutOff(cut, side.weight, rest.weight)
}

func (v *verifier) checkCutOff(cut *question.Cut, side, rest int64) error {
	units := side
	if v.supplies == nil {
		units = min(side, rest)
	}
	cutOff := hypergraph.FromUnits(units, v.weights.Places())
	switch free := v.supplies == nil && v.sources == nil && !v.q.Directed && ShapeOf(v.r) != Listing; {
	case cutOff.Cmp(v.mostCutOff) > 0 && v.q.VertexWeight == "":
		return fmt.Errorf("it cuts off %s vertices, over the limit of %s", cutOff, v.mostCutOff)
	case cutOff.Cmp(v.mostCutOff) > 0:
		return fmt.Errorf("it cuts off a weight of %s, over the limit of %s", cutOff, v.mostCutOff)
	case cutOff.Cmp(v.leastCutOff) < 0:
		return fmt.Errorf("it cuts off %s, below the least side of %s", cutOff, v.leastCutOff)
	case cut.CutOff == nil:
	case *cut.CutOff != cutOff:
		return fmt.Errorf("it cuts off %s, not %s", cutOff, cut.CutOff)
	case free && side > rest:
		return errors.New("the side is not the lighter one")
	}
	return nil
}

// checkEdges returns the edges that leave the side, or with a supply those that enter it.
func (v *verifier) checkEdges(cut *question.Cut) (crossing []int32, err error) {
	from, to := func(u int32) bool { return v.side.has[u] }, func(u int32) bool { return !v.side.has[u] && !v.failed.has[u] }
	if v.supplies != nil {
		from, to = to, from
	}
	v.visited.reset()
	crossing = make([]int32, 0, len(cut.Edges))
	for _, u := range v.side.members {
		for _, e := range v.edgesAt.of(u) {
			isNew := v.visited.add(e)
			if isNew && v.leads(e, from, to) {
				crossing = append(crossing, e)
			}
		}
	}
	slices.Sort(crossing)
	if err := v.edges.match(cut.Edges, crossing, "crosses the side", "is not in the cut that the side makes"); err != nil {
		return nil, err
	}
	if limit := v.q.MaxEdges; limit != nil && len(crossing) > *limit {
		return nil, fmt.Errorf("it has %d edges, over the limit of %d", len(crossing), *limit)
	}
	return crossing, nil
}

// covered reports whether an edge fails with some groups, which are in order.
func (v *verifier) covered(e int32, groups []int32) bool {
	return !v.protected.edges[e] && slices.ContainsFunc(v.h.Groups().Of(int(e)), func(g int32) bool { return holds(groups, g) })
}

func (v *verifier) checkCover(crossing []int32, paid failure) error {
	for _, e := range crossing {
		switch {
		case !v.edgesFail:
			return fmt.Errorf("%s crosses the side, but only vertices fail", v.edges.spell(e))
		case !v.grouped:
		case v.protected.edges[e]:
			return fmt.Errorf("%s crosses the side, but is protected", v.edges.spell(e))
		case !v.covered(e, paid.links):
			return fmt.Errorf("%s crosses the side, but is in no listed group", v.edges.spell(e))
		}
	}
	return nil
}

func (v *verifier) checkCanFail(f failure) error {
	protected := v.protected.edges
	if v.grouped {
		protected = v.protected.groups
	}
	for _, link := range f.links {
		if protected[link] || !v.edgesFail {
			return fmt.Errorf("%s fails, but is protected or cannot fail", v.links.spell(link))
		}
	}
	for _, u := range f.vertices {
		if v.protected.vertices[u] {
			return fmt.Errorf("%s fails, but is protected", v.vertices.spell(u))
		}
	}
	return nil
}

func (v *verifier) checkCosts(cut *question.Cut, paid failure) error {
	for _, name := range slices.Sorted(maps.Keys(cut.Costs)) {
		total, err := v.total(name, paid)
		switch {
		case err != nil:
			return err
		case !v.agrees(name, total, cut.Costs[name]):
			return fmt.Errorf("cost %q is %s, not %s", name, total, cut.Costs[name])
		case total.IsInf():
			return fmt.Errorf("cost %q is infinite", name)
		}
	}
	for _, name := range v.budgeted {
		total, err := v.total(name, paid)
		if err != nil {
			return err
		}
		if v.exceeds(name, total, v.q.Budgets[name]) {
			return fmt.Errorf("cost %q is %s, over its budget of %s", name, total, v.q.Budgets[name])
		}
	}
	return nil
}

// leeway returns the most that counts as equal to an amount of a cost.
func (v *verifier) leeway(name string, amount question.Decimal) question.Decimal {
	if v.isRounded(name) {
		return relaxed(amount, tolerance)
	}
	return amount
}

// agrees reports whether a result's figure is the recomputed total of a cost.
func (v *verifier) agrees(name string, total, reported question.Decimal) bool {
	return total == reported || total.Cmp(v.leeway(name, reported)) <= 0 && reported.Cmp(v.leeway(name, total)) <= 0
}

func (v *verifier) exceeds(name string, total, budget question.Decimal) bool {
	if mayOverspend(v.r) {
		budget = relaxed(budget, v.q.Epsilon)
	}
	return total.Cmp(budget) > 0 && total.Cmp(v.leeway(name, budget)) > 0
}
