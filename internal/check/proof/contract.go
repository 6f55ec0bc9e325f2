package proof

import (
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
)

// A Contraction is a frame on its way to a smaller one.
type Contraction struct {
	*Frame
	// possible marks the items that are open, and that the live corners can afford.
	possible []bool
	parent   []int32 // a forest over the nodes, in which each root is the lowest node of its tree
	// Left counts the trees.
	Left int32
}

// Plan merges the nodes that every wanted solution has on one side, and leaves the frame as it is. With
// a mixture it also merges those that a maximum-adjacency order ties together.
func (f *Frame) Plan(m Mixture) (*Contraction, error) {
	c := &Contraction{Frame: f, possible: make([]bool, f.Items), parent: upTo(f.Nodes), Left: f.Nodes}
	for item := range f.Items {
		c.possible[item] = f.Value[f.Item(item)] == Open
	}
	for k, column := range f.Columns {
		if room := f.Ceiling(&f.Spent[k]) - f.Spent[k].Bound; column.Side == Open {
			for item, units := range column.Units {
				c.possible[item] = c.possible[item] && units <= room
			}
		}
	}
	for node, side := range f.Value[:f.Nodes] {
		switch side {
		case Yes:
			c.merge(int32(node), NearNode)
		case No:
			c.merge(int32(node), FarNode)
		}
	}
	for link := range f.Links() {
		if f.Value[f.Link(link)] != Yes && c.choices(link) == 0 && f.TwoWay(link) {
			for _, node := range f.Pins.At(link) {
				c.merge(node, f.Pins.At(link)[0])
			}
		}
	}
	if len(m) == 0 {
		return c, nil
	}
	_, enough, err := f.ceilings(m, true)
	if err != nil {
		return nil, err
	}
	order, tied := f.Order(c.LinkWeights(m, enough), enough)
	for i, node := range order {
		if tied[node] {
			c.merge(node, order[i-1])
		}
	}
	return c, nil
}

func (c *Contraction) root(node int32) int32 {
	for c.parent[node] != node {
		c.parent[node] = c.parent[c.parent[node]]
		node = c.parent[node]
	}
	return node
}

func (c *Contraction) merge(a, b int32) {
	a, b = c.root(a), c.root(b)
	if a != b {
		c.parent[max(a, b)] = min(a, b)
		c.Left--
	}
}

// choices counts the items that could yet break a link.
func (c *Contraction) choices(link int32) (count int) {
	for _, item := range c.ItemsOf.At(link) {
		if c.possible[item] {
			count++
		}
	}
	return count
}

// LinkWeights shares each item's weight among its links, so that the links that
// a solution has yet to break weigh no more than the items that it has yet to pay for.
func (c *Contraction) LinkWeights(m Mixture, enough int64) []int64 {
	shares, weights := c.Weights(m, Open, MaxCeiling), make([]int64, c.Links())
	for item := range c.Items {
		if links := len(c.LinksOf.At(item)); links > 1 {
			shares[item] /= int64(links)
		}
	}
	for link := range c.Links() {
		if c.Value[c.Link(link)] == Yes || !c.TwoWay(link) {
			continue
		}
		weights[link] = enough
		for _, item := range c.ItemsOf.At(link) {
			if c.possible[item] {
				weights[link] = min(weights[link], shares[item])
			}
		}
	}
	return weights
}

