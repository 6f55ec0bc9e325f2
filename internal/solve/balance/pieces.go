package balance

// This file bounds a side that is a few small pieces far apart, as on a road map, which a flow bounds poorly.
//
// A side is a union of connected pieces, whose capacities and weights add up. Each piece is found from its first node, its
// root, with all earlier nodes on the other side. Only weight counts here, so a piece takes in whatever it can without
// more capacity: these are Marx's important cuts, of which a root has few. Every true piece lies in one that has no more
// capacity. A knapsack over each root's heaviest pieces then bounds the side, and a node in no piece that could complete the need is fixed.

import (
	"cmp"
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/flow"
	"github.com/hypercut/hypercut/internal/graph"
)

// A pieceSearch lists the pieces that the needy side could be made of.
type pieceSearch struct {
	grower
	// free is the weight that the needy side could take.
	free int64
	// A piece's grade is its capacity divided by unit, rounded down. The grades of a side add up to at most grades.
	unit   int64
	grades int
	passes []pass
}

// A pass finds the pieces that avoid a hub.
type pass struct{ hub, roots []int32 }

// A record is the heaviest piece of one grade that a root has.
type record struct {
	// turn counts the roots before this one, over all passes. The first is the needy terminal.
	turn, grade int32
	weight      int64
}

// maxGrades keeps the knapsack over grades small, whatever the costs.
const maxGrades = 32

// boundByPieces prunes if no pieces meet the need, and merges every node that is in no useful piece into the other side.
func (n *searchNode) boundByPieces() {
	if n.done() {
		return
	}
	s := n.newPieceSearch()
	if s == nil {
		return
	}
	n.piecesAt = n.g.size()
	records, complete := s.survey()
	if !complete {
		return
	}
	alone, beside := mostWeight(records, s.grades)
	if beside[s.grades] < s.need.amount {
		n.pruned = true
		return
	}
	inUseful := s.markUseful(records, func(r record) bool {
		rest := beside[s.grades-int(r.grade)]
		if r.turn == 0 {
			rest = alone[s.grades-int(r.grade)]
		}
		return rest >= 0 && r.weight+rest >= s.need.amount
	})
	if inUseful == nil {
		return
	}
	n.mirrored = false
	for u := firstFree; u < n.g.n; u++ {
		if !inUseful[u] {
			n.sets.Union(u, n.network.sink)
		}
	}
}

// newPieceSearch returns nil unless one looks worth its cost.
func (n *searchNode) newPieceSearch() *pieceSearch {
	const (
		smallest  = 500  // nodes and links; branching through fewer is as quick
		mostLinks = 12   // in a cut; the pieces of a root about double with each
		mostArcs  = 1024 // of a free node; the flows of all the roots around it would each look at them all
		leastRest = 8    // times the need; the flow bounds a larger need well
	)
	g, f, cutoff := n.g, &n.network, n.scalarization.cutoff
	if len(n.needs) == 0 || !n.Eager && (g.size() < smallest || n.piecesAt > 0 && g.size() > n.piecesAt/2) {
		return nil
	}
	d := slices.MinFunc(n.needs, func(a, b need) int { return cmp.Or(len(f.Of(a.side))-len(f.Of(b.side)), int(a.side-b.side)) })
	s := &pieceSearch{grower: grower{searchNode: n, need: d}, unit: cutoff + 1, passes: []pass{{roots: []int32{d.side}}}}
	for _, weight := range d.weights[firstFree:] {
		s.free += weight
	}
	var sum, count int64
	for _, capacity := range n.capacities {
		if capacity <= cutoff {
			s.unit, sum, count = min(s.unit, capacity), sum+capacity, count+1
		}
	}
	s.unit = max(s.unit, cutoff/maxGrades+1)
	s.grades = int(cutoff / s.unit)
	hasHub := n.mirrored || len(f.Of(opposite(d.side))) > 0
	manyLinks := count > 0 && cutoff > mostLinks*(sum/count)
	if !n.Eager && (d.amount > s.free/leastRest || !hasHub || manyLinks) {
		return nil
	}
	for v := firstFree; v < g.n; v++ {
		if len(f.Of(v)) > n.threshold(mostArcs, 8) {
			return nil
		}
	}
	f.reset(g, n.capacities, d.side)
	if !n.mirrored {
		s.passes = append(s.passes, pass{roots: n.spreadFrom(f.sink)[1:]})
		return s
	}
	around := s.hubPasses()
	if around == nil {
		return nil
	}
	s.passes = append(s.passes, around...)
	return s
}

