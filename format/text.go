package format

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
)

// headSize is how much of a file detection looks at.
const headSize = 64 << 10

// A text is a file's content, unpacked, in UTF-8 and with lines that end in \n.
type text struct {
	head  []byte // the start of what is unread
	whole bool   // nothing follows the head
	rest  io.Reader
	line  int // the number of the head's first line

	stored   *meter // the bytes taken from the file
	size     int64  // the bytes in the file, or 0 if unknown
	produced int64  // the bytes of text that they gave
}

// openContent unpacks the source from its start.
func (r *reading) openContent() (content *bufio.Reader, stored *meter, err error) {
	stored = &meter{ctx: r.ctx, limit: math.MaxInt64}
	unpacked, packings, err := r.source.unpack(stored.watch(r.source.rewind()))
	if err != nil {
		return nil, nil, err
	}
	for _, packing := range packings {
		r.guess("compressed with %s", packing)
	}
	if len(packings) == 0 && r.source.size() > r.opt.maxInput() {
		return nil, nil, tooLarge(r.opt.maxInput())
	}
	limit := &meter{ctx: r.ctx, limit: r.opt.maxInput()}
	limited, checked := limit.watch(unpacked), false
	return bufio.NewReader(readerFunc(func(p []byte) (int, error) {
		// An archive that grows like this may never end, so measure it before its rows fill the memory.
		if !checked && limit.count > 4<<20 && limit.count > 100*stored.count {
			checked = true
			if err := r.source.checkUnpackedSize(r.ctx, limit.limit); err != nil {
				return 0, err
			}
		}
		return limited.Read(p)
	})), stored, nil
}

// openText reads the source from its start.
func (r *reading) openText() (*text, error) {
	content, stored, err := r.openContent()
	if err != nil {
		return nil, err
	}
	return r.decodeText(content, stored)
}

func (r *reading) decodeText(content *bufio.Reader, stored *meter) (*text, error) {
	decoded, err := r.decode(content)
	if err != nil {
		return nil, err
	}
	t, err := newText(decoded, r.source.size())
	if err != nil {
		return nil, err
	}
	t.stored = stored
	if bytes.IndexByte(t.head, '\r') >= 0 && bytes.Count(t.head, []byte("\r")) > 2*bytes.Count(t.head, []byte("\n")) {
		r.guess("lines end in carriage returns")
		returnsToNewlines(t.head)
		t.rest = readerFunc(func(p []byte) (int, error) {
			n, err := decoded.Read(p)
			returnsToNewlines(p[:n])
			return n, err
		})
	}
	return t, nil
}

func newText(content io.Reader, size int64) (*text, error) {
	head := make([]byte, headSize)
	n, err := fill(content, head)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	t := &text{head: head[:n], whole: err != nil, rest: content, line: 1, size: size, produced: int64(n)}
	if t.whole {
		t.head = bytes.TrimSuffix(t.head, []byte("\x1a")) // the end mark of DOS
	}
	return t, nil
}

func returnsToNewlines(data []byte) {
	for i, b := range data {
		if b == '\r' {
			data[i] = '\n'
		}
	}
}

func (t *text) Read(p []byte) (int, error) {
	if len(t.head) > 0 {
		n := copy(p, t.head)
		t.head = t.head[n:]
		return n, nil
	}
	if t.whole {
		return 0, io.EOF
	}
	n, err := t.rest.Read(p)
	t.produced += int64(n)
	return n, err
}

// sample returns a copy of the head's whole lines, each with its newline.
func (t *text) sample() []byte {
	end := bytes.LastIndexByte(t.head, '\n')
	if t.whole || end < 0 {
		end = len(bytes.TrimSuffix(t.head, []byte("\n")))
	}
	return append(append(make([]byte, 0, end+1+wordSize), t.head[:end]...), '\n')
}

// skip drops n bytes of the head.
func (t *text) skip(n int) {
	n = min(n, len(t.head))
	t.line += bytes.Count(t.head[:n], []byte("\n"))
	t.head = t.head[n:]
}

// expectedSize estimates the text's length, or returns 0.
func (t *text) expectedSize() float64 {
	if t.size == 0 || t.stored == nil || t.stored.count == 0 {
		return 0
	}
	return float64(t.produced) * float64(t.size) / float64(t.stored.count)
}
