package question

// An Interval holds a figure that is known only within bounds.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// A VertexRisk is the chance that a vertex is down or that no supply reaches it.
type VertexRisk struct {
	Name string   `json:"name"`
	Out  Interval `json:"out"`
}

// An ItemRisk is how far the expected loss, or else the chance of failure, would fall if an item could not fail.
type ItemRisk struct {
	Name  string   `json:"name"`
	Saves Interval `json:"saves"`
}

// RiskDetails say how the figures of Risk came about.
type RiskDetails struct{}
