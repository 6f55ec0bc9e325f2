package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
)

// A fileCommand is what info and convert share: they read the input, and solve nothing.
type fileCommand struct {
	*app
	input    inputFlags
	costs    []string
	directed bool
	threads  int
}

func (c *fileCommand) register(cmd *cobra.Command, costUsage string) {
	addReadingFlags(cmd, &c.input)
	cmd.Flags().Var(nameList(&c.costs), "cost", costUsage)
	cmd.Flags().BoolVar(&c.directed, "directed", false, "read the edges' direction")
	cmd.Flags().Var(wholeNumber(1, func(n int) { c.threads = n }), "threads", "read on this many threads (default: all cores)")
}

// load returns the input as read, and the part that --core and --largest-component leave.
func (c *fileCommand) load(ctx context.Context, request inputRequest) (*format.Input, *hypergraph.Hypergraph, error) {
	request.defaults, request.shapes = request.costs == nil, true
	request.directed, request.threads, request.stdin = c.directed, c.threads, c.stdin
	in, err := c.input.read(ctx, request)
	if err != nil {
		return nil, nil, err
	}
	for _, warning := range in.Warnings {
		c.warn(warning)
	}
	h, err := c.input.trim(in.Hypergraph)
	return in, h, err
}

func (a *app) infoCommand() *cobra.Command {
	c := &fileCommand{app: a}
	var asJSON bool
	var path string
	cmd := &cobra.Command{
		Use:   "info FILE...",
		Short: "Show how a file is read: format, sizes, costs, components and guesses",
		Long: `Show how a file is read: its format, sizes, rank, costs and components, what each
column, sheet or section is used for, and every guess that was made. The other
commands read it the same way, but refuse a blank or a bad value that they need.`,
		Example: `  hypercut info examples/backbone.csv
  hypercut info examples/backbone.csv --core 2 --json`,
		Args: needsFiles(1, "the file to read, or - for standard input"),
		RunE: func(cmd *cobra.Command, files []string) error {
			if err := a.checkOutput(path, append(slices.Clone(files), c.input.otherFiles()...)...); err != nil {
				return err
			}
			in, h, err := c.load(cmd.Context(), inputRequest{files: files, costs: c.costs, supplies: true, keepGaps: true, skipInvalid: true})
			if err != nil {
				return err
			}
			summary := summarize(files, in, h)
			if asJSON {
				return a.writeOutputs(output{path, summary.writeJSON})
			}
			return a.writeOutputs(output{path, summary.writeText})
		},
	}
	c.register(cmd, "read only these costs (default: all)")
	cmd.Flags().BoolVar(&asJSON, "json", false, "write JSON")
	cmd.Flags().StringVarP(&path, "output", "o", "", "write to this `file` (default: standard output)")
	return cmd
}

// An inputSummary is the output of info.
type inputSummary struct {
	Version          int                    `json:"version"`
	Command          string                 `json:"command"`
	Files            []string               `json:"files"`
	Format           format.Format          `json:"format"`
	Vertices         int                    `json:"vertices"`
	Edges            int                    `json:"edges"`
	Pins             int                    `json:"pins"`
	Rank             int                    `json:"rank"`
	Loops            int                    `json:"loops"`
	Groups           int                    `json:"groups,omitempty"`
	Overlapping      bool                   `json:"overlapping,omitempty"`
	Components       int                    `json:"components"`
	LargestComponent int                    `json:"largest_component"`
	Dropped          int                    `json:"dropped,omitempty"`
	Costs            []string               `json:"costs"`
	DefaultCosts     []string               `json:"default_costs"`
	Ranges           []costRange            `json:"cost_ranges"`
	Attributes       []costRange            `json:"vertex_attributes,omitempty"`
	Directed         bool                   `json:"directed,omitempty"`
	Placed           int                    `json:"placed,omitempty"` // the vertices with coordinates
	Shapes           int                    `json:"shapes,omitempty"` // the edges with one
	Coordinates      hypergraph.Coordinates `json:"coordinates,omitempty"`
	Supplies         int                    `json:"supplies,omitempty"`
	SupplyRanges     []costRange            `json:"supply_attributes,omitempty"`
	Candidates       int                    `json:"candidates,omitempty"`
	Source           []string               `json:"source,omitempty"`
	Sink             []string               `json:"sink,omitempty"`
	Parts            []format.Part          `json:"parts"`
	Guesses          []string               `json:"guesses"`
	Warnings         []string               `json:"warnings"`

	componentSizes []int // largest first
}

