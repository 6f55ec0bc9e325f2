package format

import (
	"bytes"
	"iter"
	"strconv"
	"strings"
)

// A wordBatch splits one block of a line-based format into words.
type wordBatch struct {
	tokens
	dialect
	ends  []int32 // of each line in items; the complement marks a comment line
	line  int     // the first line's number
	scale float64
	err   error
	use   func(*wordBatch) error
}

// scanWords calls use with each block's words, in order.
func (r *reading) scanWords(t *text, d dialect, use func(*wordBatch) error) error {
	blocks := blockReader{text: t, wholeLines: throughLastNewline}
	return blocks.scan(r.opt.threads(), func() blockWorker { return &wordBatch{dialect: d, use: use} })
}

// sampleWords splits the first lines of a text.
func sampleWords(t *text, d dialect) *wordBatch {
	b := &wordBatch{dialect: d}
	b.parse(block{data: t.sample(), line: t.line})
	return b
}

func (b *wordBatch) parse(next block) {
	data := next.data
	b.reset(len(data))
	b.line, b.scale, b.err = next.line, next.scale, nil
	items, ends := b.items, reserve(b.ends[:0], bytes.Count(data, []byte("\n")), 0)
	separator := b.separator
	for i := 0; i < len(data); {
		word, n := digitsAt(data, i)
		after := data[i+n]
		switch {
		case isPlain(word, n) && (after == separator || after == '\n'):
			items = append(items, digitsValue(word, n))
			if i += n + 1; after == '\n' {
				ends = append(ends, int32(len(items)))
			}
		case data[i] == '\n':
			ends = append(ends, int32(len(items)))
			i++
		case b.isPadding(data[i]):
			i++
		default:
			b.items, b.ends = items, ends
			i = b.parseWord(data, i)
			items, ends = b.items, b.ends
		}
	}
	b.items, b.ends = items, ends
}

// parseWord takes a comment, or a word that is not a plain number, and returns where to go on.
func (b *wordBatch) parseWord(data []byte, i int) int {
	if data[i] == '%' || data[i] == '#' {
		end := i + bytes.IndexByte(data[i:], '\n')
		if last := len(b.ends) - 1; last < 0 && len(b.items) == 0 || last >= 0 && int(max(b.ends[last], ^b.ends[last])) == len(b.items) {
			b.ends = append(b.ends, ^int32(len(b.items)))
			return end + 1
		}
		if data[i] == '%' && b.separator == ' ' || data[i+1] <= ' ' {
			return end
		}
	}
	if data[i] == '{' && b.separator != ',' { // NetworkX ends a line with its attributes
		end := i + bytes.IndexByte(data[i:], '\n')
		b.add(trim(data[i:end]))
		return end
	}
	text, end, err := b.cell(data, i)
	if err == nil && bytes.IndexByte(data[i:end], '\n') >= 0 {
		err = errOpenQuote
	}
	if err != nil {
		b.err = &Error{Line: b.line + len(b.ends), Err: err}
		return len(data)
	}
	if len(text) > 0 || b.separator != ' ' {
		b.add(text)
	}
	if data[end] == '\n' {
		return end
	}
	return end + 1
}

func (b *wordBatch) merge() error {
	if err := b.use(b); err != nil {
		return err
	}
	return b.err
}

// lines yields the number and words of each line that is not a comment.
func (b *wordBatch) lines() iter.Seq2[int, []int32] {
	return func(yield func(int, []int32) bool) {
		from := int32(0)
		for i, end := range b.ends {
			if end < 0 {
				continue
			}
			if !yield(b.line+i, b.items[from:end]) {
				return
			}
			from = end
		}
	}
}

// integer reads a word that is a whole number, however it is padded. It returns -1 for any other.
func (t *tokens) integer(word int32) int {
	if word >= 0 {
		return int(word)
	}
	text := strings.TrimPrefix(string(t.text(word)), "+")
	if text == "" || strings.Trim(text, "0123456789") != "" {
		return -1
	}
	value, _ := strconv.Atoi(text) // too large a number gives the largest int
	return value
}

// index reads an id from 1 to limit, and returns it counting from 0.
func (t *tokens) index(word int32, limit int, noun string, line int) (int32, error) {
	switch id := t.integer(word); {
	case id < 0:
		return 0, errorAt(line, "%s is not a %s id", quote(t.text(word)), noun)
	case id == 0:
		return 0, errorAt(line, "%s id 0: ids count from 1 in this format", noun)
	case id > limit:
		return 0, errorAt(line, "%s id %s contradicts the header, which declares %s", noun, t.text(word), counted(limit, noun))
	default:
		return int32(id - 1), nil
	}
}

// count reads a size from a header.
func (t *tokens) count(word int32, noun string, line int) (int, error) {
	count := t.integer(word)
	if count < 0 {
		return 0, errorAt(line, "the header's %s is not a %s count", quote(t.text(word)), noun)
	}
	if noun == "entry" {
		return count, nil
	}
	return count, checkCount(count, noun, line)
}

// addWord adds a word as the cost of a row.
func (c *column) addWord(row int, t *tokens, word int32, line int) {
	if word >= 0 {
		c.addUnits(row, int64(word), 0)
	} else {
		c.add(row, t.texts[^word], line)
	}
}
