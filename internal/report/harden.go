package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/question"
)

func init() {
	register(question.CommandHarden, func(d *Document) wording {
		return harden{common{d}, cmp.Or(d.Harden, &question.HardenDetails{})}
	})
}

type harden struct {
	common
	details *question.HardenDetails
}

func (q harden) isCurve() bool { return q.Question.Spend != nil }

func (q harden) requires() bool { return q.Question.Require != nil }

func (q harden) answered() bool { return len(q.Plans)+len(q.Cuts) > 0 }

func (harden) undecided() string { return "no plan was found, and none was ruled out" }

func (q harden) mentioned() []question.Cut {
	cuts := slices.Clone(q.Cuts)
	for _, p := range append(slices.Clip(q.Plans), *cmp.Or(q.details.Before, &question.Plan{})) {
		cuts = append(cuts, question.Cut{Fails: q.asEdges(slices.Concat(p.Protect, q.fails(p.Worst)))})
	}
	return cuts
}

func (q harden) lastPlan() *question.Plan { return &q.Plans[len(q.Plans)-1] }

// priceName is what every price is in, or is empty if protecting and building are priced by different names.
func (q harden) priceName() string {
	asked := &q.Question
	if asked.ProtectPrice != "" && asked.AddPrice != "" && asked.ProtectPrice != asked.AddPrice {
		return ""
	}
	return cmp.Or(asked.ProtectPrice, asked.AddPrice)
}

// price follows "for".
func (q harden) price(amount question.Decimal) string {
	if name := q.priceName(); name != "" && name != countCost {
		return q.measure(amount, name)
	}
	return "a price of " + grouped(amount)
}

func (q harden) connectivity(amount question.Decimal) string {
	if amount.IsInf() {
		return "unbreakable"
	}
	if len(q.failing()) > 1 && q.countsFailures(q.Question.Capacity) {
		return amountOf(amount, "item")
	}
	return q.quantity(q.Question.Capacity, amount)
}

// aim is what a plan must achieve, as a clause.
func (q harden) aim() string {
	switch asked := &q.Question; {
	case q.requires():
		return "every cut keeps " + q.connectivity(*asked.Require)
	case asked.ToleratePercent != nil:
		return fmt.Sprintf("at most %s%% of the %s can be %s", asked.ToleratePercent, q.weightLabel(), q.lossName())
	case orZero(asked.Tolerate).IsZero():
		return "nothing can be " + q.lossName()
	default:
		return fmt.Sprintf("at most %s can be %s", q.weight(*asked.Tolerate), q.lossName())
	}
}

func (q harden) asks() string {
	switch {
	case !q.isCurve():
		return "the cheapest plan after which " + q.aim()
	case q.Question.Spend.IsInf():
		return "the best plan at each price"
	}
	return "the best plans for up to " + q.price(*q.Question.Spend)
}

func (q harden) assumes() (fields []Field) {
	add := func(offered bool, verb string, count int, noun, price string) {
		each := "each at its " + q.name(price)
		if price == countCost {
			each = "at 1 each"
		}
		if offered && q.Harden != nil {
			fields = append(fields, Field{"Options", fmt.Sprintf("%s any of %s, %s", verb, Count(count, noun), each)})
		}
	}
	asked, protectable := &q.Question, "item"
	if nouns := q.failing(); len(nouns) == 1 {
		protectable = nouns[0]
	}
	add(asked.ProtectPrice != "", "protect", q.details.Protectable, protectable, asked.ProtectPrice)
	add(q.details.Candidates > 0, "build", q.details.Candidates, "candidate", asked.AddPrice)
	return fields
}

// work says how much a plan does, as in "build 2 edges and protect 1 vertex".
func (q harden) work(p *question.Plan) string {
	var parts []string
	if len(p.Add) > 0 {
		parts = append(parts, "build "+Count(len(p.Add), q.word("edge")))
	}
	if len(p.Protect) > 0 {
		parts = append(parts, "protect "+q.inBrief(splitItems(p.Protect)))
	}
	return conjoin(parts)
}

// change says what a plan does to the worst case, after a subject.
func (q harden) change(p *question.Plan) string {
	switch before := q.details.Before; {
	case q.requires() && before != nil:
		return fmt.Sprintf("raises the connectivity that is left from %s to %s", q.amount(orZero(before.Left)), q.connectivity(orZero(p.Left)))
	case q.requires():
		return "leaves a connectivity of " + q.connectivity(orZero(p.Left))
	case before != nil:
		return fmt.Sprintf("lowers the worst loss from %s to %s", q.weighed(before.Loss), q.lossAfter(p))
	}
	return "lowers the worst loss to " + q.lossAfter(p)
}

func (q harden) lossAfter(p *question.Plan) string {
	if p.Loss.IsZero() {
		return "nothing"
	}
	return q.weighed(p.Loss)
}

func (q harden) found() string {
	if len(q.Plans) == 0 {
		return q.ruledOut()
	}
	last := q.lastPlan()
	switch {
	case q.work(last) != "":
	case !q.isCurve():
		return "nothing need be done"
	case q.Status == question.Optimal:
		return "no plan at that price lowers the worst loss, which is " + q.lossAfter(last)
	default:
		return "no plan was found that lowers the worst loss, which is " + q.lossAfter(last)
	}
	text := fmt.Sprintf("a plan for %s %s", q.price(last.Spend), q.change(last))
	switch steps := Count(len(q.Plans), "step"); {
	case !q.isCurve():
		return text
	case q.Status == question.Optimal:
		return text + "; the complete curve has " + steps
	case q.Stopped == "":
		return fmt.Sprintf("%s; %s, covering the curve within a factor of %s in price", text, steps, q.factor())
	default:
		return text + "; " + steps + " found"
	}
}

