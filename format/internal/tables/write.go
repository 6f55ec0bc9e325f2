package tables

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	xlsx "github.com/hypercut/hypercut/internal/workbook"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A tableLayout is the shape in which a hypergraph is written.
type tableLayout struct {
	*draft.Writing
	shape           role   // roleEndpoint, roleVertices or rolePin
	joiner          string // between the names in a vertices cell
	hasIDs          bool
	header          []string
	vertices, edges hypergraph.Names
	groups          func(e int) string
	isolated        []int32
}

func layOutTable(w *draft.Writing) *tableLayout {
	t := &tableLayout{Writing: w, shape: roleEndpoint, joiner: " ", groups: w.GroupCells(draft.ForCell)}
	t.vertices, t.edges = w.CleanNames(w.Graph.Vertices(), "vertex", draft.ForCell), w.CleanNames(w.Graph.Edges(), "edge", draft.ForCell)
	t.hasIDs = w.LoseEmptyEdges() > 0 || !draft.IsPositional(t.edges)
	w.LoseVertices("")
	if w.Graph.Rank() > 2 {
		t.chooseHypergraphShape()
	}
	for e := 0; e < w.Graph.NumEdges() && w.Graph.Directed(); e++ {
		if _, _, _, isArc := w.Arc(e); !isArc {
			t.shape = rolePin
		}
	}
	switch {
	case t.shape == rolePin:
		t.header, t.hasIDs = []string{"edge", "vertex"}, true
	case t.shape == roleVertices && t.hasIDs:
		t.header = []string{"id", "vertices"}
	case t.shape == roleVertices:
		t.header = []string{"vertices"}
	case t.hasIDs:
		t.header = []string{"id", "source", "target"}
	default:
		t.header = []string{"source", "target"}
	}
	if w.Graph.Directed() {
		t.header = append(t.header, "direction")
	}
	if t.groups != nil {
		t.header = append(t.header, draft.GroupColumn)
	}
	t.header = append(t.header, w.CostNames(draft.ForCell, strings.Fields("source target direction "+verticesNames+" "+pinNames+" "+pinEdgeNames+" "+idNames)...)...)
	touched := make([]bool, w.Graph.NumVertices())
	_, pins := w.Graph.Flat()
	for _, v := range pins {
		touched[v] = true
	}
	for v := range touched {
		if !touched[v] {
			t.isolated = append(t.isolated, int32(v))
		}
	}
	if len(t.isolated) > 0 {
		w.Lose("vertices without edges, so each (%d in all) gets a loop that costs 0", len(t.isolated))
	}
	return t
}

// chooseHypergraphShape takes the most compact shape that the names allow.
func (t *tableLayout) chooseHypergraphShape() {
	t.shape = roleVertices
	longest := 0
	for v := range t.vertices.Len() {
		name := t.vertices.At(v)
		if longest = max(longest, len(name)); strings.ContainsAny(name, draft.ListSeparators) || scan.StartsLikeList([]byte(name+" ")) {
			t.shape = rolePin
		} else if strings.ContainsAny(name, scan.Spaces+",") {
			t.joiner = ";"
		}
	}
	if t.Format == XLSX && (longest+1)*t.Graph.Rank() > xlsx.MaxCell {
		t.shape = rolePin
	}
}

