package draft

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A way is where a row's edge leads.
type way uint8

const (
	unknownWay way = iota
	forward
	backward
	bothWays
)

// wayNames are the simplified names of columns that give the direction. Gephi's is type.
const wayNames = "type direction dir dirflag directed isdirected oneway isoneway twoway bidirectional undirected reversible"

// wayInWords reads the values that can mean nothing but a direction. FT and TF are from-to and to-from.
func wayInWords(value string) way {
	switch key := scan.Simplify(value); {
	case value == "->" || scan.HasWord("directed oneway unidirectional forward forwards fwd ft ab a>b", key):
		return forward
	case value == "<->" || scan.HasWord("undirected mutual both bothways a<>b twoway bidirectional", key):
		return bothWays
	case value == "<-" || scan.HasWord("backward backwards bwd reverse tf ba b>a", key):
		return backward
	}
	return unknownWay
}

// waysOf reads each value of a column as a direction. What a code means depends on the column's name and its other values.
func waysOf(column string, seen *Tally) []way {
	key := scan.Simplify(column)
	has := func(words ...string) bool {
		return seen.some(func(value string) bool { return scan.IsOneOf([]byte(value), words...) })
	}
	codes := map[string]way{"": forward}
	ifTrue, ifFalse := forward, bothWays
	switch {
	case slices.ContainsFunc([]string{"twoway", "both", "bidi", "undirected", "reversible"}, func(word string) bool { return strings.Contains(key, word) }):
		ifTrue, ifFalse = bothWays, forward
	case has("ft", "tf"):
		codes = map[string]way{"": bothWays, "b": bothWays, "n": unknownWay}
	case has("b"): // from the first end, to it, or both
		codes = map[string]way{"": bothWays, "b": bothWays, "f": forward, "t": backward, "n": unknownWay}
	case key != "type" && key != "direction" || has("-1", "-1.0"):
		codes = map[string]way{"": bothWays, "-1": backward, "-1.0": backward, "reversible": bothWays, "alternating": bothWays}
	}
	ways := make([]way, len(seen.values))
	for i, value := range seen.values {
		code, isCode := codes[strings.ToLower(value.Text)]
		truth, isTruth := Truth([]byte(value.Text))
		switch {
		case isCode:
			ways[i] = code
		case isTruth && truth:
			ways[i] = ifTrue
		case isTruth:
			ways[i] = ifFalse
		default:
			ways[i] = wayInWords(value.Text)
		}
	}
	return ways
}

// GivesWay reports whether a column's name and values leave no doubt that it gives the direction.
func GivesWay(column string, seen *Tally) bool {
	key := scan.Simplify(column)
	if !scan.HasWord(wayNames, key) || seen.more || slices.Contains(waysOf(column, seen), unknownWay) {
		return false
	}
	inWords := seen.some(func(value string) bool { return wayInWords(value) != unknownWay })
	switch key {
	case "type":
		return inWords && !seen.some(IsTruth)
	case "direction", "dir", "dirflag": // 0 and 1 alone may be the two ways of a bus route
		return inWords || seen.some(isMinusOne)
	}
	return true
}

// MayGiveWay reports whether a column is named as one of the direction is, but has values that are none.
func MayGiveWay(column string, seen *Tally) bool {
	key := scan.Simplify(column)
	return key != "type" && scan.HasWord(wayNames, key) && (seen.more || slices.Contains(waysOf(column, seen), unknownWay))
}

// IsTruth reports whether a value spells true or false.
func IsTruth(value string) bool {
	_, known := Truth([]byte(value))
	return known
}

func isMinusOne(value string) bool { return value == "-1" || value == "-1.0" }

// SetWays takes the column that says which way each edge leads. The tally keeps its rows.
// With Options.Directed, the draft's roles must be those of edges that all lead forward.
func (r *Reading) SetWays(d *Draft, column string, seen *Tally) error {
	ways := waysOf(column, seen)
	if at := slices.Index(ways, unknownWay); at >= 0 && (r.Opt.Directed || r.Opt.DirectionColumn != "") {
		return scan.ErrorAt(seen.values[at].Line, "%s %s: %s is not a direction; write forward, backward or both", d.kind(), scan.Quote(column), scan.Quote(seen.values[at].Text))
	}
	if seen.more {
		return scan.ErrorAt(0, "%s %s has too many different values to be a direction", d.kind(), scan.Quote(column))
	}
	r.Used(d.kind(), column, "the direction")
	r.Guess("%s %s gives the direction%s", d.kind(), scan.Quote(column), explainCodes(seen, ways))
	// OSMnx marks a street as two-way, and yet lists it once for each way.
	mirror := d.mirrored(func(e int) bool { return ways[seen.rows[e]] == bothWays })
	inWords := seen.some(func(value string) bool { return wayInWords(value) == bothWays })
	if d.ListsEachWay || mirror.pairs > 0 && 10*mirror.pairs >= 9*mirror.links && !inWords {
		r.Guess("the rows that %s marks as two-way are listed in both directions, so each is one arc", scan.Quote(column))
		for i := range ways {
			if ways[i] == bothWays {
				ways[i] = forward
			}
		}
	}
	d.Direction = Ordered
	if slices.ContainsFunc(ways, func(w way) bool { return w != bothWays }) {
		d.Direction = Directed
	}
	if !r.Opt.Directed {
		return nil
	}
	for e, at := range seen.rows {
		roles := d.Parts.Roles[d.Parts.Start[e]:d.Parts.Start[e+1]]
		for i := range roles {
			switch ways[at] {
			case bothWays:
				roles[i] = TwoWay
			case backward:
				roles[i] ^= hypergraph.Tail | hypergraph.Head
			case forward, unknownWay:
			}
		}
	}
	return nil
}

// explainCodes says what each value is taken for, unless the values say so themselves.
func explainCodes(seen *Tally, ways []way) string {
	var meanings []string
	for i, value := range seen.values {
		if ways[i] != unknownWay && wayInWords(value.Text) == unknownWay {
			meanings = append(meanings, scan.Quote(value.Text)+" is "+[...]string{forward: "forward", backward: "backward", bothWays: "both ways"}[ways[i]])
		}
	}
	if meanings == nil {
		return ""
	}
	return ": " + strings.Join(meanings, ", ")
}