func (q harden) ruledOut() string {
	text := "no plan will do"
	switch {
	case len(q.Cuts) == 0:
		return text
	case q.requires():
		return fmt.Sprintf("%s: with every option taken, a cut can be left with %s", text, q.connectivity(orZero(q.Cuts[0].Left)))
	}
	return fmt.Sprintf("%s: with every option taken, %s can still be %s", text, q.weighed(Loss(&q.Cuts[0])), q.lossName())
}

func (q harden) headline() string {
	if len(q.Plans) == 0 || q.work(q.lastPlan()) == "" {
		return sentence(q.found())
	}
	last := q.lastPlan()
	return fmt.Sprintf("%s, for %s. That %s.", capital(q.work(last)), q.price(last.Spend), q.change(last))
}

func (q harden) verdict() Verdict {
	if q.isCurve() {
		return q.complete("Each plan's worst loss is exact, but better plans may exist.")
	}
	return q.best("The plan meets the target, but a cheaper one may exist.")
}

func (q harden) bound() string {
	if q.isCurve() {
		return ""
	}
	return fmt.Sprintf("no plan will do for less than %s%s", q.price(*q.Bound), gapNote(q.Value, q.Bound))
}

func (q harden) completeness() string {
	if q.CompleteBelow.IsZero() {
		return "not yet for any price"
	}
	text := "for plans below " + q.price(*q.CompleteBelow)
	if !q.Question.Epsilon.IsZero() {
		text += ", within a factor of " + q.factor()
	}
	return text
}

func (q harden) claim() string {
	if q.isCurve() {
		return "that no step is missing, and that no plan leaves less loss for its price"
	}
	return "that the plan meets the target, and that no cheaper one does"
}

// An action is one part of a plan, or one thing that fails.
type action struct {
	// verb is protect or build. Item is a full name, and label is for a person.
	verb, item, label string
	edge              Edge
	price             question.Decimal
}

// catalogue describes what the plans hold, by each one's verb and its name in a plan.
func (q harden) catalogue() map[[2]string]action {
	known := map[[2]string]action{}
	for _, a := range q.details.Additions {
		known[[2]string{"build", a.ID}] = action{"build", "edge:" + a.Edge, shortName(a.Edge), Edge{Ends: a.Vertices, Groups: a.Groups}, a.Price}
	}
	for _, p := range q.details.Protections {
		a := q.describeItem(p.Item)
		a.verb, a.price = "protect", p.Price
		known[[2]string{"protect", p.Item}] = a
	}
	return known
}

func actionsOf(p *question.Plan, catalogue map[[2]string]action) (actions []action) {
	for _, id := range p.Add {
		actions = append(actions, catalogue[[2]string{"build", id}])
	}
	for _, item := range p.Protect {
		actions = append(actions, catalogue[[2]string{"protect", item}])
	}
	return actions
}

// anyEdge describes an edge of the network, or one that a plan builds.
func (q harden) anyEdge(name string) (Edge, bool) {
	if at := slices.IndexFunc(q.details.Additions, func(a question.Addition) bool { return a.Edge == name }); at >= 0 {
		return Edge{Ends: q.details.Additions[at].Vertices}, true
	}
	return q.edge(name)
}

// asEdges names each group that was made for a single edge as that edge, which is how a person thinks of it.
func (q harden) asEdges(items []string) []string {
	items = slices.Clone(items)
	for i, item := range items {
		name, isOwn := strings.CutPrefix(item, "group:edge ")
		if !isOwn {
			continue
		}
		if _, known := q.anyEdge(name); known {
			items[i] = "edge:" + name
		}
	}
	return items
}

func (q harden) describeItem(item string) action {
	plain := q.asEdges([]string{item})[0]
	kind, name := splitItem(plain)
	if kind != "edge" {
		return action{item: item, label: q.itemInText(item)}
	}
	edge, _ := q.anyEdge(name)
	return action{item: item, label: shortName(name), edge: edge}
}

// fails returns the full names of what fails in a cut. What a removal leaves in the cut does not.
func (q harden) fails(cut *question.Cut) (items []string) {
	if cut == nil {
		return nil
	}
	f := q.failureOf(cut)
	switch {
	case q.requires() && cut.Groups != nil:
		f = failure{groups: cut.Removed, vertices: cut.RemovedVertices}
	case q.requires():
		f = failure{edges: cut.Removed, vertices: cut.RemovedVertices}
	}
	for i, names := range [][]string{f.edges, f.groups, f.vertices, f.supplies} {
		for _, name := range names {
			items = append(items, []string{"edge:", "group:", "vertex:", "supply:"}[i]+name)
		}
	}
	return items
}

// without returns the actions that another plan lacks.
func without(actions, others []action) []action {
	held := map[string]bool{}
	for _, a := range others {
		held[a.item] = true
	}
	return slices.DeleteFunc(slices.Clone(actions), func(a action) bool { return held[a.item] })
}
