package page

import (
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/scene"
)

// A network is an atlas as the scripts read it. Nodes and links are numbered as the atlas has them.
type network struct {
	Whole   bool     `json:"whole"`
	Names   []string `json:"names"`
	Weights []string `json:"weights,omitempty"`
	// X and Y hold differences from the node before. A node with no place is at -1.
	X []int32 `json:"x,omitempty"`
	Y []int32 `json:"y,omitempty"`
	// Bends holds, for each link that has any: its number, how many, and their x and y as differences from the place before.
	Bends []int32 `json:"bends,omitempty"`
	// Turn is the distance in X of going once round the globe, if the places are on one.
	Turn float64 `json:"turn,omitempty"`
	// Backdrop samples the places of a network that is not held whole, as x, y, x, y.
	Backdrop []int32 `json:"backdrop,omitempty"`

	// Link i has the next Sizes[i] of Pins, each a difference from the pin before, and with directions their Roles.
	Sizes []int   `json:"sizes"`
	Pins  []int32 `json:"pins"`
	Roles []byte  `json:"roles,omitempty"`

	// Only what fails in some cut, or is named by the question, has an entry.
	Nodes    table    `json:"nodes"`
	Links    table    `json:"links"`
	Groups   table    `json:"groups"`
	Supplies []supply `json:"supplies"`

	// NodeMarks and LinkMarks list the sources, sinks and supplies, and what is lost or protected.
	NodeMarks map[string][]int32 `json:"nodeMarks"`
	LinkMarks map[string][]int32 `json:"linkMarks"`
}

type supply struct {
	Name string `json:"name"`
	Node int32  `json:"node"`
}

// A table describes some nodes, links or groups.
type table struct {
	Costs   []string `json:"costs"`
	Entries []entry  `json:"entries"`
}

type entry struct {
	Index int32    `json:"i"`
	Name  string   `json:"name"`
	Costs []string `json:"costs,omitempty"`
	// Size counts a link's pins, if the atlas leaves some out.
	Size int `json:"size,omitempty"`
	// Groups holds those of a link's groups that have an entry.
	Groups []int32 `json:"groups,omitempty"`
}

func (a *atlas) describe() network {
	n := network{
		Whole: a.whole, Names: []string{}, Sizes: []int{}, Pins: []int32{},
		NodeMarks: map[string][]int32{
			"source": within(a.Sources, a.vertexAt), "sink": within(a.Sinks, a.vertexAt), "supply": within(a.Supplies, a.vertexAt),
			"lost": within(a.Lost.Vertices, a.vertexAt), "protected": within(a.Protected.Vertices, a.vertexAt),
		},
		LinkMarks: map[string][]int32{"lost": within(a.Lost.Edges, a.edgeAt), "protected": within(a.Protected.Edges, a.edgeAt), "candidate": within(a.candidates, a.edgeAt)},
	}
	for _, v := range a.vertices {
		n.Names = append(n.Names, a.name(a.Vertices(), v))
		if a.Weights != nil {
			n.Weights = append(n.Weights, report.Digits(a.Weights.Given(int(v))))
		}
	}
	a.place(&n)
	var previous int32
	for _, e := range a.edges {
		pins := a.pinsOf(e)
		n.Sizes = append(n.Sizes, len(pins))
		for i, v := range pins {
			n.Pins, previous = append(n.Pins, a.vertexAt[v]-previous), a.vertexAt[v]
			if !a.Question.Directed {
				continue
			}
			if all := a.Pins(int(e)); all[i] != v {
				i = slices.Index(all, v)
			}
			n.Roles = append(n.Roles, byte(a.Roles(int(e))[i]))
		}
	}
	a.tabulate(&n)
	n.Supplies = a.listSupplies()
	return n
}

// within renumbers the members that the atlas holds.
func within(members, at []int32) []int32 {
	held := []int32{}
	for _, member := range members {
		if at[member] >= 0 {
			held = append(held, at[member])
		}
	}
	return held
}

func (a *atlas) place(n *network) {
	f := newFrame(a.Points(), a.Coordinates())
	if f == nil {
		return
	}
	n.Turn = f.turn()
	var previous [2]int32
	for _, v := range a.vertices {
		at := f.place(a.Points()[v])
		n.X, n.Y, previous = append(n.X, at[0]-previous[0]), append(n.Y, at[1]-previous[1]), at
	}
	if !a.whole {
		n.Backdrop = f.sample(a.Points())
	}
	if a.HasShapes() {
		n.Bends = a.bends(f)
	}
}

// mostPlaces of nodes and bends together take about half of the network's room in a page.
const mostPlaces = 70_000

