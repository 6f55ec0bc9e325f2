package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/shard"
)

func (a *app) mergeCommand() *cobra.Command {
	var result resultFlags
	var require *hypercut.Decimal
	cmd := &cobra.Command{
		Use:   "merge RESULT.json...",
		Short: "Combine the results of a sharded run",
		Long: `Combine the results of a run that --shard split, into the answer of the whole.
If shards are missing, stopped or cut short, it names them, gives the best answer
so far, and exits with code 3. A repeated shard does no harm.`,
		Example: `  hypercut pareto examples/backbone.csv --shard 1/2 --output shard1.json
  hypercut pareto examples/backbone.csv --shard 2/2 --output shard2.json
  hypercut merge shard1.json shard2.json`,
		Args: needsFiles(1, "the shards' results, saved with --json"),
		RunE: func(_ *cobra.Command, paths []string) error {
			if err := result.chooseForm(nil); err != nil {
				return err
			}
			if err := a.checkOutput(result.path, paths...); err != nil {
				return err
			}
			d, cuts, err := a.mergeFiles(paths)
			if err != nil {
				return err
			}
			if err := a.spareNetwork(result.path, d.Input); err != nil {
				return err
			}
			if require != nil {
				if d.Command != hypercut.CommandInterdict || d.Question.Spend == nil || d.Question.Curve {
					return usagef("--require is for the shards of interdict with one budget")
				}
				d.Require = report.Require(&d.Result, *require)
			}
			for _, warning := range d.Warnings {
				a.warn(warning)
			}
			return cmp.Or(a.writeResult(&result, d, a.mergedOutput(&result, d, cuts)), statusOf(d))
		},
	}
	result.register(cmd, ".json, .csv, .tsv and .xlsx")
	cmd.Flags().Var(optionalDecimal(&require), "require", "interdict: "+requireHelp)
	return cmd
}

// mergeFiles returns the merged document and its cuts. Of a list, the document holds only those that text shows.
func (a *app) mergeFiles(paths []string) (*report.Document, check.Cuts, error) {
	var documents []*report.Document
	var parts []shard.Part
	var read []string
	for _, path := range paths {
		saved, err := a.readResult(path)
		if errors.Is(err, report.ErrCutShort) || errors.Is(err, fs.ErrNotExist) {
			a.warn(err.Error() + "; merging without it")
			continue
		}
		if err != nil {
			return nil, nil, err
		}
		if len(documents) > 0 && saved.Release != documents[0].Release {
			return nil, nil, fmt.Errorf("cannot merge %s: it comes from release %q, and %s from %q", path, saved.Release, read[0], documents[0].Release)
		}
		documents, read = append(documents, saved.Document), append(read, path)
		parts = append(parts, shard.Part{Result: &saved.Result, Cuts: saved.All})
	}
	merged, coverage, err := shard.MergeParts(parts)
	if foreign, ok := errors.AsType[*hypercut.ForeignShardError](err); ok {
		return nil, nil, fmt.Errorf("cannot merge %s: %s", read[foreign.Argument], foreign.Reason)
	}
	if err != nil {
		return nil, nil, err
	}
	job := documents[max(0, slices.IndexFunc(documents, func(d *report.Document) bool { return d.Partial.Fingerprint != "" }))]
	d := &report.Document{Result: *merged.Result, Release: job.Release, Seed: job.Seed, Input: job.Input, Shards: coverage, EdgeTable: map[string]report.Edge{}}
	for _, document := range documents {
		maps.Copy(d.EdgeTable, document.EdgeTable)
	}
	if check.ShapeOf(merged.Result) == check.Listing {
		d.Cuts = beginningOf(merged.Cuts, report.ShownCuts(&d.Question)).held
	}
	return d, merged.Cuts, nil
}

// mergedOutput writes the cuts one at a time, unless the form is text.
func (a *app) mergedOutput(f *resultFlags, d *report.Document, cuts check.Cuts) output {
	if f.form == nil || cuts.Len() == len(d.Cuts) {
		return a.resultOutput(f, d)
	}
	return output{f.path, func(w io.Writer) error {
		stream := f.form(w, d)
		for i := range cuts.Len() {
			if err := stream.Add(cuts.At(i)); err != nil {
				return err
			}
		}
		return stream.Close()
	}}
}

// spareNetwork refuses an output that would overwrite a file that the shards were made from. They may have
// run in another folder, so a file of the same name counts as one.
func (a *app) spareNetwork(path string, in *report.Input) error {
	if in == nil {
		return nil
	}
	flags, _ := replayedFlags(in, &inputFlags{}) // flags that cannot be read name no file
	var sources []string
	for _, source := range slices.Concat(in.Files, flags.otherFiles()) {
		if !isStandardStream(source) {
			sources = append(sources, source, filepath.Join(filepath.Dir(path), filepath.Base(source)))
		}
	}
	return a.checkOutput(path, sources...)
}
