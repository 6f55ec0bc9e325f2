package report

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/shard"
	"github.com/hypercut/hypercut/question"
)

// A Document is a result as the command saves it: the library's answer, and how it came about.
type Document struct {
	question.Result
	// Release is the version of the command that solved.
	Release string `json:"release,omitempty"`
	// Seed is set for a randomized method.
	Seed    *uint64      `json:"seed,omitempty"`
	Input   *Input       `json:"input,omitempty"`
	Require *Requirement `json:"require,omitempty"`
	// Shards is set on a merged result.
	Shards *shard.Coverage `json:"shards,omitempty"`
	// Model is the caveat on unserved demand. It is set in a result that was read back.
	Model string `json:"model,omitempty"`
	// Notes are hints for a person.
	Notes []string `json:"notes,omitempty"`
	// EdgeTable describes the edges that the cuts name. It is set in a result that was read back.
	EdgeTable map[string]Edge `json:"edge_table,omitempty"`

	network *network
	// onPage chooses the voice.
	onPage bool
}

// Input says what was read and how. Its sizes are those of the hypergraph that was solved.
type Input struct {
	Files []string `json:"files"`
	// Format is empty if the run stopped while reading.
	Format   string `json:"format,omitempty"`
	Vertices int    `json:"vertices"`
	Edges    int    `json:"edges"`
	Pins     int    `json:"pins"`
	Groups   int    `json:"groups,omitempty"`
	// Dropped counts the vertices that --core or --largest-component left out.
	Dropped int `json:"dropped,omitempty"`
	// Lost counts the vertices that the question takes as lost.
	Lost int `json:"lost,omitempty"`
	// TotalWeight is what the other vertices weigh, if the question weighs them.
	TotalWeight *question.Decimal `json:"total_weight,omitempty"`
	// Flags are the reading flags, which verify applies again.
	Flags json.RawMessage `json:"flags,omitempty"`
}

// Describe returns the sizes of a hypergraph.
func Describe(h *hypergraph.Hypergraph) *Input {
	in := &Input{Files: []string{}, Vertices: h.NumVertices(), Edges: h.NumEdges(), Pins: h.NumPins()}
	if groups := h.Groups(); groups != nil {
		in.Groups = groups.Names().Len()
	}
	return in
}

// A Requirement is the connectivity that must be left after any removal.
type Requirement struct {
	Connectivity question.Decimal `json:"connectivity"`
	// Met is nil if the run proved neither answer.
	Met *bool `json:"met"`
}

// Require decides what the result of an interdiction proves about a requirement.
func Require(r *question.Result, connectivity question.Decimal) *Requirement {
	requirement := &Requirement{Connectivity: connectivity}
	switch {
	case r.Value != nil && r.Value.Cmp(connectivity) < 0:
		// The PTAS may overspend, and then its removal shows nothing.
		if r.Question.Spend != nil && len(r.Cuts) > 0 && r.Cuts[0].Spent != nil && r.Cuts[0].Spent.Cmp(*r.Question.Spend) <= 0 {
			requirement.Met = new(false)
		}
	case r.Status == question.Optimal, r.Status == question.Infeasible, r.Bound != nil && r.Bound.Cmp(connectivity) >= 0:
		requirement.Met = new(true)
	}
	return requirement
}

func (d *Document) costNames() []string { return d.wording().costs() }

func (d *Document) objectivesAndBudgets() []string {
	q := &d.Question
	names := slices.Clone(q.Costs)
	for _, name := range slices.Sorted(maps.Keys(q.Budgets)) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (d *Document) hasGroups() bool {
	return d.Input != nil && d.Input.Groups > 0 || len(d.Cuts) > 0 && d.Cuts[0].Groups != nil
}

func (d *Document) verticesFail() bool { return d.Question.Fail.Has(question.FailVertices) }

func (d *Document) hasSupply() bool {
	return len(d.Question.Supply) > 0 || d.Question.SupplyIf != "" || d.hasDemand()
}

// caresForCutOff reports whether the question has anything to say about the weight cut off.
func (d *Document) caresForCutOff() bool {
	q := &d.Question
	return d.wording().weighsDamage() || q.VertexWeight != "" || d.hasSupply() || !q.MinSide.IsZero() || !q.MinSidePercent.IsZero()
}

const countCost = hypergraph.Count

// countsFailures reports whether some costs are just count, and that is 1 for each failure.
func (d *Document) countsFailures(costs ...string) bool {
	if _, scaled := d.Question.Scale[countCost]; scaled || len(costs) != 1 || costs[0] != countCost {
		return false
	}
	if d.network == nil {
		return true
	}
	stored := d.network.Costs()
	if groups := d.network.Groups(); groups != nil {
		stored = groups.Costs()
	}
	_, replaced := storedCost(stored, countCost)
	return !replaced
}
