package page

import "encoding/json"

// A nodeEntry describes a vertex.
type nodeEntry struct {
	Name string  `json:"name"`
	At   []int32 `json:"at,omitempty"`
	Role string  `json:"role,omitempty"`
}

// A costEntry describes an edge or a group.
type costEntry struct {
	Name  string   `json:"name"`
	Costs []string `json:"costs,omitempty"`
	// Groups names an edge's first groups, and More counts the others.
	Groups []string `json:"groups,omitempty"`
	More   int      `json:"more,omitempty"`
}

const groupsPerLink = 4

// A catalog describes each vertex, edge and group once, however many pictures show it.
type catalog struct {
	net                  *network
	nodes, links, groups shelf
	shortened            bool
}

type shelf struct {
	entries []json.RawMessage
	index   map[int32]int32
	bytes   int
}

func (s *shelf) ref(item int32, describe func() json.RawMessage) int32 {
	at, ok := s.index[item]
	if !ok {
		if s.index == nil {
			s.index = map[int32]int32{}
		}
		entry := describe()
		at = int32(len(s.entries))
		s.index[item], s.entries, s.bytes = at, append(s.entries, entry), s.bytes+len(entry)+1
	}
	return at
}

func (c *catalog) bytes() int { return c.nodes.bytes + c.links.bytes + c.groups.bytes }

func (c *catalog) name(text string) string {
	c.shortened = c.shortened || tooLong(text, nameRunes)
	return shorten(text, nameRunes)
}

func (c *catalog) node(v int32) int32 {
	return c.nodes.ref(v, func() json.RawMessage {
		return encode(nodeEntry{c.name(c.net.Vertices().At(int(v))), c.net.position(int(v)), c.net.roles[v]})
	})
}

func (c *catalog) link(e int32) int32 {
	return c.links.ref(e, func() json.RawMessage {
		entry := costEntry{Name: c.name(c.net.Edges().At(int(e)))}
		groups := c.net.Groups()
		if groups == nil {
			entry.Costs = c.costs(e)
			return encode(entry)
		}
		of := groups.Of(int(e))
		for _, g := range of[:min(len(of), groupsPerLink)] {
			entry.Groups = append(entry.Groups, c.name(groups.Names().At(int(g))))
		}
		entry.More = len(of) - len(entry.Groups)
		return encode(entry)
	})
}

func (c *catalog) group(g int32) int32 {
	return c.groups.ref(g, func() json.RawMessage {
		return encode(costEntry{Name: c.name(c.net.Groups().Names().At(int(g))), Costs: c.costs(g)})
	})
}

func (c *catalog) costs(row int32) []string {
	var values []string
	for _, cost := range c.net.costs {
		value := cost.Value(int(row))
		if factor, ok := c.net.scale[cost.Name()]; ok {
			value = value.Mul(factor)
		}
		values = append(values, digits(value))
	}
	return values
}
