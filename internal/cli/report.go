package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/geojson"
	"github.com/hypercut/hypercut/internal/report/page"
)

// pictureFlags ask for a result as a page, and as GeoJSON.
type pictureFlags struct{ page, geoJSON string }

func (f *pictureFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.page, "report", "", "draw the result in a self-contained HTML `file`")
	cmd.Flags().StringVar(&f.geoJSON, "geojson", "", "write what fails and what is cut off to a GeoJSON `file`")
	inSection(cmd, outputSection, "report", "geojson")
}

// paths lists the files that are asked for.
func (f *pictureFlags) paths() []string {
	return slices.DeleteFunc([]string{f.page, f.geoJSON}, func(path string) bool { return path == "" })
}

// checkPictures tells, before any solving, whether the input can be drawn as asked.
func (a *app) checkPictures(f *pictureFlags, h *hypergraph.Hypergraph) error {
	if f.geoJSON == "" {
		return nil
	}
	warnings, err := geojson.Check(h)
	if err != nil {
		return fmt.Errorf("cannot write GeoJSON: %w; add --vertex-table with the columns longitude and latitude", err)
	}
	for _, warning := range warnings {
		a.warn(warning)
	}
	return nil
}

// pictureOutputs takes a nil hypergraph for an input that was not read to the end.
func (a *app) pictureOutputs(ctx context.Context, f *pictureFlags, d *report.Document, h *hypergraph.Hypergraph) (outputs []output) {
	if h == nil {
		for _, path := range f.paths() {
			a.warn(fmt.Sprintf("the input was not read to the end, so %s is not written", path))
		}
		return nil
	}
	r := d.Result
	r.Warnings = withoutFolders(r.Warnings, namedFiles(d.Input))
	if f.page != "" {
		outputs = append(outputs, output{f.page, func(w io.Writer) error { return pageOf(d).Write(ctx, w, h, &r) }})
	}
	if f.geoJSON != "" {
		outputs = append(outputs, output{f.geoJSON, func(w io.Writer) error { return geojson.Write(w, h, &r) }})
	}
	return outputs
}

// pageOf leaves out folders, since a page is made to be passed on.
func pageOf(d *report.Document) page.Page {
	var names []string
	if in := d.Input; in != nil {
		for _, file := range in.Files {
			if file == "-" {
				file = "standard input"
			}
			names = append(names, filepath.Base(file))
		}
		if in.Dropped > 0 {
			names = append(names, "after dropping "+report.Count(in.Dropped, "vertex"))
		}
	}
	return page.Page{Title: strings.Join(names, ", "), Require: d.Require, Shards: d.Shards}
}

// namedFiles lists the input's files and the tables that its flags name.
func namedFiles(in *report.Input) []string {
	if in == nil {
		return nil
	}
	flags, err := replayedFlags(in, &inputFlags{})
	if err != nil {
		return in.Files
	}
	return slices.Concat(in.Files, flags.otherFiles())
}

func withoutFolders(warnings, files []string) []string {
	var pairs []string
	for _, file := range distinctNames(files) {
		pairs = append(pairs, file, filepath.Base(file))
	}
	shortened, replacer := make([]string, len(warnings)), strings.NewReplacer(pairs...)
	for i, warning := range warnings {
		shortened[i] = replacer.Replace(warning)
	}
	return shortened
}

func (a *app) reportCommand() *cobra.Command {
	var input inputFlags
	var pictures pictureFlags
	var path string
	cmd := &cobra.Command{
		Use:   "report FILE... RESULT.json",
		Short: "Draw a saved or merged result as a page, or write it as GeoJSON",
		Long: `Draw a result that was saved with --json, or merged from shards, without solving
again. Its cuts are first recomputed from the input, as verify does: a mismatch
draws nothing, and exits with code 4.

The input is read with the flags saved in the result. Flags given here override
them, so --vertex-table can add the coordinates for a map.`,
		Example: `  hypercut list examples/island/links.csv --output spots.json
  hypercut report examples/island/links.csv spots.json --vertex-table examples/island/sites.csv --output spots.html`,
		Args: needsFiles(2, "the input file, and then the result saved with --json"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := a.placeOutput(&pictures, path); err != nil {
				return err
			}
			return a.drawSaved(cmd.Context(), &input, &pictures, args)
		},
	}
	addReadingFlags(cmd, &input)
	cmd.Flags().StringVarP(&path, "output", "o", "", "write the page to an .html `file`, or GeoJSON to a .geojson file")
	inSection(cmd, outputSection, "output")
	pictures.register(cmd)
	return cmd
}

// placeOutput gives --output to the picture that its name asks for.
func (a *app) placeOutput(f *pictureFlags, path string) error {
	target := &f.page
	switch extension := innerExtension(path); {
	case path == "" && len(f.paths()) > 0:
		return nil
	case path == "" && terminalWidth(a.stdout) > 0:
		return usagef("name a file for the page, such as --output result.html")
	case path == "":
		path = "-"
	case extension == ".geojson":
		target = &f.geoJSON
	case !slices.Contains([]string{"", ".html", ".htm"}, extension):
		return usagef("report does not write %s: name an .html or a .geojson file", extension)
	}
	if *target != "" {
		return usagef("%s and %s would be the same; give one of them", path, *target)
	}
	*target = path
	return nil
}

func (a *app) drawSaved(ctx context.Context, input *inputFlags, pictures *pictureFlags, args []string) error {
	if err := a.checkOutputs(pictures.paths(), slices.Concat(args, input.otherFiles())); err != nil {
		return err
	}
	files, resultPath := args[:len(args)-1], args[len(args)-1]
	check, in, err := a.checkSaved(ctx, input, files, resultPath)
	if err != nil {
		return err
	}
	if len(check.Problems) > 0 {
		return cmp.Or(check.Write(a.stderr, false), error(exitCheckFailed))
	}
	if err := a.checkPictures(pictures, in.solved); err != nil {
		return err
	}
	d := a.firstCuts(check.Saved)
	// The page names the files that it was drawn from, and tells what reading them again has shown.
	named := slices.Concat(namedFiles(d.Input), files, input.otherFiles())
	d.Warnings = distinctNames(withoutFolders(slices.Concat(d.Warnings, in.warnings), named))
	d.Input = in.describe()
	d.Input.Files = files
	outputs := a.pictureOutputs(ctx, pictures, d, in.solved)
	for i, o := range outputs {
		outputs[i] = packedOutput(o.path, o.write)
	}
	return a.writeOutputs(outputs...)
}
