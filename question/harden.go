package question

// A Plan is what to protect and what to build.
type Plan struct {
	Spend Decimal `json:"spend"`
	// Protect holds the full names of items, and Add the ids of candidates, each in input order.
	Protect []string `json:"protect"`
	Add     []string `json:"add"`
	// Loss is the most that failures within the budgets then cut off or leave unserved. For Require
	// it is how far the connectivity falls short, and Left is the connectivity that they leave.
	Loss Decimal  `json:"loss"`
	Left *Decimal `json:"left,omitempty"`
	// Worst is a cut that does so, in the network with the plan carried out. It is nil if no failures
	// cut off anything, add to what is unserved or, for Require, make a cut.
	Worst *Cut `json:"worst"`
}

// HardenDetails is what Harden found besides its plans.
type HardenDetails struct {
	// Before is the empty plan: the network as it stands. It is nil if the run stopped too soon.
	Before *Plan `json:"before,omitempty"`
	// Tolerated is the loss that a plan may leave, with a share worked out. It is nil for Spend and Require.
	Tolerated *Decimal `json:"tolerated,omitempty"`
	// Total is all that there is to lose: the weight of the vertices, or their demand.
	Total Decimal `json:"total"`
	// Protectable and Candidates count what there was to choose from.
	Protectable int `json:"protectable"`
	Candidates  int `json:"candidates"`
	// Protections and Additions describe all that some plan holds, in input order. Where no plan
	// will do, Additions describes the candidates that are in the cut that shows why, or fail with it.
	Protections []Protection `json:"protections"`
	Additions   []Addition   `json:"additions"`
}

// A Protection is an item that a plan makes safe.
type Protection struct {
	// Item is its full name, as in Plan.Protect.
	Item  string  `json:"item"`
	Price Decimal `json:"price"`
}

// An Addition is a candidate that a plan builds.
type Addition struct {
	// ID is as in Plan.Add, and Edge is its name in a cut. They differ where the ids are rows: row 7 becomes "new-7".
	ID    string  `json:"id"`
	Edge  string  `json:"edge"`
	Price Decimal `json:"price"`
	// Vertices are those that it joins, and Groups the named ones whose fate it shares.
	Vertices []string `json:"vertices"`
	Groups   []string `json:"groups,omitempty"`
}
