package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
)

const (
	matpowerCase = `function mpc = small
%{
mpc.bus = [ 9 9 9 ];
%}
mpc.branch = [
	1 2 0 0.1 0 100 0 0 0 0 1; % a comment ]
	2 3 0 0.2 0 50 0 0 0 0 0;
	2, 3, 0, -0.3, 0, ...
	   0, 0, 0, 0, 0, 1
	3 4 0 0.4 0 70 0 0 0 0 1];
mpc.bus = [1 3 0; 2 1 40.5; 3.0 1 -2; 4 4 9];
mpc.gen = [
	1 5 0 0 0 1 100 1 0.1;
	1 5 0 0 0 1 100 1 0.2;
	2 5 0 0 0 1 100 0 99;
];
`
	epanetNetwork = `[TITLE]
a title; with [PIPES] in it
[JUNCTIONS]
 J1 10 5 ;first
 "J 2" 10 7
[RESERVOIRS]
 R 50
[PIPES]
 p1 J1 "J 2" 100 12 130 0 Closed
 p2 J1 "J 2" 50.5 8 130 0 CV
[pumps]
 u1 R J1 HEAD 1
[DEMANDS]
 J1 1.5
 J1 2
[CONTROLS]
 LINK p1 OPEN AT TIME 3
[COORDINATES]
 J1 1 2
[END]
[PIPES]
`
	sndlibNative = `?SNDlib native format; type: network; version: 1.0
NODES (
  P ( 1.00 2.00 ) # a comment (
  Q
)
LINKS (
  L1 ( P Q ) 40.00 1.00 2.00 3.00 ( 10.00 4.00 20.00 5.00 )
)
DEMANDS (
  D1 ( P Q ) 1 7.50 UNLIMITED
  D2 ( Q P ) 1 1.00 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P0 ( L1 )
  )
)
`
	sndlibXML = `<?xml version="1.0"?><network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes><node id="P"><coordinates><x>1</x><y>2</y></coordinates></node><node id="Q"/></nodes>
<links><link id="L1"><source>P</source><target>Q</target><preInstalledModule><capacity>40</capacity><cost>1</cost></preInstalledModule>
<routingCost>2</routingCost><setupCost>3</setupCost><additionalModules><addModule><capacity>10</capacity><cost>4</cost></addModule>
<addModule><capacity>20</capacity><cost>5</cost></addModule></additionalModules></link></links></networkStructure>
<demands><demand id="D1"><source>P</source><target>Q</target><demandValue>8.5</demandValue></demand></demands></network>`
	tntpNetwork = "<NUMBER OF NODES> 9\n<NUMBER OF LINKS> 2\n<ORIGINAL HEADER>~\tA\tB\tC\t;\n<END OF METADATA>\n\n" +
		"~\tInit node\tTerm node\tCapacity (veh/h)\tFree Flow Time\t;\n\t1\t2\t9e+002\t1.5\t;\n~ 5 6 7 8\n2 3 500 2;\n"
	dimacsFlow = "c a \"comment\np max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 7\n"
)

