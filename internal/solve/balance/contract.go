package balance

import (
	"slices"

	"github.com/hypercut/hypercut/internal/digraph"
	"github.com/hypercut/hypercut/internal/disjoint"
	"github.com/hypercut/hypercut/internal/objective/dominance"
)

// A task is a graph and some decisions about it that are not yet carried out.
type task struct {
	graph *graph
	// merged gives each node another that is on the same side. It may be nil.
	merged []int32
	placed []placing
	// keptLinks never break, and neither do keptItems.
	keptLinks, keptItems, paidItems []int32
	// course replaces the graph's, if it is set.
	course *course
}

type placing struct{ node, side int32 }

func (t task) sets() *disjoint.Sets {
	sets := disjoint.New(int(t.graph.n))
	for v, other := range t.merged {
		sets.Union(int32(v), other)
	}
	for _, p := range t.placed {
		sets.Union(p.node, p.side)
	}
	return sets
}

// build carries out a task's decisions, and contracts what the limits leave no way to cut.
// It returns nil if the task has no cut within them.
func (w *worker) build(t task) *graph {
	parent := t.graph
	w.work += 4 * parent.size()
	g := &graph{spent: slices.Clone(parent.spent), course: parent.course}
	if t.course != nil {
		g.course = *t.course
	}
	sets := t.sets()
	if !w.decideItems(g, t) {
		return nil
	}
	labels := w.currentLabels(g, t)
	if w.joinFirm(parent, labels, sets); sets.Find(near) == sets.Find(far) {
		return nil
	}
	g.n = int32(sets.Count())
	g.lineage = &lineage{parent.lineage, sets.Labels()}
	g.sumWeights(parent)
	if !w.gatherLinks(g, parent, labels) || !dominance.AtLeast(w.box.limits, g.spent) {
		return nil
	}
	return g
}

// room returns what a cut of g may still spend. The next call overwrites it.
func (w *worker) room(g *graph) []int64 {
	w.left = w.left[:0]
	for i, limit := range w.box.limits {
		w.left = append(w.left, limit-g.spent[i])
	}
	return w.left
}

// decideItems also keeps the items that are now too dear, and pays for those that are free.
func (w *worker) decideItems(g *graph, t task) (affordable bool) {
	g.fates = slices.Clone(t.graph.fates)
	for _, item := range t.keptItems {
		g.fates[item] = kept
	}
	for _, item := range t.paidItems {
		g.fates[item] = paid
		addTo(g.spent, w.itemCost(item))
	}
	room := w.room(g)
	for item, f := range g.fates {
		switch cost := w.itemCost(int32(item)); {
		case f != undecided:
		case !dominance.AtLeast(room, cost):
			g.fates[item] = kept
		case isZero(cost):
			g.fates[item] = paid
		}
	}
	return dominance.AtLeast(w.box.limits, g.spent)
}

// broken marks a link that costs nothing more to cut.
const broken int32 = -3

// currentLabels returns the labels of the task's links as g's decisions leave them.
func (w *worker) currentLabels(g *graph, t task) []int32 {
	labels, room := w.labels[:0], w.room(g)
	for i, l := range t.graph.links {
		switch {
		case l.label >= 0:
			l.label = w.standing(l.label, g.fates)
		case l.label == firm:
		case !dominance.AtLeast(room, t.graph.cost(i)):
			l.label = firm
		case isZero(t.graph.cost(i)):
			l.label = broken
		}
		labels = append(labels, l.label)
	}
	for _, i := range t.keptLinks {
		labels[i] = firm
	}
	w.labels = labels
	return labels
}

func (m *model) standing(label int32, fates []fate) int32 {
	standing := firm
	for _, item := range m.killersOf(label) {
		switch fates[item] {
		case paid:
			return broken
		case undecided:
			standing = label
		case kept:
		}
	}
	return standing
}

