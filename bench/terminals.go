package main

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A flow peer takes a DIMACS file, and prints flow=VALUE seconds=TIME, where the time leaves out reading.
var (
	lemon = flag.String("lemon", "", "a flow peer that runs LEMON's Preflow")
	boost = flag.String("boost", "", "a flow peer that runs Boost's Boykov-Kolmogorov")
)

// A terminalCase is a source-sink question about a table of edges, as in failures.json.
type terminalCase struct {
	Name, File         string
	Cost, Source, Sink []string
	Answer             json.RawMessage
}

// hardFronts returns the two-cost fronts of the folder of cases, with their files unpacked.
func (b *bench) hardFronts() ([]terminalCase, error) {
	if b.casesDir == "" {
		return nil, nil
	}
	text, err := os.ReadFile(filepath.Join(b.casesDir, "failures.json"))
	if err != nil {
		return nil, err
	}
	var cases []terminalCase
	if err := json.Unmarshal(text, &cases); err != nil {
		return nil, err
	}
	cases = slices.DeleteFunc(cases, func(c terminalCase) bool { return !strings.HasSuffix(c.Name, "-front") || c.Source == nil })
	for i := range cases {
		cases[i].Name = strings.TrimSuffix(filepath.Base(cases[i].Name), "-front")
		if cases[i].File, err = b.unpack(cases[i].File); err != nil {
			return nil, err
		}
	}
	return cases, nil
}

func (c terminalCase) isRoad() bool { return c.Cost[0] == "capacity" }

// timeFronts times source-sink fronts and curves. They take seconds, so each runs three times at most.
func (b *bench) timeFronts(ctx context.Context) error {
	cases, err := b.hardFronts()
	if err != nil {
		return err
	}
	torus, err := b.generated(ctx, "torus-32")
	if err != nil {
		return err
	}
	few := *b
	few.runs = min(b.runs, 3)
	heading("Source-sink fronts", "Input", "Question", "Points", "ms", "MB")
	for _, c := range append(cases, terminalCase{Name: "torus-32", File: torus, Cost: []string{"a", "b"}, Source: numbers(1, 32), Sink: numbers(513, 544)}) {
		questions := []string{"pareto --cost " + strings.Join(c.Cost, ",")}
		if c.isRoad() {
			questions = append(questions, questions[0]+",time", "interdict --capacity capacity --price length --curve")
		}
		for i, question := range questions {
			args := append(strings.Fields(question), "--source", strings.Join(c.Source, ","), "--sink", strings.Join(c.Sink, ","))
			t, got, err := few.timeOurs(ctx, b.ours(c.File, args...))
			if err != nil {
				return err
			}
			if want := (knownCase{Answer: c.Answer}).want(); got.status != "optimal" || i == 0 && len(c.Answer) > len("null") && got.String() != want {
				return fmt.Errorf("%s: %s gives %s", c.Name, question, got)
			}
			row(c.Name, "`"+question+"`", strconv.Itoa(got.points), t.milliseconds(), t.megabytes())
		}
	}
	return nil
}

func numbers(first, last int) (names []string) {
	for v := first; v <= last; v++ {
		names = append(names, strconv.Itoa(v))
	}
	return names
}

func (b *bench) flowCases(ctx context.Context) ([]terminalCase, error) {
	cases := []terminalCase{
		{Name: "torus-500", File: "torus-500", Source: numbers(1, 1), Sink: numbers(125251, 125251)},
		{Name: "torus-500, row to row", File: "torus-500", Source: numbers(1, 500), Sink: numbers(125001, 125500)},
		{Name: "regular-200000", File: "regular-200000", Source: numbers(1, 1), Sink: numbers(2, 2)},
	}
	for i := range cases {
		path, err := b.generated(ctx, cases[i].File)
		if err != nil {
			return nil, err
		}
		cases[i].File = path
	}
	fronts, err := b.hardFronts()
	return append(cases, slices.DeleteFunc(fronts, func(c terminalCase) bool { return !c.isRoad() })...), err
}

