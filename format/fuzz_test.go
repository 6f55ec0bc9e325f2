package format_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
)

// fuzzReader checks that any bytes give a sound hypergraph or a printable, typed error.
func fuzzReader(f *testing.F, forced format.Format, seeds ...string) {
	variants := []format.Options{{}, missing(1), {Group: "g"}, {Layer: "g"}, {Matrix: format.Graph}, {Decimal: "comma"}, directed(), where("g!=x")}
	variants = append(variants, format.Options{TwoWay: true, Group: "g"}, format.Options{CopiesColumn: "w", DirectionColumn: "g", Directed: true},
		format.Options{VertexWhere: []string{"x>0"}, Where: []string{"w<2"}}, format.Options{KeepGaps: true, SkipInvalid: true, Shapes: true, Supplies: true}, format.Options{Snap: 1})
	for _, seed := range seeds {
		for variant := range variants {
			f.Add([]byte(seed), uint8(variant))
		}
	}
	f.Fuzz(func(t *testing.T, content []byte, variant uint8) {
		opt := variants[int(variant)%len(variants)]
		opt.Format, opt.MaxInput = forced, 1<<20
		in, err := format.Read(t.Context(), bytes.NewReader(content), "fuzz", opt)
		if err != nil {
			if !errors.As(err, new(*format.Error)) && !errors.As(err, new(*format.OptionError)) || strings.ContainsFunc(err.Error(), unicode.IsControl) {
				t.Fatalf("%#v", err)
			}
			return
		}
		if h := in.Hypergraph; h.NumVertices()+h.NumEdges() < 1e4 {
			checkSound(t, in)
		}
	})
}

func checkSound(t *testing.T, in *format.Input) {
	h := in.Hypergraph
	lists, cost := []hypergraph.Names{h.Vertices(), h.Edges()}, h.Cost
	if h.Groups() != nil {
		lists, cost = append(lists, h.Groups().Names()), h.Groups().Cost
	}
	for _, names := range lists {
		seen := map[string]bool{"": true}
		for i := range names.Len() {
			if seen[names.At(i)] {
				t.Fatalf("the name %q is empty or repeats", names.At(i))
			}
			seen[names.At(i)] = true
		}
	}
	for _, name := range in.DefaultCosts {
		if _, ok := cost(name); !ok {
			t.Fatalf("there is no default cost %q", name)
		}
	}
}

func FuzzDetection(f *testing.F) {
	fuzzReader(f, "", "u,v\n1,2\n", "2 3\n1 2\n2 3 1\n", "3 2\n2\n1 3\n2\n", "a b 1\n", "1,2,3\n4,5\n", "\xff\xfeu\x00,\x00v\x00", "{}", "graph [ ]",
		"# only\n", "a b c\nb a\nc a\n", ",a,b\na,0,1\nb,1,0\n", "5 4\n1 2\n2 3\n3 4\n1 5\n", "1 1 2 1\n1 2 3 1\n2 1 3 1\n")
}

func FuzzTable(f *testing.F) {
	fuzzReader(f, format.CSV, "Title\n,id,source,target,g,w\n0,e,\"a\"\"\n\",'=b,x;y,1.5\r\nTotal,,,,,2\n",
		"vertices;w;g\n1 2 03;1.234,5;x\n# c\n[a, b];inf\n", "edge\tvertex\tw\tg\ne\ta\t$1 200\tx\ne\tb\n",
		"tails,heads,g,status,direction\n[1 2],c(3),\"1,2\",on,both\n", "\"u\",\"v\",\"oneway\"\n\"1\",a,b,R$ 1\n", "wkt,g,w\n\"LINESTRING(0 0,1 1)\",-1,2\n")
}

func FuzzWorkbook(f *testing.F) {
	fuzzReader(f, format.XLSX, workbook(f, sheetHeader+sheetRow(3, `<c><v>1.5</v></c>`)))
}

// FuzzSheet changes a sheet's XML, which a changed archive's checksums would hide.
func FuzzSheet(f *testing.F) {
	f.Add(sheetHeader + sheetRow(3, `<c><f>1</f><v>1.5</v></c><c s="1"><v>43831</v></c>`) + sheetRow(4, `<c t="b"><v>1</v></c>`) + `<mergeCell ref="A1:A2"/>`)
	f.Fuzz(func(t *testing.T, rows string) {
		if in, err := format.Read(t.Context(), strings.NewReader(workbook(t, rows)), "", format.Options{}); err == nil {
			checkSound(t, in)
		}
	})
}

func FuzzEdgeList(f *testing.F) {
	fuzzReader(f, format.EdgeList, "# c\na b 1.5\n\"b c\" 2 3 # d\n", "1 2 {'weight': 1, 'g': 'x'}\n")
}

func FuzzHyperedges(f *testing.F) { fuzzReader(f, format.Hyperedges, "1,2,3\n\"a\",,b,\n") }

func FuzzHMETIS(f *testing.F) { fuzzReader(f, format.HMETIS, "% c\n2 3 11\n5 1 2\n0.5 3 2\n1\n1\n1\n") }

func FuzzMETIS(f *testing.F) {
	fuzzReader(f, format.METIS, "3 1 011 1\n1 2 5\n1 1 5\n1\n", "3 1\n2\n1\n\n")
}

func FuzzMatrixMarket(f *testing.F) {
	fuzzReader(f, format.MatrixMarket, "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 1\n2 1 0.5\n", "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n2\n")
}

