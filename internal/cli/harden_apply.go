package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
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
	s.adjustRequest = func(request *inputRequest) {
		request.defaults = request.defaults || path != "" // the file keeps every column
	}
	s.cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		if path == "" {
			return nil
		}
		_, err := s.networkOutput(cmd.Context(), path, nil) // a name that says no format is refused before a long run
		return err
	}
	s.extraOutputs = func(d *report.Document, in loadedInput) []output {
		if path == "" {
			return nil
		}
		if len(d.Plans) == 0 {
			s.warn(fmt.Sprintf("there is no plan, so %s is not written", path))
			return nil
		}
		return []output{{path, func(w io.Writer) error { return s.writeApplied(w, path, in.solved, d.Question, d.Plans[len(d.Plans)-1]) }}}
	}
}

func (s *solver) writeApplied(w io.Writer, path string, h *hypergraph.Hypergraph, q hypercut.Question, plan hypercut.Plan) error {
	built, _, err := hypercut.CarryOut(h, q, plan)
	if err != nil {
		return err
	}
	for _, cost := range h.Costs() {
		if _, kept := built.Cost(cost.Name()); !kept {
			s.warn(fmt.Sprintf("%s has no cost %q, since the new edges have none", path, cost.Name()))
		}
	}
	if len(plan.Protect) > 0 {
		if built, err = markProtected(built, q.Fail, plan.Protect); err != nil {
			return err
		}
		s.notice(fmt.Sprintf("in %s the cost %q is inf for what is protected, and 1 for the rest: use it in place of count", path, exposedCost))
	}
	if slices.ContainsFunc(plan.Protect, func(item string) bool { return strings.HasPrefix(item, "supply:") }) {
		s.warn(fmt.Sprintf("%s cannot mark a supply as protected: name it with --protect", path))
	}
	out, err := s.networkOutput(context.WithoutCancel(s.cmd.Context()), path, built) // a stopped run's plan is written too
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
