package format

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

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
	// Guesses are the choices made where the file did not say. Warnings are what
	// the user should hear of unasked. Both are safe to print.
	Guesses, Warnings []string
	// Unread describes what the file holds and the hypergraph does not, such as a column of text.
	Unread []string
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

// ReadOverlay lays several files over one vertex set, each as one cost. A single
// file is read with its own costs.
//
// The error is an *Error, an *OptionError or the context's. When the context
// ends the call returns at once, even if a Reader is blocked; that one Read is abandoned.
func ReadOverlay(ctx context.Context, files []File, opt Options) (*Input, error) {
	if err := opt.check(len(files)); err != nil {
		return nil, err
	}
	type outcome struct {
		input *Input
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		input, err := readAll(ctx, files, opt)
		done <- outcome{input, err}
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

func readAll(ctx context.Context, files []File, opt Options) (*Input, error) {
	if len(files) > 1 {
		return overlayFiles(ctx, files, opt)
	}
	return readOne(ctx, files[0], opt, edgeCostsWanted(opt), func(r *reading, d *draft) (*Input, error) {
		if err := opt.checkApplies(d.format); err != nil {
			return nil, err
		}
		switch {
		case opt.Group != "":
			return r.finishGroups(d)
		case opt.Layer != "":
			return r.finishLayers(d)
		}
		return r.finish(d)
	})
}

func readOne(ctx context.Context, file File, opt Options, want wanted, finish func(*reading, *draft) (*Input, error)) (input *Input, err error) {
	r := &reading{ctx: ctx, opt: opt, want: want}
	err = r.run(file, func() error {
		d, err := r.parse()
		if err == nil {
			input, err = finish(r, d)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	input.Guesses, input.Warnings, input.Unread = r.guesses, r.warnings, r.unread
	return input, nil
}

// A reading is the work on one file.
type reading struct {
	ctx    context.Context
	opt    Options
	want   wanted
	source *source
	notes
	settled
}

// settled holds what an earlier pass over the file learned too late to use.
type settled struct {
	notUTF8     bool
	listedNames bool            // the vertices column holds ; or |
	decimalOf   map[string]byte // by column
}

// A secondPass asks for the file to be read again, now that more is settled. Its
// cause is the error for a stream that cannot be read again.
type secondPass struct{ cause *Error }

func (s *secondPass) Error() string { return s.cause.Error() }

// run opens the file, repeats pass while it asks for that, and names the file in the error.
func (r *reading) run(file File, pass func() error) (err error) {
	if r.source, err = openSource(file); err != nil {
		return inFile(file.Name, err)
	}
	defer r.source.close()
	for {
		err = pass()
		var again *secondPass
		if !errors.As(err, &again) {
			return inFile(file.Name, err)
		}
		if !r.source.canRewind() {
			return inFile(file.Name, again.cause)
		}
		r.notes = notes{}
	}
}

func inFile(name string, err error) error {
	var located *Error
	var option *OptionError
	var path *fs.PathError
	switch {
	case err == nil || errors.As(err, &option):
		return err
	case errors.As(err, &located):
		if located.File == "" {
			located.File = name
		}
		return located
	case errors.As(err, &path):
		err = path.Err
	}
	return &Error{File: name, Err: err}
}

type notes struct{ guesses, warnings, unread []string }

func (n *notes) guess(format string, args ...any) { n.guesses = addNote(n.guesses, format, args...) }

func (n *notes) warn(format string, args ...any) { n.warnings = addNote(n.warnings, format, args...) }

func (n *notes) leaveUnread(format string, args ...any) {
	n.unread = addNote(n.unread, format, args...)
}

func (n *notes) skipVertexWeights() {
	n.guess("vertex weights play no part in a cut, so they are skipped")
	n.leaveUnread("the vertex weights")
}

func (n *notes) warnDirection() { n.warn("the edges are directed; direction is ignored") }

func (n *notes) include(prefix string, other notes) {
	for _, note := range other.guesses {
		n.guess("%s%s", prefix, note)
	}
	for _, note := range other.warnings {
		n.warn("%s%s", prefix, note)
	}
	for _, note := range other.unread {
		n.leaveUnread("%s%s", prefix, note)
	}
}

// addNote drops repeats, and bounds what a file with endless oddities can pile up.
func addNote(list []string, format string, args ...any) []string {
	const most = 100
	if len(list) > most {
		return list
	}
	note := printable(fmt.Sprintf(format, args...))
	switch {
	case slices.Contains(list, note):
		return list
	case len(list) == most:
		note = "there are more, which are not shown"
	}
	return append(list, note)
}
