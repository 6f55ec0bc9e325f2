package format

import (
	"bufio"
	"context"
	"io"
	"slices"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// Writable lists the formats that can be written.
func Writable() []Format {
	return slices.DeleteFunc(Formats(), func(f Format) bool { return rowOf(f).write == nil })
}

// Write writes h with the named costs of its edges, or with all that it stores.
// The warnings, which are safe to print, name whatever the format cannot hold.
// It refuses a hypergraph whose cuts the format cannot keep, before it writes anything.
func Write(ctx context.Context, out io.Writer, h *hypergraph.Hypergraph, f Format, costs ...string) (warnings []string, err error) {
	if !slices.Contains(Writable(), f) {
		return nil, public(scan.OptionErrorf("the format %q cannot be written; those that can are %s", f, Writable()))
	}
	w := &draft.Writing{Format: string(f), Graph: h, Costs: h.Costs()}
	if len(costs) > 0 {
		if w.Costs, err = pickCosts(h, costs); err != nil {
			return nil, err
		}
	}
	if h.Supplies() != nil {
		w.Lose("the supplies")
	}
	if h.HasShapes() && f != GraphML {
		w.Lose("the edges' shapes")
	}
	buffered := bufio.NewWriterSize(writerFunc(func(p []byte) (int, error) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		return out.Write(p)
	}), 64<<10)
	if err := rowOf(f).write(w, buffered); err != nil {
		return nil, err
	}
	return w.Warnings, buffered.Flush()
}

func pickCosts(h *hypergraph.Hypergraph, names []string) (costs []hypergraph.Cost, err error) {
	for i, name := range names {
		cost, ok := h.Cost(name)
		if !ok {
			return nil, public(draft.UnknownCost(name, draft.NamesOf(h.Costs())).Err)
		}
		if !slices.Contains(names[:i], name) {
			costs = append(costs, cost)
		}
	}
	return costs, nil
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }
