package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A wreck is the network after a failure.
type wreck struct {
	*network
	goneLinks, goneVertices set
	// hit holds the edges that fail, or that touch a vertex that does.
	hit set
	// reached and scanned are the vertices and edges that a search has seen.
	reached, scanned set
	// searchOf gives the search that found a reached vertex, and pieces what the searches make of the network.
	searchOf []int32
	searches []search
	pieces   []tally
	// mended is room for the pieces after a mending.
	mended []tally
	// strong gives each vertex's piece, where the edges have directions.
	strong []int32
}

func newWreck(n *network) *wreck {
	vertices, edges := n.vertices.Len(), n.edges.Len()
	return &wreck{
		network: n, goneLinks: newSet(n.links.Len()), goneVertices: newSet(vertices),
		hit: newSet(edges), reached: newSet(vertices), scanned: newSet(edges), searchOf: make([]int32, vertices),
	}
}

func (w *wreck) inflict(f failure) {
	w.goneLinks.reset(f.links...)
	w.goneVertices.reset(f.vertices...)
	w.hit.reset()
	for _, link := range f.links {
		for _, e := range w.edgesOf(link) {
			w.hit.add(e)
		}
	}
	for _, v := range f.vertices {
		for _, e := range w.edgesAt.of(v) {
			w.hit.add(e)
		}
	}
}

func (w *wreck) edgesOf(link int32) []int32 {
	if w.grouped {
		return w.edgesIn.of(link)
	}
	return []int32{link}
}

func (w *wreck) survives(v int32) bool { return !w.lost.vertices[v] && !w.goneVertices.has[v] }

// works reports whether an edge that was not already lost still joins its survivors.
func (w *wreck) works(e int32) bool { return !w.hit.has[e] || !w.failsWith(e, w.goneLinks.has) }

// broken returns, in order, the edges that joined something and no longer do.
func (w *wreck) broken() (edges []int32) {
	always := func(int32) bool { return true }
	for _, e := range w.hit.members {
		if w.leads(e, always, always) && (!w.works(e) || !w.leads(e, w.survives, w.survives)) {
			edges = append(edges, e)
		}
	}
	slices.Sort(edges)
	return edges
}

// checkDamage checks all that depends on the pieces that a failure leaves.
func (v *verifier) checkDamage(cut *question.Cut, f failure) error {
	listed := ShapeOf(v.r) == Listing
	if !listed && cut.Broken == nil && cut.Stranded == nil {
		return nil
	}
	if v.wreck == nil {
		v.wreck = newWreck(v.network)
	}
	w := v.wreck
	w.inflict(f)
	if cut.Broken != nil {
		if err := v.edges.match(cut.Broken, w.broken(), "is broken", "is not broken"); err != nil {
			return err
		}
	}
	if !v.q.Directed {
		w.findPieces()
	} else if cut.Stranded != nil && v.supplies == nil {
		w.findStrongPieces()
	}
	if cut.Stranded != nil {
		stranded, err := v.vertices.findAll(cut.Stranded)
		if err == nil {
			err = w.checkStranded(stranded)
		}
		if err != nil {
			return fmt.Errorf("stranded: %w", err)
		}
	}
	if !listed {
		return nil
	}
	if err := w.checkListedSide(v.side.members); err != nil {
		return fmt.Errorf("side: %w", err)
	}
	return w.checkMinimal(f)
}

// checkStranded wants, in order, the survivors that no supply reaches, or else those outside a heaviest piece.
func (w *wreck) checkStranded(vertices []int32) error {
	if i := slices.IndexFunc(vertices, func(v int32) bool { return !w.survives(v) }); i >= 0 {
		return fmt.Errorf("%s does not survive", w.vertices.spell(vertices[i]))
	}
	if w.supplies != nil {
		return w.checkReach(vertices, supply, false)
	}
	rest := slices.Clone(w.pieces)
	for _, v := range vertices {
		rest[w.pieceOf(v)].add(w.tallyOf(v), -1)
	}
	main := slices.IndexFunc(rest, func(t tally) bool { return t.size > 0 })
	switch {
	case main < 0 && len(vertices) == 0:
	case main < 0 || rest[main] != w.pieces[main] || slices.ContainsFunc(rest[main+1:], func(t tally) bool { return t.size > 0 }):
		return errors.New("the other survivors are not exactly one piece")
	case slices.ContainsFunc(w.pieces, func(t tally) bool { return t.weight > rest[main].weight }):
		return errors.New("the other survivors are not the heaviest piece")
	}
	return nil
}

func (w *wreck) checkListedSide(side []int32) error {
	switch {
	case w.sources != nil:
		return w.checkReach(side, source, true)
	case w.q.Directed && w.supplies == nil: // any side that the cut's edges leave will do
		return nil
	}
	return w.checkStranded(side)
}

