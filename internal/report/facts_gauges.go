package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/estimate"
	"github.com/hypercut/hypercut/question"
)

// A Gauge is a table of places, the gravest first, by which a page may colour its map.
type Gauge struct {
	Title, Note string
	// Colour says what the colours show, and Levels what each stands for, from the mildest. Both are empty for a plain table.
	Colour string
	Levels []string
	// Subject heads the column that names a row's items, and Headings those of its cells.
	Subject  string
	Headings []string
	Readings []Reading
}

// A Reading is a row of a gauge.
type Reading struct {
	Items []string
	Level int
	Cells []string
}

func (q risk) addFacts(f *Facts) {
	if !q.answered() {
		return
	}
	for _, gauge := range []Gauge{q.siteGauge(), q.itemGauge(), q.cutGauge()} {
		if len(gauge.Readings) > 0 {
			f.Gauges = append(f.Gauges, gauge)
		}
	}
}

// A scale holds the rising values above which each colour but the first begins.
type scale []float64

// scaleUpTo steps by 1, 3, 10 and so on, since the figures of one network span several powers of ten.
func scaleUpTo(largest float64) (s scale) {
	const steps = 4
	if !(largest > 0) {
		return nil
	}
	for power := place(largest); len(s) < steps; power-- {
		for _, digit := range []float64{3, 1} {
			if step := significant(digit*math.Pow10(power), 1); step < largest && len(s) < steps {
				s = append(s, step)
			}
		}
	}
	slices.Reverse(s)
	return s
}

func (s scale) level(value float64) int {
	level, _ := slices.BinarySearch(s, value)
	return level
}

// siteGauge colours by the lower bound, as the text sorts by it.
func (q risk) siteGauge() Gauge {
	sites := slices.Clone(q.Vertices)
	slices.SortStableFunc(sites, func(a, b question.VertexRisk) int {
		return cmp.Or(cmp.Compare(b.Out.Low, a.Out.Low), cmp.Compare(b.Out.High, a.Out.High))
	})
	g := Gauge{Title: "The least available sites", Colour: "Availability", Subject: "Site", Headings: []string{"availability", "minutes a year"}}
	if len(sites) == 0 {
		return g
	}
	if q.weightName() != "" {
		g.Headings = append(g.Headings, q.weightLabel())
	}
	steps := scaleUpTo(sites[0].Out.Low)
	g.Levels = []string{"better"}
	for _, out := range steps {
		digit := int64(math.Round(out / math.Pow10(place(out))))
		g.Levels = append(g.Levels, "below "+hypergraph.Int(100).Sub(hypergraph.FromUnits(digit, -place(out)-2)).String()+"%")
	}
	// Those that need nothing come last, since nobody feels their outage.
	slices.SortStableFunc(sites, func(a, b question.VertexRisk) int { return cmp.Compare(needsNothing(a), needsNothing(b)) })
	for _, v := range sites {
		cells := []string{Availability(v.Out), supportedTo(3, estimate.Times(v.Out, minutesPerYear)), Amount(v.Demand)}
		g.Readings = append(g.Readings, Reading{[]string{"vertex:" + v.Name}, steps.level(v.Out.Low), cells[:len(g.Headings)]})
	}
	return g
}

func needsNothing(v question.VertexRisk) int {
	if v.Demand.IsZero() {
		return 1
	}
	return 0
}

func (q risk) itemGauge() Gauge {
	items := slices.Clone(q.Items)
	slices.SortStableFunc(items, estimate.BySaving)
	_, unit := q.byTheYear(question.Interval{})
	g := Gauge{
		Title: "The items most worth making safe", Note: "What each would save if it could not fail, in " + unit + " a year. Savings do not add up.",
		Colour: "Savings", Subject: "Item", Headings: []string{"saves", "down"}, Levels: []string{"less"},
	}
	var largest float64
	for _, item := range items {
		saves, _ := q.byTheYear(item.Saves)
		largest = max(largest, saves.Low)
	}
	steps := scaleUpTo(largest)
	for _, step := range steps {
		g.Levels = append(g.Levels, "over "+short(step))
	}
	if steps != nil {
		g.Levels[len(steps)] += " " + unit + " a year"
	}
	for _, item := range items {
		saves, _ := q.byTheYear(item.Saves)
		g.Readings = append(g.Readings, Reading{[]string{item.Name}, steps.level(saves.Low), []string{supportedTo(3, saves), short(significant(item.Down, 3))}})
	}
	return g
}

func (q risk) cutGauge() Gauge {
	g := Gauge{Title: "The likeliest cuts found", Subject: "What fails", Headings: []string{"minutes a year"}}
	if q.ExpectedLoss != nil {
		g.Title, g.Note = "The likeliest harmful cuts found", "By their chance times their loss."
		g.Headings = append(g.Headings, q.weightLabel()+" unserved")
	}
	for _, cut := range q.Risk.Likeliest {
		cells := []string{short(significant(cut.Chance*minutesPerYear, 3)), Amount(orZero(cut.Unserved))}
		g.Readings = append(g.Readings, Reading{Items: cut.Fails, Cells: cells[:len(g.Headings)]})
	}
	return g
}
