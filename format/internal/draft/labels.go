package draft

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// ListSeparators split the cells that hold several names.
const ListSeparators = ";|"

// Labels are the groups or layers of each edge: edge e has Items[Start[e]:Start[e+1]].
type Labels struct {
	Names     NameTable
	Start     []int
	Items     []int32
	BlankLine int // of the first edge without a label
}

// NewLabels returns the labels of no edges.
func NewLabels() *Labels { return &Labels{Start: []int{0}} }

// Of returns the labels of edge e.
func (l *Labels) Of(e int) []int32 { return l.Items[l.Start[e]:l.Start[e+1]] }

// gathered returns the labels of so many edges, which keep the names of these.
func (l *Labels) gathered(edges int, of func(e int) []int32) *Labels {
	fresh := &Labels{Start: []int{0}, BlankLine: l.BlankLine}
	fresh.Names.AddNames(l.Names.Names())
	for e := range edges {
		fresh.Items = append(fresh.Items, of(e)...)
		fresh.Start = append(fresh.Start, len(fresh.Items))
	}
	return fresh
}

// AppendRows adds rows whose words end at the given offsets.
func (l *Labels) AppendRows(words *scan.Tokens, ends []int32, blankLine int, scale float64) {
	l.Start = AppendEnds(l.Start, ends, scale)
	l.Items = l.Names.AppendAll(l.Items, words, scale)
	if l.BlankLine == 0 {
		l.BlankLine = blankLine
	}
}

// SplitLabels adds the names in a cell of groups or layers.
func SplitLabels(words *scan.Tokens, cell []byte, separators string) error {
	items, isList, err := scan.ListItems(cell)
	if !isList {
		words.AddSplit(cell, separators)
	}
	for _, item := range items {
		words.Add(item)
	}
	return err
}

// looksLikeCodes reports whether a name is a list such as "10,20" or "d1, d2", and not "Kiel, north".
func looksLikeCodes(name string) bool {
	parts := strings.Split(name, ",")
	return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool {
		part = strings.TrimSpace(part)
		return strings.Contains(part, " ") || strings.Contains(name, ", ") && !strings.ContainsAny(part, "0123456789")
	})
}

// isPlainLabel reports whether a group's name would be read back as that one name.
func isPlainLabel(name string) bool {
	return !looksLikeCodes(name) && !IsNoName([]byte(name)) && !scan.StartsLikeList([]byte(name))
}

// refineLabels splits the names that are lists with commas, and drops the groups that stand for none.
func (r *Reading) refineLabels(l *Labels, plural string) {
	if l.Names.AllNumbers() {
		return
	}
	names, changed := l.Names.Strings(), false
	meant := make([][]string, len(names))
	for i, name := range names {
		switch {
		case IsNoName([]byte(name)) && r.Opt.Group != "":
			if changed = true; name == "NA" || name[0] == '#' || scan.IsOneOf([]byte(name), "?", "tbd", "unknown") {
				r.Warn("%s in %s is taken for a missing value, so those edges share no group", scan.Quote(name), scan.Quote(r.Opt.Group))
			}
		case r.Opt.GroupSeparator == "" && looksLikeCodes(name):
			meant[i], changed = strings.FieldsFunc(name, func(r rune) bool { return r == ',' || r == ' ' }), true
			r.Warn("the commas in %s are taken to separate %s; --group-separator , says so, and --group-separator ';' keeps each cell whole", scan.Quote(r.Opt.LabelColumn()), plural)
		default:
			meant[i] = names[i : i+1]
		}
	}
	if changed {
		*l = *l.renamed(meant)
	}
	if r.Opt.GroupSeparator == "" {
		r.warnUnsplit(l.Names.Strings(), plural)
	}
	WarnLookalikes(&r.Notes, &l.Names, plural)
}

// renamed gives each edge the names that its labels stand for.
func (l *Labels) renamed(meant [][]string) *Labels {
	fresh := &Labels{Start: []int{0}, BlankLine: l.BlankLine}
	for e := range len(l.Start) - 1 {
		for _, label := range l.Of(e) {
			for _, name := range meant[label] {
				fresh.Items = append(fresh.Items, fresh.Names.Add([]byte(name)))
			}
		}
		fresh.Start = append(fresh.Start, len(fresh.Items))
	}
	return fresh
}

// warnUnsplit looks for a name that is other names joined by a mark that is not split on.
// The evidence is a part that is a name too, or a shared part where all are codes of one kind.
func (r *Reading) warnUnsplit(names []string, plural string) {
	whole := make(map[string]bool, len(names))
	for _, name := range names {
		whole[name] = true
	}
	kind := func(code string) string { return strings.TrimRight(code, "0123456789") }
	for _, mark := range []string{",", "/", "+", "&", " ", "\n", ":"} {
		holder := map[string]bool{}
		for _, name := range names {
			if !strings.Contains(name, mark) {
				continue
			}
			parts := strings.Split(name, mark)
			alike, named, shared := true, 0, false
			for i := range parts {
				part := strings.TrimSpace(parts[i])
				alike = alike && part != kind(part) && kind(part) == kind(strings.TrimSpace(parts[0]))
				if shared = shared || holder[part]; whole[part] {
					named++
				}
				holder[part] = true
			}
			if named == len(parts) || (named > 0 || shared) && (alike || mark == ",") {
				r.Warn("%s is read as one name; if it is several %s, give %s", scan.Quote(name), plural,
					scan.Flag("--group-separator", strings.NewReplacer(" ", "space", "\n", "space").Replace(mark)))
				return
			}
		}
	}
}