// reachOf returns the survivors that the sources or the supplies reach, and their tally.
func (w *wreck) reachOf(from duty) (reached func(v int32) bool, sum tally) {
	if w.q.Directed {
		w.reachFromOrigins()
		return w.isReached, w.tallyOf(w.reached.members...)
	}
	for _, piece := range w.pieces {
		if piece.duties[from] > 0 {
			sum.add(piece, 1)
		}
	}
	return func(v int32) bool { return w.pieces[w.pieceOf(v)].duties[from] > 0 }, sum
}

func (w *wreck) isReached(v int32) bool { return w.reached.has[v] }

// checkReach wants all the survivors that the sources or the supplies reach, or all that they do not.
func (w *wreck) checkReach(vertices []int32, from duty, wantReached bool) error {
	origin := [...]string{source: "the source", supply: "the supply"}[from]
	reached, sum := w.reachOf(from)
	count, wrong, right := sum.size, "does not reach", "reaches"
	if !wantReached {
		count, wrong, right = w.survivors().size-count, right, wrong
	}
	if i := slices.IndexFunc(vertices, func(v int32) bool { return reached(v) != wantReached }); i >= 0 {
		return fmt.Errorf("%s %s %s", origin, wrong, w.vertices.spell(vertices[i]))
	}
	if count != len(vertices) {
		return fmt.Errorf("%s %s %d vertices, and %d are listed", origin, right, count, len(vertices))
	}
	return nil
}

func (w *wreck) survivors() tally {
	sum := w.whole
	sum.add(w.tallyOf(w.goneVertices.members...), -1)
	return sum
}

// severed reports whether the network is cut after a mending, which may have brought back some of the edges, and the vertex unless it is -1.
func (w *wreck) severed(edges []int32, vertex int32) bool {
	if w.q.Directed {
		return w.severedArcs()
	}
	return w.severedPieces(edges, vertex)
}

// checkMinimal mends one thing at a time. If each makes the network whole, then so do any several.
func (w *wreck) checkMinimal(f failure) error {
	for _, link := range f.links {
		w.goneLinks.has[link] = false
		needless := w.severed(w.edgesOf(link), -1)
		w.goneLinks.has[link] = true
		if needless {
			return fmt.Errorf("it is not minimal: it is a cut without %s", w.links.spell(link))
		}
	}
	for _, v := range f.vertices {
		w.goneVertices.has[v] = false
		needless := w.severed(w.edgesAt.of(v), v)
		w.goneVertices.has[v] = true
		if needless {
			return fmt.Errorf("it is not minimal: it is a cut without %s", w.vertices.spell(v))
		}
	}
	return nil
}

// listedSide returns the weight that a list says a cut cuts off. If sides must be distinct, it also returns the side.
func (w *wreck) listedSide() (side []int32, cutOff int64) {
	// The side is some survivors, or all the others.
	all, from := w.survivors(), source
	if w.supplies != nil {
		from = supply
	}
	var holds func(v int32) bool
	var sum tally
	others := from == supply
	if others || w.sources != nil {
		holds, sum = w.reachOf(from)
	} else {
		holds, sum, others = w.mainPart()
	}
	if others {
		sum = tally{weight: all.weight - sum.weight, size: all.size - sum.size}
	}
	cutOff = sum.weight
	if from != supply {
		cutOff = min(cutOff, all.weight-cutOff)
	}
	if !w.q.Distinct {
		return nil, cutOff
	}
	outside := func(v int32) bool { return !w.survives(v) || holds(v) == others }
	side = slices.DeleteFunc(slices.Clone(w.reached.members), outside)
	if len(side) < sum.size { // the searches have not seen it all
		side = side[:0]
		for v := range int32(w.vertices.Len()) {
			if !outside(v) {
				side = append(side, v)
			}
		}
	}
	return side, cutOff
}

// mainPart returns the piece of most weight, then of most vertices, then of the earliest vertex, and
// says that the side is the rest. With directions the side is all that the piece reaches, unless that is everything.
func (w *wreck) mainPart() (holds func(v int32) bool, sum tally, others bool) {
	if w.q.Directed {
		w.findStrongPieces()
	}
	sum = slices.MaxFunc(w.pieces, func(a, b tally) int { return cmp.Or(cmp.Compare(a.weight, b.weight), a.size-b.size) })
	first := int32(0)
	for !w.survives(first) || w.pieces[w.pieceOf(first)] != sum {
		first++
	}
	if w.q.Directed {
		w.reach([]int32{first}, hypergraph.Tail, nil)
		if len(w.reached.members) < w.survivors().size {
			return w.isReached, w.tallyOf(w.reached.members...), false
		}
	}
	main := w.pieceOf(first)
	return func(v int32) bool { return w.pieceOf(v) == main }, sum, true
}
