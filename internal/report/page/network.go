package page

import (
	"fmt"
	"slices"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// A network is the input with the indexes that drawing needs, and one chosen cut.
type network struct {
	*hypergraph.Hypergraph
	// costs are those of the question, except count, and scale holds their factors.
	costs     []hypergraph.Cost
	scale     map[string]hypercut.Decimal
	roles     map[int32]string
	terminals []int32
	// frame is nil unless most vertices have coordinates.
	frame *frame

	start    []int
	incident []int32

	side     []int32
	inSide   []bool
	sidePins []int32 // for each edge, how many of its pins are in the side
	touched  []int32
	crossing []int32
	// work counts the pins visited for all the cuts so far.
	work int
}

const markedTerminals = 8

func newNetwork(h *hypergraph.Hypergraph, r *hypercut.Result) (*network, error) {
	n := &network{Hypergraph: h, scale: r.Question.Scale, roles: map[int32]string{}, frame: newFrame(h.Points())}
	stored := h.Costs()
	if h.Groups() != nil {
		stored = h.Groups().Costs()
	}
	for _, name := range costNames(r) {
		i := slices.IndexFunc(stored, func(c hypergraph.Cost) bool { return c.Name() == name })
		if i >= 0 {
			n.costs = append(n.costs, stored[i])
		} else if name != hypergraph.Count {
			return nil, fmt.Errorf("there is no cost %q", shorten(name, nameRunes))
		}
	}
	n.mark(r.Question.Source, "source")
	n.mark(r.Question.Sink, "sink")
	if len(r.Cuts) > 0 {
		n.index()
	}
	return n, nil
}

func (n *network) mark(names []string, role string) {
	for i, v := range n.Vertices().Find(names) {
		n.roles[v] = role
		if v >= 0 && i < markedTerminals {
			n.terminals = append(n.terminals, v)
		}
	}
}

func (n *network) index() {
	_, pins := n.Flat()
	n.start = make([]int, n.NumVertices()+2)
	for _, v := range pins {
		n.start[int(v)+2]++
	}
	for v := 2; v < len(n.start); v++ {
		n.start[v] += n.start[v-1]
	}
	n.incident = make([]int32, len(pins))
	for e := range n.NumEdges() {
		for _, v := range n.Pins(e) {
			n.incident[n.start[v+1]] = int32(e)
			n.start[v+1]++
		}
	}
	n.inSide, n.sidePins = make([]bool, n.NumVertices()), make([]int32, n.NumEdges())
}

// edgesOf returns the edges that hold v, in input order.
func (n *network) edgesOf(v int32) []int32 { return n.incident[n.start[v]:n.start[v+1]] }

func (n *network) pinsOf(e int32) []int32 { return n.Pins(int(e)) }

func (n *network) crosses(e int32) bool {
	return n.sidePins[e] > 0 && int(n.sidePins[e]) < len(n.pinsOf(e))
}

// choose makes cut the current one, in time proportional to the pins of its side.
func (n *network) choose(cut *hypercut.Cut, side []int32) error {
	if len(side) == 0 || len(side) >= n.NumVertices() {
		return fmt.Errorf("a side holds %d of %d vertices", len(side), n.NumVertices())
	}
	for _, v := range n.side {
		n.inSide[v] = false
	}
	for _, e := range n.touched {
		n.sidePins[e] = 0
	}
	n.side, n.touched, n.crossing = side, n.touched[:0], n.crossing[:0]
	for i, v := range side {
		if v < 0 {
			return fmt.Errorf("there is no vertex %q", shorten(cut.Side[i], nameRunes))
		}
		if n.inSide[v] {
			return fmt.Errorf("a side repeats the vertex %q", shorten(cut.Side[i], nameRunes))
		}
		n.inSide[v] = true
		n.work += len(n.edgesOf(v))
		for _, e := range n.edgesOf(v) {
			if n.sidePins[e]++; n.sidePins[e] == 1 {
				n.touched = append(n.touched, e)
			}
		}
	}
	for _, e := range n.touched {
		if n.crosses(e) {
			n.crossing = append(n.crossing, e)
		}
	}
	slices.Sort(n.crossing)
	if len(n.crossing) != len(cut.Edges) {
		return fmt.Errorf("a cut lists %d edges, but %d cross its side", len(cut.Edges), len(n.crossing))
	}
	return nil
}

// removal returns a test for whether the cut removes an edge, by itself or with a group.
func (n *network) removal(cut *hypercut.Cut) func(e int32) bool {
	if len(cut.Removed) == 0 {
		return func(int32) bool { return false }
	}
	removed := setOf(cut.Removed)
	if groups := n.Groups(); groups != nil {
		return func(e int32) bool {
			return slices.ContainsFunc(groups.Of(int(e)), func(g int32) bool { return removed[groups.Names().At(int(g))] })
		}
	}
	return func(e int32) bool { return removed[n.Edges().At(int(e))] }
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// drawnWhole reports whether the whole network makes a readable picture. A map
// stays readable for longer, and many cuts are cheaper if they share one picture.
func (n *network) drawnWhole(cuts int) bool {
	vertices, size := n.NumVertices(), max(n.NumPins(), n.NumEdges())
	switch {
	case n.frame != nil && vertices <= 2000 && size <= 8000:
		return true
	case cuts > 300:
		return vertices <= 300 && size <= 8000
	}
	return vertices <= 200 && size <= 1200
}
