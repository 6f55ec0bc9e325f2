package solve

import (
	"fmt"
	"math/bits"
	"time"

	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/solve/goal"
	"github.com/hypercut/hypercut/question"
)

// A stopped run may spend one part in graceShare of its time on describing its cuts, and always leastGrace.
// Writing them takes about as long again, and a short run is to end within half a second.
const (
	graceShare = 8
	leastGrace = 200 * time.Millisecond
)

// cutsInTime is Cuts for a stopped run. A search can find the points of a front far faster than they can be put
// in names, each of which takes passes over the input. So this describes the two ends, and then twice as many
// points each round, evenly spread, while another round fits the time. It returns those that it has described, in order.
func cutsInTime(q *query.Query, found []goal.Incumbent, grace time.Duration) (kept []goal.Incumbent, cuts []question.Cut) {
	started, described := time.Now(), make([]*question.Cut, len(found))
	for stride := 1 << bits.Len(uint(len(found))); stride > 0; stride /= 2 {
		var places []int
		var round []goal.Incumbent
		for i := range found {
			if described[i] == nil && (i%stride == 0 || i == len(found)-1) {
				places = append(places, i)
				round = append(round, found[i])
			}
		}
		for j, cut := range Cuts(q, round) {
			described[places[j]] = &cut
		}
		if 2*time.Since(started) >= grace {
			break
		}
	}
	for i, cut := range described {
		if cut != nil {
			kept = append(kept, found[i])
			cuts = append(cuts, *cut)
		}
	}
	if len(kept) < len(found) {
		q.Notify(fmt.Sprintf("the run was stopped with %d cuts, too large to write out in time, so the result holds %d of them, spread over the front", len(found), len(kept)))
	}
	return kept, cuts
}
