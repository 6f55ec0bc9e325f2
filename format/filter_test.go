package format_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/hypercut/hypercut/format"
)

func where(conditions ...string) format.Options { return format.Options{Where: conditions} }

func TestWhere(t *testing.T) {
	const table = "u,v,kv,on,w\na,b,380,True,1\nb,c,220,False,\nc,a,380.0,true,3\nb,c,110,Yes,4\n"
	check(t, map[string]reading{
		"truth":             {text: table, opt: where("on=yes", "kv!=110"), want: "a b c / 1:a,b 3:c,a / w=1,3", defaults: "w"},
		"any of two":        {text: table, opt: where("KV=380", "kv=110"), want: "a b c / 1:a,b 3:c,a 4:b,c / w=1,3,4"},
		"not blank":         {text: "u,v,w\na,b,\nb,a,2\n", opt: format.Options{Where: []string{"w!="}, Costs: []string{"w"}}, want: "b a / 2:b,a / w=2"},
		"a vertex goes":     {text: table, opt: where("kv=110"), want: "b c / 4:b,c / w=4", warning: `every row of 1 vertex, such as "a"`},
		"a slip":            {text: table, opt: where("kv=308"), err: `"kv" is never "308"; it is "380", "220"`},
		"a slip in !=":      {text: "u,v,k\na,b,x\n", opt: where("k!=y"), want: "a b / 1:a,b", warning: `never "y"`},
		"no column":         {text: table, opt: where("volts=1"), err: `no column "volts" for --where`},
		"no condition":      {text: table, opt: where("kv"), err: "NAME=VALUE"},
		"lines still count": {text: "u,v,k,w\n\"a\nb\",c,0,1\nb,c,1,-1\n", opt: where("k=1"), err: "line 4"},
		"pins":              {text: "edge,vertex,k\ne,a,1\ne,b,1\nf,a,0\n", opt: where("k=1"), want: "a b / e:a,b"},
		"attributes": {
			text: `{"directed": true, "links": [{"source": 1, "target": 2, "up": false}, {"source": 2, "target": 3, "up": true, "weight": 2}]}`,
			opt:  format.Options{Where: []string{"up=true"}, Directed: true}, want: "1 2 3 / 2:-2,+3 / weight=2",
		},
		"no names": {text: "1 3\n1 2 3\n", opt: where("a=b"), err: "--where does not apply"},
	})
}

func TestWhereIsTheSameOnAnyThreads(t *testing.T) {
	var all, kept strings.Builder
	all.WriteString("u,v,k\n")
	kept.WriteString("id,u,v\n")
	for i := range 40_000 {
		if fmt.Fprintf(&all, "%d,%d,%d\n", i%7, 7+i%5, i%3); i%3 == 1 {
			fmt.Fprintf(&kept, "%d,%d,%d\n", i+1, i%7, 7+i%5)
		}
	}
	want := show(read(t, "", kept.String(), format.Options{}).Hypergraph)
	for _, threads := range []int{1, 3} {
		if got := show(read(t, "", all.String(), format.Options{Where: []string{"k=1"}, Threads: threads}).Hypergraph); got != want {
			t.Errorf("the edges differ on %d threads", threads)
		}
	}
}

func TestUnion(t *testing.T) {
	const lines, others, shape = "u,v,MW,km,g\na,b,1,7,x\n", "from,to,g,mw\nb,c,x;y,0.5\n", "a b c / p:1:a,b q:1:b,c"
	for name, r := range map[string]reading{
		"costs by name":    {want: shape + " / MW=1,0.5", defaults: "MW", warning: `only some of the files have "km"`},
		"filled":           {opt: missing(9), want: shape + " / MW=1,0.5 km=7,9"},
		"named":            {opt: only("km"), err: `q.csv: unknown cost "km"`},
		"groups":           {opt: format.Options{Group: "g", OnlyCosts: true}, want: shape + " /  / x x,y"},
		"layers":           {opt: format.Options{Layer: "g", LayerCost: "mw"}, want: shape + " / x=1,0.5 y=0,0.5"},
		"directed":         {opt: format.Options{Directed: true, OnlyCosts: true}, want: "a b c / p:1:-a,+b q:1:-b,+c"},
		"a filter for one": {opt: format.Options{Where: []string{"km=7"}, OnlyCosts: true}, want: shape, warning: `q.csv: there is no "km"`},
	} {
		r.opt.Union = true
		files := []format.File{{Name: "p.csv", Reader: strings.NewReader(lines)}, {Name: "q.csv", Reader: strings.NewReader(others)}}
		if problem := r.judge(format.ReadOverlay(t.Context(), files, r.opt)); problem != "" {
			t.Errorf("%s: %s", name, problem)
		}
	}
}

