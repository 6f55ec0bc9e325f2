package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/format"
)

func attributes(names ...string) format.Options {
	return format.Options{Attributes: names, OnlyCosts: true}
}

func directed() format.Options { return format.Options{Directed: true} }

func TestVertexTables(t *testing.T) {
	const edges, shape = "source,target\na,b\n", "a b / 1:a,b"
	with := func(table string, opt format.Options) format.Options {
		opt.VertexTable = tempFile(t, "sites.csv", table)
		return opt
	}
	load := attributes("load")
	filled := load
	filled.Missing = missing(7).Missing
	check(t, map[string]reading{
		"any order":           {text: edges, opt: with("vertex,load,fed,note\nb,2.5,TRUE,x\na,1,no,y\n", format.Options{}), want: shape + " @ load=1,2.5 fed=0,1"},
		"only those named":    {text: edges, opt: with("vertex,LOAD,x\na,1,-1\nb,2,3\n", load), want: shape + " @ load=1,2"},
		"key by its cells":    {text: edges, opt: with("Sites\n\nRegion;Ort;load\nN;a;1,5\nS;b;1.200\n", load), want: shape + " @ load=1.5,1200", guess: `"Ort" names`},
		"key by its name":     {text: "u,v\n1,2\n", opt: with(",load,id\n0,1,2\n1,2,1\n", load), want: "1 2 / 1:1,2 @ load=2,1"},
		"key in the index":    {text: "u,v\n0,1\n", opt: with(",name,load\n0,x,5\n1,y,6\n", load), want: "0 1 / 1:0,1 @ load=5,6"},
		"totals":              {text: edges, opt: with("site,load\na,1\nb,2\nTotal,3\n", load), want: shape + " @ load=1,2", warning: "totals"},
		"isolated":            {text: edges, opt: with("vertex,load\na,1\nb,2\nc,3\n", load), want: "a b c / 1:a,b @ load=1,2,3", warning: `no vertex "c"...--largest-component`},
		"filled":              {text: edges, opt: with("vertex,load\na,\n", filled), want: shape + " @ load=7,7"},
		"no row":              {text: edges, opt: with("vertex,load\na,1\nB,2\n", load), err: `sites.csv: vertex "b" has no row..."B"...--missing`},
		"no value":            {text: edges, opt: with("vertex,load\na,1\nb,NA\n", load), err: `sites.csv: vertex "b" has no "load"...--missing`},
		"negative":            {text: edges, opt: with("vertex,load\na,1\nb,-2\n", load), err: `sites.csv: line 3: vertex attribute "load": "-2" is negative`},
		"words":               {text: edges, opt: with("vertex,load\na,1\nb,high\n", load), err: `line 3..."high" is not a number`},
		"two values":          {text: edges, opt: with("vertex,load\na,1\nb,2\na,3\n", load), want: "a b / 1:a,b @ load=4,2", warning: `vertex "a" has several rows...added up`},
		"ambiguous":           {text: edges, opt: with("vertex;load\na;1.234\nb;2\n", load), err: "--decimal"},
		"unknown attribute":   {text: edges, opt: with("vertex,mw\na,1\nb,2\n", load), err: `no attribute "load"; they have "mw"`},
		"no table":            {text: edges, opt: load, err: "--vertex-table"},
		"count needs none":    {text: edges, opt: attributes("count"), want: shape},
		"other vertices":      {text: edges, opt: with("town,load\nx,1\n", load), err: `none of the columns..."a", "b"`},
		"no workbook":         {text: edges, opt: format.Options{VertexSheet: "x"}, err: "--vertex-sheet needs a workbook"},
		"over the file's own": {text: "1 2 10\n1 2\n5\n6\n", opt: with("vertex,weight\n1,8\n2,9\n", format.Options{}), want: "1 2 / 1:1,2 @ weight=8,9"},
		"a second sheet": {
			text: workbook(t, sheetOf("name,load", "a,1.234", "b,2"), sheetOf("A end,Z end", "a,b")),
			opt:  format.Options{VertexSheet: "s1"}, want: shape + " @ load=1.234,2",
		},
	})
	for name, table := range map[string]string{"v.csv": "vertex;Lat;Lon\n1;42;-1,5\n2;;\n", "v_node.tntp": "1 \t-1.5 \t \t42\t;\n2 x x\n"} {
		h := read(t, "", "u,v\n1,2\n", format.Options{VertexTable: tempFile(t, name, table)}).Hypergraph
		if got := fmt.Sprint(h.Points(), h.Attributes()); got != "[{-1.5 42} {NaN NaN}] []" {
			t.Errorf("%s: the points and attributes are %s", name, got)
		}
	}
}

func TestNodeAttributes(t *testing.T) {
	const want = "1 2 / 1:1,2 @ load=3,0.5"
	check(t, map[string]reading{
		"GML":       {text: `graph [ node [ id 1 load 3 kind "x" graphics [ w 9 ] ] node [ id 2 load 0.5 ] edge [ source 1 target 2 ] ]`, want: want},
		"HIF":       {text: `{"nodes": [{"node": 1, "attrs": {"load": 3}}, {"node": 2, "attrs": {"load": 0.5}}], "incidences": [{"edge": 1, "node": 1}, {"edge": 1, "node": 2}]}`, want: want},
		"node-link": {text: `{"nodes": [{"id": 1, "fed": true}, {"id": 2, "fed": false}], "links": [{"source": 1, "target": 2}]}`, want: "1 2 / 1:1,2 @ fed=1,0"},
		"GraphML":   {text: `<graphml><key id="k" for="node" attr.name="load"><default>3</default></key><graph><node id="1"/><node id="2"><data key="k">0.5</data></node><edge source="1" target="2"/></graph></graphml>`, want: want},
		"lacking":   {text: `graph [ node [ id 1 load 3 ] node [ id 2 ] ]`, opt: attributes("load"), err: `vertex "2" has no "load"`},
	})
}