// eachRow calls write with the texts and then the numbers of each row below the header.
func (t *tableLayout) eachRow(write func(texts, numbers []string) error) error {
	var texts []string
	numbers := make([]string, len(t.Costs))
	// The edge of an isolated vertex's loop is -1.
	writeEdge := func(e int, id string, pins []int32, groups string) error {
		for pin := 0; len(pins) > 0; pin++ {
			if texts = texts[:0]; t.hasIDs {
				texts = append(texts, id)
			}
			first, used, direction := t.vertices.At(int(pins[0])), len(pins), "both"
			switch {
			case t.shape == rolePin:
				if texts, used = append(texts, first), 1; e >= 0 {
					direction = cmp.Or(t.RoleName(e, pin), direction)
				}
			case t.shape == roleEndpoint && e >= 0:
				source, target, oneWay, _ := t.Arc(e)
				if texts = append(texts, t.vertices.At(int(source)), t.vertices.At(int(target))); oneWay {
					direction = "forward"
				}
			case t.shape == roleEndpoint:
				texts = append(texts, first, first)
			case used == 1 && startsLikeTotal([]byte(first)): // alone it would be read as a row of totals
				texts = append(texts, first+t.joiner+first)
			default:
				texts = append(texts, draft.JoinNames(t.vertices, pins, t.joiner))
			}
			if t.Graph.Directed() {
				texts = append(texts, direction)
			}
			if pins = pins[used:]; t.groups != nil {
				texts = append(texts, groups)
			}
			if err := write(texts, numbers); err != nil {
				return err
			}
		}
		return nil
	}
	var scratch []byte
	for e := range t.Graph.NumEdges() {
		id, groups := "", ""
		if t.hasIDs {
			id = t.edges.At(e)
		}
		if t.groups != nil {
			groups = t.groups(e)
		}
		for i, cost := range t.Costs {
			scratch = draft.AppendCost(scratch[:0], cost, e)
			numbers[i] = string(scratch)
		}
		if err := writeEdge(e, id, t.Graph.Pins(e), groups); err != nil {
			return err
		}
	}
	numbers = slices.Repeat([]string{"0"}, len(numbers))
	for i, id := range t.loopIDs() {
		if err := writeEdge(-1, id, t.isolated[i:i+1], ""); err != nil {
			return err
		}
	}
	return nil
}

// loopIDs names the loops of isolated vertices apart from every edge.
func (t *tableLayout) loopIDs() []string {
	ids := make([]string, len(t.isolated))
	for prefix := "loop "; len(ids) > 0; prefix = "_" + prefix {
		for i := range ids {
			ids[i] = prefix + scan.Position(i)
		}
		if slices.Max(t.edges.Find(ids)) < 0 {
			break
		}
	}
	return ids
}

// Write writes a table as CSV or TSV.
func Write(w *draft.Writing, out *bufio.Writer) error {
	t, separator := layOutTable(w), byte(',')
	if w.Format == TSV {
		separator = '\t'
	}
	isHeader := true
	write := func(texts, numbers []string) error {
		for i, text := range texts {
			if i > 0 {
				out.WriteByte(separator)
			}
			text = scan.Guard(text)
			// A spreadsheet may split on semicolons, and a bare # or header would have the row skipped.
			if strings.ContainsAny(text, ",;\"\t\n\r#") || !isHeader && text == t.header[0] {
				text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
			}
			out.WriteString(text)
		}
		for _, number := range numbers {
			out.WriteByte(separator)
			out.WriteString(number)
		}
		return out.WriteByte('\n')
	}
	if err := write(t.header, nil); err != nil {
		return err
	}
	isHeader = false
	return t.eachRow(write)
}

// checkCells refuses a text that is too long for a workbook, which counts it in units of UTF-16.
func checkCells(texts, _ []string) error {
	for _, text := range texts {
		if len(text) > xlsx.MaxCell && len(utf16.Encode([]rune(text))) > xlsx.MaxCell {
			return fmt.Errorf("a cell of xlsx holds %d characters, and %s has more; write csv", xlsx.MaxCell, scan.Quote(text))
		}
	}
	return nil
}

// WriteWorkbook writes a table as xlsx.
func WriteWorkbook(w *draft.Writing, out *bufio.Writer) error {
	t := layOutTable(w)
	rows := 1 + len(t.isolated) + w.CountEdges(func(size int) bool { return size > 0 })
	if t.shape == rolePin {
		rows = 1 + len(t.isolated) + w.Graph.NumPins()
	}
	if rows > maxRows || len(t.header) > maxColumns {
		return fmt.Errorf("xlsx holds %d rows and %d columns, but this table has %d and %d; write csv", maxRows, maxColumns, rows, len(t.header))
	}
	if err := cmp.Or(checkCells(t.header, nil), t.eachRow(checkCells)); err != nil {
		return err
	}
	book := xlsx.NewWriter(out, "edges")
	write := func(texts, numbers []string) error {
		for _, text := range texts {
			book.Text(text)
		}
		for _, number := range numbers {
			book.Number(number)
		}
		return book.EndRow()
	}
	if err := cmp.Or(write(t.header, nil), t.eachRow(write)); err != nil {
		return err
	}
	return book.Close()
}
