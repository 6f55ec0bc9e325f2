package page

import "slices"

// detail limits the picture of one cut.
type detail struct {
	rows     int // crossing edges listed, and also groups and names of the side
	crossing int // crossing edges drawn
	around   int // vertices drawn on each side besides the ends of those edges
}

const coarsest = 7

func detailAt(level int) detail {
	return detail{
		rows:     1024 >> level,
		crossing: [...]int{24, 24, 24, 20, 16, 12, 8, 6}[level],
		around:   [...]int{30, 24, 20, 16, 10, 6, 3, 0}[level],
	}
}

// Hubs and wide edges are sampled, so that a picture's cost does not grow with them.
const (
	scannedEdges = 48
	scannedPins  = 16
	fanOut       = 4
)

// A folding is the neighbourhood of the network's current cut. The vertices that
// it does not show are folded into one blob for each side.
type folding struct {
	scene
	removedLinks []int
	shown        []int32

	net     *network
	catalog *catalog
	local   map[int32]int32 // from a vertex to its index in shown
	linked  map[int32]bool
}

func fold(c *catalog, limits detail, removed func(int32) bool) *folding {
	f := &folding{net: c.net, catalog: c, local: map[int32]int32{}, linked: map[int32]bool{}}
	f.Links = [][]int32{}
	listed := pickCrossing(c.net.crossing, limits.rows, removed)
	drawn := listed[:min(len(listed), limits.crossing)]
	// The fewer edges cross, the more of each one's pins fit on a side.
	spokes := min(max(limits.crossing*2/3/max(len(drawn), 1), 1), 6)
	for _, e := range drawn {
		f.showEnds(e, spokes)
	}
	for _, v := range c.net.terminals {
		f.show(v)
	}
	inner := append(f.spread(true, limits.around), f.spread(false, limits.around)...)
	inner = append(inner, f.between(3*limits.around/2)...)

	addCrossing := func(e int32, spokes int) {
		if removed(e) {
			f.removedLinks = append(f.removedLinks, len(f.Links))
		}
		f.link(e, c.link(e), spokes)
	}
	for _, e := range drawn {
		addCrossing(e, max(spokes, 2))
	}
	for _, e := range inner {
		f.link(e, -1, scannedPins)
	}
	f.Drawn = [2]int{len(f.shown), len(f.Links)}

	for _, e := range listed[len(drawn):] {
		f.showEnds(e, 1)
		addCrossing(e, 3)
	}
	f.listSmallerSide(limits.rows / 4)
	f.Nodes = make([]int32, len(f.shown))
	for i, v := range f.shown {
		f.Nodes[i] = c.node(v)
	}
	return f
}

func (f *folding) listSmallerSide(limit int) {
	net := f.net
	if 2*len(net.side) <= net.NumVertices() {
		for _, v := range net.side[:min(len(net.side), limit)] {
			f.show(v)
		}
		return
	}
	for v, inside := range net.inSide {
		if !inside && limit > 0 {
			f.show(int32(v))
			limit--
		}
	}
}

// pickCrossing takes removed and kept edges in turn, so that any prefix shows both.
func pickCrossing(crossing []int32, limit int, removed func(int32) bool) []int32 {
	var gone, kept, picked []int32
	for _, e := range crossing {
		if !removed(e) {
			kept = append(kept, e)
		} else if len(gone) < limit {
			gone = append(gone, e)
		}
		kept = kept[:min(len(kept), limit)]
	}
	for i := range max(len(gone), len(kept)) {
		if i < len(gone) {
			picked = append(picked, gone[i])
		}
		if i < len(kept) {
			picked = append(picked, kept[i])
		}
	}
	return picked[:min(len(picked), limit)]
}

// show adds v to the picture, and reports whether it is new there.
func (f *folding) show(v int32) bool {
	if _, ok := f.local[v]; ok {
		return false
	}
	f.local[v], f.shown = int32(len(f.shown)), append(f.shown, v)
	return true
}

// showEnds shows pins of a crossing edge until it has each on either side, or all.
func (f *folding) showEnds(e int32, each int) {
	net := f.net
	pins := net.pinsOf(e)
	inside, outside := min(each, int(net.sidePins[e])), min(each, len(pins)-int(net.sidePins[e]))
	for _, i := range f.shownPins(e) {
		if net.inSide[f.shown[i]] {
			inside--
		} else {
			outside--
		}
	}
	candidates := pins
	if len(net.side) < len(pins)/8 {
		candidates = net.side
	}
	f.showSome(candidates, inside, func(v int32) bool { return net.inSide[v] && f.holds(e, v) })
	f.showSome(pins, outside, func(v int32) bool { return !net.inSide[v] })
}

