package draft

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// pickEdges makes edge i a copy of edge rows[i], with its name. Only repeated rows can make a cost overflow.
func (d *Draft) pickEdges(rows []int32) (err error) {
	old := d.Parts
	d.Parts.Edges = pickNames(d.EdgeNames(), rows)
	d.Parts.Start, d.Parts.Pins, d.Parts.Roles = make([]int, 1, len(rows)+1), nil, old.Roles[:0:0]
	for _, e := range rows {
		from, to := old.Start[e], old.Start[e+1]
		d.Parts.Pins = append(d.Parts.Pins, old.Pins[from:to]...)
		d.EndEdge()
		if old.Roles != nil {
			d.Parts.Roles = append(d.Parts.Roles, old.Roles[from:to]...)
		}
	}
	d.Shapes.pick(rows)
	if d.Labels != nil {
		d.Labels = d.Labels.gathered(len(rows), func(e int) []int32 { return d.Labels.Of(int(rows[e])) })
	}
	for i, cost := range d.Parts.Costs {
		if d.Parts.Costs[i], err = cost.Pick(cost.Name(), rows); err != nil {
			return err
		}
	}
	return nil
}

func pickNames(names hypergraph.Names, rows []int32) hypergraph.Names {
	texts := make([]string, len(rows))
	for i, row := range rows {
		texts[i] = names.At(int(row))
	}
	return hypergraph.Texts(texts)
}

// keptRows lists the rows that are kept, and gives each row its new number, or -1.
func keptRows(keep []bool) (rows, renumbered []int32) {
	renumbered = slices.Repeat([]int32{-1}, len(keep))
	for row, kept := range keep {
		if kept {
			renumbered[row] = int32(len(rows))
			rows = append(rows, int32(row))
		}
	}
	return rows, renumbered
}

// KeepVertices drops the other vertices, and the edges at them.
func (d *Draft) KeepVertices(keep []bool) error {
	var edges []int32
	for e := range d.Edges() {
		if !slices.ContainsFunc(d.pins(e), func(v int32) bool { return !keep[v] }) {
			edges = append(edges, int32(e))
		}
	}
	if len(edges) < d.Edges() {
		if err := d.pickEdges(edges); err != nil {
			return err
		}
	}
	rows, renumbered := keptRows(keep)
	for i, v := range d.Parts.Pins {
		d.Parts.Pins[i] = renumbered[v]
	}
	d.Parts.Vertices = pickNames(d.Parts.Vertices, rows)
	d.Vertices.renumber(renumbered)
	return nil
}

// SetCopies takes the column that says how many parallel edges each row stands for. The tally keeps its rows.
func (r *Reading) SetCopies(d *Draft, column string, seen *Tally) error {
	const most = 1000 // more is a length or a capacity
	copies, rounded := make([]int32, len(seen.values)), false
	for i, value := range seen.values {
		number, ok := approximate([]byte(value.Text), r.Opt.DecimalMark())
		if !ok || number < 0 || number > most {
			return scan.ErrorAt(value.Line, "%s %s: %s is not a number of copies, from 0 to %d", d.kind(), scan.Quote(column), scan.Quote(value.Text), most)
		}
		// PyPSA counts a circuit of a lower voltage as a fraction of one.
		copies[i] = int32(math.Ceil(number))
		if float64(copies[i]) != number && !rounded {
			rounded = true
			r.Warn("%s %s has fractions, such as %s on line %d, which are rounded up to whole copies", d.kind(), scan.Quote(column), scan.Quote(value.Text), value.Line)
		}
	}
	if seen.more {
		return scan.ErrorAt(0, "%s %s has too many different values to be a number of copies", d.kind(), scan.Quote(column))
	}
	for e, at := range seen.rows {
		d.multiply(e, copies[at])
	}
	r.Used(d.kind(), column, "the number of copies")
	r.Guess("a row stands for as many edges as %s says, and each has the row's costs and groups", scan.Quote(column))
	return nil
}

// wholeValue reads 2, 2.0 and -1.
func wholeValue(text string) (int, bool) {
	number, err := strconv.Atoi(strings.TrimSuffix(strings.TrimSuffix(text, ".0"), ",0"))
	return number, err == nil
}

// multiply makes a row stand for so many times the edges. With 0 it is dropped.
func (d *Draft) multiply(e int, times int32) {
	d.copies = d.allCopies()
	d.copies[e] *= times
}

func (d *Draft) allCopies() []int32 {
	if d.copies == nil {
		return slices.Repeat([]int32{1}, d.Edges())
	}
	return d.copies
}

// Reshape turns the rows of a draft that has its costs into the edges that they stand for.
func (r *Reading) Reshape(d *Draft) error {
	if err := r.makeCopies(d); err != nil {
		return err
	}
	if r.Opt.TwoWay {
		return r.joinOpposites(d)
	}
	return nil
}

// warnOfTotals points out a cost that seems to be that of all a row's copies: divided by their number, it is more
// often a value of the single rows than it is as it stands.
func (r *Reading) warnOfTotals(d *Draft) {
	for _, cost := range d.Parts.Costs {
		if !r.Want.Names(cost.Name()) && !slices.Contains(d.Defaults, cost.Name()) {
			continue
		}
		const digits = 1e4 // a total may have been rounded
		magnitude := func(units int64, copies int32) float64 {
			return math.Round(digits * math.Log(float64(units)/float64(copies)))
		}
		single, evidence := map[float64]bool{}, 0
		for e, copies := range d.copies {
			if copies == 1 {
				single[magnitude(cost.Units()[e], 1)] = true
			}
		}
		for e, copies := range d.copies {
			if copies <= 1 {
				continue
			}
			if single[magnitude(cost.Units()[e], copies)] {
				evidence++
			}
			if single[magnitude(cost.Units()[e], 1)] {
				evidence--
			}
		}
		if evidence > 0 {
			r.Warn("each copy has its row's whole %s, though that seems to be the total of the copies; if so, leave out --copies-column for this cost", scan.Quote(cost.Name()))
		}
	}
}

// makeCopies names the copies of edge L7 as L7#1, L7#2 and so on.
func (r *Reading) makeCopies(d *Draft) error {
	if d.copies == nil {
		return nil
	}
	r.warnOfTotals(d)
	const bytesPerEdge = 64 // its name, offset, shape and row
	edges, size := 0, 0
	for e, copies := range d.copies {
		edges += int(copies)
		size += int(copies) * (bytesPerEdge + 8*len(d.Parts.Costs) + 8*len(d.pins(e)))
	}
	if err := cmp.Or(scan.CheckCount(edges, "edge", 0), r.CheckMemory(size)); err != nil {
		return err
	}
	rows, names, given := make([]int32, 0, edges), make([]string, 0, edges), d.EdgeNames()
	for e, copies := range d.copies {
		for i := range int(copies) {
			name := given.At(e)
			if copies > 1 {
				name += "#" + scan.Position(i)
			}
			rows, names = append(rows, int32(e)), append(names, name)
		}
	}
	err := d.pickEdges(rows)
	MakeDistinct(names, scan.Position)
	d.Parts.Edges, d.copies = hypergraph.Texts(names), nil
	return err
}
