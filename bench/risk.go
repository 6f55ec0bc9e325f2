package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/disjoint"
)

var tdzdd = flag.String("tdzdd", "", "the program of Kawahara's reliability_tdzdd")

func init() {
	suites = append(suites, suite{"risk", (*bench).timeRisk}, suite{"risk-scale", (*bench).timeRiskScaling}, suite{"risk-peers", (*bench).againstReliabilityPeers})
}

func (t timing) risk() (r hypercut.Result, err error) {
	text, err := os.ReadFile(t.output)
	if err == nil {
		err = json.Unmarshal(text, &r)
	}
	return r, err
}

// gapOf gives the larger share by which the bounds of a main figure differ.
func gapOf(r *hypercut.Result) string {
	gap := r.Failure.High/r.Failure.Low - 1
	if r.ExpectedLoss != nil {
		gap = max(gap, r.ExpectedLoss.High/r.ExpectedLoss.Low-1)
	}
	return strconv.FormatFloat(gap, 'g', 1, 64)
}

func (b *bench) timeRisk(ctx context.Context) error {
	if b.casesDir == "" {
		return nil
	}
	cases, err := b.casesIn("service.json")
	if err != nil {
		return err
	}
	cases = append(slices.DeleteFunc(cases, func(c flaggedCase) bool { return c.arguments[0] != "risk" }),
		flaggedCase{"sydney", "real/roads-sydney.csv.gz", strings.Fields("risk --down 1e-4")},
		flaggedCase{"sydney, one supply", "real/roads-sydney.csv.gz", strings.Fields("risk --down 1e-4 --supply 41")},
		flaggedCase{"philadelphia", "real/roads-philadelphia.csv.gz", strings.Fields("risk --down 1e-3")},
		flaggedCase{"philadelphia, one supply, 1%", "real/roads-philadelphia.csv.gz", strings.Fields("risk --down 1e-3 --supply 1 --precision 0.01")},
		flaggedCase{"ibm01", "real/ibm01-core3.csv.gz", strings.Fields("risk --down 1e-3")},
	)
	heading("Risk, with every vertex and item", "Case", "Status", "Gap", "ms", "MB", "One thread takes")
	for _, c := range cases {
		path, err := b.unpack(c.file)
		if err != nil {
			return err
		}
		command := b.ours(path, c.arguments...)
		t, err := b.measure(ctx, append(slices.Clip(command), "--threads", strconv.Itoa(b.threads)), append(slices.Clip(command), "--threads", "1"))
		if err != nil {
			return err
		}
		r, err := t[0].risk()
		alone, errAlone := t[1].risk()
		if err := errors.Join(err, errAlone); err != nil {
			return err
		}
		if *r.Failure != *alone.Failure || !slices.Equal(r.Items, alone.Items) || !slices.Equal(r.Vertices, alone.Vertices) {
			return fmt.Errorf("%s: the threads change the figures", c.name)
		}
		row(c.name, string(r.Status), gapOf(&r), t[0].milliseconds(), t[0].megabytes(), new(ratios).add(t[1], t[0]))
	}
	return nil
}

func (b *bench) timeRiskScaling(ctx context.Context) error {
	heading("Risk on ten times the network", "Instance", "Arguments", "ms", "MB", "Against a tenth of the size")
	for _, pair := range [][2]job{
		{{"streets-30000", "risk --down 1e-4"}, {"streets-3000", "risk --down 1e-4"}},
		{{"streets-30000", "risk --down 1e-4 --supply 1"}, {"streets-3000", "risk --down 1e-4 --supply 1"}},
		{{"tube-10000", "risk --down 1e-3"}, {"tube-1000", "risk --down 1e-3"}},
	} {
		large, err := b.command(ctx, pair[0])
		small, errSmall := b.command(ctx, pair[1])
		if err := errors.Join(err, errSmall); err != nil {
			return err
		}
		t, err := b.measure(ctx, large, small)
		if err != nil {
			return err
		}
		row(pair[0].String(), t[0].milliseconds(), t[0].megabytes(), new(ratios).add(t[0], t[1]))
	}
	return nil
}

// againstReliabilityPeers asks for the chance that a network is in pieces. The peers give that figure alone.
func (b *bench) againstReliabilityPeers(ctx context.Context) error {
	if b.casesDir == "" {
		return nil
	}
	const down = 0.001
	heading("The chance of falling apart, with each edge down at 0.001", "Network", "Chance", "ms", "reliability_tdzdd, ms", "Times ours", "Plain sampling to 5%, ms", "Times ours")
	for _, name := range []string{"zoo-palmetto", "fibre50", "zoo-cogentco", "fibre554", "zoo-kdl"} {
		path := filepath.Join(b.casesDir, "networks", name+".csv")
		in, err := format.ReadFile(ctx, path, format.Options{})
		if err != nil {
			return err
		}
		t, err := b.measure(ctx, b.ours(path, "risk", "--down", fmt.Sprint(down)))
		if err != nil {
			return err
		}
		r, err := t[0].risk()
		if err != nil {
			return err
		}
		cells := []string{name, strconv.FormatFloat(r.Failure.Low, 'g', 4, 64), t[0].milliseconds(), "", ""}
		if *tdzdd != "" {
			peer, err := b.decisionDiagram(ctx, in.Hypergraph, down, *r.Failure)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			cells[3], cells[4] = peer.milliseconds(), new(ratios).add(peer, t[0])
		}
		plain := plainSampling(in.Hypergraph, down, b.limit)
		row(append(cells, plain.milliseconds(), new(ratios).add(plain, t[0]))...)
	}
	return nil
}

