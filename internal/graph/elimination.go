package graph

import (
	"cmp"
	"slices"
)

// An Elimination is an order in which to remove the vertices of a graph, each time joining all the
// neighbours of the one removed, and the elimination tree of that order. Every edge joins a vertex to
// one above it in the tree, so once the vertices above are fixed, the subtrees below do not touch.
type Elimination struct {
	// Order lists the vertices, and Position gives each one's place in it.
	Order, Position []int32
	// Separator lists, in rising order, a vertex's neighbours when it is removed: those above it that its subtree touches.
	Separator [][]int32
	// Parent is the first of the separator to be removed, or None for the last vertex of a component.
	Parent []int32
}

// A Rule is a greedy choice of the next vertex, to keep the separators short.
type Rule int

// The rules. Ties go to fewer neighbours, and then to a lower subtree, which keeps the tree of a long strip shallow.
const (
	// MinDegree takes the vertex with the fewest neighbours.
	MinDegree Rule = iota
	// MinFill takes the one whose removal adds the fewest edges. It is slower, and its separators are mostly shorter.
	MinFill
)

// A Step is a part of an elimination.
type Step struct {
	// Work counts the entries looked at, and Fill the edges added.
	Work, Fill int
	// Width is the length of the separator of the vertex that is being removed, or 0.
	Width int
}

// Eliminate orders the vertices. It uses up neighbours, in which each edge must stand at both ends; repeats
// and loops do no harm. It tells proceed of each small step, and returns nil if that says to stop.
// A hub costs no more than its edges do.
func Eliminate(neighbours [][]int32, rule Rule, proceed func(Step) bool) *Elimination {
	n := len(neighbours)
	x := &eliminator{
		Elimination: Elimination{Order: make([]int32, 0, n), Position: slices.Repeat([]int32{None}, n), Separator: neighbours},
		rule:        rule, proceed: proceed, degree: make([]int32, n), height: make([]int32, n), queue: NewHeap((*candidate).before),
	}
	if !x.start() {
		return nil
	}
	for x.queue.Len() > 0 {
		next := x.queue.Pop()
		if x.isRemoved(next.vertex) || next != x.candidate(next.vertex) {
			continue
		}
		if !x.remove(next.vertex) {
			return nil
		}
	}
	x.Parent = slices.Repeat([]int32{None}, n)
	for v, separator := range x.Separator {
		if len(separator) > 0 {
			x.Parent[v] = slices.MinFunc(separator, func(a, b int32) int { return cmp.Compare(x.Position[a], x.Position[b]) })
		}
	}
	return &x.Elimination
}

// An eliminator holds the graph that is left. Until a vertex is removed, its Separator is the sorted list of its
// neighbours. That may still hold removed vertices, since taking each out of a hub's list would be quadratic.
type eliminator struct {
	Elimination
	rule    Rule
	proceed func(Step) bool
	degree  []int32
	height  []int32
	// triangles counts, under MinFill, the edges between each vertex's neighbours.
	triangles []int64
	// queue holds each vertex that is left as it stands now, and entries that are out of date.
	queue Heap[candidate]
	// changed lists the vertices that must be queued again.
	changed   []int32
	isChanged Stamps
	// shared and missing are the results of compare.
	shared, missing []int32
}

type candidate struct {
	fill                   int64
	degree, height, vertex int32
}

func (a *candidate) before(b *candidate) bool {
	switch {
	case a.fill != b.fill:
		return a.fill < b.fill
	case a.degree != b.degree:
		return a.degree < b.degree
	case a.height != b.height:
		return a.height < b.height
	}
	return a.vertex < b.vertex
}

func (x *eliminator) candidate(v int32) candidate {
	c := candidate{degree: x.degree[v], height: x.height[v], vertex: v}
	if x.rule == MinFill {
		c.fill = int64(c.degree)*int64(c.degree-1)/2 - x.triangles[v]
	}
	return c
}

func (x *eliminator) isRemoved(v int32) bool { return x.Position[v] != None }

