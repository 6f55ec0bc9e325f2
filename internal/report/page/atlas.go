package page

import (
	"slices"

	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/scene"
)

const (
	// A browser draws this much without a wait.
	maxVertices   = 50_000
	pinsPerVertex = 4
	// Hubs and wide edges are sampled, so that they do not crowd out all else.
	scannedEdges = 48
	narrowPins   = 16
	// Of a cut in a network that is not held whole, at most so many of each kind of thing are sought out.
	seededThings = 1000
)

// An atlas is the part of the network that a page holds: all of it, or the surroundings of its cuts.
type atlas struct {
	*story
	damages []scene.Damage
	// cuts counts the leading damages that the atlas can show.
	cuts  int
	whole bool

	// vertices are in the order of a depth-first search, in which what a few edges cut off is a few runs.
	// edges are in input order. vertexAt and edgeAt lead back from the input, and hold -1 for what is left out.
	vertices, edges  []int32
	vertexAt, edgeAt []int32
	// sampled holds the chosen pins of the wide edges, unless the atlas is whole.
	sampled map[int32][]int32
	pins    int

	// supplies numbers those that fail in some cut.
	supplies map[string]int32

	shortened bool
}

// mostVertices is small where the page opens on two sides, which show only a cut's neighbours.
func (s *story) mostVertices(cuts int) int {
	if s.Wide || s.Groups() != nil || s.Points() != nil {
		return maxVertices
	}
	return min(maxVertices, 3000+300*cuts)
}

func newAtlas(s *story, damages []scene.Damage, room int) *atlas {
	a := &atlas{
		story: s, damages: damages, sampled: map[int32][]int32{},
		vertexAt: slices.Repeat([]int32{-1}, s.NumVertices()), edgeAt: slices.Repeat([]int32{-1}, s.NumEdges()),
	}
	a.whole = s.NumVertices() <= room && max(s.NumPins(), s.NumEdges()) <= pinsPerVertex*room
	if a.whole {
		a.cuts, a.vertices, a.edges = len(damages), upTo(s.NumVertices()), upTo(s.NumEdges())
		copy(a.vertexAt, a.vertices)
	} else if len(damages)+len(s.landmarks) > 0 {
		a.seed(room * 3 / 4)
		a.grow(room)
		slices.Sort(a.edges)
	}
	for i, e := range a.edges {
		a.edgeAt[e] = int32(i)
	}
	a.orderByDepth()
	return a
}

func upTo(n int) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

func (a *atlas) holds(room int) bool { return len(a.vertices) >= room || a.pins >= pinsPerVertex*room }

// pinsOf returns the pins of an edge that the atlas shows.
func (a *atlas) pinsOf(e int32) []int32 {
	if pins := a.Pins(int(e)); a.whole || len(pins) <= narrowPins {
		return pins
	}
	return a.sampled[e]
}

func (a *atlas) addVertices(vertices ...int32) {
	for _, v := range vertices {
		if a.vertexAt[v] < 0 {
			a.vertexAt[v], a.vertices = int32(len(a.vertices)), append(a.vertices, v)
		}
	}
}

// addEdge adds all of a narrow edge, and of a wide one the given pins.
func (a *atlas) addEdge(e int32, chosen ...int32) {
	pins := a.Pins(int(e))
	if len(pins) > narrowPins {
		pins = slices.DeleteFunc(chosen, func(v int32) bool { return slices.Contains(a.sampled[e], v) })
		a.sampled[e] = append(a.sampled[e], pins...)
	} else if a.edgeAt[e] >= 0 {
		return
	}
	if a.edgeAt[e] < 0 {
		a.edgeAt[e], a.edges = 0, append(a.edges, e)
	}
	a.pins += len(pins)
	a.addVertices(pins...)
}

