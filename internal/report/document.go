package report

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/hypercut/hypercut"
)

// A Document is a result as the command saves it: the library's answer, and how it came about.
type Document struct {
	hypercut.Result
	// Release is the version of the command that solved.
	Release string `json:"release,omitempty"`
	// Seed is set for a randomized method.
	Seed    *uint64      `json:"seed,omitempty"`
	Input   *Input       `json:"input,omitempty"`
	Require *Requirement `json:"require,omitempty"`
	// Shards is set on a merged result.
	Shards *hypercut.Coverage `json:"shards,omitempty"`
	// Notes are hints for a person.
	Notes []string `json:"notes,omitempty"`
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
	// Flags are the reading flags, which verify applies again.
	Flags json.RawMessage `json:"flags,omitempty"`
}

// A Requirement is the connectivity that must be left after any removal.
type Requirement struct {
	Connectivity hypercut.Decimal `json:"connectivity"`
	// Met is nil if the run proved neither answer.
	Met *bool `json:"met"`
}

// Require decides what the result of an interdiction proves about a requirement.
func Require(r *hypercut.Result, connectivity hypercut.Decimal) *Requirement {
	requirement := &Requirement{Connectivity: connectivity}
	switch {
	case r.Value != nil && r.Value.Cmp(connectivity) < 0:
		// The PTAS may overspend, and then its removal shows nothing.
		if r.Question.Spend != nil && len(r.Cuts) > 0 && r.Cuts[0].Spent.Cmp(*r.Question.Spend) <= 0 {
			requirement.Met = new(false)
		}
	case r.Status == hypercut.Optimal, r.Status == hypercut.Infeasible, r.Bound != nil && r.Bound.Cmp(connectivity) >= 0:
		requirement.Met = new(true)
	}
	return requirement
}

// costNames returns the question's objectives, and then its other costs.
func (d *Document) costNames() []string {
	q := &d.Question
	if d.Command == hypercut.CommandInterdict {
		return slices.Compact([]string{q.Capacity, q.Price})
	}
	names := slices.Clone(q.Costs)
	for _, name := range slices.Sorted(maps.Keys(q.Budgets)) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (d *Document) hasGroups() bool { return len(d.Cuts) > 0 && d.Cuts[0].Groups != nil }
