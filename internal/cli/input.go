package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// inputFlags say how to read the input. A result stores them as JSON, without those that are not set.
type inputFlags struct {
	format.Options
	Core             int  `json:"core,omitempty"`
	LargestComponent bool `json:"largest_component,omitempty"`
}

// An inputRequest is what a command needs of its input.
type inputRequest struct {
	files []string
	// costs are the costs that the command names, and defaults asks for the default ones too.
	costs    []string
	defaults bool
	// attributes are the vertex attributes that must exist and be valid. Count is always there.
	attributes []string
	// either are names that may be costs of the edges or groups, or attributes of the vertices or supplies.
	// Those in optional are read likewise, but need exist nowhere.
	either, optional []string
	// filled are those of them that --missing also gives to a kind of item that lacks them altogether.
	filled []string
	// candidateCosts must exist in the table of --candidates.
	candidateCosts []string
	// supplies asks for the units that the file itself has, and shapes for the lines that a map would draw.
	supplies, shapes bool
	// terminals are the question's sources and sinks, and items the edges and other items that it names.
	terminals, items []string
	// keepGaps and skipInvalid are for a command that asks no question.
	keepGaps, skipInvalid bool
	// tradesOff says that the costs are kept apart, so that they may measure different things.
	tradesOff bool
	// typed is the whole command line, for advice that can be pasted.
	typed string
	// directed asks for the edges' direction.
	directed bool
	threads  int
	stdin    io.Reader
}

// commonReadingFlags are those that every command's help shows.
var commonReadingFlags = []string{"format", "where", "vertex-table", "group", "missing"}

// showCandidatesFlag is for the command that uses them. The others take the flag only to read that one's results.
func showCandidatesFlag(cmd *cobra.Command) { cmd.Flags().Lookup("candidates").Hidden = false }

