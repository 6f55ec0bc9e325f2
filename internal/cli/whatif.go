package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/unicode/norm"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

func (a *app) whatIfCommand() *cobra.Command {
	s := a.newSolver(hypercut.WhatIf, &cobra.Command{
		Use:   "what-if FILE...",
		Short: "Measure the loss if some items fail, or each one in turn",
		Long: `Measure the failures that you name: the demand that goes unserved, or without
--demand the weight cut off. An item is an edge, a group, a vertex or a supply.

--fail says which kinds --each goes through. A scenario may name any kind.`,
		Example: `  hypercut what-if examples/island/links.csv --failed L10,L11
  hypercut what-if examples/island/links.csv --vertex-table examples/island/sites.csv \
    --demand customers --supply-if gateway --fail both --each -o failures.xlsx`,
	})
	s.unbounded = true
	flags, q := s.cmd.Flags(), &s.question
	var path string
	flags.Var(nameList(&q.Failed), "failed", "the items that fail, as one scenario")
	flags.StringVar(&path, "scenarios", "", "a `file` with the columns scenario and item")
	flags.BoolVar(&q.Each, "each", false, "a scenario for each item that can fail, worst first")
	inSection(s.cmd, questionSection, "failed", "scenarios", "each")
	s.addWeightFlag()
	s.addSupplyFlags()
	s.addDemandFlags()
	s.addFailureFlags()
	s.addOutputFlags()
	s.addRunFlags()
	s.cmd.PreRunE = func(cmd *cobra.Command, _ []string) (err error) {
		if path != "" {
			s.extraInputs = []string{path}
			q.Scenarios, err = s.input.readScenarios(cmd.Context(), path)
		}
		return err
	}
	s.prepare = func(_ context.Context, q *hypercut.Question, in *loadedInput) error {
		splitAtCommas(q.Scenarios, in.whole)
		if warning := doubtScenarios(q.Scenarios); warning != "" {
			s.warn(warning)
			in.warnings = append(in.warnings, warning)
		}
		return nil
	}
	return s.cmd
}

// doubtScenarios warns of two names that look like one, since each then has only some of the items.
func doubtScenarios(scenarios []hypercut.Scenario) string {
	seen := map[string]string{}
	for _, scenario := range scenarios {
		look := strings.TrimRight(strings.ToLower(norm.NFKC.String(scenario.Name)), ". ")
		if earlier, alike := seen[look]; alike {
			return fmt.Sprintf("the scenarios %q and %q look alike, and are measured apart; spell them the same to make them one", earlier, scenario.Name)
		}
		seen[look] = scenario.Name
	}
	return ""
}

// splitAtCommas takes an item with commas for several, unless the network has that very name.
func splitAtCommas(scenarios []hypercut.Scenario, h *hypergraph.Hypergraph) {
	var spellings []string
	for _, scenario := range scenarios {
		for _, item := range scenario.Items {
			if _, unprefixed, _ := strings.Cut(item, ":"); strings.Contains(item, ",") {
				spellings = append(spellings, item, unprefixed)
			}
		}
	}
	if spellings == nil {
		return
	}
	whole := map[string]bool{}
	for _, names := range itemNames(h) {
		for i, found := range names.Find(spellings) {
			if found >= 0 {
				whole[spellings[i-i%2]] = true
			}
		}
	}
	for i, scenario := range scenarios {
		var items []string
		for _, item := range scenario.Items {
			if whole[item] {
				items = append(items, item)
				continue
			}
			for part := range strings.FieldsFuncSeq(item, func(r rune) bool { return r == ',' }) {
				items = append(items, strings.TrimSpace(part))
			}
		}
		scenarios[i].Items = items
	}
}
