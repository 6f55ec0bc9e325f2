package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/format"
)

// ring is a table of four edges with one more column.
func ring(column string, cells ...string) string {
	return fmt.Sprintf("u,v,%s\na,b,%s\nb,c,%s\nc,d,%s\nd,a,%s\n", column, cells[0], cells[1], cells[2], cells[3])
}

const ringShown = "a b c d / 1:a,b 2:b,c 3:c,d 4:d,a"

func TestValuesRaiseDoubts(t *testing.T) {
	doubt := func(warning, column string, cells ...string) reading {
		return reading{text: ring(column, cells...), opt: only(), want: ringShown, warning: warning}
	}
	ignored := doubt("", "xq", "1", "1", "1", "0")
	ignored.opt.IgnoreColumns = []string{"xq"}
	check(t, map[string]reading{
		"a flag":            doubt("--where zugeschaltet=ja", "zugeschaltet", "ja", "ja", "nein", "ja"),
		"a rare flag":       doubt("--where tie=0", "tie", "0", "0", "1", "0"),
		"a mark":            doubt(`"faulted" is "" or "x"...--where faulted=`, "faulted", "", "", "x", ""),
		"words of a switch": doubt("--where position=Closed", "position", "Closed", "Open", "Closed", "Closed"),
		"words of a plan":   doubt("--where 'phase!=proposed'", "phase", "old", "proposed", "new", "old"),
		"codes of a way":    doubt("--directed --direction-column flow", "flow", "0", "1", "-1", "0"),
		"letters of a way":  doubt("--direction-column travel", "travel", "B", "FT", "TF", "B"),
		"copies":            doubt(`"systems" is up to 3...--copies-column systems`, "systems", "1", "3", "1", "1"),
		"a negation":        doubt("--where 'estado!=inactivo'", "estado", "activo", "activo", "inactivo", "activo"),
		"contacts":          doubt("--where 'normal!=NO'", "normal", "NC", "NO", "NC", "NC"),
		"a few dates":       doubt("--where removed_on= keeps", "removed_on", "", "", "2019-01-01", ""),
		"a count":           doubt("--copies-column qty", "qty", "2", "3", "1", "2"),
		"regions":           doubt("", "state", "TX", "TX", "NM", "TX"),
		"copies by name":    doubt("--copies-column circuits", "circuits", "2", "2", "2", "2"),
		"more vertices":     doubt(`column "via" names vertices`, "via", "c", "d", "", ""),
		"a description":     doubt("", "underground", "t", "f", "f", "f"),
		"one value":         doubt("", "closed", "True", "True", "True", "True"),
		"signs":             doubt("", "trust", "1", "-1", "1", "1"),
		"a measure":         doubt("", "lanes", "1", "2", "1", "1"),
		"an owner":          doubt("", "hub", "a", "a", "a", "a"),
		"ignored":           ignored,
		"numbered circuits": {text: "u,v,ckt\na,b,1\na,b,2\nb,c,1\n", opt: only(), want: "a b c / 1:a,b 2:a,b 3:b,c"},
		"in a document": {
			text: `{"links": [{"source": 1, "target": 2, "live": true}, {"source": 2, "target": 3, "live": false}, {"source": 1, "target": 3, "live": true}]}`,
			want: "1 2 3 / 1:1,2 2:2,3 3:1,3", warning: "--where live=true",
		},
		"more links in a document": {text: `{"links": [{"source": 1, "target": 2}], "spare": [{"from": 1, "to": 3}]}`, want: "1 2 / 1:1,2", warning: `"spare" seems to hold links`},
	})
}

func TestADoubtFarDownTheFileIsFound(t *testing.T) {
	text := "u,v,healthy\n" + strings.Repeat("1,2,yes\n", 40_000) + "2,3,no\n"
	if warnings := fmt.Sprint(read(t, "", text, only()).Warnings); !strings.Contains(warnings, "--where healthy=yes") {
		t.Errorf("the warnings are %s", warnings)
	}
}

