package format

import (
	"slices"

	"github.com/hypercut/hypercut/question"
)

// Question returns what a command asks of this input when it is given no flags: the file's default
// costs for mincut and pareto, and any source, sink and direction that the file itself gives.
func (in *Input) Question(command question.Command) question.Question {
	q := question.Question{Source: slices.Clone(in.Source), Sink: slices.Clone(in.Sink), Directed: in.Hypergraph.Directed()}
	if command == question.CommandMinCut || command == question.CommandPareto {
		q.Costs = slices.Clone(in.DefaultCosts)
	}
	return q
}
