package harden

import (
	"cmp"
	"errors"
	"slices"

	"github.com/hypercut/hypercut/internal/solve/cover"
)

// A scope is the plans that leave some pieces standing, with the rows that have been found for them.
// The first scope holds all plans.
type scope struct {
	outer *scope
	// standing is those pieces together, and banned the options that would mend the last of them.
	standing *failure
	banned   []int32
	rows     []cover.Row
}

// A node is the plans of a scope that mend some other pieces.
type node struct {
	scope *scope
	mends []cover.Row
	// options is its best plan for the rows of when it was last solved, or nil. No plan in it costs less than bound.
	options      []int32
	price, bound int64
	// born breaks ties in favour of the newest node.
	born int
}

func (n *node) program() (rows []cover.Row, banned []int32) {
	rows = slices.Clone(n.mends)
	for s := n.scope; s != nil; s = s.outer {
		rows, banned = append(rows, s.rows...), append(banned, s.banned...)
	}
	return rows, banned
}

// goesFirst orders the open nodes by their bounds.
func goesFirst(a, b *node) bool { return cmp.Or(cmp.Compare(a.bound, b.bound), b.born-a.born) < 0 }

// push keeps a node open, unless its plans all cost too much.
func (r *run) push(n node) {
	r.nodes++
	n.born = r.nodes
	if n.bound <= r.cutoff() {
		r.open.Push(n)
	}
}

// bound is at most the price of any plan that meets the target, or is above the cutoff.
func (r *run) bound() int64 {
	if r.open.Len() == 0 {
		return r.cutoff() + 1
	}
	return min(r.open.Items()[0].bound, r.cutoff()+1)
}

// settled reports whether the best plan for the target is near enough to the bound, or none is within the cutoff.
func (r *run) settled() bool {
	best := r.best()
	return r.bound() > r.cutoff() || best != nil && r.cover.Within(best.price, r.bound())
}

// reach searches until the target is settled. Every row stays true as the target falls, so a curve is one search.
func (r *run) reach() error {
	for {
		r.report()
		if r.settled() {
			return nil
		}
		if r.ctx.Err() != nil {
			return errStopped
		}
		if err := r.advance(r.open.Pop()); err != nil {
			return err
		}
	}
}

// advance takes one step with the lowest node: it solves it, adds rows that its plan violates, branches, or tries the plan.
func (r *run) advance(n node) error {
	rows, banned := n.program()
	p := make(plan, len(r.prices))
	for _, option := range n.options {
		p[option] = true
	}
	unmet := slices.ContainsFunc(rows, func(row cover.Row) bool { return !row.Met(p) })
	if n.options == nil || unmet || !r.cover.Within(n.price, n.bound) {
		r.push(r.solve(n, rows, banned))
		return nil
	}
	for _, s := range n.scope.outermostFirst() {
		if violated := r.violations(s.standing, p, r.target, batch(len(s.rows))); violated != nil {
			s.rows = append(s.rows, violated...)
			r.push(n)
			return nil
		}
	}
	if worst := r.worst(p); r.combines() && r.harms(worst.whole, r.target) {
		r.branch(n, worst, p, banned)
		if r.nodes < r.nextGuess || r.asked.Spend != nil {
			return nil
		}
		r.nextGuess *= 2
		return r.complete(p, rows)
	}
	violated, err := r.missedRows(p)
	r.root.rows = append(r.root.rows, violated...)
	r.push(n)
	return err
}

// firstGuess lets most searches end before they spend anything on a better plan for the meantime.
const firstGuess = 256

// batch is how many rows to add to so many. The worst few often settle a node, and doubling soon gets to all.
func batch(rows int) int { return max(2*rows, 64) }

func (s *scope) outermostFirst() []*scope {
	if s == nil {
		return nil
	}
	return append(s.outer.outermostFirst(), s)
}

func (r *run) solve(n node, rows []cover.Row, banned []int32) node {
	answer := r.cover.Solve(r.prices, rows, banned, r.cutoff())
	n.options, n.price, n.bound = nil, answer.Price, max(n.bound, answer.Bound)
	if answer.Chosen != nil {
		n.options = []int32{}
	}
	for option, taken := range answer.Chosen {
		if taken {
			n.options = append(n.options, int32(option))
		}
	}
	return n
}

