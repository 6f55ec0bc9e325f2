package cli

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// An output is a path and what goes there. The path "" or "-" is standard output.
type output struct {
	path  string
	write func(io.Writer) error
}

func isStandardStream(path string) bool { return path == "" || path == "-" }

// checkOutput tells, before any long work, whether path can be written without harm to the inputs.
func (a *app) checkOutput(path string, inputs ...string) error {
	if isStandardStream(path) {
		return nil
	}
	target, existing, err := resolveOutput(path)
	if err != nil || target == "" {
		return cannotWrite(path, err)
	}
	if existing != nil {
		for _, input := range inputs {
			if info, err := a.statInput(input); err == nil && os.SameFile(info, existing) {
				return usagef("%s is an input, and the output would overwrite it", path)
			}
		}
		// A rename would replace even a file that is protected against writing.
		file, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return cannotWrite(path, err)
		}
		_ = file.Close()
	}
	defer a.drafts.discard()
	return cannotWrite(path, a.write(output{path, func(io.Writer) error { return nil }}))
}

// statInput describes a file to read, or for "-" the one that standard input is redirected from.
func (a *app) statInput(path string) (fs.FileInfo, error) {
	if file, ok := a.stdin.(*os.File); ok && path == "-" {
		return file.Stat()
	}
	return os.Stat(path)
}

// writeOutputs replaces the files only once every one is complete, and then writes the streams.
func (a *app) writeOutputs(outputs ...output) error {
	defer a.drafts.discard()
	var streams []output
	for _, o := range outputs {
		target, _, err := resolveOutput(o.path)
		if err == nil && target == "" {
			streams = append(streams, o)
		} else if err == nil {
			err = a.write(o)
		}
		if err != nil {
			return cannotWrite(o.path, err)
		}
	}
	if err := a.drafts.commit(); err != nil {
		return err
	}
	for _, o := range streams {
		a.progress.stop()
		if err := a.write(o); err != nil && !isClosedPipe(err) {
			return cannotWrite(o.path, err)
		}
	}
	return nil
}

// A destination is an open output. If it is a draft, writeOutputs puts it in place.
type destination struct {
	*bufio.Writer
	// closers run in order, after the buffer is flushed.
	closers []io.Closer
	// remove is nil for a stream.
	remove func()
}

func newDestination(w io.Writer, closers ...io.Closer) *destination {
	return &destination{Writer: bufio.NewWriterSize(w, 64<<10), closers: closers}
}

func (d *destination) Close() error {
	err := d.Flush()
	for _, closer := range d.closers {
		err = cmp.Or(err, closer.Close())
	}
	return err
}

func (d *destination) discard() {
	_ = d.Close()
	if d.remove != nil {
		d.remove()
	}
}

// open is for an output that is written while the run goes on. It compresses as the path's extension says.
func (a *app) open(path string) (*destination, error) {
	raw, err := a.openRaw(path)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	packed, err := packerFor(path, raw)
	if err != nil {
		return nil, err
	}
	d := newDestination(packed, packed, raw)
	d.remove = raw.remove
	return d, nil
}

func (a *app) openRaw(path string) (*destination, error) {
	target, existing, err := resolveOutput(path)
	switch {
	case err != nil:
		return nil, err
	case target != "":
		draft, err := a.drafts.create(target)
		if err != nil {
			return nil, err
		}
		if existing != nil {
			_ = draft.Chmod(existing.Mode().Perm()) // some file systems have no modes
		}
		d := newDestination(draft)
		d.remove = func() { a.drafts.remove(draft) }
		return d, nil
	case isStandardStream(path) && terminalWidth(a.stdout) > 0:
		return newDestination(screen{a}), nil
	case isStandardStream(path) || path == "/dev/stdout":
		return newDestination(a.stdout), nil
	case path == "/dev/stderr":
		return newDestination(a.stderr), nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	return newDestination(file, file), err
}

// A screen is standard output on a terminal, where the line of progress must make way.
type screen struct{ *app }

func (s screen) Write(p []byte) (int, error) {
	s.progress.stop()
	return s.stdout.Write(p)
}

func (a *app) write(o output) error {
	d, err := a.openRaw(o.path)
	if err != nil {
		return err
	}
	if err := o.write(d); err != nil {
		d.Reset(io.Discard)
		d.discard()
		return err
	}
	return d.Close()
}

// resolveOutput follows links to the file to replace, which need not exist yet.
// The target is empty for a stream, such as a pipe or a device.
func resolveOutput(path string) (target string, existing fs.FileInfo, err error) {
	if isStandardStream(path) || path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/") {
		return "", nil, nil
	}
	existing, err = os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return path, nil, nil
	case err != nil:
		return "", nil, err
	case existing.IsDir():
		return "", nil, errors.New("it is a folder")
	case !existing.Mode().IsRegular():
		return "", nil, nil
	}
	target, err = filepath.EvalSymlinks(path)
	return target, existing, err
}

func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	if isStandardStream(path) {
		path = "standard output"
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // its own path may be a draft's
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
