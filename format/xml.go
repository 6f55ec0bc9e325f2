package format

import (
	"encoding/xml"
	"errors"
	"io"
)

// An xmlStream walks XML within the limits on nesting and on the size of one item.
type xmlStream struct {
	decoder *xml.Decoder
	depth   int
	unread  int // what the current token may still take
	err     error
	text    []byte
}

// newXMLStream takes UTF-8, whatever the declaration says.
func newXMLStream(content io.Reader) *xmlStream {
	s := &xmlStream{}
	s.decoder = xml.NewDecoder(readerFunc(func(p []byte) (int, error) {
		n, err := content.Read(p)
		if s.unread -= n; s.unread < 0 {
			return 0, tooLong(s.line())
		}
		return n, err
	}))
	s.decoder.Strict = false // for a bare &
	s.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return s
}

func (s *xmlStream) line() int {
	line, _ := s.decoder.InputPos()
	return line
}

func (s *xmlStream) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// children calls visit for each child of the open element, which is named parent,
// and reads through its end. Visit must read through the child's end. With parent ""
// it reads to the end of the file. It returns the text of an element without children.
func (s *xmlStream) children(parent string, visit func(xml.StartElement)) []byte {
	if s.depth++; s.depth > maxDepth+1 {
		s.fail(tooDeep(s.line()))
	}
	for s.text = s.text[:0]; s.err == nil; {
		s.unread = maxToken
		token, err := s.decoder.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			visit(token)
			s.text = s.text[:0]
		case xml.CharData:
			if s.text = append(s.text, token...); len(s.text) > maxToken {
				s.fail(tooLong(s.line()))
			}
		case xml.EndElement:
			if s.depth--; token.Name.Local != parent {
				s.fail(errorAt(s.line(), "the end tag of %s stands where %s should end", quote(token.Name.Local), quote(parent)))
			}
			return s.text
		}
		if err == nil {
			continue
		}
		switch syntax, ok := errors.AsType[*xml.SyntaxError](err); {
		case ok:
			s.fail(errorAt(syntax.Line, "bad XML: %s", syntax.Msg))
		case !errors.Is(err, io.EOF):
			s.fail(err)
		case parent != "":
			s.fail(errorAt(s.line(), "the file ends inside the element %s", quote(parent)))
		}
		break
	}
	return nil
}

// skip reads through an element's end, and returns its text if it has no children.
func (s *xmlStream) skip(element xml.StartElement) []byte {
	return s.children(element.Name.Local, func(child xml.StartElement) { s.skip(child) })
}

// find calls visit for each element with one of the names, at any depth below parent.
func (s *xmlStream) find(parent string, visit func(xml.StartElement), names ...string) []byte {
	return s.children(parent, func(child xml.StartElement) {
		for _, name := range names {
			if child.Name.Local == name {
				visit(child)
				return
			}
		}
		s.find(child.Name.Local, visit, names...)
	})
}

func attr(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