// eachRoot calls do for each root, with all that it must avoid on the sink's side. It reports whether do returned true throughout.
func (s *pieceSearch) eachRoot(do func(turn, root int32) bool) bool {
	p, turn := s.resetProber(), int32(0)
	for _, pass := range s.passes {
		clear(p.Sides[firstFree:])
		p.Rank = graph.Refill(&s.ranks, int(s.g.n), s.g.n)
		for rank, u := range s.spreadFrom(append(slices.Clip(pass.hub), s.network.sink)...) {
			p.Rank[u] = int32(rank)
		}
		for _, u := range pass.hub {
			p.Sides[u] = flow.Sink
		}
		for _, root := range pass.roots {
			goOn := do(turn, root)
			if !goOn {
				return false
			}
			p.Sides[root] = flow.Sink
			turn++
		}
	}
	return true
}

// allowance returns about the work that a decomposition would take instead. That is less where the need is a large part, which
// the flow bounds well, and in a dense graph, whose paths have many neighbours and so make a large terminal.
// The figures are rough fits to runs on road maps, power grids and circuits.
func (s *pieceSearch) allowance() int {
	passes := min(100*float64(s.free)/float64(s.need.amount), 16000)
	if s.dense {
		passes /= 48
	}
	estimate := int(passes+64) * s.g.size()
	switch {
	case s.decomposed || s.dense:
		return estimate
	case s.frozen: // what is fixed here serves many searches
		estimate *= 16
	}
	if !s.q.VerticesFail() {
		return estimate
	}
	// Where vertices fail and a survey has done the job, the next level's is the best hope too, and takes
	// three to five times as long. On roads whose edges fail, so long a survey was time lost.
	return max(estimate, 8*s.longestSurvey)
}

// survey finds each root's records. It gives up if it is slow, or if a piece is most of the graph.
func (s *pieceSearch) survey() (records []record, complete bool) {
	heaviest := make([]int64, s.grades+1)
	s.visit = func(capacity int64) bool {
		grade := capacity / s.unit
		heaviest[grade] = max(heaviest[grade], s.weight)
		return s.weight <= s.free/2 || s.Eager
	}
	started, allowance := s.prober.Work, s.allowance()
	complete = s.eachRoot(func(turn, root int32) bool {
		graph.Refill(&heaviest, s.grades+1, none)
		// The roots must keep pace with the allowance, after a start of an eighth of it, so that a hopeless search ends early.
		s.until = started + allowance/8 + allowance/int(s.g.n)*int(turn)
		finished := s.growFrom(root)
		lighter := int64(none)
		for grade, weight := range heaviest {
			if weight > lighter {
				records, lighter = append(records, record{turn, int32(grade), weight}), weight
			}
		}
		return finished
	})
	if complete && !s.decomposed {
		s.surveyWork = max(s.surveyWork, s.prober.Work-started)
	}
	return records, complete
}

// mostWeight returns the most that pieces of distinct roots can weigh, up to each total grade: alone, and
// beside the piece that holds the needy terminal, where it is negative if that has too high a grade.
func mostWeight(records []record, grades int) (alone, beside []int64) {
	alone, beside = make([]int64, grades+1), slices.Repeat([]int64{none}, grades+1)
	extend := func(sums, without []int64, r record) {
		for total := int(r.grade); total <= grades; total++ {
			sums[total] = max(sums[total], graph.Add(r.weight, without[total-int(r.grade)]))
		}
	}
	withoutRoot, turn := make([]int64, grades+1), int32(0)
	for _, r := range records {
		if r.turn != turn {
			copy(withoutRoot, alone)
			turn = r.turn
		}
		if turn > 0 {
			extend(alone, withoutRoot, r)
		}
	}
	for ; len(records) > 0 && records[0].turn == 0; records = records[1:] {
		extend(beside, alone, records[0])
	}
	return alone, beside
}

// markUseful returns the nodes of the useful pieces, or nil after a stop.
func (s *pieceSearch) markUseful(records []record, useful func(record) bool) []bool {
	marked := make([]bool, s.g.n)
	s.until = math.MaxInt / 2
	complete := s.eachRoot(func(turn, root int32) bool {
		promising := false
		for ; len(records) > 0 && records[0].turn == turn; records = records[1:] {
			promising = promising || useful(records[0])
		}
		if !promising {
			return true
		}
		s.visit = func(capacity int64) bool {
			if useful(record{turn, int32(capacity / s.unit), s.weight}) {
				for _, u := range s.piece {
					marked[u] = true
				}
				s.work += len(s.piece)
			}
			return true
		}
		return s.growFrom(root)
	})
	if !complete {
		return nil
	}
	return marked
}
