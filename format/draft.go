package format

import (
	"github.com/hypercut/hypercut/hypergraph"
)

// A draft is what a parser found, before any column is taken as a cost.
type draft struct {
	columnSet
	parts  hypergraph.Parts
	labels *labels // nil unless the file has the column of --group or --layer
}

func newDraft(f Format) *draft {
	return &draft{columnSet: columnSet{format: f}, parts: hypergraph.Parts{Start: []int{0}}}
}

func (d *draft) edges() int { return len(d.parts.Start) - 1 }

// endEdge closes an edge over the pins added since the last one.
func (d *draft) endEdge() { d.parts.Start = append(d.parts.Start, len(d.parts.Pins)) }

func (r *reading) finish(d *draft) (*Input, error) {
	costs, defaults, err := r.costs(&d.columnSet, d.edges())
	if err != nil {
		return nil, err
	}
	d.parts.Costs = costs
	return d.build(defaults)
}

func (d *draft) build(defaults []string) (*Input, error) {
	h, err := hypergraph.New(d.parts)
	if err != nil {
		return nil, err
	}
	return &Input{Hypergraph: h, Format: d.format, DefaultCosts: defaults}, nil
}

// checkCount enforces the limit on vertices and on edges.
func checkCount(count int, noun string, line int) error {
	if count > hypergraph.MaxSize {
		return errorAt(line, "%s are more than the limit of %d", counted(count, noun), hypergraph.MaxSize)
	}
	return nil
}

// checkDeclared refuses a header that declares far more than the file touches,
// since everything that uses a hypergraph takes memory for each vertex and edge.
func checkDeclared(declared, pins int, noun string, line int) error {
	const untouchedLimit = 1 << 24
	if declared-pins > untouchedLimit {
		return errorAt(line, "the header declares %s, but the file has only %s; the limit is %d more than its pins",
			counted(declared, noun), counted(pins, "pin"), untouchedLimit)
	}
	return nil
}

// listSeparators split the cells that hold several names.
const listSeparators = ";|"

// labels are the groups or layers of each edge: edge e has items[start[e]:start[e+1]].
type labels struct {
	names     nameTable
	start     []int
	items     []int32
	blankLine int // of the first edge without a label
}

func newLabels() *labels { return &labels{start: []int{0}} }

func (l *labels) of(e int) []int32 { return l.items[l.start[e]:l.start[e+1]] }

// appendRows adds rows whose words end at the given offsets.
func (l *labels) appendRows(words *tokens, ends []int32, blankLine int, scale float64) {
	l.start = appendEnds(l.start, ends, scale)
	l.items = l.names.appendAll(l.items, words, scale)
	if l.blankLine == 0 {
		l.blankLine = blankLine
	}
}

// appendEnds continues a list of offsets with those of one block.
func appendEnds(start []int, ends []int32, scale float64) []int {
	base := start[len(start)-1]
	start = reserve(start, len(ends), scale)
	for _, end := range ends {
		start = append(start, base+int(end))
	}
	return start
}

// incidences are pins that come in any order.
type incidences struct{ edge, vertex []int32 }

func (p *incidences) add(edge, vertex int32, scale float64) {
	p.edge = append(reserve(p.edge, 1, scale), edge)
	p.vertex = append(reserve(p.vertex, 1, scale), vertex)
}

// byEdge sorts the pins by edge, and keeps their order within each.
func (p *incidences) byEdge(edges int) (start []int, pins []int32) {
	start = make([]int, edges+2)
	sorted := true
	for i, e := range p.edge {
		start[int(e)+2]++
		sorted = sorted && (i == 0 || p.edge[i-1] <= e)
	}
	for e := 2; e < len(start); e++ {
		start[e] += start[e-1]
	}
	if sorted {
		return start[1:], p.vertex
	}
	pins = make([]int32, len(p.vertex))
	for i, e := range p.edge {
		pins[start[e+1]] = p.vertex[i]
		start[e+1]++
	}
	return start[:edges+1], pins
}
