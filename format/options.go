package format

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/numbered"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// DefaultMaxInput is the default limit on a file's size after unpacking.
const DefaultMaxInput = 16 << 30

// A MatrixView is a way to read a matrix as a hypergraph.
type MatrixView string

// Each row is an edge over the columns, each column an edge over the rows, or
// each entry an edge between its row and its column.
const (
	RowNet    MatrixView = numbered.RowNet
	ColumnNet MatrixView = numbered.ColumnNet
	Graph     MatrixView = numbered.Graph
)

// Options say how to read. The zero value detects everything. An option that
// does not apply to the file's format is an *OptionError.
type Options struct {
	// Format overrides detection.
	Format Format `json:"format,omitempty"`
	// Encoding is a name such as utf-16le or windows-1250.
	Encoding string `json:"encoding,omitempty"`
	// Member names the file to read in a tar or zip archive that holds several.
	Member string `json:"member,omitempty"`
	// MaxInput limits each file's bytes after unpacking. The default is DefaultMaxInput.
	MaxInput int64 `json:"max_input,omitempty"`
	// Threads defaults to all cores. It never changes the result or the error.
	Threads int `json:"-"`

	// Costs names costs that must exist and be valid, besides the default ones.
	// A name that matches only in another letter case takes the spelling given here.
	Costs []string `json:"-"`
	// Attributes names vertex attributes that must exist and be valid. They match as Costs do.
	Attributes []string `json:"-"`
	// Either names values that are read wherever they exist: as a cost of the edges,
	// a cost of the groups, or an attribute of the vertices or supplies. Each must exist somewhere.
	Either []string `json:"-"`
	// Optional is like Either, but its names need exist nowhere.
	Optional []string `json:"-"`
	// Filled names those of Either and Optional that Missing also gives to edges, groups, vertices or supplies that lack them
	// altogether, provided that one of these kinds has them.
	Filled []string `json:"-"`
	// OnlyCosts leaves out every cost and attribute that is not named, the default costs too.
	OnlyCosts bool `json:"-"`
	// Missing fills the costs and attributes that the file leaves out. Without it they are errors.
	Missing *hypergraph.Decimal `json:"missing,omitempty"`
	// KeepGaps is for describing or converting a file, and never for a question. Without Missing,
	// a value that the file leaves out is then 0, and [hypergraph.Cost.IsGap] says so.
	KeepGaps bool `json:"-"`
	// SkipInvalid leaves out a default cost that is not valid, with a warning in place of the error.
	SkipInvalid bool `json:"-"`

	// Terminals names the question's sources and sinks, and Items the edges and other items that it
	// names. They change nothing but the warnings.
	Terminals, Items []string `json:"-"`
	// Directed reads the edges' direction. A file that has none is an error.
	Directed bool `json:"-"`
	// TwoWay makes an arc and its opposite one edge, with the name of the first and the larger of each cost.
	TwoWay bool `json:"two_way,omitempty"`
	// DirectionColumn names the column or edge attribute that says which way each edge leads.
	DirectionColumn string `json:"direction_column,omitempty"`
	// CopiesColumn names the one that says how many parallel edges a row stands for. Each has the row's costs.
	CopiesColumn string `json:"copies_column,omitempty"`
	// IgnoreColumns names columns and attributes that are neither read nor warned of.
	IgnoreColumns []string `json:"ignore_columns,omitempty"`
	// Where keeps the edges that meet conditions such as "name=value", "name!=value" and "name>=number".
	// Of several values that one name should equal, any will do.
	Where []string `json:"where,omitempty"`
	// VertexWhere is the like for vertices. One that is dropped takes its edges and supplies along.
	VertexWhere []string `json:"vertex_where,omitempty"`
	// Union makes several files one network, with costs matched by name, and not an overlay.
	Union bool `json:"union,omitempty"`

	// VertexTable is the path of a table with a row for each vertex: its attributes and its place.
	VertexTable string `json:"vertex_table,omitempty"`
	// MoreVertexTables are the paths of others. The numbers in all the rows of one vertex add up.
	MoreVertexTables []string `json:"more_vertex_tables,omitempty"`
	// VertexSheet names the sheet with that table, in VertexTable or else in the first file.
	VertexSheet string `json:"vertex_sheet,omitempty"`
	// VertexKey names the column that names the vertices, in each such table that has it. The default is the one that fits best.
	VertexKey string `json:"vertex_key,omitempty"`
	// EdgeTables are the paths of tables with more columns for the edges, which they name by id or by ends.
	EdgeTables []string `json:"edge_tables,omitempty"`
	// EdgeSheet names the sheet with such a table, in the first of EdgeTables or else in the first file.
	EdgeSheet string `json:"edge_sheet,omitempty"`

	// SupplyTable is the path of a table with a row for each unit that feeds the network: its vertex,
	// its capacity, and any id and attributes.
	SupplyTable string `json:"supply_table,omitempty"`
	// Supplies reads the units that the file itself has, as a MATPOWER case does, unless there is a SupplyTable.
	Supplies bool `json:"-"`

	// Candidates is the path of a table of edges that a plan may add. Of Costs, Either and
	// Optional, it gives those that it has. Where does not apply to it, and its rows need no group.
	Candidates string `json:"candidates,omitempty"`
	// CandidateCosts names costs that only the candidates need, such as their price.
	CandidateCosts []string `json:"-"`

	// Shapes reads the lines in a table's column of well-known text. Other formats always give theirs.
	Shapes bool `json:"-"`
	// Coordinates says what the file's points measure. The default is what the file says or shows.
	Coordinates hypergraph.Coordinates `json:"coordinates,omitempty"`

	// Snap joins the ends of lines that are no further apart: in metres if the coordinates are degrees, and else in their unit.
	Snap float64 `json:"snap,omitempty"`

	// Layer names a column or edge attribute. Each of its values becomes one cost.
	Layer string `json:"layer,omitempty"`
	// LayerCost names what an edge costs in its own layer or file. The default is
	// its only default cost, or else weight.
	LayerCost string `json:"layer_cost,omitempty"`
	// Group names the column or edge attribute that lists each edge's groups.
	Group string `json:"group,omitempty"`
	// GroupCosts is the path of a table with a row for each group.
	GroupCosts string `json:"group_costs,omitempty"`
	// GroupSeparator is the character between the groups or layers in a cell, or "space". The default is ; or |.
	GroupSeparator string `json:"group_separator,omitempty"`

	// Separator is the character between a table's cells, or "tab" or "space".
	Separator string `json:"separator,omitempty"`
	// VertexSeparator is the character between the names in a table's vertices column, or "space".
	VertexSeparator string `json:"vertex_separator,omitempty"`
	// Decimal is the decimal mark of a table or an edge list: "point" or "comma".
	Decimal string `json:"decimal,omitempty"`
	// Sheet names a workbook's sheet. The default is the first that holds edges.
	Sheet string `json:"sheet,omitempty"`
	// SourceColumn and TargetColumn name the ends of a table's edges.
	SourceColumn string `json:"source_column,omitempty"`
	TargetColumn string `json:"target_column,omitempty"`
	// VerticesColumn names the column that lists each edge's vertices.
	VerticesColumn string `json:"vertices_column,omitempty"`
	// VertexColumn names the vertex column of a table with a row for each pin.
	VertexColumn string `json:"vertex_column,omitempty"`
	// EdgeColumn names the column of edge ids.
	EdgeColumn string `json:"edge_column,omitempty"`

	// VertexLabel is the attribute that names vertices, or "id". The default is
	// label in GML and GraphML, and id in HIF and node-link JSON.
	VertexLabel string `json:"vertex_label,omitempty"`
	// Matrix is the view of a Matrix Market file. The default is RowNet.
	Matrix MatrixView `json:"matrix,omitempty"`
}

