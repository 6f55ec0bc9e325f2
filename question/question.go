// Package question holds what is asked of a hypergraph and what is answered. The solvers and the
// checker share these types and nothing else. Package hypercut has the same names, and the calls.
package question

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
)

// A Decimal is an exact non-negative number, or infinity.
type Decimal = hypergraph.Decimal

// A Question says which cuts are wanted. Where the hypergraph has groups, cost
// names refer to the groups' costs. A field that a call cannot honour is a *UsageError.
type Question struct {
	// Costs are the objectives. For MinCut and Pareto the default is every stored cost,
	// or count if there is none or vertices fail. For Impact and List it is count.
	Costs []string `json:"costs,omitempty"`
	// Budgets are upper limits on a cut's costs.
	Budgets map[string]Decimal `json:"budgets,omitempty"`
	// Scale multiplies costs. Budgets and results are in the multiplied units.
	Scale map[string]Decimal `json:"scale,omitempty"`
	// MaxEdges limits the edges in the cut. Nil means no limit.
	MaxEdges *int `json:"max_edges,omitempty"`
	// MaxSide limits the weight cut off. Zero means no limit.
	MaxSide int `json:"max_side,omitempty"`
	// MaxSideWeight is MaxSide for any decimal. Nil means no limit.
	MaxSideWeight *Decimal `json:"max_side_weight,omitempty"`
	// MinSide is the least weight to cut off, and MinSidePercent the least as a share of all vertices' weight.
	MinSide        Decimal `json:"min_side,omitzero"`
	MinSidePercent Decimal `json:"min_side_percent,omitzero"`
	// VertexWeight names the attribute that a vertex weighs. By default each weighs 1.
	VertexWeight string `json:"vertex_weight,omitempty"`
	// Supply names vertices that feed the rest, and SupplyIf an attribute that is above 0 for
	// more of them. The side then holds none of them, and its whole weight is cut off.
	Supply   []string `json:"supply,omitempty"`
	SupplyIf string   `json:"supply_if,omitempty"`
	// Demand names the attribute that each vertex needs. The loss is then the demand that cannot
	// be served, and not the weight cut off. Without Supply, SupplyIf or SupplyCapacity, or
	// beside them, the hypergraph's own Supplies serve it.
	Demand string `json:"demand,omitempty"`
	// SupplyCapacity names the attribute that gives the most that each vertex supplies.
	SupplyCapacity string `json:"supply_capacity,omitempty"`
	// Source and Sink name two sets of vertices that the cut must separate.
	Source []string `json:"source,omitempty"`
	Sink   []string `json:"sink,omitempty"`
	// Epsilon accepts answers within a factor of 1+Epsilon. Zero asks for exact ones.
	Epsilon Decimal `json:"epsilon,omitzero"`

	// Fail says what can fail. The default is edges, or their groups. A vertex costs
	// 1 in count, and otherwise its attribute of the cost's name, as does a supply.
	Fail Fail `json:"fail,omitempty"`
	// Directed follows the edges' directions. The cut is what leaves the side, or with a supply what enters it.
	Directed bool `json:"directed,omitempty"`
	// Without names edges, groups and vertices that are already lost, and Protect those that
	// cannot fail. The prefixes "edge:", "group:", "vertex:" and "supply:" settle a clash of names.
	Without []string `json:"without,omitempty"`
	Protect []string `json:"protect,omitempty"`

	// Top is how many cuts List gives. The default is 10, or all of them with All, Within or CountOnly.
	Top int  `json:"top,omitempty"`
	All bool `json:"all,omitempty"`
	// Within keeps List to the cuts that cost at most this many times the least.
	Within *Decimal `json:"within,omitempty"`
	// Order is the order of List. The default is by cost.
	Order Order `json:"order,omitempty"`
	// Distinct makes List skip a cut whose side overlaps that of one listed before it.
	Distinct bool `json:"distinct,omitempty"`
	// CountOnly makes List give the number of cuts, and none of them.
	CountOnly bool `json:"count_only,omitempty"`

	// Capacity and Price name the two costs of Interdict. Each defaults to count.
	// With Demand, Capacity is the most that an edge carries, and the default is no limit.
	Capacity string `json:"capacity,omitempty"`
	Price    string `json:"price,omitempty"`
	// Spend is the most that Interdict may pay for removals. Only a curve may leave it nil.
	// For Harden it is the most that a plan may cost, and asks for every best trade-off up to that.
	Spend *Decimal `json:"spend,omitempty"`
	// Curve asks Interdict for every step of connectivity against spending.
	Curve bool `json:"curve,omitempty"`

	// Failed is one scenario for WhatIf, and Scenarios are several. Each asks for one for every item that can fail.
	Failed    []string   `json:"failed,omitempty"`
	Scenarios []Scenario `json:"scenarios,omitempty"`
	Each      bool       `json:"each,omitempty"`

	// Down is the chance that an item is down, for Risk: a number for all, or the name of a cost or attribute.
	Down string `json:"down,omitempty"`
	// Rate and RepairHours take the place of Down, each as a number or a name: failures a year,
	// for each unit of the cost Per if that is given, and the time to repair one.
	Rate        string `json:"rate,omitempty"`
	RepairHours string `json:"repair_hours,omitempty"`
	Per         string `json:"per,omitempty"`
	// Precision is the share by which the bounds of Risk's main figures may differ.
	// The default is 1e-4, or 0.05 when it samples.
	Precision float64 `json:"precision,omitempty"`

	// ProtectPrice names what it costs Harden to make an item safe. Without it, a plan protects nothing.
	ProtectPrice string `json:"protect_price,omitempty"`
	// AddPrice names what a candidate costs to build. The default is count.
	AddPrice string `json:"add_price,omitempty"`
	// Nearest adds candidates from each vertex to so many of the nearest that it is not joined to.
	Nearest int `json:"nearest,omitempty"`
	// Tolerate asks for the cheapest plan after which no failures within the budgets lose more,
	// and ToleratePercent gives that loss as a share of all.
	Tolerate        *Decimal `json:"tolerate,omitempty"`
	ToleratePercent *Decimal `json:"tolerate_percent,omitempty"`
	// Require asks for the cheapest plan after which they leave at least this connectivity.
	Require *Decimal `json:"require,omitempty"`
}

// A Scenario is some items that fail together, named as in Question.Without.
type Scenario struct {
	Name  string   `json:"name"`
	Items []string `json:"items"`
}

// Fail names what can fail: one kind of item, or several with commas between them.
type Fail string

// Edges or their groups, vertices, both of those, or the supplies that serve a demand.
const (
	FailEdges    Fail = "edges"
	FailVertices Fail = "vertices"
	FailBoth     Fail = "both"
	FailSupplies Fail = "supplies"
)

// Has reports whether a kind of item can fail: FailEdges, FailVertices or FailSupplies.
func (f Fail) Has(kind Fail) bool {
	if f == "" {
		return kind == FailEdges
	}
	kinds := strings.Split(string(f), ",")
	return slices.Contains(kinds, string(kind)) || kind != FailSupplies && slices.Contains(kinds, string(FailBoth))
}

// An Order is a way to sort a list.
type Order string

// The cheapest first, or the most cut off first and among equals the cheapest.
const (
	OrderCost   Order = "cost"
	OrderImpact Order = "impact"
)