func TestCellsOfGroups(t *testing.T) {
	rows := func(cells ...string) string { return "u\tv\tg\na\tb\t" + strings.Join(cells, "\na\tb\t") + "\n" }
	const two = "a b / 1:a,b 2:a,b /  / "
	g := format.Options{Group: "g"}
	check(t, map[string]reading{
		"printed":        {text: rows("[10, 20]", "['x, y' '20']"), opt: g, want: two + "10,20 x, y,20"},
		"empty list":     {text: rows("[]", "N/A"), opt: g, want: two + "edge 1 edge 2"},
		"R's NA":         {text: rows("NA", "NA"), opt: g, want: two + "edge 1 edge 2", warning: `"NA"`},
		"commas":         {text: rows("10,20", "20"), opt: g, want: two + "10,20 20", warning: "commas...--group-separator"},
		"given":          {text: rows("a/b;c", "a"), opt: format.Options{Group: "g", GroupSeparator: "/"}, want: two + "a,b;c a"},
		"a name":         {text: rows("Duct 5, north", "Elbe bridge"), opt: g, want: two + "Duct 5, north Elbe bridge"},
		"spaces":         {text: rows("d1 d2", "d2 d3"), opt: g, want: two + "d1 d2 d2 d3", warning: "--group-separator space"},
		"numbered names": {text: rows("duct 1", "duct 2"), opt: g, want: two + "duct 1 duct 2"},
	})
	if groups := read(t, "", rows("10,20", "20"), g).Hypergraph.Groups(); groups.Names().Len() != 2 || !groups.Overlap() {
		t.Errorf("the commas give %d groups", groups.Names().Len())
	}
}

func archive(t testing.TB, kind string, files ...string) string {
	t.Helper()
	tree := fstest.MapFS{}
	for file := range slices.Chunk(files, 2) {
		tree[file[0]] = &fstest.MapFile{Data: []byte(file[1])}
	}
	var out bytes.Buffer
	var w interface {
		AddFS(fs.FS) error
		Close() error
	} = tar.NewWriter(&out)
	if kind == "zip" {
		w = zip.NewWriter(&out)
	}
	if err := errors.Join(w.AddFS(tree), w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestArchives(t *testing.T) {
	const table, want = "u,v\na,b\n", "a b / 1:a,b"
	for _, kind := range []string{"tar", "zip"} {
		two := archive(t, kind, "d/a.csv", "u,v\nx,y\n", "d/net.csv", table)
		one := archive(t, kind, "d/README.md", "hi", "d/._x.csv", "?", "d/x.csv", table+strings.Repeat("\n", 600))
		check(t, map[string]reading{
			kind:                 {text: one, want: want, guess: `"d/x.csv"`},
			kind + " compressed": {text: pack(t, "gzip", one), want: want},
			kind + " inner name": {text: archive(t, kind, "x.edgelist.gz", pack(t, "gzip", "1 2 3\n")), want: "1 2 / 1:1,2 / weight=3"},
			kind + " workbook":   {text: archive(t, kind, "x.xlsx", workbook(t, sheetOf("u,v", "a,b"))), want: want},
			kind + " of two":     {text: two, err: "--member d/a.csv"},
			kind + " chosen":     {text: two, opt: format.Options{Member: "net.csv"}, want: want},
			kind + " namesake":   {file: "net." + kind, text: two, want: want, warning: "--member"},
			kind + " absent":     {text: two, opt: format.Options{Member: "z"}, err: `no one file "z"`},
			kind + " nested":     {text: archive(t, kind, "x.zip", archive(t, "zip", "x.csv", table)), err: "archive in an archive"},
			kind + " cut short":  {text: one[:min(len(one)-40, 3300)], err: "damaged"},
		})
	}
	check(t, map[string]reading{"no archive": {text: table, opt: format.Options{Member: "x"}, err: "--member needs"}})
}