// check reports options that make no sense whatever the files hold, and spells Format in its usual way.
func (o *Options) check(files int) (err error) {
	if o.Format != "" {
		if o.Format, err = Parse(string(o.Format)); err != nil {
			return err
		}
	}
	if o.Encoding != "" && scan.EncodingNamed(o.Encoding) == nil {
		return scan.OptionErrorf("unknown --encoding %q; use a name such as utf-8, utf-16le or windows-1252", o.Encoding)
	}
	overlay := files > 1 && !o.Union
	shapes := slices.DeleteFunc([]string{o.SourceColumn, o.VerticesColumn, o.VertexColumn}, func(s string) bool { return s == "" })
	for _, rule := range []struct {
		broken bool
		reason string
	}{
		{files == 0, "there is no file to read"},
		{o.MaxInput < 0, "--max-input must be positive"},
		{!(o.Snap >= 0) || math.IsInf(o.Snap, 0), "--snap must be a distance of 0 or more"},
		{(len(o.EdgeTables) > 0 || o.EdgeSheet != "") && overlay, "--edge-table needs a single file, or --union"},
		{o.Threads < 0, "--threads must be positive"},
		{o.GroupCosts != "" && o.Group == "", "--group-costs needs --group"},
		{o.Group != "" && o.Layer != "", "--group and --layer do not go together: groups have their own costs, from --group-costs"},
		{o.Group != "" && overlay, "--group needs a single file, or --union: groups have their own costs, from --group-costs"},
		{o.Layer != "" && overlay, "give --layer or several files, not both; --union makes the files one"},
		{o.LayerCost != "" && o.Layer == "" && !overlay, "--layer-cost needs --layer or several files"},
		{o.GroupSeparator != "" && o.Group == "" && o.Layer == "", "--group-separator needs --group or --layer"},
		{o.GroupSeparator != "" && scan.SeparatorByte(o.GroupSeparator) == 0, "--group-separator must be one punctuation mark, tab or space"},
		{(o.SourceColumn == "") != (o.TargetColumn == ""), "--source-column and --target-column go together"},
		{o.SourceColumn != "" && o.SourceColumn == o.TargetColumn, "--source-column and --target-column name the same column"},
		{len(shapes) > 1, "give only one of --source-column, --vertices-column and --vertex-column"},
		{o.Separator != "" && scan.SeparatorByte(o.Separator) == 0, "--separator must be one punctuation mark, tab or space"},
		{o.VertexSeparator != "" && scan.SeparatorByte(o.VertexSeparator) == 0, "--vertex-separator must be one punctuation mark, tab or space"},
		{o.Decimal != "" && (&draft.Options{Decimal: o.Decimal}).DecimalMark() == 0, "--decimal must be point or comma"},
		{!slices.Contains([]MatrixView{"", RowNet, ColumnNet, Graph}, o.Matrix), "--matrix must be row-net, column-net or graph"},
		{!slices.Contains([]hypergraph.Coordinates{"", hypergraph.Degrees, hypergraph.Planar}, o.Coordinates), "--coordinates must be degrees or planar"},
	} {
		if rule.broken {
			return &OptionError{Reason: rule.reason}
		}
	}
	return nil
}