func TestMATPOWER(t *testing.T) {
	const shape = "1 2 3 / 1:1,2 3:2,3"
	changed := func(from, to string) string { return strings.Replace(matpowerCase, from, to, 1) }
	units := format.Options{Supplies: true, OnlyCosts: true}
	check(t, map[string]reading{
		"whole":         {text: matpowerCase, want: shape + " / rating=100,inf reactance=0.1,0 @ load=0,40.5,0 generation=0.3,0,0", defaults: "count"},
		"negative load": {text: matpowerCase, opt: attributes("load"), want: shape + " @ load=0,40.5,0", warning: `load of vertex "3" is negative`},
		"version 1":     {text: strings.ReplaceAll(changed("mpc = small", "[baseMVA, bus] = small"), "mpc.", ""), opt: only(), want: shape},
		"units":         {text: matpowerCase, opt: units, want: shape + " < 1:1 2:1 bus3:3 capacity=0.1,0.2,2"},
		"drawing": {
			text: changed("mpc.gen = [", "mpc.gen = [2 0 0 0 0 1 100 1 0 -9; 3 0 0 0 0 1 100 1 -1 -7; 1 0 0 0 0 1 100 1 4 -4];\nold = ["),
			opt:  format.Options{Supplies: true, OnlyCosts: true, Attributes: []string{"load"}},
			want: shape + " @ load=0,49.5,5 < 3:1 capacity=4", warning: "generator 1...dispatchable",
		},
		"DC lines": {
			text: matpowerCase + "mpc.dcline = [1 3 1 0 0 0 0 1 1 -9 5; 1 2 0 0 0 0 0 1 1 0 5; 1 2 1 0 0 0 0 1 1 -4 0];\n",
			opt:  format.Options{Directed: true, OnlyCosts: true, Costs: []string{"rating"}},
			want: "1 2 3 / 1:=1,=2 3:=2,=3 dcline1:=1,=3 dcline3:-2,+1 / rating=100,inf,9,4",
		},
		"switches": {
			text: matpowerCase + "mpc.switch = [1 3 0 0 1 80 1; 1 3 0 0 0 80 1; 1 3 0 0 1 80 0];\n",
			opt:  only("rating"), want: shape + " switch1:1,3 / rating=100,inf,80",
		},
		"DC branches":  {text: matpowerCase + "mpc.branchdc = [\n7 8 0.05;\n];\n", opt: only(), want: shape, warning: "line 17: mpc.branchdc"},
		"other links":  {text: matpowerCase + "mpc.ties = [1 3 5; 3 2 5];\n", opt: only(), want: shape, warning: "mpc.ties"},
		"other fields": {text: matpowerCase + "mpc.gencost = [2 1 3];\nmpc.x = [1 0 5];\nmpc.bus_name = {\n'a%]';\n'b''s;'};\n", opt: only(), want: shape},
		"made empty":   {text: changed("%{", "mpc = struct();\n%{"), opt: only(), want: shape},
		"transposed":   {text: changed("4 4 9];", "4 4 9]';"), err: "line 11...not run"},
		"ragged":       {text: changed("0.2 0 50", "0.2 50"), err: "line 7: this row of branch has 10 numbers"},
		"unknown bus":  {text: changed("1 2 0 0.1", "1 8 0 0.1"), err: `line 6: there is no node "8"`},
		"cut short":    {text: matpowerCase[:len(matpowerCase)-3], err: "gen is never closed"},
		"other code":   {file: "plot.m", text: "x = [1 2 3];\n", err: "mpc.bus and mpc.branch"},
	})
}

