package list

import (
	"cmp"
	"math"
	"math/big"
	"slices"
)

// capacity returns how many cuts the next pass should keep. It grows, so that the first cuts of a long list come soon.
func (j *job) capacity() int {
	const first, growth, skipped = 1 << 10, 16, 64
	wanted := j.wanted()
	if j.q.Distinct {
		wanted = min(wanted, math.MaxInt/skipped) * skipped
	}
	return min(wanted, first+growth*int(min(j.seen, math.MaxInt32/growth/2)))
}

func (j *job) listByCost(s *stage) (open *big.Int) {
	b := j.bands
	var after *entry   // the last cut dealt with, if its value is not done
	var level *big.Int // a value with too many cuts for a pass that takes them as they come
	var room []entry
	for s != nil {
		p := j.newPass(s, b.done)
		p.byCost, p.after, p.capacity, p.cuts = true, after, j.capacity(), room
		if level != nil {
			p.level, p.ceiling = true, level
		} else {
			p.patience = cmp.Or(j.Patience, 1<<14+2*len(s.kernel.tails.items))
			if j.shrinks() && !b.thorough {
				p.renewAt = j.work.Load() + int64(p.patience)
			}
		}
		if !p.run() {
			j.giveLate(p.cuts)
			return plus(b.done, 1)
		}
		if b.note(p); p.stale.Load() {
			s = j.newStage(s.kernel.network, j.scale.big(p.worst.value), 0)
			continue
		}
		if p.crowded {
			for level = j.scale.big(p.worst.value); len(p.cuts) > 0 && p.rank(&p.cuts[len(p.cuts)-1], p.worst) == 0; {
				p.cuts = p.cuts[:len(p.cuts)-1]
			}
		}
		if rest := j.giveAll(p.cuts); j.ended() {
			return nil
		} else if len(rest) > 0 {
			return j.scale.big(rest[0].value)
		}
		room = p.cuts[:0]
		clear(room[:cap(room)])
		if p.worst == nil {
			b.done, after, level = p.ceiling, nil, nil
		} else if b.done = plus(j.scale.big(p.worst.value), -1); !p.crowded {
			after = p.worst
		} else if after != nil && p.rank(after, p.worst) != 0 {
			after = nil
		}
		if b.done.Cmp(s.ceiling) >= 0 {
			s = b.next()
		}
	}
	return nil
}

// listByImpact must see every cut before it gives the first. It still goes through
// the bands, so that a stopped run has looked at all the cheap cuts.
func (j *job) listByImpact(s *stage) (open *big.Int) {
	b, start := j.bands, j.bands.done
	p := &pass{capacity: j.wanted()}
	if j.q.Distinct {
		p.capacity = math.MaxInt
	}
	for ; s != nil; s = b.next() {
		earlier := p
		p = j.newPass(s, b.done)
		p.capacity, p.cuts, p.bytes, p.worst = earlier.capacity, earlier.cuts, earlier.bytes, earlier.worst
		if !p.run() {
			return lesser(p.leastLeftOut(j.giveLate(p.cuts), start), plus(b.done, 1))
		}
		b.note(p)
		b.done = s.ceiling
	}
	for {
		if rest := j.giveAll(p.cuts); j.ended() || len(rest) == 0 && p.worst == nil {
			return nil
		} else if len(rest) > 0 {
			return p.leastLeftOut(rest, start)
		}
		earlier := p
		p = j.newPass(earlier.stage, start)
		if p.capacity, p.after = math.MaxInt, earlier.worst; !p.run() {
			return plus(start, 1)
		}
	}
}

// leastLeftOut bounds the value of the wanted cuts that a pass by impact found, and that were not given. All are above start.
func (p *pass) leastLeftOut(rest []entry, start *big.Int) *big.Int {
	switch s := p.job.scale; {
	case p.job.ended() || len(rest) == 0 && p.worst == nil:
		return plus(p.ceiling, 1)
	case p.worst == nil:
		return s.big(slices.MinFunc(rest, func(a, b entry) int { return s.compare(a.value, b.value) }).value)
	}
	return plus(start, 1)
}
