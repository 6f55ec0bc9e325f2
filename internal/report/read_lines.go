package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"reflect"
	"unicode/utf8"

	"github.com/hypercut/hypercut/question"
)

// This file is a fast way through cuts as jsonStream writes them, one on each line. It takes
// only what has one plain meaning, and leaves all else to package json, which is ten times slower.

// readLines packs the cuts that have a line each and a comma after them, and returns what follows the last of those.
func (p *PackedCuts) readLines(text io.Reader) io.Reader {
	in, parser := bufio.NewReaderSize(text, 64<<10), newLineParser(p)
	var line []byte
	for {
		var err error
		line, err = appendLine(line[:0], in)
		object, more := bytes.CutSuffix(bytes.TrimSpace(line), []byte(","))
		if err == nil && len(object) == 0 && !more {
			continue
		}
		next, _ := in.Peek(1) // a later read meets any error again
		if err != nil || !more || string(next) != "{" || !parser.add(object) {
			return io.MultiReader(bytes.NewReader(line), in)
		}
	}
}

// appendLine gives up at a length that no line of a list has, since other programs write the whole file as one line.
func appendLine(line []byte, in *bufio.Reader) ([]byte, error) {
	const longest = 16 << 20
	for {
		piece, err := in.ReadSlice('\n')
		line = append(line, piece...)
		if err != bufio.ErrBufferFull || len(line) > longest { //nolint:errorlint // ReadSlice returns it as it is
			return line, err
		}
	}
}

type lineParser struct {
	into *PackedCuts
	rest []byte
	// cut is used again for each line, and fields points into it. spare holds its names.
	cut    question.Cut
	fields map[string]jsonField
	spare  []string
}

func newLineParser(into *PackedCuts) *lineParser {
	p := &lineParser{into: into, spare: []string{}}
	p.fields = structFields(reflect.ValueOf(&p.cut).Elem())
	return p
}

// add reports whether the text is one cut.
func (p *lineParser) add(object []byte) bool {
	p.cut, p.rest, p.spare = question.Cut{}, object, p.spare[:0]
	if !p.members(p.field) || len(p.rest) > 0 {
		p.cut = question.Cut{}
		if json.Unmarshal(object, &p.cut) != nil {
			return false
		}
	}
	p.into.Add(&p.cut)
	return true
}

func (p *lineParser) field(key []byte) bool {
	field, known := p.fields[string(key)]
	if !known || !field.value.IsZero() {
		return false
	}
	switch target := field.value.Addr().Interface().(type) {
	case *[]string:
		first := len(p.spare)
		ok := p.sequence('[', ']', p.name)
		*target = p.spare[first:]
		return ok
	case **question.Decimal:
		*target = new(question.Decimal)
		return p.number(*target)
	case *map[string]question.Decimal:
		*target = map[string]question.Decimal{}
		return p.members(func(name []byte) bool {
			var cost question.Decimal
			ok := p.number(&cost)
			(*target)[p.known(name)] = cost
			return ok
		})
	}
	return false
}

// members reads an object, and has each value read by a function that is given its key.
func (p *lineParser) members(value func(key []byte) bool) bool {
	return p.sequence('{', '}', func() bool {
		key, ok := p.text()
		return ok && p.skip(':') && value(key)
	})
}

func (p *lineParser) sequence(opening, closing byte, element func() bool) bool {
	if !p.skip(opening) {
		return false
	}
	if p.skip(closing) {
		return true
	}
	for element() {
		if !p.skip(',') {
			return p.skip(closing)
		}
	}
	return false
}

func (p *lineParser) skip(b byte) bool {
	if len(p.rest) == 0 || p.rest[0] != b {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *lineParser) name() bool {
	name, ok := p.text()
	p.spare = append(p.spare, p.known(name))
	return ok
}

// known saves making a string for a name that has come before.
func (p *lineParser) known(name []byte) string {
	if number, ok := p.into.names.numbers[string(name)]; ok {
		return p.into.names.values[number]
	}
	return string(name)
}

// text reads a string that has no escapes.
func (p *lineParser) text() ([]byte, bool) {
	if !p.skip('"') {
		return nil, false
	}
	ascii := true
	for i, b := range p.rest {
		switch {
		case b == '"':
			text := p.rest[:i]
			p.rest = p.rest[i+1:]
			return text, ascii || utf8.Valid(text)
		case b < ' ' || b == '\\':
			return nil, false
		}
		ascii = ascii && b < utf8.RuneSelf
	}
	return nil, false
}

func (p *lineParser) number(into *question.Decimal) bool {
	end := bytes.IndexAny(p.rest, ",}")
	if end <= 0 || p.rest[0] < '0' || p.rest[0] > '9' || bytes.ContainsAny(p.rest[:end], " \t\r") || !json.Valid(p.rest[:end]) {
		return false
	}
	text := p.rest[:end]
	p.rest = p.rest[end:]
	return into.UnmarshalJSON(text) == nil
}
