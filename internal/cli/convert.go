package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/spf13/cobra"
	"github.com/ulikunitz/xz"
	"golang.org/x/term"

	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
)

type converter struct {
	fileCommand
	to string
}

func (a *app) convertCommand() *cobra.Command {
	c := &converter{fileCommand: fileCommand{app: a}}
	writable := formatNames(format.Writable())
	cmd := &cobra.Command{
		Use:   "convert IN... OUT",
		Short: "Write a hypergraph in another format",
		Long: `Write a hypergraph in another format: ` + writable + `.

The format comes from the name of OUT, or from --to. A name that ends in .gz, .zst
or .xz is compressed, and - is standard output. A warning names whatever is lost.`,
		Example: `  hypercut convert examples/backbone.csv backbone.graphml
  hypercut convert examples/backbone.csv - --to hmetis --cost gbps`,
		Args: needsFiles(2, "the file to read, and then the file to write"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return c.convert(cmd.Context(), args[:len(args)-1], args[len(args)-1])
		},
	}
	c.register(cmd, "write only these costs (default: all)")
	cmd.Flags().StringVar(&c.to, "to", "", "the output's `format`: "+writable+" (default: from its name)")
	_ = cmd.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(strings.Split(writable, ", "), cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func (c *converter) convert(ctx context.Context, files []string, path string) error {
	target, err := c.target(path)
	if err != nil {
		return err
	}
	if err := c.checkOutput(path, append(slices.Clone(files), c.input.otherFiles()...)...); err != nil {
		return err
	}
	onScreen := (isStandardStream(path) || path == "/dev/stdout") && isTerminal(c.stdout)
	if onScreen && target == format.XLSX {
		return usagef("a workbook is not text; name a file to write it to")
	}
	costs := c.costs
	if c.input.Group != "" {
		costs = nil // the reader would look for them among the groups' costs, but the edges' are written
	}
	numbered := target == format.HMETIS || target == format.METIS
	in, h, err := c.load(ctx, inputRequest{files: files, costs: costs, keepGaps: !numbered && c.input.Layer == "" && (len(files) == 1 || c.input.Union)})
	if err != nil {
		return err
	}
	var warnings []string
	if len(in.Unread) > 0 && costs == nil {
		warnings = append(warnings, "only vertices, edges, groups and their numbers are converted, not "+strings.Join(in.Unread, ", "))
	}
	costs = c.costs
	// The one weight of these formats becomes the default cost, so it must be one already.
	if numbered && costs == nil && c.input.Group == "" {
		costs = in.DefaultCosts
		for _, cost := range h.Costs() {
			if !slices.Contains(costs, cost.Name()) {
				warnings = append(warnings, fmt.Sprintf("%s holds one cost, so %q is left out; --cost picks it", target, cost.Name()))
			}
		}
	}
	err = c.writeOutputs(output{path, func(w io.Writer) error {
		if onScreen {
			w = &screenText{out: w}
		}
		lost, err := writeNetwork(ctx, w, path, h, target, costs)
		warnings = append(warnings, lost...)
		return err
	}})
	if err == nil {
		for _, warning := range warnings {
			c.warn(warning)
		}
	}
	return err
}

// target returns the format of --to, or else the one that the path names.
func (c *converter) target(path string) (target format.Format, err error) {
	if target = format.ForName(path); c.to != "" {
		if target, err = format.Parse(c.to); err != nil {
			return "", asUsage(err)
		}
	}
	switch writable := formatNames(format.Writable()); {
	case target == "":
		return "", usagef("the name %q does not say which format to write; give --to with one of %s", path, writable)
	case !slices.Contains(format.Writable(), target):
		return "", usagef("%s can be read but not written; choose one of %s", target, writable)
	case strings.EqualFold(filepath.Ext(path), ".bz2"):
		return "", usagef("bzip2 can be read but not written; use .gz, .zst or .xz")
	}
	return target, nil
}

// networkOutput writes h in the format that the path names, and warns of what that cannot hold.
func (a *app) networkOutput(ctx context.Context, path string, h *hypergraph.Hypergraph) (output, error) {
	target, err := (&converter{}).target(path)
	return output{path, func(w io.Writer) error {
		lost, err := writeNetwork(ctx, w, path, h, target, nil)
		for _, warning := range lost {
			a.warn(warning)
		}
		return err
	}}, err
}

func writeNetwork(ctx context.Context, w io.Writer, path string, h *hypergraph.Hypergraph, target format.Format, costs []string) (lost []string, err error) {
	packed, err := packerFor(path, w)
	if err != nil {
		return nil, err
	}
	lost, err = format.Write(ctx, packed, h, target, costs...)
	return lost, errors.Join(err, packed.Close())
}

// packerFor compresses as the path's extension says.
func packerFor(path string, w io.Writer) (io.WriteCloser, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".gz":
		return gzip.NewWriter(w), nil
	case ".zst", ".zstd":
		return zstd.NewWriter(w)
	case ".xz":
		return xz.NewWriter(w)
	}
	return unpacked{w}, nil
}

type unpacked struct{ io.Writer }

func (unpacked) Close() error { return nil }

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// A screenText escapes, line by line, whatever a terminal would obey. Every written format ends its last line.
type screenText struct {
	out     io.Writer
	partial []byte
}

func (s *screenText) Write(p []byte) (int, error) {
	s.partial = append(s.partial, p...)
	if bytes.IndexByte(p, '\n') < 0 {
		return len(p), nil
	}
	whole := bytes.LastIndexByte(s.partial, '\n') + 1
	for line := range strings.Lines(string(s.partial[:whole])) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		for i, cell := range cells {
			cells[i] = report.Safe(cell)
		}
		if _, err := fmt.Fprintln(s.out, strings.Join(cells, "\t")); err != nil {
			return 0, err
		}
	}
	s.partial = append(s.partial[:0], s.partial[whole:]...)
	return len(p), nil
}
