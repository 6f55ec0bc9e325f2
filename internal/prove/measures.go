package prove

// These steer the search, and only ever change how long a proof is. Work is in passes over the network at hand.
const (
	// longSearch is the work after which a search starts afresh on a smaller network.
	longSearch = 200
	// contractAt is the share of open nodes below which a search for weight does so at once.
	contractAt = 0.7
	// tuneAfter is the work after which a branch looks for a better view, and tuningShare the share of all work that may go into that sooner.
	tuneAfter   = 40
	tuningShare = 0.3
	// leastGain is the share of the gap that a new view must promise to get below.
	leastGain = 0.8
	// A node is a better one to place by weightBonus if it has all the weight that is needed, and doubtBonus times if the lightest cut wants it.
	weightBonus = 4.0
	doubtBonus  = 4.0
	// tideRelabels is how often, for every four nodes, labels may rise before they are found afresh.
	tideRelabels = 8
	// A side gathers nodes in networks of leastToGather, until flows that fall short have taken gatherWaste.
	leastToGather = 64
	gatherWaste   = 30
	// A deal needs leastPerSet links for each set, and its paths have pathLength links for each set.
	leastPerSet = 20
	pathLength  = 8
)
