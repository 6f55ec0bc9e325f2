package tables

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/internal/measure"
)

// The usual names of columns, simplified, with the likeliest first.
const (
	sideNames     = "tails heads sources targets reactants products substrates products inputs outputs"
	verticesNames = "vertices nodes pins members"
	pinNames      = "vertex node pin member vertexid nodeid"
	pinEdgeNames  = "edge hyperedge net edgeid hyperedgeid netid edges id"
	idNames       = "id edgeid linkid edge hyperedge net"
	lineNames     = "geometry geom wkt thegeom"
)

// keysOf simplifies the names, and leaves out those that a flag has given another use.
func keysOf(r *draft.Reading, names []string) []string {
	keys := make([]string, len(names))
	for i, name := range names {
		if !strings.EqualFold(name, r.Opt.LabelColumn()) && !slices.Contains(r.Want.Named, name) && !r.Opt.Ignores(name) {
			keys[i] = scan.Simplify(name)
		}
	}
	return keys
}

// edgeShape finds the columns that give a table of edges one of its shapes.
func edgeShape(r *draft.Reading, names []string) *shape {
	if !r.Opt.NamesColumns() && !slices.ContainsFunc(names, func(name string) bool { return strings.ContainsFunc(name, unicode.IsLetter) }) {
		return nil
	}
	s, keys := &shape{roles: make([]role, len(names)), ends: [2]int{-1, -1}}, keysOf(r, names)
	find := func(given, usual string) int {
		if given != "" {
			return draft.FindName(names, given)
		}
		for word := range strings.FieldsSeq(usual) {
			if i := slices.Index(keys, word); i >= 0 {
				return i
			}
		}
		return -1
	}
	list, pin, pinEdge, endRole := -1, -1, find(r.Opt.EdgeColumn, pinEdgeNames), roleEndpoint
	switch {
	case r.Opt.SourceColumn != "":
		if s.ends = [2]int{find(r.Opt.SourceColumn, ""), find(r.Opt.TargetColumn, "")}; r.Opt.VertexSeparator != "" {
			endRole = roleSide
		}
	case r.Opt.VerticesColumn != "":
		list = find(r.Opt.VerticesColumn, "")
	case r.Opt.VertexColumn != "":
		pin = find(r.Opt.VertexColumn, "")
	default:
		list, pin = find("", verticesNames), find("", pinNames)
		if slices.Contains(keys, "edges") && slices.Contains(keys, "nodes") { // as HyperNetX writes pins
			list, pin = -1, slices.Index(keys, "nodes")
		}
		endRole = s.findEnds(keys, list, pin, pinEdge)
	}
	id, line := find(r.Opt.EdgeColumn, idNames), find("", lineNames)
	switch {
	case s.ends[0] >= 0 && s.ends[1] >= 0 && s.ends[0] != s.ends[1]:
		s.roles[s.ends[0]], s.roles[s.ends[1]] = endRole, endRole
	case list >= 0:
		s.roles[list] = roleVertices
	case pin >= 0 && pinEdge >= 0 && pin != pinEdge:
		s.roles[pin], id = rolePin, pinEdge
	case line >= 0 && cmp.Or(r.Opt.SourceColumn, r.Opt.VerticesColumn, r.Opt.VertexColumn) == "":
		s.roles[line], s.ends = roleLine, [2]int{-1, -1}
	default:
		return nil
	}
	if id >= 0 && s.roles[id] == roleCost {
		s.roles[id] = roleID
	} else if r.Opt.EdgeColumn != "" {
		return nil
	}
	return s
}

// findEnds takes a pair of usual names. Where another shape fits as well,
// only source and target win, since columns such as from and to may be dates.
func (s *shape) findEnds(keys []string, list, pin, pinEdge int) role {
	otherShape := list >= 0 && keys[list] == "vertices" || pin >= 0 && pinEdge >= 0 && keys[pinEdge] != "id"
	if pairs := draft.EndPairs(keys); len(pairs) > 0 && (!otherShape || keys[pairs[0].At[0]] == "source" && keys[pairs[0].At[1]] == "target") {
		s.ends, s.unordered = pairs[0].At, pairs[0].Unordered
		return roleEndpoint
	}
	for pair := range slices.Chunk(strings.Fields(sideNames), 2) {
		if ends := [2]int{slices.Index(keys, pair[0]), slices.Index(keys, pair[1])}; ends[0] >= 0 && ends[1] >= 0 && list < 0 && !otherShape {
			s.ends = ends
			return roleSide
		}
	}
	return roleEndpoint
}

