package hypergraph

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
)

const (
	// lengthName is the one cost of a candidate that comes from coordinates.
	lengthName = "km"
	// earthRadius is the mean radius, in km.
	earthRadius = 6371.0088
)

// WithNearest returns h with more candidates: a two-way edge from each vertex to the k nearest that share no
// edge with it, unless some candidate joins the two already. They are named "near-1" and so on. Vertices without
// coordinates get none.
//
// Their one cost is km, to three places, so the earlier candidates keep no other. It is the length of the great
// circle for degrees, and else the distance in the coordinates' own unit. Unknown coordinates are degrees if they could be.
func (h *Hypergraph) WithNearest(k int) (*Hypergraph, error) {
	if k <= 0 {
		return h, nil
	}
	sites, onSphere := h.sites()
	if len(sites) < 2 {
		return nil, errors.New("the nearest vertices are found by their coordinates, and the network has none: give a vertex table with longitude and latitude, or x and y")
	}
	b, offered := h.earlierCandidates()
	prefix, count := h.freePrefix("near"), 0
	for _, pair := range h.nearestPairs(sites, k) {
		ends := [2]string{h.vertices.At(int(pair.u)), h.vertices.At(int(pair.v))}
		if offered[ends] || offered[[2]string{ends[1], ends[0]}] {
			continue
		}
		length := pair.distance
		if onSphere {
			length = 2 * earthRadius * math.Asin(min(length/2, 1))
		}
		count++
		b.AddEdge(prefix+strconv.Itoa(count), ends[:], []Decimal{b.Float(length).Round(3)}[:len(b.costNames)]...)
	}
	candidates, err := b.Build()
	if err != nil {
		return nil, err
	}
	return h.WithCandidates(candidates), nil
}

// earlierCandidates returns a builder that holds them, and the pairs that they join.
func (h *Hypergraph) earlierCandidates() (*Builder, map[[2]string]bool) {
	b, c, pairs := NewBuilder(lengthName), h.candidates, map[[2]string]bool{}
	if c == nil || c.NumEdges() == 0 {
		return b, pairs
	}
	lengths, hasLengths := c.Cost(lengthName)
	if !hasLengths {
		b = NewBuilder()
	}
	for e := range c.NumEdges() {
		var costs []Decimal
		if hasLengths {
			costs = []Decimal{lengths.Given(e)}
		}
		var ends, tails, heads []string
		for i, v := range c.Pins(e) {
			name := c.vertices.At(int(v))
			ends = append(ends, name)
			if c.Directed() && c.Roles(e)[i]&Tail != 0 {
				tails = append(tails, name)
			}
			if c.Directed() && c.Roles(e)[i]&Head != 0 {
				heads = append(heads, name)
			}
		}
		if c.Directed() {
			b.AddArc(c.edges.At(e), tails, heads, costs...)
		} else {
			b.AddEdge(c.edges.At(e), ends, costs...)
		}
		if len(ends) == 2 {
			pairs[[2]string(ends)] = true
		}
		if c.groups != nil {
			for _, g := range c.groups.Of(e) {
				b.AddToGroup(c.groups.names.At(int(g)), c.edges.At(e))
			}
		}
	}
	return b, pairs
}

// A site is a vertex in space: in a plane, or on the unit sphere, where a nearer chord is a nearer arc.
type site struct {
	vertex int32
	at     [3]float64
	// axis is the one along which it splits its part of a k-d tree.
	axis int
}

func (h *Hypergraph) sites() (sites []site, onSphere bool) {
	onSphere = h.coordinates != Planar
	for v, p := range h.points {
		if sum := p.X + p.Y; !math.IsNaN(sum) && !math.IsInf(sum, 0) {
			sites = append(sites, site{vertex: int32(v), at: [3]float64{p.X, p.Y}})
			onSphere = onSphere && (h.coordinates == Degrees || math.Abs(p.X) <= 180 && math.Abs(p.Y) <= 90)
		}
	}
	if onSphere {
		for i, s := range sites {
			sinLongitude, cosLongitude := math.Sincos(s.at[0] * math.Pi / 180)
			sinLatitude, cosLatitude := math.Sincos(s.at[1] * math.Pi / 180)
			sites[i].at = [3]float64{cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude}
		}
	}
	return sites, onSphere
}

type nearPair struct {
	u, v     int32
	distance float64
}

func (a nearPair) byEnds(b nearPair) int { return cmp.Or(cmp.Compare(a.u, b.u), cmp.Compare(a.v, b.v)) }

func (a nearPair) byDistance(b nearPair) int {
	return cmp.Or(cmp.Compare(a.distance, b.distance), a.byEnds(b))
}

// nearestPairs returns each pair once, in order.
func (h *Hypergraph) nearestPairs(sites []site, k int) (pairs []nearPair) {
	arrange(sites)
	edgesOf, search := h.incidence(), nearSearch{k: k, joinedTo: slices.Repeat([]int32{-1}, h.NumVertices())}
	for _, s := range sites {
		search.from, search.nearest, search.joinedTo[s.vertex] = s, search.nearest[:0], s.vertex
		for _, e := range edgesOf.at(int(s.vertex)) {
			for _, v := range h.Pins(int(e)) {
				search.joinedTo[v] = s.vertex
			}
		}
		search.visit(sites)
		pairs = append(pairs, search.nearest...)
	}
	slices.SortFunc(pairs, nearPair.byEnds)
	return slices.Compact(pairs)
}

// arrange makes a k-d tree in place: the middle site splits the others along their widest axis.
func arrange(sites []site) {
	if len(sites) < 2 {
		return
	}
	along := func(axis int) func(a, b site) int {
		return func(a, b site) int { return cmp.Compare(a.at[axis], b.at[axis]) }
	}
	width := func(axis int) float64 {
		return slices.MaxFunc(sites, along(axis)).at[axis] - slices.MinFunc(sites, along(axis)).at[axis]
	}
	axis, middle := slices.MaxFunc([]int{0, 1, 2}, func(a, b int) int { return cmp.Compare(width(a), width(b)) }), len(sites)/2
	slices.SortFunc(sites, along(axis))
	sites[middle].axis = axis
	arrange(sites[:middle])
	arrange(sites[middle+1:])
}

// A nearSearch keeps the k nearest sites that are not joined to one, nearest first.
type nearSearch struct {
	k        int
	from     site
	joinedTo []int32
	nearest  []nearPair
}

func (s *nearSearch) visit(tree []site) {
	if len(tree) == 0 {
		return
	}
	middle := len(tree) / 2
	root, from := tree[middle], s.from
	if s.joinedTo[root.vertex] != from.vertex {
		distance := math.Hypot(math.Hypot(root.at[0]-from.at[0], root.at[1]-from.at[1]), root.at[2]-from.at[2])
		pair := nearPair{min(from.vertex, root.vertex), max(from.vertex, root.vertex), distance}
		if at, _ := slices.BinarySearchFunc(s.nearest, pair, nearPair.byDistance); at < s.k {
			s.nearest = slices.Insert(s.nearest[:min(len(s.nearest), s.k-1)], at, pair)
		}
	}
	near, far, offset := tree[:middle], tree[middle+1:], from.at[root.axis]-root.at[root.axis]
	if offset > 0 {
		near, far = far, near
	}
	s.visit(near)
	if len(s.nearest) < s.k || math.Abs(offset) <= s.nearest[s.k-1].distance {
		s.visit(far)
	}
}
