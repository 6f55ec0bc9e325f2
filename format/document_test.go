package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/format"
)

func TestHIF(t *testing.T) {
	const pins = `"incidences": [{"edge": "e", "node": 1, "weight": 9}, {"edge": "f", "node": 2}, {"edge": "e", "node": 2}, {"edge": "e", "node": 2}]`
	with := func(edges string) string { return `{` + pins + `, "edges": [` + edges + `]}` }
	const shape = "1 2 / e:1,2 f:2"
	check(t, map[string]reading{
		"incidences alone":   {text: "{" + pins + "}", want: shape, defaults: "count", guess: "incidences are not costs"},
		"both weight styles": {text: with(`{"edge": "f", "attrs": {"weight": 0.5, "km": 1}}, {"edge": "e", "weight": 2, "attrs": {"km": 3}}`), want: shape + " / weight=2,0.5 km=3,1", defaults: "weight"},
		"default overruled":  {text: with(`{"edge": "e", "weight": 1, "attrs": {"weight": 4}}, {"edge": "f", "weight": 2}`), want: shape + " / weight=4,2", warning: "another in"},
		"repeated records":   {text: with(`{"edge": "e", "weight": 2}, {"edge": "f", "weight": 1}, {"edge": "e", "weight": 2.0}`), want: shape + " / weight=2,1"},
		"records disagree":   {text: with(`{"edge": "e", "weight": 2}, {"edge": "f", "weight": 1}, {"edge": "e", "weight": 3}`), err: `"3" differs from "2"`},
		"one weight missing": {text: with(`{"edge": "e", "weight": 2}`), err: `attribute "weight" has no value`},
		"2 and \"2\"":        {text: `{"incidences": [{"edge": 2, "node": 2}, {"edge": "2", "node": "2"}, {"edge": 2, "node": "3"}]}`, want: `2 "2" 3 / 2:2,3 "2":"2"`, warning: "in quotes"},
		"lookalikes":         {text: `{"incidences": [{"edge": 1, "node": "Ulm"}, {"edge": 1, "node": "ULM"}]}`, want: "Ulm ULM / 1:Ulm,ULM", warning: `"Ulm" and "ULM"`},
		"declared first":     {text: `{"nodes": [{"node": "z"}], "edges": [{"edge": "empty"}], "incidences": [{"edge": "\u00e9\n", "node": "z"}]}`, want: "z / empty: é\n:z"},
		"directed":           {text: `{"network-type": "directed", "incidences": [{"edge": 1, "node": 2, "direction": "head"}]}`, want: "2 / 1:2", warning: "direction is ignored"},
		"cut short":          {text: "{\n" + pins, err: "line 2: the file ends"},
		"more after the end": {text: "{" + pins + "}\n{}", err: `line 2: "{" stands`},
		"deep":               {text: `{"metadata": ` + strings.Repeat("[", 1e5), err: "limit of 200"},
	})
}