// chooseByValues takes other usual names for the ends and the ids, where the first cells of the likeliest do not fit.
func (h *Header) chooseByValues(r *draft.Reading, columns []columnSample) {
	keys := keysOf(r, h.names)
	fit := func(ends [2]int) int {
		first, second := &columns[ends[0]], &columns[ends[1]]
		if !first.holdsNames() || !second.holdsNames() {
			return 0
		}
		// Nothing is shared between the two sides of a bipartite network, but neither is it likely to be a mere star.
		return 1 + count(first.shared(second) > 0 || len(first.values) > 1 && len(second.values) > 1)
	}
	if h.has(roleEndpoint) && r.Opt.SourceColumn == "" {
		for _, other := range draft.EndPairs(keys) {
			if h.roles[other.At[0]] == roleCost && h.roles[other.At[1]] == roleCost && fit(other.At) > fit(h.ends) {
				h.roles[h.ends[0]], h.roles[h.ends[1]] = roleCost, roleCost
				h.ends, h.unordered = other.At, other.Unordered
				h.roles[h.ends[0]], h.roles[h.ends[1]] = roleEndpoint, roleEndpoint
			}
		}
	}
	id := slices.Index(h.roles, roleID)
	if id < 0 || r.Opt.EdgeColumn != "" || h.has(rolePin) || h.isSideTable() || columns[id].isKey() {
		return
	}
	for at, key := range keys {
		if h.roles[at] == roleCost && scan.HasWord(idNames, key) && columns[at].isKey() {
			r.Warn("column %s names the edges, since %s does not tell them apart; if that does all the same, give %s", scan.Quote(h.names[at]), scan.Quote(h.names[id]), scan.Flag("--edge-column", h.names[id]))
			h.roles[id], h.roles[at] = roleUnused, roleID
			return
		}
	}
}

// warnOtherEnds points out a second pair of usual names, unless it holds dates or only spells the same ends in another way.
func (h *Header) warnOtherEnds(r *draft.Reading, sample []byte) {
	if !h.has(roleEndpoint) || r.Opt.SourceColumn != "" {
		return
	}
	for _, other := range draft.EndPairs(keysOf(r, h.names)) {
		if h.roles[other.At[0]] == roleEndpoint || h.roles[other.At[1]] == roleEndpoint {
			continue
		}
		h.hasOtherEnds = true
		same, spelled, meant := true, map[string]string{}, map[string]string{}
		h.sampleRows(sample, func(cells [][]byte) {
			for i, at := range other.At {
				if own, theirs := string(cellAt(cells, h.ends[i])), string(cellAt(cells, at)); theirs != "" && !draft.LooksLikeDate(theirs) {
					spelled[own], meant[theirs] = cmp.Or(spelled[own], theirs), cmp.Or(meant[theirs], own)
					same = same && spelled[own] == theirs && meant[theirs] == own
				}
			}
		})
		if !same {
			r.Warn("%s and %s are read as the ends of the edges; if %s and %s are, give %s", scan.Quote(h.names[h.ends[0]]), scan.Quote(h.names[h.ends[1]]),
				scan.Quote(h.names[other.At[0]]), scan.Quote(h.names[other.At[1]]), h.endFlags(other.At))
			return
		}
	}
}

func (h *Header) endFlags(ends [2]int) string {
	return scan.Flag("--source-column", h.names[ends[0]]) + " " + scan.Flag("--target-column", h.names[ends[1]])
}

func cellAt(cells [][]byte, at int) []byte {
	if at < len(cells) {
		return cells[at]
	}
	return nil
}

