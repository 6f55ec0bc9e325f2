package report

import (
	"fmt"
	"slices"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// Notes explains answers that are right but rarely what was hoped for.
func Notes(h *hypergraph.Hypergraph, r *Document) []string {
	if len(r.Cuts) == 0 {
		return nil
	}
	q := &r.Question
	// Only a cut that costs nothing is worth the pass that finds components.
	if first := &r.Cuts[0]; len(first.Edges) == 0 || len(q.Source) == 0 && isFree(first) {
		if _, sizes := h.Components(); len(sizes) > 1 {
			return []string{disconnectedNote(sizes)}
		}
	}
	// Peeling would only hide what these questions ask about.
	if len(q.Source) > 0 || q.MaxSide == 1 || r.Require != nil || h.NumVertices() == 2 {
		return nil
	}
	degree := 0
	for _, cut := range r.Cuts {
		if len(cut.Side) > 1 {
			return nil
		}
		degree = max(degree, len(cut.Edges))
	}
	subject := "The side is"
	if len(r.Cuts) > 1 {
		subject = "Each side is"
	}
	return []string{fmt.Sprintf("%s a single vertex. To look past such vertices, --core %d first peels off those in fewer than %s.",
		subject, degree+1, Count(degree+1, "edge"))}
}

func isFree(cut *hypercut.Cut) bool {
	for _, cost := range cut.Costs {
		if !cost.IsZero() {
			return false
		}
	}
	return true
}

func disconnectedNote(sizes []int) string {
	const shown = 6
	slices.Sort(sizes)
	slices.Reverse(sizes)
	var largest []string
	for _, size := range sizes[:min(len(sizes), shown)] {
		largest = append(largest, Number(size))
	}
	which := "of"
	if len(sizes) > shown {
		which = "the largest of"
	}
	return fmt.Sprintf("The input is disconnected, so it has a cut with no edges. It has %s, %s %s vertices. To cut only the largest, add --largest-component.",
		Count(len(sizes), "component"), which, conjoin(largest))
}