func (f *inputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	text := func(value *string, name, placeholder, usage string) {
		flags.Var(parsedFlag{placeholder, func(given string) error {
			if *value = given; given == "" {
				return errors.New("it is empty")
			}
			return nil
		}}, name, usage)
	}
	text((*string)(&f.Format), "format", "name", "the input's format: "+formatNames(format.Formats())+" (default: detected)")
	flags.Var(optionalDecimal(&f.Missing), "missing", "fill missing costs and vertex attributes with this number, or inf")
	repeated := func(values *[]string, name, placeholder, usage string) {
		flags.Var(parsedFlag{placeholder, func(given string) error {
			if given == "" {
				return errors.New("it is empty")
			}
			*values = append(*values, given)
			return nil
		}}, name, usage+"; may repeat")
	}
	repeated(&f.Where, "where", "name=value", "keep only the edges that match, as in in_service=True; also !=, <, <=, > and >=")
	repeated(&f.VertexWhere, "vertex-where", "name=value", "keep only the vertices that match, and the edges among them")
	flags.Var(parsedFlag{"file", f.addVertexTable}, "vertex-table", "a table with a row for each vertex: its weights, costs and coordinates; may repeat")
	text(&f.VertexKey, "vertex-key", "column", "the column that names the vertices in that table (default: the one that fits)")
	text(&f.VertexSheet, "vertex-sheet", "name", "the sheet with that table, in the input or in --vertex-table")
	repeated(&f.EdgeTables, "edge-table", "file", "a table with more columns for the edges, found by id or by ends")
	text(&f.EdgeSheet, "edge-sheet", "name", "the sheet with that table, in the input or in --edge-table")
	text(&f.SupplyTable, "supply-table", "file", "a table vertex,capacity with a row for each unit that supplies, and any id and attributes")
	text(&f.Candidates, "candidates", "file", "a table of the edges that may be added, like the network's own")
	flags.Lookup("candidates").Hidden = true
	text((*string)(&f.Coordinates), "coordinates", "kind", "what x and y measure: degrees or planar (default: what the file says)")
	flags.Var(parsedFlag{"distance", f.setSnap}, "snap", "join the ends of lines that are this near: in metres, or in the unit of planar coordinates")
	flags.BoolVar(&f.TwoWay, "two-way", false, "an arc and its opposite are one edge, as a street is")
	flags.BoolVar(&f.Union, "union", false, "several files are one network, with costs matched by name, and not an overlay")
	text(&f.Layer, "layer", "column", "overlay: each value in this column is one cost")
	text(&f.LayerCost, "layer-cost", "cost", "what an edge costs in its own layer or file (default: its only cost, or weight)")
	text(&f.Group, "group", "column", "edges with the same value in this column fail together, and are paid for once")
	text(&f.GroupCosts, "group-costs", "file", "a table group,a,b of the groups' costs (default: each counts 1)")
	text(&f.GroupSeparator, "group-separator", "char", "what separates the groups or layers in a cell (default: ; or |)")
	flags.Var(wholeNumber(0, func(degree int) { f.Core = degree }), "core", "first peel off vertices that are in fewer than this many edges")
	flags.BoolVar(&f.LargestComponent, "largest-component", false, "keep only the largest connected component")
	text(&f.SourceColumn, "source-column", "column", "the column of each edge's first end")
	text(&f.TargetColumn, "target-column", "column", "the column of each edge's second end")
	text(&f.VerticesColumn, "vertices-column", "column", "the column that lists each edge's vertices")
	text(&f.VertexColumn, "vertex-column", "column", "the vertex column of a table with a row for each pin")
	text(&f.EdgeColumn, "edge-column", "column", "the column of edge ids")
	text(&f.DirectionColumn, "direction-column", "column", "the column that says which way each edge leads")
	text(&f.CopiesColumn, "copies-column", "column", "the column that says how many parallel edges a row stands for")
	repeated(&f.IgnoreColumns, "ignore-column", "column", "neither read this column nor warn of it")
	text(&f.Separator, "separator", "char", "what separates cells: a character, tab or space (default: detected)")
	text(&f.VertexSeparator, "vertex-separator", "char", "what separates the names in the vertices column (default: ; or | if it has one, else space)")
	text(&f.Decimal, "decimal", "mark", "the decimal mark: point or comma (default: detected)")
	text(&f.Encoding, "encoding", "name", "the text's encoding, such as windows-1250 (default: detected)")
	text(&f.Sheet, "sheet", "name", "the workbook's sheet (default: the first with edges)")
	text(&f.Member, "member", "name", "the file to read in a tar or zip archive (default: its only one)")
	text(&f.VertexLabel, "vertex-label", "attribute", "the attribute that names vertices, or id (default: label in GML and GraphML, else id)")
	text((*string)(&f.Matrix), "matrix", "view", "read Matrix Market as row-net, column-net or graph (default: row-net)")
	flags.Var(parsedFlag{"size", f.setMaxInput}, "max-input", "refuse a file that is larger when unpacked, such as 500MB (default: 16GiB)")

	complete := func(flag string, values ...string) {
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
	}
	complete("format", strings.Split(formatNames(format.Formats()), ", ")...)
	complete("coordinates", string(hypergraph.Degrees), string(hypergraph.Planar))
	complete("decimal", "point", "comma")
	complete("matrix", string(format.RowNet), string(format.ColumnNet), string(format.Graph))
}

// otherFiles lists the paths that the flags name, which no output may overwrite. Some may be empty.
func (f *inputFlags) otherFiles() []string {
	return slices.Concat([]string{f.GroupCosts, f.VertexTable, f.SupplyTable, f.Candidates}, f.MoreVertexTables, f.EdgeTables)
}

func (f *inputFlags) addVertexTable(path string) error {
	switch {
	case path == "":
		return errors.New("it is empty")
	case path == f.VertexTable || slices.Contains(f.MoreVertexTables, path):
		return errors.New("it is given twice, so its numbers would be doubled")
	case f.VertexTable == "":
		f.VertexTable = path
	default:
		f.MoreVertexTables = append(f.MoreVertexTables, path)
	}
	return nil
}

