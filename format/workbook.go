package format

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"
)

// A workbook is an xlsx file: a zip archive of XML parts. It is read as a stream,
// without a spreadsheet library, whose start-up would slow every run of the command.
type workbook struct {
	reading  *reading
	archive  *zip.Reader
	unpacked *meter

	sheets  []sheet
	strings []byte // the shared strings, end to end
	ends    []int
	isDate  []bool // by cell style
}

type sheet struct {
	name, part string
	hidden     bool
}

// readWorkbook gives read the first sheet that has a header.
func (r *reading) readWorkbook(content *bufio.Reader, findRoles roleFinder, read func(*text, *header) (*draft, error)) (*draft, error) {
	book, err := r.openWorkbook(content)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, s := range book.sheets {
		names = append(names, s.name)
	}
	candidates := slices.DeleteFunc(slices.Clone(book.sheets), func(s sheet) bool { return s.hidden })
	if r.opt.Sheet != "" {
		at := findName(names, r.opt.Sheet)
		if at < 0 {
			return nil, errorAt(0, "there is no sheet %s; the sheets are %s", quote(r.opt.Sheet), quoteAll(names))
		}
		candidates = book.sheets[at : at+1]
	}
	problem := errorAt(0, "the workbook has no rows")
	for _, s := range candidates {
		d, unfit, err := book.readSheet(s, findRoles, read)
		if unfit != nil {
			if problem.Line == 0 {
				problem = unfit
			}
			continue
		}
		if len(names) > 1 && r.opt.Sheet == "" {
			r.warn("sheet %s is read, of %s; --sheet picks another", quote(s.name), quoteAll(names))
		}
		return d, err
	}
	return nil, problem
}

// readSheet returns unfit if the sheet has no header.
func (b *workbook) readSheet(s sheet, findRoles roleFinder, read func(*text, *header) (*draft, error)) (d *draft, unfit *Error, err error) {
	rows := b.openSheet(s)
	defer rows.close()
	t, err := newText(rows, 0)
	if err != nil {
		return nil, nil, err
	}
	dialects := []dialect{{separator: ',', workbook: true}}
	h := findHeader(t.sample(), dialects, findRoles)
	if h == nil {
		return nil, b.reading.noHeader(t.sample(), dialects), nil
	}
	if d, err = read(t, h); err == nil && rows.mergesRows {
		b.reading.warn("some cells are merged across rows; only the first of those rows has the value")
	}
	return d, nil, err
}

func (r *reading) openWorkbook(content *bufio.Reader) (*workbook, error) {
	if magic, _ := content.Peek(2); string(magic) == "\xd0\xcf" {
		return nil, errors.New("this is an old or encrypted Excel file; save it as .xlsx without a password, or as .csv")
	}
	if r.opt.Format != "" && r.opt.Format != XLSX {
		return nil, fmt.Errorf("this is a zip archive or a workbook, not %s", r.opt.Format)
	}
	stored := r.source.section
	if magic := make([]byte, 2); stored == nil || !readsAs(stored, magic, "PK") {
		// The directory of a zip archive is at its end, so a stream has to be held whole.
		const largestStream = 1 << 30
		whole, err := io.ReadAll(io.LimitReader(content, largestStream))
		if err != nil {
			return nil, err
		}
		if len(whole) == largestStream {
			return nil, errors.New("a workbook from a stream is larger than the limit of 1 GiB")
		}
		stored = io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole)))
	}
	archive, err := zip.NewReader(stored, stored.Size())
	if err != nil {
		return nil, fmt.Errorf("the file is not an xlsx workbook, or is damaged: %w", err)
	}
	b := &workbook{reading: r, archive: archive, unpacked: &meter{ctx: r.ctx, limit: r.opt.maxInput()}}
	if b.part("xl/workbook.xml") == nil {
		return nil, errors.New("this zip archive is not an xlsx workbook; unpack it, or save the spreadsheet as .xlsx or .csv")
	}
	return b, b.readIndex()
}

func readsAs(r io.ReaderAt, buffer []byte, want string) bool {
	_, err := r.ReadAt(buffer, 0)
	return err == nil && string(buffer) == want
}

