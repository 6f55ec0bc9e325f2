package draft

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// Several are files on their way to one vertex set: an overlay, in which each is one cost, or a union.
type Several struct {
	reading  *Reading
	names    []string // of the files, as short as tells them apart
	chosen   []bool   // the files of an overlay that become costs
	files    []*Draft
	vertices NameTable
	joined   *Draft
}

// NewSeveral prepares to join files with the given short names. Its notes go to r.
func NewSeveral(r *Reading, names []string) (*Several, error) {
	s := &Several{reading: r, names: names, joined: New("", Fixed)}
	if !r.Opt.Union {
		var problem *scan.Error
		if s.chosen, s.joined.Defaults, problem = chooseLayers(names, CostsWanted(r.Opt), r.Opt.SkipsInvalid); problem != nil {
			return nil, problem
		}
	}
	return s, nil
}

// Wanted returns what to read of each file.
func (s *Several) Wanted() Wanted {
	opt := s.reading.Opt
	if !opt.Union {
		return LayerWanted(opt)
	}
	want := EdgeCostsWanted(opt)
	if opt.Missing != nil {
		want.Named, want.Optional = nil, slices.Concat(want.Named, want.Optional)
	}
	return want
}

// Settle does what may call for a second pass over one of the files.
func (s *Several) Settle(file *Reading, d *Draft) (err error) {
	if s.reading.Opt.Union {
		d.Columns, d.Defaults, err = file.settle(&d.ColumnSet, d.Edges())
		return err
	}
	own, err := file.layerCost(d)
	d.Parts.Costs = []hypergraph.Cost{own}
	return err
}

// Add takes the next file, once it is settled.
func (s *Several) Add(path string, d *Draft) {
	before := s.vertices.Count
	index := s.vertices.AddNames(d.Parts.Vertices)
	if before > 0 && s.vertices.Count == before+len(index) && len(index) > 0 {
		s.reading.Warn("%s shares no vertex name with the files before it", path)
	}
	for i, v := range d.Parts.Pins {
		d.Parts.Pins[i] = index[v]
	}
	if s.joined.Vertices.absorb(d.Vertices, index); !s.reading.Opt.Union {
		s.reading.Guess("%s gives the cost %s", path, scan.Quote(s.names[len(s.files)]))
	}
	s.joined.Supplies.absorb(&d.Supplies, s.names[len(s.files)]+":")
	s.files = append(s.files, d)
}

// Join returns the one finished draft.
func (s *Several) Join() (*Draft, error) {
	r, d := s.reading, s.joined
	d.Format, d.Parts.Vertices = s.files[0].Format, s.vertices.Names()
	WarnLookalikes(&r.Notes, &s.vertices, "vertices")
	if r.Opt.Union {
		s.concatenate()
		if err := s.joinColumns(); err != nil {
			return nil, err
		}
		return d, r.Finish(d)
	}
	shared := s.sameEdges()
	if first := &s.files[0].Parts; shared {
		r.Guess("the files list the same edges, so each edge carries all their costs")
		d.Shapes, d.copies = s.files[0].Shapes, s.files[0].copies
		if d.Parts.Start, d.Parts.Pins, d.Parts.Edges = first.Start, first.Pins, first.Edges; r.Opt.Directed {
			d.Parts.Roles = first.Roles
		}
	} else {
		s.concatenate()
	}
	from := 0
	for i, file := range s.files {
		if own := file.Parts.Costs[0]; s.chosen[i] {
			rows := slices.Repeat([]int32{-1}, d.Edges())
			for e := range file.Edges() {
				rows[from+e] = int32(e)
			}
			cost, err := own.Pick(s.names[i], rows)
			if err != nil {
				return nil, err
			}
			d.Parts.Costs = append(d.Parts.Costs, cost)
		}
		if !shared {
			from += file.Edges()
		}
	}
	return d, nil
}

