package list

import (
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
)

// A stage is the network made ready for the cuts up to some value.
type stage struct {
	cutoff         *big.Int
	limits         []int64
	scalarizations []objective.WeightedSum
	// kernel has all those cuts, and chained has them in families. Each is made when it is first needed.
	kernel, chained *layout
}

// A layout is a network under a stage's scalarizations.
type layout struct {
	*network
	// weights is by scalarization and item. over is a weight above each scalarization's cutoff.
	weights [][]int64
	over    []int64
	// weightless says that some item weighs nothing in the first scalarization.
	weightless bool
}

// capacity returns that of an arc in one scalarization, from what the arc stands for.
func (l *layout) capacity(scalarization int, item int32) int64 {
	switch item {
	case backward:
		return 0
	case firm:
		return l.over[scalarization]
	}
	return l.weights[scalarization][item]
}

// newStage starts from a network that has every cut up to the cutoff. It lowers
// the cutoff if it meets enough cheaper cuts, unless enough is 0.
func (j *job) newStage(g *network, cutoff *big.Int, enough int) *stage {
	if j.reduces() {
		g, cutoff = reduce(j.crew, g, j.scale, cutoff, enough)
	}
	limits := j.scale.limitsAt(cutoff)
	j.kernel = g
	return &stage{cutoff: cutoff, limits: limits, scalarizations: j.scale.scalarizations(limits), kernel: &layout{network: g}}
}

// reduces reports whether each stage has a kernel of its own. Shards must all search the same one.
func (j *job) reduces() bool { return j.input.plain() && j.shard.count == 0 && !j.SkipReduce }

// layoutFor returns the smallest network that can serve a pass.
func (s *stage) layoutFor(p *pass) *layout {
	j, l := p.job, s.kernel
	if j.reduces() && !p.level && j.used == nil && !j.q.LimitsSide() {
		if s.chained == nil {
			s.chained = &layout{network: withChains(l.network)}
		}
		l = s.chained
	}
	if l.weights == nil {
		for _, sum := range s.scalarizations {
			l.weights, l.over = append(l.weights, weighItems(l.network, sum, s.limits)), append(l.over, sum.Weigh(s.limits)+1)
		}
		l.weightless = slices.Contains(l.weights[0], 0)
	}
	return l
}
