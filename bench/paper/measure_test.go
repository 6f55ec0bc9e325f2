package main

import (
	"testing"
	"time"

	"github.com/hypercut/hypercut"
)

// BenchmarkAgainstExact reports how many times longer than the exact method each
// other one takes for a min-max on 64 vertices, at the default number of trials.
func BenchmarkAgainstExact(b *testing.B) {
	for method, k := range map[hypercut.Method]int{hypercut.Single: 1, hypercut.QPT: 2, hypercut.PTAS: 2} {
		for _, f := range families() {
			b.Run(string(method)+"/"+f.name, func(b *testing.B) {
				h, err := f.build(64, k)
				if err != nil {
					b.Fatal(err)
				}
				spent := map[hypercut.Method]time.Duration{}
				for b.Loop() {
					for _, m := range []hypercut.Method{hypercut.Exact, method} {
						started := time.Now()
						if _, err := hypercut.MinCut(b.Context(), h, questionFor(m), hypercut.Options{Method: m, Threads: 1}); err != nil {
							b.Fatal(err)
						}
						spent[m] += time.Since(started)
					}
				}
				b.ReportMetric(float64(spent[method])/float64(spent[hypercut.Exact]), "x-exact")
			})
		}
	}
}
