package draft

import (
	"cmp"
	"slices"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// An EdgeTable says more of the edges of another file, in which it finds them by their ids or their ends.
type EdgeTable struct {
	*Records
	matched []bool // by row, in any of the files
}

// NewEdgeTable prepares records to be joined.
func NewEdgeTable(records *Records) *EdgeTable {
	return &EdgeTable{records, make([]bool, len(records.Lines))}
}

// Split divides the flags that name columns between the file of edges and a table, which has the first claim.
func (o Options) Split(t *EdgeTable) (rest, taken Options) {
	has := func(name string) bool { return name != "" && FindName(t.Names, name) >= 0 }
	rest, taken = o, o
	for _, pair := range [][2]*string{
		{&rest.Group, &taken.Group}, {&rest.Layer, &taken.Layer}, {&rest.DirectionColumn, &taken.DirectionColumn}, {&rest.CopiesColumn, &taken.CopiesColumn},
	} {
		if has(*pair[0]) {
			*pair[0] = ""
		} else {
			*pair[1] = ""
		}
	}
	rest.Where, taken.Where = nil, nil
	for _, f := range o.Where {
		if has(f.Column) {
			taken.Where = append(taken.Where, f)
		} else {
			rest.Where = append(rest.Where, f)
		}
	}
	return rest, taken
}

// ForFileOfEdges leaves out the flags whose columns are in an edge table.
func (o Options) ForFileOfEdges() Options {
	for _, t := range o.EdgeTables {
		o, _ = o.Split(t)
	}
	return o
}

// ParseWithEdgeTables calls parse, and adds to its draft what the edge tables say.
func (r *Reading) ParseWithEdgeTables(parse func(*Reading) (*Draft, error)) (*Draft, error) {
	if r.Opt.EdgeTables == nil {
		return parse(r)
	}
	given := r.Opt
	r.Opt = given.ForFileOfEdges()
	d, err := parse(r)
	// Some formats imply a layer or a direction.
	given.Layer, given.Directed = cmp.Or(given.Layer, r.Opt.Layer), r.Opt.Directed
	r.Opt = given
	if err != nil {
		return nil, err
	}
	rest := given
	for _, t := range given.EdgeTables {
		side := NewReading(r.Ctx, Options{}, r.Want)
		rest, side.Opt = rest.Split(t)
		side.decimalOf = r.decimalOf
		if err := side.joinTable(d, t); err != nil {
			return nil, scan.InFile(t.File, err)
		}
		r.Include(t.File, side.Notes)
	}
	return d, nil
}

func (r *Reading) joinTable(d *Draft, t *EdgeTable) error {
	rowOf, keys, err := r.matchRows(d, t)
	if err != nil {
		return err
	}
	lines := make([]int, d.Edges())
	for e, row := range rowOf {
		if row >= 0 {
			lines[e], t.matched[row] = t.Lines[row], true
		}
	}
	if err := r.filterByTable(d, t, rowOf, lines); err != nil {
		return err
	}
	attributes := r.NewAttributes(Tabular)
	attributes.FreelyNamed = true
	for at, name := range t.Names {
		if name == "" || slices.Contains(keys, at) && !r.IsSpokenFor(name) || r.Opt.FilterOn(name) != nil && !r.Want.Names(name) {
			continue
		}
		a := attributes.Named([]byte(name))
		for e, row := range rowOf {
			if row >= 0 {
				a.SetCell(int32(e), t.Cell(row, at), lines[e], t.Stored(row, at))
			}
		}
	}
	own := d.ColumnSet
	d.ColumnSet, r.Opt.Where, r.Want.Defaults = ColumnSet{layout: Tabular}, nil, false
	if r.Opt.LabelColumn() != "" {
		d.Labels = nil
	}
	err = attributes.Finish(d, lines)
	added := d.Columns
	d.ColumnSet = own
	for _, c := range added {
		c.file, c.spelling = t.File, t.Spelling
		if e := slices.Index(rowOf, -1); e >= 0 && c.blankLine == 0 {
			c.blankEdge = d.EdgeNames().At(e)
		}
		d.replaceColumn(r, c)
	}
	return err
}

// replaceColumn adds a column of an edge table. If it has the name of one of the file's, it takes that one's place.
func (d *Draft) replaceColumn(r *Reading, c *Column) {
	at := slices.IndexFunc(d.Columns, func(other *Column) bool { return SameName(other.name, c.name) })
	if at < 0 {
		c.isExtra, d.Columns = true, append(d.Columns, c)
		return
	}
	r.Guess("column %s takes the place of the one that the edges had", scan.Quote(c.name))
	d.Columns[at] = c
}

// filterByTable marks the edges that --where drops. They stay until the draft has its costs,
// and since a dropped row may hold anything, they take that of an edge that is kept.
func (r *Reading) filterByTable(d *Draft, t *EdgeTable, rowOf, lines []int) error {
	if r.Opt.Where == nil {
		return nil
	}
	dropped, count := make([]bool, len(rowOf)), 0
	for i := range r.Opt.Where {
		f := &r.Opt.Where[i]
		at := FindName(t.Names, f.Column)
		var seen Tally
		for e, row := range rowOf {
			var cell []byte
			if row >= 0 {
				cell = t.Cell(row, at)
			}
			if !f.Keeps(cell, lines[e], &seen) && !dropped[e] {
				dropped[e], count = true, count+1
				d.multiply(e, 0)
			}
		}
		r.CheckFilter(f, &seen)
		r.Used(scan.Column, t.Names[at], f.Flag)
	}
	kept := slices.Index(dropped, false)
	for e := range rowOf {
		if dropped[e] && kept >= 0 {
			rowOf[e], lines[e] = rowOf[kept], lines[kept]
		}
	}
	return r.NoteFiltered(len(rowOf)-count, count)
}

// WarnOfUnmatched points out the rows of edge tables that were for no edge.
func (r *Reading) WarnOfUnmatched() {
	for _, t := range r.Opt.EdgeTables {
		if row := slices.Index(t.matched, false); row >= 0 {
			unmatched := len(slices.DeleteFunc(slices.Clone(t.matched), func(matched bool) bool { return matched }))
			r.noteIf(r.Opt.ForFileOfEdges().Where == nil)("%s: line %d matches no edge (%s in all), and is not read", t.File, t.Lines[row], scan.Counted(unmatched, "row"))
		}
	}
}
