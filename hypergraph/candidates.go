package hypergraph

// WithCandidates returns h with edges that a plan may add to it. Their vertices and groups
// are matched to those of h by name. It shares all the rest.
func (h *Hypergraph) WithCandidates(candidates *Hypergraph) *Hypergraph {
	changed := *h
	changed.candidates = candidates
	return &changed
}

// Candidates returns the edges that a plan may add, or nil. No other question sees them.
func (h *Hypergraph) Candidates() *Hypergraph { return h.candidates }
