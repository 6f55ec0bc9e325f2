package draft

import (
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A Draft is what a parser found, on its way to becoming a hypergraph.
type Draft struct {
	ColumnSet
	Format    string
	Parts     hypergraph.Parts
	Labels    *Labels // nil unless the file has the column of --group or --layer
	Vertices  *Vertices
	Supplies  Supplies
	Shapes    Shapes
	Direction Direction
	// Source and Sink are the terminals that the file gives.
	Source, Sink []string
	// Defaults names the default costs, once Parts has its costs.
	Defaults []string
	// TailAt is 1 if the source of each pair is its second pin.
	TailAt int
	// ListsEachWay says that a link which is marked as two-way has a row for each way all the same.
	ListsEachWay bool

	copies  []int32         // of each edge, until Reshape; nil if all are 1
	leftOut map[string]bool // the vertices that a filter dropped
}

// New returns a draft without edges.
func New(format string, l Layout) *Draft {
	return &Draft{ColumnSet: ColumnSet{layout: l}, Format: format, Vertices: &Vertices{}, Parts: hypergraph.Parts{Start: []int{0}}}
}

// Edges returns the number of edges so far.
func (d *Draft) Edges() int { return len(d.Parts.Start) - 1 }

// EndEdge closes an edge over the pins added since the last one.
func (d *Draft) EndEdge() { d.Parts.Start = append(d.Parts.Start, len(d.Parts.Pins)) }

// AddPair adds an edge from u to v.
func (d *Draft) AddPair(u, v int32) {
	d.Parts.Pins = append(scan.Reserve(d.Parts.Pins, 2, 0), u, v)
	d.Parts.Start = append(scan.Reserve(d.Parts.Start, 1, 0), len(d.Parts.Pins))
}

func (d *Draft) pins(e int) []int32 { return d.Parts.Pins[d.Parts.Start[e]:d.Parts.Start[e+1]] }

// EdgeNames returns the ids of the edges, or else their positions.
func (d *Draft) EdgeNames() hypergraph.Names {
	if d.Parts.Edges.Len() == 0 {
		return hypergraph.Positions(d.Edges())
	}
	return d.Parts.Edges
}

// Finish gives the draft's edges their costs: its columns, or its layers.
func (r *Reading) Finish(d *Draft) (err error) {
	if r.Opt.Layer != "" {
		return r.finishLayers(d)
	}
	d.Parts.Costs, d.Defaults, err = r.Costs(&d.ColumnSet, d.Edges())
	return err
}

// CheckDeclared refuses a header that declares far more than the file touches,
// since everything that uses a hypergraph takes memory for each vertex and edge.
func CheckDeclared(declared, pins int, noun string, line int) error {
	const untouchedLimit = 1 << 24
	if declared-pins > untouchedLimit {
		return scan.ErrorAt(line, "the header declares %s, but the file has only %s; the limit is %d more than its pins",
			scan.Counted(declared, noun), scan.Counted(pins, "pin"), untouchedLimit)
	}
	return nil
}

// AppendEnds continues a list of offsets with those of one block.
func AppendEnds(start []int, ends []int32, scale float64) []int {
	base := start[len(start)-1]
	start = scan.Reserve(start, len(ends), scale)
	for _, end := range ends {
		start = append(start, base+int(end))
	}
	return start
}

// Incidences are pins that come in any order.
type Incidences struct {
	Edge, Vertex []int32
	Roles        []hypergraph.Role // nil, or one for each pin
}

// Add adds a pin. Scale is as for scan.Reserve.
func (p *Incidences) Add(edge, vertex int32, scale float64) {
	p.Edge = append(scan.Reserve(p.Edge, 1, scale), edge)
	p.Vertex = append(scan.Reserve(p.Vertex, 1, scale), vertex)
}

// Fill gives parts the pins, sorted by edge and in their own order within each.
func (p *Incidences) Fill(parts *hypergraph.Parts, edges int) {
	start := make([]int, edges+2)
	sorted := true
	for i, e := range p.Edge {
		start[int(e)+2]++
		sorted = sorted && (i == 0 || p.Edge[i-1] <= e)
	}
	for e := 2; e < len(start); e++ {
		start[e] += start[e-1]
	}
	if sorted {
		parts.Start, parts.Pins, parts.Roles = start[1:], p.Vertex, p.Roles
		return
	}
	parts.Pins, parts.Roles = make([]int32, len(p.Vertex)), slices.Clone(p.Roles)
	for i, e := range p.Edge {
		if parts.Pins[start[e+1]] = p.Vertex[i]; p.Roles != nil {
			parts.Roles[start[e+1]] = p.Roles[i]
		}
		start[e+1]++
	}
	parts.Start = start[:edges+1]
}

// Extend lengthens items with filler, until it has the index.
func Extend[T int | string | hypergraph.Point | []hypergraph.Point](items []T, index int32, filler T) []T {
	for len(items) <= int(index) {
		items = append(items, filler)
	}
	return items
}
