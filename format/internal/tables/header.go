package tables

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// A role is what a table's column is for.
type role uint8

const (
	roleCost role = iota
	roleUnused
	roleEndpoint
	roleVertices
	roleSide // the tails or the heads of a hyperedge
	rolePin
	roleLine // a shape, whose end points are the ends
	roleShape
	roleID
	roleLabel
	roleWatched // only in rowBatch.parsed
)

// maxColumns is the width of a spreadsheet.
const maxColumns = 16384

// A Header is the row that names a table's columns.
type Header struct {
	scan.Dialect
	names []string
	shape
	from, to int // its bytes in the sample
	Titles   int // the rows with text above it
}

// A shape is what the names in a header say.
type shape struct {
	roles []role
	// ends are the columns of the sources and targets, or of the tails and heads, if there are such.
	ends [2]int
	// unordered marks ends such as Site A and Site B, whose names give no direction.
	unordered    bool
	hasOtherEnds bool
}

func (h *Header) has(r role) bool { return slices.Contains(h.roles, r) }

// A roleFinder gives the shape of a row's cells, or nil if the row is not the header.
type roleFinder func(names []string) *shape

// findHeader tries each separator on the first rows. It prefers a header that is
// as wide as the row below it, since a title may hold a column's name.
func findHeader(sample []byte, dialects []scan.Dialect, findRoles roleFinder) *Header {
	const mostTitles = 100
	var fallback *Header
	for from, titles := 0, 0; from < len(sample) && titles <= mostTitles; {
		line := sample[from : from+bytes.IndexByte(sample[from:], '\n')+1]
		if len(bytes.Trim(line, " \t\r\n,;\"")) == 0 {
			from += len(line)
			continue
		}
		isComment := line[0] == '#' || line[0] == '%'
		switch h := headerAt(sample, from, titles, dialects, findRoles); {
		case h == nil:
		case isComment && h.Separator == '\t' && len(h.names) == 2: // the caption of an edge list
		case h.isLikelyData(sample, fallback):
		case h.fitsRows(sample):
			return h
		case !isComment && (fallback == nil || len(h.names) > len(fallback.names)):
			fallback = h
		}
		if from += len(line); !isComment {
			titles++
		}
	}
	return fallback
}

func headerAt(sample []byte, from, titles int, dialects []scan.Dialect, findRoles roleFinder) (best *Header) {
	for _, d := range dialects {
		// Too many sentences have "from" and "to" in them, so spaces only separate a first row that is no comment.
		if d.Separator == ' ' && len(dialects) > 1 && (titles > 0 || sample[from] == '#' || sample[from] == '%' || best != nil) {
			continue
		}
		cells, to, err := d.Row(nil, sample, from)
		if err != nil || len(cells) == 0 || len(cells) > maxColumns || best != nil && len(cells) <= len(best.names) {
			continue
		}
		names := make([]string, len(cells))
		for i, text := range cells {
			names[i] = string(text)
		}
		if found := findRoles(names); found != nil {
			best = &Header{Dialect: d, names: names, shape: *found, from: from, to: to, Titles: titles}
		}
	}
	return best
}

// isLikelyData reports whether a row such as "v1,v2,5" only happens to name ends. It does if an
// earlier row is as good a header, or if it has a number and the row above is just like it.
func (h *Header) isLikelyData(sample []byte, earlier *Header) bool {
	if earlier != nil && len(earlier.names) > 1 && !earlier.hasNumber() && earlier.Separator == h.Separator && (h.hasNumber() || len(h.names) <= len(earlier.names)) {
		return true
	}
	if h.Titles == 0 || !h.hasNumber() || len(h.roles) == 0 {
		return false
	}
	above, _, _ := h.Row(nil, sample, bytes.LastIndexByte(bytes.TrimRight(sample[:h.from], " \t\r\n"), '\n')+1)
	return len(above) == len(h.names) && !slices.ContainsFunc(above, func(cell []byte) bool { return len(cell) == 0 })
}

func (h *Header) hasNumber() bool {
	return slices.ContainsFunc(h.names, func(name string) bool { return draft.IsNumber([]byte(name)) })
}

// fitsRows reports whether the row below is as wide as the header, and is not a better header itself.
func (h *Header) fitsRows(sample []byte) bool {
	for i := h.to; i < len(sample); {
		cells, next, _ := h.Row(nil, sample, i)
		if i = next; len(cells) > 0 {
			return len(cells) == len(h.names) && len(cells) > 1
		}
	}
	return len(h.names) > 1
}

