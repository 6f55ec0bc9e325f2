package prove

import (
	"slices"

	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/check/proof"
)

// A level is what the prover knows about one frame.
type level struct {
	*proof.Frame
	model  *check.Model
	parent *level
	// size is about the work of one pass over the network.
	size int
	// totals holds the sum of each column.
	totals []int64
	// shared counts the links whose items all serve other links too, and grouped says that any item does.
	shared  int
	grouped bool
	across  []int32

	// scalarizations lists the views, from the one that ruled something out last.
	scalarizations []*scalarization
	// lastTuned is the mixture that was found last, in whichever branch.
	lastTuned proof.Mixture
	// overBudget and withinBudget hold the removals of the last lightest cut of each kind.
	overBudget, withinBudget []int32
	// cutSide is Open, or the side that lightest cuts lie close to.
	cutSide proof.Truth
	// placed lists the near and the far nodes, and broken the broken links, as far as learned of the facts.
	placed  [2][]placing
	broken  []breaking
	learned int
}

// A placing is a placed node, and some sums over it and those before it on its side.
type placing struct {
	node          int32
	fact, volume  int
	count, weight int64
}

type breaking struct {
	link int32
	fact int
}

// at returns where a side stands in a pair.
func at(side proof.Truth) int { return int(1-side) / 2 }

var bothSides = [2]proof.Truth{proof.Yes, proof.No}

func newLevel(m *check.Model, f *proof.Frame, parent *level) *level {
	l := &level{Frame: f, model: m, parent: parent, size: len(f.Roles) + int(f.Nodes), totals: make([]int64, len(f.Columns))}
	for k, column := range f.Columns {
		for _, units := range column.Units {
			l.totals[k] += units
		}
	}
	for item := range f.Items {
		l.grouped = l.grouped || l.isGroup(item)
	}
	for link := int32(0); l.grouped && link < f.Links(); link++ {
		if items := f.ItemsOf.At(link); len(items) > 0 && !slices.ContainsFunc(items, func(item int32) bool { return !l.isGroup(item) }) {
			l.shared++
		}
	}
	return l
}

// neighbours gives, for each entry of PinsOf, the other node of a link that has two, and otherwise none.
func (l *level) neighbours() []int32 {
	if l.across == nil {
		l.across = make([]int32, len(l.PinsOf.Values))
		for i, pin := range l.PinsOf.Values {
			link := l.LinkOf[pin]
			if first, end := l.Pins.Start[link], l.Pins.Start[link+1]; end-first == 2 {
				l.across[i] = l.Pins.Values[first+end-1-pin]
			} else {
				l.across[i] = none
			}
		}
	}
	return l.across
}

func (l *level) isGroup(item int32) bool { return l.LinksOf.Start[item+1]-l.LinksOf.Start[item] > 1 }

func (l *level) isOpen(item int32) bool { return l.Value[l.Item(item)] == proof.Open }

func (l *level) isBroken(link int32) bool { return l.Value[l.Link(link)] == proof.Yes }

func (l *level) isPaid(link int32) bool {
	return slices.ContainsFunc(l.ItemsOf.At(link), func(item int32) bool { return l.Value[l.Item(item)] == proof.Yes })
}

// learn sorts the new facts, and returns about how much work they were.
func (l *level) learn() (work int) {
	for ; l.learned < len(l.Facts); l.learned++ {
		work += 2 + len(l.Views)
		switch x := l.Facts[l.learned]; {
		case x < l.Nodes:
			side, degree := at(l.Value[x]), len(l.PinsOf.At(x))
			next := l.last(l.Value[x])
			next.node, next.fact, next.volume = x, l.learned, next.volume+degree
			next.count += l.Columns[l.model.CountColumn+side].Units[x]
			if k := l.model.LeastColumn; k > 0 {
				next.weight += l.Columns[k+side].Units[x]
			}
			l.placed[side], work = append(l.placed[side], next), work+degree
		case x >= l.Link(0) && l.Value[x] == proof.Yes:
			l.broken = append(l.broken, breaking{x - l.Link(0), l.learned})
		}
	}
	return work
}

func (l *level) rewind(to mark) {
	for side, placed := range l.placed {
		for len(placed) > 0 && placed[len(placed)-1].fact >= to.facts {
			placed = placed[:len(placed)-1]
		}
		l.placed[side] = placed
	}
	for len(l.broken) > 0 && l.broken[len(l.broken)-1].fact >= to.facts {
		l.broken = l.broken[:len(l.broken)-1]
	}
	if len(l.scalarizations) > to.views {
		l.scalarizations = slices.DeleteFunc(l.scalarizations, func(view *scalarization) bool { return view.number >= to.views })
	}
	l.learned = min(l.learned, to.facts)
}

// last returns the sums over one side.
func (l *level) last(side proof.Truth) placing {
	if placed := l.placed[at(side)]; len(placed) > 0 {
		return placed[len(placed)-1]
	}
	return placing{}
}

// smallerSide returns the side whose nodes have fewer pins.
func (l *level) smallerSide() proof.Truth {
	if l.last(proof.No).volume < l.last(proof.Yes).volume {
		return proof.No
	}
	return proof.Yes
}

func (l *level) openNodes() int { return int(l.Nodes) - len(l.placed[0]) - len(l.placed[1]) }

// need returns how much more weight every live corner wants on a side.
func (l *level) need(side proof.Truth) int64 {
	if l.model.LeastColumn == 0 {
		return 0
	}
	k := l.model.LeastColumn + at(side)
	return max(l.totals[k]-l.Ceiling(&l.Spent[k])-l.last(side).weight, 0)
}

// binds reports whether a column can rule out anything for a corner.
func (l *level) binds(k int, corner int32) bool { return l.Spent[k].Ceilings[corner] < l.totals[k] }

func (l *level) bindsAll(k int) bool { return l.Ceiling(&l.Spent[k]) < l.totals[k] }

func (l *level) liveWhere(chosen func(corner int32) bool) (corners []int32) {
	for _, corner := range l.Live {
		if chosen(corner) {
			corners = append(corners, corner)
		}
	}
	return corners
}

// lift turns a solution of this level into one of the model.
func (l *level) lift(sides []proof.Truth, paid []bool) ([]proof.Truth, []bool) {
	if l.parent == nil {
		return sides, paid
	}
	earlierSides, earlierPaid := make([]proof.Truth, len(l.NodeFrom)), make([]bool, len(l.ItemFrom))
	for node, now := range l.NodeFrom {
		earlierSides[node] = sides[now]
	}
	for item, now := range l.ItemFrom {
		earlierPaid[item] = now >= 0 && paid[now]
	}
	for _, item := range l.parent.Paid {
		earlierPaid[item] = true
	}
	return l.parent.lift(earlierSides, earlierPaid)
}
