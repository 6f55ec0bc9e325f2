package page

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// With the scripts and the text, these keep a page under 2,000,000 bytes.
const (
	dataBytes  = 1_750_000
	pointBytes = 900_000 // the share that the chart's points may take
)

// data is all that the scripts know. assets/model.js reads it.
type data struct {
	Vertices int `json:"vertices"`
	// Chart is scatter, parallel, steps or empty. It plots the first Axes columns.
	Chart   string   `json:"chart"`
	Axes    int      `json:"axes"`
	Columns []column `json:"columns"`
	// Total counts the result's cuts, of which Points may hold a sample. First indexes Points.
	Total  int     `json:"total"`
	Points []point `json:"points"`
	First  int     `json:"first"`

	Interdict bool `json:"interdict"`
	Grouped   bool `json:"grouped"`
	// Costs names the values of each link, or of each group if there are groups.
	Costs []string `json:"costs"`
	// Backdrop samples the coordinates of a network that is not drawn whole, as x, y, x, y.
	Backdrop []int32 `json:"backdrop,omitempty"`
	pictures
}

// A column describes one value of every point.
type column struct {
	Name string `json:"name"`
	Note string `json:"note,omitempty"`
	// Limit is the budget, if there is one.
	Limit string `json:"limit,omitempty"`
	of    func(*hypercut.Cut) hypercut.Decimal
}

// A point is one cut in numbers. Values are text, because a float64 would lose digits.
type point struct {
	Number int      `json:"n"`
	Values []string `json:"v"`
	// Counts holds the sizes of the cut's side, edges, groups and removal.
	Counts [4]int `json:"c"`
}

func newData(h *hypergraph.Hypergraph, r *hypercut.Result) (*data, error) {
	d := &data{
		Vertices: h.NumVertices(), Total: len(r.Cuts), Columns: columns(r), Costs: []string{}, Points: []point{},
		Interdict: r.Command == hypercut.CommandInterdict, Grouped: h.Groups() != nil,
	}
	d.Axes = min(len(objectives(r)), len(d.Columns))
	switch {
	case len(r.Cuts) < 2:
	case d.Interdict:
		d.Chart, d.Axes = "steps", 2
	case d.Axes == 2:
		d.Chart = "scatter"
	case d.Axes > 2:
		d.Chart = "parallel"
	}
	requests := d.plot(r)
	net, err := newNetwork(h, r)
	if err != nil {
		return nil, err
	}
	for _, cost := range net.costs {
		d.Costs = append(d.Costs, shorten(cost.Name(), nameRunes))
	}
	if !net.drawnWhole(len(r.Cuts)) {
		d.Backdrop = net.backdrop()
	}
	d.pictures, err = draw(net, requests, dataBytes-len(encode(d)))
	return d, err
}

// objectives returns the costs that a cut is judged by.
func objectives(r *hypercut.Result) []string {
	names := r.Question.Costs
	if len(names) == 0 && len(r.Cuts) > 0 {
		names = slices.Sorted(maps.Keys(r.Cuts[0].Costs))
	}
	return names[:min(len(names), hypergraph.MaxCosts)]
}