func FuzzHIF(f *testing.F) {
	fuzzReader(f, format.HIF, `{"network-type": "asc", "nodes": [{"node": "2", "attrs": {"x": 1, "y": 2}}], "edges": [{"edge": "", "weight": 1, "attrs": {"g": ["\u00e9"]}}], "incidences": [{"edge": "", "node": 2}]}`)
}

func FuzzNodeLink(f *testing.F) {
	fuzzReader(f, format.NodeLink, `{"directed": true, "nodes": [{"id": [1, "a"], "pos": [NaN, 1]}], "links": [{"source": [1, "a"], "target": 1.0, "id": "2", "weight": 1e3, "g": "x"}]}`)
}

func FuzzGML(f *testing.F) {
	fuzzReader(f, format.GML, "# c\ngraph [ node [ id 1 label \"a&amp;\" graphics [ x 1 y 2 ] ] node [ id 2 label \"a&\" ] edge [ source 1 target 2 id 2 weight 1.5 g \"x\" ] ]")
}

func FuzzGraphML(f *testing.F) {
	fuzzReader(f, format.GraphML, `<graphml><key id="k" attr.name="weight"><default>1</default></key><graph><node id="a"><data key="label"><y:Geometry x="1" y="2"/>b</data></node>`+
		`<edge id="2" source="a" target="b"><data key="g">x</data></edge><hyperedge><endpoint node="a"/></hyperedge></graph></graphml>`)
}

func FuzzGeoJSON(f *testing.F) {
	fuzzReader(f, format.GeoJSON, collection(line("[[0,0],[1,1]]", `"g": "both", "w": 1`), feature("MultiLineString", "[[[1,1],[2,2]],[[2,2],[0,0]]]", `"w": 2`), feature("Point", "[0,0]", `"id": 1`)),
		collection(line("[[0,0],[1,1]]", `"u": 1, "v": "b", "id": 7`), feature("Point", "[0,0]", `"n": "b", "x": 1`)))
}

// FuzzSideTables reads one text as each of the tables that may come with a network.
func FuzzSideTables(f *testing.F) {
	for kind := range uint8(5) {
		f.Add("id,vertex,to,capacity,g,x,y\n1,a,b,2,p,0,0\n2,b,c,0,,1,1\n3,b,c,1,q,1,1\n", kind)
	}
	path := filepath.Join(f.TempDir(), "side.csv")
	f.Fuzz(func(t *testing.T, table string, kind uint8) {
		if err := os.WriteFile(path, []byte(table), 0o600); err != nil {
			t.Fatal(err)
		}
		kinds := []format.Options{
			{EdgeTables: []string{path}, Group: "g", Where: []string{"capacity>0"}}, {EdgeTables: []string{path}, CopiesColumn: "capacity", KeepGaps: true},
			{VertexTable: path, MoreVertexTables: []string{path}, VertexWhere: []string{"g!=q"}, KeepGaps: true}, {SupplyTable: path}, {Candidates: path},
		}
		if in, err := format.Read(t.Context(), strings.NewReader("u,v\na,b\nb,c\nc,b\n"), "", kinds[int(kind)%len(kinds)]); err == nil {
			checkSound(t, in)
		}
	})
}

func FuzzRoundTrip(f *testing.F) {
	f.Add("a", "=b", "c d", "e", "km", true)
	f.Add("Total", "#", "'-", "1", "index", false)
	f.Fuzz(checkRoundTrip)
}

func TestRoundTripsOfAwkwardNames(t *testing.T) {
	pieces := strings.Split("a~A~0~7~.0~ ~\t~\n~\r~,~;~|~\"~'~=~-~#~%~[~]~{~<~&~_x0041_~\x00~\x1b~\xff~\ufeff~\u00a0~Total~id~u~v~vertices~source~key~weight~graph [~NA", "~")
	random := rand.New(rand.NewPCG(5, 6))
	name := func() (text string) {
		for range 1 + random.IntN(3) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	for i := range 100 {
		checkRoundTrip(t, name(), name(), name(), []string{name(), ""}[i%2], name(), i%4 < 2)
	}
}

// checkRoundTrip checks that whatever a writer does not warn of reads back the same.
func checkRoundTrip(t *testing.T, x, y, z, edge, cost string, wide bool) {
	b := hypergraph.NewBuilder(cost)
	b.AddEdge(edge, []string{x, y}, hypergraph.Int(1))
	b.AddEdge("", []string{z}, hypergraph.FromUnits(1234, 3))
	if wide {
		b.AddEdge("", []string{y, z, x}, hypergraph.Int(3))
	}
	h, err := b.Build()
	if err != nil || len(x+y+z+edge+cost) > 1000 {
		return
	}
	for _, to := range []format.Format{format.CSV, format.TSV, format.XLSX, format.HIF, format.GraphML} {
		text, warnings := write(t, h, to)
		in, err := format.Read(t.Context(), bytes.NewReader(text), "x."+string(to), format.Options{})
		if err != nil {
			t.Errorf("%s of %q: %v", to, show(h), err)
			continue
		}
		back := in.Hypergraph
		if back.NumVertices() != h.NumVertices() || back.NumPins() != h.NumPins() || len(back.Costs()) != 1 || !strings.Contains(warnings, "cannot hold") && show(back) != show(h) {
			t.Errorf("%s: read %q, want %q", to, show(back), show(h))
		}
	}
}
