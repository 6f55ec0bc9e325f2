package question

// HoursPerYear is the year of Risk's rates and yearly figures: 365 days.
const HoursPerYear = 8760

// An Interval holds a figure that is known only within bounds.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// A VertexRisk is the chance that a vertex is down or that no supply reaches it.
type VertexRisk struct {
	Name   string   `json:"name"`
	Out    Interval `json:"out"`
	Demand Decimal  `json:"demand"`
}

// An ItemRisk is how far the expected loss, or else the chance of failure, would fall if an item could not fail.
type ItemRisk struct {
	// Name is the full name, such as "edge:7".
	Name  string   `json:"name"`
	Saves Interval `json:"saves"`
	// Down is the chance that the item is down.
	Down float64 `json:"down"`
}

// A RiskMethod is the way in which Risk came to its figures.
type RiskMethod string

// Eliminating vertices and summing over the states with few failures both give true bounds.
// Sampling gives confidence intervals.
const (
	RiskElimination RiskMethod = "elimination"
	RiskEnumeration RiskMethod = "enumeration"
	RiskSampling    RiskMethod = "sampling"
)

// RiskDetails give the figures of Risk by the year, the cuts behind them, and how they came about.
type RiskDetails struct {
	// AvailabilityPercent and OutageMinutesPerYear restate Result.Failure.
	AvailabilityPercent  Interval `json:"availability_percent"`
	OutageMinutesPerYear Interval `json:"outage_minutes_per_year"`
	// LossPerYear restates Result.ExpectedLoss in the demand's unit times hours: MWh for a demand in MW.
	LossPerYear *Interval `json:"loss_per_year,omitempty"`
	// Likeliest holds up to ten harmful cuts, by their chance times the loss that they add.
	// They come from a limited search around the items that save most, which may miss one.
	Likeliest []RiskCut `json:"likeliest"`
	// Assumptions say in words what the figures rest on.
	Assumptions []string   `json:"assumptions"`
	Method      RiskMethod `json:"method"`
	// Precision is the share by which the main figures' bounds were allowed to differ.
	Precision float64 `json:"precision"`
	// Samples counts the states that were drawn, with the random numbers of Seed.
	Samples uint64 `json:"samples"`
	Seed    uint64 `json:"seed"`
	// Tallies holds what Merge needs of a shard that sampled.
	Tallies *RiskTallies `json:"tallies,omitempty"`
}

// A RiskCut is a set of failures, each of which adds to the loss.
type RiskCut struct {
	// Fails holds full names, in input order.
	Fails []string `json:"fails"`
	// Chance is that of all being down at once, whatever else is.
	Chance float64 `json:"chance"`
	// Unserved is the demand that is lost if nothing else is down. It is nil without a supply.
	Unserved *Decimal `json:"unserved,omitempty"`
}

// RiskTallies hold a tally for each figure of a result. Vertices and Items are in the result's own order.
type RiskTallies struct {
	Failure      RiskTally   `json:"failure"`
	ExpectedLoss RiskTally   `json:"expected_loss"`
	Vertices     []RiskTally `json:"vertices"`
	Items        []RiskTally `json:"items"`
}

// A RiskTally says that a figure is Known plus Scale times the mean of a number between 0 and 1, and
// gives the Sum of that number and of its Squares over the samples. The figure is proved to lie Within bounds.
type RiskTally struct {
	Known   float64  `json:"known"`
	Scale   float64  `json:"scale"`
	Sum     float64  `json:"sum"`
	Squares float64  `json:"squares"`
	Within  Interval `json:"within"`
}
