package risk

import (
	"sync/atomic"

	"github.com/hypercut/hypercut/internal/crew"
)

// A pass makes every table of a plan, with the pairs of rows that weigh at least a floor.
type pass struct {
	*plan
	countsLoss bool
	floor      float64
	// room is the most bytes that the tables may hold, and also that one product may need.
	room int64

	tables []*table
	bytes  atomic.Int64
	// broken means that a stop came, or that room ran out. The second does not depend on the threads' timing.
	broken atomic.Bool
}

// forward reports whether it finished.
func (p *pass) forward(c crew.Crew) bool {
	switch {
	case p.slots <= 64:
		multiplyUp[[1]uint64](c, p)
	case p.slots <= 128:
		multiplyUp[[2]uint64](c, p)
	case p.slots <= 192:
		multiplyUp[[3]uint64](c, p)
	case p.slots <= 256:
		multiplyUp[[4]uint64](c, p)
	default:
		multiplyUp[[mostSlots / 64]uint64](c, p)
	}
	return !p.broken.Load()
}

// multiplyUp climbs from each element for as long as it finds a step's other table ready.
// Any thread makes the same table of a step, so the digits do not depend on the threads.
func multiplyUp[M mask](c crew.Crew, p *pass) {
	p.tables = make([]*table, len(p.steps))
	operands := make([]operand[M], len(p.steps))
	arrived := make([]atomic.Bool, len(p.steps))
	multipliers := make([]*multiplier[M], c.Threads())
	c.Each(len(p.elements), func(worker, job int) {
		if multipliers[worker] == nil {
			multipliers[worker] = &multiplier[M]{plan: p.plan, crew: c, countsLoss: p.countsLoss, draft: operand[M]{table: &table{}}}
		}
		m, s := multipliers[worker], int32(job)
		operands[s] = m.leaf(&p.elements[s])
		p.tables[s] = operands[s].table
		for s = p.steps[s].parent; s != none && arrived[s].Swap(true) && !p.broken.Load(); s = p.steps[s].parent {
			step := &p.steps[s]
			left, right := operands[step.left], operands[step.right]
			operands[step.left], operands[step.right] = operand[M]{}, operand[M]{}
			partners, pairs := pairUp(left.weight, right.weight, p.floor)
			ok := !c.Stopped() && mostBytes(left, right, partners) <= p.room
			if ok {
				operands[s], ok = m.product(left, right, partners, pairs, step)
				p.tables[s] = operands[s].table
			}
			if !ok || p.bytes.Add(p.tables[s].bytes()) > p.room {
				p.broken.Store(true)
			}
		}
	})
}

// mostBytes is what a product needs if every pair makes a row of its own, once as a draft and once sorted.
func mostBytes[M mask](left, right operand[M], partners []int32) int64 {
	var block M
	const perRow = 80
	perBlock := int64(2 * (8*len(block) + 10))
	var bytes int64
	for i, met := range partners {
		// Each row's largest block nearly always merges with the other's.
		blocks := int64(met)*int64(max(0, len(left.row(i))-1)) + int64(right.start[met])
		bytes += int64(met)*perRow + blocks*perBlock
	}
	return bytes
}

// total gives the chance of failure, or the expected loss.
func (p *pass) total() (total bounds) {
	if whole := p.tables[len(p.tables)-1]; !p.countsLoss {
		return bounds{whole.failed, whole.unknown}
	}
	for _, t := range p.tables {
		total.add(bounds{t.lost, t.uncertain}, 1)
	}
	return total
}
