package hyperflow

import (
	"math"
	"math/bits"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
)

// A BoundedTest shows that more than a cutoff can flow from a root to the earlier vertices, which is so for
// nearly every root. It sends a flow from zero by augmenting paths, and gives up early, since a Dinic
// can always do the job. So only its yes means anything. Each thread needs its own.
type BoundedTest struct {
	*ArcTable
	// Work counts the arcs looked at.
	Work int

	crew  crew.Crew
	nodes []testNode
	// along is what each edge carries from its first pin, and used lists those that may not be 0.
	along, used []int32
	// A search and a flow each have a number of their own. Nodes below limit are earlier than the root.
	search, flow uint32
	limit        int32
	// survivor is graph.None, or an earlier entry that is far too.
	survivor int32
	giveUpAt int

	// steps is the search's queue. Those in sure and likely look close to the end, and go first.
	steps        []step
	sure, likely []int32
	// While the far side is small, ball lists the vertices around it, and closeness grades them. It is 0 elsewhere.
	ball      []int32
	closeness []uint8
	ballSize  int
}

// Rules of thumb.
const (
	// mostSteps bounds the memory of a search, to 16 MB.
	mostSteps = 1 << 20
	// A root may look at stepsPerArc arcs for each of its own. Root i may also take passesPerRoot/i passes over the graph.
	stepsPerArc, passesPerRoot = 256, 8
	// The far side is small while it would be less than one part in smallInBall of a ball.
	smallInBall = 8
)

type testNode struct {
	first uint32
	// seen is the last search that left the node, and crossed the last flow that passed through it.
	seen, crossed uint32
}

type step struct {
	node, previous int32
	way, residual  int32
}

// NewBoundedTest returns a test on a table's arcs.
func NewBoundedTest(c crew.Crew, arcs *ArcTable) *BoundedTest {
	s := &BoundedTest{ArcTable: arcs, crew: c, nodes: graph.Zeros[testNode](len(arcs.first)), along: graph.Zeros[int32](arcs.edges)}
	s.closeness = make([]uint8, len(arcs.first)>>arcs.halved)
	s.ballSize = 2 << (bits.Len(uint(len(s.closeness))) / 2) // near twice the root of the vertices, at which two balls meet in an expander
	for node, first := range arcs.first {
		s.nodes[node].first = first
	}
	return s
}

// Exceeds reports whether it showed that the root's cuts weigh more than the cutoff. Its patience falls
// as the root rises, so that all roots together take a few passes for each doubling of the graph.
func (s *BoundedTest) Exceeds(root int32, cutoff int64) bool {
	if cutoff >= graph.Inf || cutoff>>s.shift >= int64(s.most) { // sums blockingFlow, so nothing is above Inf
		return false
	}
	need := int32(cutoff>>s.shift) + 1
	s.limit, s.survivor = root<<s.halved, graph.None
	patience := stepsPerArc*len(s.from(s.limit))<<s.halved + passesPerRoot*len(s.arcs)/max(int(root), s.ballSize/smallInBall)
	if int(root) >= len(s.failing) || s.failing[root] >= int64(need) {
		if smallInBall*int(root) < s.ballSize {
			s.surround(0, root)
		}
		return s.sends(need, patience)
	}
	// It would be cheap for all the earlier sites to fail, but one of them does not.
	for s.survivor = 1; s.survivor < s.limit; s.survivor += 2 {
		s.surround(s.survivor/2, s.survivor/2+1)
		if !s.sends(need, patience+2*len(s.arcs)) || s.crew.Stopped() {
			return false
		}
	}
	return true
}

// surround grows the ball from a range of vertices, so that a search need only meet it halfway.
func (s *BoundedTest) surround(from, to int32) {
	for v := from; v < to; v++ {
		s.ball, s.closeness[v] = append(s.ball, v), math.MaxUint8
	}
	for i := 0; i < len(s.ball) && len(s.ball) < s.ballSize && s.closeness[s.ball[i]] > 1; i++ {
		v := s.ball[i]
		for _, r := range s.from(v<<s.halved | int32(s.halved)) {
			if u := r.to >> s.halved; s.closeness[u] == 0 {
				s.ball, s.closeness[u] = append(s.ball, u), s.closeness[v]-1
			}
			s.Work++
		}
	}
}

// closesIn reports whether a step leads deeper into the ball, or through one of its sites.
func (s *BoundedTest) closesIn(from, to int32) bool {
	from, to = from>>s.halved, to>>s.halved
	return s.closeness[to] > s.closeness[from] || from == to && s.closeness[to] > 0
}

