package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/heap"
	"github.com/hypercut/hypercut/internal/report"
)

// A loadedInput is the files as a whole, and the part that --core and --largest-component leave.
type loadedInput struct {
	whole, solved *hypergraph.Hypergraph
	format        string
	defaultCosts  []string
	offers        format.Offers
	// warnings are what standard error was told about the files.
	warnings []string
	// source and sink are the terminals that the file itself gives, as a DIMACS flow file does.
	source, sink []string
	// labelHint says how else the file can name its vertices, or is empty.
	labelHint string
}

// loadInput returns as soon as ctx ends, even from a pipe that has stalled.
func (a *app) loadInput(ctx context.Context, flags *inputFlags, request inputRequest) (loadedInput, error) {
	for _, name := range request.files {
		if info, err := os.Stat(name); err == nil {
			heap.Expect(info.Size())
		}
	}
	var in loadedInput
	done := make(chan error, 1)
	go func() {
		read, err := flags.read(ctx, request)
		if err == nil {
			in = loadedInput{
				whole: read.Hypergraph, format: string(read.Format), defaultCosts: read.DefaultCosts, source: read.Source, sink: read.Sink,
				warnings: append(read.Warnings, flags.doubtDefaults(read, request)...), labelHint: labelHint(read), offers: read.Offers,
			}
			in.solved, err = flags.trim(in.whole)
		}
		done <- err
	}()
	select {
	case <-ctx.Done():
		return loadedInput{}, ctx.Err()
	case err := <-done:
		for _, warning := range in.warnings {
			a.warn(warning)
		}
		return in, err
	}
}

func (in loadedInput) describe() *report.Input {
	h := in.solved
	if h == nil {
		return &report.Input{}
	}
	described := &report.Input{
		Format: in.format, Vertices: h.NumVertices(), Edges: h.NumEdges(), Pins: h.NumPins(),
		Dropped: in.whole.NumVertices() - h.NumVertices(),
	}
	if groups := h.Groups(); groups != nil {
		described.Groups = groups.Names().Len()
	}
	return described
}

func labelHint(read *format.Input) string {
	if at := slices.IndexFunc(read.Guesses, func(guess string) bool { return strings.Contains(guess, "--vertex-label") }); at >= 0 {
		return read.Guesses[at]
	}
	return ""
}

// explainUnknownVertex adds the hint to an error about a vertex that the file may have under another name.
func (in loadedInput) explainUnknownVertex(err error) error {
	if unknown, ok := errors.AsType[*hypercut.UnknownNameError](err); ok && unknown.Kind == "vertex" && in.labelHint != "" {
		return fmt.Errorf("%w (%s)", err, in.labelHint)
	}
	return err
}