// branch deals with a combination that a node's plan leaves. Its own row would say only that one of
// its pieces must be mended, and there is no end to such rows. So the node splits on one piece: either
// that is mended, or it stands, and then every piece that would be too much with it must be.
func (r *run) branch(n node, worst combination, p plan, banned []int32) {
	var standing, chosen *failure
	var remedies []int32
	mendable := 0
	for _, piece := range worst.pieces {
		options := r.remedies(piece, p, banned)
		if options == nil {
			standing = r.joinAny(standing, piece)
			continue
		}
		mendable++
		// The cheapest piece leaves the most room for others.
		if chosen == nil || cmp.Or(cmp.Compare(r.share(piece.items), r.share(chosen.items)), cmp.Compare(chosen.loss, piece.loss)) < 0 {
			chosen, remedies = piece, options
		}
	}
	if mendable < 2 {
		n.scope.rows = append(n.scope.rows, r.violatedRows(worst.whole, p, r.target)...)
		if standing != nil {
			n.scope.rows = append(n.scope.rows, r.violations(standing, p, r.target, batch(len(n.scope.rows)))...)
		}
		r.push(n)
		return
	}
	stands := n
	stands.scope = &scope{outer: n.scope, standing: r.joinAny(standing, chosen), banned: remedies}
	r.push(stands)
	r.push(node{scope: n.scope, mends: append(slices.Clip(n.mends), anyOf(remedies)), bound: n.bound})
}

func (m *model) joinAny(a, b *failure) *failure {
	if a == nil {
		return b
	}
	return m.join(a, b)
}

// remedies returns the options that would bear on a piece, other than those that are taken or banned.
func (m *model) remedies(f *failure, p plan, banned []int32) (options []int32) {
	for _, t := range m.row(f.items, f.helpers, slices.Repeat([]int64{1}, len(f.helpers)), 1).Terms {
		if !p[t.Column] && !m.barred[t.Column] && !slices.Contains(banned, t.Column) {
			options = append(options, t.Column)
		}
	}
	return options
}

func anyOf(options []int32) cover.Row {
	row := cover.Row{Need: 1}
	for _, option := range options {
		row.Terms = append(row.Terms, cover.Term{Column: option, Weight: 1})
	}
	return row
}

// missedRows tries a plan in which the pool finds no fault. It returns rows that rule it out, if it misses the target.
func (r *run) missedRows(p plan) (rows []cover.Row, err error) {
	r.found = nil
	t, err := r.try(p)
	if err != nil || t.loss <= r.target {
		return nil, err
	}
	if err := r.fillAfterMiss(p); err != nil {
		return nil, err
	}
	rows = r.violations(nil, p, r.target, len(r.pieces))
	for _, f := range r.found {
		if rows == nil && f.loss > r.target {
			rows = r.rows(f, r.target)
		}
	}
	if !slices.ContainsFunc(rows, func(row cover.Row) bool { return !row.Met(p) }) {
		return nil, errors.New("a bug in hypercut: a plan misses its target, and no failure rules it out")
	}
	return rows, nil
}

// complete makes a plan that meets the target from one that does not, greedily, and keeps it if it is the best so far.
func (r *run) complete(p plan, rows []cover.Row) error {
	rows = slices.Clone(rows)
	for r.guess(p, &rows, r.target, r.cutoff()) != cover.Inf {
		missed, err := r.missedRows(p)
		if missed == nil {
			return err
		}
		rows, r.root.rows = append(rows, missed...), append(r.root.rows, missed...)
	}
	return nil
}

// guess mends a plan greedily until the pool finds no fault in it, and returns its price, or cover.Inf if it cannot.
// It adds to the given rows, which are its own: not every plan must meet them.
func (r *run) guess(p plan, rows *[]cover.Row, target, most int64) int64 {
	for r.ctx.Err() == nil {
		price := cover.Extend(r.prices, *rows, p)
		if price > most {
			break
		}
		more := r.violations(nil, p, target, len(r.pieces))
		if more == nil && r.combines() {
			more = r.mendHeaviest(r.worst(p), p, target)
		}
		if more == nil {
			return price
		}
		*rows = append(*rows, more...)
	}
	return cover.Inf
}

// mendHeaviest asks that the piece of a combination which loses most for its cost be mended.
func (r *run) mendHeaviest(worst combination, p plan, target int64) []cover.Row {
	if !r.harms(worst.whole, target) {
		return nil
	}
	var remedies []int32
	bestRate := 0.0
	for _, piece := range worst.pieces {
		options, rate := r.remedies(piece, p, nil), float64(piece.loss)/r.share(piece.items)
		if options != nil && rate > bestRate {
			remedies, bestRate = options, rate
		}
	}
	return []cover.Row{anyOf(remedies)}
}
