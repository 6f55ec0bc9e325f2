package twophase

import (
	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/invariant"
)

// A diagram holds the cuts within a slack of the lightest. A part is a subtree under one placing
// of its separator, and so stands for every placing of the nodes above that agrees there.
type diagram struct {
	*prober
	ledger *ledger
	nodes  []treeNode
	parts  []part
	// known finds a part by its node and the sides of its separator.
	known []map[uint64]int32
	// below holds, for each branch, the part of each child.
	below []int32
	// dearer is the branch of each node that last cost extra.
	dearer []uint8
}

type part struct {
	// slack is how much more than its lightest completion a wanted one can weigh.
	slack int64
	// The branches place the node behind and ahead.
	branches [2]branch
	// front is set once valued is.
	front  labelSet
	valued bool
}

// A branch weighs extra more than the part's lightest completion, or at least that if it is not followed.
type branch struct {
	extra int64
	// below is where the children's parts begin, or 0 if the branch is not followed.
	below int32
}

var branchSides = [2]flow.Side{flow.Source, flow.Sink}

// trivial is the part whose nodes can all join one side, at no cost.
const trivial = 0

// widestSeparator is the longest separator by which a part is looked
// up. It is the bits of a key, and a wider one seldom comes twice.
const widestSeparator = 64

// frontOf returns the front of the cuts of a strip that weigh at most the cutoff, and maybe some more.
// Its label sets must be weighed. The front means nothing if the meter runs out.
func frontOf(l *ledger, strip *linkGraph, cutoff int64) labelSet {
	nodes := eliminationTree(l.meter, strip)
	if l.spent {
		return impossible
	}
	n, arcs := strip.network()
	for i, a := range arcs {
		k := &strip.links[i]
		n.Arcs[a].Residual, n.Arcs[n.Arcs[a].Reverse].Residual = min(k.forth.least, cutoff+1), min(k.back.least, cutoff+1)
	}
	result := n.MaxFlow(l.crew, []int32{Source}, []int32{Sink}, cutoff)
	if result.SourceSide == nil {
		l.spent = result.Value <= cutoff
		return impossible
	}
	d := &diagram{
		prober: newProber(l.meter, n), ledger: l, nodes: nodes, known: make([]map[uint64]int32, len(nodes)),
		parts: []part{trivial: {front: free, valued: true}}, below: []int32{0}, dearer: make([]uint8, len(nodes)),
	}
	slack := cutoff - result.Value
	return d.sum(Source, d.follow(nodes[Source].children, 0, slack), slack)
}

// explore returns the part of v's subtree under the present placing, having followed every branch within slack.
// A part that comes again with more slack is explored again.
func (d *diagram) explore(v int32, slack int64, at int32) int32 {
	if at < 0 {
		at = d.find(v)
	}
	if at == trivial || d.parts[at].slack >= slack || !d.spend(partWork) {
		return at
	}
	d.parts[at].slack = slack
	children, mark := d.nodes[v].children, d.Mark()
	// One branch costs nothing extra. It takes a search of the subtree to see that,
	// so the other goes first if it can be guessed.
	for _, i := range [2]uint8{d.dearer[v], 1 - d.dearer[v]} {
		b := d.parts[at].branches[i]
		d.Sides[v] = branchSides[i]
		if b.extra > 0 || b.below == 0 && d.parts[at].branches[1-i].extra == 0 {
			b.extra = d.send(v, slack+1, unlimited)
		}
		if b.extra > 0 {
			d.dearer[v] = i
		}
		if b.extra <= slack {
			b.below = d.follow(children, b.below, slack-b.extra)
		}
		d.parts[at].branches[i] = b
		d.Undo(mark)
	}
	d.Sides[v] = flow.Free
	return at
}

// follow explores the children of a branch, and returns where their parts begin.
func (d *diagram) follow(children []int32, below int32, slack int64) int32 {
	if below == 0 {
		below = int32(len(d.below))
		for range children {
			d.below = append(d.below, -1)
		}
	}
	for j, child := range children {
		at := d.explore(child, slack, d.below[int(below)+j])
		d.below[int(below)+j] = at
	}
	return below
}

// find returns the part of v's subtree under the present placing, which may be new.
func (d *diagram) find(v int32) int32 {
	f := &d.nodes[v]
	var key uint64
	touches := f.touches
	for _, w := range f.separator {
		bit := uint64(1-d.Sides[w]) / 2
		key, touches[bit] = key<<1|bit, true
	}
	d.work += int64(len(f.separator))
	if !touches[Source] || !touches[Sink] {
		return trivial
	}
	at := int32(len(d.parts))
	if len(f.separator) <= invariant.Threshold(widestSeparator, 2) {
		if old, known := d.known[v][key]; known {
			return old
		}
		if d.known[v] == nil {
			d.known[v] = map[uint64]int32{}
		}
		d.known[v][key] = at
	}
	d.parts = append(d.parts, part{slack: -1})
	d.hold(1, partBytes)
	return at
}

// value returns the front of a part of v's subtree. The nodes above are placed as when it was explored.
func (d *diagram) value(v, at int32) labelSet {
	p := &d.parts[at]
	if p.valued || !d.spend(partWork) {
		return p.front
	}
	p.front, p.valued = impossible, true
	for i, b := range p.branches {
		if b.below != 0 {
			d.Sides[v] = branchSides[i]
			p.front = d.ledger.either(p.front, d.sum(v, b.below, p.slack-b.extra), p.slack)
		}
	}
	d.Sides[v] = flow.Free
	return p.front
}

// sum returns the front of a branch: it pays for v's links that cross, and for each child's part.
func (d *diagram) sum(v, below int32, slack int64) labelSet {
	f, sum := &d.nodes[v], free
	for i := range f.links {
		if k := &f.links[i]; d.Sides[v] > d.Sides[k.v] {
			sum = d.ledger.both(sum, k.forth, slack)
		} else if d.Sides[v] < d.Sides[k.v] {
			sum = d.ledger.both(sum, k.back, slack)
		}
	}
	for i, child := range f.children {
		sum = d.ledger.both(sum, d.value(child, d.below[int(below)+i]), slack)
	}
	return sum
}