func (b *workbook) part(name string) *zip.File {
	for _, file := range b.archive.File {
		if strings.EqualFold(strings.ReplaceAll(file.Name, `\`, "/"), name) {
			return file
		}
	}
	return nil
}

// walk calls visit for the elements with the given names in one part. Visit must read through each.
func (b *workbook) walk(name string, visit func(*xmlStream, xml.StartElement), elements ...string) error {
	file := b.part(name)
	if file == nil {
		return fmt.Errorf("the workbook is damaged: it lacks the part %s", quote(name))
	}
	if file.UncompressedSize64 > uint64(b.unpacked.limit-min(b.unpacked.count, b.unpacked.limit)) {
		return tooLarge(b.unpacked.limit)
	}
	content, err := file.Open()
	if err != nil {
		return fmt.Errorf("the workbook's part %s: %w", quote(name), err)
	}
	defer func() { _ = content.Close() }()
	s := newXMLStream(b.unpacked.watch(content))
	if s.find("", func(element xml.StartElement) { visit(s, element) }, elements...); s.err == nil {
		return nil
	}
	if located, ok := errors.AsType[*Error](s.err); ok {
		s.err = located.Err // its line is not a row
	}
	return fmt.Errorf("the workbook's part %s: %s", quote(name), s.err.Error())
}

// readIndex reads the list of sheets, the shared strings and the styles.
func (b *workbook) readIndex() error {
	const mostParts = 1 << 16
	parts, byType := map[string]string{}, map[string]string{}
	err := b.walk("xl/_rels/workbook.xml.rels", func(s *xmlStream, link xml.StartElement) {
		target, absolute := strings.CutPrefix(attr(link, "Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		kind := path.Base(attr(link, "Type"))
		if byType[kind] = target; kind == "worksheet" {
			parts[attr(link, "Id")] = target
		}
		if s.skip(link); len(parts)+len(byType) > mostParts {
			s.fail(fmt.Errorf("there are more than %d parts", mostParts))
		}
	}, "Relationship")
	if err == nil {
		err = b.walk("xl/workbook.xml", func(s *xmlStream, element xml.StartElement) {
			if part := parts[attr(element, "id")]; part != "" {
				state := attr(element, "state")
				b.sheets = append(b.sheets, sheet{attr(element, "name"), part, state != "" && state != "visible"})
				delete(parts, attr(element, "id"))
			}
			s.skip(element)
		}, "sheet")
	}
	if part := byType["sharedStrings"]; err == nil && part != "" {
		err = b.walk(part, func(s *xmlStream, _ xml.StartElement) {
			b.strings = appendRichText(b.strings, s, "si")
			b.ends = append(b.ends, len(b.strings))
		}, "si")
	}
	if part := byType["styles"]; err == nil && part != "" {
		err = b.readStyles(part)
	}
	return err
}

// appendRichText appends the runs of a string, without its phonetic guide.
func appendRichText(text []byte, s *xmlStream, parent string) []byte {
	from := len(text)
	s.find(parent, func(element xml.StartElement) {
		if run := s.skip(element); element.Name.Local == "t" {
			text = appendUnescaped(text, run)
		}
		if len(text)-from > maxToken {
			s.fail(tooLong(0))
		}
	}, "t", "rPh")
	return text
}

// appendUnescaped reads _x001B_, which is how a workbook spells a character that XML cannot hold.
func appendUnescaped(text, run []byte) []byte {
	for {
		before, after, found := bytes.Cut(run, []byte("_x"))
		if text, run = append(text, before...), after; !found {
			return text
		}
		if len(run) >= 5 && run[4] == '_' {
			if code, err := strconv.ParseUint(string(run[:4]), 16, 16); err == nil {
				text, run = append(text, string(rune(code))...), run[5:]
				continue
			}
		}
		text = append(text, "_x"...)
	}
}

// readStyles finds the styles that show a number as a date or a time, since those are not costs.
func (b *workbook) readStyles(part string) error {
	custom := map[string]bool{}
	return b.walk(part, func(s *xmlStream, list xml.StartElement) {
		s.children(list.Name.Local, func(style xml.StartElement) {
			id := attr(style, "numFmtId")
			if list.Name.Local == "numFmts" {
				custom[id] = isDateFormat(attr(style, "formatCode"))
			} else if isDate, ok := custom[id]; ok {
				b.isDate = append(b.isDate, isDate)
			} else {
				n, _ := strconv.Atoi(id) // 0 is the general format
				b.isDate = append(b.isDate, 14 <= n && n <= 22 || 27 <= n && n <= 36 || 45 <= n && n <= 47 || 50 <= n && n <= 58)
			}
			s.skip(style)
		})
	}, "numFmts", "cellXfs")
}

// isDateFormat looks for the letters of dates outside quotes, brackets and escapes.
func isDateFormat(code string) bool {
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '"':
			i += 1 + strings.IndexByte(code[i+1:]+`"`, '"')
		case '[':
			i += strings.IndexByte(code[i:]+"]", ']')
		case '\\', '_', '*':
			i++
		case 'y', 'm', 'd', 'h', 's', 'Y', 'M', 'D', 'H', 'S':
			return true
		}
	}
	return false
}
