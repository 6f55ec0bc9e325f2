package report

import (
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// AddNotes explains answers that are right but rarely what was hoped for. It needs the network.
// The command asks impact of the same input, and goes on a line of its own.
func (d *Document) AddNotes(impactCommand string) {
	for _, note := range []func() string{d.neighboursNote, d.splitNote, func() string { return d.singleVertexNote(impactCommand) }} {
		if text := note(); text != "" {
			d.Notes = []string{text}
			return
		}
	}
}

// neighboursNote names an edge that no failing vertex can part.
func (d *Document) neighboursNote() string {
	q, h := &d.Question, d.network.survivors
	if d.Status != question.Infeasible || q.Fail != question.FailVertices || len(q.Source) == 0 {
		return ""
	}
	terminal := map[int32]hypergraph.Role{}
	for _, v := range h.Vertices().Find(q.Source) {
		terminal[v] = hypergraph.Tail
	}
	for _, v := range h.Vertices().Find(q.Sink) {
		terminal[v] = hypergraph.Head
	}
	for e := range h.NumEdges() {
		ends := map[hypergraph.Role]string{}
		for i, v := range h.Pins(e) {
			if role, ok := terminal[v]; ok && (!q.Directed || h.Roles(e)[i]&role != 0) {
				ends[role] = d.name(h.Vertices().At(int(v)))
			}
		}
		if len(ends) == 2 {
			return fmt.Sprintf("%s %s joins %s directly to %s, so no failure of other %s separates them. With --fail both, %ss can fail too.",
				capital(d.word("edge")), d.name(h.Edges().At(e)), ends[hypergraph.Tail], ends[hypergraph.Head], plural(d.word("vertex")), d.word("edge"))
		}
	}
	return ""
}

// splitNote explains a cut in which nothing has to fail.
func (d *Document) splitNote() string {
	if len(d.Cuts) == 0 || d.Cuts[0].Fails != nil {
		return ""
	}
	q, first := &d.Question, &d.Cuts[0]
	needsNothing := len(first.Edges) == 0 && len(first.Failed) == 0
	// Only a cut that costs nothing is worth the pass that finds components.
	if !needsNothing && (len(q.Source) > 0 || !isFree(first)) {
		return ""
	}
	_, sizes := d.network.Components()
	switch {
	case len(sizes) > 1:
		return d.disconnectedNote(sizes)
	case needsNothing && len(q.Without) > 0:
		return "What is already lost splits the network, so it has a cut with no " + d.word("edge") + "s."
	case needsNothing && q.Directed:
		return "Even with no failure, the " + d.word("edge") + "s' directions leave no way across this cut."
	}
	return ""
}

func (d *Document) singleVertexNote(impactCommand string) string {
	q := &d.Question
	// These questions chose their sides, or ask about something else.
	if len(d.Cuts) == 0 || d.wording().weighsDamage() || len(q.Source) > 0 || q.MaxSide > 0 || q.MaxSideWeight != nil ||
		!q.MinSide.IsZero() || !q.MinSidePercent.IsZero() || d.Require != nil || d.Partial != nil || d.Input.Vertices < 4 {
		return ""
	}
	for _, cut := range d.Cuts {
		if others := d.Input.Vertices - d.Input.Lost - len(cut.Side) - len(cut.Failed); len(cut.Side) > 1 && (others > 1 || !q.Directed || d.hasSupply()) {
			return ""
		}
	}
	subject := "The side is"
	if len(d.Cuts) > 1 {
		subject = "Each side is"
	}
	if len(d.Cuts[0].Side) > 1 {
		subject = "What is cut off is"
	}
	return subject + " a single " + d.word("vertex") + ". To see what a few failures can cut off, run:\n  " + impactCommand
}

func isFree(cut *question.Cut) bool {
	for _, cost := range cut.Costs {
		if !cost.IsZero() {
			return false
		}
	}
	return true
}

func (d *Document) disconnectedNote(sizes []int) string {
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
	return fmt.Sprintf("The input is disconnected, so it has a cut with no %ss. It has %s, %s %s %s. To cut only the largest, add --largest-component.",
		d.word("edge"), Count(len(sizes), "component"), which, conjoin(largest), plural(d.word("vertex")))
}