func (f *inputFlags) setSnap(text string) (err error) {
	f.Snap, err = strconv.ParseFloat(text, 64)
	if err != nil || !(f.Snap >= 0) || math.IsInf(f.Snap, 0) {
		return errors.New("want a distance such as 0.5")
	}
	return nil
}

func formatNames(formats []format.Format) string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = string(f)
	}
	return strings.Join(names, ", ")
}

// setMaxInput takes kB, MB, GB and TB as powers of 1000, and KiB or a bare K as powers of 1024.
func (f *inputFlags) setMaxInput(text string) error {
	number := strings.TrimRight(strings.ToLower(text), " kmgtib")
	unit := strings.TrimSpace(strings.ToLower(text)[len(number):])
	size, err := strconv.ParseFloat(number, 64)
	if unit != "" && unit != "b" {
		base, power := 1024.0, 1+strings.IndexByte("kmgt", unit[0])
		if unit[1:] == "b" {
			base = 1000
		}
		if size *= math.Pow(base, float64(power)); power == 0 || !slices.Contains([]string{"", "b", "i", "ib"}, unit[1:]) {
			size = 0
		}
	}
	if err != nil || !(size >= 1 && size < 1<<62) {
		return errors.New("want a size such as 500MB or 32GiB")
	}
	f.MaxInput = int64(size)
	return nil
}

// read reads the files whole. The caller shows the warnings.
func (f *inputFlags) read(ctx context.Context, request inputRequest) (*format.Input, error) {
	opt := f.Options
	opt.Costs, opt.OnlyCosts, opt.Threads = request.costs, !request.defaults, request.threads
	opt.Attributes, opt.Either, opt.Directed, opt.Terminals = request.attributes, request.either, request.directed, request.terminals
	opt.Optional, opt.CandidateCosts, opt.Supplies, opt.Shapes = request.optional, request.candidateCosts, request.supplies, request.shapes
	opt.Items, opt.Filled, opt.KeepGaps, opt.SkipInvalid = request.items, request.filled, request.keepGaps, request.skipInvalid
	files := make([]format.File, len(request.files))
	for i, path := range request.files {
		if files[i].Name = path; path != "-" {
			continue
		}
		if slices.Index(request.files, "-") < i {
			return nil, usagef("standard input can be read only once")
		}
		files[i] = format.File{Name: "stdin", Reader: request.stdin}
	}
	if slices.Contains(f.otherFiles(), "-") {
		return nil, usagef("only the network can come from standard input; a flag such as --vertex-table or --group-costs needs a file")
	}
	input, err := format.ReadOverlay(ctx, files, opt)
	return input, asUsage(err)
}

// readScenarios reads the table of what-if --scenarios.
func (f *inputFlags) readScenarios(ctx context.Context, path string) ([]question.Scenario, error) {
	if path == "-" {
		return nil, usagef("--scenarios needs a file, not standard input")
	}
	return format.ReadScenarios(ctx, path, f.Options)
}

// asUsage gives a mistake in the reading or writing options its exit code.
func asUsage(err error) error {
	if mistake, ok := errors.AsType[*format.OptionError](err); ok {
		return usagef("%s", mistake.Reason)
	}
	return err
}

// trim applies --core and then --largest-component, since peeling may split a component.
func (f *inputFlags) trim(h *hypergraph.Hypergraph) (*hypergraph.Hypergraph, error) {
	if f.Core > 0 {
		if h = h.Core(f.Core); h.NumVertices() == 0 {
			return nil, fmt.Errorf("--core %d peels off every vertex; try a smaller degree", f.Core)
		}
	}
	if f.LargestComponent {
		h = h.LargestComponent()
	}
	return h, nil
}
