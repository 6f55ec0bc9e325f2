package geojson

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// path returns a - b = c - d - e, where "x" and "y" join b to c. The duct "north" holds x, y and "de". Vertex e has no place.
func path(t *testing.T, ducts bool, change func(*hypergraph.Parts)) *hypergraph.Hypergraph {
	t.Helper()
	gbps, err := hypergraph.NewCost("gbps", []int64{90, 2, 3, 90, 90}, 0)
	load, loadErr := hypergraph.NewCost("load", []int64{15, 20, 1000, 5, 5}, 1)
	parts := hypergraph.Parts{
		Vertices: hypergraph.Texts([]string{`a"<`, "b", "c", "d", "e"}), Edges: hypergraph.Texts([]string{"ab", "x", "y", "cd", "de"}),
		Start: []int{0, 2, 4, 6, 8, 10}, Pins: []int32{0, 1, 1, 2, 2, 1, 2, 3, 3, 4}, Costs: []hypergraph.Cost{gbps}, Attributes: []hypergraph.Cost{load},
		Coordinates: hypergraph.Degrees,
		Points:      []hypergraph.Point{{X: 1, Y: 50}, {X: 2, Y: 51}, {X: 3, Y: 52.5}, {X: 4, Y: 53}, {X: math.NaN(), Y: math.NaN()}},
	}
	if ducts && err == nil {
		parts.Groups, err = hypergraph.NewGroups(hypergraph.Texts([]string{"west", "north", "east"}), []int{0, 1, 2, 3, 4, 5}, []int32{0, 1, 1, 2, 1}, nil)
	}
	if change != nil {
		change(&parts)
	}
	h, buildErr := hypergraph.New(parts)
	if err := errors.Join(err, loadErr, buildErr); err != nil {
		t.Fatal(err)
	}
	return h
}

type solver func(context.Context, *hypergraph.Hypergraph, hypercut.Question, hypercut.Options) (*hypercut.Result, error)

