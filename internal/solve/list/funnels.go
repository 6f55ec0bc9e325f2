package list

// defaultFanIn is a rule of thumb. A few dozen arcs are looked through about as fast as a path gains a node.
const defaultFanIn = 32

// funnels keeps the number of firm arcs into any one node small. A search looks through all of a node's arcs, the reverse ones too,
// and each root next to a wide edge or a hub that can fail would do so again. So the arcs into such a node go through a tree of new
// nodes instead. Firm arcs are in no cut, so the cuts stay the same.
//
// The tree is laid out as a heap is. Place 0 is the old node, the next places are the new ones, and the last are the arcs.
type funnels struct {
	fanIn int32
	// original visits the arcs as they are without funnels, and returns the number of their nodes.
	original func(arcVisitor) int32
	// into is by the old node.
	into  map[int32]*funnel
	nodes int32
}

type funnel struct {
	head, firstNode, nodes int32
	// joined counts the arcs so far.
	joined int32
}

// newFunnels leaves alone the nodes that are some vertex's exit: a search looks through those only until the vertex is anchored.
func newFunnels(fanIn int32, mostNodes int, isExit func(node int) bool, original func(arcVisitor) int32) *funnels {
	firmArcs := make([]int32, mostNodes)
	f := &funnels{fanIn: fanIn, original: original, into: map[int32]*funnel{}}
	f.nodes = original(func(_, to, item, back int32) {
		if item == firm && back == backward {
			firmArcs[to]++
		}
	})
	for head, arcs := range firmArcs {
		if arcs > fanIn*fanIn && !isExit(head) { // with fewer, the longer paths cost more than they save
			nodes := (arcs - 2) / (fanIn - 1) // each takes one place, and makes fanIn more
			f.into[int32(head)] = &funnel{head: int32(head), firstNode: f.nodes, nodes: nodes}
			f.nodes += nodes
		}
	}
	return f
}

func (f *funnels) eachArc(visit arcVisitor) {
	if len(f.into) == 0 {
		f.original(visit)
		return
	}
	for _, t := range f.into {
		t.joined = 0
	}
	f.original(func(from, to, item, back int32) {
		t := f.into[to]
		if t == nil || item != firm || back != backward {
			visit(from, to, item, back)
			return
		}
		for place := int32(1); t.joined == 0 && place <= t.nodes; place++ {
			visit(t.nodeAt(place), t.nodeAt((place-1)/f.fanIn), firm, backward)
		}
		visit(from, t.nodeAt((t.nodes+t.joined)/f.fanIn), firm, backward)
		t.joined++
	})
}

func (t *funnel) nodeAt(place int32) int32 {
	if place == 0 {
		return t.head
	}
	return t.firstNode + place - 1
}
