package page

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/klauspost/compress/gzip"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/scene"
	"github.com/hypercut/hypercut/question"
)

const (
	// With a third more for base 64, the scripts and the text, leastRoom keeps a page
	// under 2,000,000 bytes. Past 27,500 cuts it grows by cutRoom for each.
	leastRoom = 1_100_000
	cutRoom   = 40
	maxCuts   = 100_000
	// graceNames are looked up even after a stop, which takes a few hundredths of a second.
	graceNames = 1 << 20
)

// data is all that the scripts know. assets/model.js reads it.
type data struct {
	layout
	// Vertices counts those that are not already lost, and Weight adds them up.
	Vertices int    `json:"vertices"`
	Weight   string `json:"weight"`
	// Weighs names the vertices' weight, if they have one.
	Weighs string `json:"weighs,omitempty"`
	// Baseline is the loss with no failure.
	Baseline string `json:"baseline,omitempty"`
	// Total counts the result's cuts, of which Rows may hold a sample. Lead numbers one from 1.
	Total    int  `json:"total"`
	Lead     int  `json:"lead"`
	Grouped  bool `json:"grouped"`
	Directed bool `json:"directed"`

	// These are gzipped: a network and rows as JSON, and shapes as described in shapes.go.
	Network []byte `json:"network"`
	Rows    []byte `json:"rows"`
	Shapes  []byte `json:"shapes"`

	// omissions says what the page as a whole leaves out.
	omissions []string
}

// rows gives the cuts in numbers, a list for each field. Values are text, because a float64 would lose digits.
type rows struct {
	// Steps are the differences between the cuts' numbers.
	Steps  []int      `json:"steps"`
	Values [][]string `json:"values"`
	// Weights holds the weight of the part that is drawn as cut off, where that is not the column of harm.
	Weights []string `json:"weights"`
	// Stranded holds the weight that each removal strands.
	Stranded []string `json:"stranded,omitempty"`
	// Names are those of scenarios or plans, and Actions what each plan does.
	Names   []string   `json:"names,omitempty"`
	Actions [][]action `json:"actions,omitempty"`
	Gauges  []gauge    `json:"gauges,omitempty"`
}

func (s *story) pack(ctx context.Context) (*data, error) {
	order := s.priority()
	damages, stopped, err := s.lookUp(ctx, order)
	if err != nil {
		return nil, err
	}
	d := &data{
		layout: s.layout, Vertices: s.NumVertices() - len(s.Lost.Vertices), Weight: report.Digits(s.TotalWeight),
		Total: len(s.cuts), Lead: s.facts.Lead + 1, Grouped: s.Groups() != nil, Directed: s.Question.Directed,
	}
	if s.Weights != nil {
		d.Weighs = report.Shorten(s.Weights.Name(), report.NameRunes)
	}
	if s.doc.Baseline != nil {
		d.Baseline = report.Digits(*s.doc.Baseline)
	}
	room := max(leastRoom, cutRoom*len(order))
	var a *atlas
	d.Network, _ = fit(room*3/5, s.mostVertices(len(order)), func(vertices int) []byte {
		a = newAtlas(s, damages, vertices)
		return encode(a.describe())
	})
	room -= len(d.Network)
	var kept, drawn int
	if gauges := s.facts.Gauges; gauges != nil {
		d.Rows, _ = fit(room, mostReadings(gauges), func(n int) []byte { return encode(rows{Steps: []int{}, Gauges: a.gauges(n)}) })
	} else {
		d.Rows, kept = fit(room/2, len(order), func(n int) []byte { return encode(a.rows(order[:n])) })
	}
	shapes, ends := a.shapes(damages[:min(a.cuts, kept)])
	d.Shapes, drawn = fit(room-len(d.Rows), len(ends)-1, func(n int) []byte { return shapes[:ends[n]] })
	d.omissions = s.omissions(a, kept, drawn, stopped)
	return d, nil
}

// priority orders the cuts so that every prefix is a fair sample. The leading cut comes first. A chart
// then needs the ends of its axes, and the rest at ever finer spacing. A list keeps its own order.
func (s *story) priority() []int {
	cuts := s.cuts
	n := len(cuts)
	order, seen := make([]int, 0, min(n, maxCuts)), make([]bool, n)
	add := func(i int) {
		if i < n && !seen[i] && len(order) < maxCuts {
			seen[i], order = true, append(order, i)
		}
	}
	add(s.facts.Lead)
	step := 1
	if s.Chart != nil {
		for _, c := range s.Columns[:s.Chart.Axes] {
			values := c.figure.Floats(cuts)
			add(slices.Index(values, slices.Min(values)))
			add(slices.Index(values, slices.Max(values)))
		}
		step = 1 << bits.Len(uint(n))
	}
	for ; step > 0; step /= 2 {
		for i := 0; i < n; i += step {
			add(i)
		}
	}
	return order
}

