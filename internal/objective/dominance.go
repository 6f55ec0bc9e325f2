// Package objective holds what searches in several costs share. A point is a cut's vector of costs, in whole units.
//
//	Aim, Scale    what a question wants of the points, and what one is worth
//	WeightedSum   turns costs into one weight, so that a flow or an ordering can bound them
//	BestShares    chooses a weighted sum
//	SearchRegion  the points that are still wanted
//	Tree          finds a vector that dominates another
//
// docs/design/glossary.md has the words.
package objective

import (
	"cmp"
	"math"
	"slices"
)

// leafKeys is the most keys in a leaf. So few are quicker to scan than to split.
const leafKeys = 8

// A Tree is a multiset of vectors of one width, its keys. It finds those that are at least a given vector,
// which may be shorter, in every coordinate. It is a k-d tree whose nodes know their largest coordinates,
// and whose copies share nodes until they change.
type Tree struct {
	root  *node
	width int
	owner *byte
}

type node struct {
	owner     *byte
	count     int
	most      []int64
	keys      []int64 // of a leaf
	low, high *node
	axis      int
	pivot     int64
}

// NewTree returns a tree of the given keys, which it copies.
func NewTree(width int, keys ...[]int64) Tree {
	t := Tree{width: width, owner: new(byte)}
	t.root = t.build(slices.Clone(keys), 0)
	return t
}

// Fork returns a copy in constant time. The original must not change while the copy is in use.
func (t *Tree) Fork() Tree { return Tree{root: t.root, width: t.width, owner: new(byte)} }

// Len returns the number of keys.
func (t *Tree) Len() int {
	if t.root == nil {
		return 0
	}
	return t.root.count
}

// AtLeast reports whether key is at least q in each of q's coordinates.
func AtLeast(key, q []int64) bool {
	key = key[:len(q)]
	for i, x := range q {
		if key[i] < x {
			return false
		}
	}
	return true
}

// Covers reports whether some key is at least q.
func (t *Tree) Covers(q []int64) bool { return t.root != nil && t.root.covers(q) }

func (n *node) covers(q []int64) bool {
	if !AtLeast(n.most, q) {
		return false
	}
	if n.low != nil {
		return n.high.covers(q) || n.low.covers(q)
	}
	for at, width := 0, len(n.most); at < len(n.keys); at += width {
		if width == len(n.keys) || AtLeast(n.keys[at:], q) {
			return true
		}
	}
	return false
}

// Largest returns the largest value of one coordinate among the keys that are at
// least q, or -1 if there is none. Keys must not be negative.
func (t *Tree) Largest(q []int64, axis int) int64 {
	if t.root == nil {
		return -1
	}
	return t.root.largest(q, axis, -1)
}

func (n *node) largest(q []int64, axis int, best int64) int64 {
	if n.most[axis] <= best || !AtLeast(n.most, q) {
		return best
	}
	if n.low != nil {
		first, second := n.high, n.low
		if second.most[axis] > first.most[axis] {
			first, second = second, first
		}
		return second.largest(q, axis, first.largest(q, axis, best))
	}
	for at := 0; at < len(n.keys); at += len(n.most) {
		if n.keys[at+axis] > best && AtLeast(n.keys[at:], q) {
			best = n.keys[at+axis]
		}
	}
	return best
}

// Any reports whether some key passes a test that larger keys never fail.
func (t *Tree) Any(passes func(key []int64) bool) bool {
	return t.root != nil && t.root.anyPasses(passes)
}

func (n *node) anyPasses(passes func(key []int64) bool) bool {
	if !passes(n.most) {
		return false
	}
	if n.low != nil {
		return n.high.anyPasses(passes) || n.low.anyPasses(passes)
	}
	for key := range slices.Chunk(n.keys, len(n.most)) {
		if len(key) == len(n.keys) || passes(key) {
			return true
		}
	}
	return false
}

// Keys returns every key. The slices are valid until the tree changes.
func (t *Tree) Keys() [][]int64 { return t.root.appendKeys(make([][]int64, 0, t.Len())) }

