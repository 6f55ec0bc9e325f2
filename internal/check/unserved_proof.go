package check

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// proveImpact carries the result's points over to the rewritten question, and checks the proofs of that.
func (j *outageJudge) proveImpact(cuts Cuts, proofs []io.Reader) error {
	h, rewritten, err := j.rewrite(scope{above: j.baseline, budgets: j.budgets()})
	if err != nil {
		return mismatch(err)
	}
	rewritten.Status, rewritten.Stopped = j.r.Status, j.r.Stopped
	if below := j.r.CompleteBelow; below != nil && !below.IsZero() {
		if !j.isUnlimited() {
			return mismatch(errors.New("with capacities, a stopped result is complete below no cost"))
		}
		rewritten.CompleteBelow = below
	}
	for i := range cuts.Len() {
		cut := cuts.At(i)
		unserved := cut.Unserved.Mul(hypergraph.FromUnits(1, -j.places))
		point := question.Cut{Costs: map[string]question.Decimal{"capacity": hypergraph.Int(uint64(j.total + 1)).Sub(unserved)}, CutOff: &unserved}
		for k, list := range j.prices {
			point.Costs[strconv.Itoa(k)] = cut.Costs[list.name]
		}
		rewritten.Cuts = append(rewritten.Cuts, point)
	}
	return proveRewritten(h, rewritten, proofs...)
}

// proveRewritten takes the result's points as true, since they stand for failures that have been recomputed.
func proveRewritten(h *hypergraph.Hypergraph, r *question.Result, proofs ...io.Reader) error {
	net, err := readQuestion(h, r)
	if err != nil {
		return mismatch(err)
	}
	_, err = proveCuts(net, newAnswer(r, Held(r.Cuts)), proofs)
	return err
}

func (j *outageJudge) budgets() []question.Decimal {
	budgets := make([]question.Decimal, len(j.prices))
	for k, list := range j.prices {
		budgets[k] = list.budget
	}
	return budgets
}

// A listProof checks that a list lacks no set that matters. It follows a partition of all sets into cells.
type listProof struct {
	*outageJudge
	parts Parts
	// limits holds the budgets, as Within has lowered them, and cheapest the least that one item adds to each.
	limits, cheapest []question.Decimal
	// last is the place of the last set, if the top has left some out. Only the sets before it then matter.
	last *Place
	// listed holds the sets of the list, and owners the place of the set whose side has each vertex, if they are distinct.
	listed  map[string]bool
	owners  map[int32]Place
	counted uint64
}

// A cell is the sets that hold all of failed and at least extra items more, and none of spared.
type cell struct {
	failed, spared []int32
	extra          int
}

func (j *outageJudge) proveList(cuts Cuts, proofs []io.Reader) error {
	q := j.q
	if err := cmp.Or(
		unless(len(proofs) == 1 && finished(j.r), "a list with a demand has one proof, and only if it is finished"),
		unless(!q.CountOnly || q.All && !q.Distinct && q.Within == nil, "a count with a top, distinct or within has no proof"),
		unless(q.Within == nil || q.All || q.Order != question.OrderImpact, "the worst sets within a factor of the least have no proof"),
	); err != nil {
		return mismatch(err)
	}
	p := j.newListProof(cuts)
	p.parts = NewParts(proofs[0])
	header, err := p.readLine()
	if err != nil || header != "hypercut outages 1" {
		return cmp.Or(err, mismatch(errors.New("the proof is not one of a list with a demand")))
	}
	if err := p.checkCell(cell{extra: 1}); err != nil {
		return err
	}
	if counted := hypergraph.Int(p.counted); q.CountOnly && (j.r.Count == nil || counted != *j.r.Count) {
		return mismatch(fmt.Errorf("the proof shows %s sets, which is not the count", counted))
	}
	return p.parts.Finish()
}

