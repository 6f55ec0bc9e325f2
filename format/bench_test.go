package format_test

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"

	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
)

// randomHypergraph has edges of one size, a vertex for every 8 pins, and costs below 100.
func randomHypergraph(t testing.TB, pins, size int, costs ...string) *hypergraph.Hypergraph {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	vertices := pins / 8
	parts := hypergraph.Parts{Vertices: hypergraph.Positions(vertices), Start: []int{0}}
	for len(parts.Pins) < pins {
		// A first pin that goes round leaves no vertex without an edge.
		first := len(parts.Start) % vertices
		parts.Pins = append(parts.Pins, int32(first))
		for range size - 1 {
			parts.Pins = append(parts.Pins, int32((first+1+random.IntN(vertices-1))%vertices))
		}
		parts.Start = append(parts.Start, len(parts.Pins))
	}
	for _, name := range costs {
		units := make([]int64, len(parts.Start)-1)
		for e := range units {
			units[e] = 1 + random.Int64N(99)
		}
		cost, err := hypergraph.NewCost(name, units, 0)
		if err != nil {
			t.Fatal(err)
		}
		parts.Costs = append(parts.Costs, cost)
	}
	h, err := hypergraph.New(parts)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

// A fileKind writes a file of about the given number of pins.
type fileKind struct {
	name  string
	write func(t testing.TB, w io.Writer, pins int)
}

func written(f format.Format, size int, costs ...string) func(testing.TB, io.Writer, int) {
	return func(t testing.TB, w io.Writer, pins int) {
		if _, err := format.Write(t.Context(), w, randomHypergraph(t, pins, size, costs...), f); err != nil {
			t.Fatal(err)
		}
	}
}

// printed writes a graph with a line for each node and edge. An edge's line takes its ends, and a cost.
func printed(start, node, middle, edge, end string) func(testing.TB, io.Writer, int) {
	return func(t testing.TB, w io.Writer, pins int) {
		h := randomHypergraph(t, pins, 2, "a")
		fmt.Fprint(w, strings.NewReplacer("VERTICES", strconv.Itoa(h.NumVertices()), "EDGES", strconv.Itoa(h.NumEdges())).Replace(start))
		for v := 0; v < h.NumVertices() && node != ""; v++ {
			fmt.Fprintf(w, node, v+1)
		}
		fmt.Fprint(w, middle)
		for e, units := range h.Costs()[0].Units() {
			fmt.Fprintf(w, edge, h.Pins(e)[0]+1, h.Pins(e)[1]+1, units, e)
		}
		fmt.Fprint(w, end)
	}
}

func fileKinds() []fileKind {
	return []fileKind{
		{"vertices.csv", written(format.CSV, 4, "a", "b")},
		{"ends.csv", written(format.CSV, 2, "w")},
		{"names.csv", printed("source,target,w\n", "", "", "n%[1]d,n%[2]d,%[3]d.25\n", "")},
		{"pins.csv", printed("edge,vertex,w\n", "", "", "%[4]d,%[1]d,%[3]d\n%[4]d,%[2]d,%[3]d\n", "")},
		{"vertices.csv.gz", func(t testing.TB, w io.Writer, pins int) {
			packed := gzip.NewWriter(w)
			if written(format.CSV, 4, "a", "b")(t, packed, pins); packed.Close() != nil {
				t.Fatal("cannot compress")
			}
		}},
		// Ten pins an edge bring 1e7 pins close to the row limit.
		{"table.xlsx", written(format.XLSX, 10, "a", "b")},
		{"list.edgelist", printed("", "", "", "%[1]d %[2]d %[3]d\n", "")},
		{"list.hyperedges", printed("", "", "", "%[1]d,%[2]d\n", "")},
		{"net.hgr", written(format.HMETIS, 4, "weight")},
		{"net.graph", written(format.METIS, 2, "weight")},
		{"matrix.mtx", func(t testing.TB, w io.Writer, pins int) {
			printed("%%MatrixMarket matrix coordinate real symmetric\nVERTICES VERTICES EDGES\n", "", "", "%[1]d %[2]d %[3]d.5\n", "")(t, w, pins)
		}},
		{"hif.json", written(format.HIF, 4, "a", "b")},
		{"node-link.json", printed(`{"nodes": [`, "{\"id\": %d},\n", `{"id": 0}], "edges": [`, "{\"source\": %[1]d, \"target\": %[2]d, \"weight\": %[3]d},\n", `{"source": 0, "target": 1, "weight": 1}]}`)},
		{"net.gml", printed("graph [\n", "node [ id %d ]\n", "", "edge [ source %[1]d target %[2]d weight %[3]d ]\n", "]\n")},
		{"net.graphml", written(format.GraphML, 2, "weight")},
	}
}

// BenchmarkRead reports time and memory for each pin, so that linear growth shows as equal figures.
func BenchmarkRead(b *testing.B) {
	for _, kind := range fileKinds() {
		for _, size := range []string{"1e6", "1e7"} {
			b.Run(kind.name+"/"+size, func(b *testing.B) {
				pins, _ := strconv.ParseFloat(size, 64)
				path := filepath.Join(b.TempDir(), kind.name)
				file, err := os.Create(path)
				if err != nil {
					b.Fatal(err)
				}
				buffered := bufio.NewWriter(file)
				if kind.write(b, buffered, int(pins)); buffered.Flush() != nil || file.Close() != nil {
					b.Fatal("cannot write", path)
				}
				readOnce := func() {
					in, err := format.ReadFile(b.Context(), path, format.Options{})
					if err != nil || float64(in.Hypergraph.NumPins()) < 0.99*pins {
						b.Fatal(in, err)
					}
				}
				peak, measured := peakMemory(readOnce)
				b.ReportAllocs()
				for b.Loop() {
					readOnce()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/pins, "ns/pin")
				if measured {
					b.ReportMetric(peak/pins, "peak-B/pin")
				}
			})
		}
	}
}

// peakMemory returns how far the resident memory rises during run. Only Linux can tell.
func peakMemory(run func()) (rise float64, measured bool) {
	highWater := func() float64 {
		status, _ := os.ReadFile("/proc/self/status")
		_, rest, _ := bytes.Cut(status, []byte("VmHWM:"))
		var kilobytes float64
		_, _ = fmt.Sscan(string(rest), &kilobytes)
		return kilobytes * 1024
	}
	runtime.GC()
	debug.FreeOSMemory()
	if err := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0); err != nil {
		return 0, false
	}
	before := highWater()
	run()
	return highWater() - before, before > 0
}