func TestMATPOWERCode(t *testing.T) {
	const start = "function mpc = c\nmpc.baseMVA = 10;\nmpc.branch = [1 2 0 4 0 5 0 0 0 0 1; 2 3 0 8 0 6 0 0 0 0 1];\n"
	const buses = "mpc.bus = [1 3 10 1 0 0 1 1 0 2; 2 1 435 1 0 0 1 1 0 2; 3 1 30 1 0 0 1 1 0 2];\n"
	const shape, same = "1 2 3 / 1:1,2 2:2,3", "10,435,30"
	readings := map[string]reading{
		"ohms": {
			text: start + buses + "V = mpc.bus(1, BASE_KV) * 1e3;\nmpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (V^2 / (mpc.baseMVA * 1e6));",
			opt:  only("reactance"), want: shape + " / reactance=10,20",
		},
		"a status": {text: start + buses + "define_constants; mpc.branch(1, BR_STATUS) = 0;", opt: only(), want: "1 2 3 / 2:2,3"},
		"in cells": {text: start + "k = 2;\nmpc.bus = [1 3 50/3; 2 1 (k + 1) * 2^-1; 3 1 9 - sqrt(4)];", opt: attributes("load"), want: shape + " @ load=16.6666666667,1.5,7"},
		"a word":   {text: start + "mpc.bus = [1 3 5; 2 1 x; 3 1 9];", opt: attributes("load"), err: `line 4..."x"`},
		"unclosed": {text: start + buses + "mpc.gencost = [1 2;\n", err: "line 5...never closed"},
	}
	for code, loads := range map[string]string{
		"mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;":                                       "0.01,0.435,0.03",
		"pf = 0.01; mpc.bus(:, QD) = sin(acos(pf)), mpc.bus(:, PD) = mpc.bus(:, PD) .* pf":         "0.1,4.35,0.3",
		"mpc.bus(2:end, 3) = [7; 8];":                                                              "10,7,8",
		"mpc.bus([1 3], PD) = ... % kW\n -2^2 + 5;":                                                "1,435,1",
		"[PQ, PV, ...\n REF] = idx_bus;":                                                           same,
		"k = find(mpc.bus(:, 1) == 2); mpc.bus(k, QD) = f(k);":                                     same,
		"on = 0;\nif on\n mpc.bus(1, PD) = 1;\nelse\n mpc.bus(2, PD) = 2;\nend\nmpc.bus(3, 3) = 3": "10,2,3",
		"return\nmpc.bus(1, PD) = 1;":                                                              same,
		"end\nfunction mpc = helper(mpc)\nmpc.bus(1, PD) = 1;":                                     same,
	} {
		readings[code] = reading{text: start + buses + code, opt: attributes("load"), want: shape + " @ load=" + loads}
	}
	for _, code := range []string{
		"mpc.bus(:, PD) = mpc.bus(:, QD);", "mpc.bus(mpc.bus(:, PD) > 20, PD) = 0;", "mpc.bus(:, QD) = [];", "mpc.branch(1, :) = [];",
		"mpc.branch(end+1, :) = [1 3 0 4 0 5 0 0 0 0 1];", "mpc = scale_load(2, mpc);", "load more_lines", "mpc.bus(1:1e9, PD) = 0;",
		"for k = 1:2, mpc.bus(k, PD) = 0; end", "if nargin > 0, mpc.bus(1, PD) = 0; end", "if nargin > 0 mpc.bus(1, PD) = 0; end",
		"k = 1; if x, k = 2; end; mpc.bus(k, PD) = 0;", "mpc.bus(:, PD) = mpc.bus(:, PD) * mpc.bus(:, PD);",
		"mpc.bus(k, BASE_KV) = 5; mpc.bus(:, PD) = mpc.bus(:, BASE_KV);",
	} {
		readings[code] = reading{text: start + buses + code, opt: attributes("load"), want: shape + " @ load=" + same, warning: "line 5...not run"}
	}
	check(t, readings)
}

func TestEPANET(t *testing.T) {
	const shape = "J1 J 2 R / p1:J1,J 2 p2:J1,J 2 u1:R,J1"
	shut := strings.Replace(epanetNetwork, "p1 OPEN", "p1 CLOSED", 1)
	check(t, map[string]reading{
		"whole":      {text: epanetNetwork, want: shape + " @ demand=3.5,7,0 storage=0,0,1 average_demand=3.5,7,0 peak_demand=3.5,7,0 source=0,0,1 reservoir=0,0,1", defaults: "count"},
		"a pump":     {text: epanetNetwork, opt: only("length"), err: `line 12: attribute "length" has no value...--missing`},
		"only pipes": {text: epanetNetwork, opt: format.Options{Where: []string{"kind=pipe"}, Costs: []string{"diameter"}, OnlyCosts: true}, want: "J1 J 2 R / p1:J1,J 2 p2:J1,J 2 / diameter=12,8"},
		"one-way":    {text: epanetNetwork, opt: format.Options{Directed: true, OnlyCosts: true}, want: "J1 J 2 R / p1:=J1,=J 2 p2:-J1,+J 2 u1:-R,+J1"},
		"never open": {text: shut, opt: only(), want: shape, warning: "--where in_service=true"},
		"by a rule":  {text: "[RULES]\nRULE 1\nIF TANK R LEVEL ABOVE 1\nTHEN PIPE p1 STATUS IS OPEN\n" + shut, opt: only(), want: shape},
		"no node":    {text: strings.Replace(epanetNetwork, "u1 R", "u1 T", 1), err: `line 12: there is no node "T"`},
		"an inch":    {text: strings.Replace(epanetNetwork, " p2 ", ` p6" `, 1), opt: only(), want: strings.Replace(shape, "p2", `p6"`, 1)},
		"sewers":     {text: "[JUNCTIONS]\nJ 1\n[CONDUITS]\n", err: "SWMM"},
	})
}