// NoEdgeHeader explains why a text is no table of edges, with the fix that its cells suggest.
func NoEdgeHeader(r *draft.Reading, t *scan.Text) *scan.Error {
	sample := t.Sample()
	h := findHeader(sample, dialects(r, t), func([]string) *shape { return &shape{} })
	switch {
	case !t.Whole && !bytes.Contains(t.Head, []byte("\n")):
		return scan.ErrorAt(1, "the header is longer than the limit of %d MiB", scan.LongestHead>>20)
	case h == nil && bytes.Count(sample[:bytes.IndexByte(sample, '\n')], []byte(",")) >= maxColumns:
		return scan.ErrorAt(1, "the header is wider than the limit of %d columns", maxColumns)
	case h == nil:
		return scan.ErrorAt(0, "the file has no rows")
	}
	line := 1 + bytes.Count(sample[:h.from], []byte("\n"))
	for _, given := range []string{r.Opt.SourceColumn, r.Opt.TargetColumn, r.Opt.VerticesColumn, r.Opt.VertexColumn, r.Opt.EdgeColumn} {
		if given != "" && draft.FindName(h.names, given) < 0 {
			return scan.ErrorAt(line, "there is no column %s; the columns are %s", scan.Quote(given), scan.QuoteAll(h.names))
		}
	}
	return scan.ErrorAt(line, "no column says what the edges join among %s; %s", scan.QuoteAll(h.names), h.likelyFix(sample))
}

// likelyFix looks for the two columns that share the most names, and then for one that holds lists.
func (h *Header) likelyFix(sample []byte) string {
	const widest = 32
	values, rows := make([]map[string]bool, min(len(h.names), widest)), 0
	lists, words := make([]int, len(values)), make([]int, len(values))
	for i := range values {
		values[i] = map[string]bool{}
	}
	h.sampleRows(sample, func(cells [][]byte) {
		rows += min(len(cells), 1)
		for i, cell := range cells[:min(len(cells), len(values))] {
			isNumber := draft.IsNumber(cell)
			if len(cell) > 0 && (!isNumber || scan.IsWhole(cell)) {
				values[i][string(cell)] = true
			}
			if len(cell) > 0 && !isNumber {
				words[i]++
			}
			if bytes.ContainsAny(cell, draft.ListSeparators) || scan.StartsLikeList(cell) || bytes.Contains(cell, []byte(" ")) && scan.IsWhole(bytes.ReplaceAll(cell, []byte(" "), nil)) {
				lists[i]++
			}
		}
	})
	best, most := [2]int{0, 1}, 0
	for i := range values {
		for j := i + 1; j < len(values) && h.names[i] != ""; j++ {
			score := 0
			for value := range values[i] {
				if values[j][value] {
					score += 2
				}
			}
			switch {
			case words[i] > 0 && words[j] > 0:
				score = 4*score + 1
			case len(values[i]) <= 2 && len(values[j]) <= 2 && values[i]["0"] && values[j]["0"]: // two flags
				score = 0
			}
			if stem := nameStem(h.names[i]); stem != "" && stem == nameStem(h.names[j]) && score > 0 {
				score = 2*score + 2
			}
			if score > most && h.names[j] != "" && h.names[j] != h.names[i] {
				best, most = [2]int{i, j}, score
			}
		}
	}
	isData := slices.ContainsFunc(h.names[:len(values)], func(name string) bool {
		return draft.IsNumber([]byte(name)) || slices.ContainsFunc(values, func(column map[string]bool) bool { return column[name] })
	})
	switch listAt := slices.Index(lists, slices.Max(lists)); {
	case len(h.names) > 2 && h.names[0] == "" && words[0] > 0 && slices.Max(words[1:]) == 0:
		return "if this is an adjacency matrix, its rows need the same labels as its columns, and no others"
	case isData && (len(h.names) == 2 || len(h.names) > 2 && draft.IsNumber([]byte(h.names[2]))):
		return "if this is no header but an edge, give --format edgelist"
	case isData:
		return "if this is no header but the vertices of an edge, give --format hyperedges"
	case 2*lists[listAt] > rows && most <= 1:
		return "try " + scan.Flag("--vertices-column", h.names[listAt])
	case len(h.names) < 2 || h.names[best[0]] == "" || h.names[best[1]] == "" || rows == 0:
		return "a table needs a header such as source,target"
	case most <= 1 && 2*len(values[best[0]]) <= rows+1 && rows > 2:
		return "if each row puts a vertex in an edge, give " + scan.Flag("--edge-column", h.names[best[0]]) + " " + scan.Flag("--vertex-column", h.names[best[1]]) +
			", and if it links two, " + h.endFlags(best)
	}
	return "try " + h.endFlags(best)
}

// nameStem leaves out the short marks by which names such as nodeHV and nodeLV differ.
func nameStem(name string) string {
	return strings.Join(slices.DeleteFunc(measure.Words(name), func(word string) bool { return len(word) <= 2 }), " ")
}
