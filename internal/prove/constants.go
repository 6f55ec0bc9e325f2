package prove

// These steer the search, and only ever change how long a proof is. They are rules of thumb, and none is derived.
// Work is in passes over the network at hand, unless it says steps.
const (
	// longSearch and leastLongSteps are the work after which a search starts afresh on a smaller network.
	longSearch, leastLongSteps = 200, 1 << 14
	// contractAt is the share of open nodes below which a search for weight does so at once, if it has more than fewNodes.
	contractAt, fewNodes = 0.7, 32
	// A contraction is skipped if it merges one node in fewMerges, and not repeated if it takes one part in poorRound.
	fewMerges, poorRound = 64, 8
	// surePatience keeps a case that is all but closed from starting afresh.
	surePatience = 8

	// maxScalarizations keeps each fact cheap, since it goes through every view. Tuning may go to twice as many.
	maxScalarizations = 12
	// tuneAfter is the work after which a branch looks for a better view,
	// and tuningShare the share of all work that may go into that sooner.
	tuneAfter   = 40
	tuningShare = 0.3
	// leastGain is the share of the gap that a new view must promise to get below.
	leastGain = 0.8
	// overshoot is the share of a corner by which a multiplier of
	// weight puts a cut over it, so that rounding cannot undo that.
	overshoot = 0.02
	// Dinic's method gets localPasses and leastLocalWork steps before
	// a global one takes over, which needs about as much to start.
	localPasses, leastLocalWork = 4, 1 << 12

	// A node is a better one to place by weightBonus if it has all the weight
	// that is needed, and doubtBonus times if the lightest cut wants it.
	weightBonus = 4.0
	doubtBonus  = 4.0
	// Branching on removals keeps up freshViews, and takes one as
	// nearlyFull if its reduced cost is at most that share of its weight.
	freshViews, nearlyFull = 2, 0.25
	// A side is probed in networks of leastToProbe nodes, until flows that fall short have taken probeWaste.
	leastToProbe, probeWaste = 64, 30

	// lookEvery is the steps between looks at the stop signal.
	lookEvery = 1 << 15
)

// heaviestView is about the most that a view may weigh. The flows of 2^18 roots then add up within 63 bits.
const heaviestView = 1 << 44
