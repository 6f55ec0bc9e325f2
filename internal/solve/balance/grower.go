package balance

import (
	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/flow"
)

// A grower lists the pieces of one root by local flows. The piece is the prober's source side, and
// the flow out of it is always a maximum one that fills its cut, so that the flow's value is its capacity.
type grower struct {
	*searchNode
	need need
	// until is the prober's work at which to give up, and lookAt that at which to look at the stop signal.
	until, lookAt int

	piece  []int32
	weight int64
	// barred lists the nodes that this branch keeps out of the piece.
	barred []int32
	// visit hears of each piece, and reports whether to go on.
	visit func(capacity int64) bool
}

// A checkpoint is a state of the grower that it can return to.
type checkpoint struct {
	piece, barred, flow int
	weight              int64
}

func (s *grower) checkpoint() checkpoint {
	return checkpoint{len(s.piece), len(s.barred), s.prober.Mark(), s.weight}
}

func (s *grower) restore(to checkpoint) {
	p := &s.prober
	for _, u := range s.piece[to.piece:] {
		p.Sides[u] = flow.Free
	}
	for _, u := range s.barred[to.barred:] {
		p.Sides[u] = flow.Free
	}
	p.Undo(to.flow)
	s.piece, s.barred, s.weight = s.piece[:to.piece], s.barred[:to.barred], to.weight
}

// growFrom visits the pieces of one root, and reports whether it got through them.
func (s *grower) growFrom(root int32) bool {
	defer s.restore(s.checkpoint())
	sent, ok := s.absorb(root, flow.Source, 0)
	if !ok || sent > s.scalarization.cutoff {
		return ok
	}
	return s.grow(0, 0, sent)
}

// absorb adds a node to the piece, with all that its flow fails to get past, and returns how much more flows.
// The piece does not change if that takes it over the cutoff. It is not ok if it had to give up.
func (s *grower) absorb(u int32, side flow.Side, flowing int64) (sent int64, ok bool) {
	p, cutoff := &s.prober, s.scalarization.cutoff
	if p.Work >= s.lookAt {
		if s.crew.Stopped() {
			return 0, false
		}
		s.lookAt = p.Work + crew.Stride
	}
	sent, exhausted := p.Send(u, side, cutoff-flowing+1, s.until-p.Work)
	if !exhausted && flowing+sent <= cutoff {
		for _, v := range p.Reached {
			p.Sides[v] = side
			if v >= firstFree {
				s.weight += s.need.weights[v]
			}
		}
		s.piece = append(s.piece, p.Reached...)
	}
	return sent, !exhausted
}

// grow decides each neighbour of the piece, from the given arc of the given member on: first in, and then barred.
// It reports whether it got through them.
func (s *grower) grow(member, offset int, flowing int64) bool {
	p := &s.prober
	for ; member < len(s.piece); member, offset = member+1, 0 {
		for arcs := p.Of(s.piece[member]); offset < len(arcs); offset++ {
			p.Work++
			u := arcs[offset].Head
			if p.Sides[u] != flow.Free {
				continue
			}
			before := s.checkpoint()
			sent, ok := s.absorb(u, flow.Source, flowing)
			if ok && sent == 0 { // it comes free of charge, so no piece without it is needed
				continue
			}
			if ok && flowing+sent <= s.scalarization.cutoff {
				ok = s.grow(member, offset+1, flowing+sent)
			}
			if !ok {
				return false
			}
			s.restore(before)
			p.Sides[u], s.barred = flow.Sink, append(s.barred, u)
		}
	}
	return s.visit(flowing)
}
