package balance

import (
	"slices"

	"github.com/hypercut/hypercut/internal/digraph"
	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
)

// A task is a minor and some decisions about it that are not yet carried out.
type task struct {
	parent *minor
	// merged gives each node another that is on the same side. It may be nil.
	merged []int32
	placed []placing
	// keptLinks never break, and neither do keptItems.
	keptLinks, keptItems, paidItems []int32
	// history replaces the parent's, if it is set.
	history *history
}

type placing struct{ node, side int32 }

func (t task) sets() *disjoint.Sets {
	sets := disjoint.New(int(t.parent.n))
	for v, other := range t.merged {
		sets.Union(int32(v), other)
	}
	for _, p := range t.placed {
		sets.Union(p.node, p.side)
	}
	return sets
}

// contractScratch is the space that contract works in.
type contractScratch struct {
	// causes holds those of the parent's links, as the task's decisions leave them.
	causes   []int32
	firmArcs []digraph.Arc
	// The parent's links are chained by their new first ends, from firstFrom through nextFrom.
	firstFrom, nextFrom []int32
	// The new links are chained by their second ends, from lastTo through earlierTo.
	lastTo, earlierTo []int32
}

// contract carries out a task's decisions, and merges what the zone leaves no way to cut.
// It returns nil if the task has no cut in the zone, or after a stop.
func (w *worker) contract(t task) *minor {
	parent := t.parent
	w.work += 4 * parent.size()
	g := &minor{spent: slices.Clone(parent.spent), history: parent.history}
	if t.history != nil {
		g.history = *t.history
	}
	w.decideItems(g, t)
	if !w.affordable(g) {
		return nil
	}
	sets := t.sets()
	w.updateCauses(g, t)
	w.mergeFirm(parent, sets)
	if sets.Find(near) == sets.Find(far) || w.stoppedOn(parent) {
		return nil
	}
	g.n = int32(sets.Count())
	g.lineage = &lineage{parent.lineage, sets.Labels()}
	g.sumWeights(parent)
	separable := w.gatherLinks(g, parent)
	if !separable || !w.affordable(g) {
		return nil
	}
	return g
}

// budget returns what a cut of g may still spend in the zone. The next call overwrites it.
func (w *worker) budget(g *minor) []int64 {
	w.budgetLeft = append(w.budgetLeft[:0], w.zone.upper...)
	if w.width > w.k {
		w.budgetLeft = append(w.budgetLeft, w.q.TotalWeight-2*w.zone.need)
	}
	for i, spent := range g.spent {
		w.budgetLeft[i] -= spent
	}
	return w.budgetLeft
}

func (w *worker) affordable(g *minor) bool { return slices.Min(w.budget(g)) >= 0 }

// decideItems also keeps the items that are now too dear, and pays for those that are free.
func (w *worker) decideItems(g *minor, t task) {
	g.fates = slices.Clone(t.parent.fates)
	for _, item := range t.keptItems {
		g.fates[item] = kept
	}
	for _, item := range t.paidItems {
		g.fates[item] = paid
		addTo(g.spent, w.itemCost(item))
	}
	budget := w.budget(g)
	for item, f := range g.fates {
		switch cost := w.itemCost(int32(item)); {
		case f != undecided:
		case !objective.AtLeast(budget, cost):
			g.fates[item] = kept
		case isZero(cost[:w.k]):
			g.fates[item] = paid
		}
	}
}

func (w *worker) updateCauses(g *minor, t task) {
	causes, budget := graph.Resize(&w.causes, len(t.parent.links)), w.budget(g)
	for i, l := range t.parent.links {
		switch {
		case l.cause >= 0:
			l.cause = w.standing(l.cause, g.fates)
		case l.cause == firm:
		case !objective.AtLeast(budget, t.parent.cost(i)):
			l.cause = firm
		case isZero(t.parent.cost(i)[:w.k]):
			l.cause = broken
		}
		causes[i] = l.cause
	}
	for _, i := range t.keptLinks {
		causes[i] = firm
	}
}

// standing returns a cause as it is, or broken or firm if the fates of its items make it so.
func (m *model) standing(cause int32, fates []fate) int32 {
	standing := firm
	for _, item := range m.breakersOf(cause) {
		switch fates[item] {
		case paid:
			return broken
		case undecided:
			standing = cause
		case kept:
		}
	}
	return standing
}