func (x *eliminator) start() bool {
	for v, list := range x.Separator {
		slices.Sort(list)
		x.Separator[v] = slices.DeleteFunc(slices.Compact(list), func(u int32) bool { return int(u) == v })
		x.degree[v] = int32(len(x.Separator[v]))
		if !x.proceed(Step{Work: 1 + len(list)}) {
			return false
		}
	}
	if x.rule == MinFill && !x.countTriangles() {
		return false
	}
	for v := range int32(len(x.degree)) {
		x.queue.Push(x.candidate(v))
	}
	x.isChanged.Reset(len(x.degree))
	return true
}

func (x *eliminator) countTriangles() bool {
	x.triangles = make([]int64, len(x.degree))
	for u, list := range x.Separator {
		for _, v := range list {
			if int(v) < u {
				continue
			}
			work := x.findCommon(int32(u), v)
			for _, w := range x.shared {
				x.triangles[w]++
			}
			if !x.proceed(Step{Work: work}) {
				return false
			}
		}
	}
	return true
}

// remove joins the neighbours of v to each other, and then takes v out. It reports whether to go on.
func (x *eliminator) remove(v int32) bool {
	separator := slices.DeleteFunc(x.Separator[v], x.isRemoved)
	x.Separator[v] = separator
	for i, u := range separator {
		work := x.compare(separator[i+1:], x.Separator[u])
		strangers := slices.Clone(x.missing)
		for _, w := range strangers {
			work += x.join(u, w)
		}
		if !x.proceed(Step{Work: work, Fill: len(strangers), Width: len(separator)}) {
			return false
		}
	}
	x.Position[v] = int32(len(x.Order))
	x.Order = append(x.Order, v)
	for _, u := range separator {
		x.degree[u]--
		x.height[u] = max(x.height[u], x.height[v]+1)
		if x.rule == MinFill {
			x.triangles[u] -= int64(len(separator) - 1)
		}
		if len(x.Separator[u]) > 2*int(x.degree[u]) {
			x.Separator[u] = slices.DeleteFunc(x.Separator[u], x.isRemoved)
		}
		x.note(u)
	}
	for _, u := range x.changed {
		x.queue.Push(x.candidate(u))
	}
	x.changed = x.changed[:0]
	x.isChanged.Clear()
	return true
}

// join adds an edge, and returns the work.
func (x *eliminator) join(u, v int32) (work int) {
	if x.rule == MinFill {
		work = x.findCommon(u, v)
		x.triangles[u] += int64(len(x.shared))
		x.triangles[v] += int64(len(x.shared))
		for _, w := range x.shared {
			x.triangles[w]++
			x.note(w)
		}
	}
	for _, ends := range [2][2]int32{{u, v}, {v, u}} {
		list := x.Separator[ends[0]]
		at, _ := slices.BinarySearch(list, ends[1])
		x.Separator[ends[0]] = slices.Insert(list, at, ends[1])
		x.degree[ends[0]]++
		work += 1 + (len(list)-at)/16 // a cache line moves in about one step
	}
	return work
}

func (x *eliminator) note(v int32) {
	if !x.isChanged.Has(v) {
		x.isChanged.Add(v)
		x.changed = append(x.changed, v)
	}
}

// findCommon sets shared to the common neighbours of two vertices, and returns the work.
func (x *eliminator) findCommon(u, v int32) (work int) {
	if len(x.Separator[u]) > len(x.Separator[v]) {
		u, v = v, u
	}
	work = x.compare(x.Separator[u], x.Separator[v])
	x.shared = slices.DeleteFunc(x.shared, x.isRemoved)
	return work
}

// compare divides a sorted list into those that another shares and those that it misses, and returns the work.
func (x *eliminator) compare(list, other []int32) (work int) {
	const searchSteps = 16 // about what a binary search of a hub's list takes
	x.shared, x.missing = x.shared[:0], x.missing[:0]
	searching, at := len(other) > searchSteps*len(list), 0
	for _, v := range list {
		if searching {
			at, _ = slices.BinarySearch(other, v)
		}
		for at < len(other) && other[at] < v {
			at++
		}
		if at < len(other) && other[at] == v {
			x.shared = append(x.shared, v)
		} else {
			x.missing = append(x.missing, v)
		}
	}
	return 1 + len(list) + min(len(other), searchSteps*len(list))
}
