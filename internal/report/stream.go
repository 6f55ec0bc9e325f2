package report

import (
	"bufio"
	"io"

	"github.com/hypercut/hypercut/internal/workbook"
	"github.com/hypercut/hypercut/question"
)

// A Stream writes a document whose cuts come one at a time, in memory that does not grow
// with their number. It ignores the document's own cuts. The command and the question must be set
// before the first Add, and the rest of the result before Close.
type Stream interface {
	Add(*question.Cut) error
	Close() error
}

// A Form starts a stream, which writes nothing until it has a cut or is closed.
type Form func(io.Writer, *Document) Stream

// JSON is the whole result, with a line for each cut.
func JSON(w io.Writer, d *Document) Stream {
	return &jsonStream{d: d, out: bufio.NewWriter(w), seen: map[string]bool{}}
}

// CSV is a table with a row for each cut, or with the question's own rows.
func CSV(w io.Writer, d *Document) Stream {
	return &tableStream{d: d, open: func(string) sheet { return newTextSheet(w, ',') }}
}

// TSV is CSV with tabs.
func TSV(w io.Writer, d *Document) Stream {
	return &tableStream{d: d, open: func(string) sheet { return newTextSheet(w, '\t') }}
}

// Workbook is the same as an xlsx file, with a last sheet for the question and the answer.
func Workbook(w io.Writer, d *Document) Stream {
	return &tableStream{d: d, open: func(name string) sheet { return workbookSheet{d, workbook.NewWriter(w, name)} }}
}

// Write writes a document that holds its cuts.
func (form Form) Write(w io.Writer, d *Document) error {
	stream := form(w, d)
	for i := range d.Cuts {
		if err := stream.Add(&d.Cuts[i]); err != nil {
			return err
		}
	}
	return stream.Close()
}