func TestNamesAndPositions(t *testing.T) {
	const text, shown = "name,u,v\n3,a,b\n1,b,c\n", "a b c / 1:a,b 2:b,c"
	naming := func(items ...string) format.Options { return format.Options{OnlyCosts: true, Items: items} }
	check(t, map[string]reading{
		"another edge's position": {text: text, opt: naming("edge:1"), want: shown, warning: `"1" does not mean edge "2"...--edge-column name`},
		"no such name":            {text: text, opt: naming("2"), want: shown},
		"ids that repeat":         {text: "id,link_id,u,v\n7,x,a,b\n7,y,b,c\n", want: "a b c / x:a,b y:b,c", warning: `"link_id" names the edges`},
		"ends that are dates":     {text: "from,to,site a,site b\n2020-01-01,2021-01-01,a,b\n2020-05-01,2022-01-01,b,c\n", opt: only(), want: shown},
		"advice on the ends":      {text: "id;endHV;endLV;tap;auto\nT1;H1;M1;0;1\nT2;H1;M2;1;0\n", opt: only(), want: "H1 M1 M2 / T1:H1,M1 T2:H1,M2", warning: `"auto"`},
		"a third bus":             {text: "bus0,bus1,bus2\n1,2,3\n2,3,\n", opt: only(), want: "1 2 3 / 1:1,2 2:2,3", warning: `"bus2" names vertices`},
		"a full stop":             {text: "u,v\nSt. Ives,b\nb,St Ives\n", want: "St. Ives b St Ives / 1:St. Ives,b 2:b,St Ives", warning: "different vertices"},
		"R's exponents":           {text: "u,v\n1e+05,2\n2,100000\n", want: "1e+05 2 100000 / 1:1e+05,2 2:2,100000", warning: "different vertices"},
		"a hashtag":               {file: "x.edgelist", text: "#news a\na b\nb #news\n", want: "a b #news / 1:a,b 2:b,#news", warning: "line 1 is skipped as a comment"},
		"KONECT":                  {text: "% sym posweighted\n% 2 3 3\n1 2 4\n2 3 5\n", want: "1 2 3 / 1:1,2 2:2,3 / weight=4,5"},
		"PaToH":                   {text: "1 4 3 7\n1 2 3\n3 4\n4 1\n", err: "PaToH"},
		"stacked tables":          {text: "u,v,w\na,b,1\n\nNODES\nname,x,y\na,0,0\n", want: "a b / 1:a,b / w=1", warning: `"NODES" on line 4 starts another table`},
		"a mark next door":        {text: "u\tv\tcap\tkm\na\tb\t12.000\t1,5\n", opt: only("cap"), want: "a b / 1:a,b / cap=12000"},
		"a name spelled apart":    {text: "u,v,Length (km)\na,b,2\n", opt: only("length_km"), want: "a b / 1:a,b / length_km=2"},
	})
}

func TestEveryPartIsAccountedFor(t *testing.T) {
	opt := format.Options{
		Costs: []string{"km"}, OnlyCosts: true, Attributes: []string{"load"}, Where: []string{"kv>1"}, Group: "duct",
		VertexTable: tempFile(t, "v.csv", "site,load,note,x,y\na,1,n,0,0\nb,2,m,1,1\n"), GroupCosts: tempFile(t, "g.csv", "duct,km\nd,1\n"),
	}
	var got []string
	for _, part := range read(t, "", "id,u,v,kv,duct,owner\n7,a,b,20,d,us\n", opt).Parts {
		got = append(got, fmt.Sprintf("%s=%v", part.Name, part.Used))
	}
	const want = "id=true u=true v=true kv=true duct=true owner=false site=true duct=true km=true load=true note=false x=true y=true"
	if strings.Join(got, " ") != want {
		t.Errorf("the parts are %s, want %s", got, want)
	}
}

func TestGapsAreKept(t *testing.T) {
	opt := format.Options{KeepGaps: true}
	h := read(t, "", "u,v,km,mw\na,b,,1\nb,c,2,\nc,a,3,4\n", opt).Hypergraph
	for _, f := range []format.Format{format.CSV, format.XLSX, format.HIF, format.GraphML} {
		written, _ := write(t, h, f)
		filled := read(t, "", string(written), format.Options{Missing: missing(9).Missing, Costs: []string{"km", "mw"}}).Hypergraph
		if got := show(filled); !strings.Contains(got, "km=9,2,3") || !strings.Contains(got, "mw=1,9,4") {
			t.Errorf("%s reads back as %s", f, got)
		}
	}
}

func TestWrittenNamesStayText(t *testing.T) {
	h := read(t, "", `{"links": [{"source": "a;=1+1", "target": "b; \"@c;'-d"}]}`, format.Options{}).Hypergraph
	written, _ := write(t, h, format.CSV)
	if want := `"a;'=1+1","b;' ""@c;''-d"`; !strings.Contains(string(written), want) {
		t.Errorf("wrote %s, want %s", written, want)
	}
	if got := show(read(t, "", string(written), format.Options{}).Hypergraph); got != show(h) {
		t.Errorf("read back %s, want %s", got, show(h))
	}
	long := read(t, "", "u,v\na,"+strings.Repeat("𝄞", 1<<14)+"\n", format.Options{}).Hypergraph
	var out strings.Builder
	if _, err := format.Write(t.Context(), &out, long, format.XLSX); err == nil || out.Len() > 0 {
		t.Errorf("a name of 32768 units gives %v, and %d bytes", err, out.Len())
	}
}
