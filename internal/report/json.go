package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/hypercut/hypercut/question"
)

// A jsonStream writes a line for the question and answer, one for each cut, and one for each
// edge of the table. It writes names by hand, since a front or a list can hold millions.
type jsonStream struct {
	d   *Document
	out *bufio.Writer
	// answerLast is set if the cuts began before there was an answer.
	begun, answerLast bool
	// edges lists those that the cuts have named.
	edges []string
	seen  map[string]bool
	keys  []string
}

func (s *jsonStream) begin() error {
	if err := s.d.Known(); err != nil {
		return err
	}
	s.begun, s.answerLast = true, s.d.Status == ""
	s.out.WriteByte('{')
	if !s.answerLast {
		if err := s.writeAnswer(); err != nil {
			return err
		}
		s.out.WriteByte(',')
	}
	_, err := s.out.WriteString(`"cuts":[`)
	return err
}

// writeAnswer writes every field but the cuts and the table, which the outer fields hide.
func (s *jsonStream) writeAnswer() error {
	fields, err := json.Marshal(struct {
		*Document
		Cuts      []question.Cut  `json:"cuts,omitempty"`
		EdgeTable map[string]Edge `json:"edge_table,omitempty"`
		Model     string          `json:"model,omitempty"`
	}{Document: s.d, Model: s.d.ModelCaveat()})
	if err == nil {
		writeEscaped(s.out, fields[1:len(fields)-1])
	}
	return err
}

func (s *jsonStream) Add(cut *question.Cut) error {
	if s.begun {
		s.out.WriteByte(',')
	} else if err := s.begin(); err != nil {
		return err
	}
	s.out.WriteString("\n{")
	s.writeCosts(`"costs":{`, cut.Costs)
	s.writeFigure(`,"cut_off":`, cut.CutOff)
	if cut.Scenario != "" {
		s.out.WriteString(`,"scenario":`)
		s.writeName(cut.Scenario)
	}
	s.writeAnyNames(`,"fails":[`, cut.Fails)
	s.writeFigure(`,"unserved":`, cut.Unserved)
	s.writeAnyNames(`,"full":[`, cut.Full)
	s.writeFigure(`,"spent":`, cut.Spent)
	s.writeFigure(`,"left":`, cut.Left)
	s.writeNames(`,"side":[`, cut.Side)
	s.writeNames(`,"edges":[`, cut.Edges)
	s.writeAnyNames(`,"groups":[`, cut.Groups)
	s.writeAnyNames(`,"failed":[`, cut.Failed)
	s.writeAnyNames(`,"broken":[`, cut.Broken)
	s.writeAnyNames(`,"stranded":[`, cut.Stranded)
	s.writeAnyNames(`,"removed":[`, cut.Removed)
	s.writeAnyNames(`,"removed_vertices":[`, cut.RemovedVertices)
	s.noteEdges(cut)
	return s.out.WriteByte('}')
}

func (s *jsonStream) noteEdges(cut *question.Cut) {
	for _, edges := range [][]string{cut.Edges, cut.Broken, splitItems(cut.Fails).edges} {
		for _, name := range edges {
			if !s.seen[name] {
				s.seen[name], s.edges = true, append(s.edges, name)
			}
		}
	}
}

func (s *jsonStream) Close() error {
	if !s.begun {
		if err := s.begin(); err != nil {
			return err
		}
	}
	s.out.WriteByte(']')
	for _, cut := range s.d.wording().mentioned() {
		s.noteEdges(&cut)
	}
	s.writeEdgeTable()
	if s.answerLast {
		s.out.WriteString(",\n")
		if err := s.writeAnswer(); err != nil {
			return err
		}
	}
	s.out.WriteString("}\n")
	return s.out.Flush()
}

func (s *jsonStream) writeEdgeTable() {
	opening, closing := `,"edge_table":{`, ""
	for _, name := range s.edges {
		edge, ok := s.d.edge(name)
		if !ok {
			continue
		}
		s.out.WriteString(opening)
		opening, closing = ",", "}"
		s.out.WriteByte('\n')
		s.writeName(name)
		s.writeNames(`:{"ends":[`, edge.Ends)
		s.writeAnyNames(`,"tails":[`, edge.Tails)
		s.writeAnyNames(`,"heads":[`, edge.Heads)
		s.writeAnyNames(`,"groups":[`, edge.Groups)
		if len(edge.Costs) > 0 {
			s.writeCosts(`,"costs":{`, edge.Costs)
		}
		s.out.WriteByte('}')
	}
	s.out.WriteString(closing)
}

func (s *jsonStream) writeCosts(opening string, costs map[string]question.Decimal) {
	s.keys = s.keys[:0]
	for name := range costs {
		s.keys = append(s.keys, name)
	}
	slices.Sort(s.keys)
	s.out.WriteString(opening)
	for i, name := range s.keys {
		if i > 0 {
			s.out.WriteByte(',')
		}
		s.writeName(name)
		cost := costs[name]
		s.writeFigure(":", &cost)
	}
	s.out.WriteByte('}')
}

func (s *jsonStream) writeFigure(opening string, number *question.Decimal) {
	if number == nil {
		return
	}
	s.out.WriteString(opening)
	if number.IsInf() {
		s.out.WriteString(`"inf"`)
	} else {
		s.out.WriteString(number.String())
	}
}

// writeAnyNames leaves out a list that is nil.
func (s *jsonStream) writeAnyNames(opening string, names []string) {
	if names != nil {
		s.writeNames(opening, names)
	}
}

func (s *jsonStream) writeNames(opening string, names []string) {
	s.out.WriteString(opening)
	for i := 0; i < len(names); i++ {
		// Plain names go straight into the buffer, as many as fit.
		free := s.out.AvailableBuffer()
		for ; i < len(names)-1 && len(names[i])+3 <= cap(free)-len(free) && needsNoEscape(names[i]); i++ {
			free = append(append(append(free, '"'), names[i]...), '"', ',')
		}
		s.out.Write(free)
		s.writeName(names[i])
		if i < len(names)-1 {
			s.out.WriteByte(',')
		}
	}
	s.out.WriteByte(']')
}

func (s *jsonStream) writeName(name string) {
	if needsNoEscape(name) {
		s.out.WriteByte('"')
		s.out.WriteString(name)
		s.out.WriteByte('"')
	} else {
		quoted, _ := json.Marshal(name) // a string always marshals
		writeEscaped(s.out, quoted)
	}
}

func needsNoEscape(name string) bool {
	for i := range len(name) {
		if b := name[i]; b < ' ' || b > '~' || b == '"' || b == '\\' {
			return false
		}
	}
	return true
}

// writeEscaped copies compact JSON, and escapes what encoding/json lets through to a terminal.
func writeEscaped(out *bufio.Writer, text []byte) {
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if disturbs(r) {
			fmt.Fprintf(out, `\u%04x`, r)
		} else {
			out.Write(text[:size])
		}
		text = text[size:]
	}
}
