package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/measure"
	"github.com/hypercut/hypercut/internal/report"
)

// doubtDefaults points out default costs that the user hardly meant, with the command that they likely did.
func (f *inputFlags) doubtDefaults(read *format.Input, request inputRequest) []string {
	costsAreColumns := f.Group == "" && f.Layer == "" && read.Format != format.Multiplex && (len(request.files) == 1 || f.Union)
	if !request.defaults || !costsAreColumns {
		return nil
	}
	var doubt string
	candidates := read.DefaultCosts
	switch passedOver := costsPassedOver(read); {
	case passedOver != nil:
		doubt, candidates = "every edge costs 1, though the edges have "+quotedList(passedOver), passedOver
	case !request.tradesOff && request.costs == nil && differInKind(candidates):
		doubt = "with no --cost, the largest of " + quotedList(candidates) + " is made small, though they measure different things"
	case slices.ContainsFunc(candidates, isNoCost):
		doubt = fmt.Sprintf("with no --cost, every numeric column is a cost, even %q", candidates[slices.IndexFunc(candidates, isNoCost)])
	default:
		return nil
	}
	meant := measure.LikeliestCost(candidates)
	if several := slices.DeleteFunc(slices.Clone(candidates), isNoCost); request.tradesOff && len(several) > 1 {
		meant = strings.Join(several, ",")
	} else if strings.Contains(meant, ",") {
		meant = `"` + meant + `"`
	}
	return []string{report.Safe(doubt + "; you may have meant: " + strings.TrimSpace(request.typed+" --cost "+shellWord(meant)))}
}

func isNoCost(name string) bool { return measure.Of(name) < measure.Probability }

// costsPassedOver lists the numeric attributes of a file whose default cost is count only because none is named weight.
func costsPassedOver(read *format.Input) (names []string) {
	freelyNamed := []format.Format{format.HIF, format.NodeLink, format.GML, format.GraphML, format.GeoJSON, format.EdgeList}
	if !slices.Equal(read.DefaultCosts, []string{hypergraph.Count}) || !slices.Contains(freelyNamed, read.Format) {
		return nil
	}
	for _, cost := range read.Hypergraph.Costs() {
		if cost.Name() != hypergraph.Count && !isNoCost(cost.Name()) {
			names = append(names, cost.Name())
		}
	}
	return names
}

// differInKind reports whether the names are known to measure at least two things.
func differInKind(names []string) bool {
	kinds := map[measure.Kind]bool{}
	for _, name := range names {
		kinds[measure.Of(name)] = true
	}
	delete(kinds, measure.Unknown)
	return len(kinds) > 1
}

func quotedList(names []string) string {
	const shown = 6
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	if len(names) > shown {
		quoted = append(quoted, fmt.Sprintf("%d more", len(names)-shown))
	}
	return strings.Join(quoted, ", ")
}