func TestNodeLink(t *testing.T) {
	check(t, map[string]reading{
		"links": {
			text: `{"directed": true, "graph": {"x": NaN}, "nodes": [{"id": "a", "size": -Infinity}, {"id": "b"}, {"id": "c"}], "links": [{"source": "a", "target": "b", "weight": 2, "key": 0}]}`,
			want: "a b c / 1:a,b / weight=2", warning: "direction is ignored",
		},
		"array ids":      {text: `{"edges": [{"source": [0, 1], "target": [0, "x"], "id": "e"}], "nodes": [{"id": [0,1]}, {"id": [0,"x"]}]}`, want: `[0,1] [0,"x"] / e:[0,1],[0,"x"]`},
		"by place":       {text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}`, opt: format.Options{VertexLabel: "name"}, want: "a b / 1:b,a"},
		"unused NaN":     {text: `{"edges": [{"source": 1, "target": 2, "x": NaN, "y": Infinity}]}`, want: "1 2 / 1:1,2 / y=inf", defaults: "count", guess: `not a usable cost..."x"`},
		"used NaN":       {text: "{\"edges\": [\n{\"source\": 1, \"target\": 2, \"x\": NaN}]}", opt: only("x"), err: `line 2: attribute "x": "NaN"`},
		"no target":      {text: `{"links": [{"source": 1}]}`, err: `lacks the field "target"`},
		"ids or places":  {text: `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}`, want: "a b / 1:a,b", warning: "read as positions"},
		"groups in list": {text: `{"links": [{"source": 1, "target": 2, "srlg": ["x", 7]}]}`, opt: format.Options{Group: "srlg"}, want: "1 2 / 1:1,2 /  / x,7"},
		"other JSON":     {text: `{"elements": []}`, err: `neither the field "incidences"`},
	})
}

func TestGML(t *testing.T) {
	const nodes = "Creator \"x\"\ngraph\n[ # a comment ]\n node [ id 1 label \"A [#] & B &amp; &#246;\" ] node [ id 2 label \"None\" ] node [ id 3 label \"None\" ]\n"
	check(t, map[string]reading{
		"labels and twins": {
			text: nodes + ` edge [ source 1 target 2 speed 1.0E9 graphics [ width 2 ] ] edge [ target 1 source 2 speed "5" id "e" ] ]`,
			want: "A [#] & B & ö None#2 None#3 / 1:A [#] & B & ö,None#2 e:None#2,A [#] & B & ö / speed=1000000000,5", defaults: "count",
		},
		"by id":         {text: nodes + "]", opt: format.Options{VertexLabel: "id"}, want: "1 2 3"},
		"no such label": {text: nodes + "]", opt: format.Options{VertexLabel: "town"}, err: `no node has an attribute "town"`},
		"missing speed": {text: nodes + "edge [ source 1 target 2 s 1 ]\nedge [ source 1 target 3 ] ]", opt: only("s"), err: `line 6: attribute "s" has no value`},
		"directed":      {text: "graph [ directed 1 node [ id 1 ] ]", want: "1", warning: "direction"},
		"unknown end":   {text: nodes + "edge [ source 1 target 9 ] ]", err: `line 5: an edge ends at "9"`},
		"same id twice": {text: nodes + "node [ id 1 ] ]", err: `line 5: two nodes have the id "1"`},
		"empty id":      {text: `graph [ node [ id "" ] ]`, err: "a node has no id"},
		"not closed":    {text: nodes, err: "the file ends where it needs ']'"},
		"open string":   {text: "graph [\nlabel \"x\n]", err: "line 2: a string is never closed"},
		"deep":          {text: "graph [" + strings.Repeat("a [", 1e5), err: "limit of 200"},
	})
}

func TestGraphML(t *testing.T) {
	const keys = `<?xml version="1.0" encoding="ISO-8859-1"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="label"/><key id="d0" for="edge" attr.name="weight" attr.type="integer"><default>4</default></key>
<key id="d1" for="node" attr.name="weight"/>
`
	graph := func(body string) string {
		return keys + `<graph edgedefault="undirected">` + body + "</graph></graphml>"
	}
	check(t, map[string]reading{
		"keys and defaults": {
			text: graph("<node id='a'><data key='d0'>K\xf6ln & co</data><data key='d1'>9</data></node><node id='b'/>" +
				`<edge source="a" target="b"><data key="d0"> 2 </data></edge><edge id="x" source="b" target="a"/>`),
			want: "Köln & co b / 1:Köln & co,b x:b,Köln & co / weight=2,4", defaults: "weight",
		},
		"keys as ids": {text: graph(`<edge id="0" source="a" target="b"/><edge id="1" source="a" target="b"/><edge id="0" source="b" target="c"/>`), want: "a b c / 1:a,b 2:a,b 3:b,c / weight=4,4,4"},
		"hyperedge":   {text: graph(`<hyperedge><endpoint node="a"/><endpoint node="b"/><endpoint node="c"/></hyperedge>`), want: "a b c / 1:a,b,c / weight=4"},
		"nested":      {text: graph(`<node id="a"><graph><node id="b"/></graph></node><edge source="a" target="b" directed="true"/>`), want: "a b / 1:a,b / weight=4", warning: "flattened...direction"},
		"undeclared":  {text: graph(`<node id="a"/><edge source="a" target="b"/>`), want: "a b / 1:a,b / weight=4", warning: `no node declares, such as "b"`},
		"bad weight":  {text: graph("\n<edge source='a' target='b'><data key='d0'>x</data></edge>"), err: `line 6: attribute "weight": "x"`},
		"no source":   {text: graph(`<edge target="b"/>`), err: `line 5...lacks its "source"`},
		"cut short":   {text: keys + "<graph><node id='a'/>", err: `ends inside the element "graph"`},
		"crossed":     {text: graph("<node id='a'></edge>"), err: `end tag of "edge"`},
		"other XML":   {text: `<?xml version="1.0"?><gexf/>`, err: `its root is "gexf"`},
		"no entities": {text: `<!DOCTYPE g [<!ENTITY x "boom">]><graphml><graph><node id="&x;"/></graph></graphml>`, want: "&x;"},
		"deep":        {text: "<graphml>" + strings.Repeat("<a>", 1e5), err: "limit of 200"},
	})
}

func TestCoordinates(t *testing.T) {
	for _, text := range []string{
		`graph [ node [ id 1 Longitude -1.5 Latitude 42 x 7 y 7 ] node [ id 2 Latitude 3 ] ]`,
		`graph [ node [ id 1 graphics [ x -1.5 y 42 ] ] node [ id 2 ] ]`,
		`graph [ node [ id 1 pos -1.5 pos 42 ] node [ id 2 ] ]`,
		`{"nodes": [{"id": 1, "pos": [-1.5, 42]}, {"id": 2, "pos": null}], "edges": []}`,
		`{"nodes": [{"node": 1, "attrs": {"lon": -1.5, "lat": 42}}], "incidences": [{"edge": 1, "node": 1}, {"edge": 1, "node": 2}]}`,
		`<graphml><key id="k" attr.name="X"/><graph><node id="1"><data key="k">-1.5</data><data key="y">42</data></node><node id="2"/></graph></graphml>`,
		`<graphml><graph><node id="1"><data key="k"><y:ShapeNode><y:Geometry x="-1.5" y="-42"/></y:ShapeNode></data></node><node id="2"/></graph></graphml>`,
	} {
		const want = "[{-1.5 42} {NaN NaN}]"
		h := read(t, "", text, format.Options{}).Hypergraph
		if got := fmt.Sprint(h.Points()); got != want {
			t.Errorf("%s: the points are %s", text, got)
		}
		for _, f := range []format.Format{format.HIF, format.GraphML} {
			written, _ := write(t, h, f)
			if got := fmt.Sprint(read(t, "", string(written), format.Options{}).Hypergraph.Points()); got != want {
				t.Errorf("%s through %s: the points are %s", text, f, got)
			}
		}
	}
}

func TestDocumentsFromOtherTools(t *testing.T) {
	check(t, map[string]reading{
		"yEd's labels": {
			text: `<graphml><graph><node id="n0"><data key="d"><y:NodeLabel>Kiel<y:LabelModel/> </y:NodeLabel></data></node></graph></graphml>`, want: "Kiel",
		},
		"igraph's names": {text: `<graphml><graph><node id="n0"><data key="name">Kiel</data></node></graph></graphml>`, want: "n0", guess: "--vertex-label name"},
		"a default for each kind": {
			text: `<graphml><key id="w" for="edge" attr.name="weight"><default>1</default></key><key id="h" for="hyperedge" attr.name="weight"><default>9</default></key>` +
				`<graph><edge source="a" target="b"/><hyperedge><endpoint node="a"/></hyperedge></graph></graphml>`,
			want: "a b / 1:a,b 2:a / weight=1,9",
		},
		"an attribute Source": {text: `{"links": [{"Source": "survey", "source": "a", "target": "b"}]}`, want: "a b / 1:a,b"},
	})
}
