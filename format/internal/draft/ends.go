package draft

import (
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// endpointNames are the usual pairs of names for the ends of an edge, simplified, with the likeliest first.
const endpointNames = "source target from to src dst src dest src tgt src trg u v node1 node2 nodea nodeb vertex1 vertex2 v1 v2 " +
	"tail head origin destination source destination source dest source sink sourceid targetid sourcenode targetnode " +
	"fromnode tonode fromid toid fromnodeid tonodeid frombus tobus initnode termnode id1 id2 i j start end " +
	"von nach van naar origen destino origine destination quelle ziel hvbus lvbus fbus tbus"

// Other ends are a noun for a place with a pair of marks before or after it: From site and To site, A end and Z end.
const (
	orderedMarks   = "from to source target src dst source destination source dest origin destination origin dest start end upstream downstream von nach"
	unorderedMarks = "a b a z 0 1 1 2 i j hv lv"
	placeNouns     = "site node vertex end side bus substation station city town place location loc point pop office building room " +
		"switch router device host junction stop airport endpoint zone region country area facility standort knoten"
)

// An EndPair is two columns that may hold the ends of the edges.
type EndPair struct {
	At [2]int
	// Unordered marks names such as Site A and Site B, which give no direction.
	Unordered bool
}

// EndPairs lists the pairs of usual names among some simplified names, with the likeliest first.
func EndPairs(keys []string) (pairs []EndPair) {
	place := make(map[string]int, len(keys))
	for i, key := range slices.Backward(keys) {
		place[key] = i
	}
	try := func(first, second string, unordered bool) {
		u, hasFirst := place[first]
		if v, hasSecond := place[second]; hasFirst && hasSecond {
			pairs = append(pairs, EndPair{[2]int{u, v}, unordered})
		}
	}
	for pair := range slices.Chunk(strings.Fields(endpointNames), 2) {
		try(pair[0], pair[1], scan.HasWord("node1 nodea vertex1 v1 id1 hvbus", pair[0]))
	}
	for kind, marks := range []string{orderedMarks, unorderedMarks} {
		for mark := range slices.Chunk(strings.Fields(marks), 2) {
			for _, key := range keys {
				for _, tail := range [...]string{"", "id", "name", "code"} {
					stem, hasTail := strings.CutSuffix(key, tail)
					if noun, found := strings.CutPrefix(stem, mark[0]); hasTail && found && (isPlace(noun) || noun == "" && tail != "") {
						try(key, mark[1]+noun+tail, kind == 1)
					}
					if noun, found := strings.CutSuffix(stem, mark[0]); hasTail && found && isPlace(noun) {
						try(key, noun+mark[1]+tail, kind == 1)
					}
				}
			}
		}
	}
	return pairs
}

// isPlace also takes two words, as in A end site or Site name A.
func isPlace(noun string) bool {
	for _, tail := range [...]string{"id", "name", "code"} {
		noun = strings.TrimSuffix(noun, tail)
	}
	return noun != "" && (scan.HasWord(placeNouns, noun) || scan.HasWord(placeNouns, strings.TrimPrefix(noun, "end")))
}
