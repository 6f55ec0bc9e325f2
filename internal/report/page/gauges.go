package page

import (
	"strings"

	"github.com/hypercut/hypercut/internal/report"
)

// layOutGauges is for a result of figures for each place, in place of cuts.
func layOutGauges(s *story) error {
	const landmarksEach = 300
	s.Wide = true
	for _, g := range s.facts.Gauges {
		for _, reading := range first(g.Readings, landmarksEach) {
			s.landmarks = append(s.landmarks, reading.Items...)
		}
	}
	return nil
}

// A gauge is a report.Gauge as the scripts read it. Total counts its readings, of which it holds the first.
type gauge struct {
	Title    string    `json:"title"`
	Note     string    `json:"note,omitempty"`
	Colour   string    `json:"colour,omitempty"`
	Levels   []string  `json:"levels,omitempty"`
	Subject  string    `json:"subject"`
	Headings []string  `json:"headings"`
	Total    int       `json:"total"`
	Readings []reading `json:"readings"`
}

type reading struct {
	Sites []site   `json:"sites"`
	Level int      `json:"level,omitempty"`
	Cells []string `json:"cells"`
}

func (a *atlas) gauges(most int) (gauges []gauge) {
	for _, g := range a.facts.Gauges {
		packed := gauge{Title: g.Title, Note: plain(g.Note), Colour: g.Colour, Levels: allPlain(g.Levels), Subject: g.Subject, Headings: allPlain(g.Headings), Total: len(g.Readings)}
		for _, r := range first(g.Readings, most) {
			row := reading{Sites: []site{}, Level: r.Level, Cells: r.Cells}
			for _, item := range r.Items {
				row.Sites = append(row.Sites, a.siteOf(item))
			}
			packed.Readings = append(packed.Readings, row)
		}
		gauges = append(gauges, packed)
	}
	return gauges
}

func allPlain(facts []string) (texts []string) {
	for _, fact := range facts {
		texts = append(texts, plain(fact))
	}
	return texts
}

// previewGauges gives the first rows of each.
func (s *story) previewGauges() string {
	var b strings.Builder
	for _, g := range s.facts.Gauges {
		rows := [][]string{append([]string{g.Subject}, g.Headings...)}
		for _, r := range first(g.Readings, previewRows/2) {
			rows = append(rows, append([]string{s.facts.Name(r.Items)}, r.Cells...))
		}
		b.WriteString("<h2>" + markup(g.Title) + "</h2><p>" + markup(g.Note) + "</p>" + plainTable(rows))
	}
	return b.String()
}

func mostReadings(gauges []report.Gauge) (most int) {
	for _, g := range gauges {
		most = max(most, len(g.Readings))
	}
	return most
}
