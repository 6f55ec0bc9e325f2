package risk

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// A setting is one of a question's Down, Rate and RepairHours: a number for all items, or the name of each one's own.
// With a percent sign at its end, either is in hundredths.
type setting struct {
	flag, text string
	number     float64
	isNumber   bool
	scale      float64
}

func parseSetting(flag, text string) setting {
	s := setting{flag: flag, text: text, scale: 1}
	bare, isPercent := strings.CutSuffix(text, "%")
	if isPercent {
		s.scale = 100
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(bare), 64)
	s.number, s.isNumber = number/s.scale, err == nil
	return s
}

// Columns lists the costs and attributes that a question's chances may be read from.
func Columns(q *question.Question) (names []string) {
	for _, text := range []string{q.Down, q.Rate, q.RepairHours, q.Per} {
		if text != "" && !parseSetting("", text).isNumber {
			names = append(names, text, strings.TrimSuffix(text, "%"))
		}
	}
	return names
}

// CheckChances refuses what is wrong whatever the network.
func CheckChances(q *question.Question) error {
	down, rate, hours := parseSetting("--down", q.Down), parseSetting("--rate", q.Rate), parseSetting("--repair-hours", q.RepairHours)
	senseless := func(s setting) error {
		return query.If(s.isNumber && (!(s.number >= 0) || math.IsInf(s.number, 0)), fmt.Sprintf("%s %s must be finite, and not below 0", s.flag, s.text))
	}
	return cmp.Or(
		query.If(q.Down == "" && q.Rate == "", "say how likely a failure is: --down with a chance such as 0.001, or --rate with failures a year and --repair-hours"),
		query.If(q.Down != "" && (q.Rate != "" || q.RepairHours != "" || q.Per != ""), "give --down, or --rate with --repair-hours and any --per, not both"),
		query.If(q.Rate != "" && q.RepairHours == "", "--rate needs --repair-hours, since the chance of being down depends on how long a failure lasts"),
		query.If(down.isNumber && !(down.number >= 0 && down.number <= 1), fmt.Sprintf("--down %s %s", q.Down, notAChance(down))),
		query.If(parseSetting("", q.Per).isNumber, "--per takes the name of a cost, such as km"),
		senseless(rate), senseless(hours),
	)
}

func notAChance(down setting) string {
	advice := "for failures a year use --rate with --repair-hours"
	if down.scale == 1 && (!down.isNumber || down.number > 1 && down.number <= 100) {
		advice += fmt.Sprintf(", and for a percentage write --down %s%%", down.text)
	}
	return "is no chance between 0 and 1: " + advice
}

// values returns a function that gives an item's value of a setting, if it has one.
func (s setting) values(q *query.Query) func(item int32) (float64, bool) {
	if s.isNumber {
		return func(int32) (float64, bool) { return s.number, true }
	}
	named, bare := q.ItemValues(s.text), q.ItemValues(strings.TrimSuffix(s.text, "%"))
	return func(item int32) (float64, bool) {
		value, ok := named(item)
		if !ok {
			value, ok = bare(item)
		}
		return value.Float64() / s.scale, ok
	}
}

// lackedBy says where an item could get the cost or attribute that it lacks.
func (s setting) lackedBy(q *query.Query, item int32) error {
	kind, _ := q.Item(item)
	where := map[query.ItemKind]string{
		query.EdgeItem: "the input or an --edge-table", query.GroupItem: "--group-costs",
		query.VertexItem: "a --vertex-table", query.SupplyItem: "the --supply-table, or for a vertex that supplies a --vertex-table",
	}[kind]
	return fmt.Errorf("%s can fail, but has no %q for %s: give it in %s, or fill it with --missing", q.ItemName(item), s.text, s.flag, where)
}

// chancesOf gives each item's chance of being down, which is 0 but for those that are exposed.
func chancesOf(q *query.Query, exposed []int32) ([]float64, error) {
	if q.Rate != "" {
		return chancesByRate(q, exposed)
	}
	down := parseSetting("--down", q.Down)
	chances, downOf := make([]float64, q.Items()), down.values(q)
	for _, item := range exposed {
		chance, ok := downOf(item)
		if !ok {
			return nil, down.lackedBy(q, item)
		}
		if chance > 1 {
			return nil, fmt.Errorf("%s has %q %g, which %s", q.ItemName(item), down.text, chance*down.scale, notAChance(down))
		}
		chances[item] = chance
	}
	return chances, nil
}

// chancesByRate gives the share of the time that each item is down, if it fails only while it is up.
func chancesByRate(q *query.Query, exposed []int32) ([]float64, error) {
	settings := []setting{parseSetting("--rate", q.Rate), parseSetting("--repair-hours", q.RepairHours)}
	if q.Per != "" {
		settings = append(settings, setting{flag: "--per", text: q.Per, scale: 1})
	}
	hours := make([]float64, q.Items())
	for _, item := range exposed {
		hours[item] = 1
	}
	for _, s := range settings {
		valueOf := s.values(q)
		for _, item := range exposed {
			value, ok := valueOf(item)
			kind, _ := q.Item(item)
			switch {
			case !ok && s.flag == "--per" && (kind == query.VertexItem || kind == query.SupplyItem):
				q.Notify(fmt.Sprintf("a %s has no %q, so its rate is taken as its failures a year", kind, s.text))
			case !ok:
				return nil, s.lackedBy(q, item)
			case math.IsInf(value, 0):
				return nil, fmt.Errorf("%s has an infinite %q, and %s needs a finite number", q.ItemName(item), s.text, s.flag)
			case value == 0:
				hours[item] = 0
			default:
				hours[item] = min(hours[item]*value, math.MaxFloat64)
			}
		}
	}
	for item, down := range hours {
		hours[item] = down / (question.HoursPerYear + down)
	}
	return hours, nil
}
