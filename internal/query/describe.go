package query

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/pages"
	"github.com/hypercut/hypercut/question"
)

// A Failure is a cut as a solver finds it.
type Failure struct {
	// Side lists the vertices that the cut's edges leave: with a supply, those that it still
	// reaches. Where the question has no direction, supply or source, either side will do.
	Side []int32
	// Items lists the groups and vertices that are paid for. Edges may be left out, since those that cross are paid for.
	Items []int32
	// Removed lists the items that Interdict removes.
	Removed []int32
}

// Where a vertex lies.
const (
	ahead uint8 = iota
	behind
	failed
)

// Describe recomputes a cut from its side, and puts it in names. It takes a few passes over the network.
func (q *Query) Describe(f Failure) question.Cut {
	places := make([]uint8, q.H.NumVertices())
	for _, v := range f.Side {
		places[v] = behind
	}
	var items []int32
	for _, item := range slices.Compact(slices.Sorted(slices.Values(f.Items))) {
		if int(item) >= q.Links {
			places[int(item)-q.Links] = failed
		} else if q.H.Groups() == nil {
			continue
		}
		items = append(items, item)
	}
	var crossing []int32
	start, pins := q.H.Flat()
	for e, pin := range start[:len(start)-1] {
		if (start[e+1] != pin+2 || places[pins[pin]] != places[pins[pin+1]]) && q.leads(e, places, behind, ahead) {
			crossing = append(crossing, int32(e))
		}
	}
	if q.H.Groups() == nil {
		items = slices.Concat(crossing, items)
	}
	side, cutOff := q.shownSide(places)
	cut := q.Itemize(crossing, items, f.Removed)
	cut.Side, cut.CutOff = NamesOf(q.H.Vertices(), side), new(q.WeightOf(cutOff))
	return cut
}

// leads reports whether an edge has a tail in one place and a head, other than that tail, in another.
func (q *Query) leads(e int, places []uint8, from, to uint8) bool {
	tails, heads, either := 0, 0, 0
	for i, v := range q.H.Pins(e) {
		role := q.Role(e, i)
		tail, head := places[v] == from && role&hypergraph.Tail != 0, places[v] == to && role&hypergraph.Head != 0
		if tail {
			tails++
		}
		if head {
			heads++
		}
		if tail || head {
			either++
		}
	}
	return tails > 0 && heads > 0 && either > 1
}

// shownSide returns the side that a result shows, and the weight cut off.
func (q *Query) shownSide(places []uint8) (side []int32, cutOff int64) {
	var weights, sizes [3]int64
	first := failed
	for v, place := range places {
		weights[place] += q.Weight(int32(v))
		sizes[place]++
		if first == failed {
			first = place
		}
	}
	shown, cutOff := behind, min(weights[behind], weights[ahead])
	switch other := ahead + behind - first; {
	case q.Supplies != nil:
		shown = ahead + behind - places[q.Supplies[0]]
		cutOff = weights[shown]
	case q.Sources != nil:
		shown = places[q.Sources[0]]
	case q.Directed:
	case weights[other] < weights[first] || weights[other] == weights[first] && sizes[other] < sizes[first]:
		shown = other
	default:
		shown = first
	}
	side = make([]int32, 0, sizes[shown])
	for v, place := range places {
		if place == shown {
			side = append(side, int32(v))
		}
	}
	return side, cutOff
}

// Itemize describes all of a cut but its side and CutOff. The crossing edges and the paid items are in order.
func (q *Query) Itemize(crossing, items, removed []int32) question.Cut {
	cut := question.Cut{Costs: map[string]question.Decimal{}, Edges: NamesOf(q.H.Edges(), crossing)}
	for _, c := range q.Columns {
		cut.Costs[c.Name()] = c.Sum(items)
	}
	links, vertices := q.namesOfItems(items)
	cut.Failed = vertices
	if q.H.Groups() != nil {
		cut.Groups = links
	}
	lost := items
	if q.Removes() {
		lost = slices.Sorted(slices.Values(removed))
		staying := slices.DeleteFunc(slices.Clone(items), func(item int32) bool {
			_, gone := slices.BinarySearch(lost, item)
			return gone
		})
		cut.Left, cut.Spent = new(q.Columns[0].Sum(staying)), new(q.Columns[1].Sum(lost))
		cut.Removed, cut.RemovedVertices = q.namesOfItems(lost)
		if q.Carried {
			capacity, _ := q.H.Cost(q.Capacity)
			whole := Column{Cost: capacity, Unit: q.Scaled(q.Capacity, hypergraph.FromUnits(1, capacity.Places()))}
			cut.Costs[q.Price] = *cut.Spent
			cut.Costs[q.Capacity] = whole.Sum(crossing)
		}
	}
	if q.H.Groups() != nil || q.VerticesFail() {
		broken, stranded := q.Damage(lost)
		cut.Broken, cut.Stranded = NamesOf(q.H.Edges(), broken), NamesOf(q.H.Vertices(), stranded)
	}
	return cut
}

// Outage describes what fails, for a cut that is a set of failures and need part nothing. The items are in order.
func (q *Query) Outage(items []int32) question.Cut {
	cut := question.Cut{Costs: map[string]question.Decimal{}, Fails: q.ItemNames(items)}
	priced, _ := slices.BinarySearch(items, int32(q.Items()))
	for _, c := range q.Columns {
		cut.Costs[c.Name()] = c.Sum(items[:priced])
	}
	links, vertices := q.namesOfItems(items[:priced])
	cut.Failed = vertices
	if q.H.Groups() != nil {
		cut.Groups = links
	}
	return cut
}

// namesOfItems leaves out supplies, and the groups that have no name. The vertices are nil unless they can fail.
func (q *Query) namesOfItems(items []int32) (links, vertices []string) {
	links = []string{}
	if q.VerticesFail() {
		vertices = []string{}
	}
	for _, item := range items {
		switch i, groups := int(item), q.H.Groups(); {
		case i >= q.firstSupply():
		case i >= q.Links:
			vertices = append(vertices, q.H.Vertices().At(i-q.Links))
		case groups == nil:
			links = append(links, q.H.Edges().At(i))
		case i < q.NamedGroups:
			links = append(links, groups.Names().At(i))
		}
	}
	return links, vertices
}

// NamesOf returns some of the names. It is never nil.
func NamesOf(names hypergraph.Names, indices []int32) []string {
	list := pages.Make[string](len(indices), len(indices))
	var digits strings.Builder // one allocation holds many numbers
	var scratch [10]byte
	for i, index := range indices {
		number, ok := names.Number(int(index))
		if !ok {
			list[i] = names.At(int(index))
			continue
		}
		if digits.Cap()-digits.Len() < len(scratch) {
			digits.Reset()
			digits.Grow(min(len(indices)-i, 1<<12)*6 + len(scratch))
		}
		from := digits.Len()
		digits.Write(strconv.AppendUint(scratch[:0], uint64(number), 10))
		list[i] = digits.String()[from:]
	}
	return list
}
