package goal

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/objective"
)

// With capacity equal to price no bound helps, so the state list overflows and the two halves must meet.
func TestKnapsackSolvesSubsetSum(t *testing.T) {
	for seed, items := range []int{20, 23, 36} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		g := graph.New(2, nil, nil)
		var prices []int64
		var total, reachable int64
		for item := range int32(items) {
			price := 2 * random.Int64N(1e12)
			g.Tags, prices, total = append(g.Tags, item), append(prices, price), total+price
			reachable += price * random.Int64N(2)
		}
		// Prices are even, so an odd budget cannot be met exactly.
		target := New(Spec{Aim: objective.Lexicographic, Removal: true, Items: [][]int64{prices, prices}, Limits: []int64{total, reachable + 1}, Scale: objective.Scale{Factors: []*big.Int{big.NewInt(1)}}})
		target.Retune()
		NewEvaluator(crew.New(t.Context(), 1), target, g).Offer(g.Tags, func() []int32 { return []int32{0} })
		found := target.Incumbents()[0]
		var spent int64
		for _, item := range found.Removed {
			spent += prices[item]
		}
		if !slices.Equal(found.Point, []int64{total - reachable, reachable}) || spent != reachable {
			t.Errorf("%d items: point %v after spending %d, want to spend %d", items, found.Point, spent, reachable)
		}
	}
}
