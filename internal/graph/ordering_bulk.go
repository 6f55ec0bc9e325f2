package graph

import (
	"sync/atomic"

	"github.com/hypercut/hypercut/internal/crew"
)

// scanInBulk scans all the vertices at the cap at once, and repeats while that lifts
// many more to it. Their order does not matter, so it sweeps the edges in memory
// order and on all threads, where following each vertex's edges would wait on
// memory at every step. BenchmarkBulkScan measures the gain. It returns the weight of the new prefix's cut.
func (s *Scanner) scanInBulk(o *Ordering) (cut int64) {
	const fewLifted = 256 // a pass over all edges that lifts one vertex in so many costs more than visiting those
	g := s.graph
	isScanned := NewSet(g.N, o.Order)
	cuts := make([]int64, crew.Spans(g.M()))
	for last := false; !last && !s.crew.Stopped(); {
		before := len(o.Order)
		for v, key := range s.keys {
			if key >= o.cap && key != scanned {
				s.keys[v] = scanned
				isScanned.Add(int32(v))
				o.Order, o.Attached = append(o.Order, int32(v)), append(o.Attached, uint16(o.cap))
			}
		}
		if len(o.Order) == g.N {
			return 0
		}
		last = len(o.Order)-before < g.N/fewLifted+1
		s.crew.EachSpan(g.M(), func(_, from, to int) { cuts[from/crew.Stride] = s.updateEdges(from, to, isScanned, o.cap) })
	}
	s.queue.Reset(o.cap, 0)
	s.capped = 0
	for v, key := range s.keys {
		if key > 0 && key != scanned {
			if key >= o.cap {
				s.keys[v] = o.cap
				s.capped++
			}
			s.queue.Push(int32(v), s.keys[v])
		}
	}
	for _, part := range cuts {
		cut += part
	}
	return cut
}

// updateEdges brings some edges up to date with the scanned vertices, and returns the weight of those in the cut.
func (s *Scanner) updateEdges(from, to int, isScanned Set, limit int32) (cut int64) {
	for e := from; e < to; e++ {
		edge := &s.edges[e]
		if edge.weight == 0 {
			continue
		}
		pins := s.graph.Pins[edge.from:edge.to]
		unscanned := int32(len(pins)) - isScanned.Count(pins)
		if unscanned == 0 {
			edge.weight = 0
		}
		if unscanned == 0 || int(unscanned) == len(pins) {
			continue
		}
		if edge.unscanned == 0 {
			for _, v := range pins {
				if isScanned.Bit(v) == 0 && atomic.LoadInt32(&s.keys[v]) < limit {
					atomic.AddInt32(&s.keys[v], edge.weight)
				}
			}
		}
		edge.unscanned = unscanned
		cut += int64(edge.weight)
	}
	return cut
}
