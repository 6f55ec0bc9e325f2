package format_test

import (
	"testing"

	"github.com/hypercut/hypercut/format"
)

func TestComparisons(t *testing.T) {
	const table = "u;v;kv;built\na;b;380;2001-05-01\nb;c;-20,5;2030-01-01\nc;a;220;1999-12-31\n"
	keeping := func(conditions ...string) format.Options { return format.Options{Where: conditions, OnlyCosts: true} }
	check(t, map[string]reading{
		"at least":   {text: table, opt: keeping("kv>=220"), want: "a b c / 1:a,b 3:c,a"},
		"between":    {text: table, opt: keeping("kv>-21", "KV < 380"), want: "b c a / 2:b,c 3:c,a"},
		"dates":      {text: table, opt: keeping("built<=2001-05-01"), want: "a b c / 1:a,b 3:c,a"},
		"no number":  {text: "u,v,kv\na,b,1\nb,a,1;2\n", opt: keeping("kv>0"), want: "a b / 1:a,b", warning: `"kv" is "1;2" on line 3, which cannot be compared`},
		"a bad form": {text: table, opt: keeping("kv>high"), err: "compares with a number"},
		"attributes": {text: `{"links": [{"source": 1, "target": 2, "w": 1}, {"source": 2, "target": 3, "w": 2}]}`, opt: keeping("w>1"), want: "1 2 3 / 2:2,3"},
	})
}

func TestVertexFilters(t *testing.T) {
	const table = "u,v,w,duct\na,b,1,p\nb,c,2,q\nc,a,3,r\n"
	with := func(vertices string, opt format.Options, conditions ...string) format.Options {
		opt.VertexTable, opt.VertexWhere, opt.OnlyCosts = tempFile(t, "v.csv", vertices), conditions, true
		return opt
	}
	const buses = "bus,on,load\na,yes,1\nb,no,n/a\nc,yes,3\n"
	units := format.Options{SupplyTable: tempFile(t, "s.csv", "vertex,capacity\nb,1\nc,2\n"), Group: "duct"}
	check(t, map[string]reading{
		"with its edges":      {text: table, opt: with(buses, format.Options{Costs: []string{"w"}, Attributes: []string{"load"}}, "on=true"), want: "a c / 3:c,a / w=3 @ load=1,3"},
		"groups and supplies": {text: table, opt: with(buses, units, "on=true"), want: "a c / 3:c,a /  / r < 2:c capacity=2"},
		"by name":             {text: table, opt: with("bus,x\na,1\nb,1\nc,1\n", format.Options{}, "bus!=a"), want: "b c / 2:b,c"},
		"one of its rows":     {text: table, opt: with(buses+"a,no,7\n", format.Options{Attributes: []string{"load"}}, "on=yes"), want: "a c / 3:c,a @ load=1,3"},
		"none":                {text: table, opt: with(buses, format.Options{}, "on=maybe"), err: `--vertex-where: "on" is never "maybe"`},
		"unknown":             {text: table, opt: with(buses, format.Options{}, "kv>1"), err: `no attribute "kv"`},
		"not asked for":       {text: table, opt: with("bus,in_service\na,1\nb,0\nc,1\n", format.Options{}), want: "a b c / 1:a,b 2:b,c 3:c,a", warning: "--vertex-where in_service=1"},
		"in a document": {
			text: `{"nodes": [{"id": 1, "kv": 20}, {"id": 2, "kv": 110}, {"id": 3, "kv": 110}], "links": [{"source": 1, "target": 2}, {"source": 2, "target": 3}]}`,
			opt:  format.Options{VertexWhere: []string{"kv>20"}}, want: "2 3 / 2:2,3",
		},
	})
}