// finish builds the smaller frame, which has a wanted solution if this one has.
func (c *Contraction) finish(mergeParallel bool) *Frame {
	n := &Network{Symmetric: c.Symmetric}
	nodeFrom := make([]int32, c.Nodes)
	for node := range c.Nodes {
		if root := c.root(node); root == node || node < Constants {
			nodeFrom[node] = n.Nodes
			n.Nodes++
		} else {
			nodeFrom[node] = nodeFrom[root]
			n.Symmetric = n.Symmetric && root >= Constants
		}
	}
	itemFrom := c.copyLinks(n, nodeFrom, mergeParallel)
	n.Index()

	corners, ceilings := pick(c.Corners, c.Live), make([][]int64, len(c.Columns))
	for k, column := range c.Columns {
		from, units := nodeFrom, make([]int64, n.Nodes)
		ceilings[k] = pick(c.Spent[k].Ceilings, c.Live)
		if column.Side == Open {
			from, units = itemFrom, make([]int64, n.Items)
			for corner := range corners {
				ceilings[k][corner] -= c.Spent[k].Bound
			}
		}
		for old, now := range from {
			if now >= 0 {
				units[now] += column.Units[old]
			}
		}
		n.Columns = append(n.Columns, Column{column.Side, units})
	}

	room := c.roomBefore
	if c.branches > 0 { // the old frame stays
		room = c.Room()
	}
	f := newFrame(n, corners, ceilings, room)
	f.NodeFrom, f.ItemFrom, f.origin = nodeFrom, itemFrom, make([]int32, n.Items)
	f.prepaid, f.conflict = c.PaidOrigins(), c.root(FarNode) == NearNode
	f.room -= len(nodeFrom) + len(itemFrom) + len(f.prepaid)
	for old, now := range itemFrom {
		if now >= 0 {
			f.origin[now] = c.origin[old]
		}
	}
	return f
}

// PaidOrigins returns all that is paid for, as items of the first network.
func (f *Frame) PaidOrigins() []int32 { return slices.Concat(f.prepaid, pick(f.origin, f.Paid)) }

func pick[T any](values []T, indices []int32) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}

// copyLinks gives n the links that are not paid for and still have two nodes, and returns the items' new numbers.
func (c *Contraction) copyLinks(n *Network, nodeFrom []int32, mergeParallel bool) (itemFrom []int32) {
	n.Prepare(0, 0)
	itemFrom = slices.Repeat([]int32{-1}, int(c.Items))
	roles := make([]hypergraph.Role, n.Nodes) // in the link at hand
	var nodes []int32
	twins := map[uint64]int32{} // by hash
	note := func(node int32, role hypergraph.Role) {
		if roles[node] == 0 {
			nodes = append(nodes, node)
		}
		roles[node] |= role
	}
	for link := range c.Links() {
		for _, node := range nodes {
			roles[node] = 0
		}
		nodes = nodes[:0]
		items := c.ItemsOf.At(link)
		if c.Value[c.Link(link)] != Yes {
			for pin := c.Pins.Start[link]; pin < c.Pins.Start[link+1]; pin++ {
				note(nodeFrom[c.Pins.Values[pin]], c.Roles[pin])
			}
		} else if !slices.ContainsFunc(items, func(item int32) bool { return c.Value[c.Item(item)] == Yes }) {
			note(NearNode, BothWays) // it is broken, and one of its items must yet be paid for
			note(FarNode, BothWays)
		}
		if len(nodes) < 2 {
			continue
		}
		// Parallel links are broken together, so two items that serve them alone can be one.
		if mergeParallel && c.choices(link) == 1 {
			if item := items[slices.IndexFunc(items, func(item int32) bool { return c.possible[item] })]; len(c.LinksOf.At(item)) == 1 {
				hash := hashOf(nodes, roles)
				if twin, known := twins[hash]; known && n.has(twin, nodes, roles) {
					itemFrom[item] = n.ItemsOf.At(twin)[0]
					continue
				}
				twins[hash] = n.Links()
			}
		}
		for _, node := range nodes {
			n.AddPin(node, roles[node])
		}
		for _, item := range items {
			if !c.possible[item] {
				continue
			}
			if itemFrom[item] < 0 {
				itemFrom[item] = n.Items
				n.Items++
			}
			n.AddItem(itemFrom[item])
		}
		n.EndLink()
	}
	return itemFrom
}

// hashOf ignores the order of the nodes.
func hashOf(nodes []int32, roles []hypergraph.Role) (sum uint64) {
	for _, node := range nodes {
		x := (uint64(node)<<2 | uint64(roles[node])) * 0x9e3779b97f4a7c15
		high, low := bits.Mul64(x, x^0xe7037ed1a0b428db)
		sum += high ^ low
	}
	return sum
}

// has reports whether a link has just these nodes in their roles.
func (n *Network) has(link int32, nodes []int32, roles []hypergraph.Role) bool {
	same := len(n.Pins.At(link)) == len(nodes)
	for pin := n.Pins.Start[link]; same && pin < n.Pins.Start[link+1]; pin++ {
		same = roles[n.Pins.Values[pin]] == n.Roles[pin]
	}
	return same
}
