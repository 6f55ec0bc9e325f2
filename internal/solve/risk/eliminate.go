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
	// hopeless means that sampling will be needed, whatever else is done here.
	hopeless bool
}

// leastRoom is about what a pass needs however high its floor.
func (n *Network) leastRoom() int64 { return bytesOfAnyTable * int64(n.size()) }

// usualRoom is what a pass fills in about ten seconds on one core, beyond that.
func (n *Network) usualRoom() int64 { return 1<<30 + 4*n.leastRoom() }

// A refinement is the series of passes for one main figure.
type refinement struct {
	countsLoss bool
	// floor and bytes are those of the last pass that finished, and tooLow is the floor of one that ran out of room.
	floor, tooLow float64
	bytes         int64
	// excess is how many times too wide the bounds are. Spent means that no further pass is worth trying.
	excess float64
	spent  bool
	// isSteep means that the last pass more than doubled the tables.
	isSteep bool
}

// goesOn goes well past the precision while a pass takes a millisecond, so that a small network's least figures get their digits too.
func (r *refinement) goesOn() bool {
	const cheapBytes, wellPast = 1 << 18, 1e-4
	return !r.spent && (r.excess > 1 || r.bytes < cheapBytes && r.excess > wellPast)
}

// eliminate narrows the bounds until they meet the precision, which it reports, or until time or room runs out.
//
// The loss needs about as low a floor as the failure does, so its passes start from there once those of the failure
// end or grow dear. From then on the cheaper series goes first, so that a stop finds both figures well along.
func (e *elimination) eliminate() bool {
	failure := &refinement{floor: 1, excess: math.Inf(1)}
	loss := &refinement{countsLoss: true, floor: 1, spent: true}
	if e.CountsLoss {
		loss.excess, loss.spent = math.Inf(1), false
	}
	for !e.hopeless && !e.crew.Stopped() {
		switch {
		case failure.goesOn() && (!loss.goesOn() || failure.bytes < max(loss.bytes, 2*e.leastRoom())):
			e.refine(failure, e.nextFloor(failure))
		case !loss.goesOn():
			return failure.excess <= 1 && loss.excess <= 1
		case loss.bytes == 0 && loss.tooLow == 0 && failure.bytes > 0:
			e.refine(loss, failure.floor)
		default:
			e.refine(loss, e.nextFloor(loss))
		}
	}
	return failure.excess <= 1 && loss.excess <= 1
}

// closeFloors is the ratio below which the search for the lowest floor that fits is over.
const closeFloors = 100

func (e *elimination) refine(r *refinement, floor float64) {
	p := &pass{plan: e.plan, countsLoss: r.countsLoss, floor: floor, room: e.room}
	if !p.forward(e.crew) {
		r.tooLow = max(p.floor, math.SmallestNonzeroFloat64)
		r.spent = r.floor < closeFloors*r.tooLow
		return
	}
	r.isSteep = r.bytes > 0 && p.bytes.Load() > 2*r.bytes
	r.floor, r.bytes = p.floor, p.bytes.Load()
	dropped := p.tables[len(p.tables)-1].unknown
	total := p.total()
	figure := total.interval(float64(e.mostLoss()))
	if !r.countsLoss {
		figure = total.interval(1)
		e.bounds.Failure = figure
	}
	r.excess = estimate.Gap(figure) / e.precision
	if r.countsLoss == e.CountsLoss {
		e.bounds.Loss = figure
		r.excess = max(r.excess, e.readOff(p))
	}
	if r.floor == 0 && !e.crew.Stopped() { // nothing was dropped, so any gap is rounding
		r.excess = 0
	}
	// If so much chance is still dropped after so much work, failures are frequent, and that suits sampling.
	const muchChance, muchBytes, muchBytesPerStep = 0.01, 64 << 20, 1 << 10
	e.hopeless = r.excess > 1 && dropped > muchChance && r.bytes > muchBytes+muchBytesPerStep*int64(len(e.plan.steps)) && estimate.Gap(figure) > samplingPrecision
	r.spent = r.floor < closeFloors*r.tooLow || r.bytes > e.room/2
}

// nextFloor supposes that the gap falls as fast as the floor. The tables grow far more slowly: on roads and grids,
// some 3 times for each further failure that a row can afford. So a step goes up to a little over one failure further.
func (e *elimination) nextFloor(r *refinement) float64 {
	const leastFloor, leastStep = 1e-300, 0.05
	// The gap falls in jumps. While the tables hardly grow, it is cheaper to overshoot than to need another pass.
	margin := 0.02
	if r.isSteep {
		margin = 0.2
	}
	var usual float64
	for _, element := range e.plan.elements {
		usual += min(element.down, 1-element.down) / float64(len(e.plan.elements))
	}
	longestStep := min(max(math.Pow(usual, 1.3), 1e-4), 0.1)
	halfway := math.Sqrt(r.floor) * math.Sqrt(r.tooLow)
	if r.bytes == 0 {
		return max(halfway, longestStep*min(max(usual, 1e-3), 0.1))
	}
	// The rows grow at most about as the root of the floor's fall, and the next pass should fit.
	// The room that there is plays no part here, so that it changes no digit unless it runs out.
	fitting := math.Pow(float64(r.bytes-bytesOfAnyTable*int64(len(e.plan.steps)))/float64(e.usualRoom()), 2)
	floor := r.floor * max(longestStep, min(leastStep, max(fitting, margin/r.excess)))
	if floor < leastFloor {
		floor = 0
	}
	return max(halfway, floor)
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