// decisionDiagram runs reliability_tdzdd once, and holds its answer against our bounds.
func (b *bench) decisionDiagram(ctx context.Context, h *hypergraph.Hypergraph, down float64, ours hypercut.Interval) (timing, error) {
	var edges, terminals strings.Builder
	// It takes parallel edges for one, so they are given as one that is down when all are.
	var pairs [][2]int32
	parallel := map[[2]int32]float64{}
	for _, e := range frontierOrder(h) {
		pair := [2]int32{slices.Min(h.Pins(e)), slices.Max(h.Pins(e))}
		if parallel[pair] == 0 {
			pairs = append(pairs, pair)
		}
		parallel[pair]++
	}
	for _, pair := range pairs {
		fmt.Fprintln(&edges, pair[0]+1, pair[1]+1, 1-math.Pow(down, parallel[pair]))
	}
	for v := range h.NumVertices() {
		fmt.Fprint(&terminals, v+1, " ")
	}
	edgesPath, terminalsPath := filepath.Join(b.scratch, "edges.dat"), filepath.Join(b.scratch, "terminals.dat")
	if err := errors.Join(os.WriteFile(edgesPath, []byte(edges.String()), 0o600), os.WriteFile(terminalsPath, []byte(terminals.String()), 0o600)); err != nil {
		return timing{}, err
	}
	// It prints its answer among its messages.
	t, err := b.once(ctx, []string{"sh", "-c", `exec "$0" "$@" 2>&1`, *tdzdd, edgesPath, terminalsPath}, filepath.Join(b.scratch, "tdzdd"))
	if err != nil || t.capped {
		return t, err
	}
	text, err := os.ReadFile(t.output)
	found := regexp.MustCompile(`prob = (\S+)`).FindSubmatch(text)
	if found == nil {
		return t, errors.Join(err, errors.New("reliability_tdzdd gave no answer"))
	}
	const itsDigits = 1e-10
	works, err := strconv.ParseFloat(string(found[1]), 64)
	if err == nil && (1-works < ours.Low-itsDigits || 1-works > ours.High+itsDigits) {
		err = fmt.Errorf("reliability_tdzdd gives %g, outside %v", 1-works, ours)
	}
	return t, err
}

// frontierOrder gives the peer, which takes the edges as they come, the best of a greedy order from each vertex.
// Its time grows exponentially with the frontier: the vertices that have edges both taken and to come.
func frontierOrder(h *hypergraph.Hypergraph) (best []int) {
	at := make([][]int, h.NumVertices())
	for e := range h.NumEdges() {
		for _, v := range h.Pins(e) {
			if len(h.Pins(e)) == 2 {
				at[v] = append(at[v], e)
			}
		}
	}
	least := math.Inf(1)
	for start := range int32(len(at)) {
		if order, cost := greedyOrder(h, at, start); cost < least {
			best, least = order, cost
		}
	}
	return best
}

// greedyOrder takes next the edge at the frontier that widens it least.
func greedyOrder(h *hypergraph.Hypergraph, at [][]int, start int32) (order []int, cost float64) {
	taken, isTaken, frontier := make([]int, len(at)), make([]bool, h.NumEdges()), []int32{start}
	growth := func(e int) (growth float64) {
		for _, v := range h.Pins(e) {
			if taken[v] == 0 {
				growth++
			}
			growth -= 1 / float64(len(at[v])-taken[v])
		}
		return growth
	}
	for len(frontier) > 0 {
		next := -1
		for _, v := range frontier {
			for _, e := range at[v] {
				if !isTaken[e] && (next < 0 || growth(e) < growth(next)) {
					next = e
				}
			}
		}
		order, isTaken[next] = append(order, next), true
		for _, v := range h.Pins(next) {
			taken[v]++
			if !slices.Contains(frontier, v) {
				frontier = append(frontier, v)
			}
		}
		frontier = slices.DeleteFunc(frontier, func(v int32) bool { return taken[v] == len(at[v]) })
		cost += math.Pow(4, float64(len(frontier)))
	}
	return order, cost
}

// plainSampling draws whole states, skipping from one failure to the next, until the normal
// approximation's 99% interval is 5% wide. It runs on one thread, and its time leaves out the reading.
func plainSampling(h *hypergraph.Hypergraph, down float64, limit time.Duration) timing {
	const z, halfWidth = 2.576, 0.025
	random, started := rand.New(rand.NewPCG(1, 1)), time.Now()
	skip := func() int { return 1 + int(random.ExpFloat64()/-math.Log1p(-down)) }
	for failures := 0.0; failures < z*z/(halfWidth*halfWidth); {
		next := skip() - 1
		if next >= h.NumEdges() {
			continue
		}
		if time.Since(started) > limit {
			return timing{seconds: limit.Seconds(), capped: true}
		}
		joined := disjoint.New(h.NumVertices())
		for e := range h.NumEdges() {
			if e == next {
				next += skip()
			} else {
				joined.UnionAll(h.Pins(e))
			}
		}
		if joined.Count() > 1 {
			failures++
		}
	}
	return timing{seconds: time.Since(started).Seconds()}
}