// checkApplies reports an option that none of the formats has a use for.
func checkApplies(o *draft.Options, formats ...Format) error {
	decimal := o.Decimal
	encoding, where, snap := o.Encoding, "", ""
	if cmp.Or(o.GroupCosts, o.SupplyTable, o.Candidates) != "" || o.VertexTables != nil || o.EdgeTables != nil { // those tables may need them
		decimal, encoding = "", ""
	}
	if o.Where != nil {
		where = o.Where[0].Column
	}
	if o.Snap > 0 {
		snap = "given"
	}
	for _, option := range [][2]string{
		{"--snap", snap},
		{"--direction-column", o.DirectionColumn},
		{"--copies-column", o.CopiesColumn},
		{"--encoding", encoding},
		{"--where", where},
		{"--layer", o.Layer},
		{"--group", o.Group},
		{"--separator", o.Separator},
		{"--vertex-separator", o.VertexSeparator},
		{"--decimal", decimal},
		{"--sheet", o.Sheet},
		{"--source-column", o.SourceColumn},
		{"--vertices-column", o.VerticesColumn},
		{"--vertex-column", o.VertexColumn},
		{"--edge-column", o.EdgeColumn},
		{"--vertex-label", o.VertexLabel},
		{"--matrix", o.Matrix},
	} {
		if flag := option[0]; option[1] != "" && !slices.ContainsFunc(formats, func(f Format) bool { return scan.HasWord(rowOf(f).takes, flag) }) {
			return scan.OptionErrorf("%s does not apply to the format %s", flag, formats[0])
		}
	}
	return nil
}

// settings returns the options as the readers take them.
func (o *Options) settings() (draft.Options, error) {
	s := draft.Options{
		Format: string(o.Format), Encoding: o.Encoding, Member: o.Member, MaxInput: cmp.Or(o.MaxInput, DefaultMaxInput), Threads: o.Threads,
		Costs: o.Costs, Attributes: o.Attributes, Either: o.Either, Optional: o.Optional, Filled: o.Filled, CandidateCosts: o.CandidateCosts,
		OnlyCosts: o.OnlyCosts, Supplies: o.Supplies, Shapes: o.Shapes, SkipsInvalid: o.SkipInvalid, Missing: o.Missing, Terminals: o.Terminals,
		Directed: o.Directed || o.TwoWay, TwoWay: o.TwoWay, DropsDirection: o.TwoWay && !o.Directed, Union: o.Union,
		Layer: o.Layer, LayerCost: o.LayerCost, Group: o.Group, GroupCosts: o.GroupCosts, GroupSeparator: o.GroupSeparator,
		VertexTables: o.MoreVertexTables, VertexSheet: o.VertexSheet, VertexKey: o.VertexKey, SupplyTable: o.SupplyTable, Candidates: o.Candidates,
		Separator: o.Separator, VertexSeparator: o.VertexSeparator, Decimal: o.Decimal, Sheet: o.Sheet,
		SourceColumn: o.SourceColumn, TargetColumn: o.TargetColumn, VerticesColumn: o.VerticesColumn, VertexColumn: o.VertexColumn, EdgeColumn: o.EdgeColumn,
		DirectionColumn: o.DirectionColumn, CopiesColumn: o.CopiesColumn, IgnoreColumns: o.IgnoreColumns,
		VertexLabel: o.VertexLabel, Matrix: string(o.Matrix), Coordinates: o.Coordinates, Snap: o.Snap,
	}
	if o.VertexTable != "" {
		s.VertexTables = append([]string{o.VertexTable}, o.MoreVertexTables...)
	} else if len(o.MoreVertexTables) == 0 {
		s.VertexTables = nil
	}
	if o.KeepGaps && o.Missing == nil {
		s.KeepsGaps, s.Missing = true, &hypergraph.Decimal{}
	}
	s.Items = make(map[string]bool, len(o.Items))
	for _, item := range o.Items {
		s.Items[strings.TrimPrefix(item, "edge:")] = true
	}
	var errEdges, errVertices error
	s.Where, errEdges = draft.ParseFilters("--where", o.Where, s.DecimalMark())
	s.VertexWhere, errVertices = draft.ParseFilters("--vertex-where", o.VertexWhere, s.DecimalMark())
	return s, cmp.Or(errEdges, errVertices)
}
