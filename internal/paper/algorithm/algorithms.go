package algorithm

import "slices"

// In this file an edge is a hedge, and |e| is the number of vertices in its parts
// that are not loops. A run returns a side and not a set of edges. That side's
// cut is within the budget in every caller too, so the steps that trim a set of
// edges to a cut have nothing to do, and the first success ends the run.

// A deletion is a step 7 whose coin has come up, and which waits for step 5 to fail.
type deletion struct {
	mark int // the length of the log before step 5
	edge int32
}

// qpt is Algorithm 1. With one cost I_1 = V, and it is Algorithm 3.
//
// The coin of step 7 is independent of step 5, so it is tossed first. A call
// whose coin does not come up then has nothing left to do, and the stack of the
// recursion holds only the others.
func (r *Runner) qpt() Outcome {
	r.pending = r.pending[:0]
	for !r.halted() {
		r.stats.Nodes++
		switch {
		case !r.paySpanning(): // steps 1 and 2
			if len(r.pending) == 0 {
				return Failed // step 8
			}
			next := r.pending[len(r.pending)-1]
			r.pending = r.pending[:len(r.pending)-1]
			r.undo(next.mark)
			r.remove(next.edge) // step 7(a)
			r.recount()
			r.stats.Deletions++

		case r.feasible > 0: // step 3, then 6 and 7(b) in the callers
			return r.chooseSingleton()

		default:
			j := r.mostInfeasible() // step 4
			e := r.sample(&r.rng, j)
			if r.rng.Int32N(r.over[j]) < r.infeasibleIn(e, j) { // step 7: |e ∩ I_j| / |I_j|
				r.pending = append(r.pending, deletion{len(r.log), e})
			}
			r.contract(e) // step 5
		}
	}
	return Stopped
}

// ptas is Algorithm 2, whose recursion is a path. The budget is the paper's b'.
func (r *Runner) ptas() Outcome {
	k, largest := r.k, r.inst.rank
	for !r.halted() {
		r.stats.Nodes++
		n := int(r.vertices)
		if n <= 8*k { // step 1
			return r.baseCase()
		}
		if !r.paySpanning() { // steps 2 and 3
			return Failed
		}
		if r.feasible > 0 { // step 4
			return r.chooseSingleton()
		}
		for r.ofSize[largest] == 0 { // sizes only fall
			largest--
		}
		if 2*k*largest < n { // step 5
			r.contract(r.sample(&r.rng, r.mostInfeasible()))
			continue
		}

		r.stats.Branchings++
		costOfL := r.collectLarge() // step 6(a)
		x := r.rng.IntN(k + 1)      // step 6(b)
		if x > 0 && costOfL[x-1] == 0 {
			x = 0 // step 6(c)
		}
		if x > 0 { // step 6(e)
			r.contract(r.sampleLarge(x-1, costOfL[x-1]))
			continue
		}
		if !within(costOfL[:k], r.budget[:k]) { // step 6(d)(i)
			return Failed
		}
		for _, e := range r.large { // step 6(d)(ii)
			r.remove(e)
		}
		r.recount()
		r.stats.Deletions++
	}
	return Stopped
}

// paySpanning deletes the spanning edges, and reports whether the budget covers
// them. Loops need no step of their own, since contraction removes them.
//
// Every singleton's cost falls by as much as the budget, so the sets I_i stay as they are.
func (s *state) paySpanning() bool {
	if s.ofSize[s.vertices] > 0 {
		v := s.nodes[s.root].right
		for p := s.nodes[v].down; p != v; p = s.nodes[p].down {
			if e := s.nodes[p].hedge; s.spans(e) {
				s.remove(e)
			}
		}
	}
	return !s.overspent()
}

// chooseSingleton takes the first vertex whose cut is within the budget as the side.
func (r *Runner) chooseSingleton() Outcome {
	v := r.nodes[r.root].right
	for !within(r.around(v), r.budget[:r.k]) {
		v = r.nodes[v].right
	}
	clear(r.side)
	r.side[v] = true
	return Found
}

// mostInfeasible returns the first j with the largest I_j. The sets cover V, so |I_j| >= |V|/k.
func (s *state) mostInfeasible() int {
	return slices.Index(s.over[:s.k], slices.Max(s.over[:s.k]))
}

// infeasibleIn returns |e ∩ I_j|.
func (s *state) infeasibleIn(e int32, j int) (count int32) {
	if s.over[j] == s.vertices {
		return s.size[e]
	}
	row := s.row(e)
	for p := s.nodes[row].right; p != row; p = s.nodes[p].right {
		if s.around(s.nodes[p].vertex)[j] > s.budget[j] {
			count++
		}
	}
	return count
}

// collectLarge sets r.large to L, the edges with |e| >= |V|/(4k), and returns their costs.
func (r *Runner) collectLarge() (costs [maxCosts]int64) {
	r.large = r.large[:0]
	for e, size := range r.size {
		if 4*r.k*int(size) >= int(r.vertices) {
			r.large = append(r.large, int32(e))
			add(costs[:], r.costs(int32(e)))
		}
	}
	r.work += len(r.size)
	return costs
}

// sampleLarge returns an edge e of L with probability c_j(e) / total.
func (r *Runner) sampleLarge(j int, total int64) int32 {
	ticket := r.rng.Int64N(total)
	for i := 0; ; i++ {
		ticket -= r.costs(r.large[i])[j]
		if ticket < 0 {
			return r.large[i]
		}
	}
}

func within(costs, budget []int64) bool {
	for i, c := range costs {
		if c > budget[i] {
			return false
		}
	}
	return true
}