// seed adds what fails in each cut, while there is room. The first cut is the one that the page opens on.
func (a *atlas) seed(room int) {
	most := min(seededThings, room/8+1)
	for _, named := range [][]int32{a.Sources, a.Sinks, a.Lost.Vertices, a.Protected.Vertices} {
		a.addVertices(first(named, most/8+1)...)
	}
	edges, vertices := a.Locate(a.landmarks)
	a.addVertices(first(vertices, most)...)
	for _, e := range slices.Concat(first(a.Lost.Edges, most/8), first(a.Protected.Edges, most/8), first(edges, most)) {
		a.addEdge(e, slices.Clone(first(a.Pins(int(e)), 2))...)
	}
	for _, d := range a.damages {
		if a.cuts > 0 && a.holds(room) {
			return
		}
		a.addVertices(first(d.Vertices, most)...)
		for _, unit := range d.Supplies {
			a.addVertices(unit.Vertex)
		}
		a.addVertices(first(d.Part, most/4+1)...)
		for _, edges := range [][]int32{d.Edges, d.DownEdges, d.Full} {
			for _, e := range first(edges, most) {
				if a.cuts == 0 && a.holds(room) {
					break
				}
				a.addEdge(e, a.ends(e, d.Part)...)
			}
		}
		a.cuts, most = a.cuts+1, min(most, max(room/len(a.damages), 24))
	}
}

func first[T int | int32 | string | report.Reading](list []T, n int) []T {
	return list[:min(len(list), n)]
}

// ends picks, for a wide edge, a few pins in the part that is cut off and a few outside it.
func (a *atlas) ends(e int32, part []int32) (picked []int32) {
	const each = 3
	pins := a.Pins(int(e))
	if len(pins) <= narrowPins {
		return nil
	}
	wanted := map[bool]int{true: min(each, len(part)), false: each}
	missing := wanted[true] + wanted[false]
	if len(part)*narrowPins < len(pins) { // quicker than a search of the part for each pin
		for _, v := range first(part, narrowPins) {
			if wanted[true] > 0 && slices.Contains(pins, v) {
				picked, wanted[true], missing = append(picked, v), 0, each
			}
		}
	}
	for _, v := range pins {
		if missing == 0 {
			break
		}
		if _, inside := slices.BinarySearch(part, v); wanted[inside] > 0 {
			picked, missing = append(picked, v), missing-1
			wanted[inside]--
		}
	}
	return picked
}

// grow adds the nearest of the rest.
func (a *atlas) grow(room int) {
	incident := newIncidence(a.NumVertices(), a.NumEdges(), a.Pins)
	for i := 0; i < len(a.vertices) && !a.holds(room); i++ {
		v := a.vertices[i]
		for _, e := range first(incident.of(v), scannedEdges) {
			if len(a.sampled[e]) < narrowPins {
				a.addEdge(e, v)
			}
		}
	}
}

func (a *atlas) orderByDepth() {
	pins := func(i int) []int32 { return a.pinsOf(a.edges[i]) }
	incident := newIncidence(a.NumVertices(), len(a.edges), pins)
	roots, followed := a.vertices, make([]bool, len(a.edges))
	a.vertices = nil
	for _, v := range roots {
		a.vertexAt[v] = -1
	}
	var stack []int32
	for _, root := range roots {
		for stack = append(stack, root); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if a.vertexAt[v] >= 0 {
				continue
			}
			a.addVertices(v)
			for _, i := range incident.of(v) {
				if !followed[i] {
					followed[i], stack = true, append(stack, pins(int(i))...)
				}
			}
		}
	}
}

// An incidence lists the edges at each vertex.
type incidence struct {
	start []int
	edges []int32
}

func newIncidence(vertices, edges int, pins func(e int) []int32) incidence {
	start := make([]int, vertices+2)
	for e := range edges {
		for _, v := range pins(e) {
			start[int(v)+2]++
		}
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	at := make([]int32, start[len(start)-1])
	for e := range edges {
		for _, v := range pins(e) {
			at[start[v+1]] = int32(e)
			start[v+1]++
		}
	}
	return incidence{start, at}
}

func (in incidence) of(v int32) []int32 { return in.edges[in.start[v]:in.start[v+1]] }
