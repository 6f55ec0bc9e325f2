package graph

import (
	"math"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/pages"
)

// An Ordering is a maximum-adjacency order of the vertices (Nagamochi and Ibaraki), carried over to
// hypergraphs. A vertex's key is the weight of its edges that touch a scanned vertex, and
// the largest key goes next. When scanning u lifts v's key to x, every cut between u and v weighs
// at least x. That stays true with weights shifted down and keys capped, which lets the keys fit
// Buckets. Weight turns any key here back into a weight.
//
// In a directed graph a key counts the edges that lead to scanned vertices, and only LowerBound holds.
type Ordering struct {
	Order []int32
	// Attached[i] is the key of Order[i] when scanned, and so bounds every cut between it and Order[i-1].
	Attached []uint16
	// Light lists the prefixes whose cuts weigh less than the cap.
	Light []Prefix
	// Strength[e] bounds every cut that edge e crosses. It is kept on request.
	Strength []uint16
	shift    int
	cap      int32
}

// A Prefix is the first vertices of an order, and the weight of their cut as a key.
type Prefix struct {
	Length int32
	Key    uint16
}

// A Scanner makes orderings of one graph, one at a time.
type Scanner struct {
	crew      crew.Crew
	graph     *Hypergraph
	incidence *Incidence
	queue     Buckets
	keys      []int32
	edges     []scannedEdge
	// BulkAt is 0, or the number of unscanned vertices at the cap from which they are scanned in bulk.
	BulkAt int
	// capped counts those vertices.
	capped  int
	fetched int32 // keeps the compiler from dropping fetch's reads
}

type scannedEdge struct {
	weight    int32
	unscanned int32 // pins left, or 0 before the first
	from, to  int32 // its pins, kept here to save a trip to memory
}

// scanned is the key of a vertex that is in the order.
const scanned = math.MaxInt32

// NewScanner returns nil if c stops.
func NewScanner(c crew.Crew, g *Hypergraph) *Scanner {
	incidence := g.Incidence(c)
	if incidence == nil {
		return nil
	}
	return &Scanner{crew: c, graph: g, incidence: incidence}
}

// LowerBound bounds every cut, or in a directed graph those of the sides that lack the first vertex:
// the first vertex on its later side has all its key across it.
func (o *Ordering) LowerBound() int64 { return o.Weight(slices.Min(o.Attached[1:])) }

// Order orders the vertices from the given one, with keys capped just above reach. It returns nil if the crew stops.
func (s *Scanner) Order(weights []int64, reach int64, first int32, keepStrength bool) *Ordering {
	g := s.graph
	o := &Ordering{Order: make([]int32, 0, g.N), Attached: make([]uint16, 0, g.N)}
	// Fewer buckets lose a little to rounding, and cost a small graph less to clear.
	const leastKeyBits, mostKeyBits = 12, 16
	keyBits := min(max(bits.Len(uint(len(g.Pins))), invariant.Threshold(leastKeyBits, 3)), mostKeyBits)
	o.shift = max(bits.Len64(uint64(reach)+1)-keyBits, 0)
	o.cap = int32(min(reach>>o.shift+1, MaxKey))
	if keepStrength {
		o.Strength = make([]uint16, g.M())
	}
	s.queue.Reset(o.cap, int(min(int64(max(len(g.Pins)-g.M()/2, 0)), int64(g.N)*int64(o.cap))))
	clear(s.keys)
	if s.edges == nil {
		s.keys, s.edges = Zeros[int32](g.N), Zeros[scannedEdge](g.M())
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
	fetching := g.IsBeyondCache()
	bulkAt := s.BulkAt
	s.capped = 0
	for unreached, work := int32(0), 0; len(o.Order) < g.N; {
		v, queued := first, len(o.Order) == 0
		if !queued {
			v, queued = s.queue.Pop()
		}
		if !queued {
			v, unreached = unreached, unreached+1
		}
		if s.keys[v] == scanned {
			continue
		}
		o.Order, o.Attached = append(o.Order, v), append(o.Attached, uint16(s.keys[v]))
		if s.keys[v] == o.cap {
			s.capped--
		}
		if fetching {
			s.fetch(v)
		}
		if g.Directed() {
			s.visitDirected(v, o.cap)
			cut = int64(o.cap)
		} else {
			cut += s.visit(v, o)
		}
		if bulkAt > 0 && !keepStrength && (s.capped >= bulkAt || s.capped == g.N-len(o.Order)) {
			before := len(o.Order)
			cut = s.scanInBulk(o)
			if len(o.Order)-before < 4*bulkAt {
				bulkAt *= 2 // a bulk scan that spreads slowly costs more than it saves
			}
		}
		if cut < int64(o.cap) && len(o.Order) < g.N {
			o.Light = append(pages.Grow(o.Light, 1), Prefix{int32(len(o.Order)), uint16(cut)})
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

// IsBeyondCache reports whether scanning g mostly waits for memory. At 2^19 pins a scanner's arrays take about 8 MB.
func (g *Hypergraph) IsBeyondCache() bool { return len(g.Pins) > invariant.Threshold(1<<19, 8) }

// fetch reads what visit is about to. No branch depends on these reads, so they wait for memory together.
func (s *Scanner) fetch(v int32) {
	const firstPins = 8 // the processor itself runs ahead in a wider edge
	edges, pins := s.incidence.Of(v), s.graph.Pins
	var sum int32
	for _, e := range edges {
		sum += pins[s.edges[e].from]
	}
	for _, e := range edges {
		if edge := s.edges[e]; edge.unscanned == 0 {
			for _, u := range pins[edge.from:min(edge.to, edge.from+firstPins)] {
				sum += s.keys[u]
			}
		}
	}
	s.fetched = sum
}

// visit scans v, and returns the change in the weight of the prefix's cut.
func (s *Scanner) visit(v int32, o *Ordering) (change int64) {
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
				s.queue.Push(u, key)
				if key == limit {
					s.capped++
				}
			}
		}
		if o.Strength != nil {
			o.Strength[e] = uint16(weakest)
		}
	}
	return change
}

// visitDirected scans v, and lifts the tails of the edges that it is the first head of.
func (s *Scanner) visitDirected(v, limit int32) {
	g, roles := s.graph, s.incidence.RolesOf(v)
	s.keys[v] = scanned
	for i, e := range s.incidence.Of(v) {
		edge := &s.edges[e]
		if roles[i]&Head == 0 || edge.weight == 0 {
			continue
		}
		for pin := edge.from; pin < edge.to; pin++ {
			if u := g.Pins[pin]; s.keys[u] < limit && g.Roles[pin]&Tail != 0 {
				s.keys[u] = min(s.keys[u]+edge.weight, limit)
				s.queue.Push(u, s.keys[u])
			}
		}
		edge.weight = 0
	}
}

// Weight converts a key back to a lower bound on a cut's weight.
func (o *Ordering) Weight(key uint16) int64 { return min(int64(key)<<o.shift, Inf) }

// MaxAdjacencyOrder makes one ordering, from the busiest vertex if first is None. It returns nil if c stops.
func (g *Hypergraph) MaxAdjacencyOrder(c crew.Crew, weights []int64, reach int64, first int32) *Ordering {
	s := NewScanner(c, g)
	if s == nil {
		return nil
	}
	if first == None {
		first = s.incidence.Busiest()
	}
	return s.Order(weights, reach, first, false)
}
