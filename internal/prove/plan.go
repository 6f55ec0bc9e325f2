package prove

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/internal/check/proof"
)

// A plan is what the branches above have learned about how hard this one is.
type plan struct {
	// patience counts how often a search has run long without the network getting smaller.
	patience int
	// probed says that a side has taken all that plain flows tie to it.
	probed bool
	// decomposed says that a set of paths has been spared.
	decomposed bool
}

// refute closes the current branch. It contracts what it can, parts unlike corners, and searches what is left.
func (p *prover) refute(how plan) {
	depth := p.depth()
	for p.within(depth) {
		if p.dropWaived() {
			continue
		}
		if alike := p.alike(); len(alike) < len(p.Live) {
			p.focus(func() { p.refute(how) }, alike)
			continue
		}
		before := p.size
		p.shrink()
		if !p.within(depth) {
			return
		}
		if p.size < before/2 {
			how.patience = min(how.patience, 1)
		}
		if len(p.Live) > 1 && (p.needy() || how.patience > 1) {
			half := p.half()
			p.focus(func() { p.refute(how) }, half)
			continue
		}
		if !p.decompose(how) {
			p.addFirstViews()
		}
		if p.within(depth) {
			p.search(how)
		}
	}
}

// weighs reports whether the weight cut off should steer the search. A list names its cuts whatever they cut off.
func (p *prover) weighs() bool { return p.model.LeastColumn > 0 && !p.listing }

// needy reports whether a side still lacks weight.
func (p *prover) needy() bool { return p.weighs() && (p.need(proof.Yes) > 0 || p.need(proof.No) > 0) }

// alike returns the live corners that are limited by the same columns as the first. A mixture can serve those together.
func (p *prover) alike() []int32 {
	return p.liveWhere(func(corner int32) bool {
		for k, column := range p.Columns {
			if (column.Side == proof.Open || p.model.MostColumn > 0 && k >= p.model.MostColumn) && p.limited(k, corner) != p.limited(k, p.Live[0]) {
				return false
			}
		}
		return true
	})
}

// limited ignores the columns that contraction has made slack, so that corners are parted once.
func (p *prover) limited(k int, corner int32) bool {
	first := p.level
	for first.parent != nil {
		first = first.parent
	}
	return first.binds(k, p.Corners[corner])
}

// half returns the lower half of the live corners, along the cost in which they differ most.
func (p *prover) half() []int32 {
	var widest []int64
	spread := -1.0
	for k := range max(p.model.CountColumn, 1) {
		ceilings := p.Spent[k].Ceilings
		least := ceilings[slices.MinFunc(p.Live, func(a, b int32) int { return cmp.Compare(ceilings[a], ceilings[b]) })]
		if s := float64(p.Ceiling(&p.Spent[k])+1) / float64(least+1); s > spread {
			widest, spread = ceilings, s
		}
	}
	sorted := slices.SortedStableFunc(slices.Values(p.Live), func(a, b int32) int { return cmp.Compare(widest[a], widest[b]) })
	return sorted[:len(sorted)/2]
}

// shrink contracts for as long as that pays.
func (p *prover) shrink() {
	const small = 8 // nodes, which a search is through with sooner than a contraction
	for depth := p.depth(); !p.skip && p.within(depth) && (p.Nodes > small || p.eager || len(p.Facts) > 2); {
		var best *proof.Contraction
		var by proof.Mixture
		for _, m := range append(p.byStrength(p.mixtures()), nil) {
			if m == nil && best != nil {
				break
			}
			c, err := p.Plan(m)
			if err != nil {
				p.err = fmt.Errorf("%w: %w", ErrUnfinished, err)
			}
			if !p.tick(3 * p.size) {
				return
			}
			if best == nil || c.Left < best.Left {
				best, by = c, m
			}
			if best.Left < p.Nodes-p.Nodes/poorRound {
				break
			}
		}
		nodes, size := p.Nodes, p.size
		if nodes-best.Left <= nodes/fewMerges && len(p.broken) == 0 {
			return
		}
		p.write(proof.RuleContract, by...)
		if err := p.section.Contract(best); err != nil {
			p.err = fmt.Errorf("%w: %w", ErrUnfinished, err)
			return
		}
		p.catchUp()
		p.tick(3 * size)
		if p.within(depth) && p.Nodes >= nodes-nodes/poorRound && p.size >= size-size/poorRound {
			return
		}
	}
}

// byStrength keeps the two mixtures whose links weigh most against their ceilings, judged on a sample.
func (p *prover) byStrength(mixtures []proof.Mixture) []proof.Mixture {
	const sample = 256 // links
	strength := func(m proof.Mixture) (sum float64) {
		var ceiling float64
		for _, corner := range p.Live {
			var remaining float64
			for k := range p.model.CountColumn {
				remaining += multiplier(m, k) * p.remaining(k, corner)
			}
			ceiling = max(ceiling, remaining)
		}
		for link := int32(0); link < p.Links(); link += p.Links()/sample + 1 {
			least := ceiling
			for _, item := range p.ItemsOf.At(link) {
				var weight float64
				for k := range p.model.CountColumn {
					weight += multiplier(m, k) * float64(p.Columns[k].Units[item])
				}
				least = min(least, weight)
			}
			sum += least / ceiling
		}
		return sum
	}
	if len(mixtures) < 2 {
		return mixtures
	}
	strengths, order := make([]float64, len(mixtures)), make([]int, len(mixtures))
	for i, m := range mixtures {
		strengths[i], order[i] = strength(m), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(strengths[b], strengths[a]) })
	return []proof.Mixture{mixtures[order[0]], mixtures[order[1]]}
}

// addFirstViews starts the views of a search. Tuning adds to them.
func (p *prover) addFirstViews() {
	depth, mixtures := p.depth(), p.mixtures()
	if len(mixtures) > 1 && p.model.ItemsPerThing == 2 {
		mixtures = mixtures[:1] // every link has an item that is free in one cost
	}
	if len(mixtures) == 0 {
		mixtures = append(mixtures, make(proof.Mixture, 2*len(p.Columns)))
	}
	if k := p.model.MostColumn; k > 0 {
		for _, k := range []int{k, k + 1} {
			if multipliers := p.evenly(); p.bindsAll(k) {
				multipliers[k] = 1 / float64(p.Ceiling(&p.Spent[k])+1)
				mixtures = slices.Insert(mixtures, 0, p.mix(multipliers))
			}
		}
	}
	for _, m := range mixtures {
		for _, packs := range []bool{false, true} {
			wanted := packs && p.grouped || !packs && 2*p.shared <= int(p.Links())
			known := slices.ContainsFunc(p.scalarizations, func(l *scalarization) bool { return l.packs == packs && slices.Equal(l.mixture, m) })
			if wanted && !known && len(p.scalarizations) < maxScalarizations && p.within(depth) {
				p.addView(m, packs)
			}
		}
	}
}