func TestEitherIsReadWhereverItExists(t *testing.T) {
	opt := format.Options{Group: "duct", Either: []string{"gbps"}, OnlyCosts: true}
	check(t, map[string]reading{
		"on the edges": {text: "u,v,duct,Gbps,km\na,b,x,10,-1\n", opt: opt, want: "a b / 1:a,b / gbps=10 / x"},
		"nowhere":      {text: "u,v,duct,km\na,b,x,1\n", opt: opt, err: `unknown cost "gbps"..."km"`},
	})
}

func TestDirection(t *testing.T) {
	const arcs, mixed, hyper = "a b c / 1:-a,+b 2:-b,+c", "a b c / 1:-a,+b 2:=b,=c", "a b c / 1:-a,-b,+c"
	marked := map[string]reading{
		"Gephi":           {text: "Source,Target,Type\na,b,Directed\nb,c,Undirected\n", want: mixed},
		"oneway":          {text: "u,v,oneway\na,b,yes\nb,c,no\nc,a,-1\n", want: mixed + " 3:+c,-a"},
		"OSMnx":           {text: "u,v,oneway,reversed\na,b,False,False\nb,c,False,True\n", want: arcs},
		"tails and heads": {text: "tails,heads\na b,c\n", want: hyper},
		"pins":            {text: "edge,vertex,direction\n1,a,tail\n1,b,tail\n1,c,head\n", want: hyper},
		"HIF":             {text: `{"incidences": [{"edge": 1, "node": "a", "direction": "tail"}, {"edge": 2, "node": "b"}, {"edge": 1, "node": "b", "direction": "head"}, {"edge": 2, "node": "c"}]}`, want: mixed},
		"node-link":       {text: `{"links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}], "directed": true}`, want: arcs},
		"GML":             {text: "graph [ node [ id 1 ] node [ id 2 ] edge [ target 1 source 2 ] directed 1 ]", want: "1 2 / 1:-2,+1"},
		"GraphML":         {text: `<graphml><graph edgedefault="directed"><edge source="a" target="b"/><edge source="b" target="c" directed="false"/></graph></graphml>`, want: mixed},
		"matrix":          {text: ",a,b\na,0,1\nb,2,0\n", want: "a b / 1:-a,+b 2:-b,+a / weight=1,2"},
		"both ways":       {text: "u,v\na,b\nb,a\nb,c\nc,b\n", want: "a b c / 1:-a,+b 2:-b,+a 3:-b,+c 4:-c,+b"},
	}
	for name, r := range marked {
		ignored := reading{text: r.text, want: strings.NewReplacer("-", "", "+", "", ":=", ":", ",=", ",").Replace(r.want), warning: "--directed"}
		r.opt = directed()
		check(t, map[string]reading{name: r, name + " ignored": ignored})
	}
	check(t, map[string]reading{
		"plain table":    {text: "source,target\na,b\nb,c\n", opt: directed(), want: arcs},
		"target first":   {text: "to,from\nb,a\n", opt: directed(), want: "b a / 1:+b,-a"},
		"edge list":      {text: "a b\nb c\n", opt: directed(), want: arcs},
		"a loop":         {text: "u,v\na,a\n", opt: directed(), want: "a / 1:=a"},
		"sites":          {text: "Site A,Site B\na,b\nb,c\n", opt: directed(), want: arcs, warning: "give no direction"},
		"hyperedges":     {text: "vertices\na b\n", opt: directed(), err: "no direction; leave out --directed"},
		"undirected GML": {text: "graph [ node [ id 1 ] ]", opt: directed(), err: "no direction"},
		"a bad way":      {text: "u,v,oneway\n" + strings.Repeat("a,b,yes\n", 300) + "a,b,maybe\n", opt: directed(), err: `line 302..."maybe" is not a direction`},
	})
}

func TestRoundTripsKeepDirectionAndAttributes(t *testing.T) {
	opt := directed()
	opt.VertexTable = tempFile(t, "v.csv", "vertex,load\na,1\nb,0.5\nc,inf\n")
	for _, text := range []string{"u,v,type\na,b,directed\nb,c,undirected\n", "tails,heads\na b,c\na,a b\nc,\n"} {
		h := read(t, "", text, opt).Hypergraph
		for _, f := range []format.Format{format.CSV, format.XLSX, format.HIF, format.GraphML} {
			written, warnings := write(t, h, f)
			want := show(h)
			if f == format.CSV || f == format.XLSX {
				if want, _, _ = strings.Cut(want, " @"); !strings.Contains(warnings, `attributes "load"`) {
					t.Errorf("%s: the warnings are %q", f, warnings)
				}
			}
			check(t, map[string]reading{string(f): {text: string(written), opt: directed(), want: want}})
		}
	}
	for f, text := range map[format.Format]string{format.HMETIS: "1 2 11\n7 1 2\n5\n6\n", format.METIS: "2 1 10\n5 2\n6 1\n"} {
		if got, warnings := write(t, read(t, "", text, as(f)).Hypergraph, f); string(got) != text || warnings != "" {
			t.Errorf("%s: wrote %q with warnings %q", f, got, warnings)
		}
	}
}