func (j *outageJudge) newListProof(cuts Cuts) *listProof {
	p := &listProof{outageJudge: j, limits: j.budgets(), listed: map[string]bool{}, owners: map[int32]Place{}}
	least := hypergraph.Infinity()
	for i := range cuts.Len() {
		cut := cuts.At(i)
		items, _ := j.findAll(cut.Fails) // the cuts have been checked
		place := PlaceOf(j.r, cut)
		p.listed[fmt.Sprint(items)], least = true, lesser(least, place.value)
		if j.r.More {
			p.last = &place
		}
		if j.q.Distinct {
			side, _ := j.kinds[vertexItem].findAll(cut.Side)
			for _, v := range side {
				p.owners[v] = place
			}
		}
	}
	var affordable []int32
	for item := range int32(len(j.lost)) {
		if !p.value([]int32{item}, 0).IsInf() {
			affordable = append(affordable, item)
		}
	}
	for k, list := range j.prices {
		cheapest := hypergraph.Infinity()
		for i := range affordable {
			cheapest = lesser(cheapest, list.total(affordable[i:i+1]))
		}
		p.cheapest, p.limits[k] = append(p.cheapest, cheapest), lesser(p.limits[k], list.total(affordable))
		if j.q.Within != nil && k < len(j.q.Costs) {
			p.limits[k] = lesser(p.limits[k], least.Mul(*j.q.Within))
		}
	}
	return p
}

func (p *listProof) readLine() (string, error) {
	line, err := p.parts.in.ReadString('\n')
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return "", mismatch(errors.New("the proof is cut short"))
	}
	return strings.TrimSuffix(line, "\n"), err
}

// value returns the largest objective of some items and so many more of the cheapest. It is infinite if they are over a limit.
func (p *listProof) value(items []int32, more int) (value question.Decimal) {
	for k, list := range p.prices {
		total := list.total(items)
		for range more {
			total = total.Add(p.cheapest[k])
		}
		if total.IsInf() || total.Cmp(p.limits[k]) > 0 {
			return hypergraph.Infinity()
		}
		if k < len(p.q.Costs) && total.Cmp(value) > 0 {
			value = total
		}
	}
	return value
}

func (p *listProof) placeOf(value question.Decimal, unserved int64) Place {
	if p.q.Order == question.OrderImpact {
		return Place{value: value, loss: p.amount(unserved)}
	}
	return Place{value: value}
}

func (p *listProof) matters(at Place) bool {
	return !at.value.IsInf() && (p.last == nil || at.Compare(*p.last) < 0)
}

// mayMatter judges by the costs alone.
func (p *listProof) mayMatter(items []int32, more int) bool {
	return p.matters(p.placeOf(p.value(items, more), p.total+1))
}

func (p *listProof) checkCell(c cell) error {
	line, err := p.readLine()
	if err != nil {
		return err
	}
	word, rest, _ := strings.Cut(line, " ")
	items, err := p.readItems(rest, c)
	switch {
	case err != nil:
		return mismatch(err)
	case line == "dear":
		return mismatch(unless(!p.mayMatter(c.failed, c.extra), "the proof calls some sets too dear, and they are not"))
	case line == "none":
		return p.checkNone(c)
	case word == "scan" && c.extra == 1:
		return p.checkScan(c, items)
	case word == "split" && len(items) > 0:
		return p.checkSplit(c, items)
	}
	return mismatch(fmt.Errorf("the proof has the unknown step %.40q", line))
}

// readItems wants items that the cell leaves open, each once.
func (p *listProof) readItems(text string, c cell) (items []int32, err error) {
	var taken []bool
	for text != "" {
		quoted, err := strconv.QuotedPrefix(text)
		if err != nil {
			return nil, errors.New("the proof has a name that is not in quotes")
		}
		name, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it
		item, err := p.find(name)
		if taken == nil {
			taken = p.marks(slices.Concat(c.failed, c.spared))
		}
		if err != nil || taken[item] || !p.isExposed(item) {
			return nil, cmp.Or(err, fmt.Errorf("the proof branches on %q, which is not open", name))
		}
		items, taken[item], text = append(items, item), true, strings.TrimPrefix(text[len(quoted):], " ")
	}
	return items, nil
}

func sortedWith(items []int32, item int32) []int32 {
	return slices.Sorted(slices.Values(append(slices.Clone(items), item)))
}

