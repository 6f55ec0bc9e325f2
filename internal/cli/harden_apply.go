package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
)

// exposedCost marks protection in a file: it is 1 for an item that can fail, and inf for one that cannot.
const exposedCost = "exposed"

// addApplyFlag lets harden write the network with its last plan carried out.
func (s *solver) addApplyFlag() {
	var path string
	s.cmd.Flags().StringVar(&path, "apply", "", "write the network to a `file`, with the plan carried out; of a curve, the last")
	inSection(s.cmd, outputSection, "apply")
	s.extraPaths = func() []string { return []string{path} }
	s.cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		if path == "" {
			return nil
		}
		if _, err := s.networkOutput(cmd.Context(), path, nil); err != nil { // before a long run
			return usagef("the name %q does not say which format --apply should write: end it as in .csv, .xlsx or .graphml", path)
		}
		return nil
	}
	s.extraOutputs = func(d *report.Document, in loadedInput) []output {
		if path == "" {
			return nil
		}
		if len(d.Plans) == 0 {
			s.warn(fmt.Sprintf("there is no plan, so %s is not written", path))
			return nil
		}
		return []output{{path, func(w io.Writer) error { return s.writeApplied(w, path, d, in) }}}
	}
}

// readAllColumns reads the input again, since a question reads only what it uses and allows no blanks.
func (s *solver) readAllColumns(ctx context.Context, path string, files []string, in loadedInput) (*hypergraph.Hypergraph, error) {
	isStream := func(name string) bool {
		info, err := os.Stat(name)
		return name == "-" || err == nil && !info.Mode().IsRegular()
	}
	if slices.ContainsFunc(slices.Concat(files, s.input.otherFiles()), isStream) {
		s.warn(fmt.Sprintf("%s holds only the columns that the question uses, since the input cannot be read twice", path))
		return in.solved, nil
	}
	request := s.request(files)
	request.defaults, request.keepGaps, request.skipInvalid, request.shapes = true, true, true, true
	read, err := s.input.read(ctx, request)
	if err != nil {
		return nil, err
	}
	if len(read.Unread) > 0 {
		s.warn(fmt.Sprintf("%s holds only vertices, edges, groups and their numbers, not %s", path, strings.Join(read.Unread, ", ")))
	}
	return s.input.trim(read.Hypergraph)
}

// withBlanks puts back the costs of h that the new edges lack, and leaves them blank there.
func withBlanks(built, h *hypergraph.Hypergraph) (*hypergraph.Hypergraph, error) {
	var costs, groupCosts []hypergraph.Cost
	for _, old := range h.Costs() {
		cost, kept := built.Cost(old.Name())
		if !kept {
			rows := slices.Repeat([]int32{-1}, built.NumEdges())
			var gaps []int32
			for e := range int32(len(rows)) {
				if int(e) < h.NumEdges() {
					rows[e] = e
				}
				if rows[e] < 0 || old.IsGap(int(e)) {
					gaps = append(gaps, e)
				}
			}
			cost, _ = old.Pick(old.Name(), rows) // no row is repeated
			cost = cost.WithGaps(gaps)
		}
		costs = append(costs, cost)
	}
	if built.Groups() != nil {
		groupCosts = built.Groups().Costs()
	}
	return built.WithColumns(costs, groupCosts, built.Attributes())
}

func (s *solver) writeApplied(w io.Writer, path string, d *report.Document, in loadedInput) error {
	ctx, plan := context.WithoutCancel(s.cmd.Context()), d.Plans[len(d.Plans)-1] // a stopped run's plan is written too
	h, err := s.readAllColumns(ctx, path, d.Input.Files, in)
	if err != nil {
		return err
	}
	built, _, err := hypercut.CarryOut(h, d.Question, plan)
	if err != nil {
		return err
	}
	if built, err = withBlanks(built, h); err != nil {
		return err
	}
	if len(plan.Protect) > 0 {
		if built, err = markProtected(built, d.Question.Fail, plan.Protect); err != nil {
			return err
		}
		s.notice(fmt.Sprintf("in %s the cost %q is inf for what is protected, and 1 for the rest: use it in place of count, or name those items with --protect", path, exposedCost))
	}
	if slices.ContainsFunc(plan.Protect, func(item string) bool { return strings.HasPrefix(item, "supply:") }) {
		s.warn(fmt.Sprintf("%s cannot mark a supply as protected: name it with --protect", path))
	}
	out, err := s.networkOutput(ctx, path, built)
	if err != nil {
		return err
	}
	return out.write(w)
}

// markProtected gives each kind of item that can fail the cost exposed. What an earlier plan protected stays so.
func markProtected(h *hypergraph.Hypergraph, fail hypercut.Fail, protected []string) (*hypergraph.Hypergraph, error) {
	var failure error
	mark := func(prefix string, names hypergraph.Names, columns []hypergraph.Cost) []hypergraph.Cost {
		var own []string
		for _, item := range protected {
			if name, ok := strings.CutPrefix(item, prefix); ok {
				own = append(own, name)
			}
		}
		units, places := slices.Repeat([]int64{1}, names.Len()), 0
		if at := slices.IndexFunc(columns, func(c hypergraph.Cost) bool { return c.Name() == exposedCost }); at >= 0 {
			units, places = slices.Clone(columns[at].Units()), columns[at].Places()
			columns = slices.Delete(columns, at, at+1)
		}
		for _, i := range names.Find(own) {
			units[i] = hypergraph.Inf
		}
		cost, err := hypergraph.NewCost(exposedCost, units, places)
		failure = cmp.Or(failure, err)
		return append(columns, cost)
	}
	costs, attributes := h.Costs(), h.Attributes()
	var groupCosts []hypergraph.Cost
	if groups := h.Groups(); groups != nil {
		groupCosts = mark("group:", groups.Names(), groups.Costs())
	} else if fail.Has(hypercut.FailEdges) {
		costs = mark("edge:", h.Edges(), costs)
	}
	if fail.Has(hypercut.FailVertices) {
		attributes = mark("vertex:", h.Vertices(), attributes)
	}
	if failure != nil {
		return nil, failure
	}
	return h.WithColumns(costs, groupCosts, attributes)
}
