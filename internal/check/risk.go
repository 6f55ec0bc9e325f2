package check

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// The bounds of risk are sums over all states, and have no short proof. What can be checked is
// all that they rest on, that the cuts are real, and that no figure is at odds with those or with another.
func init() {
	register(&kind{
		command:  question.CommandRisk,
		statuses: []question.Status{question.Bounded, question.Estimated, question.Unknown},
		verify:   verifyRisk,
		claim: func(r *question.Result) string {
			return map[question.Status]string{
				question.Bounded:   "that the true figures lie between the bounds",
				question.Estimated: "that the intervals come from fair samples",
			}[r.Status]
		},
		established: func(r *question.Result, _ bool) []string {
			if r.Status == question.Unknown {
				return nil
			}
			return []string{"baseline", "total_demand", "vertices.name", "vertices.demand", "items.name", "items.down", "risk.likeliest"}
		},
	})
}

// A riskCheck holds a result beside what the input gives.
type riskCheck struct {
	*outageModel
	r      *question.Result
	chance []float64
	// loss measures some failures. Without a demand, any failure loses 1.
	loss     func(items []int32) int64
	baseline int64
}

func verifyRisk(h *hypergraph.Hypergraph, r *question.Result) error {
	if r.Status == question.Unknown {
		return unless(r.Failure == nil && r.ExpectedLoss == nil && r.Risk == nil && len(r.Items)+len(r.Vertices)+len(r.Cuts) == 0, "it has figures, but its status is unknown")
	}
	m, err := newOutageModel(h, &r.Question)
	if err != nil {
		return err
	}
	c := &riskCheck{outageModel: m, r: r}
	for _, step := range []func() error{c.checkParts, c.checkBaseline, c.checkItems, c.checkVertices, c.checkCuts, c.checkFigures} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (c *riskCheck) checkParts() error {
	r, served := c.r, c.q.Demand != ""
	if r.Failure == nil || r.Risk == nil {
		return errors.New("it lacks the chance of failure, or its details")
	}
	for _, has := range []bool{r.ExpectedLoss != nil, r.Risk.LossPerYear != nil, r.Baseline != nil, r.TotalDemand != nil} {
		if has != served {
			return errors.New("it must have an expected loss, a baseline and a total demand if there is a demand, and only then")
		}
	}
	return cmp.Or(
		unless(len(r.Cuts) == 0 && r.Value == nil && r.Bound == nil, "it has cuts, a value or a bound, which risk does not give"),
		unless((r.Status == question.Estimated) == (r.Risk.Samples > 0), "it must be estimated if it has samples, and only then"),
	)
}

func (c *riskCheck) checkBaseline() error {
	if c.q.Demand == "" {
		err := c.measureParting()
		if err == nil {
			c.baseline = c.loss(nil)
		}
		return err
	}
	f := newServiceFlow(c.outageModel)
	c.loss, c.baseline = f.unserved, f.baseline
	return cmp.Or(
		unless(*c.r.Baseline == c.amount(c.baseline), fmt.Sprintf("its baseline is %s, and the input gives %s", c.r.Baseline, c.amount(c.baseline))),
		unless(*c.r.TotalDemand == c.amount(c.total), fmt.Sprintf("its total demand is %s, and the input gives %s", c.r.TotalDemand, c.amount(c.total))),
	)
}

// measureParting sets the loss of a question with no demand.
func (c *riskCheck) measureParting() error {
	sources, errSources := c.kinds[vertexItem].findAll(c.q.Source)
	sinks, errSinks := c.kinds[vertexItem].findAll(c.q.Sink)
	all := c.survivors(vertexItem)
	c.loss = func(items []int32) int64 {
		failed := c.marks(items)
		var holds bool
		if len(sources) > 0 {
			reached := c.reach(failed, sources, hypergraph.Tail, hypergraph.Head)
			holds = slices.ContainsFunc(sinks, func(v int32) bool { return reached.has[v] })
		} else {
			holds = len(c.reach(failed, all[:1], hypergraph.Tail, hypergraph.Head).members) == len(all) &&
				len(c.reach(failed, all[:1], hypergraph.Head, hypergraph.Tail).members) == len(all)
		}
		if holds {
			return 0
		}
		return 1
	}
	return cmp.Or(errSources, errSinks, unless(len(all) > 0, "no vertex is left"))
}

// reach follows the working edges from their pins of one role to those of the other.
func (c *riskCheck) reach(failed []bool, starts []int32, from, to hypergraph.Role) set {
	leaving := make([][]int32, c.h.NumVertices())
	for e := range int32(c.h.NumEdges()) {
		broken := c.breaks(e, failed)
		for v, role := range c.ends(e) {
			if role&from != 0 && !broken {
				leaving[v] = append(leaving[v], e)
			}
		}
	}
	reached, followed := newSet(len(leaving)), newSet(c.h.NumEdges())
	visit := func(v int32) {
		if item := c.item(vertexItem, v); !failed[item] && !c.lost[item] {
			reached.add(v)
		}
	}
	for _, v := range starts {
		visit(v)
	}
	for i := 0; i < len(reached.members); i++ { //nolint:intrange // visit adds members
		for _, e := range leaving[reached.members[i]] {
			if !followed.add(e) {
				continue
			}
			for v, role := range c.ends(e) {
				if role&to != 0 {
					visit(v)
				}
			}
		}
	}
	return reached
}

// near allows for the rounding of floating point.
func near(a, b float64) bool { return atMost(a, b) && atMost(b, a) }

func atMost(a, b float64) bool { return a <= b+1e-9*math.Abs(b) }

func (c *riskCheck) checkItems() error {
	if err := c.readChances(); err != nil {
		return err
	}
	listed := make([]bool, len(c.lost))
	for _, row := range c.r.Items {
		item, err := c.exposed(row.Name)
		switch {
		case err != nil:
			return err
		case listed[item]:
			return fmt.Errorf("%s is listed twice", row.Name)
		case !near(row.Down, c.chance[item]):
			return fmt.Errorf("%s is down with a chance of %g, and the input gives %g", row.Name, row.Down, c.chance[item])
		}
		listed[item] = true
	}
	for item := range int32(len(listed)) {
		if c.isExposed(item) && !listed[item] {
			return fmt.Errorf("%s can fail, and has no figure", c.fullName(item))
		}
	}
	return nil
}

func (c *riskCheck) exposed(name string) (int32, error) {
	item, err := c.find(name)
	if err == nil && (!c.isExposed(item) || name != c.fullName(item)) {
		err = fmt.Errorf("%q is not the full name of an item that can fail", name)
	}
	return item, err
}

func (c *riskCheck) readChances() error {
	down, rate, hours, per := c.setting(c.q.Down), c.setting(c.q.Rate), c.setting(c.q.RepairHours), c.setting(c.q.Per)
	c.chance = make([]float64, len(c.lost))
	for item := range int32(len(c.chance)) {
		if !c.isExposed(item) {
			continue
		}
		chance := down(item)
		if c.q.Rate != "" {
			length := per(item)
			if kind, _ := c.kindOf(item); math.IsNaN(length) && (c.q.Per == "" || kind >= vertexItem) {
				length = 1
			}
			chance = 1 / (1 + question.HoursPerYear/(rate(item)*hours(item)*length))
		}
		if !(chance >= 0 && chance <= 1) {
			return fmt.Errorf("the input gives %s no chance between 0 and 1", c.fullName(item))
		}
		c.chance[item] = chance
	}
	return nil
}

// setting reads a number for all items or the name of each one's own, either of which may end in %. It gives NaN for an item that has none.
func (c *riskCheck) setting(text string) func(item int32) float64 {
	bare, isPercent := strings.CutSuffix(text, "%")
	scale := 1.0
	if isPercent {
		scale = 100
	}
	if number, err := strconv.ParseFloat(strings.TrimSpace(bare), 64); err == nil {
		return func(int32) float64 { return number / scale }
	}
	lookUps := map[int]func(string) (hypergraph.Cost, bool){edgeItem: c.h.Cost, vertexItem: c.h.Attribute}
	if c.h.Groups() != nil {
		lookUps[groupItem] = c.h.Groups().Cost
	}
	if c.h.Supplies() != nil {
		lookUps[supplyItem] = c.h.Supplies().Cost
	}
	columns := map[int]hypergraph.Cost{}
	for kind, lookUp := range lookUps {
		for _, name := range []string{bare, text} {
			if column, ok := lookUp(name); ok && name != "" {
				columns[kind] = column
			}
		}
	}
	return func(item int32) float64 {
		kind, row := c.kindOf(item)
		if kind == supplyItem && c.units[row].row < 0 {
			kind, row = vertexItem, c.units[row].vertex
		} else if kind == supplyItem {
			row = c.units[row].row
		}
		if column, ok := columns[kind]; ok {
			return column.Given(int(row)).Float64() / scale
		}
		return math.NaN()
	}
}

func (c *riskCheck) checkVertices() error {
	var wanted []int32
	limited := func(capacity int64) bool { return capacity != hypergraph.Inf }
	if c.q.Demand != "" && !slices.ContainsFunc(c.capacities, limited) &&
		!slices.ContainsFunc(c.survivors(supplyItem), func(i int32) bool { return limited(c.units[i].capacity) }) {
		wanted = c.survivors(vertexItem)
	}
	var names []string
	for _, row := range c.r.Vertices {
		v, err := c.kinds[vertexItem].find(row.Name)
		if err != nil {
			return err
		}
		if wanted != nil && row.Demand != c.amount(c.demands[v]) {
			return fmt.Errorf("vertex %q has a demand of %s, and the input gives %s", row.Name, row.Demand, c.amount(c.demands[v]))
		}
		names = append(names, row.Name)
	}
	return c.kinds[vertexItem].match(names, wanted, "has no figure", "can have no figure")
}

// checkCuts also holds the bounds against each cut, since failures never lower the loss.
func (c *riskCheck) checkCuts() error {
	for i, cut := range c.r.Risk.Likeliest {
		var items []int32
		chance := 1.0
		for _, name := range cut.Fails {
			item, err := c.exposed(name)
			if err != nil {
				return err
			}
			items, chance = append(items, item), chance*c.chance[item]
		}
		loss := c.loss(items)
		needed := len(items) > 0
		for j := range items {
			needed = needed && c.loss(slices.Concat(items[:j], items[j+1:])) < loss
		}
		bounded, served := c.r.Status == question.Bounded, c.q.Demand != ""
		err := cmp.Or(
			unless(needed, "not all of its failures add to the loss"),
			unless(near(cut.Chance, chance), fmt.Sprintf("its chance is %g, and its items give %g", cut.Chance, chance)),
			unless(served == (cut.Unserved != nil) && (!served || *cut.Unserved == c.amount(loss)), fmt.Sprintf("the input gives it a loss of %s", c.amount(loss))),
			unless(!bounded || atMost(chance, c.r.Failure.High), "it alone is likelier than the bound on any failure"),
			unless(!bounded || !served || atMost(c.amount(c.baseline).Float64()+chance*c.amount(loss-c.baseline).Float64(), c.r.ExpectedLoss.High), "it alone loses more than the bound on the expected loss"),
		)
		if err != nil {
			return fmt.Errorf("likely cut %d: %w", i+1, err)
		}
	}
	return nil
}

func (c *riskCheck) checkFigures() error {
	r := c.r
	within := func(i question.Interval, most float64) bool {
		return 0 <= i.Low && i.Low <= i.High && atMost(i.Low, most)
	}
	restates := func(i, of question.Interval, times float64) bool {
		return near(i.Low, of.Low*times) && near(i.High, of.High*times)
	}
	whole := *cmp.Or(r.ExpectedLoss, r.Failure)
	var byVertices question.Interval
	for _, v := range r.Vertices {
		if !within(v.Out, 1) {
			return fmt.Errorf("the figure of vertex %q is no chance", v.Name)
		}
		byVertices.Low += v.Out.Low * v.Demand.Float64()
		byVertices.High += v.Out.High * v.Demand.Float64()
	}
	for _, item := range r.Items {
		if !within(item.Saves, whole.High) {
			return fmt.Errorf("%s cannot save what it is said to", item.Name)
		}
	}
	left := question.Interval{Low: 100 - 100*r.Failure.High, High: 100 - 100*r.Failure.Low}
	agree := r.Vertices == nil || r.Status != question.Bounded || atMost(byVertices.Low, whole.High) && atMost(whole.Low, byVertices.High)
	return cmp.Or(
		unless(within(*r.Failure, 1) && (c.baseline == 0 || near(r.Failure.High, 1)), "its chance of failure cannot be"),
		unless(r.ExpectedLoss == nil || within(whole, r.TotalDemand.Float64()) && atMost(r.Baseline.Float64(), whole.High), "its expected loss cannot be"),
		unless(agree, "its vertices' figures do not add up to its expected loss"),
		unless(restates(r.Risk.AvailabilityPercent, left, 1) && restates(r.Risk.OutageMinutesPerYear, *r.Failure, 60*question.HoursPerYear), "its availability or minutes of outage are not those of its chance of failure"),
		unless(r.ExpectedLoss == nil || restates(*r.Risk.LossPerYear, whole, question.HoursPerYear), "its loss a year is not that of its expected loss"),
	)
}
