// Package hypergraph is the immutable model that hypercut solves: named vertices,
// edges that join any number of them, and exact named costs, all in flat arrays.
//
// Vertices and edges are numbered from 0 in input order. Build a model with a
// [Builder], or with the format package from a file.
//
// A program that holds flat arrays already can hand them over without a copy: see [New],
// [NewCost] and [Hypergraph.Flat]. A cost is then whole units of one power of ten.
package hypergraph

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// MaxSize is the most vertices, and the most edges, that a model holds.
const MaxSize = math.MaxInt32

// A Hypergraph never changes, so any number of goroutines may use one.
type Hypergraph struct {
	costTable
	vertices, edges Names
	pins            lists
	groups          *Groups
	points          []Point
	shapes          [][]Point
	coordinates     Coordinates
	attributes      []Cost
	roles           []Role
	supplies        *Supplies
	candidates      *Hypergraph
}

// Parts are the arrays of a hypergraph. Edge e holds Pins[Start[e]:Start[e+1]].
type Parts struct {
	Vertices Names
	Edges    Names // the zero value names edges by position
	Start    []int
	Pins     []int32
	Costs    []Cost
	Groups   *Groups // optional
	Points   []Point // optional, one for each vertex
	// Attributes are optional columns with a value for each vertex: weights, costs and flags.
	Attributes []Cost
	Roles      []Role // optional, one for each pin
	// Shapes are optional: for each edge a line of two or more points, or nil.
	Shapes      [][]Point
	Coordinates Coordinates
}

// New checks the parts, collapses repeated pins, and takes ownership of every slice.
func New(p Parts) (*Hypergraph, error) {
	if p.Roles != nil && (len(p.Roles) != len(p.Pins) || slices.ContainsFunc(p.Roles, func(r Role) bool { return r == 0 || r > Tail|Head })) {
		return nil, errors.New("roles: each pin must be a tail, a head or both")
	}
	pins, err := newLists(p.Start, p.Pins, p.Roles, p.Vertices.Len())
	if err != nil {
		return nil, fmt.Errorf("pins: %w", err)
	}
	edges := pins.len()
	if p.Edges.Len() == 0 {
		p.Edges = Positions(edges)
	}
	switch {
	case p.Edges.Len() != edges:
		return nil, fmt.Errorf("%d edge names for %d edges", p.Edges.Len(), edges)
	case p.Groups != nil && p.Groups.ofEdge.len() != edges:
		return nil, fmt.Errorf("groups for %d edges, want %d", p.Groups.ofEdge.len(), edges)
	case p.Points != nil && len(p.Points) != p.Vertices.Len():
		return nil, fmt.Errorf("%d points for %d vertices", len(p.Points), p.Vertices.Len())
	case p.Shapes != nil && len(p.Shapes) != edges:
		return nil, fmt.Errorf("%d shapes for %d edges", len(p.Shapes), edges)
	case slices.ContainsFunc(p.Shapes, func(line []Point) bool { return line != nil && len(line) < 2 }):
		return nil, errors.New("a shape needs at least two points")
	case p.Coordinates != UnknownCoordinates && p.Coordinates != Degrees && p.Coordinates != Planar:
		return nil, fmt.Errorf("unknown coordinates %q", p.Coordinates)
	}
	costs, err := newCostTable(edges, p.Costs)
	if err != nil {
		return nil, err
	}
	if _, err := newCostTable(p.Vertices.Len(), p.Attributes); err != nil {
		return nil, fmt.Errorf("vertex attributes: %w", err)
	}
	if p.Roles != nil {
		p.Roles = p.Roles[:len(pins.items)]
	}
	return &Hypergraph{
		costTable: costs, vertices: p.Vertices, edges: p.Edges, pins: pins,
		groups: p.Groups, points: p.Points, attributes: p.Attributes, roles: p.Roles,
		shapes: p.Shapes, coordinates: p.Coordinates,
	}, nil
}

// WithColumns returns h with other costs of its edges and its groups, and other
// vertex attributes. It shares all the rest, and takes ownership of the slices.
func (h *Hypergraph) WithColumns(costs, groupCosts, attributes []Cost) (*Hypergraph, error) {
	changed, groups := *h, Groups{}
	if h.groups != nil {
		groups, changed.groups = *h.groups, &groups
	}
	var errEdges, errGroups error
	changed.costTable, errEdges = newCostTable(h.NumEdges(), costs)
	groups.costTable, errGroups = newCostTable(groups.names.Len(), groupCosts)
	_, errVertices := newCostTable(h.NumVertices(), attributes)
	if err := errors.Join(errEdges, errGroups, errVertices); err != nil {
		return nil, err
	}
	changed.attributes = attributes
	return &changed, nil
}

