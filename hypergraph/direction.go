package hypergraph

// A Role says which way an edge leads at one of its vertices.
type Role uint8

// An edge leads from each of its tails to each of its heads. Every vertex of a two-way edge is both.
const (
	Tail Role = 1 << iota
	Head
)

// Directed reports whether the edges have directions. A question ignores them unless it asks for them.
func (h *Hypergraph) Directed() bool { return h.roles != nil }

// Roles returns the role of each of Pins(e), or nil without directions. The caller must not change them.
func (h *Hypergraph) Roles(e int) []Role {
	if h.roles == nil {
		return nil
	}
	return h.roles[h.pins.start[e]:h.pins.start[e+1]:h.pins.start[e+1]]
}

// FlatRoles returns the role of each pin of [Hypergraph.Flat], or nil. The caller must not change them.
func (h *Hypergraph) FlatRoles() []Role { return h.roles }
