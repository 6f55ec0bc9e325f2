package list

import (
	"math/big"
	"slices"
)

// A stage is the network made ready for the cuts up to some value.
type stage struct {
	ceiling *big.Int
	limits  []int64
	views   []view
	// kernel has all those cuts, and chained has them in families. Each is made when it is first needed.
	kernel, chained *layout
}

// A layout is a network under a stage's views.
type layout struct {
	*network
	// weights is by view and item. over is a weight above each view's ceiling.
	weights [][]int64
	over    []int64
	// weightless says that some item weighs nothing in the first view.
	weightless bool
}

// newStage starts from a network that has every cut up to the ceiling. It lowers
// the ceiling if it meets enough cheaper cuts, unless enough is 0.
func (j *job) newStage(g *network, ceiling *big.Int, enough int) *stage {
	if j.shrinks() {
		g, ceiling = shrink(j.crew, g, j.scale, ceiling, enough)
	}
	limits := j.scale.limitsAt(ceiling)
	j.kernel = g
	return &stage{ceiling: ceiling, limits: limits, views: j.scale.views(limits), kernel: &layout{network: g}}
}

// shrinks reports whether each stage has a kernel of its own. Shards must all search the same one.
func (j *job) shrinks() bool { return j.input.plain() && j.shard.count == 0 && !j.SkipReduce }

// layoutFor returns the smallest network that can serve a pass.
func (s *stage) layoutFor(p *pass) *layout {
	j, l := p.job, s.kernel
	if j.shrinks() && !p.level && j.used == nil && !j.q.LimitsSide() {
		if s.chained == nil {
			s.chained = &layout{network: withChains(l.network)}
		}
		l = s.chained
	}
	if l.weights == nil {
		for _, v := range s.views {
			l.weights, l.over = append(l.weights, v.weights(l.network, s.limits)), append(l.over, v.ceiling(s.limits)+1)
		}
		l.weightless = slices.Contains(l.weights[0], 0)
	}
	return l
}
