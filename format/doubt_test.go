package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/format"
)

func TestTextsWithoutEvidenceAreRefused(t *testing.T) {
	readings := map[string]reading{}
	for looksLike, text := range map[string]string{
		"prose":                 "This is the story of a network\nand how it was cut\nin a storm\n",
		"code or markup":        "x = f(1, 2);\ny = x + 1;\n",
		"single values":         "1\n2\n3\n",
		"table of measurements": "1.5 2.5 3.5 4.5\n2.5 3.5 4.25 9\n",
		"repeat them":           "1 0 1 1 0\n0 1 1 0 0\n",
		"no two lines share":    "Kiel north\nUlm south\nBonn west\nJena east\n",
		"Graphviz DOT":          "// c\ngraph G {\n a -- b\n}\n",
		"GDF":                   "nodedef>name\na\nedgedef>node1,node2\na,b\n",
		"a JSON list":           "[[1, 2], [2, 3]]",
		"nothing but comments":  "# a\n",
	} {
		readings[looksLike] = reading{text: text, err: looksLike}
	}
	check(t, readings)
}

func TestSizesOnTheFirstLine(t *testing.T) {
	path, edges := "", ""
	for v := range 11 {
		path, edges = path+fmt.Sprintln(v, v+1), edges+fmt.Sprintf(" %d:%d,%d", v+1, v, v+1)
	}
	check(t, map[string]reading{
		"surely":   {text: "12 11\n" + path, want: "0 1 2 3 4 5 6 7 8 9 10 11 /" + edges, warning: "line 1...not read as an edge"},
		"narrower": {text: "3 2\n1 2 0.5\n2 3 4\n", want: "1 2 3 / 1:1,2 2:2,3 / weight=0.5,4", warning: "line 1...not read as an edge"},
		"perhaps":  {text: "4 3\n1 2\n2 3\n1 4\n", want: "4 3 1 2 / 1:4,3 2:1,2 3:2,3 4:1,4", warning: "line 1...put a # before it"},
	})
}

func TestNamesOfEnds(t *testing.T) {
	readings := map[string]reading{}
	for _, header := range []string{"Site A,Site B", "A end,Z end", "From site,To site", "Node A,Node Z", "bus0,bus1", "A-End Site,Z-End Site", "src_switch,dst_switch", "Station 1,Station 2", "Von,Nach", "source_name,target_name"} {
		readings[header] = reading{text: header + ",w\nx,y,1\n", want: "x y / 1:x,y / w=1"}
	}
	check(t, readings)
	check(t, map[string]reading{
		"costs are no ends":     {text: "cost a,cost b\n1,2\n", err: "no column says"},
		"an edge like a header": {file: "x.csv", text: "Site A,Site B,5\nSite B,Site C,7\n", want: "Site A Site B Site C / 1:Site A,Site B 2:Site B,Site C / weight=5,7"},
		"the same, unweighted":  {text: "host1 host2\nhost2 host3\n", want: "host1 host2 host3 / 1:host1,host2 2:host2,host3"},
		"the same in a sheet":   {text: workbook(t, sheetOf("bus1,bus2", "bus2,bus3")), want: "bus2 bus3 / 1:bus2,bus3", warning: "--format edgelist"},
		"a header repeated":     {text: "Site A,Site B\nx,y\nSite A,Site B\ny,z\n", want: "x y z / 1:x,y 2:y,z"},
		"spelled twice":         {text: "from,to,from_name,to_name\n1,2,x,y\n2,3,y,z\n", want: "1 2 3 / 1:1,2 2:2,3"},
		"dates":                 {text: "u,v,start,end\n1,2,2020-01-01,2021-01-01\n1,3,2020-02-01,2021-01-01\n", want: "1 2 3 / 1:1,2 2:1,3"},
	})
}

func TestListsInCells(t *testing.T) {
	readings := map[string]reading{}
	for _, cell := range []string{"[1 2 3]", "[1, 2,3]", "(1, 2, 3)", "{1,2,3}", "['1' '2' '3']", `["1", "2", "3"]`, "array([1, 2, 3], dtype=int32)", "[np.int64(1), np.int64(2), np.int64(3)]", "frozenset({1, 2, 3})", "c(1, 2, 3)"} {
		readings[cell] = reading{text: "w\tvertices\n5\t" + cell + "\n", want: "1 2 3 / 1:1,2,3 / w=5"}
	}
	check(t, readings)
	check(t, map[string]reading{
		"awkward names": {text: "w\tvertices\n5\t[\"L'Aquila\", 'a;b]', (0, 1), \"K\\u00f6ln\"]\n", want: "L'Aquila a;b] (0, 1) Köln / 1:L'Aquila,a;b],(0, 1),Köln / w=5"},
		"elided":        {text: "vertices\n[0 1 2 ... 7 8 9]\n", err: "line 2...NumPy"},
		"no list":       {text: "vertices\n(a) (b)\n", want: "(a) (b) / 1:(a),(b)"},
	})
}

