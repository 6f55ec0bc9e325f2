package balance

import (
	"cmp"
	"math"
	"slices"

	"github.com/hypercut/hypercut/internal/graph/kernel"
)

// A sweeper lists the pieces that the needy side could be made of.
//
// A side is some connected pieces, whose capacities and weights add up. Each piece is found from its
// first node, its root, with all earlier nodes on the other side. Only weight counts here, so a piece takes
// in whatever it can without more capacity: that leaves few pieces, and each true one lies in one of them.
type sweeper struct {
	*inquiry
	need need
	// free is the weight that the needy side could take.
	free    int64
	ceiling int64
	// A piece's grade is its capacity divided by unit, rounded down.
	unit int64
	// until is the step at which to give up.
	until int
	// looked is when the stop was last looked at.
	looked int

	piece  []int32
	weight int64
	barred []int32
	// visit hears of each piece, and reports whether to go on.
	visit func(grade int, weight int64) bool
}

// A pass finds the pieces that avoid some nodes.
type pass struct{ hub, roots []int32 }

// A record is the heaviest piece of one grade that a root has.
type record struct {
	// turn counts the roots before this one, over all passes.
	turn, grade int32
	weight      int64
}

// maxGrades keeps the knapsack over grades small, whatever the costs.
const maxGrades = 32

// sweep bounds the graph by the best pieces of each grade, and merges every node that is in no
// piece good enough into the other side. Where the need is small and the cut has few links, this
// local work settles what a flow over the whole graph cannot. It reports whether a cut in the box may be left.
func (q *inquiry) sweep(v view) bool {
	s, passes := q.newSweeper(v)
	if s == nil {
		return true
	}
	q.sweptAt = q.g.size()
	records, complete := s.survey(passes)
	if !complete {
		return true
	}
	grades := int(s.ceiling / s.unit)
	alone, beside := mostWeight(records, grades)
	if beside[grades] < s.need.amount {
		return false
	}
	useful := func(turn int32, grade int, weight int64) bool {
		rest := beside[grades-grade]
		if turn == 0 {
			rest = alone[grades-grade]
		}
		return rest >= 0 && weight+rest >= s.need.amount
	}
	if wanted := s.mark(passes, records, useful); wanted != nil {
		q.mirrored = false
		for u := firstFree; u < q.g.n; u++ {
			if !wanted[u] {
				q.sets.Union(u, q.network.sink)
			}
		}
	}
	return true
}

// newSweeper returns nil unless a sweep looks worth its cost. The first root is the needy terminal.
func (q *inquiry) newSweeper(v view) (*sweeper, []pass) {
	const smallest, mostLinks = 500, 12 // the pieces of a root about double with each link of a cut
	g, f := q.g, &q.network
	if len(q.needs) == 0 || !q.eager && (g.size() < smallest || q.sweptAt > 0 && g.size() > q.sweptAt/2) {
		return nil, nil
	}
	n := slices.MinFunc(q.needs, func(a, b need) int { return cmp.Or(len(f.out(a.side))-len(f.out(b.side)), int(a.side-b.side)) })
	s := &sweeper{inquiry: q, need: n, ceiling: v.ceiling, unit: v.ceiling + 1}
	for _, weight := range n.weights[firstFree:] {
		s.free += weight
	}
	var sum, count int64
	for _, capacity := range q.capacities {
		if capacity <= v.ceiling {
			s.unit, sum, count = min(s.unit, capacity), sum+capacity, count+1
		}
	}
	s.unit = max(s.unit, v.ceiling/maxGrades+1)
	hub := near + far - n.side
	if !q.eager && (n.amount > s.free/8 || len(f.out(hub)) == 0 && !q.mirrored || count > 0 && v.ceiling > mostLinks*(sum/count)) {
		return nil, nil
	}
	f.empty(g, q.capacities, n.side)
	passes := []pass{{roots: []int32{n.side}}}
	if q.mirrored {
		if hubs := s.hubPasses(); hubs != nil {
			return s, append(passes, hubs...)
		}
		return nil, nil
	}
	return s, append(passes, pass{roots: s.spreadFrom(hub)[1:]})
}

// eachRoot calls do for each root, with all that it must avoid at the ends, until that returns false.
func (s *sweeper) eachRoot(passes []pass, do func(turn, root int32) bool) bool {
	s.begin()
	ends, turn := s.prober.ends, int32(0)
	for _, p := range passes {
		clear(ends[firstFree:])
		s.prober.rank = refill(&s.heads, int(s.g.n), s.g.n)
		for rank, u := range s.spreadFrom(append(slices.Clip(p.hub), s.network.sink)...) {
			s.prober.rank[u] = int32(rank)
		}
		for _, u := range p.hub {
			ends[u] = true
		}
		for _, root := range p.roots {
			if !do(turn, root) {
				return false
			}
			ends[root], turn = true, turn+1
		}
	}
	return true
}

// budget returns about what a split would cost instead. That is less where the need is a large share, which
// the flow bounds well, and in a dense graph, whose paths have many neighbours and so make a large node.
func (s *sweeper) budget() int {
	steps := min(100*float64(s.free)/float64(s.need.amount), 16000)
	if len(s.g.links) > 2*int(s.g.n) {
		steps /= 48
	}
	return int(steps+64) * s.g.size()
}

