// Package workbook writes xlsx files a row at a time, in constant memory.
package workbook

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"
)

// What a sheet holds. A cell's length is in UTF-16 units.
const (
	MaxRows    = 1 << 20
	MaxColumns = 1 << 14
	MaxCell    = 1<<15 - 1
)

// ErrFull is the error for a row or column that does not fit.
var ErrFull = fmt.Errorf("a sheet holds %d rows and %d columns, and this table has more; write csv", MaxRows, MaxColumns)

// A Writer keeps its first error for EndRow and Close.
type Writer struct {
	archive     *zip.Writer
	sheet       *bufio.Writer
	names       []string
	row, column int
	err         error
}

// NewWriter starts a workbook at its first sheet.
func NewWriter(out io.Writer, sheet string) *Writer {
	w := &Writer{archive: zip.NewWriter(out)}
	w.NextSheet(sheet)
	return w
}

const (
	schemas     = "http://schemas.openxmlformats.org/"
	sheetSchema = schemas + "spreadsheetml/2006/main"
	linkSchema  = schemas + "officeDocument/2006/relationships"
	sheetTypes  = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// NextSheet ends the sheet, and starts another. Its name must need no escaping.
func (w *Writer) NextSheet(name string) {
	w.endSheet()
	w.names, w.row = append(w.names, name), 0
	w.sheet = w.part(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(w.names)))
	w.sheet.WriteString(`<worksheet xmlns="` + sheetSchema + `"><sheetFormatPr baseColWidth="16" defaultRowHeight="15"/><sheetData>`)
}

func (w *Writer) endSheet() {
	if w.sheet != nil {
		w.sheet.WriteString("</sheetData></worksheet>")
		w.err = cmp.Or(w.err, w.sheet.Flush())
	}
}

func (w *Writer) part(name string) *bufio.Writer {
	file, err := w.archive.Create(name)
	if err != nil {
		w.err, file = cmp.Or(w.err, err), io.Discard
	}
	part := bufio.NewWriter(file)
	part.WriteString(xml.Header)
	return part
}

func (w *Writer) startCell() {
	if w.row == MaxRows || w.column == MaxColumns {
		w.err = cmp.Or(w.err, ErrFull)
	}
	row := strconv.Itoa(w.row + 1)
	if w.column == 0 {
		w.sheet.WriteString(`<row r="` + row + `">`)
	}
	w.sheet.WriteString(`<c r="` + ColumnName(w.column) + row)
	w.column++
}

// Text adds a cell that a spreadsheet never evaluates. One past MaxCell is an error, since a spreadsheet would drop its end or the file.
func (w *Writer) Text(text string) {
	if len(text) > MaxCell { // no text has more units than bytes
		if length := len(utf16.Encode([]rune(text))); length > MaxCell {
			w.err = cmp.Or(w.err, fmt.Errorf("a cell holds %d characters, and %s%d would have %d; write csv", MaxCell, ColumnName(w.column), w.row+1, length))
		}
	}
	w.startCell()
	w.sheet.WriteString(`" t="inlineStr"><is><t xml:space="preserve">`)
	_ = xml.EscapeText(w.sheet, []byte(escape(text))) // the sheet keeps its error
	w.sheet.WriteString("</t></is></c>")
}

// Number adds a decimal. One with more than a spreadsheet's 15 digits stays text, as does inf.
func (w *Writer) Number(decimal string) {
	if decimal == "" || decimal == "inf" || len(strings.Trim(decimal, "0.")) > 15 || len(decimal) >= 300 {
		w.Text(decimal)
		return
	}
	w.startCell()
	w.sheet.WriteString(`"><v>` + decimal + "</v></c>")
}

// EndRow ends a row of at least one cell.
func (w *Writer) EndRow() error {
	_, err := w.sheet.WriteString("</row>\n")
	w.row, w.column = w.row+1, 0
	return cmp.Or(w.err, err)
}

// Close writes the parts that list the sheets.
func (w *Writer) Close() error {
	w.endSheet()
	link := func(id int, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, id, linkSchema, kind, target)
	}
	var types, links, sheets strings.Builder
	for i, name := range w.names {
		path := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		fmt.Fprintf(&types, `<Override PartName="/xl/%s" ContentType="%sworksheet+xml"/>`, path, sheetTypes)
		fmt.Fprintf(&sheets, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, name, i+1)
		links.WriteString(link(i+1, "worksheet", path))
	}
	const openLinks = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	for _, fixed := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + sheetTypes + `sheet.main+xml"/>` + types.String() + `</Types>`},
		{"_rels/.rels", openLinks + link(1, "officeDocument", "xl/workbook.xml") + "</Relationships>"},
		{"xl/_rels/workbook.xml.rels", openLinks + links.String() + "</Relationships>"},
		{"xl/workbook.xml", `<workbook xmlns="` + sheetSchema + `" xmlns:r="` + linkSchema + `"><sheets>` + sheets.String() + `</sheets></workbook>`},
	} {
		part := w.part(fixed[0])
		part.WriteString(fixed[1])
		w.err = cmp.Or(w.err, part.Flush())
	}
	return cmp.Or(w.err, w.archive.Close())
}

// ColumnName returns the letters of a column, which counts from 0.
func ColumnName(column int) string {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if column < len(letters) {
		return letters[column : column+1]
	}
	return ColumnName(column/len(letters)-1) + ColumnName(column%len(letters))
}

var escapeStart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_(x[[:xdigit:]]{4})`) })

// escape spells what XML cannot hold as _xHHHH_, and protects text that begins like that.
func escape(text string) string {
	if strings.Contains(text, "_x") {
		text = escapeStart().ReplaceAllString(text, "_x005F_$1")
	}
	forbidden := func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' || r == 0xFFFE || r == 0xFFFF }
	var escaped strings.Builder
	for at := strings.IndexFunc(text, forbidden); at >= 0; at = strings.IndexFunc(text, forbidden) {
		r, size := utf8.DecodeRuneInString(text[at:])
		fmt.Fprintf(&escaped, "%s_x%04X_", text[:at], r)
		text = text[at+size:]
	}
	return escaped.String() + text
}
