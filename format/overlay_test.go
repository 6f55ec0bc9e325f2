package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/format"
)

func TestGroups(t *testing.T) {
	const table, shape = "u,v,duct,km\na,b,7,1\nb,c,7; x y,2\nc,a,,3\n", "a b c / 1:a,b 2:b,c 3:c,a / km=1,2,3 / 7 7,x y edge 3"
	priced := func(costs string, opt format.Options) format.Options {
		opt.Group, opt.GroupCosts = "duct", tempFile(t, "costs.csv", costs)
		return opt
	}
	check(t, map[string]reading{
		"counted":         {text: table, opt: format.Options{Group: "Duct"}, want: shape, defaults: "count", guess: "group of its own"},
		"priced":          {text: table, opt: priced("group;p;q\nedge 3;3;0\nx y;2,5;1\n7;1;inf\n", format.Options{}), want: shape + " / p=1,2.5,3 q=inf,1,0", defaults: "p,q"},
		"first column":    {text: table, opt: priced("risk,p\n7,1\n", missing(9)), want: shape + " / p=1,9,9"},
		"one of two":      {text: "u,v,duct\na,b,x\n", opt: priced("duct,p,q\nx,1,-1\n", only("p")), want: "a b / 1:a,b /  / x / p=1"},
		"name in use":     {text: "u,v,g\na,b\nb,c,edge 1\n", opt: format.Options{Group: "g"}, want: "a b c / 1:a,b 2:b,c /  / edge 1#1 edge 1"},
		"a row a pin":     {text: "edge,vertex,g\ne,a,x\ne,b,y\nf,b\n", opt: format.Options{Group: "g"}, want: "a b / e:a,b f:b /  / x,y edge f"},
		"attribute":       {text: `graph [ node [ id 1 ] edge [ source 1 target 1 g "x|y" ] ]`, opt: format.Options{Group: "g"}, want: "1 / 1:1 /  / x,y"},
		"no cost":         {text: table, opt: priced("group,p\n7,1\n", format.Options{}), err: `costs.csv: group "x y" has no cost`},
		"own has no cost": {text: table, opt: priced("group,p\n7,1\nx y,1\n", format.Options{}), err: `"edge 3" is a group of its own...no cost`},
		"unknown group":   {text: table, opt: priced("group,p\n7,1\n8,1\n", format.Options{}), err: `costs.csv: line 3: unknown group "8"`},
		"priced twice":    {text: table, opt: priced("group,p\n7,1\n7,2\n", format.Options{}), err: `line 3: group "7" is already on line 2`},
		"bad cost":        {text: "u,v,duct\na,b,x\n", opt: priced("group,p\nx,-1\n", format.Options{}), err: `costs.csv: line 2: column "p"`},
		"edge's cost":     {text: table, opt: format.Options{Group: "duct", Costs: []string{"km"}}, err: `unknown cost "km"...--group-costs`},
		"no column":       {text: table, opt: format.Options{Group: "pipe"}, err: `no column "pipe" for --group`},
		"no attribute":    {text: `{"links": [{"source": 1, "target": 2, "x": 1}]}`, opt: format.Options{Group: "g"}, err: `no edge has an attribute "g"..."x"`},
		"no costs file":   {text: table, opt: format.Options{Group: "duct", GroupCosts: "absent.csv"}, err: "absent.csv: "},
	})
}

func TestLayers(t *testing.T) {
	const two, shape = "u,v,kind,x,y\na,b,rail,1,2\nb,c,road;rail,3,4\n", "a b c / 1:a,b 2:b,c"
	many := "u,v,kind\n"
	for i := range 17 {
		many += fmt.Sprintln("a,b,", i)
	}
	check(t, map[string]reading{
		"counted":      {text: "u,v,kind\na,b,1\nb,c,2\n", opt: format.Options{Layer: "kind"}, want: shape + " / 1=1,0 2=0,1", defaults: "1,2"},
		"weighted":     {text: "u,v,kind,w\na,b,p,0.5\nb,c,q,inf\n", opt: format.Options{Layer: "kind"}, want: shape + " / p=0.5,0 q=0,inf"},
		"which cost":   {text: two, opt: format.Options{Layer: "kind"}, err: `"x", "y"...--layer-cost`},
		"chosen cost":  {text: two, opt: format.Options{Layer: "kind", LayerCost: "y"}, want: shape + " / rail=2,4 road=0,4"},
		"one layer":    {text: two, opt: format.Options{Layer: "kind", LayerCost: "count", Costs: []string{"road"}, OnlyCosts: true}, want: shape + " / road=0,1"},
		"unknown":      {text: two, opt: format.Options{Layer: "kind", LayerCost: "x", Costs: []string{"air"}}, err: `unknown cost "air"..."rail", "road"`},
		"in no layer":  {text: "u,v,kind\na,b,1\nb,c,\n", opt: format.Options{Layer: "kind"}, err: "line 3...no layer"},
		"over 16":      {text: many, opt: format.Options{Layer: "kind"}, err: "17 layers...limit of 16"},
		"with a group": {text: two, opt: format.Options{Layer: "kind", Group: "x"}, err: "do not go together"},
	})
}

func TestOverlayOfFiles(t *testing.T) {
	for name, c := range map[string]struct {
		files []string
		reading
	}{
		"different edges": {[]string{"in/rail.hgr", "1 3 1\n5 1 2 3\n", "road.csv", "u,v\n4,3\n"}, reading{want: "1 2 3 4 / rail:1:1,2,3 road:1:4,3 / rail=5,0 road=0,1", defaults: "rail,road"}},
		"the same edges":  {[]string{"a.hgr", "1 3 1\n5 1 2 3\n", "b.hgr", "1 3 1\n6 3 2 1\n"}, reading{want: "1 2 3 / 1:1,2,3 / a=5 b=6", guess: "same edges"}},
		"the same stem":   {[]string{"x.a", "u,v\n1,2\n", "x.b", "u,v\n3,4\n"}, reading{want: "1 2 3 4 / x.a:1:1,2 x.b:1:3,4 / x.a=1,0 x.b=0,1", warning: "shares no vertex"}},
		"a bad file":      {[]string{"a.csv", "u,v\n1,2\n", "b.csv", "u,v\n1,\n"}, reading{err: "b.csv: line 2"}},
	} {
		files := []format.File{{Name: c.files[0], Reader: strings.NewReader(c.files[1])}, {Name: c.files[2], Reader: strings.NewReader(c.files[3])}}
		if problem := c.judge(format.ReadOverlay(t.Context(), files, c.opt)); problem != "" {
			t.Errorf("%s: %s", name, problem)
		}
	}
}