func (s *BoundedTest) sends(need int32, patience int) bool {
	defer s.forget()
	s.flow++
	arcs, outlet := s.from(s.limit), int64(0)
	for _, r := range arcs {
		outlet += int64(r.capacity)
	}
	s.Work += len(arcs)
	if outlet < int64(need) {
		return false
	}
	s.giveUpAt = s.Work + patience
	for _, r := range arcs {
		if s.isFar(r.to) {
			need -= min(need, r.capacity)
		}
	}
	for _, likely := range []bool{true, false} {
		for _, r := range arcs {
			if s.isFar(r.to) || likely != (min(r.to, r.ahead) < s.limit) {
				continue
			}
			// A arc from the root that leads nowhere now will not do so later.
			for residual, sent := min(r.capacity, need), int32(1); residual > 0 && sent > 0; residual, need = residual-sent, need-sent {
				sent = s.send(r.to, residual)
			}
		}
	}
	return need == 0
}

// forget empties the flow and the ball.
func (s *BoundedTest) forget() {
	for _, v := range s.ball {
		s.closeness[v] = 0
	}
	s.ball = s.ball[:0]
	for _, e := range s.used {
		s.along[e] = 0
	}
	s.used = s.used[:0]
	if s.search > math.MaxInt32 || s.flow > math.MaxInt32 {
		for node := range s.nodes {
			s.nodes[node].seen, s.nodes[node].crossed = 0, 0
		}
		s.search, s.flow = 0, 0
	}
}

func (s *BoundedTest) isFar(node int32) bool {
	return node < s.limit && (node&int32(s.halved) == 0 || node == s.survivor)
}

// send moves up to the given amount from a node to the far side along one path, and returns how much.
func (s *BoundedTest) send(start, most int32) int32 {
	if s.search == math.MaxUint32 || s.Work >= s.giveUpAt {
		return 0
	}
	s.search++
	s.nodes[s.limit].seen = s.search
	s.steps, s.sure, s.likely = append(s.steps[:0], step{node: start, residual: most}), s.sure[:0], s.likely[:0]
	for next, pollAt := int32(0), s.Work+crew.Stride; s.Work < s.giveUpAt && len(s.steps) < mostSteps; {
		var at int32
		switch {
		case len(s.sure) > 0:
			at, s.sure = s.sure[len(s.sure)-1], s.sure[:len(s.sure)-1]
		case len(s.likely) > 0:
			at, s.likely = s.likely[len(s.likely)-1], s.likely[:len(s.likely)-1]
		case int(next) < len(s.steps):
			at, next = next, next+1
		default:
			return 0
		}
		if s.leave(at) {
			return s.augment()
		}
		if s.Work > pollAt {
			pollAt += crew.Stride
			if s.crew.Stopped() {
				s.giveUpAt = 0
			}
		}
	}
	s.giveUpAt = 0
	return 0
}

// leave queues the arcs from a step's node that have residual
// capacity, and reports whether the last one reaches the far side.
func (s *BoundedTest) leave(at int32) bool {
	from := s.steps[at]
	node := &s.nodes[from.node]
	if node.seen == s.search {
		return false
	}
	node.seen = s.search
	for _, r := range s.arcs[node.first:s.nodes[from.node+1].first] {
		s.Work++
		residual := r.capacity
		if node.crossed == s.flow {
			residual -= s.along[r.way>>1] * (1 - r.way&1*2)
		}
		if residual <= 0 {
			continue
		}
		s.steps = append(s.steps, step{r.to, at, r.way, min(residual, from.residual)})
		switch last := int32(len(s.steps) - 1); {
		case s.isFar(r.to):
			return true
		case r.to < s.limit || len(s.ball) > 0 && s.closesIn(from.node, r.to):
			s.sure = append(s.sure, last)
		case r.ahead < s.limit:
			s.likely = append(s.likely, last)
		}
	}
	return false
}

// augment sends what it can along the path to the last step.
func (s *BoundedTest) augment() int32 {
	at := int32(len(s.steps) - 1)
	amount := s.steps[at].residual
	for at > 0 {
		way := s.steps[at].way
		s.along[way>>1] += amount * (1 - way&1*2)
		at, s.used = s.steps[at].previous, append(s.used, way>>1)
		s.nodes[s.steps[at].node].crossed = s.flow
	}
	return amount
}