func (n *node) appendKeys(keys [][]int64) [][]int64 {
	switch {
	case n == nil:
		return keys
	case n.low != nil:
		return n.high.appendKeys(n.low.appendKeys(keys))
	}
	return slices.AppendSeq(keys, slices.Chunk(n.keys, len(n.most)))
}

// Insert adds a copy of key. It rebuilds the highest subtree that has grown
// lopsided, which keeps insertion in sorted order from being quadratic.
func (t *Tree) Insert(key []int64) {
	link, axis := &t.root, 0
	for n := *link; n != nil && n.low != nil; n = *link {
		if n.count > 4*leafKeys && 8*min(n.low.count, n.high.count) < n.count {
			break
		}
		n = t.own(n)
		*link, axis = n, n.axis+1
		raise(n.most, key)
		n.count++
		link = &n.high
		if key[n.axis] < n.pivot {
			link = &n.low
		}
	}
	if n := *link; n == nil || n.count >= leafKeys || n.low != nil {
		*link = t.build(append(n.appendKeys(nil), key), axis)
		return
	}
	leaf := t.own(*link)
	*link, leaf.keys = leaf, append(leaf.keys, key...)
	raise(leaf.most, key)
	leaf.count++
}

// Extract removes the keys that are at least q, and returns copies of them.
func (t *Tree) Extract(q []int64) [][]int64 {
	var taken [][]int64
	if t.root != nil {
		t.root = t.extract(t.root, q, &taken)
	}
	return taken
}

func (t *Tree) extract(n *node, q []int64, taken *[][]int64) *node {
	if !AtLeast(n.most, q) {
		return n
	}
	before := len(*taken)
	if n.low == nil {
		kept := make([][]int64, 0, leafKeys+1)
		for key := range slices.Chunk(n.keys, t.width) {
			if AtLeast(key, q) {
				*taken = append(*taken, slices.Clone(key))
			} else {
				kept = append(kept, key)
			}
		}
		if len(*taken) == before {
			return n
		}
		return t.leaf(kept)
	}
	low, high := t.extract(n.low, q, taken), t.extract(n.high, q, taken)
	switch {
	case len(*taken) == before:
		return n
	case low == nil || high == nil:
		return cmp.Or(low, high)
	}
	n = t.own(n)
	n.low, n.high, n.count = low, high, low.count+high.count
	copy(n.most, low.most)
	raise(n.most, high.most)
	return n
}

// own returns n, or a copy if another tree may be using it.
func (t *Tree) own(n *node) *node {
	if n.owner == t.owner {
		return n
	}
	mine := *n
	mine.owner, mine.most, mine.keys = t.owner, slices.Clone(n.most), slices.Clone(n.keys)
	return &mine
}

func (t *Tree) leaf(keys [][]int64) *node {
	if len(keys) == 0 {
		return nil
	}
	cells := make([]int64, t.width, (len(keys)+2)*t.width)
	n := &node{owner: t.owner, count: len(keys), most: cells[:t.width:t.width], keys: cells[t.width:]}
	for i := range n.most {
		n.most[i] = math.MinInt64
	}
	for _, key := range keys {
		raise(n.most, key)
		n.keys = append(n.keys, key...)
	}
	return n
}

// build splits at the median of the next axis on which the keys differ.
func (t *Tree) build(keys [][]int64, axis int) *node {
	if len(keys) <= leafKeys {
		return t.leaf(keys)
	}
	axis %= t.width
	for range t.width {
		if slices.ContainsFunc(keys, func(key []int64) bool { return key[axis] != keys[0][axis] }) {
			break
		}
		axis = (axis + 1) % t.width
	}
	slices.SortFunc(keys, func(a, b []int64) int { return cmp.Compare(a[axis], b[axis]) })
	half := len(keys) / 2
	n := &node{owner: t.owner, count: len(keys), axis: axis, pivot: keys[half][axis]}
	n.low, n.high = t.build(keys[:half], axis+1), t.build(keys[half:], axis+1)
	n.most = slices.Clone(n.low.most)
	raise(n.most, n.high.most)
	return n
}

func raise(most, key []int64) {
	for i, x := range key {
		most[i] = max(most[i], x)
	}
}
