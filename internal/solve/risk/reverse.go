package risk

import (
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/question"
)

// bounds hold a lower bound and the gap up to an upper one, or the derivatives of those two.
type bounds struct{ low, gap float64 }

func (b *bounds) add(other bounds, times float64) {
	b.low += other.low * times
	b.gap += other.gap * times
}

func (b bounds) interval(most float64) question.Interval {
	return question.Interval{Low: min(b.low, most), High: min(b.low+b.gap, most)}
}

// An adjoint holds the derivatives of a pass's total by each number of one table.
type adjoint struct {
	chance, hanging []bounds
	unknown, failed bounds
}

// A reversal goes back down the tables of a pass, as in reverse-mode differentiation. Once the pairs are
// fixed, the total is linear in each node's demand and in each item's chance. The derivative by a demand
// is that node's chance of being out, and the one by a chance is the item's Birnbaum importance.
type reversal struct {
	*pass
	total    bounds
	adjoints []*adjoint
	// out has a figure for each node, and saves one for each item.
	out   []bounds
	saves []question.Interval
}

// A reverser is one thread's room for reversing products.
type reverser struct {
	*reversal
	remainder
	byBeyondLeft, byBeyondRight []bounds
}

// reverse returns nil after a stop. It uses up the tables. Each thread goes down to an element, and leaves the other branches to any.
func (p *pass) reverse(c crew.Crew, items int) *reversal {
	r := &reversal{pass: p, total: p.total(), adjoints: make([]*adjoint, len(p.steps)), out: make([]bounds, len(p.at)), saves: make([]question.Interval, items)}
	last := int32(len(p.steps) - 1)
	r.adjoints[last] = newAdjoint(p.tables[last])
	if !p.countsLoss {
		r.adjoints[last].failed.low, r.adjoints[last].unknown.gap = 1, 1
	}
	reversers := slices.Repeat([]reverser{{reversal: r}}, c.Threads())
	branches := make(chan int32, len(p.elements))
	branches <- last
	c.Each(len(p.elements), func(worker, _ int) {
		for s := <-branches; s != none; s = p.steps[s].left {
			if !c.Stopped() {
				reversers[worker].step(s)
			}
			if p.steps[s].right != none {
				branches <- p.steps[s].right
			}
		}
	})
	if c.Stopped() {
		return nil
	}
	return r
}

func (r *reverser) step(s int32) {
	t, step := factor{r.tables[s], r.adjoints[s]}, &r.steps[s]
	r.tables[s], r.adjoints[s] = nil, nil
	if step.left == none {
		r.leaf(&r.elements[s], t.table, t.by)
		return
	}
	left, right := factor{r.tables[step.left], newAdjoint(r.tables[step.left])}, factor{r.tables[step.right], newAdjoint(r.tables[step.right])}
	r.pairs(t, left, right)
	r.rest(t, left, right)
	r.adjoints[step.left], r.adjoints[step.right] = left.by, right.by
}

func newAdjoint(t *table) *adjoint {
	all := make([]bounds, len(t.chance)+len(t.hanging))
	return &adjoint{chance: all[:len(t.chance)], hanging: all[len(t.chance):]}
}

// A factor is a table with its adjoint.
type factor struct {
	*table
	by *adjoint
}

// pairs reverses the loop of multiplier.product.
func (r *reversal) pairs(t, left, right factor) {
	into, places := t.into, t.places
	for i, met := range t.partners {
		for j, row := range into[:met] {
			byChance := t.by.failed
			if row != intoFailure {
				byChance = t.by.chance[row]
			}
			left.by.chance[i].add(byChance, right.chance[j])
			right.by.chance[j].add(byChance, left.chance[i])
			if r.countsLoss {
				byHanging := t.by.hanging[t.start[row]:]
				places = carryBack(places, byHanging, left, i, right, j)
				places = carryBack(places, byHanging, right, j, left, i)
			}
		}
		into = into[met:]
	}
}