// mergeFirm merges the nodes that firm links hold on one side: their strongly connected components.
func (w *worker) mergeFirm(g *minor, sets *disjoint.Sets) {
	oneWay := 0
	for i, l := range g.links {
		if w.causes[i] == firm && l.twoWay {
			sets.Union(l.from, l.to)
		} else if w.causes[i] == firm {
			oneWay++
		}
	}
	if oneWay == 0 {
		return
	}
	arcs := graph.Resize(&w.firmArcs, oneWay+2*sets.Count())[:0]
	for i, l := range g.links {
		if w.causes[i] == firm && !l.twoWay {
			arcs = append(arcs, digraph.Arc{From: sets.Find(l.from), To: sets.Find(l.to)})
		}
	}
	// These close a cycle through whatever near reaches, and whatever reaches far.
	for v := range g.n {
		if sets.Find(v) == v {
			arcs = append(arcs, digraph.Arc{From: v, To: near}, digraph.Arc{From: sets.Find(far), To: v})
		}
	}
	w.work += 4 * len(arcs)
	component, count := digraph.StrongComponents(int(g.n), arcs)
	first := slices.Repeat([]int32{none}, count)
	for v, c := range component {
		if first[c] == none {
			first[c] = int32(v)
		}
		sets.Union(first[c], int32(v))
	}
}

func (g *minor) sumWeights(parent *minor) {
	sum := func(weights []int64) []int64 {
		sums := make([]int64, g.n)
		for v, image := range g.lineage.image {
			sums[image] += weights[v]
		}
		return sums
	}
	g.weights[near] = sum(parent.weights[near])
	g.weights[far] = g.weights[near]
	if parent.hasSites() {
		g.weights[far] = sum(parent.weights[far])
	}
}

// gatherLinks gives g the links that a cut could still cross, with parallel ones joined. It reports false if every cut crosses a firm one.
func (w *worker) gatherLinks(g, parent *minor) bool {
	image := g.lineage.image
	renamed := func(i int32) link {
		l := parent.links[i]
		l.from, l.to, l.cause = image[l.from], image[l.to], w.causes[i]
		if l.twoWay && l.from > l.to {
			l.from, l.to = l.to, l.from
		}
		return l
	}
	firstFrom, nextFrom := graph.Refill(&w.firstFrom, int(g.n), none), graph.Resize(&w.nextFrom, len(parent.links))
	count := 0
	for i := int32(len(parent.links)) - 1; i >= 0; i-- {
		switch l := renamed(i); {
		case l.cause == broken || l.from == l.to || !l.twoWay && (l.to == near || l.from == far):
		case l.from == near && l.to == far && l.cause == firm:
			return false
		case l.from == near && l.to == far && l.cause == plain:
			addTo(g.spent, parent.cost(int(i)))
		default:
			nextFrom[i], firstFrom[l.from] = firstFrom[l.from], i
			count++
		}
	}
	g.links, g.costs = make([]link, 0, count), make([]int64, 0, count*w.width)
	lastTo, earlierTo := graph.Refill(&w.lastTo, int(g.n), none), graph.Resize(&w.earlierTo, count)
	for _, i := range firstFrom {
		for since := int32(len(g.links)); i != none; i = nextFrom[i] {
			l := renamed(i)
			switch twin := w.twinOf(g, l, since); {
			case twin == none:
				earlierTo[len(g.links)], lastTo[l.to] = lastTo[l.to], int32(len(g.links))
				g.links, g.costs = append(g.links, l), append(g.costs, parent.cost(int(i))...)
			case l.cause == plain:
				addTo(g.cost(int(twin)), parent.cost(int(i)))
			}
		}
	}
	return true
}

// twinOf returns a link that l can be joined to, or none. Those with l's first end begin at since.
func (w *worker) twinOf(g *minor, l link, since int32) int32 {
	const mostTries = 9 // to miss a twin is harmless, and to try all of many parallel links with different causes is quadratic
	twin := w.lastTo[l.to]
	for tries := 0; twin >= since && tries < mostTries; tries++ {
		if w.alike(g.links[twin], l) {
			return twin
		}
		twin = w.earlierTo[twin]
	}
	return none
}

// alike reports whether two links between the same nodes can be one.
func (m *model) alike(a, b link) bool {
	return a.twoWay == b.twoWay && (a.cause == b.cause || a.cause >= 0 && b.cause >= 0 && m.class[a.cause] == m.class[b.cause])
}
