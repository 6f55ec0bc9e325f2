package generate

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
)

// Labels returns a hedgegraph: uniformly random two-vertex edges, dealt in order
// into groups of equal size. It may be disconnected.
func Labels(vertices, edges, groups int, opt Options) (*hypergraph.Hypergraph, error) {
	if err := errors.Join(
		within("edges", edges, 1, hypergraph.MaxSize),
		within("groups", groups, 1, max(1, edges)),
	); err != nil {
		return nil, err
	}
	d, err := newDraft(vertices, float64(edges), 2*float64(edges), opt)
	if err != nil {
		return nil, err
	}
	pool := d.order()
	start, members := make([]int, edges+1), make([]int32, edges)
	for e := range edges {
		d.add(d.choose(pool, 2)...)
		start[e+1], members[e] = e+1, int32(int64(e)*int64(groups)/int64(edges))
	}
	return d.finishGroups(groups, start, members)
}

const (
	networkDegree = 5 // the fewest links at a site
	longestDuct   = 5 // the most links in a group
)

// Network returns a connected, sparse network in the plane, with coordinates, in
// the shape that operators have. Sites lie near the points of a square grid, each
// with at least five links to nearby sites. Every link lies in one duct: a group
// of one to five links along a path. With overlap there is also a hazard for
// every four sites: another such path, whose links are then in several groups.
// No group holds more than two links of a site, so a site needs three to be cut off.
func Network(vertices int, overlap bool, opt Options) (*hypergraph.Hypergraph, error) {
	if err := within("vertices", vertices, 9, hypergraph.MaxSize); err != nil {
		return nil, err
	}
	d, err := newDraft(vertices, 3*float64(vertices), 6*float64(vertices), opt)
	if err != nil {
		return nil, err
	}
	net := network{draft: d, width: int(math.Ceil(math.Sqrt(float64(vertices)))), links: make([][]int32, vertices)}
	net.placeSites()
	net.layLinks()

	groupsOf := make([][]int32, d.edges())
	groups := int32(0)
	for _, e := range d.Perm(d.edges()) {
		if len(groupsOf[e]) == 0 {
			net.walk(int32(e), groups, groupsOf, func(of []int32) bool { return len(of) == 0 })
			groups++
		}
	}
	for i := 0; overlap && i < vertices/4; i++ {
		net.walk(int32(d.IntN(d.edges())), groups, groupsOf, func([]int32) bool { return true })
		groups++
	}
	start := make([]int, len(groupsOf)+1)
	for e, of := range groupsOf {
		start[e+1] = start[e] + len(of)
	}
	return d.finishGroups(int(groups), start, slices.Concat(groupsOf...))
}

type network struct {
	*draft
	width int
	links [][]int32 // the edges at each site
}

func (n *network) placeSites() {
	// Hundredths are exact in any file format, and round alike on every processor.
	jitter := func(at int) float64 { return float64(100*at+n.IntN(61)) / 100 }
	n.parts.Points = make([]hypergraph.Point, len(n.links))
	for v := range n.parts.Points {
		n.parts.Points[v] = hypergraph.Point{X: jitter(v % n.width), Y: jitter(v / n.width)}
	}
}

func (n *network) link(u, v int) {
	n.links[u] = append(n.links[u], int32(n.edges()))
	n.links[v] = append(n.links[v], int32(n.edges()))
	n.add(int32(u), int32(v))
}

func (n *network) otherEnd(e, v int32) int32 { return n.parts.Pins[2*e] ^ n.parts.Pins[2*e+1] ^ v }

// layLinks builds the grid and a third of its diagonals, then links the weak sites to their nearest.
func (n *network) layLinks() {
	for v := range n.links {
		right, up := (v+1)%n.width != 0, v+n.width
		if right && v+1 < len(n.links) {
			n.link(v, v+1)
		}
		if up < len(n.links) {
			n.link(v, up)
		}
		if right && up+1 < len(n.links) && n.IntN(3) == 0 {
			n.link(v, up+1)
		}
	}
	for v := range n.links {
		for len(n.links[v]) < networkDegree {
			n.link(v, n.nearestUnlinked(v))
		}
	}
}

func (n *network) nearestUnlinked(v int) int {
	steps := func(u int) int {
		dx, dy := u%n.width-v%n.width, u/n.width-v/n.width
		return dx*dx + dy*dy
	}
	var free []int
	for row := -2; row <= 2; row++ {
		for u := max(0, v+row*n.width-2); u <= min(len(n.links)-1, v+row*n.width+2); u++ {
			linked := func(e int32) bool { return n.otherEnd(e, int32(v)) == int32(u) }
			if u != v && !slices.ContainsFunc(n.links[v], linked) {
				free = append(free, u)
			}
		}
	}
	return slices.MinFunc(free, func(a, b int) int { return cmp.Compare(steps(a), steps(b)) })
}

// walk adds to a group the links of a random simple path that starts with e and goes on through open links.
func (n *network) walk(e, group int32, groupsOf [][]int32, open func(groups []int32) bool) {
	at := n.parts.Pins[2*e+n.Int32N(2)]
	visited := []int32{at}
	for range 1 + n.IntN(longestDuct) {
		groupsOf[e] = append(groupsOf[e], group)
		at = n.otherEnd(e, at)
		visited = append(visited, at)
		links := n.choose(n.links[at], len(n.links[at]))
		next := slices.IndexFunc(links, func(link int32) bool {
			return open(groupsOf[link]) && !slices.Contains(visited, n.otherEnd(link, at))
		})
		if next < 0 {
			return
		}
		e = links[next]
	}
}
