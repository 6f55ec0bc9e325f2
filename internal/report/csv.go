package report

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut"
)

// WriteCSV writes a row for each cut: its figures, and then its lists joined by semicolons.
func WriteCSV(w io.Writer, d *Document) error {
	interdict := d.Command == hypercut.CommandInterdict
	var header []string
	if interdict {
		header = []string{"spent", "left", "removed"}
	} else {
		for _, name := range d.costNames() {
			header = append(header, textCell(name))
		}
	}
	header = append(header, "side_size", "side", "edges")
	if d.hasGroups() {
		header = append(header, "groups")
	}
	out := csv.NewWriter(w)
	if err := out.Write(header); err != nil {
		return err
	}
	for _, cut := range d.Cuts {
		var row []string
		if interdict {
			row = []string{cut.Spent.String(), cut.Left.String(), textCell(cut.Removed...)}
		} else {
			for _, name := range d.costNames() {
				row = append(row, cut.Costs[name].String())
			}
		}
		row = append(row, strconv.Itoa(len(cut.Side)), textCell(cut.Side...), textCell(cut.Edges...))
		if d.hasGroups() {
			row = append(row, textCell(cut.Groups...))
		}
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// textCell puts an apostrophe before what a spreadsheet would take for a formula. It
// does so for each name, since some locales open a CSV file by splitting on semicolons.
func textCell(names ...string) string {
	var cell strings.Builder
	for i, name := range names {
		if i > 0 {
			cell.WriteByte(';')
		}
		if strings.IndexAny(strings.TrimLeft(name, " "), "=+-@") == 0 {
			cell.WriteByte('\'')
		}
		cell.WriteString(Safe(name))
	}
	return cell.String()
}