// bends thins out all shapes alike, if they would crowd out the network itself.
func (a *atlas) bends(f *frame) (encoded []int32) {
	total := 0
	for _, e := range a.edges {
		total += max(len(a.Shape(int(e)))-2, 0)
	}
	stride := 1 + total/(mostPlaces-len(a.vertices))
	for i, e := range a.edges {
		pins := a.Pins(int(e))
		if len(pins) != 2 {
			continue
		}
		course := scene.Course(a.Hypergraph, int(e), pins[0])
		count := max(len(course)-2, 0) / stride
		if count == 0 {
			continue
		}
		encoded = append(encoded, int32(i), int32(count))
		previous := f.place(a.Points()[pins[0]])
		for k := 1; k <= count; k++ {
			at := f.place(course[k*(len(course)-1)/(count+1)])
			encoded, previous = append(encoded, at[0]-previous[0], at[1]-previous[1]), at
		}
	}
	return encoded
}

// listedGroups is the most groups of one cut that a page names.
const listedGroups = 1000

func (a *atlas) tabulate(n *network) {
	vertices, edges, groups := make([]bool, a.NumVertices()), make([]bool, a.NumEdges()), []bool(nil)
	if a.Groups() != nil {
		groups = make([]bool, a.Groups().Names().Len())
	}
	mark := func(marks []bool, lists ...[]int32) {
		for _, list := range lists {
			for _, member := range list {
				marks[member] = true
			}
		}
	}
	mark(edges, a.Lost.Edges, a.Protected.Edges, a.candidates)
	for _, d := range a.damages[:a.cuts] {
		mark(vertices, d.Vertices)
		mark(edges, d.Edges, d.DownEdges, d.Full)
		mark(groups, first(d.Groups, a.groupRoom()), first(d.DownGroups, a.groupRoom()))
	}
	n.Nodes = a.table(a.Vertices(), a.Attributes(), a.vertices, vertices)
	n.Links = a.table(a.Edges(), a.Costs(), a.edges, edges)
	n.Groups = table{Costs: []string{}, Entries: []entry{}}
	if a.Groups() != nil {
		n.Groups = a.table(a.Groups().Names(), a.Groups().Costs(), upTo(len(groups)), groups)
	}
	for i := range n.Links.Entries {
		link := &n.Links.Entries[i]
		e := a.edges[link.Index]
		if size := len(a.Pins(int(e))); size > len(a.pinsOf(e)) {
			link.Size = size
		}
		if groups != nil {
			link.Groups = slices.DeleteFunc(slices.Clone(a.Groups().Of(int(e))), func(g int32) bool { return !groups[g] })
		}
	}
}

// groupRoom shrinks with an atlas that is not whole, so that a smaller atlas is a smaller page.
func (a *atlas) groupRoom() int { return min(listedGroups, max(len(a.edges), 1)) }

func (a *atlas) listedCosts() []string {
	if a.Demand && !slices.Contains(a.facts.Costs, a.Question.Capacity) {
		return append(slices.Clone(a.facts.Costs), a.Question.Capacity)
	}
	return a.facts.Costs
}

// listSupplies numbers the supplies that fail, as it lists them.
func (a *atlas) listSupplies() []supply {
	listed := []supply{}
	a.supplies = map[string]int32{}
	for _, d := range a.damages[:a.cuts] {
		for _, unit := range d.Supplies {
			if _, seen := a.supplies[unit.Name]; !seen {
				a.supplies[unit.Name] = int32(len(listed))
				listed = append(listed, supply{report.Shorten(unit.Name, report.NameRunes), a.vertexAt[unit.Vertex]})
			}
		}
	}
	return listed
}

// table describes the wanted members, with those of the stored costs that the question uses.
func (a *atlas) table(names hypergraph.Names, stored []hypergraph.Cost, members []int32, wanted []bool) table {
	t := table{Costs: []string{}, Entries: []entry{}}
	var costs []hypergraph.Cost
	for _, name := range a.listedCosts() {
		if i := slices.IndexFunc(stored, func(c hypergraph.Cost) bool { return c.Name() == name }); i >= 0 {
			costs, t.Costs = append(costs, stored[i]), append(t.Costs, plain(a.facts.CostLabel(name)))
		}
	}
	for i, member := range members {
		if !wanted[member] {
			continue
		}
		described := entry{Index: int32(i), Name: a.name(names, member)}
		for _, cost := range costs {
			value := cost.Given(int(member))
			if factor, ok := a.Question.Scale[cost.Name()]; ok {
				value = value.Mul(factor)
			}
			described.Costs = append(described.Costs, report.Digits(value))
		}
		t.Entries = append(t.Entries, described)
	}
	return t
}

func (a *atlas) name(names hypergraph.Names, i int32) string {
	name := names.At(int(i))
	a.shortened = a.shortened || report.TooLong(name, report.NameRunes)
	return report.Shorten(name, report.NameRunes)
}
