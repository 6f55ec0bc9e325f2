package terminals

import (
	"slices"

	"github.com/hypercut/hypercut/internal/objective"
	"github.com/hypercut/hypercut/internal/solve/terminals/twophase"
)

// A zone is the vectors at or below a local upper bound, none of which a known cut is at or below.
// It is closed once it lies in a band whose cuts are all known.
type zone struct {
	upper  twophase.Vector
	closed bool
	// The rest only steers. Along the line from the origin to that bound, no cut comes before
	// the share hull, as the facet shows, and no unknown one before the share known.
	hull, known float64
	facet       *facet
	// flows and bands count its tasks, and hasNormal is set when it needs no more flows.
	flows, bands int
	hasNormal    bool
	// searched means that known comes from a band, and hard that the band was.
	searched, hard bool
}

// A clearing is a band in which every cut is at or above one that has been offered.
type clearing struct {
	twophase.Band
	searched, hard bool
}

// A facet is a weighted sum in which no cut weighs less than least.
// Grain is what an edge of the lightest cut weighs on average.
type facet struct {
	sum          objective.WeightedSum
	least, grain int64
}

// A region is the search region of a front, and what is known about its zones.
type region struct {
	objectives int
	// tree holds each zone's local upper bound and then its place in all.
	tree objective.SearchRegion
	all  []*zone
	// open holds the zones that are not closed, and some that are.
	open      []*zone
	facets    []*facet
	clearings []clearing
}

func newRegion(objectives int, limits twophase.Vector) *region {
	f := &region{objectives: objectives}
	f.keepOnly([]*zone{{upper: limits}})
	return f
}

// keepOnly forgets all other zones.
func (f *region) keepOnly(zones []*zone) {
	f.tree.Tree, f.all, f.open = objective.NewTree(twophase.Costs+1), nil, nil
	for _, z := range zones {
		f.tree.Insert(append(z.upper[:], f.add(z.upper, false)))
	}
}

// add makes a zone, and returns its place in all.
func (f *region) add(upper twophase.Vector, closed bool) int64 {
	z := &zone{upper: upper, closed: closed}
	f.all = append(f.all, z)
	for i := len(f.clearings) - 1; i >= 0 && !z.closed; i-- {
		z.meetClearing(&f.clearings[i])
	}
	if !z.closed {
		f.open = append(f.open, z)
		for _, facet := range f.facets {
			z.meetFacet(facet)
		}
	}
	return int64(len(f.all) - 1)
}

func (z *zone) meetClearing(r *clearing) {
	if !z.upper.Within(r.Box) {
		return
	}
	weight := r.Sum.Weigh(z.upper[:])
	if known := share(r.Cutoff, weight); known > z.known {
		z.known, z.searched, z.hard = known, r.searched, r.hard
	}
	z.closed = z.closed || weight <= r.Cutoff
}

func (z *zone) meetFacet(f *facet) {
	weight := f.sum.Weigh(z.upper[:])
	if hull := share(f.least, weight); weight <= twophase.Heaviest/2 && (z.facet == nil || hull > z.hull) {
		z.hull, z.facet = hull, f
	}
}

func share(part, whole int64) float64 { return float64(part) / float64(max(whole, 1)) }

// zones returns those that are open.
func (f *region) zones() []*zone {
	f.open = slices.DeleteFunc(f.open, func(z *zone) bool { return z.closed })
	return f.open
}

// cleared reports whether no cut at or below a vector is unknown, by one clearing.
func (f *region) cleared(v twophase.Vector) bool {
	return slices.ContainsFunc(f.clearings, func(r clearing) bool { return r.Holds(v) })
}

func (f *region) clear(r clearing) {
	f.clearings = append(f.clearings, r)
	for _, z := range f.zones() {
		z.meetClearing(&r)
	}
}

func (f *region) addFacet(facet *facet) {
	f.facets = append(f.facets, facet)
	for _, z := range f.zones() {
		z.meetFacet(facet)
	}
}

func (f *region) wants(v twophase.Vector) bool { return f.tree.Covers(v[:]) }

// exclude takes every vector at or above apex out of the unknown. What a closed zone gives way to is closed too.
func (f *region) exclude(apex []int64) {
	const place = twophase.Costs
	removed := f.tree.Exclude(apex, make([]int64, f.objectives), func(key []int64) {
		key[place] = f.add(twophase.Vector(key), f.all[key[place]].closed)
	})
	for _, key := range removed {
		f.all[key[place]].closed = true
		f.all[key[place]] = nil
	}
}