// A costRange sums up a cost. Total leaves out the infinite values, and all leave out the blank ones.
type costRange struct {
	Name     string           `json:"name"`
	Min      hypercut.Decimal `json:"min"`
	Max      hypercut.Decimal `json:"max"`
	Total    hypercut.Decimal `json:"total"`
	Infinite int              `json:"infinite,omitempty"`
	Blank    int              `json:"blank,omitempty"`
}

func summarize(files []string, in *format.Input, h *hypergraph.Hypergraph) *inputSummary {
	s := &inputSummary{
		Version: hypercut.ResultVersion, Command: "info", Files: files, Format: in.Format,
		Vertices: h.NumVertices(), Edges: h.NumEdges(), Pins: h.NumPins(), Dropped: in.Hypergraph.NumVertices() - h.NumVertices(),
		DefaultCosts: in.DefaultCosts, Guesses: append([]string{}, in.Guesses...), Warnings: append([]string{}, in.Warnings...),
	}
	for e := range h.NumEdges() {
		size := len(h.Pins(e))
		if s.Rank = max(s.Rank, size); size < 2 {
			s.Loops++
		}
		if h.Shape(e) != nil {
			s.Shapes++
		}
	}
	_, s.componentSizes = h.Components()
	slices.Sort(s.componentSizes)
	slices.Reverse(s.componentSizes)
	if s.Components = len(s.componentSizes); s.Components > 0 {
		s.LargestComponent = s.componentSizes[0]
	}
	costs, find := h.Costs(), h.Cost
	if groups := h.Groups(); groups != nil {
		s.Groups, s.Overlapping, costs, find = groups.Names().Len(), groups.Overlap(), groups.Costs(), groups.Cost
	}
	if slices.Contains(s.DefaultCosts, hypergraph.Count) && !slices.ContainsFunc(costs, func(c hypergraph.Cost) bool { return c.Name() == hypergraph.Count }) {
		count, _ := find(hypergraph.Count)
		costs = append(costs, count)
	}
	for _, cost := range costs {
		s.Costs, s.Ranges = append(s.Costs, cost.Name()), append(s.Ranges, rangeOf(cost))
	}
	for _, attribute := range h.Attributes() {
		s.Attributes = append(s.Attributes, rangeOf(attribute))
	}
	for _, p := range h.Points() {
		if !math.IsNaN(p.X) {
			s.Placed++
		}
	}
	if units := h.Supplies(); units != nil {
		s.Supplies = units.Names().Len()
		for _, attribute := range units.Costs() {
			s.SupplyRanges = append(s.SupplyRanges, rangeOf(attribute))
		}
	}
	if h.Candidates() != nil {
		s.Candidates = h.Candidates().NumEdges()
	}
	s.Directed, s.Coordinates, s.Source, s.Sink, s.Parts = h.Directed(), h.Coordinates(), in.Source, in.Sink, append([]format.Part{}, in.Parts...)
	return s
}

func rangeOf(cost hypergraph.Cost) costRange {
	r := costRange{Name: cost.Name(), Total: hypergraph.FromUnits(cost.Total(), cost.Places()), Blank: cost.NumGaps()}
	least, most := int64(hypergraph.Inf), int64(0)
	for row, units := range cost.Units() {
		if r.Blank > 0 && cost.IsGap(row) {
			continue
		}
		if least, most = min(least, units), max(most, units); units == hypergraph.Inf {
			r.Infinite++
		}
	}
	r.Min, r.Max = hypergraph.FromUnits(min(least, most), cost.Places()), hypergraph.FromUnits(most, cost.Places())
	return r
}

