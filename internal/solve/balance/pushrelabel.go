package balance

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
)

// A preflow is a flow on a minor's links in which any node may hold an excess or a deficit. It is maximized by
// Goldberg and Tarjan's push-relabel method, from the highest distance down and with global relabelling. Unlike
// flow.MaxFlow it goes on from supplies that have risen or fallen, and may stop short, as the bound asks.
type preflow struct {
	flow.Network[int64]
	crew crew.Crew
	// Link i leads along Arcs[arcOf[i]].
	arcOf        []int32
	excess       []int64
	source, sink int32
	work         int

	// distance is at most that to the sink or a deficit. After maximize it is exact, and order lists the nodes by it.
	distance, order []int32
	// current holds the arc at which each node goes on pushing.
	current []int32
	// The nodes with an excess are chained by distance, from firstActive through nextActive.
	firstActive, nextActive []int32
}

const unreachable = math.MaxInt32

// layOut makes the arcs of g.
func (f *preflow) layOut(g *minor) {
	f.LayOut(int(g.n), len(g.links), func(i int) (u, v int32) { return g.links[i].from, g.links[i].to }, &f.arcOf)
	graph.Resize(&f.distance, int(g.n))
	graph.Resize(&f.current, int(g.n))
	graph.Resize(&f.nextActive, int(g.n))
	graph.Refill(&f.firstActive, int(g.n)+1, none)
	f.work += 2 * g.size()
}

// reset returns to no flow. With far as the source, every link is reversed.
func (f *preflow) reset(g *minor, capacities []int64, source int32) {
	f.source, f.sink = source, opposite(source)
	for i, l := range g.links {
		forth, back := f.arcsOf(i)
		forth.Residual, back.Residual = capacities[i], 0
		if l.twoWay {
			back.Residual = capacities[i]
		}
	}
	graph.Refill(&f.excess, int(g.n), 0)
	f.work += g.size()
}

// arcsOf returns a link's arc in the direction in which it can carry flow, and its reverse.
func (f *preflow) arcsOf(link int) (forth, back *flow.Arc[int64]) {
	forth = &f.Arcs[f.arcOf[link]]
	back = &f.Arcs[forth.Reverse]
	if f.source == far {
		return back, forth
	}
	return forth, back
}

func (f *preflow) saturateSource() {
	for a := f.First[f.source]; a < f.First[f.source+1]; a++ {
		f.excess[f.Arcs[a].Head] += f.Arcs[a].Residual
		f.Push(a, f.Arcs[a].Residual)
	}
}

// maximize moves the excess to the sink and the deficits. Any flow gives a bound, so it ends once more
// than the target is delivered, or once all that can still move is a sixteenth of what is missing.
func (f *preflow) maximize(target int64) {
	for f.delivered() <= target && !f.crew.Stopped() {
		top, movable := f.relabelAll()
		if movable <= (target-f.delivered())/16 {
			graph.Refill(&f.firstActive, len(f.firstActive), none)
			return
		}
		// As is usual, the distances are made exact again after about twice the work that this takes.
		for until := f.work + 2*len(f.Arcs) + len(f.distance); top >= 0; {
			u := f.firstActive[top]
			if u == none {
				top--
				continue
			}
			f.firstActive[top] = f.nextActive[u]
			if f.work < until {
				top = max(top, f.discharge(u))
			}
		}
	}
}

func (f *preflow) activate(u, distance int32) {
	f.nextActive[u], f.firstActive[distance] = f.firstActive[distance], u
}

// relabelAll makes the distances exact, and activates the nodes with an excess. It returns their greatest distance, and that excess.
func (f *preflow) relabelAll() (top int32, movable int64) {
	distance, order := f.distance, f.order[:0]
	order = append(order, f.sink)
	for u := firstFree; int(u) < len(distance); u++ {
		distance[u] = unreachable
		if f.excess[u] < 0 {
			distance[u], order = 0, append(order, u)
		}
	}
	distance[f.sink], distance[f.source] = 0, 0 // which keeps the search out of the source
	top = none
	for i := 0; i < len(order); i++ {
		u := order[i]
		for _, a := range f.Of(u) {
			if distance[a.Head] == unreachable && f.Arcs[a.Reverse].Residual > 0 {
				distance[a.Head], order = distance[u]+1, append(order, a.Head)
			}
		}
		f.current[u] = f.First[u]
		if f.excess[u] > 0 && u != f.sink {
			top, movable = distance[u], movable+f.excess[u]
			f.activate(u, top)
		}
	}
	distance[f.source], f.order = unreachable, order
	f.work += len(f.Arcs) + len(distance)
	return top, movable
}

// discharge pushes a node's excess downhill. It relabels the node at most once, and returns the greatest distance that it may have activated.
func (f *preflow) discharge(u int32) (top int32) {
	distance, excess := f.distance, f.excess
	below, end := distance[u]-1, f.First[u+1]
	for a := f.current[u]; a < end; a++ {
		arc := &f.Arcs[a]
		f.work++
		if arc.Residual == 0 || distance[arc.Head] != below {
			continue
		}
		amount, had := min(excess[u], arc.Residual), excess[arc.Head]
		f.Push(a, amount)
		excess[u], excess[arc.Head] = excess[u]-amount, had+amount
		if had <= 0 && had+amount > 0 && arc.Head != f.sink {
			f.activate(arc.Head, below)
		}
		if excess[u] == 0 {
			f.current[u] = a
			return below
		}
	}
	lowest := int32(unreachable)
	for _, a := range f.Of(u) {
		if a.Residual > 0 {
			lowest = min(lowest, distance[a.Head])
		}
	}
	f.work += int(end-f.First[u]) + 4
	if int(lowest) >= len(distance) {
		distance[u] = unreachable
		return below
	}
	distance[u], f.current[u] = lowest+1, f.First[u]
	f.activate(u, lowest+1)
	return lowest + 1
}

// reachesSink reports, after maximize, whether a node has residual capacity to the sink or to a deficit.
func (f *preflow) reachesSink(v int32) bool { return f.distance[v] != unreachable }

// delivered returns what has reached the sink, less what the deficits have lent.
func (f *preflow) delivered() int64 {
	sum := f.excess[f.sink]
	for _, excess := range f.excess[firstFree:] {
		sum += min(excess, 0)
	}
	return sum
}

// conserves reports whether the flow is within the capacities, and accounts for the excess of every node but the source.
func (f *preflow) conserves(g *minor, capacities, supplies []int64) bool {
	held := slices.Clone(supplies)
	for i := range g.links {
		forth, back := f.arcsOf(i)
		if forth.Residual < 0 || back.Residual < 0 {
			return false
		}
		held[forth.Head] += capacities[i] - forth.Residual
		held[back.Head] -= capacities[i] - forth.Residual
	}
	held[f.source] = f.excess[f.source]
	return slices.Equal(held, f.excess)
}
