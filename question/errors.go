package question

import "fmt"

// A UsageError reports a question or options that make no sense together.
type UsageError struct{ Reason string }

func (e *UsageError) Error() string { return e.Reason }

// An UnknownNameError reports a name that the hypergraph does not have.
type UnknownNameError struct {
	// Kind is cost, vertex, vertex attribute, edge, group or, for Without and Protect, name.
	Kind string
	Name string
	// Known lists the costs or attributes that exist. It is nil for the other kinds.
	Known []string
}

func (e *UnknownNameError) Error() string {
	if e.Known == nil {
		return fmt.Sprintf("unknown %s %q", e.Kind, e.Name)
	}
	return fmt.Sprintf("unknown %s %q; the known ones are %q", e.Kind, e.Name, e.Known)
}