func write(t *testing.T, h *hypergraph.Hypergraph, solve solver, q hypercut.Question) string {
	t.Helper()
	r, err := solve(t.Context(), h, q, hypercut.Options{})
	var out bytes.Buffer
	if err == nil {
		err = Write(&out, h, r)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestEachThingHasItsRole(t *testing.T) {
	type question = hypercut.Question
	two, gbps := hypergraph.Int(2), []string{"gbps"}
	for name, c := range map[string]struct {
		ducts bool
		solve solver
		q     question
		want  string
	}{
		"edges":   {false, hypercut.MinCut, question{Costs: gbps}, `1 failed x; 1 failed y; 1 cut_off a"<; 1 cut_off b`},
		"group":   {true, hypercut.MinCut, question{Protect: []string{"west", "east"}, Supply: []string{"c"}, Without: []string{`a"<`}, MinSide: two}, `0 supply c; 0 lost a"<; 0 lost ab; 0 protected cd; 1 failed x; 1 failed y; 1 failed de; 1 cut_off b; 1 cut_off e`},
		"vertex":  {false, hypercut.MinCut, question{Fail: hypercut.FailVertices, Source: []string{"b"}, Sink: []string{"d"}, VertexWeight: "load"}, `0 source b; 1 cut_off d; 1 broken x; 1 broken y; 1 broken cd; 1 failed c; 1 cut_off e`},
		"lighter": {false, hypercut.MinCut, question{Costs: gbps, Source: []string{"c"}, Sink: []string{"b"}}, `0 source c; 1 cut_off b; 1 failed x; 1 failed y; 1 cut_off a"<`},
		"removal": {false, hypercut.Interdict, question{Capacity: "gbps", Price: "gbps", Spend: &two}, `1 removed x; 1 remaining y; 1 behind a"<; 1 behind b`},
		"nothing": {false, hypercut.Budget, question{MaxEdges: new(0)}, ""},
	} {
		var collection struct {
			Type     string
			Features []struct{ Properties asset }
		}
		if err := json.Unmarshal([]byte(write(t, path(t, c.ducts, nil), c.solve, c.q)), &collection); err != nil || collection.Type != "FeatureCollection" {
			t.Fatalf("%s: %v", name, err)
		}
		var got []string
		for _, f := range collection.Features {
			got = append(got, fmt.Sprint(f.Properties.Cut, " ", f.Properties.Role, " ", f.Properties.Name))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s: got %s", name, strings.Join(got, "; "))
		}
	}
}

func TestFeaturesHoldPlacesAndFigures(t *testing.T) {
	arcs := func(p *hypergraph.Parts) {
		p.Roles = slices.Repeat([]hypergraph.Role{hypergraph.Head, hypergraph.Tail}, 5)
	}
	got := write(t, path(t, true, arcs), hypercut.Impact, hypercut.Question{VertexWeight: "load", Budgets: map[string]hypercut.Decimal{"count": hypergraph.Int(1)}})
	for _, want := range []string{
		`"hypercut":{"command":"impact","status":"optimal"}`,
		`{"cut":1,"kind":"edge","role":"failed","name":"x","ends":["c","b"],"groups":["north"],"cuts":[1],"cut_off":4,"total_count":1},"geometry":{"type":"LineString","coordinates":[[3,52.5],[2,51]]}}`,
		`"name":"b","weight":2,"cuts":[1],"cut_off":4,"total_count":1},"geometry":{"type":"Point","coordinates":[2,51]}}`,
		`"name":"e","weight":0.5,"cuts":[1],"cut_off":4,"total_count":1},"geometry":null}`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is missing from\n%s", want, got)
		}
	}
}

func TestEdgeGeometry(t *testing.T) {
	for want, ends := range map[string][]hypergraph.Point{
		`"MultiLineString","coordinates":[[[170,0],[180,10]],[[-180,10],[-160,30]]]`:  {{X: 170, Y: 0}, {X: -160, Y: 30}},
		`"MultiLineString","coordinates":[[[1,1],[0,0]],[[1,1],[3,0]],[[1,1],[0,3]]]`: {{X: 0, Y: 0}, {X: 3, Y: 0}, {X: 0, Y: 3}},
		`"LineString","coordinates":[[0,0],[0,3]]`:                                    {{X: 0, Y: 0}, {X: math.Inf(1), Y: 0}, {X: 0, Y: 3}},
	} {
		if got := string((&figure{lines: linesBetween(ends, true)}).geometry()); got != `{"type":`+want+"}" {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCheck(t *testing.T) {
	if _, err := Check(path(t, false, func(p *hypergraph.Parts) { p.Points = nil })); !errors.Is(err, ErrNoCoordinates) {
		t.Errorf("without coordinates: %v", err)
	}
	got := write(t, path(t, false, func(p *hypergraph.Parts) { p.Points[1].X = 5e5 }), hypercut.MinCut, hypercut.Question{})
	if !strings.Contains(got, "not longitudes and latitudes") || !strings.Contains(got, "[[500000,51],[3,52.5]]") {
		t.Errorf("projected coordinates give %s", got)
	}
}

// A drawing's coordinates may all be small enough for degrees.
func TestOnlyDegreesGoRoundTheGlobe(t *testing.T) {
	for coordinates, wants := range map[hypergraph.Coordinates][]string{
		hypergraph.Degrees:            {`"FeatureCollection","hypercut"`, `[[[170,50],[180,50.5]],[[-180,50.5],[-170,51]]]`},
		hypergraph.Planar:             {`"crs":null`, "are not longitudes", `[[170,50],[-170,51]]`},
		hypergraph.UnknownCoordinates: {`"crs":null`, "--coordinates degrees", `[[170,50],[-170,51]]`},
	} {
		h := path(t, false, func(p *hypergraph.Parts) { p.Points[0].X, p.Points[1].X, p.Coordinates = 170, -170, coordinates })
		wantAll(t, write(t, h, hypercut.MinCut, hypercut.Question{Costs: []string{"count"}, Source: []string{`a"<`}, Sink: []string{"b"}}), wants...)
	}
}

func TestALineKeepsItsShapeAndRunsFromItsTail(t *testing.T) {
	h := path(t, false, func(p *hypergraph.Parts) {
		bent := []hypergraph.Point{{X: 2, Y: 51}, {X: 2, Y: 52.5}, {X: 3, Y: 52.5}}
		p.Shapes = [][]hypergraph.Point{nil, bent, bent, nil, nil}
	})
	wantAll(t, write(t, h, hypercut.MinCut, hypercut.Question{}), `[[2,51],[2,52.5],[3,52.5]]`, `[[3,52.5],[2,52.5],[2,51]]`)
}

func TestAnAssetInSeveralCutsIsOneFeature(t *testing.T) {
	got := write(t, path(t, false, nil), hypercut.List, hypercut.Question{Fail: hypercut.FailBoth, Supply: []string{`a"<`}, All: true, Budgets: map[string]hypercut.Decimal{"count": hypergraph.Int(1)}})
	var collection struct{ Features []struct{ Properties asset } }
	if err := json.Unmarshal([]byte(got), &collection); err != nil {
		t.Fatal(err)
	}
	seen := map[string]asset{}
	for _, f := range collection.Features {
		if _, twice := seen[f.Properties.Name]; twice {
			t.Errorf("%s has two features", f.Properties.Name)
		}
		seen[f.Properties.Name] = f.Properties
	}
	// Vertex d fails in one cut, and is cut off by ab, b, c and cd.
	if d := seen["d"]; d.Role != failed || len(d.Cuts) != 5 || d.Roles[slices.Index(d.Cuts, d.Cut)] != failed {
		t.Errorf("got %+v", d)
	}
}

func wantAll(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("%s is missing from\n%s", want, got)
		}
	}
}
