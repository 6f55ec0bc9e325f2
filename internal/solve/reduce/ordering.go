package reduce

import (
	"math"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph/kernel"
	"github.com/hypercut/hypercut/internal/pages"
)

// An ordering is a maximum-adjacency order of the vertices. A vertex's key is the
// weight of its edges that touch a scanned vertex, and the largest key goes next.
// When scanning u lifts v's key to x, every cut between u and v weighs at least
// x. That stays true with weights shifted down and keys capped.
type ordering struct {
	order []int32
	// attached[i] is the key of order[i] when scanned, and so bounds every cut between it and order[i-1].
	attached []uint16
	// light lists the lengths of the prefixes whose cuts weigh less than the cap.
	light []prefix
	// strength[e] bounds every cut that edge e crosses. It is kept on request.
	strength []uint16
	shift    int
	cap      int32
}

type prefix struct{ length, weight int32 }

// scanner holds the space that orderings of one graph share.
type scanner struct {
	crew      crew.Crew
	graph     *kernel.Graph
	incidence *kernel.Incidence
	queue     buckets
	keys      []int32
	edges     []scannedEdge
	// capped counts the unscanned vertices at the cap. At floodAt of them, if that is not 0, they are flooded.
	capped, floodAt int
	fetched         int32 // keeps the compiler from dropping fetch's reads
}

type scannedEdge struct {
	weight    int32
	unscanned int32 // pins left, or 0 before the first
	from, to  int32 // its pins, kept here to save a trip to memory
}

const scanned = math.MaxInt32

// Order returns the vertices so that each is well attached to those before it,
// as far as weights up to reach go, and a lower bound on the weight of every cut.
// In a directed graph it counts the edges that lead to earlier vertices, and bounds
// the sides that lack the first. If first is kernel.None it starts from the busiest
// vertex. It returns nil if c stops.
func Order(c crew.Crew, g *kernel.Graph, weights []int64, reach int64, first int32) (order []int32, least int64) {
	s := &scanner{crew: c, graph: g, incidence: g.Incidence(c)}
	if s.incidence == nil {
		return nil, 0
	}
	if first == kernel.None {
		first = busiest(g, s.incidence)
	}
	if o := s.scan(weights, reach, first, false); o != nil {
		return o.order, o.least()
	}
	return nil, 0
}

func busiest(g *kernel.Graph, incidence *kernel.Incidence) (most int32) {
	for v := range int32(g.N) {
		if len(incidence.Of(v)) > len(incidence.Of(most)) {
			most = v
		}
	}
	return most
}

// least bounds every cut: the first vertex on its later side has all its key across it.
func (o *ordering) least() int64 { return o.weight(slices.Min(o.attached[1:])) }

