package page

import (
	"bytes"
	"encoding/xml"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut"
)

var papers = map[string]paper{"A4": {21, 29.7}, "Letter": {21.59, 27.94}}

type sheet struct {
	Width float64 `xml:"width,attr"`
	Words []word  `xml:"word"`
}

type word struct {
	Left   float64 `xml:"xMin,attr"`
	Top    float64 `xml:"yMin,attr"`
	Right  float64 `xml:"xMax,attr"`
	Bottom float64 `xml:"yMax,attr"`
	Text   string  `xml:",chardata"`
}

func (s sheet) text() string {
	var words []string
	for _, w := range s.Words {
		words = append(words, w.Text)
	}
	return strings.Join(words, " ")
}

// covers allows for neighbours that touch, and for a label that is drawn twice to give it an outline.
func (w word) covers(other word) bool {
	width, height := min(w.Right, other.Right)-max(w.Left, other.Left), min(w.Bottom, other.Bottom)-max(w.Top, other.Top)
	return w.Text != other.Text && width > 3 && height > (w.Bottom-w.Top)/2
}

// printed returns the words on each sheet, and fails if any covers another or runs off the paper.
func (b tab) printed(name string) []sheet {
	b.Helper()
	pdf, err := b.driver.print(papers[name])
	b.check(err)
	reader := exec.Command(findProgram(b.T, "PDFTOTEXT", "pdftotext"), "-bbox", "-", "-")
	reader.Stdin = bytes.NewReader(pdf)
	listing, err := reader.Output()
	b.check(err)
	var document struct {
		Sheets []sheet `xml:"body>doc>page"`
	}
	b.check(xml.Unmarshal(listing, &document))
	for number, s := range document.Sheets {
		for i, w := range s.Words {
			if at := slices.IndexFunc(s.Words[:i], w.covers); at >= 0 {
				b.Fatalf("on sheet %d of %s, %q prints over %q", number+1, name, w.Text, s.Words[at].Text)
			}
			if w.Right > s.Width {
				b.Fatalf("%q runs off sheet %d of %s", w.Text, number+1, name)
			}
		}
	}
	return document.Sheets
}

func printing(b tab) {
	stations := func(i int) string { return "station" + strconv.Itoa(i) }
	h := grid{columns: 20, rows: 12, costs: 1, groups: 3, mapped: true, name: stations}.build()
	b.open(h, resultOf(hypercut.CommandImpact, cutOf(h, span(0, 200, 2)...)), "")
	for name := range papers {
		if sheets := b.printed(name); len(sheets) < 6 {
			b.Errorf("the table of links takes %d sheets of %s, too few to hold it", len(sheets), name)
		}
	}

	h = grid{columns: 8, rows: 8, costs: 1, mapped: true, name: stations}.build()
	fed := asking{Demand: "count", Supply: []string{"station0"}, Down: "0.001"}
	b.open(h, askRisk.ask(h, fed), "")
	b.printed("A4")
	b.open(h, askHarden.ask(h, asking{Budgets: amounts{"count": *number(2)}, ProtectPrice: "a", Spend: number(500)}), "")
	b.printed("Letter")

	h = grid{columns: 20, rows: 12, costs: 1, mapped: true, name: stations}.build()
	b.open(h, madeUp(hypercut.CommandList, h, 100), "")
	b.press("#filters label:last-child input", "2")
	for name := range papers {
		var headed int
		var whole string
		for _, s := range b.printed(name) {
			whole += s.text() + " "
			if strings.Contains(s.text(), "What fails") {
				headed++
			}
		}
		if headed < 3 || !strings.Contains(whole, "at least 2. Sorted by nodes") {
			b.Errorf("%d sheets of %s have the table's headings, and they read %s", headed, name, whole)
		}
	}
}