// sampleRows calls visit with each row below the header.
func (h *Header) sampleRows(sample []byte, visit func(cells [][]byte)) {
	const enough = 200
	var cells [][]byte
	for i, rows := h.to, 0; i < len(sample) && rows < enough; rows++ {
		cells, i, _ = h.Row(cells[:0], sample, i)
		visit(cells)
	}
}

// SignsOfAnEdge counts the reasons to take a supposed header such as "u v" or "host1 host2" for a line
// of a plain list. Two leave no doubt.
func (h *Header) SignsOfAnEdge(sample []byte) (signs int) {
	if !h.has(roleEndpoint) {
		return 0
	}
	first, second := h.names[h.ends[0]], h.names[h.ends[1]]
	if len(first) != 1 && !h.unordered {
		return 0
	}
	if above, _, _ := h.Row(nil, sample, 0); h.Titles > 0 && len(above) == len(h.names) && len(above[0]) > 0 && len(above[1]) > 0 {
		return 2
	}
	if h.hasNumber() {
		signs++
	} else if len(h.names) > 2 && !h.unordered {
		return 0
	}
	recurs := false
	h.sampleRows(sample, func(cells [][]byte) {
		repeatsHeader := string(cellAt(cells, h.ends[0])) == first && string(cellAt(cells, h.ends[1])) == second && !slices.ContainsFunc(cells, draft.IsNumber)
		recurs = recurs || !repeatsHeader && slices.ContainsFunc(cells, func(text []byte) bool { return string(text) == first || string(text) == second })
	})
	switch {
	case recurs && len(first) > 1:
		return 2
	case recurs:
		return signs + 1
	}
	return signs
}

// dialects lists the separators to try.
func dialects(r *draft.Reading, t *scan.Text) []scan.Dialect {
	switch {
	case t.Workbook:
		return []scan.Dialect{{Separator: ',', Workbook: true}}
	case r.Opt.Separator != "":
		return []scan.Dialect{{Separator: scan.SeparatorByte(r.Opt.Separator)}}
	case r.Opt.Format == TSV:
		return []scan.Dialect{{Separator: '\t'}}
	}
	return []scan.Dialect{{Separator: ','}, {Separator: '\t'}, {Separator: ';'}, {Separator: '|'}, {Separator: ' '}}
}

// completeRoles settles the columns that do not give the table its shape.
func completeRoles(r *draft.Reading, h *Header, line int) error {
	if label := r.Opt.LabelColumn(); label != "" && (!r.Opt.IsCandidates || draft.FindName(h.names, label) >= 0) {
		at := draft.FindName(h.names, label)
		if at < 0 {
			return h.noColumn(label, r.Opt.LabelFlag(), line)
		}
		if h.roles[at] != roleCost {
			return scan.OptionErrorf("column %s cannot serve both %s and another flag", scan.Quote(label), r.Opt.LabelFlag())
		}
		h.roles[at] = roleLabel
	}
	h.renameRepeats(r)
	first := slices.IndexFunc(h.names, func(name string) bool { return name != "" })
	mayUse := r.Want.MayUse(h.names)
	for i, name := range h.names {
		switch named := r.Want.Names(name); {
		case h.roles[i] != roleCost:
		case i < first || (strings.HasPrefix(name, "Unnamed: 0") || i == first && scan.IsOneOf([]byte(name), "index", "#")) && !named:
			h.roles[i] = roleUnused
			r.Guess("column %d is a row index or a margin, so it is not a cost", i+1)
		case name == "":
			if h.roles[i] = roleUnused; r.Want.Defaults {
				r.Warn("column %d has no name, so it is not read", i+1)
			}
		case !mayUse(name), !named && (r.Opt.GivesRole(name) || r.Opt.Ignores(name)):
			h.roles[i] = roleUnused
		}
	}
	return nil
}

func (h *Header) noColumn(name, flag string, line int) error {
	return scan.ErrorAt(line, "there is no column %s for %s; the columns are %s", scan.Quote(name), flag, scan.QuoteAll(h.names))
}