func TestEPANETStatuses(t *testing.T) {
	const network = "[JUNCTIONS]\na\nb\n[PATTERNS]\noff 0 0\nnight 0 1\n[PIPES]\n1 a b 1 1 1\n2 a b 1 1 1 Closed\n3 a b 1 1 1 0 CV\n" +
		"[PUMPS]\n10 a b POWER 5\n[VALVES]\nv a b 1 PRV 50\n"
	const rule = "[RULES]\nRULE 1\nIF LINK 2 STATUS IS OPEN\nAND LINK 2 STATUS IS OPEN\nTHEN LINK 1 STATUS IS OPEN\n"
	readings := map[string]reading{}
	// Each link in service has = if it leads both ways, and > if it leads one.
	for more, links := range map[string]string{
		"":                                                   "1= 3> 10> v>",
		"[STATUS]\n10 0\n1 0\n2 open\nv 20":                  "1= 2= 3> v>",
		"[STATUS]\n1 10 CLOSED\n10 1.2":                      "3> 10> v>",
		"[STATUS]\nu w Closed":                               "1= 3> 10>",
		"[STATUS]\nv OPEN":                                   "1= 3> 10> v=",
		"[STATUS]\nv Active":                                 "1= 3> 10> v>",
		"[CONTROLS]\nLINK 2 1 AT TIME 1":                     "1= 2= 3> 10> v>",
		"[CONTROLS]\nLINK 2 0 AT TIME 1":                     "1= 3> 10> v>",
		"[CONTROLS]\nLINK v OPEN AT TIME 1":                  "1= 3> 10> v=",
		"[CONTROLS]\nLINK 2 1 AT TIME 1 DISABLED":            "1= 3> 10> v>",
		"[STATUS]\nv closed\n[CONTROLS]\nLINK v 0 AT TIME 1": "1= 3> 10> v>",
		rule:                               "1= 3> 10> v>",
		rule + "AND PIPE 2 STATUS IS OPEN": "1= 2= 3> 10> v>",
		rule + "ELSE PIPE 2 STATUS IS OPEN\nPRIORITY 1\nDISABLED": "1= 3> 10> v>",
		"[PUMPS]\nx a b HEAD c SPEED 0\ny a b HEAD c PATTERN off": "1= 3> 10> v>",
		"[PUMPS]\nx a b HEAD c PATTERN night\n[STATUS]\nx CLOSED": "1= 3> 10> v> x>",
		"[VALVES]\nx a b 1 PCV 0\ny a b 1 PCV 40\nz a b 1 TCV 0":  "1= 3> 10> v> y= z=",
	} {
		readings[more] = reading{
			text: network + more, opt: format.Options{Directed: true, OnlyCosts: true, Where: []string{"in_service=true"}},
			want: "a b / " + strings.NewReplacer("=", ":=a,=b", ">", ":-a,+b").Replace(links),
		}
	}
	readings["no link"] = reading{text: network + "[STATUS]\n2 open\n9 closed", opt: only(), want: "a b / 1:a,b 2:a,b 3:a,b 10:a,b v:a,b", warning: `line 17: there is no link "9"`}
	readings["no status"] = reading{text: network + "[STATUS]\n1 shut", err: `line 16..."shut"`}
	check(t, readings)
}