// lookUp finds the cuts in the network, until a stop.
func (s *story) lookUp(ctx context.Context, order []int) (damages []scene.Damage, stopped bool, err error) {
	cuts := make([]*question.Cut, len(order))
	for i, number := range order {
		cuts[i] = &s.cuts[number]
	}
	names, damages := 0, make([]scene.Damage, 0, len(cuts))
	for d, err := range s.Damages(cuts) {
		if err != nil {
			return nil, false, err
		}
		names, damages = names+scene.Size(cuts[len(damages)]), append(damages, d)
		if names > graceNames && ctx.Err() != nil {
			break
		}
	}
	return damages, len(damages) < len(cuts), nil
}

func (a *atlas) rows(order []int) rows {
	s, damages := a.story, a.damages
	r := rows{Steps: []int{}, Values: make([][]string, len(s.Columns)), Weights: []string{}}
	harm, previous := slices.ContainsFunc(s.Columns, func(c column) bool { return c.Harm }), -1
	for i, number := range order {
		cut, weight := &s.cuts[number], ""
		for k, c := range s.Columns {
			r.Values[k] = append(r.Values[k], report.Digits(c.figure.Of(cut)))
		}
		if len(s.Question.Scenarios) > 0 {
			r.Names = append(r.Names, report.Shorten(cut.Scenario, report.NameRunes))
		}
		if plans := s.facts.Plans; plans != nil {
			r.Names, r.Actions = append(r.Names, plain(plans[number].Title)), append(r.Actions, a.actionsOf(plans[number]))
		}
		if i < len(damages) && s.Removal {
			r.Stranded = append(r.Stranded, report.Digits(s.WeightOf(damages[i].Stranded)))
		}
		if i < len(damages) && !s.Outages {
			if drawn := s.WeightOf(damages[i].Part); !harm || differ(drawn, report.Loss(cut)) {
				weight = report.Digits(drawn)
			}
		}
		r.Steps, r.Weights, previous = append(r.Steps, number-previous), append(r.Weights, weight), number
	}
	return r
}

// differ allows for weights that were rounded when they were stored.
func differ(a, b question.Decimal) bool {
	return a != b && math.Abs(a.Float64()-b.Float64()) > 1e-9*a.Float64()
}

// fit compresses as many of n things as fit in room bytes, and says how many those are.
func fit(room, n int, write func(n int) []byte) (packed []byte, kept int) {
	for {
		var out bytes.Buffer
		zipped := gzip.NewWriter(&out)
		_, _ = zipped.Write(write(n)) // a buffer takes all
		_ = zipped.Close()
		if out.Len() <= room || n <= 1 {
			return out.Bytes(), n
		}
		n = max(int(0.85*float64(n)*float64(room)/float64(out.Len())), 1)
	}
}

func (s *story) omissions(a *atlas, kept, drawn int, stopped bool) (notes []string) {
	given := len(s.cuts)
	total := *cmp.Or(s.doc.Count, new(hypergraph.Int(uint64(given))))
	switch {
	case given == 0 || total.Cmp(hypergraph.Int(uint64(kept))) <= 0:
	case s.Chart != nil:
		notes = append(notes, fmt.Sprintf("To keep this page small, it holds an even sample of %s of the %s cuts, with the best in each cost.", report.Number(kept), report.Amount(total)))
	default:
		notes = append(notes, fmt.Sprintf("To keep this page small, it holds %s of the %s cuts, from the start of the list.", report.Number(kept), report.Amount(total)))
	}
	if drawn < kept {
		only := "Only"
		if stopped {
			only = "Since the run was stopped, only"
		}
		notes = append(notes, fmt.Sprintf("%s %s of the %s cuts have a drawing. The others show their totals only.", only, report.Number(drawn), report.Number(kept)))
	}
	if a.shortened {
		notes = append(notes, fmt.Sprintf("Names of more than %d characters are shortened in the middle.", report.NameRunes))
	}
	if notes != nil {
		notes = append(notes, "--json gives every cut in full.")
	}
	return notes
}

// encode cannot fail, because these types hold only strings and finite numbers.
func encode[T network | rows](value T) []byte {
	encoded, _ := json.Marshal(value)
	return encoded
}