func TestSeveralVertexTables(t *testing.T) {
	const path = "u,v\n1,2\n2,3\n"
	with := func(tables ...string) (opt format.Options) {
		for _, table := range tables {
			opt.MoreVertexTables = append(opt.MoreVertexTables, tempFile(t, "v.csv", table))
		}
		opt.Attributes, opt.Missing, opt.OnlyCosts = []string{"mw"}, missing(0).Missing, true
		return opt
	}
	const shown = "1 2 3 / 1:1,2 2:2,3 @ mw="
	keyed := with("id,name,mw\n1,3,5\n2,1,6\n")
	keyed.VertexKey = "name"
	check(t, map[string]reading{
		"apart":             {text: path, opt: with("vertex,x,y\n1,0,0\n", "vertex,mw\n2,5\n"), want: shown + "0,5,0"},
		"overlapping":       {text: path, opt: with("vertex,mw\n1,0.1\n2,1\n", "vertex;MW\n1;0,2\n"), want: shown + "0.3,1,0", warning: "added up"},
		"equal rows":        {text: path, opt: with("vertex,mw\n3,5\n3,5\n"), want: shown + "0,0,10", warning: "several rows"},
		"flags":             {text: path, opt: with("vertex,mw\n3,yes\n3,yes\n3,no\n"), want: shown + "0,0,1", warning: "several rows"},
		"two places":        {text: path, opt: with("vertex,mw,x,y\n1,1,0,0\n1,1,0,1\n"), err: `line 3: vertex "1" is at another place than on line 2`},
		"two tables' place": {text: path, opt: with("vertex,mw,x,y\n1,1,0,0\n", "vertex,x,y\n1,0,1\n"), err: "another place than in an earlier table"},
		"loads at buses":    {text: path, opt: with("name,bus,mw\n1,3,5\n2,2,60\n"), want: shown + "0,60,5", warning: `"bus" is taken...--vertex-key name`},
		"a row for each":    {text: path, opt: with("bus,key,mw\n1,3,5\n1,2,6\n2,1,7\n"), want: shown + "7,6,5"},
		"told":              {text: path, opt: keyed, want: shown + "6,0,5"},
	})
}

func TestEdgeTables(t *testing.T) {
	const network = "id,u,v,w\nx,a,b,1\ny,b,c,2\nz,c,b,3\n"
	const shown = "a b c / x:a,b y:b,c z:c,b"
	with := func(table string, opt format.Options) format.Options {
		opt.EdgeTables = []string{tempFile(t, "more.csv", table)}
		return opt
	}
	rate := only("rate")
	check(t, map[string]reading{
		"by id":           {text: network, opt: with("rate,cable\n5,z\n6,x\n7,y\n", rate), want: shown + " / rate=6,7,5"},
		"by ends":         {text: network, opt: with("p,q,rate\nb,a,5\nb,c,6\n", rate), want: shown + " / rate=5,6,6"},
		"each way":        {text: network, opt: with("to,from,rate\nb,a,5\nb,c,6\nc,b,7\n", rate), want: shown + " / rate=5,7,6"},
		"ends beat ids":   {text: "u,v\na,b\nb,c\n", opt: with("id,from,to,rate\n1,b,c,5\n2,a,b,6\n", rate), want: "a b c / 1:a,b 2:b,c / rate=6,5"},
		"ids part twins":  {text: "u,v\na,b\na,b\n", opt: with("id,from,to,rate\n2,a,b,5\n1,a,b,6\n", rate), want: "a b / 1:a,b 2:a,b / rate=6,5"},
		"no default cost": {text: network, opt: with("id,rate\nx,5\ny,6\nz,7\n", format.Options{}), want: shown + " / w=1,2,3 rate=5,6,7", defaults: "w"},
		"a new value":     {text: network, opt: with("id,W\nx,5\ny,6\nz,7\n", only("w")), want: shown + " / w=5,6,7"},
		"no row":          {text: network, opt: with("id,rate\nx,5\ny,6\n", rate), err: `more.csv: edge "z" has no row, and so no "rate"`},
		"no edge":         {text: network, opt: with("id,rate\nx,5\ny,6\nz,7\nq,8\n", rate), want: shown + " / rate=5,6,7", warning: "line 5 matches no edge"},
		"twice":           {text: network, opt: with("id,rate\nx,5\nx,6\n", rate), err: `line 3: edge "x" is already on line 2`},
		"too many rows":   {text: network, opt: with("from,to,rate\na,b,5\nb,a,6\n", rate), err: `2 rows join "a" and "b", which have 1 edge`},
		"a bad value":     {text: network, opt: with("id,rate\nx,5\ny,-6\nz,1\n", rate), err: `more.csv: line 3: column "rate": "-6" is negative`},
		"nothing fits":    {text: network, opt: with("id,rate\n1,5\n", rate), err: "none of the columns"},
		"groups":          {file: "x.hgr", text: "2 3\n1 2\n2 3\n", opt: with("net,duct\n1,p\n2,p\n", format.Options{Group: "duct"}), want: "1 2 3 / 1:1,2 2:2,3 /  / p p"},
		"a filter":        {text: network, opt: with("id,state,rate\nx,on,1\ny,off,?\nz,on,2\n", format.Options{Where: []string{"state=on"}, Costs: []string{"rate"}, OnlyCosts: true}), want: "a b c / x:a,b z:c,b / rate=1,2"},
		"a state":         {text: network, opt: with("id,state\ny,off\n", only()), want: shown, warning: "more.csv: every edge is read as present"},
	})
}