// scan orders the vertices with keys capped just above reach. It returns nil if the crew stops.
func (s *scanner) scan(weights []int64, reach int64, first int32, keepStrength bool) *ordering {
	g := s.graph
	o := &ordering{order: make([]int32, 0, g.N), attached: make([]uint16, 0, g.N)}
	// Fewer buckets lose a little to rounding, and cost a small graph less to clear.
	keyBits := min(max(bits.Len(uint(len(g.Pins))), 12), 16)
	o.shift = max(bits.Len64(uint64(reach)+1)-keyBits, 0)
	o.cap = int32(min(reach>>o.shift+1, maxKey))
	if keepStrength {
		o.strength = make([]uint16, g.M())
	}
	s.queue.reset(o.cap, int(min(int64(max(len(g.Pins)-g.M()/2, 0)), int64(g.N)*int64(o.cap))))
	clear(s.keys)
	if s.edges == nil {
		s.keys, s.edges = kernel.Zeros[int32](g.N), kernel.Zeros[scannedEdge](g.M())
	}
	s.crew.EachSpan(g.M(), func(_, from, to int) {
		for e := from; e < to; e++ {
			s.edges[e] = scannedEdge{weight: int32(min(weights[e]>>o.shift, int64(o.cap))), from: int32(g.Start[e]), to: int32(g.Start[e+1])}
		}
	})
	if g.M() > crew.Stride && s.crew.Stopped() {
		return nil
	}
	var cut int64
	floodAt := s.floodAt
	s.capped = 0
	for unreached, work := int32(0), 0; len(o.order) < g.N; {
		v, queued := first, len(o.order) == 0
		if !queued {
			v, queued = s.queue.pop()
		}
		if !queued {
			v, unreached = unreached, unreached+1
		}
		if s.keys[v] == scanned {
			continue
		}
		o.order, o.attached = append(o.order, v), append(o.attached, uint16(s.keys[v]))
		if s.keys[v] == o.cap {
			s.capped--
		}
		if len(g.Pins) > beyondCache {
			s.fetch(v)
		}
		if g.Directed() {
			s.visitDirected(v, o.cap)
			cut = int64(o.cap)
		} else {
			cut += s.visit(v, o)
		}
		if floodAt > 0 && !keepStrength && (s.capped >= floodAt || s.capped == g.N-len(o.order)) {
			before := len(o.order)
			cut = s.flood(o)
			if len(o.order)-before < 4*floodAt {
				floodAt *= 2 // a flood that spreads slowly costs more than it saves
			}
		}
		if cut < int64(o.cap) && len(o.order) < g.N {
			o.light = append(pages.Grow(o.light, 1), prefix{int32(len(o.order)), int32(cut)})
		}
		work += 1 + len(s.incidence.Of(v))
		if work > crew.Stride {
			work = 0
			if s.crew.Stopped() {
				return nil
			}
		}
	}
	return o
}

// beyondCache is the number of pins above which scanning mostly waits for memory.
const beyondCache = 1 << 19

// fetch reads what visit is about to. No branch depends on these reads, so they wait for memory together.
func (s *scanner) fetch(v int32) {
	edges, pins := s.incidence.Of(v), s.graph.Pins
	var sum int32
	for _, e := range edges {
		sum += pins[s.edges[e].from]
	}
	for _, e := range edges {
		if edge := s.edges[e]; edge.unscanned == 0 {
			for _, u := range pins[edge.from:min(edge.to, edge.from+8)] {
				sum += s.keys[u]
			}
		}
	}
	s.fetched = sum
}

// visit scans v, and returns the change in the weight of the prefix's cut.
func (s *scanner) visit(v int32, o *ordering) (change int64) {
	keys, limit := s.keys, o.cap
	keys[v] = scanned
	for _, e := range s.incidence.Of(v) {
		edge := &s.edges[e]
		weight := edge.weight
		if weight == 0 {
			continue
		}
		if edge.unscanned > 0 {
			edge.unscanned--
			if edge.unscanned == 0 {
				change -= int64(weight)
			}
			continue
		}
		pins := s.graph.Pins[edge.from:edge.to]
		edge.unscanned = int32(len(pins) - 1)
		change += int64(weight)
		weakest := limit
		for _, u := range pins {
			if key := keys[u]; key < limit {
				key = min(key+weight, limit)
				keys[u] = key
				weakest = min(weakest, key)
				s.queue.push(u, key)
				if key == limit {
					s.capped++
				}
			}
		}
		if o.strength != nil {
			o.strength[e] = uint16(weakest)
		}
	}
	return change
}

// visitDirected scans v, and lifts the tails of the edges that it is the first head of.
func (s *scanner) visitDirected(v, limit int32) {
	g, roles := s.graph, s.incidence.RolesOf(v)
	s.keys[v] = scanned
	for i, e := range s.incidence.Of(v) {
		edge := &s.edges[e]
		if roles[i]&kernel.Head == 0 || edge.weight == 0 {
			continue
		}
		for pin := edge.from; pin < edge.to; pin++ {
			if u := g.Pins[pin]; s.keys[u] < limit && g.Roles[pin]&kernel.Tail != 0 {
				s.keys[u] = min(s.keys[u]+edge.weight, limit)
				s.queue.push(u, s.keys[u])
			}
		}
		edge.weight = 0
	}
}

// weight converts a key back to a lower bound on a cut's weight.
func (o *ordering) weight(key uint16) int64 { return min(int64(key)<<o.shift, kernel.Inf) }
