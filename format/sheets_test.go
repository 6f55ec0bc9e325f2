package format_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/format"
)

// namedSheets makes a workbook of tables, each of which has its sheet's name on its first line.
func namedSheets(t *testing.T, tables ...string) string {
	t.Helper()
	var sheets, renamings []string
	for i, table := range tables {
		name, text, _ := strings.Cut(table, "\n")
		rows := ""
		for line := range strings.Lines(text) {
			rows += "<row>"
			for cell := range strings.SplitSeq(strings.TrimSuffix(line, "\n"), ",") {
				rows += `<c t="inlineStr"><is><t>` + cell + "</t></is></c>"
			}
			rows += "</row>"
		}
		sheets, renamings = append(sheets, rows), append(renamings, fmt.Sprintf(`name="s%d"`, i+1), fmt.Sprintf("name=%q", name))
	}
	return workbookWith(t, func(parts map[string]string) {
		parts["xl/workbook.xml"] = strings.NewReplacer(renamings...).Replace(parts["xl/workbook.xml"])
	}, sheets...)
}

func TestSheetsThatChangeTheNetwork(t *testing.T) {
	const links, shown = "Links\nid,u,v\nx,a,b\ny,b,c\n", "a b c / x:a,b y:b,c"
	breakers := namedSheets(t, links, "Breakers\nlink,position\nx,closed\ny,open\nz,closed\n")
	check(t, map[string]reading{
		"of edges":    {text: breakers, want: shown, warning: `sheet "Breakers" is not read...--edge-sheet Breakers --where position=closed`},
		"of vertices": {text: namedSheets(t, links, "Sites\nsite,in service\na,yes\nb,no\n"), want: shown, warning: "--vertex-sheet Sites --vertex-where 'in service=yes'"},
		"all in":      {text: namedSheets(t, links, "Sites\nsite,in service\na,yes\nb,yes\n"), want: shown},
		"unrelated":   {text: namedSheets(t, links, "Tasks\ntask,status\nsurvey,open\ndig,closed\n"), want: shown},
	})
	in, err := format.ReadFile(t.Context(), tempFile(t, "book.xlsx", breakers), format.Options{EdgeSheet: "Breakers", Where: []string{"position=closed"}})
	if err != nil || show(in.Hypergraph) != "a b c / x:a,b" {
		t.Errorf("following the advice gives %v, %v", in, err)
	}
}

func TestPandapower(t *testing.T) {
	grid := namedSheets(t,
		"bus\n,vn_kv,in_service\n0,10,True\n1,10,True\n2,10,True\n3,10,False\n4,110,True\n",
		"line\n,from_bus,to_bus,max_i_ka,length_km,parallel,in_service\n0,0,1,1,2.5,2,True\n1,1,2,1,1,1,True\n2,2,3,1,1,1,True\n3,0,2,1,1,1,False\n",
		"trafo\n,hv_bus,lv_bus,sn_mva\n0,4,0,40\n",
		"switch\n,bus,element,et,closed\n0,2,1,l,False\n1,0,0,l,True\n2,1,2,b,True\n3,0,2,b,False\n",
		"load\n,bus,p_mw,scaling,in_service\n0,1,0.1,1,True\n1,1,0.4,0.5,True\n2,2,9,1,False\n",
		"ext_grid\n,bus,in_service\n0,4,True\n",
	)
	whole := format.Options{Format: format.Pandapower, Costs: []string{"rating"}, Attributes: []string{"load", "source"}, OnlyCosts: true, Supplies: true}
	check(t, map[string]reading{
		"whole": {text: grid, opt: whole, want: "0 1 2 4 / line:0#1:0,1 line:0#2:0,1 trafo:0:4,0 switch:2:1,2 / rating=17.320508,17.320508,40,inf" +
			" @ load=0,0.3,0,0 source=0,0,0,1 < ext_grid:0:4 capacity=inf"},
		"one sheet":   {text: grid, opt: only(), want: "0 1 2 3 / 1:0,1 2:1,2 3:2,3 4:0,2", warning: `depends on "bus", "trafo", "switch"; --format pandapower`},
		"a lost bus":  {text: namedSheets(t, "bus\n,vn_kv\n0,1\n", "line\n,from_bus,to_bus\n0,0,7\n"), opt: whole, err: `line 2: sheet "line": there is no bus "7"`},
		"no workbook": {text: "u,v\na,b\n", opt: whole, err: "to_excel"},
	})
}

func TestGzipMembersAndPadding(t *testing.T) {
	var packed bytes.Buffer
	for _, text := range []string{"u,v\na,b\n", "", "b,c\n"} {
		member := gzip.NewWriter(&packed)
		if _, err := member.Write([]byte(text)); err != nil || member.Close() != nil {
			t.Fatal(err)
		}
	}
	check(t, map[string]reading{
		"zeros":   {text: packed.String() + strings.Repeat("\x00", 9000), want: "a b c / 1:a,b 2:b,c"},
		"garbage": {text: packed.String() + "\x00\x00x", err: "damaged"},
	})
}
