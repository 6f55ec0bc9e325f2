package scene

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/hypercut/hypercut/question"
)

// A Damage is one cut in indices. Each list rises.
type Damage struct {
	// Edges cross the cut, and Groups and Vertices are in it.
	Edges, Groups, Vertices []int32
	// DownEdges, DownGroups and DownVertices are all that stops working. That is the whole cut and
	// every edge that goes with it or, for an interdiction, only the removal and what goes with that.
	DownEdges, DownGroups, DownVertices []int32
	// Part is what the cut cuts off: all that is stranded where the result tells that, and otherwise
	// the side that cut_off weighs. Opposite says that this is not the result's side, but the other.
	Part     []int32
	Opposite bool
	// Stranded is what a removal strands by itself. It is nil for the other questions.
	Stranded []int32
	// With a demand, Full are the edges that work and carry all that they can, and Supplies those that fail.
	Full     []int32
	Supplies []Supply
}

// A batch of cuts holds at least this many names, or as many as the network, which pays for its pass over those.
const batchNames = 1 << 19

// Damages yields the damage of each cut in turn, and ends after an error.
func (s *Scene) Damages(cuts []*question.Cut) iter.Seq2[Damage, error] {
	return func(yield func(Damage, error) bool) {
		marks := make([]place, s.NumVertices())
		for _, v := range s.Lost.Vertices {
			marks[v] = gone
		}
		for len(cuts) > 0 {
			batch, err := s.lookUp(cuts)
			if err != nil {
				yield(Damage{}, err)
				return
			}
			for i, d := range batch {
				if cuts[i].Fails != nil {
					d, err = s.addFailures(d, cuts[i].Fails)
				} else {
					d, err = s.complete(d, cuts[i].Removed != nil, marks)
				}
				if !yield(d, err) || err != nil {
					return
				}
			}
			cuts = cuts[len(batch):]
		}
	}
}

// Size counts the names in a cut, which is what it costs to look up.
func Size(c *question.Cut) int {
	return 1 + len(c.Side) + len(c.Edges) + len(c.Groups) + len(c.Failed) + len(c.Broken) + len(c.Stranded) + len(c.Removed)
}

// lookUp finds the names of the first batch of cuts. Part holds the side, and Stranded the result's own list.
func (s *Scene) lookUp(cuts []*question.Cut) ([]Damage, error) {
	count := 0
	for room := max(batchNames, s.NumVertices()+s.NumEdges()); room > 0 && count < len(cuts); count++ {
		room -= Size(cuts[count])
	}
	batch := make([]Damage, count)
	for i, c := range cuts[:count] {
		d := Damage{
			Edges: s.edges.find(c.Edges), Groups: s.groups.find(c.Groups), Vertices: s.vertices.find(c.Failed),
			DownEdges: s.edges.find(c.Broken), DownVertices: s.vertices.find(c.RemovedVertices),
			Part: s.vertices.find(c.Side), Stranded: s.vertices.find(c.Stranded), Full: s.edges.find(c.Full),
		}
		if s.Groups() != nil {
			d.DownGroups = s.groups.find(c.Removed)
		} else if c.Broken == nil {
			d.DownEdges = s.edges.find(c.Removed)
		}
		batch[i] = d
	}
	return batch, cmp.Or(s.vertices.settle(), s.edges.settle(), s.groups.settle())
}

type place uint8

const (
	outside place = iota
	inside
	gone
)

// complete checks that the cut's edges cross its side, and works out what is down and what is cut off.
func (s *Scene) complete(d Damage, removal bool, marks []place) (Damage, error) {
	for _, list := range [][]int32{d.Edges, d.Groups, d.Vertices, d.DownEdges, d.DownGroups, d.DownVertices, d.Part, d.Stranded} {
		if !slices.IsSorted(list) {
			slices.Sort(list)
		}
	}
	side := d.Part
	if err := s.mark(marks, side, d.Vertices); err != nil {
		return d, err
	}
	for _, e := range d.Edges {
		pins := s.Pins(int(e))
		if !slices.ContainsFunc(pins, func(v int32) bool { return marks[v] == inside }) ||
			!slices.ContainsFunc(pins, func(v int32) bool { return marks[v] == outside }) {
			return d, fmt.Errorf("edge %q does not cross its cut", s.Edges().At(int(e)))
		}
	}
	if !removal {
		d.DownGroups, d.DownVertices = d.Groups, d.Vertices
		if d.DownEdges == nil {
			d.DownEdges = d.Edges
		}
	}
	switch {
	case !removal && len(d.Stranded) > 0:
		d.Part, d.Stranded = d.Stranded, nil
	case s.Sources != nil || s.Question.Directed && s.Supplies == nil:
		s.takeLighterSide(&d, marks)
	}
	for _, list := range [][]int32{side, d.Vertices} {
		for _, v := range list {
			marks[v] = outside
		}
	}
	return d, nil
}

func (s *Scene) mark(marks []place, side, failed []int32) error {
	if len(side) == 0 || len(side)+len(failed)+len(s.Lost.Vertices) >= len(marks) {
		return errors.New("a cut has no vertex on one of its sides")
	}
	for p, list := range [...][]int32{inside: side, gone: failed} {
		for _, v := range list {
			if marks[v] != outside {
				return fmt.Errorf("a cut names vertex %q twice, or though it is lost", s.Vertices().At(int(v)))
			}
			marks[v] = place(p)
		}
	}
	return nil
}

// takeLighterSide is for the questions whose side is fixed by a source or a direction, whatever it weighs.
func (s *Scene) takeLighterSide(d *Damage, marks []place) {
	others := len(marks) - len(d.Part) - len(d.Vertices) - len(s.Lost.Vertices)
	total := int64(len(marks))
	if s.Weights != nil {
		total = s.Weights.Total()
	}
	own := s.units(d.Part)
	rest := total - own - s.units(d.Vertices) - s.units(s.Lost.Vertices)
	d.Opposite = rest < own || rest == own && others < len(d.Part)
	if !d.Opposite {
		return
	}
	d.Part = make([]int32, 0, others)
	for v, p := range marks {
		if p == outside {
			d.Part = append(d.Part, int32(v))
		}
	}
}

// Minus returns the members of one rising list that are not in another.
func Minus(all, except []int32) (rest []int32) {
	for _, member := range all {
		for len(except) > 0 && except[0] < member {
			except = except[1:]
		}
		if len(except) == 0 || except[0] != member {
			rest = append(rest, member)
		}
	}
	return rest
}
