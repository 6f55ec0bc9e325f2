package graph

// A Lineage records how a graph's vertices came from the input's. It outlives
// the graph, so that a cut can be kept without the edges it was found on.
type Lineage struct {
	n      int
	depth  int
	parent *Lineage
	image  []int32 // of each of the parent's vertices
	// flipped means that a side stands for all that it lacks.
	flipped bool
}

// A Side is one side of a cut, as vertices of some graph.
type Side struct {
	Lineage  *Lineage
	Vertices []int32
}

// Side returns the given vertices of g as a side, and keeps the slice.
func (g *Hypergraph) Side(vertices []int32) Side { return Side{g.Lineage, vertices} }

// Batch is the most sides that Expand takes at once.
const Batch = 64

// Expand maps sides that share an input back to it. Bit i of element v says
// whether input vertex v is in sides[i].
func Expand(sides []Side) []uint64 {
	type level struct {
		*Lineage
		masks []uint64
		sides uint64
	}
	var levels []level
	masksOf := func(l *Lineage, sides uint64) []uint64 {
		for i, known := range levels {
			if known.Lineage == l {
				levels[i].sides |= sides
				return known.masks
			}
		}
		levels = append(levels, level{l, Zeros[uint64](l.n), sides})
		return levels[len(levels)-1].masks
	}
	for i, side := range sides {
		masks := masksOf(side.Lineage, 1<<i)
		for _, v := range side.Vertices {
			masks[v] |= 1 << i
		}
	}
	for {
		deepest := 0
		for i, l := range levels {
			if l.depth > levels[deepest].depth {
				deepest = i
			}
		}
		child := levels[deepest]
		if child.parent == nil {
			return child.masks
		}
		levels = append(levels[:deepest], levels[deepest+1:]...)
		masks, flip := masksOf(child.parent, child.sides), uint64(0)
		if child.flipped {
			flip = child.sides
		}
		for v, image := range child.image {
			masks[v] |= child.masks[image] ^ flip
		}
	}
}
