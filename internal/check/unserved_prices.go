package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// A priceList holds one cost of every item, unscaled. It is infinite for an item that is protected.
type priceList struct {
	name   string
	prices []question.Decimal
	// places is at least the decimal places of each price.
	places int
	// budget is scaled, as results are.
	scale, budget question.Decimal
}

// priceLists returns the objectives, and then the costs that only have budgets, in order of name.
func (m *outageModel) priceLists() ([]priceList, error) {
	names := slices.Clone(m.q.Costs)
	for _, name := range slices.Sorted(maps.Keys(m.q.Budgets)) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	lists := make([]priceList, len(names))
	for k, name := range names {
		list := priceList{name: name, scale: cmp.Or(m.q.Scale[name], hypergraph.Int(1)), budget: hypergraph.Infinity()}
		if budget, limited := m.q.Budgets[name]; limited {
			list.budget = budget
		}
		if err := m.readPrices(&list); err != nil {
			return nil, err
		}
		lists[k] = list
	}
	return lists, nil
}

func (m *outageModel) readPrices(list *priceList) error {
	name := list.name
	var columns [4]hypergraph.Cost
	var has [4]bool
	columns[edgeItem], has[edgeItem] = m.h.Cost(name)
	columns[vertexItem], has[vertexItem] = m.h.Attribute(name)
	if m.h.Groups() != nil {
		columns[groupItem], has[groupItem] = m.h.Groups().Cost(name)
	}
	if m.h.Supplies() != nil {
		columns[supplyItem], has[supplyItem] = m.h.Supplies().Cost(name)
	}
	prices := make([]question.Decimal, len(m.lost))
	for item := range int32(len(prices)) {
		kind, row := m.kindOf(item)
		if kind == supplyItem && m.units[row].row < 0 {
			kind, row = vertexItem, m.units[row].vertex
		} else if kind == supplyItem {
			row = m.units[row].row
		}
		switch {
		case !m.isExposed(item):
			prices[item] = hypergraph.Infinity()
		case !has[kind]:
			return fmt.Errorf("the input has no cost %q for %s", name, m.fullName(item))
		default:
			prices[item], list.places = columns[kind].Given(int(row)), max(list.places, columns[kind].Places())
		}
	}
	list.prices = prices
	for _, column := range columns {
		if len(column.Coarse()) > 0 && slices.ContainsFunc(prices, func(price question.Decimal) bool { return hasMorePlaces(price, list.places) }) {
			return fmt.Errorf("cost %q spans more digits than fit", name)
		}
	}
	return nil
}

func hasMorePlaces(price question.Decimal, places int) bool {
	if price.IsInf() {
		return false
	}
	own, _ := price.Rat().FloatPrec()
	return own > places
}

// total returns the scaled cost of some items.
func (p priceList) total(items []int32) (total question.Decimal) {
	for _, item := range items {
		total = total.Add(p.prices[item])
	}
	return total.Mul(p.scale)
}
