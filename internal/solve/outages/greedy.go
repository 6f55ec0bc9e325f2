package outages

import (
	"context"
	"time"

	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/service"
)

// patience is how long a search runs before the greedy sets are worked out beside it. Most searches have ended by then.
const patience = time.Second

// startGreedy finds harmful sets for a search that may be stopped. The function that it returns ends that, and gives those so far.
func startGreedy(ctx context.Context, q *query.Query, network *service.Network) func() [][]int32 {
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan [][]int32, 1)
	timer := time.AfterFunc(patience, func() { done <- greedy(ctx, q, network) })
	return func() [][]int32 {
		cancel()
		if timer.Stop() {
			return nil
		}
		return <-done
	}
}

// greedy adds the most harmful item again and again, and returns each set on the way.
func greedy(ctx context.Context, q *query.Query, network *service.Network) (sets [][]int32) {
	p := newPartition(ctx, q, network, nil, true)
	for failed := []int32(nil); p.hasRoom(failed, 1); {
		p.found.Clear()
		if !p.scan(&cell{failed: failed, extra: 1}) || p.found.Len() == 0 {
			break
		}
		failed = p.found.Pop().items
		sets = append(sets, failed)
	}
	return sets
}