// checkScan sees that no other single item adds to the harm of the cell's own. A set then has a first of the named items, or two more.
func (p *listProof) checkScan(c cell, named []int32) error {
	state, own := p.after(c.failed)
	taken := p.marks(slices.Concat(c.failed, c.spared, named))
	for item := range int32(len(taken)) {
		if taken[item] || !p.isExposed(item) || !p.carries(state, item) {
			continue
		}
		if items := sortedWith(c.failed, item); p.mayMatter(items, 0) && p.unserved(items) > own {
			return mismatch(fmt.Errorf("the proof passes over %q, which does harm", p.fullName(item)))
		}
	}
	spared := slices.Clone(c.spared)
	for _, item := range named {
		failed := sortedWith(c.failed, item)
		if err := cmp.Or(p.account(failed), p.checkCell(cell{failed, spared, 1})); err != nil {
			return err
		}
		spared = append(spared, item)
	}
	return p.checkCell(cell{c.failed, spared, 2})
}

// checkSplit uses that a set lacks a first of the named items, or holds them all.
func (p *listProof) checkSplit(c cell, named []int32) error {
	failed := c.failed
	for i, item := range named {
		if err := p.checkCell(cell{failed, append(slices.Clone(c.spared), item), max(c.extra-i, 1)}); err != nil {
			return err
		}
		failed = sortedWith(failed, item)
		if i+1 < c.extra {
			continue // that set is not in the cell
		}
		if err := p.account(failed); err != nil {
			return err
		}
	}
	return p.checkCell(cell{failed, c.spared, 1})
}

// account wants a set to be listed, unless it does not belong.
func (p *listProof) account(items []int32) error {
	if p.listed[fmt.Sprint(items)] || !p.mayMatter(items, 0) {
		return nil
	}
	state, unserved := p.after(items)
	at := p.placeOf(p.value(items, 0), unserved)
	if !p.matters(at) || !p.isIrredundant(items, unserved) {
		return nil
	}
	if p.q.CountOnly {
		p.counted++
		return nil
	}
	behind := p.behind(state)
	for v, owner := range p.owners {
		if behind[v] && !holds(items, p.item(vertexItem, v)) && owner.Compare(at) <= 0 {
			return nil
		}
	}
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = p.fullName(item)
	}
	return mismatch(fmt.Errorf("the list lacks %q", names))
}

// checkNone reads a proof for each way in which a set could matter. An irredundant set does more harm than any part of it.
func (p *listProof) checkNone(c cell) error {
	own := p.unserved(c.failed)
	scopes := []scope{{above: own, budgets: p.limits}}
	if p.last != nil {
		loss := p.last.loss.Mul(hypergraph.FromUnits(1, -p.places)).Rat().Num().Int64()
		scopes = nil
		if p.q.Order == question.OrderImpact {
			scopes = append(scopes, scope{above: max(own, loss), budgets: p.limits})
		}
		if p.value(c.failed, 0).Cmp(p.last.value) < 0 {
			scopes = append(scopes, scope{above: max(own, loss-1), budgets: p.limitsBelow(p.last.value)})
		}
	}
	for _, s := range scopes {
		s.failed, s.spared = c.failed, c.spared
		h, r, err := p.rewrite(s)
		if err != nil {
			return mismatch(err)
		}
		r.Status = question.Infeasible
		if err := proveRewritten(h, r, p.parts.Next()); err != nil {
			return err
		}
	}
	return nil
}

// limitsBelow admits every set whose value is less than an amount above 0. A sum of prices has no more decimal places than they do.
func (p *listProof) limitsBelow(amount question.Decimal) []question.Decimal {
	limits := slices.Clone(p.limits)
	places, _ := amount.Rat().FloatPrec()
	for k, list := range p.prices[:len(p.q.Costs)] {
		scalePlaces, _ := list.scale.Rat().FloatPrec()
		limits[k] = lesser(limits[k], amount.Sub(hypergraph.FromUnits(1, max(places, list.places+scalePlaces))))
	}
	return limits
}
