package risk

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/question"
)

// An elimination bounds the figures of an undirected network without capacities, by passes with ever lower floors.
type elimination struct {
	*Network
	plan      *plan
	crew      crew.Crew
	precision float64
	room      int64
	bounds    *Bounds
}

// A refinement is the series of passes for one main figure.
type refinement struct {
	countsLoss bool
	// floor and bytes are those of the last pass that finished, and tooLow is the floor of the last that did not.
	floor, tooLow float64
	bytes         int64
	// excess is how many times too wide the bounds are.
	excess float64
	spent  bool
}

// eliminate narrows the bounds until they meet the precision, which it reports, or until time or room runs out.
func (e *elimination) eliminate() bool {
	series := []*refinement{{excess: math.Inf(1)}}
	if e.CountsLoss {
		series = append(series, &refinement{countsLoss: true, excess: math.Inf(1)})
	}
	for !e.crew.Stopped() {
		// The cheaper series goes on, so that a stop finds both figures about as far as they could be.
		var next *refinement
		met := true
		for _, r := range series {
			met = met && r.excess <= 1
			if r.excess > 1 && !r.spent && (next == nil || r.bytes < next.bytes) {
				next = r
			}
		}
		if next == nil {
			return met
		}
		e.refine(next)
	}
	return false
}

func (e *elimination) refine(r *refinement) {
	p := &pass{plan: e.plan, countsLoss: r.countsLoss, floor: e.nextFloor(r), room: e.room}
	if !p.forward(e.crew) {
		r.spent, r.tooLow = r.tooLow > 0 || r.floor < 4*p.floor, p.floor
		return
	}
	total := p.total()
	r.floor, r.bytes = p.floor, p.bytes.Load()
	if !r.countsLoss {
		e.bounds.Failure = total.interval(1)
	}
	r.excess = estimate.Gap(total.interval(float64(e.mostLoss()))) / e.precision
	if r.countsLoss == e.CountsLoss {
		e.bounds.Loss = total.interval(float64(e.mostLoss()))
		r.excess = max(r.excess, e.readOff(p))
	} else {
		r.excess = estimate.Gap(e.bounds.Failure) / e.precision
	}
	// Bounds that are this far apart after so much work come of frequent failures, which suit sampling.
	hopeless := r.bytes > e.room/8 && total.gap > total.low && total.gap > 0.01 && !r.countsLoss
	r.spent = hopeless || r.bytes > e.room/2
	if r.floor == 0 && !e.crew.Stopped() { // nothing was dropped
		r.excess = 0
	}
}

// nextFloor supposes that the gap falls about as fast as the floor. While passes are cheap it goes all the
// way at once. Later it takes shorter steps, since a stop or a lack of room loses the whole pass.
func (e *elimination) nextFloor(r *refinement) float64 {
	const (
		firstFloor, leastFloor = 1e-7, 1e-300
		cheapBytesPerStep      = 512
		longStep, shortStep    = 1e-4, 0.02
		leastStep, margin      = 0.25, 0.25
	)
	if r.bytes == 0 {
		return firstFloor
	}
	step := shortStep
	if r.bytes < 1<<20+cheapBytesPerStep*int64(len(e.plan.steps)) {
		step = longStep
	}
	// The tables grow more slowly than the floor falls.
	step = max(step, math.Pow(float64(r.bytes)/float64(e.room), 1.5))
	floor := r.floor * min(leastStep, max(step, margin/r.excess))
	if floor <= r.tooLow || r.tooLow > 0 && floor < r.floor/4 {
		floor = math.Sqrt(r.floor) * math.Sqrt(r.tooLow)
	}
	if floor < leastFloor {
		return 0
	}
	return floor
}

// readOff takes the figures of the vertices and items from a pass, and returns how many times too wide they are.
// A vertex's bounds may differ by the precision of the worst vertex's figure, and an item's by that of the whole.
func (e *elimination) readOff(p *pass) (excess float64) {
	r := p.reverse(e.crew, len(e.Down))
	if r == nil {
		return math.Inf(1)
	}
	e.bounds.Saves = r.saves
	var worst, widest float64
	for v := range e.bounds.Out {
		out := r.out[e.plan.nodeOf[v]]
		e.bounds.Out[v], widest = out.interval(1), max(widest, out.gap)
		if e.Vertices[v].Demand > 0 {
			worst = max(worst, out.low)
		}
	}
	if worst == 0 { // no vertex with a demand can be out, and the others still want their figures
		for _, out := range e.bounds.Out {
			worst = max(worst, out.Low)
		}
	}
	excess = estimate.Gap(question.Interval{Low: worst, High: worst + widest})
	for _, saves := range r.saves {
		if width := saves.High - saves.Low; width > r.total.low*leastItemPrecision {
			excess = max(excess, width/r.total.low/2)
		}
	}
	return excess / e.precision
}

// leastItemPrecision is as narrow as rounding lets an item's bounds become, beside the whole.
const leastItemPrecision = 1000 * cancellation
