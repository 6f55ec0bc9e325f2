package geojson

import (
	"cmp"
	"encoding/json"
	"slices"

	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/report/scene"
	"github.com/hypercut/hypercut/question"
)

// A role is what a cut, or the question, does to an asset.
type role string

const (
	failed    role = "failed"
	removed   role = "removed"
	broken    role = "broken"
	full      role = "full"
	remaining role = "remaining"
	cutOff    role = "cut_off"
	behind    role = "behind"
	lost      role = "lost"
	protected role = "protected"
	supply    role = "supply"
	source    role = "source"
	sink      role = "sink"
)

// gravest orders the roles in cuts. An asset with several goes by the first.
var gravest = []role{failed, removed, broken, full, remaining, cutOff, behind}

// An assetID is an edge or a vertex by its number, or a supply by its name and its vertex.
type assetID struct {
	kind, name string
	index      int32
}

// An asset's exported fields are its feature's properties. They are flat, since GIS tools show them as the columns of a table.
type asset struct {
	// Cut is the worst of the Cuts in which it has its Role. Roles is left out if that is the same in all.
	Cut    int               `json:"cut,omitempty"`
	Kind   string            `json:"kind"`
	Role   role              `json:"role"`
	Name   string            `json:"name"`
	Ends   []string          `json:"ends,omitempty"`
	Groups []string          `json:"groups,omitempty"`
	Weight *question.Decimal `json:"weight,omitempty"`
	Cuts   []int             `json:"cuts,omitempty"`
	Roles  []role            `json:"roles,omitempty"`
	// Given holds the roles from the question, unless Role tells the only one.
	Given []role `json:"given,omitempty"`

	index int32
}

// An inventory gathers all that a result says of each asset.
type inventory struct {
	*scene.Scene
	cuts   []question.Cut
	assets []*asset
	byID   map[assetID]*asset
	// cut is the number of the cut that is being noted, from 1, or 0 for the question.
	cut int
}

func takeInventory(s *scene.Scene, cuts []question.Cut) (*inventory, error) {
	in := &inventory{Scene: s, cuts: cuts, byID: map[assetID]*asset{}}
	in.vertices(source, s.Sources)
	in.vertices(sink, s.Sinks)
	in.vertices(supply, s.Supplies)
	in.vertices(lost, s.Lost.Vertices)
	in.vertices(protected, s.Protected.Vertices)
	in.edges(lost, s.Lost.Edges)
	in.edges(protected, s.Protected.Edges)
	pointers := make([]*question.Cut, len(cuts))
	for i := range cuts {
		pointers[i] = &cuts[i]
	}
	for d, err := range s.Damages(pointers) {
		if err != nil {
			return nil, err
		}
		in.cut++
		in.damage(&cuts[in.cut-1], d)
	}
	return in, nil
}

func (in *inventory) damage(cut *question.Cut, d scene.Damage) {
	if cut.Removed != nil {
		in.removal(d)
		return
	}
	in.edges(failed, d.Edges)
	in.edges(broken, scene.Minus(d.DownEdges, d.Edges))
	in.edges(full, d.Full)
	in.vertices(failed, d.Vertices)
	for _, unit := range d.Supplies {
		in.note(assetID{"supply", unit.Name, unit.Vertex}, failed)
	}
	if cut.Unserved != nil {
		in.vertices(behind, d.Part)
	} else {
		in.vertices(cutOff, d.Part)
	}
}

func (in *inventory) removal(d scene.Damage) {
	in.edges(removed, d.DownEdges)
	in.edges(remaining, scene.Minus(d.Edges, d.DownEdges))
	in.vertices(removed, d.DownVertices)
	in.vertices(remaining, scene.Minus(d.Vertices, d.DownVertices))
	stranded := d.Stranded
	if stranded == nil && len(d.DownEdges) == len(d.Edges) {
		stranded = d.Part
	}
	in.vertices(cutOff, stranded)
	in.vertices(behind, scene.Minus(d.Part, stranded))
}

func (in *inventory) vertices(r role, vertices []int32) {
	for _, v := range vertices {
		in.note(assetID{kind: "vertex", index: v}, r)
	}
}

func (in *inventory) edges(r role, edges []int32) {
	for _, e := range edges {
		in.note(assetID{kind: "edge", index: e}, r)
	}
}

func (in *inventory) note(id assetID, r role) {
	a := in.byID[id]
	if a == nil {
		a = &asset{Kind: id.kind, Name: id.name, Role: r, index: id.index}
		in.byID[id], in.assets = a, append(in.assets, a)
	}
	if in.cut == 0 {
		a.Given = append(a.Given, r)
		return
	}
	a.Cuts, a.Roles = append(a.Cuts, in.cut), append(a.Roles, r)
	if a.Cut == 0 || in.isWorse(r, a) {
		a.Cut, a.Role = in.cut, r
	}
}

func (in *inventory) isWorse(r role, than *asset) bool {
	graver := slices.Index(gravest, than.Role) - slices.Index(gravest, r)
	return cmp.Or(graver, report.Loss(&in.cuts[in.cut-1]).Cmp(report.Loss(&in.cuts[than.Cut-1]))) > 0
}

// assets writes a feature for each asset that the question names or a cut touches.
func (g *writer) assets(in *inventory) {
	totalsOf := map[int][]byte{0: []byte("}")}
	for _, a := range in.assets {
		if !slices.ContainsFunc(a.Roles, func(r role) bool { return r != a.Role }) {
			a.Roles = nil
		}
		if a.Cut == 0 && len(a.Given) == 1 {
			a.Given = nil
		}
		if totalsOf[a.Cut] == nil {
			totalsOf[a.Cut] = totals(&in.cuts[a.Cut-1])
		}
		drawn := g.describe(a, in.Scene)
		object, _ := json.Marshal(a) // names and decimals always marshal
		g.feature(append(object[:len(object)-1], totalsOf[a.Cut]...), drawn.geometry())
	}
}

// describe fills in what the network says of an asset, and returns where it lies.
func (g *writer) describe(a *asset, s *scene.Scene) (drawn figure) {
	i := int(a.index)
	if a.Kind == "edge" {
		a.Name, a.Ends = s.Edges().At(i), query.NamesOf(s.Vertices(), g.tailsFirst(i))
		if groups := s.Groups(); groups != nil {
			a.Groups = query.NamesOf(groups.Names(), groups.Of(i))
		}
		return figure{lines: g.edgeLines(i)}
	}
	if a.Kind == "vertex" {
		a.Name = s.Vertices().At(i)
		if s.Weights != nil {
			a.Weight = new(s.Weights.Given(i))
		}
	}
	drawn.addPoint(s.Points()[i])
	return drawn
}

// totals returns a cut's figures, as the last members of an object and its closing brace.
func totals(cut *question.Cut) []byte {
	figures := map[string]question.Decimal{}
	for name, value := range cut.Costs {
		figures["total_"+name] = value
	}
	for name, value := range map[string]*question.Decimal{"cut_off": cut.CutOff, "unserved": cut.Unserved, "spent": cut.Spent, "left": cut.Left} {
		if value != nil {
			figures[name] = *value
		}
	}
	if len(figures) == 0 {
		return []byte("}")
	}
	object, _ := json.Marshal(figures) // names and decimals always marshal
	object[0] = ','
	return object
}