// againstFlows races one cut against maximum-flow codes, as whole processes and in the solve alone.
func (b *bench) againstFlows(ctx context.Context) error {
	if *lemon == "" || *boost == "" {
		return nil
	}
	solve, path := filepath.Join(b.scratch, "solve"), filepath.Join(b.scratch, "network.max")
	cases, err := b.flowCases(ctx)
	if err = cmp.Or(err, runQuietly(ctx, "go", "build", "-o", solve, "github.com/hypercut/hypercut/bench/solve")); err != nil {
		return err
	}
	heading("One source-sink cut and one thread, against LEMON and Boost", "Input", "hypercut ms", "LEMON ms", "Boost ms", "Times faster",
		"hypercut solve ms", "LEMON solve ms", "Boost solve ms", "Times faster", "hypercut MB", "LEMON MB", "Boost MB")
	const enough = 10 * time.Second // for a peer's run; a case's runs begin within half of it
	var whole, alone ratios
	one := *b
	one.runs, one.limit = 1, min(b.limit, enough)
	for _, c := range cases {
		if err := writeFlowFile(path, c); err != nil {
			return err
		}
		// The times of the solves are printed, so each run's output must be read.
		var runs [6][]timing
		for started := time.Now(); len(runs[0]) < max(b.runs, 1) && time.Since(started) < enough/2; {
			// Each of ours follows a peer, since huge pages that were just freed come cheaper in some virtual machines.
			t, err := one.measure(ctx, b.ours(path, "mincut", "--threads", "1"), []string{*lemon, path}, []string{solve, path}, []string{*boost, path})
			if err != nil {
				return err
			}
			t[2], t[3] = t[3], t[2]
			solves, err := solveTimes(t[0], t[3], t[1], t[2])
			if err != nil {
				return fmt.Errorf("%s: %w", c.Name, err)
			}
			for i, run := range slices.Concat(t[:3], solves) {
				runs[i] = append(runs[i], run)
			}
		}
		var t [6]timing
		for i := range t {
			t[i] = slices.SortedFunc(slices.Values(runs[i]), bySeconds)[len(runs[i])/2]
		}
		row(c.Name, t[0].milliseconds(), t[1].milliseconds(), t[2].milliseconds(), whole.add(slices.MinFunc(t[1:3], bySeconds), t[0]),
			t[3].milliseconds(), t[4].milliseconds(), t[5].milliseconds(), alone.add(slices.MinFunc(t[4:], bySeconds), t[3]),
			t[0].megabytes(), t[1].megabytes(), t[2].megabytes())
	}
	whole.summarize("Times faster than the better peer, as whole processes")
	alone.summarize("Times faster than the better peer, in the solve")
	return nil
}

// solveTimes returns the time that each peer prints, if its flow is our cut's value.
func solveTimes(ours timing, peers ...timing) (solves []timing, err error) {
	want, err := ours.answer()
	for _, t := range peers {
		out, readErr := os.ReadFile(t.output)
		var value string
		if n, _ := fmt.Sscanf(string(out), "flow=%s seconds=%f", &value, &t.seconds); !t.capped && (n != 2 || value != want.value) {
			err = errors.Join(err, readErr, fmt.Errorf("we find %s, and a peer prints %q", want, out))
		}
		solves = append(solves, t)
	}
	return solves, err
}

// writeFlowFile writes a graph with numbered vertices in its first cost, as an arc each way. A set of
// terminals gets a vertex of its own. It reads the table twice, so that this process stays small.
func writeFlowFile(path string, c terminalCase) error {
	var vertices, arcs, total int
	err := eachEdge(c.File, func(u, v, cost int) { vertices, arcs, total = max(vertices, u, v), arcs+2, total+cost })
	if err != nil {
		return err
	}
	var feeders []string
	terminal := func(set []string, arc string) string {
		if len(set) == 1 {
			return set[0]
		}
		vertices++
		for _, v := range set {
			feeders = append(feeders, fmt.Sprintf(arc, vertices, v, total))
		}
		return strconv.Itoa(vertices)
	}
	source, sink := terminal(c.Source, "a %d %s %d\n"), terminal(c.Sink, "a %[2]s %[1]d %[3]d\n")
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	fmt.Fprintf(out, "p max %d %d\nn %s s\nn %s t\n%s", vertices, arcs+len(feeders), source, sink, strings.Join(feeders, ""))
	err = eachEdge(c.File, func(u, v, cost int) { fmt.Fprintf(out, "a %d %d %d\na %[2]d %[1]d %[3]d\n", u, v, cost) })
	return errors.Join(err, out.Flush(), file.Close())
}

// eachEdge visits the first three numbers of each row after the header.
func eachEdge(path string, visit func(u, v, cost int)) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	lines := bufio.NewScanner(file)
	for lines.Scan(); lines.Scan(); {
		var cells [3]int
		words := append(strings.Fields(strings.ReplaceAll(lines.Text(), ",", " ")), "", "", "")
		for i := range cells {
			if cells[i], err = strconv.Atoi(words[i]); err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
		}
		visit(cells[0], cells[1], cells[2])
	}
	return lines.Err()
}
