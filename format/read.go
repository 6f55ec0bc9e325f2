package format

import (
	"context"
	"io"

	"github.com/hypercut/hypercut/hypergraph"
)

// An Input is a hypergraph and an account of how it was read.
type Input struct {
	Hypergraph *hypergraph.Hypergraph
	// Format is the format of the first file.
	Format Format
	// DefaultCosts are the costs to use when the user names none: every numeric
	// column of a table, every layer, or weight; failing those, count. With groups
	// they are the groups' costs. With Options.OnlyCosts they are Options.Costs.
	DefaultCosts []string
	// Source and Sink are the terminals that a DIMACS flow file gives. Such a file
	// is read with its direction, whatever Options.Directed says.
	Source, Sink []string
	// Guesses are the choices made where the file did not say. Warnings are what
	// the user should hear of unasked. Both are safe to print.
	Guesses, Warnings []string
	// Unread describes what the file holds and the hypergraph does not, such as a column of text.
	Unread []string
	// Parts account for each column, sheet, section and statement of the input.
	Parts []Part
	// Offers is what else could be asked of the input.
	Offers Offers
}

// A Part is a column, attribute, sheet, section, statement or field. Its texts are safe to print.
type Part struct {
	// File is empty for a part of the network's only file.
	File string `json:"file,omitempty"`
	Kind string `json:"kind"`
	Name string `json:"name"`
	Used bool   `json:"used"`
	// Note says what the part is used as, or why it is not. It may be empty.
	Note string `json:"note,omitempty"`
}

// Offers name what an input holds, whether it was read or not. They go by the first values, so they are only hints.
type Offers struct {
	// Costs and Attributes are the numbers of the edges and of the vertices.
	Costs, Attributes []string
	// Supplies reports whether there are units that feed the network.
	Supplies bool
}

// A File is something to read.
type File struct {
	// Name appears in errors, hints at the format, and names the file's cost in an overlay.
	Name string
	// Reader gives the content. If it is nil, Name is opened as a path.
	Reader io.Reader
}

// Read reads one hypergraph from r. See [ReadOverlay] for the errors.
func Read(ctx context.Context, r io.Reader, name string, opt Options) (*Input, error) {
	return ReadOverlay(ctx, []File{{name, r}}, opt)
}

// ReadFile reads one hypergraph from a path. See [ReadOverlay] for the errors.
func ReadFile(ctx context.Context, path string, opt Options) (*Input, error) {
	return ReadOverlay(ctx, []File{{Name: path}}, opt)
}

// ReadOverlay lays several files over one vertex set, each as one cost, or with
// Options.Union as one network. A single file is read with its own costs.
//
// The error is an *Error, an *OptionError or the context's. When the context
// ends the call returns at once, even if a Reader is blocked; that one Read is abandoned.
func ReadOverlay(ctx context.Context, files []File, opt Options) (*Input, error) {
	if err := opt.check(len(files)); err != nil {
		return nil, err
	}
	settings, err := opt.settings()
	if err != nil {
		return nil, public(err)
	}
	type outcome struct {
		input *Input
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		input, err := readAll(ctx, files, settings, opt.EdgeTables, opt.EdgeSheet)
		done <- outcome{input, public(err)}
	}()
	select {
	case <-ctx.Done():
	case result := <-done:
		if ctx.Err() == nil {
			return result.input, result.err
		}
	}
	return nil, ctx.Err()
}