// sameEdges reports whether every file lists the same vertex sets, with the same roles, in the same order.
func (s *Several) sameEdges() bool {
	first := s.files[0]
	if slices.ContainsFunc(s.files, func(d *Draft) bool { return d.Edges() != first.Edges() || !slices.Equal(d.copies, first.copies) }) {
		return false
	}
	roles := make([][2]hypergraph.Role, s.vertices.Count)
	for _, other := range s.files[1:] {
		for e := range first.Edges() {
			for side, d := range [...]*Draft{first, other} {
				for i, v := range d.pins(e) {
					if s.reading.Opt.Directed {
						roles[v][side] |= d.Parts.Roles[d.Parts.Start[e]+i]
					} else {
						roles[v][side] = TwoWay
					}
				}
			}
			for _, d := range [...]*Draft{first, other} {
				for _, v := range d.pins(e) {
					if roles[v][0] != roles[v][1] {
						return false
					}
					roles[v] = [2]hypergraph.Role{}
				}
			}
		}
	}
	return true
}

// concatenate keeps every file's edges, each named file:edge.
func (s *Several) concatenate() {
	parts := &s.joined.Parts
	if s.reading.Opt.Directed {
		parts.Roles = []hypergraph.Role{}
	}
	var names []string
	for i, d := range s.files {
		edges := d.EdgeNames()
		for e, line := range d.Shapes.lines {
			s.joined.Shapes.Set(int32(len(names)+e), line)
		}
		if slices.ContainsFunc(s.files, func(d *Draft) bool { return d.copies != nil }) {
			s.joined.copies = append(s.joined.copies, d.allCopies()...)
		}
		for e, end := range d.Parts.Start[1:] {
			parts.Start, names = append(parts.Start, len(parts.Pins)+end), append(names, s.names[i]+":"+edges.At(e))
		}
		if parts.Pins = append(parts.Pins, d.Parts.Pins...); parts.Roles != nil {
			parts.Roles = append(parts.Roles, d.Parts.Roles...)
		}
	}
	if slices.ContainsFunc(s.names, func(name string) bool { return strings.Contains(name, ":") }) {
		MakeDistinct(names, scan.Position)
	}
	parts.Edges = hypergraph.Texts(names)
}

// joinColumns matches the columns and labels of a union's files by name.
func (s *Several) joinColumns() error {
	r, joined := s.reading, s.joined
	columns, holders, row := map[string]*Column{}, map[*Column]int{}, 0
	for _, d := range s.files {
		if d.layout == Tabular {
			joined.layout = Tabular
		}
		for _, part := range d.Columns {
			c := columns[looseName(part.name)]
			if c == nil {
				c = r.NewStrictColumn(part.name)
				c.isExtra = part.isExtra
				columns[looseName(part.name)], joined.Columns = c, append(joined.Columns, c)
			}
			if err := r.CheckMemory(16 * joined.Edges()); err != nil {
				return err
			}
			if c.rows <= row { // else the file has this name twice, in different letter cases
				c.Absorb(part, row, 0)
				holders[c]++
			}
		}
		if d.Labels != nil {
			joined.Labels = cmp.Or(joined.Labels, NewLabels())
			joined.Labels.absorb(d.Labels)
		}
		row += d.Edges()
		joined.Unparsed = append(joined.Unparsed, d.Unparsed...)
	}
	joined.Columns = slices.DeleteFunc(joined.Columns, func(c *Column) bool {
		partial := holders[c] < len(s.files) && r.Opt.Missing == nil
		if partial && r.Want.Defaults && (joined.layout == Tabular || strings.EqualFold(c.name, Weight)) {
			r.Warn("only some of the files have %s, so it is not a cost; --missing V fills it in for the others", scan.Quote(c.name))
		}
		return partial
	})
	return nil
}

func (l *Labels) absorb(other *Labels) {
	index := l.Names.AddNames(other.Names.Names())
	for _, end := range other.Start[1:] {
		l.Start = append(l.Start, len(l.Items)+end)
	}
	for _, label := range other.Items {
		l.Items = append(l.Items, index[label])
	}
	l.BlankLine = cmp.Or(l.BlankLine, other.BlankLine)
}
