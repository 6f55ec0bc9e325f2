package check

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/question"
)

// maxNamed is the most cuts that the proof of a count may name, since each must be kept to count it once.
const maxNamed = 1 << 22

// A list judges the cuts that a proof names. A minimal cut that holds all
// the items of a cut is that cut, so nothing else of the branch needs a look.
type list struct {
	*Model
	wreck  *wreck
	r      *question.Result
	listed map[string]bool
	ranks  []rank
	// taker gives, for each vertex, one more than the listed cut whose side holds it.
	taker []int32
	// unseen counts the cuts that a count of the top or the distinct ones stands for. The proof must list them first.
	unseen int64
	// counted is nil, or holds the cuts that any other count should have.
	counted map[string]question.Decimal
	// These are the least values of a cut that the question allows, of one that is missing, and of one that could come next.
	cheapest, missed, next question.Decimal
}

// A rank is what places a cut in a list.
type rank struct {
	value  question.Decimal
	cutOff int64
}

// Take tells the model of a list which cuts its result has, and takes those as true.
func (m *Model) Take(r *question.Result, cuts Cuts) error {
	if m.shape != Listing {
		return nil
	}
	none := hypergraph.Infinity()
	l := &list{Model: m, r: r, listed: make(map[string]bool, cuts.Len()), taker: make([]int32, m.vertices.Len()), cheapest: none, missed: none, next: none}
	if m.q.CountOnly && m.q.Top == 0 && !m.q.Distinct {
		l.counted = map[string]question.Decimal{}
	} else if m.q.CountOnly && r.Count != nil {
		l.unseen = measure{unit: hypergraph.Int(1), limit: maxNamed + 1}.within(*r.Count)
	}
	if l.unseen > maxNamed {
		return proof.ErrTooLarge
	}
	for i := range cuts.Len() {
		cut := cuts.At(i)
		names, sideNames := cut.Edges, []string(nil)
		if m.grouped {
			names = cut.Groups
		}
		if m.q.Distinct {
			sideNames = cut.Side
		}
		links, linkErr := m.links.findAll(names)
		failed, failedErr := m.vertices.findAll(cut.Failed)
		side, sideErr := m.vertices.findAll(sideNames)
		if err := cmp.Or(linkErr, failedErr, sideErr); err != nil {
			return err
		}
		this := rank{value: ValueOf(r, cut)}
		if m.q.Order == question.OrderImpact {
			this.cutOff = m.weight.within(*cut.CutOff)
		}
		l.add(failure{links, failed}, this, side)
	}
	m.list = l
	return nil
}

func (l *list) add(f failure, this rank, side []int32) {
	l.listed[f.key()], l.ranks, l.cheapest = true, append(l.ranks, this), lesser(l.cheapest, this.value)
	for _, v := range side {
		l.taker[v] = int32(len(l.ranks))
	}
}

func (f failure) key() string {
	key := binary.AppendUvarint(nil, uint64(len(f.links)))
	for _, i := range slices.Concat(f.links, f.vertices) {
		key = binary.AppendUvarint(key, uint64(i))
	}
	return string(key)
}

func lesser(a, b question.Decimal) question.Decimal {
	return slices.MinFunc([]question.Decimal{a, b}, question.Decimal.Cmp)
}

// before reports whether the list must have one cut ahead of another.
func (l *list) before(a, b rank) bool {
	if l.q.Order == question.OrderImpact && a.cutOff != b.cutOff {
		return a.cutOff > b.cutOff
	}
	return a.value.Cmp(b.value) < 0
}

func (l *list) beforeLast(this rank) bool {
	return len(l.ranks) > 0 && l.before(this, l.ranks[len(l.ranks)-1])
}

// dearest returns the highest value that Within allows.
func (l *list) dearest() question.Decimal {
	if l.q.Within == nil {
		return hypergraph.Infinity()
	}
	return l.cheapest.Mul(*l.q.Within)
}

// tooDear reports whether a value is no cut's, or above what Within allows.
func (l *list) tooDear(value question.Decimal) bool {
	return value.IsInf() || value.Cmp(l.dearest()) > 0
}

// boxes returns those in which a proof must name every minimal cut.
func (l *list) boxes(scope box) (boxes []box) {
	if dearest := l.dearest(); !dearest.IsInf() { // no cut is cheaper than the cheapest, wherever the order would put it
		cheaper := l.valuedBelow(l.cheapest)
		for k := range l.objectives {
			cheaper[k], scope[k] = min(cheaper[k], scope[k]), min(scope[k], l.costs[k].within(dearest))
		}
		boxes = append(boxes, cheaper)
	}
	if !l.r.More || len(l.ranks) == 0 {
		return append(boxes, scope)
	}
	last, kept := l.ranks[len(l.ranks)-1], len(l.costs)
	if l.q.Order == question.OrderImpact {
		heavier := slices.Clone(scope)
		heavier[kept], scope[kept] = min(scope[kept], l.weight.limit-last.cutOff-1), min(scope[kept], l.weight.limit-last.cutOff)
		boxes = append(boxes, heavier)
	}
	for k := range l.objectives {
		scope[k] = min(scope[k], l.costs[k].below(last.value))
	}
	return append(boxes, scope)
}

