package tables

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// A VertexFile is a table of vertices. Content is nil if Name is a path.
type VertexFile struct {
	Name, Sheet, Member string
	Content             io.Reader
}

// vertexTables have rows for the vertices of a draft.
type vertexTables struct {
	reading     *draft.Reading  // of the latest
	vertices    draft.NameTable // those of the edges, and then those that only the tables have
	inEdges     int
	hasRow      []bool
	latest      *draft.Vertices
	hasGivenKey bool // some table has the column of --vertex-key
}

// ReadVertices gives a draft the attributes and places in some tables.
func ReadVertices(r *draft.Reading, d *draft.Draft, files []VertexFile) error {
	v := &vertexTables{inEdges: d.Parts.Vertices.Len(), hasRow: make([]bool, d.Parts.Vertices.Len())}
	v.vertices.AddNames(d.Parts.Vertices)
	var described draft.Vertices
	for i, file := range files {
		opt := r.Opt.ForSideTable()
		opt.Sheet, opt.Member = file.Sheet, file.Member
		v.reading = draft.NewReading(r.Ctx, opt, draft.Wanted{})
		v.reading.AsTable = r.AsTable
		before := v.vertices.Count
		err := v.reading.Run(file.Name, file.Content, func() error {
			v.latest = &draft.Vertices{}
			if err := readSideTable(v.reading, v.findHeader, v.read); err != nil {
				return err
			}
			if i == len(files)-1 && r.Opt.Missing == nil {
				if err := v.checkComplete(); err != nil {
					return err
				}
			}
			return described.Merge(v.latest, &v.vertices)
		})
		if err != nil {
			return err
		}
		v.warnOfUnknown(before)
		r.Include(file.Name, v.reading.Notes)
	}
	if r.Opt.VertexKey != "" && !v.hasGivenKey {
		return scan.OptionErrorf("no table of vertices has a column %s for --vertex-key", scan.Quote(r.Opt.VertexKey))
	}
	if v.vertices.Count > v.inEdges {
		d.Parts.Vertices = v.vertices.Names()
	}
	r.Override(d, &described)
	return nil
}

// findHeader takes the first row of words that are not vertices, and then finds the column of vertices by its cells.
func (v *vertexTables) findHeader(t *scan.Text) (*Header, *scan.Error) {
	sample := t.Sample()
	if !t.Workbook && strings.Contains(strings.ToLower(v.reading.InnerName()), ".tntp") {
		return tntpHeader(sample), nil
	}
	h := findHeader(sample, dialects(v.reading, t), func(names []string) *shape {
		usual := slices.ContainsFunc(names, func(name string) bool { return keyRank(name) < unusualKey })
		isData := slices.ContainsFunc(names, func(name string) bool { return draft.IsNumber([]byte(name)) || v.vertices.Has([]byte(name)) })
		if usual && !v.vertices.Has([]byte(names[0])) || !isData && len(names) > 1 {
			return &shape{roles: make([]role, len(names))}
		}
		return nil
	})
	if h == nil {
		return nil, scan.ErrorAt(0, "a table of vertices needs a header such as vertex,load")
	}
	h.allowForRowNames(v.reading, sample)
	at := v.keyColumn(h, h.sampleColumns(sample))
	if at < 0 {
		return nil, scan.ErrorAt(1+bytes.Count(sample[:h.from], []byte("\n")), "none of the columns %s holds the names of the vertices, such as %s",
			scan.QuoteAll(h.names), scan.QuoteAll(v.vertices.Strings()[:min(3, v.inEdges)]))
	}
	h.roles[at] = roleID
	return h, nil
}

// tntpHeader reads the first line of a TNTP table of nodes. Those align their cells with any
// spaces and tabs, end some lines with a semicolon, and may leave out their usual header.
func tntpHeader(sample []byte) *Header {
	h := &Header{Dialect: scan.Dialect{Separator: ' '}, names: []string{"node", "x", "y"}}
	from := len(sample) - len(bytes.TrimLeft(sample, " \t\r\n"))
	if first, _, found := bytes.Cut(sample[from:], []byte("\n")); found && !scan.IsDigit(first[0]) && len(bytes.Trim(first, "~; \t\r")) > 0 {
		h.names, h.from, h.to = strings.Fields(strings.Trim(string(first), "~; \t\r")), from, from+len(first)+1
	}
	h.names = append(h.names, ";")
	h.shape = *keyedBy(0, len(h.names))
	return h
}

// The ranks of a column's name as that of the key, with the likeliest first.
const (
	vertexKey = iota // it says that the cells are vertices
	ownKey           // it says that they name the rows, whatever those are
	indexKey         // it has none, as the index of a data frame
	unusualKey
)

