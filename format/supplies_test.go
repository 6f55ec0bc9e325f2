package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/format"
)

const threeTowns = "from,to,mw,duct\na,b,5,x\nb,c,7,\n"

func TestSupplyTable(t *testing.T) {
	with := func(table string, optional ...string) format.Options {
		return format.Options{SupplyTable: tempFile(t, "units.csv", table), OnlyCosts: true, Optional: optional}
	}
	check(t, map[string]reading{
		"ids by row":    {text: threeTowns, opt: with("vertex,capacity\nc,10\nc,2.5\n"), want: "a b c / 1:a,b 2:b,c < 1:c 2:c capacity=10,2.5"},
		"attributes":    {text: threeTowns, opt: with("ID;Vertex;Capacity;down;fuel\ng;a;inf;0,5;gas\n", "down", "mw", "nowhere"), want: "a b c / 1:a,b 2:b,c / mw=5,7 < g:a capacity=inf down=0.5"},
		"unknown":       {text: threeTowns, opt: with("vertex,capacity\na,1\nz,1\n"), err: `units.csv: line 3: supply "2" is at "z", which is not a vertex`},
		"negative":      {text: threeTowns, opt: with("vertex,capacity\na,-1\n"), err: `units.csv: line 2: supply attribute "capacity": "-1" is negative`},
		"a state":       {text: threeTowns, opt: with("vertex,capacity,status\na,1,1\na,2,0\n"), want: "a b c / 1:a,b 2:b,c < 1:a 2:a capacity=1,2", warning: "every supply is read as present"},
		"blank":         {text: threeTowns, opt: with("vertex,capacity\na,\n"), err: `line 2: supply "1" has no capacity`},
		"repeated":      {text: threeTowns, opt: with("id,vertex,capacity\ng,a,1\ng,b,1\n"), err: `line 3: the id "g" is already on line 2`},
		"no capacity":   {text: threeTowns, opt: with("vertex,pmax\na,1\n"), err: `needs the columns "vertex" and "capacity", but has "vertex", "pmax"`},
		"invalid value": {text: threeTowns, opt: with("vertex,capacity,down\na,1,often\n", "down"), err: `"often" is not a number`},
	})
}

func TestCandidates(t *testing.T) {
	with := func(table string, opt format.Options) format.Options {
		opt.Candidates, opt.OnlyCosts, opt.CandidateCosts = tempFile(t, "new.csv", table), true, []string{"km"}
		return opt
	}
	ends := format.Options{SourceColumn: "from", TargetColumn: "to", Either: []string{"mw"}}
	ducts := format.Options{Group: "duct", GroupCosts: tempFile(t, "ducts.csv", "duct,risk\nx,1\ny,2\nedge 2,3\ncandidate 2,4\n"), Costs: []string{"risk"}}
	check(t, map[string]reading{
		"other names":  {text: threeTowns, opt: with("source,target,km,mw\na,c,9,1\n", ends), want: "a b c / 1:a,b 2:b,c / mw=5,7 + a c / 1:a,c / km=9 mw=1"},
		"bad capacity": {text: threeTowns, opt: with("from,to,km,mw\na,c,9,-1\n", ends), err: `new.csv: line 2: column "mw": "-1" is negative`},
		"no rows":      {text: threeTowns, opt: with("from,to,km\n", format.Options{}), want: "a b c / 1:a,b 2:b,c +  /  / km="},
		"no price":     {text: threeTowns, opt: with("from,to,eur\na,c,9\n", format.Options{}), err: `new.csv: unknown cost "km"; the known ones are "eur"`},
		"no groups":    {text: threeTowns, opt: with("from,to,km\na,c,9\n", format.Options{Group: "duct"}), want: "a b c / 1:a,b 2:b,c /  / x edge 2 + a c / 1:a,c / km=9"},
		"group costs":  {text: threeTowns, opt: with("from,to,km,duct\na,c,9,y\na,b,1,\n", ducts), want: "a b c / 1:a,b 2:b,c /  / x edge 2 / risk=1,3 + a c b / 1:a,c 2:a,b / km=9,1 / y candidate 2 / risk=2,4"},
	})
}

func TestScenarios(t *testing.T) {
	for table, want := range map[string]string{
		"scenario,item\nstorm,a;b\nfire,\"c, d\"\nstorm,\"e,f|g\"\n": "[{storm [a b e,f g]} {fire [c, d]}]",
		"Item\tScenario\n7\t1\n":                                     "[{1 [7]}]",
		"scenario,item\ntotal,7\n":                                   "[{total [7]}]",
		"scenario,item\nstorm,\n":                                    `line 2: the row names no item of scenario "storm"`,
		"case,what\nstorm,a\n":                                       `needs the columns "scenario" and "item"`,
	} {
		scenarios, err := format.ReadScenarios(t.Context(), tempFile(t, "s.csv", table), format.Options{})
		if got := fmt.Sprint(scenarios, err); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", table, got, want)
		}
	}
}

func TestOffers(t *testing.T) {
	opt := format.Options{OnlyCosts: true, VertexTable: tempFile(t, "v.csv", "vertex,load,kind,x,y\na,,farm,0,0\nb,1,mill,0,1\nc,2,mill,1,1\n")}
	if got, want := fmt.Sprint(read(t, "", threeTowns, opt).Offers), "{[mw] [load] false}"; got != want {
		t.Errorf("the offers are %s, want %s", got, want)
	}
}

func TestFilledNamesMustExistSomewhere(t *testing.T) {
	opt := missing(9)
	opt.OnlyCosts, opt.Optional, opt.Filled = true, []string{"mw", "slip"}, []string{"mw", "slip"}
	opt.SupplyTable = tempFile(t, "units.csv", "vertex,capacity\na,1\n")
	check(t, map[string]reading{"all kinds": {text: threeTowns, opt: opt, want: "a b c / 1:a,b 2:b,c / mw=5,7 @ mw=9,9,9 < 1:a capacity=1 mw=9"}})
}
