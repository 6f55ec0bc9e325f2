package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A network is the input as a question sees it, with the input's own numbering.
type network struct {
	h                       *hypergraph.Hypergraph
	q                       *question.Question
	vertices, edges, groups directory
	// links are the groups if there are any, or else the edges.
	links                   directory
	grouped                 bool
	edgesFail, verticesFail bool
	lost, protected         selection

	sources, sinks, supplies []int32
	duties                   []duty
	weights                  hypergraph.Cost
	// whole tallies the vertices that are not lost.
	whole tally
	// leastCutOff and mostCutOff are the limits on the side.
	leastCutOff, mostCutOff question.Decimal
	// carried means that the capacity is a cost of the edges, and not of what interdict removes.
	carried bool

	// edgesAt lists the edges at each vertex, and edgesIn those in each group. Neither lists what is lost.
	edgesAt, edgesIn adjacency
	components       func() components
	wasJoined        func() bool
	// early marks a result without cut_off, whose figures may be sums of the stored values.
	early bool
}

// A selection marks some of the edges, groups and vertices.
type selection struct{ edges, groups, vertices []bool }

// A duty is what the question makes of a vertex.
type duty uint8

const (
	plain duty = iota
	source
	sink
	supply
)

// A tally sums up some vertices.
type tally struct {
	weight int64
	size   int
	duties [supply + 1]int
}

func (t *tally) add(other tally, times int) {
	t.weight, t.size = t.weight+int64(times)*other.weight, t.size+times*other.size
	for d, count := range other.duties {
		t.duties[d] += times * count
	}
}

func (n *network) tallyOf(vertices ...int32) (t tally) {
	for _, v := range vertices {
		t.weight += n.weights.Units()[v]
		t.size++
		t.duties[n.duties[v]]++
	}
	return t
}

// newNetwork reads what is lost and protected, the terminals and the weights, and sees that the input has the costs.
func newNetwork(h *hypergraph.Hypergraph, r *question.Result) (*network, error) {
	q := &r.Question
	n := &network{h: h, q: q, vertices: newDirectory("vertex", h.Vertices()), edges: newDirectory("edge", h.Edges()), groups: newDirectory("group", hypergraph.Names{})}
	n.edgesFail, n.verticesFail = q.Fail.Has(question.FailEdges), q.Fail.Has(question.FailVertices)
	n.links, n.grouped = n.edges, h.Groups() != nil
	if n.grouped {
		n.groups = newDirectory("group", h.Groups().Names())
		n.links = n.groups
	}
	if kindOf(r).removes {
		capacity := cmp.Or(q.Capacity, hypergraph.Count)
		_, ofEdges := h.Cost(capacity)
		_, ofLinks := n.linkCost(capacity)
		_, ofVertices := h.Attribute(capacity)
		n.carried = ofEdges && (!ofLinks || !n.grouped && n.verticesFail && !ofVertices)
	}
	if q.Directed && !h.Directed() {
		return nil, errors.New("it is directed, but the input's edges have no direction")
	}
	for _, step := range []func() error{n.readWhatIf, n.readDuties, n.readWeights} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if err := newLedger(n).checkNames(r); err != nil {
		return nil, err
	}
	return n, nil
}

func (n *network) readWhatIf() (err error) {
	n.lost, err = n.selectNames(n.q.Without)
	if err != nil {
		return err
	}
	n.protected, err = n.selectNames(n.q.Protect)
	if err != nil {
		return err
	}
	if slices.Contains(n.lost.groups, true) {
		for e := range int32(n.h.NumEdges()) {
			n.lost.edges[e] = n.lost.edges[e] || n.failsWith(e, n.lost.groups)
		}
	}
	return nil
}

// failsWith reports whether an edge is lost when the marked links are.
func (n *network) failsWith(e int32, links []bool) bool {
	if !n.grouped {
		return links[e]
	}
	return !n.protected.edges[e] && slices.ContainsFunc(n.h.Groups().Of(int(e)), func(g int32) bool { return links[g] })
}

func (n *network) selectNames(names []string) (selection, error) {
	s := selection{make([]bool, n.edges.Len()), make([]bool, n.groups.Len()), make([]bool, n.vertices.Len())}
	marks := [][]bool{s.edges, s.groups, s.vertices}
	for _, name := range names {
		var meanings []*bool
		for k, d := range []directory{n.edges, n.groups, n.vertices} {
			if rest, prefixed := strings.CutPrefix(name, d.noun+":"); prefixed {
				if i, err := d.find(rest); err == nil {
					meanings = []*bool{&marks[k][i]}
					break
				}
			}
			if i, err := d.find(name); err == nil {
				meanings = append(meanings, &marks[k][i])
			}
		}
		if len(meanings) != 1 {
			return s, fmt.Errorf("%q must name one edge, group or vertex of the input, and names %d", name, len(meanings))
		}
		*meanings[0] = true
	}
	return s, nil
}