// carryBack reverses multiplier.carry, and returns the places that it has not used.
func carryBack(places []uint16, byHanging []bounds, from factor, row int, partner factor, partnerRow int) []uint16 {
	first, end := from.start[row], from.start[row+1]
	for b := first; b < end; b++ {
		by := bounds{low: 1}
		switch place := places[b-first]; place {
		case placeServed:
			continue
		case placeLost:
		default:
			by = byHanging[place]
		}
		from.by.hanging[b].add(by, partner.chance[partnerRow])
		partner.by.chance[partnerRow].add(by, from.hanging[b])
	}
	return places[end-first:]
}

// rest reverses remainder.book.
func (r *reverser) rest(t, left, right factor) {
	r.measure(t.table, left.table, right.table)
	clear(graph.Resize(&r.byBeyondLeft, len(r.beyondLeft)))
	clear(graph.Resize(&r.byBeyondRight, len(r.beyondRight)))
	leftSurvives, rightSurvives := r.surviving()
	left.by.failed.add(t.by.failed, rightSurvives)
	right.by.failed.add(t.by.failed, leftSurvives)
	left.by.unknown.add(t.by.unknown, rightSurvives)
	right.by.failed.add(t.by.unknown, -left.unknown)
	for i, met := range t.partners {
		left.by.chance[i].add(t.by.unknown, r.beyondRight[met])
		r.byBeyondRight[met].add(t.by.unknown, left.chance[i])
	}
	if r.countsLoss {
		left.uncertainBack(t.partners, r.beyondRight, r.byBeyondRight)
		right.uncertainBack(r.rightPartners, r.beyondLeft, r.byBeyondLeft)
	}
	left.beyondBack(r.byBeyondLeft)
	right.beyondBack(r.byBeyondRight)
}

func (f factor) uncertainBack(partners []int32, beyond []float64, byBeyond []bounds) {
	for row, met := range partners {
		byBeyond[met].gap += f.hangingOn(row)
		for b := f.start[row]; b < f.start[row+1]; b++ {
			f.by.hanging[b].gap += beyond[met]
		}
	}
}

// beyondBack reverses table.beyond.
func (f factor) beyondBack(byBeyond []bounds) {
	var sum bounds
	for row := range f.chance {
		sum.add(byBeyond[row], 1)
		f.by.chance[row].add(sum, 1)
	}
	sum.add(byBeyond[len(f.chance)], 1)
	f.by.unknown.add(sum, 1)
}

// cancellation allows for the rounding of a difference of two long sums, as a share of either.
const cancellation = 1e-13

// leaf reads off the figures of an element. Making it safe saves its chance times the total
// with it down less the total with it up, and each of those two has a gap of its own.
func (r *reversal) leaf(e *element, t *table, by *adjoint) {
	var slope bounds
	size := r.total.gap
	for row, up := range e.states() {
		byState := by.chance[row]
		for i := 0; r.countsLoss && i < len(e.hosted); i++ {
			if place := t.places[row*len(e.hosted)+i]; place != placeServed {
				byHanging := by.hanging[t.start[row]+int32(place)]
				r.out[e.hosted[i]].add(byHanging, t.chance[row])
				byState.add(byHanging, r.demand[e.hosted[i]])
			}
		}
		size += math.Abs(byState.low) + math.Abs(byState.gap)
		if up {
			slope.add(byState, -1)
		} else {
			slope.add(byState, 1)
		}
	}
	if e.item == Safe {
		return
	}
	gapUp := max(0, r.total.gap-e.down*slope.gap) + cancellation*size
	gapDown := max(0, r.total.gap+(1-e.down)*slope.gap) + cancellation*size
	high := max(0, min(e.down*(slope.low+gapDown), r.total.low+r.total.gap))
	r.saves[e.item] = question.Interval{Low: min(high, max(0, e.down*(slope.low-gapUp))), High: high}
}
