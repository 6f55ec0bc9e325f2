// Solve reads a DIMACS flow file, and prints its least cut and how long the library call took, as the flow peers do.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/internal/heap"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: solve FILE")
	}
	heap.Tune() // as the command does
	if info, err := os.Stat(os.Args[1]); err == nil {
		heap.Expect(info.Size())
	}
	ctx := context.Background()
	in, err := format.ReadFile(ctx, os.Args[1], format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	started := time.Now()
	r, err := hypercut.MinCut(ctx, in.Hypergraph, in.Question(hypercut.CommandMinCut), hypercut.Options{Threads: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("flow=%v seconds=%.6f\n", r.Value, time.Since(started).Seconds())
}