// costNames returns every cost that the question uses, the objectives first.
func costNames(r *hypercut.Result) []string {
	q := r.Question
	if r.Command == hypercut.CommandInterdict {
		return slices.Compact([]string{cmp.Or(q.Capacity, hypergraph.Count), cmp.Or(q.Price, hypergraph.Count)})
	}
	names := slices.Clone(objectives(r))
	for _, name := range slices.Sorted(maps.Keys(q.Budgets)) {
		if len(names) < hypergraph.MaxCosts && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func columns(r *hypercut.Result) []column {
	q := r.Question
	if r.Command == hypercut.CommandInterdict {
		spent := column{Name: "spent", of: func(c *hypercut.Cut) hypercut.Decimal { return orZero(c.Spent) }}
		left := column{Name: "connectivity left", of: func(c *hypercut.Cut) hypercut.Decimal { return orZero(cmp.Or(c.Left, r.Value)) }}
		if q.Price != "" && q.Price != hypergraph.Count {
			spent.Name = shorten(q.Price, nameRunes) + " spent"
		}
		if q.Spend != nil {
			spent.Limit = digits(*q.Spend)
		}
		if r.Before != nil {
			left.Note = "was " + amount(*r.Before)
		}
		return []column{spent, left}
	}
	all := []column{}
	for _, name := range costNames(r) {
		if len(r.Cuts) > 0 {
			if _, known := r.Cuts[0].Costs[name]; !known {
				continue
			}
		}
		c := column{Name: shorten(name, nameRunes), of: func(c *hypercut.Cut) hypercut.Decimal { return c.Costs[name] }}
		if factor, ok := q.Scale[name]; ok {
			c.Name += " × " + amount(factor)
		}
		if budget, ok := q.Budgets[name]; ok {
			c.Limit = digits(budget)
		}
		all = append(all, c)
	}
	return all
}

// A request asks for the picture of one point.
type request struct {
	point int
	cut   *hypercut.Cut
}

// plot fills in as many points as fit, and returns them with the most wanted picture first.
func (d *data) plot(r *hypercut.Result) []request {
	var kept []int
	size := 0
	for _, i := range d.priority(r) {
		cut := &r.Cuts[i]
		p := point{Number: i + 1, Values: []string{}, Counts: [4]int{len(cut.Side), len(cut.Edges), len(cut.Groups), len(cut.Removed)}}
		for _, c := range d.Columns {
			p.Values = append(p.Values, digits(c.of(cut)))
		}
		if size += len(encode(p)) + 1; size > pointBytes {
			break
		}
		kept, d.Points = append(kept, i), append(d.Points, p)
	}
	slices.SortFunc(d.Points, func(a, b point) int { return a.Number - b.Number })
	requests := make([]request, len(kept))
	for k, i := range kept {
		at, _ := slices.BinarySearchFunc(d.Points, i+1, func(p point, number int) int { return p.Number - number })
		requests[k] = request{at, &r.Cuts[i]}
	}
	if len(requests) > 0 {
		d.First = requests[0].point
	}
	return requests
}

// priority orders the cuts so that every prefix is a fair sample: the cut shown
// first, the best in each column, and then the rest at ever finer spacing.
func (d *data) priority(r *hypercut.Result) []int {
	n := len(r.Cuts)
	order, seen := make([]int, 0, n), make([]bool, n)
	add := func(i int) {
		if 0 <= i && i < n && !seen[i] {
			seen[i], order = true, append(order, i)
		}
	}
	if d.Chart != "" {
		balanced, extremes := landmarks(r.Cuts, d.Columns[:d.Axes])
		if d.Interdict {
			balanced = n - 1
		}
		add(balanced)
		for _, i := range extremes {
			add(i)
		}
	}
	for step := 1 << bits.Len(uint(n)); step > 0; step /= 2 {
		for i := 0; i < n; i += step {
			add(i)
		}
	}
	return order
}

// landmarks finds the cut whose worst column is best, each column measured
// against its own range, and the best cut in each column.
func landmarks(cuts []hypercut.Cut, columns []column) (balanced int, extremes []int) {
	worst, values := make([]float64, len(cuts)), make([]float64, len(cuts))
	for _, c := range columns {
		for i := range cuts {
			values[i] = min(c.of(&cuts[i]).Float64(), math.MaxFloat64)
		}
		low, high := slices.Min(values), slices.Max(values)
		extremes = append(extremes, slices.Index(values, low))
		for i, value := range values {
			if high > low {
				worst[i] = max(worst[i], (value-low)/(high-low))
			}
		}
	}
	return slices.Index(worst, slices.Min(worst)), extremes
}

// omissions says, in HTML, what the page as a whole leaves out. The scripts say it for each cut.
func (d *data) omissions() []string {
	var notes []string
	if len(d.Points) < d.Total {
		notes = append(notes, fmt.Sprintf("To keep this page small, the chart holds an even sample of %s of the %s cuts, with the best in each cost.",
			count(len(d.Points)), count(d.Total)))
	}
	if len(d.Views) < len(d.Points) {
		notes = append(notes, fmt.Sprintf("%s of the %s points have a drawing. The others show their totals only.",
			count(len(d.Views)), count(len(d.Points))))
	}
	if d.shortened {
		notes = append(notes, fmt.Sprintf("Names of more than %d characters are shortened in the middle.", nameRunes))
	}
	if notes != nil {
		notes = append(notes, "<code>--json</code> gives every cut in full.")
	}
	return notes
}

// encode cannot fail, because these types hold only strings and integers.
func encode[T *data | point | view | scene | nodeEntry | costEntry](value T) json.RawMessage {
	encoded, _ := json.Marshal(value)
	return encoded
}
