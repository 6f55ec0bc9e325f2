package report

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hypercut/hypercut/question"
)

// A Style says how text differs on a screen.
type Style struct {
	// Color colours the status for a terminal.
	Color bool
	// NoWarnings leaves out the warnings, which the reader has just seen.
	NoWarnings bool
}

// WriteText writes a result for a person.
func WriteText(w io.Writer, d *Document, style Style) error {
	if err := d.Known(); err != nil {
		return err
	}
	t := &textWriter{Document: d, out: bufio.NewWriter(w)}
	fields := d.heading(statusWord(d.Status, style.Color))
	if !style.NoWarnings {
		fields = append(fields, d.warningFields()...)
	}
	for _, f := range fields {
		t.field(f.Label, f.Text)
	}
	if d.wording().answered() && !d.Question.CountOnly {
		t.out.WriteByte('\n')
		d.wording().show(t)
	}
	for _, note := range d.Notes {
		advice, command, hasCommand := strings.Cut(note, "\n")
		t.paragraph(Safe(advice))
		if hasCommand {
			fmt.Fprintln(t.out, Safe(command))
		}
	}
	return t.out.Flush()
}

func statusWord(status question.Status, color bool) string {
	switch {
	case !color:
		return Safe(string(status))
	case status == question.Optimal || status == question.Infeasible:
		return "\x1b[1;32m" + string(status) + "\x1b[0m"
	}
	return "\x1b[1;33m" + Safe(string(status)) + "\x1b[0m"
}

type textWriter struct {
	*Document
	out *bufio.Writer
}

func (t *textWriter) field(label, text string) { fmt.Fprintf(t.out, "%-9s %s\n", label, text) }

// paragraph writes a blank line, and then the text in lines that fit a terminal.
func (t *textWriter) paragraph(text string) { fmt.Fprintf(t.out, "\n%s\n", wrap(text)) }

// table aligns rows, which may differ in length. The columns that are listed align to the right.
func (t *textWriter) table(rows [][]string, right ...int) {
	var widths []int
	for _, row := range rows {
		widths = append(widths, make([]int, max(len(row)-len(widths), 0))...)
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			if slices.Contains(right, i) {
				fmt.Fprintf(&line, "  %*s", widths[i], cell)
			} else {
				fmt.Fprintf(&line, "  %-*s", widths[i], cell)
			}
		}
		fmt.Fprintln(t.out, strings.TrimRight(line.String(), " "))
	}
}

func (t *textWriter) writeHidden(rows string) {
	fmt.Fprintf(t.out, "  and %s; --json and --csv list all\n", rows)
}