func TestEPANETDemands(t *testing.T) {
	const network = "[JUNCTIONS]\na 0 10 p\nb 0 4\n[TANKS]\nt 1 1 0 2 5\n[PIPES]\n1 a b\n2 b t\n[PATTERNS]\np 1 2\nq 3 1 2\np 6\n"
	const shape = "a b t / 1:a,b 2:b,t @ "
	readings := map[string]reading{
		"base":     {text: network, opt: attributes("demand"), want: shape + "demand=10,4,0", warning: `10 at "a"...30 on average...average_demand`},
		"inflow":   {text: network + "[DEMANDS]\nb -4", opt: attributes("average_demand"), want: shape + "average_demand=30,0,0", warning: "--supply-if source"},
		"sources":  {text: network + "[DEMANDS]\nb -4", opt: attributes("source", "reservoir"), want: shape + "source=0,1,1 reservoir=0,0,0"},
		"no tank":  {text: strings.Replace(network, "2 5", "2 0", 1), opt: attributes("reservoir"), want: shape + "reservoir=0,0,1"},
		"emitters": {text: network + "[EMITTERS]\nb 1", opt: attributes("peak_demand"), want: shape + "peak_demand=60,4,0", warning: "[EMITTERS]"},
		"unknown":  {text: network + "[DEMANDS]\nb 5 r", opt: attributes("peak_demand"), want: shape + "peak_demand=60,5,0", warning: `line 14: there is no pattern "r"`},
		"a word":   {text: network + "[DEMANDS]\nb x", opt: attributes("average_demand"), err: `line 14..."x"`},
		"no time":  {text: network + "[TIMES]\nDuration 3 weeks", opt: attributes("peak_demand"), err: `line 14..."weeks"`},
		"unasked":  {text: network + "[TIMES]\nDuration 3 weeks", opt: only(), want: "a b t / 1:a,b 2:b,t", warning: `line 14..."weeks"...skipped`},
	}
	for more, want := range map[string][2]string{
		"":      {"30,4", "60,4"},
		"1 2 3": {"30,10", "60,12"},
		"[OPTIONS]\nPattern q\nDemand Multiplier 0.5\nDemand Model PDA":       {"15,4", "30,6"},
		"[DEMANDS]\nb 1 p\nt 9\nb 10 q":                                       {"30,23", "60,31"},
		"[TIMES]\nDuration 1:30":                                              {"13.3333333,4", "20,4"},
		"[TIMES]\nDuration 1 day\nPattern Timestep 720 MIN\nPattern Start 24": {"35,4", "60,4"},
	} {
		readings["with "+more] = reading{
			text: network + more, opt: attributes("average_demand", "peak_demand"),
			want: shape + "average_demand=" + want[0] + ",0 peak_demand=" + want[1] + ",0",
		}
	}
	check(t, readings)
}

func TestEPANETShapes(t *testing.T) {
	const text = "[VERTICES]\nq 1 5\nq 2 6\nnone 0 0\n[JUNCTIONS]\na\nb\n[PIPES]\np a b\nq b a\n[COORDINATES]\na 3 0\nb 0 0\n"
	h := read(t, "", text, format.Options{}).Hypergraph
	if got := fmt.Sprint(h.Shape(0), h.Shape(1)); got != "[] [{0 0} {1 5} {2 6} {3 0}]" || h.Coordinates() != hypergraph.Planar {
		t.Errorf("the shapes are %s, in %q", got, h.Coordinates())
	}
	if got := read(t, "", text+"[BACKDROP]\nUNITS Degrees\n", format.Options{}).Hypergraph.Coordinates(); got != hypergraph.Degrees {
		t.Errorf("the coordinates are %q", got)
	}
}

func TestNetworksAreAccountedFor(t *testing.T) {
	for text, want := range map[string]string{
		matpowerCase + "mpc.gencost = [2 0];\nmpc.bus(1, 3) = 4;\nf(1)": "+mpc.branch +mpc.bus +mpc.gen +mpc.bus(1, 3) = 4 -f(1) -mpc.gencost",
		epanetNetwork:           "-[TITLE] +[JUNCTIONS] +[RESERVOIRS] +[PIPES] +[PUMPS] +[DEMANDS] +[CONTROLS] +[COORDINATES] -what follows [END]",
		sndlibNative:            "+NODES +LINKS +DEMANDS -ADMISSIBLE_PATHS",
		sndlibXML:               "+nodes +links +demands",
		tntpNetwork:             "+<NUMBER OF NODES> +<NUMBER OF LINKS> -<ORIGINAL HEADER> +init_node +term_node",
		dimacsFlow + "d 2 L2\n": "-d +n",
	} {
		var parts []string
		for _, part := range read(t, "", text, format.Options{}).Parts {
			parts = append(parts, map[bool]string{true: "+", false: "-"}[part.Used]+part.Name)
		}
		if got := strings.Join(parts, " "); !strings.HasPrefix(got, want) {
			t.Errorf("the parts are %s\nwant %s", got, want)
		}
	}
}

