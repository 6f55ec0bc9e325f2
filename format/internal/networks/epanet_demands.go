package networks

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// mostPeriods bounds the search for a peak among patterns that seldom repeat together. It is a year of quarter hours.
const mostPeriods = 366 * 24 * 4

// A consumption holds what the junctions draw, and when. Times are in seconds.
type consumption struct {
	// The demands in [DEMANDS] replace the one in a junction's own record.
	ownDemands, listedDemands []demand
	patterns                  map[string]*pattern
	patternList               []*pattern // in order of appearance
	defaultPattern            string
	multiplier                float64
	duration, start, step     float64
}

func newConsumption() consumption {
	return consumption{patterns: map[string]*pattern{}, defaultPattern: "1", multiplier: 1}
}

type demand struct {
	node    int32
	base    string
	pattern *pattern // nil for the default
	line    int
}

// A pattern has a factor for each period, and then starts again.
type pattern struct {
	name    string
	line    int // where it is first named
	factors []float64
	// Over the run:
	mean, least, most float64
}

func (c *consumption) patternNamed(name []byte, line int) *pattern {
	p := c.patterns[string(name)]
	if p == nil {
		p = &pattern{name: string(name), line: line}
		c.patterns[p.name], c.patternList = p, append(c.patternList, p)
	}
	return p
}

// newDemand takes the fields "base pattern".
func (c *consumption) newDemand(v int32, fields [][]byte, line int) demand {
	d := demand{node: v, base: string(fields[0]), line: line}
	if len(fields) > 1 {
		d.pattern = c.patternNamed(fields[1], line)
	}
	return d
}

func (f *epanetFile) readDemand(fields [][]byte, line int) error {
	if _, isNode := f.nodes.Find(fields[0]); !isNode && scan.IsOneOf(fields[0], "multiply") { // the older spelling of the option
		return f.readMultiplier(fields[1], line)
	}
	f.listedDemands = append(f.listedDemands, f.newDemand(f.node(fields[0], line), fields[1:], line))
	return nil
}

func (f *epanetFile) readPattern(fields [][]byte, line int) error {
	p := f.patternNamed(fields[0], line)
	for _, field := range fields[1:] {
		factor, err := number(field, "each factor of a pattern", line)
		if err != nil {
			return err
		}
		p.factors = append(p.factors, factor)
	}
	return nil
}

func (f *epanetFile) readOption(fields [][]byte, line int) error {
	switch {
	case isKeyword(fields[0], "patt") && len(fields) > 1:
		f.defaultPattern = string(fields[1])
	case isKeyword(fields[0], "demand") && len(fields) > 2 && !isKeyword(fields[1], "model"):
		return f.readMultiplier(fields[2], line)
	}
	return nil
}

func (f *epanetFile) readMultiplier(field []byte, line int) error {
	multiplier, err := number(field, "the demand multiplier", line)
	if err != nil || multiplier <= 0 {
		return scan.ErrorAt(line, "the demand multiplier is a number above 0, and not %s", scan.Quote(field))
	}
	f.multiplier = multiplier
	return nil
}

func (f *epanetFile) readTime(fields [][]byte, line int) (err error) {
	isPattern := isKeyword(fields[0], "patt") && len(fields) > 2
	switch {
	case isKeyword(fields[0], "dura") && len(fields) > 1:
		f.duration, err = seconds(fields, line)
	case isPattern && isKeyword(fields[1], "time"):
		f.step, err = seconds(fields, line)
	case isPattern && isKeyword(fields[1], "star"):
		f.start, err = seconds(fields, line)
	}
	return err
}

