package proof

import "github.com/hypercut/hypercut/hypergraph"

// Every network has a node that is always near, and one that is always far. Constants counts those.
const (
	NearNode int32 = iota
	FarNode
	Constants
)

// BothWays is the role of a pin that is a tail and a head.
const BothWays = hypergraph.Tail | hypergraph.Head

// A Network is the one model of every question. A solution puts each node near or far, and
// pays for some items. A link is broken exactly if one of its items is paid for, and it
// must be broken if it has a near tail and a far head.
type Network struct {
	Nodes, Items int32
	// Pins lists the nodes of each link. A pin is a position in Pins.Values.
	Pins    Lists
	Roles   []hypergraph.Role // by pin
	ItemsOf Lists             // by link
	Columns []Column
	// Symmetric means that moving every node but the constants to the other side
	// turns a solution into another, and swaps the two totals of each pair of node columns.
	Symmetric bool

	// These follow from the rest.
	LinkOf  []int32 // by pin
	PinsOf  Lists   // by node
	LinksOf Lists   // by item
}

// A Column is one total of a solution: that of the paid items, or of the nodes on one side.
// The columns of items come first, and those of nodes follow in pairs.
type Column struct {
	// Side is Yes for the near nodes, No for the far ones, and Open for items.
	Side Truth
	// Units holds a value for each node or item. They add up to at most hypergraph.MaxTotal.
	Units []int64
}

// Lists is a sequence of lists.
type Lists struct{ Start, Values []int32 }

// Len returns the number of lists.
func (l *Lists) Len() int32 { return int32(len(l.Start) - 1) }

// At returns list i.
func (l *Lists) At(i int32) []int32 { return l.Values[l.Start[i]:l.Start[i+1]] }

// end closes the list of the values that were appended since the last one.
func (l *Lists) end() { l.Start = append(l.Start, int32(len(l.Values))) }

// owners returns the list that holds each position.
func (l *Lists) owners() []int32 {
	owners := make([]int32, len(l.Values))
	for i := range l.Len() {
		for p := l.Start[i]; p < l.Start[i+1]; p++ {
			owners[p] = i
		}
	}
	return owners
}

// positions lists, for each number below n, where it stands among the values.
func positions(values []int32, n int32) Lists {
	start, found := make([]int32, n+2), make([]int32, len(values))
	for _, x := range values {
		start[x+2]++
	}
	for x := range n {
		start[x+2] += start[x+1]
	}
	for p, x := range values {
		found[start[x+1]] = int32(p)
		start[x+1]++
	}
	return Lists{start[:n+1], found}
}

// Prepare begins a network, with room for some links and pins. Each link is then added, and at last Index is called.
func (n *Network) Prepare(links, pins int) {
	n.Pins, n.Roles = Lists{make([]int32, 1, links+1), make([]int32, 0, pins)}, make([]hypergraph.Role, 0, pins)
	n.ItemsOf = Lists{make([]int32, 1, links+1), make([]int32, 0, links)}
}

// Index fills in what follows from the links.
func (n *Network) Index() {
	n.LinkOf, n.PinsOf = n.Pins.owners(), positions(n.Pins.Values, n.Nodes)
	n.LinksOf = positions(n.ItemsOf.Values, n.Items)
	owners := n.ItemsOf.owners()
	for i, p := range n.LinksOf.Values {
		n.LinksOf.Values[i] = owners[p]
	}
}

// AddPin adds a pin to the next link.
func (n *Network) AddPin(node int32, role hypergraph.Role) {
	n.Pins.Values, n.Roles = append(n.Pins.Values, node), append(n.Roles, role)
}

// AddItem lets an item break the next link.
func (n *Network) AddItem(item int32) { n.ItemsOf.Values = append(n.ItemsOf.Values, item) }

// EndLink completes a link.
func (n *Network) EndLink() {
	n.Pins.end()
	n.ItemsOf.end()
}

// Links returns the number of links.
func (n *Network) Links() int32 { return n.Pins.Len() }

// TwoWay reports whether every pin of a link is both a tail and a head.
func (n *Network) TwoWay(link int32) bool {
	for _, role := range n.Roles[n.Pins.Start[link]:n.Pins.Start[link+1]] {
		if role != BothWays {
			return false
		}
	}
	return true
}

// Item returns the variable that says whether an item is paid for. A node is its own variable.
func (n *Network) Item(item int32) int32 { return n.Nodes + item }

// Link returns the variable that says whether a link is broken.
func (n *Network) Link(link int32) int32 { return n.Nodes + n.Items + link }

// words is about how many words of memory the network and one frame of it take.
func (n *Network) words() int {
	return 64 + 2*(len(n.Pins.Values)+len(n.ItemsOf.Values)+2*int(n.Links())) + (len(n.Columns)+2)*int(n.Nodes+n.Items)
}