func (s *inputSummary) writeJSON(w io.Writer) error {
	text, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	// JSON escapes only the first 32 control characters, and a terminal obeys more.
	var safe strings.Builder
	for _, r := range string(text) {
		if r >= ' ' && report.Safe(string(r)) != string(r) {
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	_, err = fmt.Fprintln(w, safe.String())
	return err
}

func (s *inputSummary) writeText(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	line := func(label, text string, args ...any) {
		fmt.Fprintf(table, "%s\t%s\n", label, report.Safe(fmt.Sprintf(text, args...)))
	}
	line("File", "%s", strings.Join(s.Files, ", "))
	line("Format", "%s", s.Format)
	line("Vertices", "%s%s", report.Number(s.Vertices), aside(s.Dropped > 0, report.Number(s.Dropped)+" more left out"))
	line("Edges", "%s%s", report.Number(s.Edges), aside(s.Loops > 0, report.Number(s.Loops)+" with fewer than two vertices, never cut"))
	line("Pins", "%s", report.Number(s.Pins))
	line("Rank", "%s", report.Number(s.Rank))
	if s.Groups > 0 {
		line("Groups", "%s%s", report.Number(s.Groups), aside(s.Overlapping, "some edges are in several"))
	}
	line("Components", "%s%s", report.Number(s.Components), aside(s.Components > 1, s.describeComponents()))
	if s.Directed {
		line("Directed", "yes%s", aside(s.Source != nil, "from "+strings.Join(s.Source, ", ")+" to "+strings.Join(s.Sink, ", ")))
	}
	ranges := func(label string, ranges []costRange, defaults []string) {
		for _, r := range ranges {
			line(label, "%s: %s to %s, total %s%s%s%s", r.Name, r.Min, r.Max, r.Total,
				aside(r.Infinite > 0, "without "+report.Count(r.Infinite, "infinite value")), aside(r.Blank > 0, report.Number(r.Blank)+" blank"), aside(slices.Contains(defaults, r.Name), "default"))
			label = ""
		}
	}
	ranges("Costs", s.Ranges, s.DefaultCosts)
	ranges("Attributes", s.Attributes, nil)
	if s.Supplies > 0 {
		line("Supplies", "%s", report.Number(s.Supplies))
		ranges("", s.SupplyRanges, nil)
	}
	if s.Candidates > 0 {
		line("Candidates", "%s", report.Number(s.Candidates))
	}
	if s.Placed > 0 {
		line("Placed", "%s%s", report.Count(s.Placed, "vertex"), aside(s.Coordinates != "", string(s.Coordinates)))
	}
	if s.Shapes > 0 {
		line("Shapes", "%s", report.Count(s.Shapes, "edge"))
	}
	lines := func(label string, texts []string) {
		for _, text := range texts {
			line(label, "%s", text)
			label = ""
		}
	}
	lines("Used", describeParts(s.Parts, true))
	lines("Unused", describeParts(s.Parts, false))
	lines("Guesses", s.Guesses)
	return table.Flush()
}

// describeParts gives a line to the used or unused parts that have the same file, kind and note.
func describeParts(parts []format.Part, used bool) (lines []string) {
	var order []format.Part
	names := map[format.Part][]string{}
	for _, part := range parts {
		alike := format.Part{File: part.File, Kind: part.Kind, Note: part.Note}
		if part.Used != used {
			continue
		}
		if names[alike] == nil {
			order = append(order, alike)
		}
		names[alike] = append(names[alike], `"`+part.Name+`"`)
	}
	for _, alike := range order {
		text := alike.Kind
		if len(names[alike]) > 1 {
			text += "s"
		}
		text += " " + strings.Join(names[alike], ", ")
		if alike.File != "" {
			text += " of " + alike.File
		}
		if alike.Note != "" {
			text += ": " + alike.Note
		}
		lines = append(lines, text)
	}
	return lines
}

func aside(show bool, text string) string {
	if !show {
		return ""
	}
	return " (" + text + ")"
}

func (s *inputSummary) describeComponents() string {
	const shown = 6
	var sizes []string
	for _, size := range s.componentSizes[:min(shown, s.Components)] {
		sizes = append(sizes, report.Number(size))
	}
	if s.Components > shown {
		sizes = append(sizes, "...")
	}
	return "of " + strings.Join(sizes, ", ") + " vertices; --largest-component keeps the first"
}