func keyRank(name string) int {
	switch key := scan.Simplify(name); {
	case scan.HasWord("vertex node vertexid nodeid nodename bus busid busi junction junctionid", key):
		return vertexKey
	case scan.HasWord("id name site siteid sitename station label city osmid", key):
		return ownKey
	}
	return unusualKey
}

// A keyFit is how well a column's first cells fit the vertices.
type keyFit struct {
	at, rank       int
	hits, distinct int // the cells that are vertices, and the vertices that they are
	complete       bool
}

// keyColumn returns the column that names the vertices, or -1. Any column of small numbers holds some numbered
// vertices, so among those that fit about as well as the best, one with a row for each vertex wins, and then the name decides.
func (v *vertexTables) keyColumn(h *Header, columns []columnSample) int {
	r := v.reading
	for _, given := range []string{r.Opt.VertexKey, "vertex"} {
		if at := draft.FindName(h.names, given); at >= 0 && given != "" {
			v.hasGivenKey = v.hasGivenKey || given == r.Opt.VertexKey
			return at
		}
	}
	var fits []keyFit
	for at, name := range h.names {
		if fit := v.fit(at, name, &columns[at]); fit.hits > 0 {
			fits = append(fits, fit)
		}
	}
	if fits == nil {
		return -1
	}
	best := func(fit keyFit) int { // a column of one value, such as a zone, fits no better than one row of it
		if fit.rank == vertexKey {
			return fit.hits
		}
		return min(fit.hits, 2*fit.distinct)
	}
	most := best(slices.MaxFunc(fits, func(x, y keyFit) int { return best(x) - best(y) }))
	fits = slices.DeleteFunc(fits, func(fit keyFit) bool { return 2*best(fit) <= most || fit.rank >= indexKey && 5*best(fit) < 4*most })
	order := func(fit keyFit) []int {
		rank := fit.rank
		if rank == indexKey && fit.hits == most && !slices.ContainsFunc(fits, func(other keyFit) bool { return other.rank < indexKey && other.hits >= most }) {
			rank = vertexKey // an index that has every vertex beats a usual name that has fewer
		}
		return []int{-count(fit.complete), rank, -fit.distinct, count(r.IsSpokenFor(h.names[fit.at]))}
	}
	slices.SortStableFunc(fits, func(x, y keyFit) int { return slices.Compare(order(x), order(y)) })
	chosen := fits[0]
	for _, other := range fits[1:] {
		isClose := other.hits >= chosen.hits && other.complete == chosen.complete && (other.rank <= max(chosen.rank, ownKey) || other.rank == indexKey && chosen.rank > indexKey)
		if isClose && h.names[other.at] != "" && !r.IsSpokenFor(h.names[other.at]) && !slices.Equal(columns[other.at].cells, columns[chosen.at].cells) {
			r.Warn("column %s is taken to name the vertices, though %s fits too; if that does, give %s",
				scan.Quote(h.names[chosen.at]), scan.Quote(h.names[other.at]), scan.Flag("--vertex-key", h.names[other.at]))
			break
		}
	}
	return chosen.at
}

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (v *vertexTables) fit(at int, name string, c *columnSample) keyFit {
	fit := keyFit{at: at, rank: keyRank(name)}
	if name == "" || strings.HasPrefix(name, "Unnamed: 0") {
		fit.rank = indexKey
	}
	for _, cell := range c.cells {
		fit.hits += count(v.vertices.Has([]byte(cell)))
	}
	for value := range c.values {
		fit.distinct += count(v.vertices.Has([]byte(value)))
	}
	fit.complete = fit.distinct == len(c.cells) && fit.distinct >= v.inEdges
	return fit
}

// A vertexRows takes the rows of one table.
type vertexRows struct {
	*vertexTables
	table   *table
	key     int
	columns []*draft.VertexColumn
	sieves  []sieve
	lineOf  []int // of each vertex's first row
	// repeated is the first vertex with several rows, or -1, and repeats counts the rows after a vertex's first.
	repeated, repeats int
}

