package list

import (
	"cmp"
	"math"
	"math/big"
	"slices"
)

// capacity returns how many cuts the next pass should keep. It grows, so that the first cuts of a long list come soon.
func (j *job) capacity() int {
	// Rules of thumb: the first pass, how much longer each is than all before it, and the cuts skipped for each distinct one.
	const first, growth, skipped = 1 << 10, 16, 64
	wanted := j.wanted()
	if j.q.Distinct {
		wanted = min(wanted, math.MaxInt/skipped) * skipped
	}
	return min(wanted, first+growth*int(min(j.seen, math.MaxInt32/growth/2)))
}

// A position says where a list by cost goes on, within the value just above bands.done.
type position struct {
	// after is the last cut dealt with, if it has that value.
	after *entry
	// level is set to that value if it has too many cuts for a pass that takes them as they come.
	level *big.Int
}

func (j *job) listByCost(s *stage) (open *big.Int) {
	b := j.bands
	var at position
	var space []entry
	for s != nil {
		p := j.newPassByCost(s, at)
		p.cuts = space
		finished := p.run()
		if !finished {
			j.giveLate(p.cuts)
			return plus(b.done, 1)
		}
		b.note(p)
		if p.stale.Load() {
			s = j.newStage(s.kernel.network, j.scale.big(p.worst.value), 0)
			continue
		}
		rest := j.giveAll(p.withoutGaps())
		switch {
		case j.ended():
			return nil
		case len(rest) > 0:
			return j.scale.big(rest[0].value)
		}
		space = p.cuts[:0]
		clear(space[:cap(space)])
		b.done, at = p.progress(at)
		if b.done.Cmp(s.cutoff) >= 0 {
			s = b.next()
		}
	}
	return nil
}

func (j *job) newPassByCost(s *stage, at position) *pass {
	p := j.newPass(s, j.bands.done)
	p.byCost, p.after, p.capacity = true, at.after, j.capacity()
	if at.level != nil {
		p.level, p.cutoff = true, at.level
		return p
	}
	// That is about the work of starting another pass, so that waiting for it at most doubles the cost of either choice.
	p.patience = cmp.Or(j.Patience, 1<<14+2*len(s.kernel.tails.Items))
	if j.reduces() && !j.bands.thorough {
		p.renewAt = j.work.Load() + int64(p.patience)
	}
	return p
}

// withoutGaps returns the cuts of a finished pass, less those of a value that it gave up on.
func (p *pass) withoutGaps() []entry {
	cuts := p.cuts
	for p.crowded && len(cuts) > 0 && p.rank(&cuts[len(cuts)-1], p.worst) == 0 {
		cuts = cuts[:len(cuts)-1]
	}
	return cuts
}

// progress returns the value up to which the list is complete once a finished pass's cuts are given, and where it goes on.
func (p *pass) progress(from position) (done *big.Int, next position) {
	if p.worst == nil {
		return p.cutoff, position{}
	}
	value := p.job.scale.big(p.worst.value)
	switch {
	case !p.crowded:
		next = position{after: p.worst, level: from.level}
	case from.after != nil && p.rank(from.after, p.worst) == 0:
		next = position{after: from.after, level: value}
	default:
		next = position{level: value}
	}
	return plus(value, -1), next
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
		finished := p.run()
		if !finished {
			return lesser(p.leastLeftOut(j.giveLate(p.cuts), start), plus(b.done, 1))
		}
		b.note(p)
		b.done = s.cutoff
	}
	for {
		rest := j.giveAll(p.cuts)
		if j.ended() || len(rest) == 0 && p.worst == nil {
			return nil
		}
		if len(rest) > 0 {
			return p.leastLeftOut(rest, start)
		}
		earlier := p
		p = j.newPass(earlier.stage, start)
		p.capacity, p.after = math.MaxInt, earlier.worst
		finished := p.run()
		if !finished {
			return plus(start, 1)
		}
	}
}

// leastLeftOut bounds the value of the wanted cuts that a pass by impact found, and that were not given. All are above start.
func (p *pass) leastLeftOut(rest []entry, start *big.Int) *big.Int {
	switch s := p.job.scale; {
	case p.job.ended() || len(rest) == 0 && p.worst == nil:
		return plus(p.cutoff, 1)
	case p.worst == nil:
		return s.big(slices.MinFunc(rest, func(a, b entry) int { return s.compare(a.value, b.value) }).value)
	}
	return plus(start, 1)
}
