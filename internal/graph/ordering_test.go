package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/hypercut/hypercut/internal/crew"
)

// BenchmarkBulkScan orders an expander beyond the cache with and without bulk scans, and reports the ratio.
func BenchmarkBulkScan(b *testing.B) {
	const vertices, edges, size, reach = 500_000, 1_000_000, 5, 2
	random, g := rand.New(rand.NewPCG(1, 1)), New(vertices, []int{0}, nil)
	for range edges {
		for i := range int32(size) {
			g.Pins = append(g.Pins, random.Int32N(vertices/size)*size+i)
		}
		g.Start = append(g.Start, len(g.Pins))
	}
	s, weights := NewScanner(crew.New(b.Context(), 1), g), slices.Repeat([]int64{1}, edges)
	var spent [2]time.Duration
	for b.Loop() {
		for i, bulkAt := range []int{0, vertices / 64} {
			s.BulkAt = bulkAt
			started := time.Now()
			s.Order(weights, reach, 0, false)
			spent[i] += time.Since(started)
		}
	}
	b.ReportMetric(float64(spent[0])/float64(spent[1]), "times-faster")
}
