package page

import (
	"encoding/binary"
	"slices"

	"github.com/hypercut/hypercut/internal/report/scene"
)

// A shape is one cut of the atlas, in unsigned varints. It is ten lists. Each has its length
// in the result, its length here, and its rising members, each as a difference from the one before:
//
//	the edges in the cut, and the edges that are down
//	the same for groups, and for vertices
//	the part that is cut off, and what a removal strands
//	the edges that are full, and the supplies that fail
//
// Unless the page is of a removal, all in the cut is down and is not listed again.
// The lists of the part and of what is stranded give the first member of each run and the first number after it.

// shapes returns the shapes, and where each starts and the last one ends.
func (a *atlas) shapes(damages []scene.Damage) (stream []byte, ends []int) {
	ends = []int{0}
	member := make([]bool, len(a.vertices)+2)
	for _, d := range damages {
		down := len(d.DownEdges)
		if !a.Removal {
			d.DownEdges, d.DownGroups, d.DownVertices = scene.Minus(d.DownEdges, d.Edges), nil, nil
		}
		stream = appendList(stream, len(d.Edges), within(d.Edges, a.edgeAt))
		stream = appendList(stream, down, within(d.DownEdges, a.edgeAt))
		for _, groups := range [][]int32{d.Groups, d.DownGroups} {
			stream = appendList(stream, len(groups), first(groups, a.groupRoom()))
		}
		for _, vertices := range [][]int32{d.Vertices, d.DownVertices} {
			stream = appendList(stream, len(vertices), within(vertices, a.vertexAt))
		}
		for _, vertices := range [][]int32{d.Part, d.Stranded} {
			stream = appendList(stream, len(vertices), runs(within(vertices, a.vertexAt), member))
		}
		var supplies []int32
		for _, unit := range d.Supplies {
			supplies = append(supplies, a.supplies[unit.Name])
		}
		stream = appendList(stream, len(d.Full), within(d.Full, a.edgeAt))
		stream = appendList(stream, len(supplies), supplies)
		ends = append(ends, len(stream))
	}
	return stream, ends
}

func appendList(stream []byte, total int, members []int32) []byte {
	stream = binary.AppendUvarint(binary.AppendUvarint(stream, uint64(total)), uint64(len(members)))
	slices.Sort(members)
	var previous int32
	for _, member := range members {
		stream, previous = binary.AppendUvarint(stream, uint64(member-previous)), member
	}
	return stream
}

// runs returns the bounds of the runs in a set. The scratch has a place before and after all the members, and stays false.
func runs(set []int32, scratch []bool) (bounds []int32) {
	for _, i := range set {
		scratch[i+1] = true
	}
	for _, i := range set {
		if !scratch[i] {
			bounds = append(bounds, i)
		}
		if !scratch[i+2] {
			bounds = append(bounds, i+1)
		}
	}
	for _, i := range set {
		scratch[i+1] = false
	}
	return bounds
}
