package cli

import (
	"cmp"
	"fmt"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/report"
)

// What is kept of a list for text, a page, a map or a partition: beyond the first few cuts, some 100 MB at most.
const fewCuts, mostCutsHeld, mostNamesHeld = 10, 100_000, 4_000_000

// A listing takes a list's cuts as they come, writes them out, and holds only the first.
type listing struct {
	*solver
	d    *report.Document
	core *report.CoreCheck
	// stream and out are nil if the result is text or a picture.
	stream report.Stream
	out    *destination
	err    error
	beginning
}

// A beginning holds the first cuts of a list, up to the number wanted. Full means that there were more.
type beginning struct {
	held          []hypercut.Cut
	wanted, names int
	full          bool
}

func (s *solver) startListing(d *report.Document, core *report.CoreCheck) (*listing, error) {
	l := &listing{solver: s, d: d, core: core, beginning: beginning{held: []hypercut.Cut{}, wanted: report.ShownCuts(&d.Question)}}
	if s.wantsCuts() {
		l.wanted = mostCutsHeld
	} else if s.result.form != nil {
		l.wanted = 1 // for the notes
	}
	if s.result.form == nil {
		return l, nil
	}
	out, err := s.open(s.result.path)
	if err != nil {
		return nil, err
	}
	l.out, l.stream = out, s.result.form(out, d)
	return l, nil
}

func (l *listing) add(cut hypercut.Cut) bool {
	if l.progress.listed.Add(1) == 1 {
		l.expectCosts(&cut)
	}
	if l.core != nil {
		l.core.Add(&cut)
	}
	l.hold(&cut)
	if l.stream != nil && l.err == nil {
		l.err = l.stream.Add(&cut)
	}
	// A reader that leaves early ends the run, unless other outputs still wait for their cuts.
	return l.err == nil || isClosedPipe(l.err) && (l.proofPath != "" || l.wantsCuts() && !l.full)
}

// expectCosts gives a table its column for count, which the library may use without being asked.
func (l *listing) expectCosts(first *hypercut.Cut) {
	q := &l.d.Question
	if q.Costs == nil {
		q.Costs = []string{hypergraph.Count}
	}
	if _, counted := first.Costs[hypergraph.Count]; counted && q.Budgets == nil && q.MaxEdges == nil {
		q.Budgets = map[string]hypercut.Decimal{hypergraph.Count: hypergraph.Infinity()}
	}
}

func (b *beginning) hold(cut *hypercut.Cut) {
	if b.full {
		return
	}
	b.names += len(cut.Side) + len(cut.Edges) + len(cut.Broken) + len(cut.Stranded)
	b.full = len(b.held) == b.wanted || len(b.held) >= fewCuts && b.names > mostNamesHeld
	if !b.full {
		b.held = append(b.held, *cut)
	}
}

// beginningOf holds up to some number of a list's cuts.
func beginningOf(cuts check.Cuts, wanted int) beginning {
	b := beginning{held: []hypercut.Cut{}, wanted: wanted}
	for i := 0; i < cuts.Len() && !b.full; i++ {
		b.hold(cuts.At(i))
	}
	return b
}

func (b *beginning) shortfall() string {
	return fmt.Sprintf("pages, maps and partitions get only the first %s of this list", report.Count(len(b.held), "cut"))
}

// firstCuts returns a checked document with the cuts to draw: all of them, or the beginning of a long list.
func (a *app) firstCuts(saved *report.Saved) *report.Document {
	if check.ShapeOf(&saved.Result) != check.Listing {
		return saved.Document
	}
	b := beginningOf(saved.All, mostCutsHeld)
	if b.full {
		a.warn(b.shortfall())
	}
	saved.Cuts = b.held
	return saved.Document
}

// settle puts the held cuts in the result.
func (l *listing) settle(r *hypercut.Result) {
	r.Cuts = l.held
	if l.full && l.wantsCuts() {
		l.warn(l.shortfall())
	}
}

// finish ends the stream, once the document has its answer.
func (l *listing) finish() error {
	if l.err == nil {
		l.err = l.stream.Close()
	}
	if err := cmp.Or(l.err, l.out.Close()); !isClosedPipe(err) {
		return cannotWrite(l.result.path, err)
	}
	return nil
}
