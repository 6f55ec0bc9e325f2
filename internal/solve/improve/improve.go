// Package improve looks for good cuts by simulated annealing on the side. It
// proves nothing: it lowers the goal's cutoffs early, for the search and for a run that is stopped.
package improve

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/graph"
	"github.com/hypercut/hypercut/internal/solve/goal"
)

// A walk is a side that changes one vertex at a time, and what its cut costs.
type walk struct {
	graph     *graph.Hypergraph
	incidence *graph.Incidence
	// Each edge is charged to one account: a group of its, or itself. An account's
	// prices are fractions of the goal's cutoffs.
	accounts []int32
	prices   [][]float64

	member   []bool
	size     int
	inside   []int32 // by edge
	crossing []int32
	place    []int32 // of each edge in crossing
	charged  []int32 // crossing edges, by account
	// owed is the cut's cost. felt also grows with each account's edges, which
	// gives the walk a slope toward freeing an account.
	owed, felt []float64
	steps      int
}

// Run anneals from each starting side for a share of the work, and offers the goal
// what it finds. It leaves a directed graph alone, where most single moves cut an infinite arc.
func Run(c crew.Crew, g *graph.Hypergraph, target *goal.Goal, starts [][]int32, work int) {
	incidence := g.Incidence(c)
	if incidence == nil || g.Directed() || g.N < 3 || !target.Open() {
		return
	}
	starts = slices.CompactFunc(starts, slices.Equal)
	starts = starts[max(len(starts)-4, 0):]
	accounts, prices := tariff(c, g, target)
	forks := make([]*goal.Goal, len(starts))
	c.Each(len(starts), func(_, i int) {
		w := &walk{
			graph: g, incidence: incidence, accounts: accounts, prices: prices,
			member: make([]bool, g.N), inside: make([]int32, g.M()), place: make([]int32, g.M()),
			charged: make([]int32, len(prices[0])), owed: make([]float64, len(prices)), felt: make([]float64, len(prices)),
		}
		for _, v := range starts[i] {
			w.flip(v)
		}
		forks[i] = target.Fork()
		w.anneal(c, goal.NewEvaluator(c, forks[i], g), rand.New(rand.NewPCG(uint64(i), 0)), work/len(starts))
	})
	for _, fork := range forks {
		target.Join(fork)
	}
}

func tariff(c crew.Crew, g *graph.Hypergraph, target *goal.Goal) (accounts []int32, prices [][]float64) {
	add := func(column []int64, cutoff int64) {
		fractions := make([]float64, len(column))
		for i, cost := range column {
			fractions[i] = min(float64(cost)/(float64(cutoff)+1), 2)
		}
		prices = append(prices, fractions)
	}
	scalarization, columns := target.Scalarizations()[0], g.Costs
	accounts = make([]int32, g.M())
	for e := range accounts {
		accounts[e] = int32(e)
		if g.Hedged {
			accounts[e], columns = target.Groups[g.Tags[e]][0], target.Items
		}
	}
	switch {
	case target.Removal && g.Hedged:
		add(target.GroupWeights(scalarization), target.Most(scalarization.Slot))
	case target.Removal:
		add(target.Weights(c, g, scalarization), target.Most(scalarization.Slot))
	default:
		for i, column := range columns {
			add(column, target.Most(i))
		}
	}
	return accounts, prices
}

func (w *walk) anneal(c crew.Crew, evaluator *goal.Evaluator, random *rand.Rand, work int) {
	g := w.graph
	energy, record := score(w.felt), score(w.owed)
	perEdge := energy / float64(len(w.crossing)+1)
	w.steps = 0
	for tries := 0; w.steps < work && len(w.crossing) > 0; tries++ {
		w.steps += 8
		if tries%256 == 0 && c.Stopped() {
			return
		}
		pins := g.Edge(w.crossing[random.IntN(len(w.crossing))])
		v := pins[random.IntN(len(pins))]
		if v == g.Source || v == g.Sink || w.member[v] && w.size == 1 || !w.member[v] && w.size == g.N-1 {
			continue
		}
		w.flip(v)
		temperature := perEdge * 0.6 * (1 - float64(w.steps)/float64(work))
		if next := score(w.felt); next <= energy+temperature*allowance(random) {
			energy = next
		} else {
			w.flip(v)
		}
		if owed := score(w.owed); owed < record {
			record = owed
			w.steps += len(w.crossing)
			evaluator.Offer(w.crossing, w.side)
		}
	}
}

// allowance is close to exponentially distributed. It avoids math.Exp, whose last bit depends on the processor.
func allowance(random *rand.Rand) float64 {
	return 16 * (1 - math.Sqrt(math.Sqrt(math.Sqrt(math.Sqrt(random.Float64())))))
}

// score is the largest cost, with a little of the others to break ties.
func score(costs []float64) float64 {
	var sum float64
	for _, cost := range costs {
		sum += cost
	}
	return slices.Max(costs) + sum/float64(4*len(costs))
}

func (w *walk) side() []int32 {
	side := make([]int32, 0, w.size)
	for v, member := range w.member {
		if member {
			side = append(side, int32(v))
		}
	}
	w.steps += len(w.member) / 4
	return side
}

func (w *walk) flip(v int32) {
	step := int32(1)
	if w.member[v] {
		step = -1
	}
	w.member[v], w.size = !w.member[v], w.size+int(step)
	w.steps += 2 * len(w.incidence.Of(v))
	for _, e := range w.incidence.Of(v) {
		size := w.graph.Size(e)
		crossed := w.inside[e] > 0 && w.inside[e] < size
		w.inside[e] += step
		switch crosses := w.inside[e] > 0 && w.inside[e] < size; {
		case crosses && !crossed:
			w.place[e], w.crossing = int32(len(w.crossing)), append(w.crossing, e)
			w.charge(w.accounts[e], 1)
		case crossed && !crosses:
			last := w.crossing[len(w.crossing)-1]
			w.crossing[w.place[e]], w.place[last] = last, w.place[e]
			w.crossing = w.crossing[:len(w.crossing)-1]
			w.charge(w.accounts[e], -1)
		}
	}
}

func (w *walk) charge(account, step int32) {
	before := w.charged[account]
	after := before + step
	w.charged[account] = after
	owed, felt := float64(min(after, 1)-min(before, 1)), math.Sqrt(float64(after))-math.Sqrt(float64(before))
	for i, prices := range w.prices {
		w.owed[i] += owed * prices[account]
		w.felt[i] += felt * prices[account]
	}
}
