package risk

import (
	"math"

	"github.com/hypercut/hypercut/internal/graph"
)

// A table sums over the states of some elements. Each row is one way in which they join the nodes
// of a step's scope into blocks, and the likeliest rows come first. The states that are in no row are
// either unknown, since a product dropped them as too unlikely, or have failed.
//
// A pass that counts the loss keeps the demand that hangs on each block, and books it as served, lost or
// uncertain as soon as it can. A pass for the chance of failure marks the blocks that hold any demand.
type table struct {
	chance []float64
	// The blocks of row r are start[r] to start[r+1]. Hanging holds each one's expected demand, times the row's chance.
	start   []int32
	hanging []float64

	unknown, failed float64
	// lost is the expected demand that this step parts from the root for good, and uncertain that which it makes unknown.
	lost, uncertain float64

	// The rest records the product, for the reverse pass. Row i of the left table met the first
	// partners[i] rows of the right. Each pair went into a row, and each of its blocks to a place.
	partners []int32
	into     []int32
	places   []uint16
}

const (
	// intoFailure is where a pair goes that parts some demand from the root.
	intoFailure = -1
	// A place is a block of the row that the pair goes into, or else one of these.
	placeServed = math.MaxUint16
	placeLost   = math.MaxUint16 - 1
)

// bytesOfAnyTable is for its header, and for its step's share of the plan and of the pass.
const bytesOfAnyTable = 400

func (t *table) bytes() int64 {
	return int64(bytesOfAnyTable + 8*(len(t.chance)+len(t.hanging)) + 4*(len(t.start)+len(t.partners)+len(t.into)) + 2*len(t.places))
}

func (t *table) hangingOn(row int) (sum float64) {
	for _, demand := range t.hanging[t.start[row]:t.start[row+1]] {
		sum += demand
	}
	return sum
}

// beyond gives for each row, and for the end, the chance of the unknown states and of the rows from there on.
func (t *table) beyond(sums []float64) []float64 {
	graph.Resize(&sums, len(t.chance)+1)
	sums[len(t.chance)] = t.unknown
	for r := len(t.chance) - 1; r >= 0; r-- {
		sums[r] = sums[r+1] + t.chance[r]
	}
	return sums
}

// mirror turns the partners of the left table's rows into those of the right's.
func mirror(partners []int32, rows int, mirrored []int32) []int32 {
	graph.Resize(&mirrored, rows)
	met := len(partners)
	for j := range mirrored {
		for met > 0 && int(partners[met-1]) <= j {
			met--
		}
		mirrored[j] = int32(met)
	}
	return mirrored
}

// A remainder holds what the rows of two tables did not meet in their product.
type remainder struct {
	beyondLeft, beyondRight []float64
	rightPartners           []int32
}

func (r *remainder) measure(t, left, right *table) {
	r.beyondLeft, r.beyondRight = left.beyond(r.beyondLeft), right.beyond(r.beyondRight)
	r.rightPartners = mirror(t.partners, len(right.chance), r.rightPartners)
}

// surviving gives 1 less each table's chance of having failed, without the loss of digits that subtracting would bring.
func (r *remainder) surviving() (left, right float64) { return r.beyondLeft[0], r.beyondRight[0] }

// book accounts for all the states of a product but its pairs. Every term is a sum of chances, so tiny figures keep their digits.
func (r *remainder) book(t, left, right *table, countsLoss bool) {
	r.measure(t, left, right)
	leftSurvives, rightSurvives := r.surviving()
	t.failed += left.failed + leftSurvives*right.failed
	t.unknown = left.unknown * rightSurvives
	for i, met := range t.partners {
		t.unknown += left.chance[i] * r.beyondRight[met]
	}
	if !countsLoss {
		return
	}
	for i, met := range t.partners {
		t.uncertain += left.hangingOn(i) * r.beyondRight[met]
	}
	for j, met := range r.rightPartners {
		t.uncertain += right.hangingOn(j) * r.beyondLeft[met]
	}
}
