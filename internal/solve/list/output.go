package list

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/hypercut/hypercut/question"
)

// output is what a job has given so far.
type output struct {
	cuts []question.Cut
	// items holds those of each cut of a shard, by which a merge breaks ties.
	items [][]int32
	// seen counts the cuts that had their turn, and given those that were not skipped. counted is for those never held.
	seen, given int64
	counted     big.Int
	// more says that a cut came after the last one wanted.
	more bool
	// used marks the vertices on the sides that are given, if they must be distinct.
	used []bool
	// stop is set if the receiver or the memory ended the run.
	stop question.Stop
	err  error

	keptBytes int
	// written counts the names given since the last look at the stop signal.
	written int
	// inspectors are for the input. Each but the first has an anchor for the cuts in which all earlier anchors fail.
	inspectors []*inspector
	describer  *describer
}

func newOutput(j *job) output {
	return output{cuts: []question.Cut{}, describer: newDescriber(j.q, j.input)}
}

// wanted returns how many more cuts it takes to finish the list, and to know whether there are more.
func (j *job) wanted() int {
	if j.q.All {
		return math.MaxInt
	}
	return min(j.q.Top-int(j.given), math.MaxInt-1) + 1
}

// ended reports whether the list needs no further cut. Every side holds the source, so no two of those are distinct.
func (j *job) ended() bool { return j.more || j.err != nil || j.used != nil && j.input.goals != nil }

// giveAll gives cuts in order, and returns those that a stop left over.
func (j *job) giveAll(cuts []entry) (rest []entry) {
	for i := range cuts {
		if j.written >= j.stride {
			j.written = 0
			goOn := j.advance(nil)
			if !goOn {
				return cuts[i:]
			}
		}
		if j.stop != "" || j.ended() {
			return cuts[i:]
		}
		j.give(&cuts[i])
	}
	return nil
}

// giveLate gives what a stopped pass has found, as far as that takes no time to speak of.
func (j *job) giveLate(cuts []entry) (rest []entry) {
	const names = 1 << 19 // about a tenth of a second
	for j.written = 0; len(cuts) > 0 && j.written < names && j.stop == "" && !j.ended(); cuts = cuts[1:] {
		j.give(&cuts[0])
	}
	return cuts
}

// give finds a cut's side on the input, which also checks the search, and hands it over.
func (j *job) give(e *entry) {
	in := j.inspectorFor(e.items)
	severs := in.apply(e.items)
	side := in.side()
	if !severs || in.impact(side) != e.impact {
		j.err = fmt.Errorf("a bug in hypercut: the input does not bear out the cut of items %v", e.items)
		return
	}
	vertices := in.members(side)
	j.seen, j.written = j.seen+1, j.written+in.takeSteps()+len(vertices)
	if j.used != nil && slices.ContainsFunc(vertices, func(v int32) bool { return j.used[v] }) {
		return
	}
	j.more = j.wanted() == 1
	if j.q.Unlisted != nil && (j.more || j.q.CountOnly) {
		j.q.Unlisted(slices.Clone(e.items))
	}
	if j.more {
		return
	}
	j.given++
	if j.q.Distinct {
		if j.used == nil {
			j.used = make([]bool, j.input.n)
		}
		for _, v := range vertices {
			j.used[v] = true
		}
	}
	if !j.q.CountOnly {
		j.handOver(j.describer.describe(e, in, vertices), e.items)
	}
}

func (j *job) handOver(cut question.Cut, items []int32) {
	const perCut, perName, perItems = 512, 16, 48 // bytes: a Cut with its costs, a string, and a slice with its least allocation
	names := len(cut.Side) + len(cut.Edges) + len(cut.Groups) + len(cut.Failed) + len(cut.Broken) + len(cut.Stranded)
	j.written += names
	if j.q.Options.Yield == nil {
		j.cuts, j.keptBytes = append(j.cuts, cut), j.keptBytes+perCut+perName*names
	} else {
		wantsMore := j.q.Options.Yield(cut)
		if !wantsMore {
			j.stop = question.StopInterrupt
		}
	}
	advice := "take them one at a time with Yield"
	if j.q.Sharded() {
		j.items, j.keptBytes = append(j.items, append([]int32{}, items...)), j.keptBytes+perItems+4*len(items)
		advice = "split the job into more shards"
	}
	if j.keptBytes > cmp.Or(j.KeptBytes, defaultKeptBytes) {
		j.stop = question.StopMemory
		j.q.Notify("the list is too long to keep in memory: ask for fewer cuts, or " + advice)
	}
}

// inspectorFor returns an inspector of the input whose anchors survive the items.
func (j *job) inspectorFor(items []int32) *inspector {
	g := j.input
	survives := func(v int32) bool {
		_, fails := slices.BinarySearch(items, g.links+v)
		return !fails
	}
	for _, in := range j.inspectors {
		if survives(in.ahead.order[0]) {
			return in
		}
	}
	anchors := g.starts
	if g.global() {
		anchors = []int32{g.central(func(v int32) int32 {
			if survives(v) {
				return 0
			}
			return none
		})}
	}
	const most = 8 // each is as large as the input, and the last gives way to a new one
	in := newInspector(j.q, newTreePair(g, anchors, breadthFirst))
	in.ahead.trusting = g.plain()
	j.inspectors = append(j.inspectors[:min(len(j.inspectors), most-1)], in)
	return in
}

// usedIn lists a network's vertices that hold a used one.
func (j *job) usedIn(g *network) (vertices []int32) {
	for v, used := range j.used {
		if used && g.image != nil {
			vertices = append(vertices, g.image[v])
		} else if used {
			vertices = append(vertices, int32(v))
		}
	}
	return distinct(vertices)
}
