package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
)

// unservedCases returns the cases of service.json that ask impact with a demand.
func (b *bench) unservedCases() ([]flaggedCase, error) {
	if b.casesDir == "" {
		return nil, nil
	}
	cases, err := b.casesIn("service.json")
	return slices.DeleteFunc(cases, func(c flaggedCase) bool { return c.arguments[0] != "impact" || c.flag("demand") == "" }), err
}

// timeUnserved sets our whole curve beside HiGHS's last step alone.
func (b *bench) timeUnserved(ctx context.Context) error {
	cases, err := b.unservedCases()
	if cases == nil {
		return err
	}
	heading("Unserved demand", "Case", "ms", "With a proof, times as long", "HiGHS ms", "Times faster")
	var proving, faster ratios
	for _, c := range cases {
		path, err := b.unpack(c.file)
		if err != nil {
			return err
		}
		ours := b.ours(path, c.arguments...)
		commands := [][]string{ours, append(slices.Clone(ours), "--proof", filepath.Join(b.scratch, "proof"))}
		if b.highs != "" && c.flag("supply-capacity") != "" && c.flag("capacity") != "" && c.flag("fail") == "" {
			program, err := b.writeProgram(ctx, c, path)
			if err != nil {
				return err
			}
			commands = append(commands, []string{b.highs, "--options_file", filepath.Join(b.scratch, "highs.options"), program})
		}
		t, err := b.measure(ctx, commands...)
		if err != nil {
			return err
		}
		cells := []string{c.name, t[0].milliseconds(), proving.add(t[1], t[0]), "", ""}
		if len(t) > 2 {
			if err := agreeOnUnserved(t[0], t[2]); err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
			cells[3], cells[4] = t[2].milliseconds(), faster.add(t[2], t[0])
		}
		row(cells...)
	}
	proving.summarize("With a proof")
	faster.summarize("Times faster than HiGHS")
	return nil
}

// writeProgram states the least cut between supplies and demands, in which some edges fail. Vertex v is short if x_v is 1.
// An edge between the sides is full (y) or fails (z). The objective is minus what is unserved.
func (b *bench) writeProgram(ctx context.Context, c flaggedCase, path string) (string, error) {
	in, err := format.ReadFile(ctx, path, format.Options{
		VertexTable: c.flag("vertex-table"), Costs: []string{c.flag("capacity")}, Attributes: []string{c.flag("demand"), c.flag("supply-capacity")},
	})
	if err != nil {
		return "", err
	}
	h := in.Hypergraph
	capacity, _ := h.Cost(c.flag("capacity"))
	demand, _ := h.Attribute(c.flag("demand"))
	supply, _ := h.Attribute(c.flag("supply-capacity"))
	var objective, rows, budget, binaries strings.Builder
	for v := range h.NumVertices() {
		if lack := demand.Value(v).Sub(supply.Value(v)); !lack.IsZero() {
			fmt.Fprintf(&objective, " - %s x%d\n", lack, v)
		} else {
			fmt.Fprintf(&objective, " + %s x%d\n", supply.Value(v).Sub(demand.Value(v)), v)
		}
		fmt.Fprintf(&binaries, " x%d\n", v)
	}
	for e := range h.NumEdges() {
		pins, full := h.Pins(e), ""
		if len(pins) != 2 {
			continue
		}
		if !capacity.Value(e).IsInf() {
			full = fmt.Sprintf(" + y%d", e)
			fmt.Fprintf(&objective, " + %s y%d\n", capacity.Value(e), e)
		}
		fmt.Fprintf(&rows, " z%d%s + x%d - x%d >= 0\n z%[1]d%[2]s - x%[3]d + x%[4]d >= 0\n", e, full, pins[0], pins[1])
		fmt.Fprintf(&budget, " + z%d\n", e)
		fmt.Fprintf(&binaries, " z%d\n", e)
	}
	text := fmt.Sprintf("Minimize\n%sSubject To\n%s%s <= %s\nBinary\n%sEnd\n", &objective, &rows, &budget, strings.TrimPrefix(c.flag("budget"), "count="), &binaries)
	program := filepath.Join(b.scratch, "unserved.lp")
	return program, errors.Join(os.WriteFile(program, []byte(text), 0o600), os.WriteFile(filepath.Join(b.scratch, "highs.options"), []byte("mip_rel_gap = 0\n"), 0o600))
}

