package algorithm

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// An urn draws hedges in exact proportion to one cost, and takes them out and
// puts them back in constant time. Shelf s holds the costs above 2^(s-1) and up to
// 2^s, and gives each 2^s tickets. A hedge's tickets beyond its cost, fewer than
// half, are blanks.
type urn struct {
	tickets uint64
	used    uint64 // a bit for each shelf that is not empty
	shelves [64]shelf
	hedges  []int32 // by shelf
	place   []int32 // where each hedge is in hedges, or was when it left
}

type shelf struct{ start, count int32 }

func shelfOf(cost int64) int { return bits.Len64(uint64(cost-1)) & 63 }

func newUrn(hedges int, cost func(hedge int32) int64) urn {
	u := urn{hedges: make([]int32, hedges), place: make([]int32, hedges)}
	var counts [64]int32
	for hedge := range int32(hedges) {
		if c := cost(hedge); c > 0 {
			counts[shelfOf(c)]++
		}
	}
	for s := 1; s < len(counts); s++ {
		u.shelves[s].start = u.shelves[s-1].start + counts[s-1]
	}
	for hedge := range int32(hedges) {
		if c := cost(hedge); c > 0 {
			shelf := u.shelves[shelfOf(c)]
			u.place[hedge] = shelf.start + shelf.count
			u.putBack(hedge, c)
		}
	}
	return u
}

func (u *urn) clone() urn {
	c := *u
	c.hedges, c.place = slices.Clone(u.hedges), slices.Clone(u.place)
	return c
}

func (u *urn) take(hedge int32, cost int64) {
	if cost == 0 {
		return
	}
	s := shelfOf(cost)
	shelf := &u.shelves[s]
	shelf.count--
	if shelf.count == 0 {
		u.used &^= 1 << s
	}
	at, last := u.place[hedge], u.hedges[shelf.start+shelf.count]
	u.hedges[at], u.place[last] = last, at
	u.tickets -= 1 << s
}

// putBack undoes the latest take that has not been undone.
func (u *urn) putBack(hedge int32, cost int64) {
	if cost == 0 {
		return
	}
	s := shelfOf(cost)
	shelf := &u.shelves[s]
	at, end := u.place[hedge], shelf.start+shelf.count
	if at != end {
		moved := u.hedges[at]
		u.hedges[end], u.place[moved] = moved, end
	}
	u.hedges[at] = hedge
	shelf.count++
	u.used |= 1 << s
	u.tickets += 1 << s
}

// sample returns a live hedge e with probability c_j(e) / c_j(E), which must not be 0/0.
func (s *state) sample(rng *rand.Rand, j int) int32 {
	u := &s.urns[j]
	for {
		ticket := rng.Uint64N(u.tickets)
		for used := u.used; ; {
			shift := (bits.Len64(used) - 1) & 63
			shelf := u.shelves[shift]
			if held := uint64(shelf.count) << shift; ticket >= held {
				ticket -= held
				used &^= 1 << shift
				continue
			}
			hedge := u.hedges[shelf.start+int32(ticket>>shift)]
			if int64(ticket&(1<<shift-1)) < s.cost[int(hedge)*s.k+j] {
				return hedge
			}
			break
		}
	}
}
