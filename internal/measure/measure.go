// Package measure tells from a column's name what it measures, for warnings and advice.
// No answer depends on it.
package measure

import (
	"slices"
	"strings"
	"unicode"

	"github.com/hypercut/hypercut/hypergraph"
)

// A Kind is what a column's name says that it measures.
type Kind uint8

// The kinds before Unknown are seldom meant as costs. Those after it are.
const (
	Identifier Kind = iota
	Date
	Place
	Probability
	Rate // of failures
	Unknown
	Capacity
	Length
	Price
)

// IsCost reports whether a column of this kind may well be meant as a cost.
func (k Kind) IsCost() bool { return k >= Unknown }

// kindWords are looked for among the words of a name, in this order.
var kindWords = []struct {
	kind  Kind
	words string
}{
	{Probability, "prob probability chance unavail likelihood pfail availability unavailability reliability unreliability"},
	{Date, "year yr date built installed commissioned timestamp baujahr jahr"},
	{Identifier, "id no nr number code name index key type class layer status ref uuid osmid"},
	{Place, "lat latitude lon lng longitude"},
	{Price, "cost price eur usd gbp capex opex toll"},
	{Capacity, "capacity cap bandwidth gbps mbps gbit mw mva kva rating throughput"},
	{Length, "length distance dist km miles metres meters"},
}

// Words splits a name at all but letters, and where a capital follows a small letter. They are in lower case.
func Words(name string) []string {
	var spaced strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) && unicode.IsLower(rune(name[i-1])) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

func hasAny(words []string, list string) bool {
	for word := range strings.FieldsSeq(list) {
		if slices.Contains(words, word) {
			return true
		}
	}
	return false
}

// Of classifies a column by the words in its name.
func Of(name string) Kind {
	words := Words(name)
	has := func(list string) bool { return hasAny(words, list) }
	switch {
	case has("log ln neglog nlog"):
		return Unknown
	case has("p pr") && (len(words) == 1 || has("fail failure outage down up loss")):
		return Probability
	case has("per") && has("cost price"):
		return Price
	case has("outage outages failure failures fail fault faults cuts break breaks burst bursts hazard") && has("rate rates year yr frequency freq per annual") && !has("cost price"),
		len(words) == 1 && has("lambda fit afr"):
		return Rate
	case len(words) == 1 && has("down"):
		return Probability
	case has("installed") && has("capacity mw"):
		return Capacity
	}
	for _, known := range kindWords {
		if has(known.words) {
			return known.kind
		}
	}
	return Unknown
}

// LikeliestCost picks the column that a user most likely means to cut by, or count.
func LikeliestCost(names []string) string {
	if at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, "weight") }); at >= 0 {
		return names[at]
	}
	for _, kind := range []Kind{Capacity, Price, Unknown, Length} {
		if at := slices.IndexFunc(names, func(name string) bool { return Of(name) == kind }); at >= 0 {
			return names[at]
		}
	}
	return hypergraph.Count
}

// SaysState reports whether a name suggests that a flag says what is in service.
func SaysState(name string) bool {
	return hasAny(Words(name), "open opened closed shut service active inactive enabled disabled live dead energised energized connected disconnected "+
		"failed faulted broken tripped blocked outage off out down online offline valid removed exists built spare standby state betrieb aktiv offen geschlossen")
}

// SaysWay reports whether a name suggests a direction.
func SaysWay(name string) bool {
	return hasAny(Words(name), "dir direction directed directional oneway way twoway bidirectional bidir unidirectional richtung einbahn sens sentido")
}

// SaysCopies reports whether a name suggests a number of parallel edges.
func SaysCopies(name string) bool {
	words := Words(name)
	return hasAny(words, "parallel circuits copies multiplicity stromkreise") && !hasAny(words, "id index no")
}

// SaysCount reports whether a name suggests a number of something.
func SaysCount(name string) bool {
	return hasAny(Words(name), "n num number count qty quantity anzahl aantal nombre")
}

// Describes reports whether a name is known to say what a thing is like or what it measures, and not whether or how often it is there.
func Describes(name string) bool {
	words := Words(name)
	if len(words) == 0 || len(words) == 1 && len(words[0]) == 1 && words[0] != "n" { // a, w2: the costs of an experiment
		return true
	}
	return Of(name) != Unknown && !SaysState(name) && !hasAny(words, "no nr number") || hasAny(words,
		"weight value delay time latency hops risk score rank level priority sign power tap shift phase phases lanes speed voltage kv zone area region color colour "+
			"bridge tunnel underground underwater overhead aerial lit paved reversed extendable dc internal df load demand "+
			"pct percent share ratio factor rate hours days minutes age height depth width diameter size volume")
}

// SaysGone reports whether a name suggests that a date is when a thing went out of service.
func SaysGone(name string) bool {
	return hasAny(Words(name), "removed removal retired retirement decommissioned decommissioning closed closure abandoned dismantled deleted")
}