// Judge accepts the items of any cut, and notes what it shows about the list. One that is named alone may be a cut that the list leaves out.
func (m *Model) Judge(items []int32, alone bool) error {
	l := m.list
	if l.unseen > 0 && !alone {
		return errors.New("the cuts that were counted must come first")
	}
	slices.Sort(items)
	items = slices.Compact(items)
	f, useful := m.failureOf(items)
	if !useful {
		return nil
	}
	if _, counted := l.counted[f.key()]; counted || l.listed[f.key()] {
		return nil
	}
	if !l.severs(f) { // if the empty set is a cut, then no other is minimal
		return unless(l.severs(failure{}), "what is paid for is not a cut")
	}
	if this, side, allowed := l.place(items); allowed {
		return l.note(f, this, side, alone)
	}
	return nil
}

// failureOf reports whether each of some items, which are in order, breaks a link. No minimal cut holds one that does not.
func (m *Model) failureOf(items []int32) (f failure, useful bool) {
	for _, item := range items {
		switch thing := int(item); {
		case len(m.LinksOf.At(item)) == 0:
			return f, false
		case thing < m.FirstVertex:
			f.links = append(f.links, int32(thing-m.FirstLink()))
		default:
			f.vertices = append(f.vertices, int32(thing-m.FirstVertex))
		}
	}
	return f, true
}

// Severs reports whether the distinct items of a list are a cut.
func (m *Model) Severs(items []int32) bool {
	f, useful := m.failureOf(items)
	return useful && m.list.severs(f)
}

func (l *list) severs(f failure) bool {
	if l.wreck == nil {
		l.index()
		l.wreck = newWreck(l.network)
	}
	l.wreck.inflict(f)
	if !l.q.Directed {
		l.wreck.findPieces()
	}
	return l.wreck.severed(nil, -1)
}

// place ranks the cut that has just been inflicted, and reports whether it is within the limits.
func (l *list) place(items []int32) (this rank, side []int32, allowed bool) {
	for k, c := range l.costs {
		var total int64
		for _, item := range items {
			total += l.Columns[k].Units[item]
		}
		if total > c.limit {
			return this, nil, false
		}
		if amount := c.amount(total); k < l.objectives && amount.Cmp(this.value) > 0 {
			this.value = amount
		}
	}
	if l.LeastColumn > 0 || l.MostColumn > 0 || l.q.Distinct {
		var weight int64
		side, weight = l.wreck.listedSide()
		this.cutOff = l.weight.within(hypergraph.FromUnits(weight, l.weights.Places()))
	}
	return this, side, l.least <= this.cutOff && this.cutOff <= l.most
}

// note takes in a cut that is within the limits, and is not listed.
func (l *list) note(f failure, this rank, side []int32, alone bool) error {
	overlaps, hidden := false, false
	for _, v := range side {
		if l.taker[v] > 0 {
			overlaps, hidden = true, hidden || !l.before(this, l.ranks[l.taker[v]-1])
		}
	}
	final := l.r.Stopped == "" || l.r.CompleteBelow != nil && this.value.Cmp(*l.r.CompleteBelow) < 0
	due := final && !hidden && (!l.r.More || len(l.ranks) == 0 || l.beforeLast(this))
	if !due && !alone && (l.q.Within == nil || this.value.Cmp(l.cheapest) >= 0) || !l.minimal(f) {
		return nil
	}
	l.cheapest = lesser(l.cheapest, this.value)
	switch {
	case l.unseen > 0 && (overlaps || l.beforeLast(this)):
		return errors.New("the cuts that were counted overlap, or are out of order")
	case l.unseen > 0:
		l.unseen--
		l.add(f, this, side)
	case !due && !overlaps:
		l.next = lesser(l.next, this.value)
	case !due:
	case l.counted == nil:
		l.missed = lesser(l.missed, this.value)
	case len(l.counted) == maxNamed:
		return proof.ErrTooLarge
	default:
		l.counted[f.key()] = this.value
	}
	return nil
}

func (l *list) minimal(f failure) bool { return l.wreck.checkMinimal(f) == nil }

func (l *list) conclude() error {
	switch {
	case !l.tooDear(l.missed):
		return fmt.Errorf("the list lacks a minimal cut that costs %s", l.missed)
	case slices.ContainsFunc(l.ranks, func(r rank) bool { return l.tooDear(r.value) }):
		return errors.New("a listed cut is not within the factor of the least")
	case l.unseen > 0:
		return fmt.Errorf("the proof names %d cuts, and the count is %s", len(l.ranks), l.r.Count)
	case l.r.More && l.tooDear(l.next):
		return errors.New("the result says that there are more cuts, and the proof shows none")
	case l.counted == nil:
		return nil
	}
	// A stopped run may also have counted cuts that are not final. The verdict then leaves its count open.
	count := l.count()
	if order := count.Cmp(*cmp.Or(l.r.Count, &question.Decimal{})); order < 0 && l.r.Stopped == "" || order > 0 {
		return fmt.Errorf("the proof names %s cuts, and the count is %s", count, l.r.Count)
	}
	return nil
}

// count returns how many cuts the list is known to have.
func (l *list) count() question.Decimal {
	count, dearest := uint64(len(l.ranks)), l.dearest()
	for _, value := range l.counted {
		if value.Cmp(dearest) <= 0 {
			count++
		}
	}
	return hypergraph.Int(count)
}
