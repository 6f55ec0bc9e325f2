package list

import (
	"cmp"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"
)

// An entry is a cut that waits for its turn. Its items are the input's, in order.
type entry struct {
	value  value
	impact int64
	items  []int32
}

// entryBytes is the size of an entry itself.
const entryBytes = 48

func (e *entry) bytes() int { return entryBytes + 4*len(e.items) }

// rank compares two cuts but for their items.
func (p *pass) rank(a, b *entry) int {
	if !p.byCost && a.impact != b.impact {
		return cmp.Compare(b.impact, a.impact)
	}
	return p.job.scale.compare(a.value, b.value)
}

// compare is the order of the list.
func (p *pass) compare(a, b *entry) int {
	if order := p.rank(a, b); order != 0 {
		return order
	}
	return slices.Compare(a.items, b.items)
}

// bounds say which cuts a pass still wants. They never change once they are shared.
type bounds struct {
	limits []int64
	// cutoffs is by scalarization.
	cutoffs []int64
	// worst is the last cut that the pass has room for, if it is full.
	worst *entry
}

// A pass is one search of a stage. It keeps the first few cuts that come after a given one, or counts them all.
type pass struct {
	job   *job
	stage *stage
	// floor holds the limits of the cuts that are already dealt with.
	floor  []int64
	cutoff *big.Int
	after  *entry
	// level means that every cut above the floor has the value of the cutoff, as after does.
	level    bool
	counting bool
	// byCost means that the order is by cost, so that the cutoff falls to the worst cut's value.
	byCost bool
	// capacity is the most cuts to keep, and patience the work to spend on ties with the last of them.
	capacity, patience int

	shared atomic.Pointer[bounds]
	// met says that some minimal cut lay above the floor, wanted or not.
	met  atomic.Bool
	lock sync.Mutex
	cuts []entry
	// bytes is their size, and tieWork what was spent on ties with the worst.
	bytes, tieWork int
	worst          *entry
	// stale means that the pass gave up, since a stage for its worst cut's value would be much smaller.
	stale atomic.Bool
	// renewAt is the job's work from which it may do so.
	renewAt int64
	// crowded means that the pass gave up on the cuts that have the worst one's value.
	crowded bool
	count   big.Int
}

func (p *pass) publish() {
	cutoff := p.cutoff
	if p.byCost && p.worst != nil {
		cutoff = p.job.scale.big(p.worst.value)
		if p.crowded {
			cutoff = plus(cutoff, -1)
		}
	}
	b := &bounds{limits: p.job.scale.limitsAt(cutoff), worst: p.worst}
	for _, sum := range p.stage.scalarizations {
		if cutoff.Sign() < 0 {
			b.cutoffs = append(b.cutoffs, -1)
		} else {
			b.cutoffs = append(b.cutoffs, sum.Weigh(b.limits))
		}
	}
	p.shared.Store(b)
}

// outdated reports whether the pass should give up for a new stage.
func (p *pass) outdated() bool {
	worst := p.shared.Load().worst
	if worst != nil && p.job.work.Load() > p.renewAt && farBelow(p.job.scale.big(worst.value), p.cutoff) {
		p.stale.Store(true)
	}
	return p.stale.Load()
}

// add keeps a cut. Sorting only now and then is cheaper than a heap.
func (p *pass) add(e entry) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.cuts, p.bytes = append(p.cuts, e), p.bytes+e.bytes()
	switch extra := len(p.cuts) - p.capacity; {
	case p.bytes > p.job.batchBytes: // a third is freed, so that sorting stays rare
		p.capacity = min(p.capacity, len(p.cuts)*2/3+1)
		p.trim()
	case extra > p.capacity/2 || extra >= 0 && p.worst == nil:
		p.trim()
	}
}

// trim sorts the cuts, and keeps as many as there is room for.
func (p *pass) trim() {
	slices.SortFunc(p.cuts, func(a, b entry) int { return p.compare(&a, &b) })
	if p.counting || len(p.cuts) < p.capacity {
		return
	}
	for _, e := range p.cuts[p.capacity:] {
		p.bytes -= e.bytes()
	}
	clear(p.cuts[p.capacity:])
	p.cuts = p.cuts[:p.capacity]
	last := p.cuts[p.capacity-1]
	if p.worst != nil && p.rank(&last, p.worst) != 0 {
		p.tieWork, p.crowded = 0, false
	}
	p.worst, p.crowded = &last, p.crowded || p.patience == 0
	p.publish()
}

// tie accounts for work that led to a cut of the worst one's value. There may be exponentially
// many, so after a while the pass leaves them to one that takes them in order.
func (p *pass) tie(v value, work int) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.crowded || p.job.scale.compare(v, p.worst.value) != 0 {
		return
	}
	p.tieWork += work
	if p.tieWork > p.patience {
		p.crowded = true
		p.publish()
	}
}