// NumVertices returns the number of vertices.
func (h *Hypergraph) NumVertices() int { return h.vertices.count }

// NumEdges returns the number of edges, loops included.
func (h *Hypergraph) NumEdges() int { return h.edges.count }

// NumPins returns the sum of the edges' sizes.
func (h *Hypergraph) NumPins() int { return len(h.pins.items) }

// Rank returns the size of the largest edge.
func (h *Hypergraph) Rank() int {
	rank := 0
	for e := range h.NumEdges() {
		rank = max(rank, len(h.Pins(e)))
	}
	return rank
}

// Vertices returns the vertices' names.
func (h *Hypergraph) Vertices() Names { return h.vertices }

// Edges returns the edges' names.
func (h *Hypergraph) Edges() Names { return h.edges }

// Pins returns the distinct vertices of edge e. The caller must not change them.
func (h *Hypergraph) Pins(e int) []int32 { return h.pins.at(e) }

// Flat returns the arrays behind Pins, as in [Parts]. The caller must not change them.
func (h *Hypergraph) Flat() (start []int, pins []int32) { return h.pins.start, h.pins.items }

// Groups returns the shared-risk groups, or nil if edges are paid for one by one.
func (h *Hypergraph) Groups() *Groups { return h.groups }

// Attributes returns the columns that have a value for each vertex.
func (h *Hypergraph) Attributes() []Cost { return slices.Clone(h.attributes) }

// Attribute returns the vertex attribute with the given name, which may be Count.
func (h *Hypergraph) Attribute(name string) (Cost, bool) {
	return (&costTable{h.NumVertices(), h.attributes}).Cost(name)
}

// lists is a sequence of sets of indices.
type lists struct {
	start []int
	items []int32
}

func (l lists) len() int { return len(l.start) - 1 }

func (l lists) at(i int) []int32 { return l.items[l.start[i]:l.start[i+1]:l.start[i+1]] }

// newLists checks that every item is below limit, and drops repeats in place. If there
// are roles they move with the items, and each item gets all that its repeats had.
func newLists(start []int, items []int32, roles []Role, limit int) (lists, error) {
	if len(start) == 0 {
		start = []int{0}
	}
	if limit < 0 || limit > MaxSize || len(start)-1 > MaxSize {
		return lists{}, fmt.Errorf("the size is outside the limit of %d", MaxSize)
	}
	errStart := errors.New("the offsets must rise from 0 to the number of entries")
	if start[0] != 0 || start[len(start)-1] != len(items) {
		return lists{}, errStart
	}
	var lastList, place []int32 // where each item was last seen: in which list, and where in it
	pairs := leadingPairs(start, items, limit)
	from, kept := 2*pairs, 2*pairs
	for i := pairs + 1; i < len(start); i++ {
		if start[i] < from || start[i] > len(items) {
			return lists{}, errStart
		}
		list := items[from:start[i]]
		if isSmallSet(list, limit) {
			if kept != from {
				if copy(items[kept:], list); roles != nil {
					copy(roles[kept:], roles[from:start[i]])
				}
			}
			kept += len(list)
			from, start[i] = start[i], kept
			continue
		}
		if lastList == nil {
			if lastList = make([]int32, limit); roles != nil {
				place = make([]int32, limit)
			}
		}
		first := kept
		for j, item := range list {
			if item < 0 || int(item) >= limit {
				return lists{}, fmt.Errorf("edge %d holds index %d, outside 0 to %d", i, item, limit-1)
			}
			if lastList[item] != int32(i) {
				lastList[item] = int32(i)
				if items[kept] = item; roles != nil {
					place[item], roles[kept] = int32(kept-first), roles[from+j]
				}
				kept++
			} else if roles != nil {
				roles[first+int(place[item])] |= roles[from+j]
			}
		}
		from, start[i] = start[i], kept
	}
	return lists{start, items[:kept]}, nil
}

// leadingPairs counts the first lists that are two distinct items below limit, which in a graph is all of them.
func leadingPairs(start []int, items []int32, limit int) int {
	most := min(len(start)-1, len(items)/2)
	for i := range most {
		if u, v := items[2*i], items[2*i+1]; start[i+1] != 2*i+2 || u == v || uint(u) >= uint(limit) || uint(v) >= uint(limit) {
			return i
		}
	}
	return most
}

// isSmallSet checks a short list pair by pair, which beats a visit to a table that is out of cache.
func isSmallSet(list []int32, limit int) bool {
	if len(list) > 8 || limit < 1<<18 {
		return false
	}
	for i, item := range list {
		if uint(item) >= uint(limit) || slices.Contains(list[:i], item) {
			return false
		}
	}
	return true
}