func TestCopies(t *testing.T) {
	opt := format.Options{CopiesColumn: "n"}
	grouped := format.Options{CopiesColumn: "n", Group: "tower"}
	check(t, map[string]reading{
		"rows":       {text: "u,v,n,w\na,b,2.0,5\nb,c,0,6\nc,a,1,7\n", opt: opt, want: "a b c / 1#1:a,b 1#2:a,b 3:c,a / w=5,5,7", defaults: "w"},
		"groups":     {text: "u,v,n,tower\na,b,2,t\nb,c,2,\n", opt: grouped, want: "a b c / 1#1:a,b 1#2:a,b 2#1:b,c 2#2:b,c /  / t t edge 2#1 edge 2#2"},
		"attributes": {text: `{"links": [{"source": 1, "target": 2, "n": 2}]}`, opt: opt, want: "1 2 / 1#1:1,2 1#2:1,2"},
		"a fraction": {text: "u,v,n\na,b,1\nb,c,0.5\n", opt: opt, want: "a b c / 1:a,b 2:b,c", warning: `"0.5" on line 3, which are rounded up`},
		"totals":     {text: "u,v,n,mw\na,b,2,990\nb,c,1,495\n", opt: opt, want: "a b c / 1#1:a,b 1#2:a,b 2:b,c / mw=990,990,495", warning: "seems to be the total"},
		"a blank":    {text: "u,v,n\na,b,1\nb,c\n", opt: opt, err: `line 3: column "n": "" is not a number of copies`},
		"no column":  {text: "u,v\na,b\n", opt: opt, err: `no column "n" for --copies-column`},
	})
}

func TestDirectionColumns(t *testing.T) {
	by := format.Options{DirectionColumn: "x", Directed: true}
	const ways = "a b c d / 1:=a,=b 2:-b,+c 3:+c,-d 4:=d,=a"
	check(t, map[string]reading{
		"numbers":     {text: ring("x", "0", "1", "-1", ""), opt: by, want: ways, guess: `"0" is both ways`},
		"by its name": {text: ring("Dir", "0", "1", "-1", "0"), opt: format.Options{Directed: true}, want: ways},
		"ArcGIS":      {text: ring("x", "B", "FT", "TF", ""), opt: by, want: ways},
		"letters":     {text: ring("x", "B", "F", "T", "B"), opt: by, want: ways},
		"unknown":     {text: ring("x", "0", "1", "up", ""), opt: by, err: `line 4: column "x": "up" is not a direction`},
		"each way":    {text: "u,v,oneway\na,b,no\nb,a,no\nb,c,yes\n", opt: format.Options{Directed: true}, want: "a b c / 1:-a,+b 2:-b,+a 3:-b,+c"},
		"a document":  {text: `{"directed": false, "links": [{"source": 1, "target": 2, "x": -1}]}`, opt: by, want: "1 2 / 1:+1,-2"},
	})
}

func TestTwoWay(t *testing.T) {
	const streets = "u,v,m,g\na,b,5,p\na,b,9,p\nb,a,9,q\nb,a,5,p\nb,c,1,p\n"
	check(t, map[string]reading{
		"offered":    {text: streets + "c,b,1,p\n", opt: only(), want: "a b c / 1:a,b 2:a,b 3:b,a 4:b,a 5:b,c 6:c,b", warning: "--two-way"},
		"joined":     {text: streets, opt: format.Options{TwoWay: true}, want: "a b c / 1:a,b 2:a,b 5:b,c / m=5,9,1"},
		"directed":   {text: streets, opt: format.Options{TwoWay: true, Directed: true}, want: "a b c / 1:=a,=b 2:=a,=b 5:-b,+c / m=5,9,1"},
		"groups":     {text: streets, opt: format.Options{TwoWay: true, Group: "g"}, want: "a b c / 1:a,b 2:a,b 5:b,c / m=5,9,1 / p p,q p"},
		"unequal":    {text: "u,v,m\na,b,5\nb,a,7\n", opt: format.Options{TwoWay: true}, want: "a b / 1:a,b / m=7", warning: `"m" differs between the two ways`},
		"no pairs":   {text: "u,v\na,b\n", opt: format.Options{TwoWay: true}, want: "a b / 1:a,b", warning: "no arc that has an opposite"},
		"undirected": {file: "x.hgr", text: "1 2\n1 2\n", opt: format.Options{TwoWay: true}, err: "leave out --two-way"},
	})
}