func agreeOnUnserved(ours, highs timing) error {
	if highs.capped {
		return nil
	}
	var r hypercut.Result
	result, errOurs := os.ReadFile(ours.output)
	log, errTheirs := os.ReadFile(highs.output)
	if err := cmp.Or(errOurs, errTheirs, json.Unmarshal(result, &r)); err != nil {
		return err
	}
	found := regexp.MustCompile(`Primal bound +-(\S+)`).FindSubmatch(log)
	if found == nil || len(r.Cuts) == 0 {
		return errors.New("one of the two has no answer")
	}
	theirs, err := strconv.ParseFloat(string(found[1]), 64)
	if want, _ := r.Cuts[len(r.Cuts)-1].Unserved.Rat().Float64(); err != nil || math.Abs(theirs-want) > 1e-6*want {
		return fmt.Errorf("HiGHS has %s unserved, and we have %g", found[1], want)
	}
	return nil
}

// timeWhatIf takes the networks of the cases that have capacities: each single failure, and 10,000 random sets of three edges.
func (b *bench) timeWhatIf(ctx context.Context) error {
	cases, err := b.unservedCases()
	if cases == nil {
		return err
	}
	heading("What if", "Case", "Each item, ms", "10,000 scenarios, ms", "Without capacities, times as long as by weight")
	for _, c := range slices.DeleteFunc(cases, func(c flaggedCase) bool { return c.flag("supply-capacity") == "" || c.flag("capacity") == "" }) {
		path, err := b.unpack(c.file)
		if err != nil {
			return err
		}
		scenarios, err := b.writeScenarios(ctx, path)
		if err != nil {
			return err
		}
		asked := slices.DeleteFunc(slices.Clone(c.arguments[1:]), func(flag string) bool { return strings.HasPrefix(flag, "--budget") })
		unlimited := []string{"impact", "--vertex-table", c.flag("vertex-table"), "--supply-if", c.flag("supply-capacity"), "--budget", c.flag("budget"), "--fail", cmp.Or(c.flag("fail"), "edges")}
		t, err := b.measure(ctx,
			b.ours(path, append([]string{"what-if", "--each"}, asked...)...), b.ours(path, append([]string{"what-if", "--scenarios", scenarios}, asked...)...),
			b.ours(path, append(slices.Clone(unlimited), "--demand", c.flag("demand"))...), b.ours(path, append(unlimited, "--vertex-weight", c.flag("demand"))...),
		)
		if err != nil {
			return err
		}
		row(c.name, t[0].milliseconds(), t[1].milliseconds(), figure(t[2].seconds/t[3].seconds))
	}
	return nil
}

func (b *bench) writeScenarios(ctx context.Context, network string) (string, error) {
	in, err := format.ReadFile(ctx, network, format.Options{})
	if err != nil {
		return "", err
	}
	edges, random := in.Hypergraph.Edges(), rand.New(rand.NewPCG(1, 0))
	text := []byte("scenario,item\n")
	for i := range 30_000 {
		text = fmt.Appendf(text, "s%d,edge:%s\n", i/3, edges.At(random.IntN(edges.Len())))
	}
	path := filepath.Join(b.scratch, "scenarios.csv")
	return path, os.WriteFile(path, text, 0o600)
}

// timeGrids runs each MATPOWER case once, up to four failed branches, and stops it at the limit.
func (b *bench) timeGrids(ctx context.Context) error {
	paths, err := filepath.Glob(filepath.Join(b.gridsDir, "*.m"))
	if err != nil || b.gridsDir == "" {
		return err
	}
	heading("Grids", "Case", "Status", "ms")
	proved := 0
	for _, path := range paths {
		command := b.ours(path, "impact", "--demand=load", "--capacity=rating", "--budget=count=4", "--time-limit", b.limit.String())
		t, err := b.once(ctx, command, filepath.Join(b.scratch, "output"))
		if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != 3) {
			return err
		}
		got, err := t.answer()
		if err != nil {
			return err
		}
		if got.status == "optimal" || got.status == "infeasible" {
			proved++
		}
		row(filepath.Base(path), got.status, t.milliseconds())
	}
	fmt.Printf("\n%d of %d are proved.\n", proved, len(paths))
	return nil
}
