package question

// A Plan is what to protect and what to build.
type Plan struct {
	Spend Decimal `json:"spend"`
	// Protect holds the full names of items, and Add the ids of candidates.
	Protect []string `json:"protect"`
	Add     []string `json:"add"`
	// Loss is the most that failures within the budgets then cut off or leave unserved, and Worst a cut that does so.
	Loss  Decimal `json:"loss"`
	Worst *Cut    `json:"worst"`
}
