package cli

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
)

// closest returns the known name that typed most likely stands for, if any is near.
func closest(typed string, known iter.Seq[string]) (best string, found bool) {
	typed = strings.ToLower(typed)
	limit := min(2, len(typed)/2)
	for name := range known {
		distance := limit + 1
		switch lower := strings.ToLower(name); {
		case len(lower) <= len(typed)+limit:
			distance = levenshtein.ComputeDistance(typed, lower)
		case !found && len(typed) > 2 && strings.HasPrefix(lower, typed):
			distance = limit
		}
		if distance < limit || distance == limit && !found {
			best, found, limit = name, true, distance
		}
	}
	return best, found
}

func suggestFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	typed := unknown.GetSpecifiedName()
	var owners, names []string
	for _, other := range Command().Commands() {
		if other.Flags().Lookup(typed) != nil {
			owners = append(owners, other.Name())
		}
	}
	if owners != nil {
		return fmt.Errorf("%s does not take --%s, which is for %s", cmd.Name(), typed, strings.Join(owners, ", "))
	}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	if name, found := closest(typed, slices.Values(names)); found {
		return fmt.Errorf("%w; did you mean --%s?", err, name)
	}
	return err
}

// explainUnknownName adds the likely cause to an error about a name.
// The hypergraph is nil if the error comes from reading.
func explainUnknownName(err error, h *hypergraph.Hypergraph) error {
	if unknown, ok := errors.AsType[*format.UnknownCostError](err); ok {
		return suggestName(err, unknown.Name, slices.Values(unknown.Known))
	}
	unknown, ok := errors.AsType[*hypercut.UnknownNameError](err)
	if !ok {
		return err
	}
	if unknown.Known != nil || h == nil {
		return suggestName(err, unknown.Name, slices.Values(unknown.Known))
	}
	name, known := unknown.Name, []hypergraph.Names{h.Vertices()}
	if unknown.Kind != "vertex" { // a name for --without or --protect
		known = itemNames(h)
		kinds := "edge, group or vertex"
		if h.Supplies() != nil {
			kinds = "edge, group, vertex or supply"
		}
		where := strings.TrimSuffix(err.Error(), unknown.Error())
		err = fmt.Errorf("%sno %s is named %q (an edge without an id is named by its position, from 1)", where, kinds, name)
	}
	if slices.ContainsFunc(known, func(names hypergraph.Names) bool { return names.Find([]string{name})[0] >= 0 }) {
		return fmt.Errorf("%s %q was dropped by --core or --largest-component", unknown.Kind, name)
	}
	return suggestName(err, name, func(yield func(string) bool) {
		for _, names := range known {
			for i := range names.Len() {
				if !yield(names.At(i)) {
					return
				}
			}
		}
	})
}

// itemNames returns the names of each kind of item that the input has.
func itemNames(h *hypergraph.Hypergraph) []hypergraph.Names {
	names := []hypergraph.Names{h.Vertices(), h.Edges()}
	if h.Groups() != nil {
		names = append(names, h.Groups().Names())
	}
	if h.Supplies() != nil {
		names = append(names, h.Supplies().Names())
	}
	return names
}

func suggestName(err error, typed string, known iter.Seq[string]) error {
	name, found := closest(typed, known)
	switch {
	case !found:
		return err
	case strings.Contains(name, ","):
		return fmt.Errorf(`%w; did you mean '"%s"'? A name with a comma needs both pairs of quotes`, err, report.Safe(name))
	}
	return fmt.Errorf("%w; did you mean %q?", err, name)
}
