package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut/internal/report"
)

// resultFlags say where a result goes, and in what form.
type resultFlags struct {
	json, csv bool
	path      string
	// form is nil for text, and for a page or a map, which isPicture marks.
	form      report.Form
	isPicture bool
}

func (f *resultFlags) register(cmd *cobra.Command, extensions string) {
	cmd.Flags().BoolVar(&f.json, "json", false, "write the whole result as JSON")
	cmd.Flags().BoolVar(&f.csv, "csv", false, "write a CSV row for each cut")
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write the result to a `file`; "+extensions+" choose the form")
	inSection(cmd, outputSection, "json", "csv", "output")
}

// chooseForm gives a file what its name says. Pictures is nil for a command that has no input to draw.
func (f *resultFlags) chooseForm(pictures *pictureFlags) error {
	extension := innerExtension(f.path)
	f.form = map[string]report.Form{".json": report.JSON, ".csv": report.CSV, ".tsv": report.TSV, ".xlsx": report.Workbook}[extension]
	f.isPicture = extension == ".html" || extension == ".htm" || extension == ".geojson"
	unwritable := []string{".xls", ".xlsm", ".xlsb", ".ods", ".parquet", ".pdf", ".doc", ".docx", ".pptx", ".png", ".jpg", ".jpeg", ".svg", ".zip", ".bz2"}
	switch {
	case f.json && f.csv:
		return usagef("choose one of --json and --csv")
	case slices.Contains(unwritable, extension):
		return usagef("a result cannot be written as %s; use .txt, .json, .csv, .tsv, .xlsx, .html or .geojson", extension)
	case (f.json || f.csv) && (f.isPicture || extension == ".xlsx"):
		return usagef("the name %s asks for another form than --json or --csv; leave the flag out, or change the name", f.path)
	case f.json:
		f.form = report.JSON
	case f.csv && extension != ".tsv":
		f.form = report.CSV
	case f.isPicture && pictures == nil:
		return usagef("drawing needs the input: save the result as JSON, then run: hypercut report FILE RESULT.json --output %s", shellWord(f.path))
	case f.isPicture:
		path := &pictures.page
		if extension == ".geojson" {
			path = &pictures.geoJSON
		}
		if *path != "" {
			return usagef("%s and %s would be the same drawing; give one of them", *path, f.path)
		}
		*path = f.path
	}
	return nil
}

func (a *app) resultOutput(f *resultFlags, d *report.Document) output {
	return output{f.path, func(w io.Writer) error {
		if f.form != nil {
			return f.form.Write(w, d)
		}
		onScreen := isStandardStream(f.path)
		return report.WriteText(w, d, report.Style{Color: onScreen && wantsColor(a.stdout), NoWarnings: onScreen && !a.quiet})
	}}
}

// writeResult writes the outputs, compressed as their names say, and puts in place any that are already written.
func (a *app) writeResult(f *resultFlags, d *report.Document, outputs ...output) error {
	for i, o := range outputs {
		outputs[i] = packedOutput(o.path, o.write)
	}
	if err := a.writeOutputs(outputs...); err != nil {
		return err
	}
	a.progress.stop()
	if f.csv || !isStandardStream(f.path) {
		// A table has no place for the status, and a file is not on the screen.
		for _, line := range d.Summary() {
			a.notice(line)
		}
	}
	return nil
}

// statusOf returns the exit status that a result calls for.
func statusOf(d *report.Document) error {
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

func (a *app) readResult(path string) (*report.Saved, error) {
	file := a.savedFile(path)
	defer file.close()
	saved, err := report.ReadSaved(file)
	switch {
	case file.failure != nil:
		return nil, file.failure
	case errors.Is(err, io.ErrUnexpectedEOF):
		err = report.ErrCutShort
	case err == nil:
		return saved, nil
	}
	return nil, fmt.Errorf("%s: %w", path, err)
}