// joinFirm merges the nodes that firm links hold on one side.
func (w *worker) joinFirm(g *graph, labels []int32, sets *disjoint.Sets) {
	arcs := w.firmArcs[:0]
	for i, l := range g.links {
		if labels[i] == firm && l.twoWay {
			sets.Union(l.from, l.to)
		} else if labels[i] == firm {
			arcs = append(arcs, digraph.Arc{From: l.from, To: l.to})
		}
	}
	if len(arcs) == 0 {
		return
	}
	for i, a := range arcs {
		arcs[i] = digraph.Arc{From: sets.Find(a.From), To: sets.Find(a.To)}
	}
	// These close a cycle through whatever near reaches, and whatever reaches far.
	for v := range g.n {
		if sets.Find(v) == v {
			arcs = append(arcs, digraph.Arc{From: v, To: near}, digraph.Arc{From: sets.Find(far), To: v})
		}
	}
	w.firmArcs, w.work = arcs, w.work+4*len(arcs)
	component, count := digraph.StrongComponents(int(g.n), arcs)
	first := slices.Repeat([]int32{none}, count)
	for v, c := range component {
		if first[c] == none {
			first[c] = int32(v)
		}
		sets.Union(first[c], int32(v))
	}
}

func (g *graph) sumWeights(parent *graph) {
	for side, weights := range parent.weights {
		if side == int(far) && !parent.divided() {
			g.weights[far] = g.weights[near]
			break
		}
		g.weights[side] = make([]int64, g.n)
		for v, image := range g.lineage.image {
			g.weights[side][image] += weights[v]
		}
	}
}

// gatherLinks gives g the links that a cut could still cross, with parallel ones joined. It reports false if every cut crosses a firm one.
func (w *worker) gatherLinks(g, parent *graph, labels []int32) bool {
	image := g.lineage.image
	rename := func(i int32) link {
		l := parent.links[i]
		if l.from, l.to, l.label = image[l.from], image[l.to], labels[i]; l.twoWay && l.from > l.to {
			l.from, l.to = l.to, l.from
		}
		return l
	}
	// Chain the links by their first ends, so that parallel ones meet.
	heads, next, count := refill(&w.heads, int(g.n), none), resize(&w.next, len(labels)), 0
	for i := int32(len(labels)) - 1; i >= 0; i-- {
		l := rename(i)
		switch {
		case l.label == broken || l.from == l.to || !l.twoWay && (l.to == near || l.from == far):
		case l.from == near && l.to == far && l.label == firm:
			return false
		case l.from == near && l.to == far && l.label == plain:
			addTo(g.spent, parent.cost(int(i)))
		default:
			next[i], heads[l.from] = heads[l.from], i
			count++
		}
	}
	g.links, g.costs = make([]link, 0, count), make([]int64, 0, count*w.k)
	latest := refill(&w.latest, int(g.n), none)
	earlier := resize(&w.earlier, count) // the link before this one between the same nodes
	for _, i := range heads {
		for first := int32(len(g.links)); i != none; i = next[i] {
			l := rename(i)
			twin := latest[l.to]
			for tries := 0; twin >= first && !w.alike(g.links[twin], l); tries++ {
				if twin = earlier[twin]; tries == 8 {
					twin = none
				}
			}
			switch {
			case twin < first:
				earlier[len(g.links)], latest[l.to] = latest[l.to], int32(len(g.links))
				g.links, g.costs = append(g.links, l), append(g.costs, parent.cost(int(i))...)
			case l.label == plain:
				addTo(g.cost(int(twin)), parent.cost(int(i)))
			}
		}
	}
	return true
}

// alike reports whether two links between the same nodes can be one.
func (m *model) alike(a, b link) bool {
	return a.twoWay == b.twoWay && (a.label == b.label || a.label >= 0 && b.label >= 0 && m.class[a.label] == m.class[b.label])
}

type cell interface {
	bool | int32 | int64 | float64 | arc
}

// resize returns scratch space of a length, with whatever it held.
func resize[T cell](space *[]T, n int) []T {
	if cap(*space) < n {
		*space = make([]T, n)
	}
	*space = (*space)[:n]
	return *space
}

func refill[T cell](space *[]T, n int, value T) []T {
	cells := resize(space, n)
	for i := range cells {
		cells[i] = value
	}
	return cells
}