func TestWhatCouldChangeTheAnswerIsAWarning(t *testing.T) {
	const one, two = "a b / 1:a,b", "a b / 1:a,b 2:a,b"
	check(t, map[string]reading{
		"a missing value":     {text: "u,v\na,#REF!\n", want: "a #REF! / 1:a,#REF!", warning: `"#REF!" looks like`},
		"two forms of é":      {text: "u,v\n\u00e9,e\u0301\n", want: "\u00e9 e\u0301 / 1:\u00e9,e\u0301", warning: "accent"},
		"doubled spaces":      {text: "u,v\nA b,A  b\n", want: "A b A  b / 1:A b,A  b", warning: "different vertices"},
		"commented out":       {text: "u,v,w\na,b,1\n# b,c,2\n", want: one + " / w=1", warning: "skipped as comments"},
		"a status":            {text: "u,v,Status\na,b,planned\na,b,Active\n", want: two, warning: "--where Status=Active"},
		"all in service":      {text: "u,v,status,state\na,b,up,NY\na,b,up,TX\n", want: two},
		"its logarithm":       {text: "u,v,neg_log_prob\na,b,0.1\n", want: one + " / neg_log_prob=0.1"},
		"a lost price":        {text: "u,v,price\na,b,ca. 5\n", want: one, warning: `"price" is not read`},
		"a table below":       {text: "u,v\na,b\n\nsite,load\na,5\n", want: "a b site load 5 / 1:a,b 2:site,load 3:a,5", warning: "second table"},
		"a table above":       {text: "site,load\na,1\nb,2\nc,3\n\nsource,target\na,b\n", want: one, warning: "rows above it"},
		"totals that count":   {text: "u,v,w\na,b,1\nTotal,1,1\n", want: "a b Total 1 / 1:a,b 2:Total,1 / w=1,1", warning: "row of totals"},
		"a list as an end":    {text: "u,v\na,a;b\n", want: "a a;b / 1:a,a;b", warning: "--vertex-separator ';'"},
		"an odd direction":    {text: "u,v,direction\na,b,A to B\n", want: one, warning: "may give the direction"},
		"a caption's arcs":    {text: "# Directed graph: x.txt\n1 2\n", want: "1 2 / 1:1,2", warning: "--directed"},
		"two sets of numbers": {text: "% bip unweighted\n1 1\n1 2\n", want: "1 2 / 1:1 2:1,2", warning: "bipartite"},
		"no list at all":      {text: "vertices\na-b\n", want: "a-b / 1:a-b", warning: "--vertex-separator"},
		"currencies":          {text: "u\tv\tw\na\tb\tR$ 1.200,5\na\tb\t R$ -   \n", want: two + " / w=1200.5,0"},
		"a currency's code":   {text: "u,v,w\na,b,5 EUR\na,b,EUR .5\n", want: two + " / w=5,0.5"},
		"mixed currencies":    {text: "u,v,w\na,b,$5\na,b,5 €\n", err: `line 3...another currency than "$5"`},
		"R's row names":       {text: "\"u\" \"v\"\n\"1\" \"a\" \"b\"\n", want: one},
		"a decimal comma":     {text: "u,v,w\n1,2,0,5\n2,3,1,5\n", err: "past the header"},
		"unused and unclear":  {text: "u,v,g,km\na,b,x,\"1,234\"\n", opt: format.Options{Group: "g"}, want: one + " /  / x"},
		"unused and repeated": {text: "u,v,km,km\na,b,1,2\n", opt: only("count"), want: one},
		"used and repeated":   {text: "u,v,km,km\na,b,1,2\n", opt: only("km"), want: one + " / km=1", warning: `"km#2"`},
		"a wide header":       {text: "u,v," + strings.Repeat("x", 70_000) + ",w\na,b,1,2\n", opt: only("w"), want: one + " / w=2"},
	})
}
