package list

import (
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
)

// A slot is a chain of which a cut holds one link.
type slot struct {
	*chain
	// sign says whether the vertices beyond the link add to the weight that is not reached.
	sign int64
	// second means that the link must come after that of the slot before, in the same chain.
	second bool
}

// offerFamily offers the cuts that fill each slot. The worker holds the rest of the cut.
func (w *worker) offerFamily(slots []slot, unreached int64) {
	if w.pass.counting && !w.job.filtersSide {
		w.countFamily(slots, 0, big.NewInt(1))
	} else {
		w.fill(slots, 0, unreached)
	}
}

// fill reports whether any way to fill the slots comes early enough in the order.
func (w *worker) fill(slots []slot, from int32, unreached int64) (timely bool) {
	if len(slots) == 0 {
		return w.take(w.g.impact(max(unreached, -unreached), w.g.totalWeight))
	}
	s, chosen := slots[0], len(w.chosen)
	if !s.second {
		from = 0
	}
	for i := from; int(i) < len(s.links) && !w.stopped; {
		w.spend(1)
		l := s.links[i]
		s.surcharge(w.sums, l, 1)
		w.chosen = s.g.appendMembers(w.chosen, l.item)
		tooDear := w.sums[0] > w.bounds.limits[0]
		found := objective.AtLeast(w.bounds.limits, w.sums) && (w.given(slots[1:]) || w.fill(slots[1:], i+1, unreached+s.sign*l.beyond))
		w.chosen = w.chosen[:chosen]
		s.surcharge(w.sums, l, -1)
		switch {
		case tooDear:
			return timely
		case found:
			timely, i = true, i+1
		default: // a later link of the same costs makes each cut later still
			i = l.next
		}
	}
	return timely
}

// given reports whether every way to fill the slots is known to lie before the pass. With one cost, or
// with links of equal costs, the last links make the latest cut.
func (w *worker) given(slots []slot) bool {
	p, chosen := w.pass, len(w.chosen)
	mixed := func(s slot) bool { return int(s.links[0].next) < len(s.links) }
	if len(slots) == 0 || p.after == nil || !p.byCost || len(w.sums) > 1 && slices.ContainsFunc(slots, mixed) {
		return false
	}
	for _, s := range slots {
		s.surcharge(w.sums, s.links[len(s.links)-1], 1)
		w.chosen = s.g.appendMembers(w.chosen, s.links[len(s.links)-1].item)
	}
	given := p.compare(&entry{value: w.job.scale.valueOf(w.sums), items: w.sortChosen()}, p.after) <= 0
	for _, s := range slots {
		s.surcharge(w.sums, s.links[len(s.links)-1], -1)
	}
	w.chosen = w.chosen[:chosen]
	return given
}

// countFamily counts links of equal costs together. The slots before could be filled in so many ways.
func (w *worker) countFamily(slots []slot, from int32, ways *big.Int) {
	if len(slots) == 0 {
		if !objective.AtLeast(w.pass.floor, w.sums) {
			w.many.Add(&w.many, ways)
		}
		return
	}
	s := slots[0]
	if !s.second {
		from = 0
	}
	for i := from; int(i) < len(s.links) && !w.stopped; i = s.links[i].next {
		w.spend(1)
		l := s.links[i]
		s.surcharge(w.sums, l, 1)
		equals, tooDear := int64(l.next-i), w.sums[0] > w.bounds.limits[0]
		if objective.AtLeast(w.bounds.limits, w.sums) {
			w.countFamily(slots[1:], l.next, new(big.Int).Mul(ways, big.NewInt(equals)))
		}
		if len(slots) > 1 && slots[1].second && equals > 1 { // both links are among the equals
			s.surcharge(w.sums, l, 1)
			if objective.AtLeast(w.bounds.limits, w.sums) {
				w.countFamily(nil, 0, big.NewInt(equals*(equals-1)/2))
			}
			s.surcharge(w.sums, l, -1)
		}
		s.surcharge(w.sums, l, -1)
		if tooDear {
			return
		}
	}
}

// offerPairs offers the cuts of two links of one chain. They are minimal unless one link would do.
func (w *worker) offerPairs(item int32) {
	c := w.g.chains[item]
	for i, least := range c.least {
		w.sums[i] = 2 * least
	}
	if !objective.AtLeast(w.bounds.limits, w.sums) {
		return
	}
	oneWouldDo := w.inspector.apply([]int32{item})
	if !oneWouldDo {
		w.chosen = w.chosen[:0]
		w.offerFamily([]slot{{chain: c, sign: 1}, {chain: c, sign: -1, second: true}}, 0)
	}
}