func (n *network) readDuties() error {
	n.duties = make([]duty, n.h.NumVertices())
	for d, names := range [...][]string{source: n.q.Source, sink: n.q.Sink, supply: n.q.Supply} {
		for _, name := range names {
			v, err := n.vertices.find(name)
			switch {
			case err != nil:
				return err
			case n.lost.vertices[v]:
				return fmt.Errorf("vertex %q is a terminal or a supply, but is already lost", name)
			case n.duties[v] == source && duty(d) == sink:
				return fmt.Errorf("sink %q is also a source", name)
			}
			n.duties[v] = duty(d)
		}
	}
	if n.q.SupplyIf != "" {
		flags, err := n.attribute(n.q.SupplyIf)
		if err != nil {
			return err
		}
		for v := range n.duties {
			if !n.lost.vertices[v] && (flags.Units()[v] > 0 || !flags.Given(v).IsZero()) {
				n.duties[v] = supply
			}
		}
	}
	lists := [...]*[]int32{source: &n.sources, sink: &n.sinks, supply: &n.supplies}
	for v, d := range n.duties {
		if d != plain {
			*lists[d] = append(*lists[d], int32(v))
		}
	}
	return unless(n.q.SupplyIf == "" || n.supplies != nil, "there is no supply")
}

func (n *network) attribute(name string) (hypergraph.Cost, error) {
	attribute, ok := n.h.Attribute(name)
	if !ok {
		return attribute, fmt.Errorf("the input has no vertex attribute %q", name)
	}
	return attribute, nil
}

func (n *network) linkCost(name string) (hypergraph.Cost, bool) {
	if n.grouped {
		return n.h.Groups().Cost(name)
	}
	return n.h.Cost(name)
}

func (n *network) readWeights() (err error) {
	q := n.q
	if q.VertexWeight != "" {
		n.weights, err = n.attribute(q.VertexWeight)
	} else {
		n.weights, err = hypergraph.NewCost("", slices.Repeat([]int64{1}, n.h.NumVertices()), 0)
	}
	if err != nil {
		return err
	}
	for v, units := range n.weights.Units() {
		switch {
		case n.lost.vertices[v]:
		case units == hypergraph.Inf:
			return fmt.Errorf("%s has an infinite weight", n.vertices.spell(int32(v)))
		default:
			n.whole.add(n.tallyOf(int32(v)), 1)
		}
	}
	share := q.MinSidePercent.Mul(hypergraph.FromUnits(1, 2)).Mul(hypergraph.FromUnits(n.whole.weight, n.weights.Places()))
	n.leastCutOff, n.mostCutOff = slices.MaxFunc([]question.Decimal{q.MinSide, share}, question.Decimal.Cmp), hypergraph.Infinity()
	if q.MaxSide > 0 {
		n.mostCutOff = hypergraph.Int(uint64(q.MaxSide))
	}
	if q.MaxSideWeight != nil && q.MaxSideWeight.Cmp(n.mostCutOff) < 0 {
		n.mostCutOff = *q.MaxSideWeight
	}
	return nil
}

// role returns the role of the i-th pin of edge e.
func (n *network) role(e int32, i int) hypergraph.Role {
	if !n.q.Directed {
		return hypergraph.Tail | hypergraph.Head
	}
	return n.h.Roles(int(e))[i]
}

// leads reports whether an edge has a tail that passes one test, and another vertex as a head that passes the other.
func (n *network) leads(e int32, from, to func(v int32) bool) bool {
	anyTail, anyHead, ends := false, false, 0
	for i, v := range n.h.Pins(int(e)) {
		if n.lost.vertices[v] {
			continue
		}
		role := n.role(e, i)
		tail, head := role&hypergraph.Tail != 0 && from(v), role&hypergraph.Head != 0 && to(v)
		if tail || head {
			ends++
		}
		anyTail, anyHead = anyTail || tail, anyHead || head
		if anyTail && anyHead && ends > 1 {
			return true
		}
	}
	return false
}

// An adjacency lists some edges for each vertex or group.
type adjacency struct {
	start []int
	edges []int32
}

func (a adjacency) of(i int32) []int32 { return a.edges[a.start[i]:a.start[i+1]] }

// index prepares what following the edges takes.
func (n *network) index() {
	if n.components != nil {
		return
	}
	n.edgesAt = n.invert(n.vertices.Len(), n.h.Pins)
	if n.grouped {
		n.edgesIn = n.invert(n.groups.Len(), n.h.Groups().Of)
	}
	n.components, n.wasJoined = sync.OnceValue(n.findComponents), sync.OnceValue(n.startsJoined)
}

func (n *network) invert(size int, ownersOf func(e int) []int32) adjacency {
	each := func(visit func(owner, e int32)) {
		for e, lost := range n.lost.edges {
			for _, owner := range ownersOf(e) {
				if !lost {
					visit(owner, int32(e))
				}
			}
		}
	}
	start := make([]int, size+2)
	each(func(owner, _ int32) { start[owner+2]++ })
	for i := 1; i < len(start); i++ {
		start[i] += start[i-1]
	}
	edges := make([]int32, start[size+1])
	each(func(owner, e int32) {
		edges[start[owner+1]] = e
		start[owner+1]++
	})
	return adjacency{start, edges}
}