// showSome shows the first wanted vertices that suit and are new.
func (f *folding) showSome(vertices []int32, wanted int, suits func(int32) bool) {
	for i := 0; i < len(vertices) && wanted > 0; i++ {
		f.net.work++
		if suits(vertices[i]) && f.show(vertices[i]) {
			wanted--
		}
	}
}

func (f *folding) holds(e, v int32) bool {
	_, found := slices.BinarySearch(f.net.edgesOf(v), e)
	return found
}

// spread shows more vertices of one side, nearest to the cut first, and returns the edges that led to them.
func (f *folding) spread(inside bool, more int) (edges []int32) {
	net := f.net
	if inside && len(net.side) <= more {
		defer f.showSome(net.side, len(net.side), func(int32) bool { return true })
	}
	if !slices.ContainsFunc(f.shown, func(v int32) bool { return net.inSide[v] == inside }) {
		// No edge crosses, so start anywhere.
		if v := slices.Index(net.inSide, inside); v >= 0 {
			f.show(int32(v))
			net.work += v / 8
		}
	}
	for i := 0; i < len(f.shown) && more > 0; i++ {
		if net.inSide[f.shown[i]] != inside {
			continue
		}
		quota := fanOut
		for _, e := range f.innerEdges(f.shown[i]) {
			pins := net.pinsOf(e)
			for _, v := range pins[:min(len(pins), scannedPins)] {
				if quota > 0 && more > 0 && f.show(v) {
					quota, more = quota-1, more-1
					edges = f.appendOnce(edges, e)
				}
			}
		}
	}
	return edges
}

// between returns more edges among the shown vertices, and for each vertex one edge into its blob.
func (f *folding) between(more int) (edges []int32) {
	for _, v := range f.shown {
		tied := false
		for _, e := range f.innerEdges(v) {
			shown, size := len(f.shownPins(e)), len(f.net.pinsOf(e))
			switch {
			case f.linked[e] || size < 2:
			case shown == 1 && !tied:
				edges, tied = f.appendOnce(edges, e), true
			case shown > 1 && shown <= scannedPins && more > 0:
				edges, more = f.appendOnce(edges, e), more-1
				if size > 2 {
					more -= shown // a wide edge takes a line for each pin
				}
			}
		}
	}
	return edges
}

func (f *folding) appendOnce(edges []int32, e int32) []int32 {
	if f.linked[e] {
		return edges
	}
	f.linked[e] = true
	return append(edges, e)
}

// innerEdges returns some of the edges at v that do not cross.
func (f *folding) innerEdges(v int32) (inner []int32) {
	edges := f.net.edgesOf(v)
	for _, e := range edges[:min(len(edges), scannedEdges)] {
		if !f.net.crosses(e) {
			inner = append(inner, e)
		}
	}
	return inner
}

// shownPins returns the pins of e that are shown, as rising indices of shown, by the shorter of two searches.
func (f *folding) shownPins(e int32) (found []int32) {
	pins := f.net.pinsOf(e)
	f.net.work += min(len(pins), len(f.shown))
	if len(pins) > len(f.shown) {
		for i, v := range f.shown {
			if f.holds(e, v) {
				found = append(found, int32(i))
			}
		}
		return found
	}
	for _, v := range pins {
		if i, ok := f.local[v]; ok {
			found = append(found, i)
		}
	}
	slices.Sort(found)
	return found
}

// link adds e to the scene with up to spokes of its shown pins on each side, and counts the rest as folded.
func (f *folding) link(e, entry int32, spokes int) {
	inside := f.net.sidePins[e]
	link := []int32{entry, inside, int32(len(f.net.pinsOf(e))) - inside}
	var taken [3]int
	for _, i := range f.shownPins(e) {
		folded := 2
		if f.net.inSide[f.shown[i]] {
			folded = 1
		}
		if taken[folded]++; taken[folded] <= spokes {
			link[folded]--
			link = append(link, i)
		}
	}
	f.Links = append(f.Links, link)
}
