package list

import (
	"math/big"

	"github.com/hypercut/hypercut/internal/objective"
)

// bands cuts the values into ranges, which are searched from the cheapest on. A search
// cannot skip the cuts below a range, so each range should take about as long as all before it.
type bands struct {
	job *job
	// Every cut up to done is dealt with, and none above last is wanted.
	done, last *big.Int
	// enough is how many cuts the first band should hold, and thorough says that all up to last are needed.
	enough   int
	thorough bool

	width *big.Int
	// work is what the last band took, and mark the job's work at its end.
	work, mark int64
	// met says that the last band held a cut, and everMet that any did.
	met, everMet bool
}

func (j *job) newBands(last *big.Int, enough int, thorough bool) *bands {
	return &bands{job: j, done: big.NewInt(-1), last: last, enough: enough, thorough: thorough, mark: j.work.Load()}
}

// next returns the stage for the next band, or nil if no cut is left.
func (b *bands) next() *stage {
	j := b.job
	switch {
	case b.done.Cmp(b.last) >= 0:
		return nil
	case b.done.Sign() < 0 && j.input.plain():
		if guess := guessCutoff(j.input, j.scale, min(b.enough, int(j.input.n))); guess != nil {
			return j.newStage(j.start, lesser(guess, b.last), b.enough)
		}
	}
	least := b.leastAbove()
	if least == nil || least.Cmp(b.last) > 0 {
		return nil
	}
	return j.newStage(j.start, lesser(greater(least, new(big.Int).Add(b.done, b.nextWidth())), b.last), 0)
}

// nextWidth doubles the cutoff until there is a cut, and then starts at an eighth of it. It aims at bands that take from 2 to 8 times
// the work of the last. A list that may end at any cut goes up by a quarter at most, since all of the last band may be wasted.
func (b *bands) nextWidth() *big.Int {
	mark := b.job.work.Load()
	work, quarter := mark-b.mark, new(big.Int).Rsh(b.done, 2)
	switch {
	case !b.everMet:
		b.width = b.done
	case b.width == nil || b.work == 0:
		b.width = new(big.Int).Rsh(b.done, 3)
	case work < 2*b.work:
		b.width = new(big.Int).Lsh(b.width, 1)
	case work > 8*b.work:
		b.width = new(big.Int).Rsh(b.width, 1)
	}
	if b.met && !b.thorough {
		b.width = lesser(b.width, quarter)
	}
	b.mark, b.width = mark, greater(b.width, big.NewInt(1))
	if b.everMet {
		b.work = work + 1
	}
	b.met = false
	return b.width
}

// note records that a pass has ended.
func (b *bands) note(p *pass) {
	b.met = b.met || p.met.Load()
	b.everMet = b.everMet || b.met
}

// leastAbove bounds the value of the cuts that are not done, or returns nil if there is none.
// It skips the gaps between tiny and huge costs.
func (b *bands) leastAbove() *big.Int {
	g, s := b.job.input, b.job.scale
	limits := s.limitsAt(b.done)
	costs, sums := make([]int64, len(limits)), make([]int64, len(s.Factors))
	var least *value
	for item := range g.items() {
		if !g.fits(item, s.budgets) {
			continue
		}
		for i, column := range g.costs {
			costs[i] = column[item]
		}
		if objective.AtLeast(limits, costs) {
			for i := range sums {
				sums[i] += costs[i]
				if sums[i] > limits[i] && limits[i] < s.budgets[i] {
					return plus(b.done, 1)
				}
			}
		} else if v := s.valueOf(costs); least == nil || s.compare(v, *least) < 0 {
			least = new(v)
		}
	}
	if least == nil {
		return nil
	}
	return s.big(*least)
}
