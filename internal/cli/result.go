package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
)

// resultFlags say where a result goes, and in what form.
type resultFlags struct {
	json, csv bool
	path      string
}

func (f *resultFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.json, "json", false, "write the whole result as JSON")
	cmd.Flags().BoolVar(&f.csv, "csv", false, "write a CSV row for each cut")
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write the result to a `file`; .json and .csv choose the form")
	inSection(cmd, outputSection, "json", "csv", "output")
}

func (f *resultFlags) chooseForm() error {
	if f.json && f.csv {
		return usagef("choose one of --json and --csv")
	}
	if !f.json && !f.csv {
		extension := strings.ToLower(filepath.Ext(f.path))
		f.json, f.csv = extension == ".json", extension == ".csv"
	}
	return nil
}

// writeResult writes the document and any other outputs, and returns the exit
// status that the result calls for. The hypergraph may be nil.
func (a *app) writeResult(f *resultFlags, d *report.Document, h *hypergraph.Hypergraph, others ...output) error {
	err := a.writeOutputs(append(others, output{f.path, func(w io.Writer) error {
		switch {
		case f.json:
			return report.WriteJSON(w, d)
		case f.csv:
			return report.WriteCSV(w, d)
		}
		return report.WriteText(w, d, h, isStandardStream(f.path) && wantsColor(a.stdout))
	}})...)
	if err != nil {
		return err
	}
	if f.csv || !isStandardStream(f.path) {
		// A table has no place for the status, and a file is not on the screen.
		for _, line := range d.Summary() {
			a.notice(line)
		}
	}
	switch {
	case d.Require != nil && d.Require.Met != nil && !*d.Require.Met:
		return exitCheckFailed
	case d.Stopped != "", d.Require != nil && d.Require.Met == nil:
		return exitStopped
	}
	return nil
}

// checkOutputs also refuses two outputs with one destination.
func (a *app) checkOutputs(paths, inputs []string) error {
	seen := map[string]bool{}
	for _, path := range paths {
		place := "standard output"
		if !isStandardStream(path) {
			absolute, _ := filepath.Abs(path)
			resolved, _ := filepath.EvalSymlinks(absolute)
			place = cmp.Or(resolved, absolute)
		}
		if seen[place] && place != os.DevNull {
			return usagef("two outputs would go to %s", place)
		}
		seen[place] = true
		if err := a.checkOutput(path, inputs...); err != nil {
			return err
		}
	}
	return nil
}

func (a *app) readResult(path string) (*report.Document, error) {
	in := a.stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
		in = file
	}
	d, err := report.ReadJSON(in)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return d, nil
}
