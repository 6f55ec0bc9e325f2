// Package networks reads the formats of particular fields: power grids, water networks,
// telecommunications and roads. Each has a record for every link, and most one for every node.
package networks

import (
	"bytes"
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A network collects the nodes and links of a file, in any order.
type network struct {
	*draft.Reading
	draft      *draft.Draft
	attributes *draft.Attributes

	nodes      draft.NameTable
	declaredOn []int // the line of each node's record, or 0
	firstOn    []int // the line where each node first appears

	linkIDs   []string // nil if links have none
	linkLines []int
	// For findLink:
	searched  int
	linkNamed map[string]int32
}

func newNetwork(r *draft.Reading, format string, l draft.Layout) *network {
	return &network{Reading: r, draft: draft.New(format, l), attributes: r.NewAttributes(l)}
}

// push appends. It doubles a full slice, where append would copy a long one about five times over as it grows.
func push[T any](items []T, item T) []T {
	if len(items) == cap(items) {
		items = slices.Grow(items, len(items)+1)
	}
	return append(items, item)
}

func (n *network) node(id []byte, line int) int32 {
	v := n.nodes.Add(id)
	if int(v) == len(n.firstOn) {
		n.firstOn, n.declaredOn = push(n.firstOn, line), push(n.declaredOn, 0)
	}
	return v
}

func (n *network) declare(id []byte, line int) (int32, error) {
	v := n.node(id, line)
	if earlier := n.declaredOn[v]; earlier != 0 {
		return 0, scan.ErrorAt(line, "node %s is already on line %d", scan.Quote(id), earlier)
	}
	n.declaredOn[v] = line
	return v, scan.CheckCount(n.nodes.Count, "vertex", line)
}

// link adds an edge. Its id is nil in a format that has none.
func (n *network) link(id, from, to []byte, line int) (int32, error) {
	if n.draft.AddPair(n.node(from, line), n.node(to, line)); id != nil {
		n.linkIDs = push(n.linkIDs, string(id))
	}
	n.linkLines = push(n.linkLines, line)
	return int32(len(n.linkLines) - 1), scan.CheckCount(max(len(n.linkLines), n.nodes.Count), "name", line)
}

// findLink may be called once all links are added. Records mostly name few links, or name them
// in order, so it searches on from the last hit, and makes an index only once that has cost as much.
func (n *network) findLink(id string) (e int32, known bool) {
	const passesPerIndex = 16
	count := len(n.linkIDs)
	if n.searched < passesPerIndex*count {
		for range count {
			if at := n.searched % count; n.linkIDs[at] == id {
				return int32(at), true
			}
			n.searched++
		}
		return 0, false
	}
	if n.linkNamed == nil {
		n.linkNamed = make(map[string]int32, count)
		for e, id := range slices.Backward(n.linkIDs) {
			n.linkNamed[id] = int32(e)
		}
	}
	e, known = n.linkNamed[id]
	return e, known
}

func (n *network) supply(id string, v int32, capacity string, line int) {
	unit := n.draft.Supplies.Add(id, n.nodes.Name(v), line)
	n.draft.Supplies.Set(n.Reading, unit, hypergraph.Capacity, []byte(capacity), line)
}

func (n *network) set(e int32, name string, value []byte) {
	n.attributes.Named([]byte(name)).Set(e, value, n.linkLines[e])
}

// setUnlessUsual is set for an attribute that nearly all links have the same, which is then stored once.
func (n *network) setUnlessUsual(e int32, name, value, usual string) {
	if e == 0 {
		n.attributes.Named([]byte(name)).Fallback = draft.Cell{Text: usual, Line: n.linkLines[e]}
	}
	if e == 0 || value != usual {
		n.set(e, name, []byte(value))
	}
}

func (n *network) place(v int32, x, y []byte) {
	n.draft.Vertices.Place(v, hypergraph.Point{X: draft.Coordinate(x), Y: draft.Coordinate(y)})
}

// checkDeclared refuses a node that has no record, since that is a slip or a damaged file.
func (n *network) checkDeclared() error {
	if v := slices.Index(n.declaredOn, 0); v >= 0 {
		return scan.ErrorAt(n.firstOn[v], "there is no node %s", scan.Quote(n.nodes.Name(int32(v))))
	}
	return nil
}

func (n *network) finish() (*draft.Draft, error) {
	if n.draft.Parts.Vertices = n.nodes.Names(); n.linkIDs != nil {
		n.draft.Parts.Edges = draft.EdgeNames(&n.Notes, n.linkIDs)
	}
	return n.draft, n.attributes.Finish(n.draft, n.linkLines)
}

// asks reports whether the question uses a cost or an attribute.
func (n *network) asks(name string) bool {
	return n.Want.Names(name) || draft.FindName(n.Opt.Attributes, name) >= 0
}

// noteOn returns the way to tell something about a cost or attribute: a warning only if the question uses it.
func (n *network) noteOn(name string) func(format string, args ...any) {
	if n.asks(name) {
		return n.Warn
	}
	return n.Guess
}

// lead says of each link in turn whether it leads only from its first node to its second.
func (n *network) lead(oneWay bool) {
	if oneWay {
		n.draft.Parts.Roles = append(n.draft.Parts.Roles, hypergraph.Tail, hypergraph.Head)
	} else {
		n.draft.Parts.Roles = append(n.draft.Parts.Roles, draft.TwoWay, draft.TwoWay)
	}
}

// negatives counts the values of a cost or attribute that are below 0, and so count as 0.
type negatives struct {
	count int
	first string
}

func (s *negatives) add(owner string) {
	s.count++
	s.first = cmp.Or(s.first, owner)
}

func (s negatives) tell(note func(format string, args ...any), name, advice string) {
	if s.count > 0 {
		note("the %s of %s is negative (%d in all are), and counts as 0%s", name, s.first, s.count, advice)
	}
}

// A total is an exact sum of decimals of either sign.
type total struct {
	sum    *big.Rat // nil while there is at most one term
	text   string   // the first term, or one that is not a finite number
	line   int
	broken bool // text is not a finite number
}

func parseSigned(text string) *big.Rat {
	body, negative := strings.CutPrefix(text, "-")
	value, err := hypergraph.ParseDecimal(body)
	if err != nil || value.IsInf() || strings.HasPrefix(body, "-") {
		return nil
	}
	if exact := value.Rat(); negative {
		return exact.Neg(exact)
	}
	return value.Rat()
}

func (t *total) add(text []byte, line int) {
	if t.text == "" {
		t.text, t.line = string(text), line
		return
	}
	if t.sum == nil && !t.broken {
		t.sum = parseSigned(t.text)
	}
	switch term := parseSigned(string(text)); {
	case t.sum == nil:
		t.broken = true
	case term == nil:
		*t = total{text: string(text), line: line, broken: true}
	default:
		t.sum.Add(t.sum, term)
	}
}

func (t *total) String() string {
	if t.sum == nil {
		return cmp.Or(t.text, "0")
	}
	places, _ := t.sum.FloatPrec() // a sum of decimals is one
	return t.sum.FloatString(places)
}

func isNegative(text string) bool {
	if !strings.HasPrefix(text, "-") {
		return false
	}
	value, err := hypergraph.ParseDecimal(text[1:])
	return err == nil && !value.IsZero()
}

// totals hold an attribute of the nodes that is the sum of any number of records.
type totals []total

func (t *totals) of(v int32) *total {
	for len(*t) <= int(v) {
		*t = push(*t, total{})
	}
	return &(*t)[v]
}

// fill gives every node an attribute, whose text value appends to a buffer. A negative one counts as 0.
func (n *network) fill(name string, value func(buffer []byte, v int32) (text []byte, line int)) (below negatives) {
	const usualLength = 4
	column := n.draft.Vertices.Column(n.Reading, []byte(name))
	column.Grow(n.nodes.Count, usualLength)
	var buffer []byte
	for v := range int32(n.nodes.Count) {
		text, line := value(buffer[:0], v)
		buffer = text
		if text[0] == '-' && isNegative(string(text)) {
			text = append(text[:0], '0')
			below.add("vertex " + scan.Quote(n.nodes.Name(v)))
		}
		column.Set(v, text, line)
	}
	return below
}

func (n *network) describe(name string, sums totals) negatives {
	return n.fill(name, func(buffer []byte, v int32) ([]byte, int) {
		return append(buffer, sums.of(v).String()...), sums.of(v).line
	})
}

// mark gives every node an attribute that is 1 or 0.
func (n *network) mark(name string, is func(v int32) bool) {
	n.fill(name, func(buffer []byte, v int32) ([]byte, int) {
		if is(v) {
			return append(buffer, '1'), n.declaredOn[v]
		}
		return append(buffer, '0'), n.declaredOn[v]
	})
}

// firstLine returns the first line that is neither blank nor starts with one of the marks of a comment.
func firstLine(text []byte, comments string) []byte {
	for line := range bytes.Lines(text) {
		if line = scan.Trim(line); len(line) > 0 && strings.IndexByte(comments, line[0]) < 0 {
			return line
		}
	}
	return nil
}
