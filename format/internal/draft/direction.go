package draft

import (
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A Direction is what a file says of the way that its edges lead.
type Direction uint8

const (
	// Undirected edges have no direction, or the file says that they have none.
	Undirected Direction = iota
	// Ordered edges have a first and a second end, which is their direction if the user says so.
	Ordered
	// Directed edges are marked as one-way, at least some of them.
	Directed
)

// TwoWay is the role of each vertex of an edge that leads both ways.
const TwoWay = hypergraph.Tail | hypergraph.Head

// SettleDirection gives the draft roles if the user asked for them, and otherwise
// warns of a direction that is lost. A reader may leave out the roles of edges that
// all lead from their first pin to their second.
func (r *Reading) SettleDirection(d *Draft) error {
	switch {
	case !r.Opt.Directed:
		r.warnOfLostDirection(d)
		d.Parts.Roles = nil
	case d.Direction == Undirected && r.Opt.TwoWay:
		return scan.ErrorAt(0, "the edges of this %s file have no direction; leave out --two-way", d.Format)
	case d.Direction == Undirected:
		return scan.ErrorAt(0, "the edges of this %s file have no direction; leave out --directed", d.Format)
	case d.Parts.Roles == nil:
		d.leadForward()
	}
	return nil
}

// leadForward makes each edge, which must be a pair, lead from its first pin to its second.
func (d *Draft) leadForward() {
	d.Parts.Roles = slices.Repeat([]hypergraph.Role{hypergraph.Tail, hypergraph.Head}, d.Edges())
}

// warnOfLostDirection also recognises arcs that nothing marks as such: many links are
// listed once in each order, and few twice in one.
func (r *Reading) warnOfLostDirection(d *Draft) {
	if d.Direction == Undirected {
		return
	}
	m := d.mirrored(nil)
	many := m.pairs > 0 && 4*m.pairs >= m.links
	switch {
	case d.Direction == Directed && many:
		r.Warn("the edges are directed, but their direction is ignored, so that each counts both ways, and a link that is listed in both directions counts twice; " +
			"--directed follows it, and --two-way makes such a pair one edge")
	case d.Direction == Directed:
		r.Warn("the edges are directed, but their direction is ignored, so that each counts both ways; --directed follows it")
	case many && m.pairs >= 2 && 8*m.uneven <= m.pairs:
		r.Warn("many links, such as %s to %s, are listed in both directions, and so count twice; if the rows are one-way, give --directed, and if each pair is one link, --two-way",
			scan.Quote(d.Parts.Vertices.At(int(m.example[0]))), scan.Quote(d.Parts.Vertices.At(int(m.example[1]))))
	}
}

// A mirroring counts the pairs of vertices that are linked, those that are listed
// equally often in each order, and the others that are listed more than once.
type mirroring struct {
	links, pairs, uneven int
	example              [2]int32
}

// mirrored looks at the edges of the first vertices. Among may be nil, or picks the edges that count.
func (d *Draft) mirrored(among func(e int) bool) (m mirroring) {
	const firstVertices, mostLinks = 256, 4096
	pins := d.Parts.Pins
	if len(pins) != 2*d.Edges() {
		return m
	}
	listed := map[[2]int32][2]int{}
	for i := 0; i < len(pins); i += 2 {
		u, v, order := pins[i], pins[i+1], 0
		if min(u, v) >= firstVertices || u == v || among != nil && !among(i/2) {
			continue
		}
		if u > v {
			u, v, order = v, u, 1
		}
		times, known := listed[[2]int32{u, v}]
		if !known && len(listed) == mostLinks {
			continue
		}
		times[order]++
		listed[[2]int32{u, v}] = times
		if min(times[0], times[1]) > 0 && m.example[1] == 0 {
			m.example = [2]int32{u, v}
		}
	}
	m.links = len(listed)
	for _, times := range listed {
		if times[0] == times[1] {
			m.pairs++
		} else if times[0]+times[1] > 1 {
			m.uneven++
		}
	}
	return m
}