// renameRepeats calls the second column of a name name#2, and so on. It warns only if the question uses that name.
func (h *Header) renameRepeats(r *draft.Reading) {
	first, times := make(map[string]int, len(h.names)), map[string]int{}
	for i, name := range slices.Backward(h.names) {
		first[name] = i
	}
	for i, name := range h.names {
		if name == "" || first[name] == i {
			continue
		}
		for _, taken := first[h.names[i]]; taken; _, taken = first[h.names[i]] {
			times[name]++
			h.names[i] = name + "#" + strconv.Itoa(times[name]+1)
		}
		note := r.Guess
		if h.roles[first[name]] != roleCost || r.Want.Names(name) || r.Opt.FilterOn(name) != nil || draft.FindName(r.Opt.Attributes, name) >= 0 {
			note = r.Warn
		}
		note("two columns are named %s; that name means the first, and %s the other", scan.Quote(name), scan.Quote(h.names[i]))
	}
}

// allowForRowNames adds the header cell that R leaves out above its row names. Since a decimal comma
// also makes a row too long, the evidence is that the names are distinct, and quoted or counted from 1.
func (h *Header) allowForRowNames(r *draft.Reading, sample []byte) {
	rows, seen := 0, map[string]bool{}
	longer, counted := true, h.Separator != ','
	h.sampleRows(sample, func(cells [][]byte) {
		if len(cells) > 0 {
			rows++
			longer, counted = longer && len(cells) == len(h.names)+1, counted && string(cells[0]) == strconv.Itoa(rows)
			seen[string(cells[0])] = true
		}
	})
	if rows == 0 || !longer || len(seen) < rows || h.Workbook {
		return
	}
	if quoted := sample[h.from] == '"' && sample[h.to] == '"'; quoted && (h.Separator != ',' || seen["1"]) || counted && rows > 1 {
		h.names, h.roles = slices.Insert(h.names, 0, ""), slices.Insert(h.roles, 0, roleCost)
		h.ends = [2]int{h.ends[0] + 1, h.ends[1] + 1}
		note := r.Guess
		if !quoted {
			note = r.Warn
		}
		note("each row has one cell more than the header, and its first is taken for a row name, as R writes them")
	}
}

// warnOfRowsAbove points out skipped rows that look like data, and not like titles.
func (h *Header) warnOfRowsAbove(r *draft.Reading, sample []byte, line int) {
	withCells, likeData := 0, false
	for i := 0; i < h.from; {
		cells, next, _ := h.Row(nil, sample, i)
		if filled := slices.DeleteFunc(cells, func(cell []byte) bool { return len(cell) == 0 }); len(filled) > 1 && sample[i] != '#' && sample[i] != '%' {
			withCells++
			likeData = likeData || len(filled) == len(h.names) && len(filled) > 2 && slices.ContainsFunc(filled, draft.IsNumber)
		}
		i = next
	}
	if likeData || withCells > 3 {
		r.Warn("the header is taken to be on line %d, so the rows above it are skipped, though they look like a table too", line)
	}
}

// describe records the guesses that the header stands for.
func describe(r *draft.Reading, h *Header, line int) {
	if !h.Workbook && r.Opt.Separator == "" && len(h.names) > 1 {
		r.Guess("cells are separated by %s", scan.SeparatorName(h.Separator))
	}
	if line > 1 {
		r.Guess("the header is on line %d; what is above it is skipped", line)
	}
	var named [roleLabel + 1][]string
	for i, role := range h.roles {
		named[role] = append(named[role], h.names[i])
	}
	switch ends := named[roleEndpoint]; {
	case cmp.Or(r.Opt.SourceColumn, r.Opt.VerticesColumn, r.Opt.VertexColumn) != "":
	case ends != nil:
		r.Guess("each row is an edge between its %s and %s", scan.Quote(ends[0]), scan.Quote(ends[1]))
	case h.has(roleSide):
		r.Guess("each row is an edge from its %s to its %s", scan.Quote(h.names[h.ends[0]]), scan.Quote(h.names[h.ends[1]]))
	case h.has(roleVertices):
		r.Guess("each row is an edge over its %s", scan.QuoteAll(named[roleVertices]))
	case h.has(rolePin):
		r.Guess("each row is a pin: its %s is in its %s", scan.QuoteAll(named[rolePin]), scan.QuoteAll(named[roleID]))
	}
	if h.has(roleID) && r.Opt.EdgeColumn == "" && !h.isSideTable() && !h.has(rolePin) {
		r.Guess("column %s names the edges", scan.QuoteAll(named[roleID]))
	}
}
