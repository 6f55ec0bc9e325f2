package draft

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// Options are format.Options, which is where they are explained.
type Options struct {
	Format, Encoding, Member string
	MaxInput                 int64
	Threads                  int

	Costs, Attributes, Either, Optional, Filled, CandidateCosts []string
	OnlyCosts, Supplies, Shapes, KeepsGaps, SkipsInvalid        bool
	Missing                                                     *hypergraph.Decimal
	Terminals                                                   []string
	Items                                                       map[string]bool // without their kinds

	// Directed is also set for TwoWay, and DropsDirection then says that the user did not ask for it.
	Directed, TwoWay, DropsDirection, Union bool
	Where, VertexWhere                      Filters

	Layer, LayerCost, Group, GroupCosts, GroupSeparator string
	VertexTables                                        []string
	VertexSheet, VertexKey, SupplyTable, Candidates     string
	OwnEdgeSheet                                        string // the sheet of the network's workbook that is an edge table
	EdgeTables                                          []*EdgeTable

	Separator, VertexSeparator, Decimal, Sheet                           string
	SourceColumn, TargetColumn, VerticesColumn, VertexColumn, EdgeColumn string
	DirectionColumn, CopiesColumn                                        string
	IgnoreColumns                                                        []string

	VertexLabel, Matrix string
	Coordinates         hypergraph.Coordinates
	Snap                float64

	// IsCandidates marks the reading of Candidates, which need not have every column that a flag names.
	IsCandidates bool
}

// Ignores reports whether the user has said that a column is not to be read.
func (o *Options) Ignores(column string) bool {
	return o.IgnoreColumns != nil && FindName(o.IgnoreColumns, column) >= 0
}

// GivesRole reports whether a flag makes a column a filter, a direction or a number of copies. It is then a cost only if it is named as one.
func (o *Options) GivesRole(column string) bool {
	return o.FilterOn(column) != nil || column != "" && (SameName(column, o.DirectionColumn) || SameName(column, o.CopiesColumn))
}

// DropsEdges reports whether the network may lack some of the file's edges.
func (o *Options) DropsEdges() bool {
	return o.Where != nil || o.VertexWhere != nil || o.CopiesColumn != ""
}

// Anywhere returns the names that are read wherever they exist.
func (o *Options) Anywhere() []string { return slices.Concat(o.Either, o.Optional) }

// LabelColumn is the column whose cells name groups or layers, and so is not a cost.
func (o *Options) LabelColumn() string { return cmp.Or(o.Group, o.Layer) }

// LabelFlag is the flag that gave LabelColumn.
func (o *Options) LabelFlag() string {
	if o.Group != "" {
		return "--group"
	}
	return "--layer"
}

// LabelSeparators are the characters between the names in a cell of LabelColumn.
func (o *Options) LabelSeparators() string { return Separators(o.GroupSeparator, ListSeparators) }

// Separators returns the characters that a flag names, or the usual ones if it names none.
func Separators(given, usual string) string {
	switch separator := scan.SeparatorByte(given); separator {
	case 0:
		return usual
	case ' ':
		return scan.Spaces
	default:
		return string(rune(separator))
	}
}

// NamesColumns reports whether the user has said that the file is a table.
func (o *Options) NamesColumns() bool {
	return cmp.Or(o.SourceColumn, o.VerticesColumn, o.VertexColumn, o.EdgeColumn) != ""
}

// DecimalMark returns the mark that the user gave, or 0.
func (o *Options) DecimalMark() byte {
	switch strings.ToLower(o.Decimal) {
	case "point", "dot", ".":
		return '.'
	case "comma", ",":
		return ','
	}
	return 0
}

// ForSideTable keeps the options that hold for a table of groups or of vertices too.
func (o *Options) ForSideTable() Options {
	return Options{
		MaxInput: o.MaxInput, Threads: o.Threads, Missing: o.Missing, Decimal: o.Decimal, Encoding: o.Encoding,
		Attributes: o.Attributes, Either: o.Either, Optional: o.Optional, OnlyCosts: o.OnlyCosts, IsCandidates: o.IsCandidates,
		VertexWhere: o.VertexWhere, VertexKey: o.VertexKey, IgnoreColumns: o.IgnoreColumns, KeepsGaps: o.KeepsGaps, SkipsInvalid: o.SkipsInvalid,
	}
}

// A Reading is the work on one file.
type Reading struct {
	scan.File
	Opt  Options
	Want Wanted
	// AsTable may be nil, or turns a side table that is in another format into one.
	AsTable   func(*Reading, *scan.Text) (*scan.Text, error)
	unmatched string // the warning about a value of --where that never occurs

	// What an earlier pass over the file learned too late to use:
	ListedNames bool            // the vertices column holds ; or |
	SizesFirst  bool            // a list's first line counts the others
	decimalOf   map[string]byte // by column
}

// NewReading prepares to read a file for the wanted costs.
func NewReading(ctx context.Context, opt Options, want Wanted) *Reading {
	return &Reading{
		File: scan.File{Ctx: ctx, Encoding: opt.Encoding, Member: opt.Member, MaxInput: opt.MaxInput, Threads: cmp.Or(opt.Threads, runtime.GOMAXPROCS(0))},
		Opt:  opt, Want: want,
	}
}