func (v *vertexTables) read(t *scan.Text, h *Header) error {
	r, columns := v.reading, h.sampleColumns(t.Sample())
	tab, err := openTable(r, t, h)
	if err != nil {
		return err
	}
	rows := &vertexRows{vertexTables: v, table: tab, key: slices.Index(h.roles, roleID), columns: make([]*draft.VertexColumn, len(h.names)), repeated: -1, lineOf: make([]int, v.vertices.Count)}
	r.Guess("column %s names the vertices", scan.Quote(h.names[rows.key]))
	r.Used(scan.Column, h.names[rows.key], "the vertices' names")
	spelling := h.spelling(columns)
	for at, name := range h.names {
		f := r.Opt.VertexWhere.On(name)
		if f != nil {
			rows.sieves = append(rows.sieves, sieve{at: at, filter: f})
		}
		if (at != rows.key || f != nil) && name != "" && name != ";" { // TNTP ends each row so
			rows.columns[at] = new(v.latest.Column(r, []byte(name)).FromTable(spelling))
		}
	}
	if err := tab.eachRow(t, rows.add); err != nil {
		return err
	}
	if rows.repeats > 0 {
		r.Warn("vertex %s has several rows (%s in all repeat a vertex), and the numbers in them are added up", scan.Quote(v.vertices.Name(int32(rows.repeated))), scan.Counted(rows.repeats, "row"))
	}
	r.DoubtVertices(v.latest)
	for at, name := range h.names {
		if c := &columns[at]; at != rows.key && c.words > 0 && !r.IsSpokenFor(name) && len(c.values) > 1 {
			if example := c.otherVertex(&v.vertices, &columns[rows.key]); example != "" {
				r.Warn("column %s names other vertices, such as %s, but gives no edges; if it does, read this file too, with --union and %s", scan.Quote(name), scan.Quote(example), h.endFlags([2]int{rows.key, at}))
			}
		}
	}
	return nil
}

func (rows *vertexRows) add(cells [][]byte, stored []bool, line int) error {
	name := cellAt(cells, rows.key)
	if len(name) == 0 {
		return rows.table.emptyCell(rows.key, line)
	}
	vertex, known := rows.find(name)
	if !known && isTotalWord(name) {
		rows.reading.Warn("line %d is skipped as a row of totals", line)
		return nil
	}
	if !known {
		vertex = rows.vertices.Add(name)
	}
	if int(vertex) < rows.inEdges {
		rows.hasRow[vertex] = true
	}
	// A row that is dropped leaves only the cells that say so, and adds nothing to the vertex's other rows.
	kept := passes(rows.sieves, cells, line)
	rows.lineOf = draft.Extend(rows.lineOf, vertex, 0)
	earlier := rows.lineOf[vertex]
	var was draft.Places
	if earlier != 0 {
		was = rows.latest.PlacesOf(vertex)
	}
	for at, text := range cells {
		if c := rows.columns[at]; c != nil && (kept || c.IsFiltered()) {
			c.SetCell(vertex, bytes.TrimSuffix(text, []byte(";")), line, stored[at])
		}
	}
	switch {
	case !kept:
	case earlier == 0:
		rows.lineOf[vertex] = line
	case !rows.latest.KeepPlaces(vertex, was):
		return scan.ErrorAt(line, "vertex %s is at another place than on line %d", scan.Quote(name), earlier)
	default:
		rows.repeats++
		if rows.repeated < 0 {
			rows.repeated = int(vertex)
		}
	}
	return scan.CheckCount(rows.vertices.Count, "vertex", line)
}

// find allows for a table that spells an accent in the other of the two ways, as macOS may.
func (v *vertexTables) find(name []byte) (vertex int32, found bool) {
	vertex, found = v.vertices.Find(name)
	for _, form := range [...]norm.Form{norm.NFC, norm.NFD} {
		if !found {
			vertex, found = v.vertices.Find(form.Bytes(name))
		}
	}
	return vertex, found
}

// checkComplete refuses a vertex of the edges that no table has.
func (v *vertexTables) checkComplete() error {
	at := slices.Index(v.hasRow, false)
	if at < 0 {
		return nil
	}
	hint := ""
	if v.vertices.Count > v.inEdges {
		hint = ", and the table's " + scan.Quote(v.vertices.Name(int32(v.inEdges))) + " is in no edge"
	}
	return scan.ErrorAt(0, "vertex %s has no row (%d in all have none)%s; add a row for it, or give --missing V",
		scan.Quote(v.vertices.Name(int32(at))), len(slices.DeleteFunc(v.hasRow, func(has bool) bool { return has })), hint)
}

// warnOfUnknown tells of the vertices that the latest table added to so many.
func (v *vertexTables) warnOfUnknown(before int) {
	if r := v.reading; v.vertices.Count > before {
		r.Warn("the edges have no vertex %s (%d such in all), so it is added as an isolated one, which is cut off for nothing; --largest-component leaves those out",
			scan.Quote(v.vertices.Name(int32(before))), v.vertices.Count-before)
		draft.WarnLookalikes(&r.Notes, &v.vertices, "vertices")
	}
}