func TestSNDlib(t *testing.T) {
	const want = "P Q / L1:P,Q / capacity=40 capacity_cost=1 routing_cost=2 setup_cost=3 module_capacity=10 module_cost=4 @ demand=8.5,8.5"
	check(t, map[string]reading{
		"native":         {text: sndlibNative, want: want, defaults: "count"},
		"XML":            {text: sndlibXML, want: want},
		"none installed": {text: strings.Replace(sndlibNative, "40.00", "0.00", 1), opt: only("capacity"), want: "P Q / L1:P,Q / capacity=0", warning: "module_capacity"},
		"short link":     {text: strings.Replace(sndlibNative, "40.00 1.00 2.00 3.00 ( 10.00 4.00 20.00 5.00 )", "", 1), err: "line 7: a line of LINKS"},
		"cut short":      {text: strings.Split(sndlibNative, ")\nDEMANDS")[0], err: "never closed"},
		"a model":        {text: "?SNDlib native format; type: model; version: 1.0\nLINK_MODEL = UNDIRECTED\n", err: "no links"},
	})
}

func TestTNTP(t *testing.T) {
	check(t, map[string]reading{
		"whole":        {text: tntpNetwork, opt: directed(), want: "1 2 3 / 1:-1,+2 2:-2,+3 / capacity=900,500 free_flow_time=1.5,2", defaults: "capacity,free_flow_time"},
		"no header":    {text: "<NUMBER OF LINKS> 2\n1 2 9 4;\n", want: "1 2 / 1:1,2 / capacity=9 length=4", warning: "declares 2 links...--directed"},
		"ragged":       {text: tntpNetwork + "3 4 1;\n", err: "line 10: this link has 3 numbers"},
		"an empty end": {text: tntpNetwork + "3\t\t4\t1;\n", err: "line 10: this link has 3 numbers"},
		"zones":        {text: "<FIRST THRU NODE> 3\n" + tntpNetwork, opt: format.Options{Terminals: []string{"1", "3"}, Directed: true, OnlyCosts: true}, want: "1 2 3 / 1:-1,+2 2:-2,+3", warning: "zone=0 --vertex-where zone=1 leaves"},
		"their marks":  {text: "<FIRST THRU NODE> 3\n" + tntpNetwork, opt: attributes("zone"), want: "1 2 3 / 1:1,2 2:2,3 @ zone=1,2,0", warning: "--directed"},
		"trips":        {text: "<NUMBER OF ZONES> 2\nOrigin 1\n", err: "holds trips"},
		"nodes":        {file: "x_node.tntp", text: "Node\tX\tY\t;\n1\t2.5\t3\t;\n", err: "--vertex-table"},
	})
}