// survey finds each root's records. It gives up if it is slow, or if a piece is most of the graph.
func (s *sweeper) survey(passes []pass) (records []record, complete bool) {
	var best [maxGrades + 1]int64
	s.visit = func(grade int, weight int64) bool {
		best[grade] = max(best[grade], weight)
		return weight <= s.free/2 || s.eager
	}
	started, budget := s.network.steps, s.budget()
	complete = s.eachRoot(passes, func(turn, root int32) bool {
		for grade := range best[:s.ceiling/s.unit+1] {
			best[grade] = none
		}
		s.until = started + budget/8 + budget/int(s.g.n)*int(turn)
		if !s.from(root) {
			return false
		}
		lighter := int64(none)
		for grade, weight := range best[:s.ceiling/s.unit+1] {
			if weight > lighter {
				records, lighter = append(records, record{turn, int32(grade), weight}), weight
			}
		}
		return true
	})
	return records, complete
}

// mostWeight returns the most that pieces of distinct roots can weigh, up to each total grade: alone, and
// beside the piece that holds the needy terminal, where it is negative if that has too high a grade.
func mostWeight(records []record, grades int) (alone, beside []int64) {
	alone, beside = make([]int64, grades+1), slices.Repeat([]int64{none}, grades+1)
	extend := func(sums, without []int64, r record) {
		for total := int(r.grade); total <= grades; total++ {
			sums[total] = max(sums[total], kernel.Add(r.weight, without[total-int(r.grade)]))
		}
	}
	without, turn := make([]int64, grades+1), int32(0)
	for _, r := range records {
		if r.turn != turn {
			copy(without, alone)
		}
		if turn = r.turn; turn > 0 {
			extend(alone, without, r)
		}
	}
	for ; len(records) > 0 && records[0].turn == 0; records = records[1:] {
		extend(beside, alone, records[0])
	}
	return alone, beside
}

// mark returns the nodes of the useful pieces, or nil after a stop.
func (s *sweeper) mark(passes []pass, records []record, useful func(turn int32, grade int, weight int64) bool) []bool {
	wanted := make([]bool, s.g.n)
	s.until = math.MaxInt / 2
	if !s.eachRoot(passes, func(turn, root int32) bool {
		promising := false
		for ; len(records) > 0 && records[0].turn == turn; records = records[1:] {
			promising = promising || useful(turn, int(records[0].grade), records[0].weight)
		}
		if !promising {
			return true
		}
		s.visit = func(grade int, weight int64) bool {
			if useful(turn, grade, weight) {
				for _, u := range s.piece {
					wanted[u] = true
				}
				s.work += len(s.piece)
			}
			return true
		}
		return s.from(root)
	}) {
		return nil
	}
	return wanted
}

func (s *sweeper) begin() {
	s.prober.reset(&s.network, false)
	s.prober.ends[s.network.sink] = true
}

// from visits the pieces of one root, and reports whether it got through them.
func (s *sweeper) from(root int32) bool {
	if s.prober.stamp > inside/2 {
		clear(s.prober.stamps)
		s.prober.stamp = 0
	}
	before := s.position()
	sent, ok := s.absorb(root, 0)
	if ok && sent <= s.ceiling {
		ok = s.grow(0, 0, sent)
	}
	s.restore(before)
	return ok
}

// A position is a state of the sweeper that it can return to.
type position struct {
	piece, barred, log int
	weight             int64
}

func (s *sweeper) position() position {
	return position{len(s.piece), len(s.barred), len(s.prober.log), s.weight}
}

func (s *sweeper) restore(to position) {
	p := &s.prober
	for _, u := range s.piece[to.piece:] {
		p.stamps[u] = 0
	}
	for _, u := range s.barred[to.barred:] {
		p.ends[u] = false
	}
	p.undo(to.log)
	s.piece, s.barred, s.weight = s.piece[:to.piece], s.barred[:to.barred], to.weight
}

// inside is the stamp of the piece's nodes, which keeps searches out of them.
const inside = math.MaxInt32

// absorb adds a node to the piece, with all that its flow fails to get past, and returns how much more flows.
// The piece does not change if that takes it over the ceiling.
func (s *sweeper) absorb(u int32, flowing int64) (sent int64, ok bool) {
	p := &s.prober
	if p.steps>>16 != s.looked {
		if s.looked = p.steps >> 16; s.crew.Stopped() {
			return 0, false
		}
	}
	sent, exhausted := p.send(u, s.ceiling-flowing+1, s.until-p.steps)
	if !exhausted && flowing+sent <= s.ceiling {
		for _, v := range p.reached {
			if p.stamps[v] = inside; v >= firstFree {
				s.weight += s.need.weights[v]
			}
		}
		s.piece = append(s.piece, p.reached...)
	}
	return sent, !exhausted
}

// grow decides each neighbour of the piece, from the given arc of the given member on.
func (s *sweeper) grow(member int, offset int32, flowing int64) bool {
	p := &s.prober
	for ; member < len(s.piece); member, offset = member+1, 0 {
		for arcs := p.out(s.piece[member]); int(offset) < len(arcs); offset++ {
			u := arcs[offset].to
			if p.steps++; p.ends[u] || p.stamps[u] == inside {
				continue
			}
			before := s.position()
			sent, ok := s.absorb(u, flowing)
			if ok && sent == 0 {
				continue
			}
			if !ok || flowing+sent <= s.ceiling && !s.grow(member, offset+1, flowing+sent) {
				return false
			}
			s.restore(before)
			p.ends[u], s.barred = true, append(s.barred, u)
		}
	}
	return s.visit(int(flowing/s.unit), s.weight)
}
