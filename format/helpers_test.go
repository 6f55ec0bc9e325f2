package format_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
)

// show spells a hypergraph as "vertices / edges / costs", such as "a b / 1:a,b / w=2".
// Groups follow as "/ x,y / costs", and vertex attributes as "@ load=1,2", supplies as "< id:a capacity=1", and candidates after "+".
// With a direction, a tail is -a, a head +a, and both =a.
func show(h *hypergraph.Hypergraph) string {
	list := func(count int, separator string, item func(i int) string) string {
		items := make([]string, count)
		for i := range items {
			items[i] = item(i)
		}
		return strings.Join(items, separator)
	}
	named := func(names hypergraph.Names, indices []int32) string {
		return list(len(indices), ",", func(i int) string { return names.At(int(indices[i])) })
	}
	costs := func(costs []hypergraph.Cost) string {
		return list(len(costs), " ", func(c int) string {
			return costs[c].Name() + "=" + list(len(costs[c].Units()), ",", func(i int) string { return costs[c].Value(i).String() })
		})
	}
	pins := func(e int) string {
		return list(len(h.Pins(e)), ",", func(i int) string {
			mark := ""
			if h.Directed() {
				mark = []string{hypergraph.Tail: "-", hypergraph.Head: "+", hypergraph.Tail | hypergraph.Head: "="}[h.Roles(e)[i]]
			}
			return mark + h.Vertices().At(int(h.Pins(e)[i]))
		})
	}
	parts := []string{
		list(h.NumVertices(), " ", h.Vertices().At),
		list(h.NumEdges(), " ", func(e int) string { return h.Edges().At(e) + ":" + pins(e) }),
		costs(h.Costs()),
	}
	if groups := h.Groups(); groups != nil {
		parts = append(parts, list(h.NumEdges(), " ", func(e int) string { return named(groups.Names(), groups.Of(e)) }), costs(groups.Costs()))
	}
	shown := strings.TrimRight(strings.Join(parts, " / "), " /")
	if len(h.Attributes()) > 0 {
		shown += " @ " + costs(h.Attributes())
	}
	if units := h.Supplies(); units != nil {
		shown += " < " + list(units.Names().Len(), " ", func(i int) string { return units.Names().At(i) + ":" + h.Vertices().At(int(units.Vertex(i))) }) + " " + costs(units.Costs())
	}
	if h.Candidates() != nil {
		shown += " + " + show(h.Candidates())
	}
	return shown
}

// A reading is a file and what must come of it.
type reading struct {
	file, text string
	opt        format.Options
	want       string // as show spells it
	defaults   string
	err        string // parts of the message, between "..."
	warning    string // without it there must be none
	guess      string
}

// pipe hides every method but Read.
func pipe(text string) io.Reader { return struct{ io.Reader }{strings.NewReader(text)} }

func mentions(text, parts string) bool {
	for part := range strings.SplitSeq(parts, "...") {
		var found bool
		if _, text, found = strings.Cut(text, part); !found {
			return false
		}
	}
	return true
}

// check reads each text as a file and as a pipe.
func check(t *testing.T, readings map[string]reading) {
	t.Helper()
	for name, r := range readings {
		t.Run(name, func(t *testing.T) {
			for _, content := range []io.Reader{strings.NewReader(r.text), pipe(r.text)} {
				in, err := format.Read(t.Context(), content, r.file, r.opt)
				if problem := r.judge(in, err); problem != "" {
					t.Fatal(problem)
				}
			}
		})
	}
}

func (r reading) judge(in *format.Input, err error) string {
	if err != nil {
		if r.err == "" || !mentions(err.Error(), r.err) {
			return fmt.Sprintf("the error is %q, want %q", err, r.err)
		}
		return ""
	}
	switch got, warnings := show(in.Hypergraph), strings.Join(in.Warnings, "\n"); {
	case r.err != "":
		return fmt.Sprintf("read %q, want the error %q", got, r.err)
	case got != r.want:
		return fmt.Sprintf("read %q\nwant %q", got, r.want)
	case r.defaults != "" && strings.Join(in.DefaultCosts, ",") != r.defaults:
		return fmt.Sprintf("the default costs are %q, want %s", in.DefaultCosts, r.defaults)
	case !mentions(warnings, r.warning) || r.warning == "" && warnings != "":
		return fmt.Sprintf("the warnings are %q, want %q", warnings, r.warning)
	case !mentions(strings.Join(in.Guesses, "\n"), r.guess):
		return fmt.Sprintf("the guesses are %q, want %q", in.Guesses, r.guess)
	}
	return ""
}

func read(t testing.TB, name, text string, opt format.Options) *format.Input {
	t.Helper()
	in, err := format.Read(t.Context(), strings.NewReader(text), name, opt)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func write(t testing.TB, h *hypergraph.Hypergraph, f format.Format) (written []byte, warnings string) {
	t.Helper()
	var out bytes.Buffer
	list, err := format.Write(t.Context(), &out, h, f)
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), strings.Join(list, "\n")
}

func tempFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func only(costs ...string) format.Options { return format.Options{Costs: costs, OnlyCosts: true} }

func missing(value uint64) format.Options { return format.Options{Missing: new(hypergraph.Int(value))} }

func as(f format.Format) format.Options { return format.Options{Format: f} }

// samples are hypergraphs that every writer of names must keep exactly.
func samples(t *testing.T) map[string]*hypergraph.Hypergraph {
	t.Helper()
	all := map[string]*hypergraph.Hypergraph{}
	for name, vertices := range map[string][]string{
		"numbers":    {"7", "008", "3", "4000000000"},
		"words":      {"Köln", "b", "Nan", "Total"},
		"spaces":     {"New York", "Rio, Brazil", "two\nlines", `"quoted"`},
		"separators": {"a;b", "c|d", "e,f", "g\th"},
		"formulas":   {"=1+1", "-2", "@SUM(A1)", "'=x"},
		"markup":     {"<a>&amp;", "# not a comment", "_x0041_", `back\slash`},
		"header":     {"source", "target", "vertices", "id"},
	} {
		for rank := 2; rank <= 3; rank++ {
			b := hypergraph.NewBuilder("weight", "=km")
			b.AddEdge("", vertices[:rank], hypergraph.Int(45_000_000_000), hypergraph.FromUnits(1234, 3))
			b.AddEdge("", vertices[4-rank:], hypergraph.Int(0), hypergraph.Infinity())
			b.AddEdge("", vertices[1:3], hypergraph.Int(1234567890123456789), hypergraph.FromUnits(1, 7))
			b.AddEdge("", vertices[3:], hypergraph.Int(1), hypergraph.Int(1))
			if rank == 3 {
				b.AddEdge(vertices[0]+"x", vertices[:2], hypergraph.Int(1), hypergraph.Int(1))
			}
			h, err := b.Build()
			if err != nil {
				t.Fatal(err)
			}
			all[fmt.Sprintf("%s of rank %d", name, rank)] = h
		}
	}
	return all
}