func TestDIMACS(t *testing.T) {
	check(t, map[string]reading{
		"flow":           {text: dimacsFlow, want: "1 2 3 / 1:-1,+2 2:-2,+3 / weight=5,7", defaults: "weight"},
		"odd spacing":    {text: "p max 2 3\nn 1 s\nn 2 t\na 1 2 5\na 02 1 123456789012\r\na  1 2 0.5\n", want: "1 2 / 1:-1,+2 2:-2,+1 3:-1,+2 / weight=5,123456789012,0.5"},
		"least cost":     {text: "p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 9 3\n", want: "1 2 / 1:-1,+2 / weight=9 cost=3"},
		"lower bounds":   {text: "p min 2 2\na 1 2 0 9 3\na 2 1 4 9 3\n", opt: only(), want: "1 2 / 1:-1,+2 2:-2,+1", warning: "line 3...lower bound"},
		"paths":          {text: "p sp 2 1\na 1 2 4\n", want: "1 2 / 1:1,2 / weight=4", warning: "--directed"},
		"graph":          {text: "p edge 3 2\ne 1 2\ne 3 2\n", want: "1 2 3 / 1:1,2 2:3,2", defaults: "count"},
		"from both ends": {text: "p edge 2 2\ne 1 2\ne 2 1\n", want: "1 2 / 1:1,2", guess: "both ends"},
		"cut short":      {text: dimacsFlow[:len(dimacsFlow)-8], err: "declares 2 edges, but the file has 1"},
		"out of range":   {text: strings.Replace(dimacsFlow, "a 2 3", "a 2 4", 1), err: "line 6: vertex id 4"},
		"no sink":        {text: strings.Replace(dimacsFlow, "n 3 t\n", "", 1), err: `"n ID t"`},
		"a formula":      {text: "p cnf 2 1\n1 -2 0\n", err: `"cnf" is not a network`},
		"claimed":        {text: "p edge 2000000000 1\ne 1 2\n", err: "declares 2000000000 vertices"},
	})
	if q := read(t, "", dimacsFlow, format.Options{}).Question(hypercut.CommandMinCut); fmt.Sprint(q.Source, q.Sink, q.Directed, q.Costs) != "[1] [3] true [weight]" {
		t.Errorf("the question is %+v", q)
	}
}

func TestAdjacency(t *testing.T) {
	const triangle, weighted = "a b c / 1:a,b 2:a,c 3:b,c", "a b c / 1:a,b 2:b,c / weight=5,0.5"
	check(t, map[string]reading{
		"NetworkX":         {text: "#-\n# GMT Sun\n# \na b c\nb c\nc\n", want: triangle},
		"by its name":      {file: "x.adjlist", text: "a b c\nb a c\nc a b\nd\n", want: strings.Replace(triangle, "c /", "c d /", 1)},
		"colons":           {text: "a: b, c\nb: a, c\nc: a, b\n", want: triangle},
		"listed back":      {text: "a b c\nb a\nc a\n", want: "a b c / 1:a,b 2:a,c", warning: "adjacency list"},
		"perhaps":          {text: "0 1 2 3\n1 2\n2 3\n3\n", err: "--format adjlist or --format hyperedges"},
		"half listed back": {file: "x.adjlist", text: "a b c\nb a\n", want: "a b c / 1:a,b 2:a,c", warning: "--directed"},
		"labelled":         {text: ",a,b,c\na,0,5,\nb,5.0,0,0.5\nc,0,0.5,0\n", want: weighted, defaults: "weight"},
		"as R writes it":   {text: "\"a\" \"b\" \"c\"\n\"a\" 0 5 0\n\"b\" 5 0 0.5\n\"c\" 0 0.5 0\n", want: weighted},
		"labels on top":    {text: "a;b;c\n0;5;0\n0;0;0,5\n0;0;0\n", want: weighted},
		"numbered labels":  {text: ",0,1\n1,3,0\n0,0,3\n", want: "0 1 / 1:0,1 / weight=3"},
		"as NumPy does":    {text: "0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 2.0e+00\n0.0e+00 2.0e+00 0.0e+00\n", want: "1 2 3 / 1:1,2 2:2,3 / weight=1,2"},
		"in a workbook":    {text: workbook(t, sheetOf(",a,b,c", "a,,5", "b,5,,0.5", "c,,0.5")), want: weighted},
		"under a title":    {text: "Links,,,\n\n,a,b,c\na,0,5,\nb,5,0,0.5\nc,0,0.5,0\n", want: weighted},
		"a bad entry":      {text: ",a,b,c\na,0,x,\nb,5,0,1\nc,0,1,0\n", err: `line 2..."x" is not a number`},
		"other labels":     {text: ",a,b,c\nx,0,5,1\ny,5,0,1\n", err: "same labels"},
		"not square":       {text: "0 1 1\n1 0 1\n", opt: as(format.AdjacencyMatrix), err: "square"},
	})
}