// seconds reads the time that a record ends with: "6" hours, "6:30", "90 min" or "1:30 pm".
func seconds(fields [][]byte, line int) (float64, error) {
	const longest = 1e9 // hours, so that periods can be counted exactly
	value, unit := fields[len(fields)-1], []byte(nil)
	if isLetter(value[0]) {
		value, unit = fields[len(fields)-2], value
	}
	hours, scale := 0.0, 1.0
	for part := range strings.SplitSeq(string(value), ":") {
		hours, scale = hours+scale*parseFloat(part), scale/60
	}
	switch {
	case unit == nil || isKeyword(unit, "hou"):
	case isKeyword(unit, "sec"):
		hours /= 3600
	case isKeyword(unit, "min"):
		hours /= 60
	case isKeyword(unit, "day"):
		hours *= 24
	case isKeyword(unit, "am"):
		hours = math.Mod(hours, 12)
	case isKeyword(unit, "pm"):
		hours = math.Mod(hours, 12) + 12
	default:
		return 0, scan.ErrorAt(line, "the unit of a time is SEC, MIN, HOURS or DAYS, and not %s", scan.Quote(unit))
	}
	if !(hours >= 0 && hours <= longest) {
		return 0, scan.ErrorAt(line, "%s is not a time, such as 24, 6:30 or 90 MIN", scan.Quote(value))
	}
	return math.Round(3600 * hours), nil
}

// periods returns the first period of the run, and how many it has. A run without a duration takes in whole patterns.
func (c *consumption) periods() (first, count int64) {
	if c.duration == 0 {
		return 0, math.MaxInt64
	}
	first = int64(c.start / c.step)
	return first, int64((c.start+c.duration)/c.step) - first + 1
}

func (p *pattern) at(period int64) float64 { return p.factors[period%int64(len(p.factors))] }

// integral sums a pattern's factors from time 0 to a time in periods.
func (p *pattern) integral(until float64) (sum float64) {
	length := float64(len(p.factors))
	cycles := math.Floor(until / length)
	for i, factor := range p.factors {
		sum += factor * (cycles + min(1, max(0, until-cycles*length-float64(i))))
	}
	return sum
}

func (c *consumption) summarize(p *pattern) {
	from, to := c.start/c.step, (c.start+c.duration)/c.step
	if c.duration == 0 {
		from, to = 0, float64(len(p.factors))
	}
	p.mean = (p.integral(to) - p.integral(from)) / (to - from)
	first, count := c.periods()
	p.least, p.most = p.at(first), p.at(first)
	for i := range min(count, int64(len(p.factors))) {
		p.least, p.most = min(p.least, p.at(first+i)), max(p.most, p.at(first+i))
	}
}

func (f *epanetFile) asksOverTime() bool { return f.asks("average_demand") || f.asks("peak_demand") }

// demandsInForce returns the demands of the junctions in order, each with its pattern.
func (f *epanetFile) demandsInForce() []demand {
	if f.step == 0 {
		f.step = 3600
	}
	usual := f.patterns[f.defaultPattern]
	if usual == nil {
		usual = &pattern{factors: []float64{1}}
		f.summarize(usual)
	}
	for _, p := range f.patternList {
		if p.factors == nil {
			if !f.Opt.OnlyCosts || f.asksOverTime() {
				f.Warn("line %d: there is no pattern %s, so it is taken to be always 1", p.line, scan.Quote(p.name))
			}
			p.factors = []float64{1}
		}
		f.summarize(p)
	}
	isListed := make([]bool, f.nodes.Count)
	for _, d := range f.listedDemands {
		isListed[d.node] = true
	}
	demands := slices.DeleteFunc(f.ownDemands, func(d demand) bool { return isListed[d.node] })
	demands = slices.DeleteFunc(append(demands, f.listedDemands...), func(d demand) bool { return f.kinds[d.node] != junction })
	for i := range demands {
		if demands[i].pattern == nil {
			demands[i].pattern = usual
		}
	}
	slices.SortStableFunc(demands, func(x, y demand) int { return int(x.node - y.node) })
	return demands
}

