package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
)

func (a *app) verifyCommand() *cobra.Command {
	var input inputFlags
	var proofs []string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "verify FILE... RESULT.json",
		Short: "Check a saved result, and its proof, without the solver",
		Long: `Recompute each cut of a saved result from its side, with exact arithmetic and
none of the solver's code. This shows that the cuts are real and meet the question.

With --proof it also checks the rest of the claim: that no better cut exists, that
a front, curve or list is complete, or that an infeasible result is right.
A mismatch, or a proof that falls short, exits with code 4. With --json the verdict
states what was shown, and lists each field of the result that was not.

The input is read with the flags saved in the result. Flags given here override them.`,
		Example: `  hypercut mincut examples/backbone.csv --output result.json --proof result.proof
  hypercut verify examples/backbone.csv result.json --proof result.proof`,
		Args: needsFiles(2, "the input file, and then the result saved with --json"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkProofPaths(proofs, args); err != nil {
				return err
			}
			a.showProgress()
			defer a.progress.stop()
			check, _, err := a.checkSaved(cmd.Context(), &input, args[:len(args)-1], args[len(args)-1], proofs...)
			if err != nil {
				return err
			}
			err = a.writeOutputs(output{write: func(w io.Writer) error { return check.Write(w, asJSON) }})
			if err == nil && len(check.Problems) > 0 {
				return exitCheckFailed
			}
			return err
		},
	}
	addReadingFlags(cmd, &input)
	cmd.Flags().StringArrayVar(&proofs, "proof", nil, "also check the proof in this `file`; for a merged result, repeat it for every shard")
	cmd.Flags().BoolVar(&asJSON, "json", false, "write the verdict as JSON")
	inSection(cmd, outputSection, "json")
	return cmd
}

// checkProofPaths tells of a missing proof before a long read.
func checkProofPaths(proofs, others []string) error {
	for i, path := range proofs {
		switch {
		case path == "":
			return usagef("--proof is empty")
		case path != "-":
			if _, err := os.Stat(path); err != nil {
				return err
			}
		case slices.Contains(others, "-") || slices.Contains(proofs[:i], "-"):
			return usagef("standard input can be read only once")
		}
	}
	return nil
}

// checkSaved reads a result, and then its input in the way that it was read to solve, and compares
// them with each other and with any proofs.
func (a *app) checkSaved(ctx context.Context, given *inputFlags, files []string, resultPath string, proofPaths ...string) (*report.Check, loadedInput, error) {
	if resultPath == "-" && slices.Contains(files, "-") {
		return nil, loadedInput{}, usagef("standard input cannot be both the input and the result")
	}
	saved, err := a.readResult(resultPath)
	if err != nil {
		return nil, loadedInput{}, err
	}
	flags, err := replayedFlags(saved.Input, given)
	if err != nil {
		return nil, loadedInput{}, fmt.Errorf("%s: the saved reading flags: %w", resultPath, err)
	}
	named := saved.Question
	if saved.All.Len() > 0 && named.Costs == nil && named.Budgets == nil && named.MaxEdges == nil && named.Capacity == "" { // a result need not state its question
		named.Costs = slices.Sorted(maps.Keys(saved.All.At(0).Costs))
	}
	request := a.requestFor(&named, files)
	request.shapes = true // for report
	in, err := a.loadInput(ctx, flags, request)
	if err != nil {
		return nil, in, err
	}
	read := in.describe()
	read.Files = files
	read.Flags, err = json.Marshal(flags)
	if err != nil {
		return nil, in, err
	}
	a.progress.update(hypercut.Progress{Phase: "check"})
	check, err := a.checkWithProofs(saved, in.solved, read, proofPaths)
	if err != nil {
		return nil, in, fmt.Errorf("%s: %w", resultPath, err)
	}
	check.ReadWarnings = in.warnings
	return check, in, nil
}

func (a *app) checkWithProofs(saved *report.Saved, h *hypergraph.Hypergraph, read *report.Input, paths []string) (*report.Check, error) {
	files, proofs := make([]*savedFile, len(paths)), make([]io.Reader, len(paths))
	for i, path := range paths {
		files[i] = a.savedFile(path)
		proofs[i] = files[i]
		defer files[i].close()
	}
	check, err := saved.Check(h, read, proofs...)
	for _, file := range files {
		if file.failure != nil {
			return nil, file.failure
		}
		if failed, ok := file.content.(failedReader); ok && !errors.Is(failed.err, io.EOF) {
			return &report.Check{Saved: saved, Read: read, Problems: []string{fmt.Sprintf("the proof %s cannot be unpacked: %v", file.path, failed.err)}}, nil
		}
	}
	return check, err
}

// replayedFlags lays the given flags over the saved ones. Flags that are not set do not marshal.
func replayedFlags(saved *report.Input, given *inputFlags) (*inputFlags, error) {
	if saved == nil || saved.Flags == nil {
		return given, nil
	}
	overrides, err := json.Marshal(given)
	if err != nil {
		return nil, err
	}
	var flags inputFlags
	return &flags, errors.Join(json.Unmarshal(saved.Flags, &flags), json.Unmarshal(overrides, &flags))
}