func TestMultiplex(t *testing.T) {
	const text, shape = "1 1 2 1\n1 2 3 2\n1 3 4 1\n2 1 4 3\n2 1 3 1\n", "1 2 3 4 / 1:1,2 2:2,3 3:3,4 4:1,4 5:1,3"
	const layers = shape + " / 1=1,2,1,0,0 2=0,0,0,3,1"
	check(t, map[string]reading{
		"by its name":    {file: "x_multiplex.edges", text: text, want: layers, defaults: "1,2"},
		"by its lines":   {file: "x.edges", text: text, want: layers, warning: "--format edgelist"},
		"as groups":      {text: text, opt: format.Options{Format: format.Multiplex, Group: "layer", OnlyCosts: true}, want: shape + " /  / 1 1 1 2 2"},
		"named vertices": {text: "1 a b 1\n2 a c 2\n2 b c 1\n", want: "a b c / 1:a,b 2:a,c 3:b,c / 1=1,0,0 2=0,2,1", warning: "layer u v"},
		"two costs":      {file: "x.edges", text: "1 2 1 99\n2 3 1 98\n3 4 1 97\n", want: "1 2 3 4 / 1:1,2 2:2,3 3:3,4 / weight=1,1,1 weight2=99,98,97"},
		"between layers": {file: "x.edges", text: "1 1 2 1 1\n2 1 3 1 1\n1 1 1 2 1\n", err: "u layer v layer"},
	})
}

func FuzzMATPOWER(f *testing.F) {
	fuzzReader(f, format.MATPOWER, matpowerCase, matpowerCase+"k = [1 2:3];\nif k(1), mpc.bus(k, PD) = -mpc.bus(1:end, 3) / sqrt(2); end\nmpc.dcline = [1 2 1];")
}

func FuzzEPANET(f *testing.F) {
	fuzzReader(f, format.EPANET, epanetNetwork, "[PATTERNS]\n1 2 3\n[TIMES]\nDuration 2:30\nPattern Start 1 pm\n[STATUS]\np1 u1 0\n[VERTICES]\np1 1 2\n"+epanetNetwork)
}

func FuzzSNDlib(f *testing.F) { fuzzReader(f, format.SNDlib, sndlibNative, sndlibXML) }

func FuzzTNTP(f *testing.F) { fuzzReader(f, format.TNTP, tntpNetwork) }

func FuzzDIMACS(f *testing.F) {
	fuzzReader(f, format.DIMACS, dimacsFlow, "p edge 2 2\nn 1 3\ne 1 2 1\ne 2 1 1\n", "p min 2 1\nn 1 4\na 1 2 0 9 3\n")
}

func FuzzMultiplex(f *testing.F) { fuzzReader(f, format.Multiplex, "1 a b 1\nx b 2 0.5\n") }

func FuzzAdjacencyList(f *testing.F) {
	fuzzReader(f, format.AdjacencyList, "a b c\nb a\n", "1: 2, 3\n")
}

func FuzzAdjacencyMatrix(f *testing.F) {
	fuzzReader(f, format.AdjacencyMatrix, ",a,b\na,0,1\nb,2,\n", "0 1\n1 0\n")
}

func FuzzArchive(f *testing.F) {
	fuzzReader(f, "", archive(f, "tar", "x.csv", "u,v\n1,2\n"), archive(f, "zip", "x.csv", "u,v\n1,2\n"))
}

func FuzzVertexTable(f *testing.F) {
	f.Add("Sites\nname;load;x;y\na;1,5;1;2\nb;true;3;4\nc;1.200\n", false)
	f.Add("Node X Y ;\na 1 2 ;\nb 3 4 ;\n", true)
	f.Fuzz(func(t *testing.T, table string, isTNTP bool) {
		opt := missing(1)
		if opt.VertexTable = tempFile(t, "v.csv", table); isTNTP {
			opt.VertexTable = tempFile(t, "v.tntp", table)
		}
		if in, err := format.Read(t.Context(), strings.NewReader("u,v\na,b\n"), "", opt); err == nil {
			checkSound(t, in)
		}
	})
}