// peak returns the most that one junction's demands add up to in any period.
func (c *consumption) peak(demands []demand, bases []float64) float64 {
	if p := demands[0].pattern; len(demands) == 1 {
		return max(bases[0]*p.least, bases[0]*p.most)
	}
	cycle := int64(1) // after which all the patterns start again together
	for _, d := range demands {
		step := cycle
		for cycle%int64(len(d.pattern.factors)) != 0 && cycle < mostPeriods {
			cycle += step
		}
	}
	first, count := c.periods()
	peak := math.Inf(-1)
	for period := first; period < first+min(count, cycle); period++ {
		sum := 0.0
		for i, d := range demands {
			sum += bases[i] * d.pattern.at(period)
		}
		peak = max(peak, sum)
	}
	return peak
}

func (f *epanetFile) describeNodes() error {
	count := f.nodes.Count
	sums := make(totals, count)
	base, average, peak := make([]float64, count), make([]float64, count), make([]float64, count)
	needsPeak := !f.Opt.OnlyCosts || f.asks("peak_demand")
	var bases []float64
	for demands := f.demandsInForce(); len(demands) > 0 && f.Ctx.Err() == nil; demands = demands[len(bases):] {
		v := demands[0].node
		bases = bases[:0]
		for i := 0; i < len(demands) && demands[i].node == v; i++ {
			d := demands[i]
			sums.of(v).add([]byte(d.base), d.line)
			bases = append(bases, parseFloat(d.base))
			base[v] += bases[i]
			average[v] += bases[i] * d.pattern.mean * f.multiplier
		}
		if needsPeak {
			peak[v] = f.peak(demands[:len(bases)], bases) * f.multiplier
		}
	}
	f.noteInflows("demand", f.describe("demand", sums))
	f.mark("storage", func(v int32) bool { return f.kinds[v] != junction })
	f.noteInflows("average_demand", f.describeRounded("average_demand", average, sums))
	f.noteInflows("peak_demand", f.describeRounded("peak_demand", peak, sums))
	f.mark("source", func(v int32) bool { return f.kinds[v] != junction || average[v] < 0 })
	f.mark("reservoir", func(v int32) bool { return f.kinds[v] == reservoir })
	f.compareDemands(base, average)
	return f.Ctx.Err()
}

func (f *epanetFile) noteInflows(name string, inflows negatives) {
	if f.asks("source") {
		inflows.tell(f.Guess, name, "")
	} else {
		inflows.tell(f.noteOn(name), name, "; that is an inflow, which --supply-if source takes for a supply")
	}
}

// describeRounded gives all values the decimal places that leave the largest nine digits. One whose base
// demand is no number keeps that text, for an error to quote.
func (f *epanetFile) describeRounded(name string, values []float64, bases totals) negatives {
	const digits, mostPlaces = 9, 18
	largest := 0.0
	for _, value := range values {
		if !math.IsNaN(value) {
			largest = max(largest, math.Abs(value))
		}
	}
	unit := math.Pow10(int(min(mostPlaces, max(0, digits-math.Ceil(math.Log10(largest))))))
	return f.fill(name, func(buffer []byte, v int32) ([]byte, int) {
		switch value := math.Round(values[v]*unit) / unit; {
		case math.IsNaN(value):
			return append(buffer, bases[v].String()...), bases[v].line
		case value == 0: // of either sign
			return append(buffer, '0'), bases[v].line
		default:
			return strconv.AppendFloat(buffer, value, 'f', -1, 64), bases[v].line
		}
	})
}

// compareDemands tells what the base demands leave out.
func (f *epanetFile) compareDemands(base, average []float64) {
	const noise = 1e-9
	worst, gap := int32(-1), 0.0
	for v := range base {
		if difference := math.Abs(average[v] - base[v]); difference > max(gap, noise*math.Abs(base[v])) {
			worst, gap = int32(v), difference
		}
	}
	if worst >= 0 {
		f.noteOn("demand")("demand is the base demand, without patterns or the multiplier: it is %.6g at %s, which draws %.6g on average; average_demand and peak_demand allow for them",
			base[worst], scan.Quote(f.nodes.Name(worst)), average[worst])
	}
}
