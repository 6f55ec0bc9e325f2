package format_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/hypercut/hypercut/format"
)

func TestTableShapes(t *testing.T) {
	check(t, map[string]reading{
		"ends":                {text: "source,target,w\n5,3,2\n3,9,0.5\n", want: "5 3 9 / 1:5,3 2:3,9 / w=2,0.5", defaults: "w"},
		"vertices":            {text: "vertices,a,b\n1 2 3,1,2\n3  1 3 ,3,inf", want: "1 2 3 / 1:1,2,3 2:3,1 / a=1,3 b=2,inf", defaults: "a,b"},
		"vertices last":       {text: "a,Nodes\n1,1 2\n2,2 3\n", want: "1 2 3 / 1:1,2 2:2,3 / a=1,2"},
		"vertices alone":      {text: "vertices\na;b c\nd|a\n", want: "a b c d / 1:a,b c 2:d,a", defaults: "count"},
		"listed":              {text: "vertices,a\nNew York; Boston,1\nNew York,2\n", want: "New York Boston / 1:New York,Boston 2:New York / a=1,2"},
		"Python lists":        {text: "vertices,a\n\"['x', 'y z']\",1\n", want: "x y z / 1:x,y z / a=1"},
		"given separator":     {text: "vertices,a\nx/y;z,1\n", opt: format.Options{VertexSeparator: "/"}, want: "x y;z / 1:x,y;z / a=1"},
		"pins":                {text: "edge,node,w\ne,a,2\nf,b,1\ne,b,\ne,c,2.0\n", want: "a b c / e:a,b,c f:b / w=2,1"},
		"pins that disagree":  {text: "edge,vertex,w\ne,a,2\ne,b,3\n", err: `line 3...column "w"..."3" differs from "2"...line 2`},
		"pin without a cost":  {text: "edge,vertex,w\ne,a,2\nf,b\n", err: `line 3...column "w" has no value`},
		"ids":                 {text: "id,u,v\n7,a,b\n,b,c\nx,c,a\n", want: "a b c / 7:a,b 2:b,c x:c,a"},
		"repeated ids":        {text: "id,u,v\n7,a,b\n7,b,c\n", want: "a b c / 7#1:a,b 7#2:b,c", warning: "share their ids"},
		"id like a position":  {text: "id,u,v\n2,a,b\n,b,c\n", want: "a b c / 2#1:a,b 2#2:b,c", warning: "share their ids"},
		"padded numbers":      {text: "from,to\n007,7\n0,00\n123456789,99999999999\n", want: "007 7 0 00 123456789 99999999999 / 1:007,7 2:0,00 3:123456789,99999999999", warning: `"007" and "7"`},
		"loops and twins":     {text: "source,target\na,a\na,b\nb,a\n", want: "a b / 1:a 2:a,b 3:b,a"},
		"lookalikes":          {text: "source,target\n1,2.0\n2,3\n", want: "1 2.0 2 3 / 1:1,2.0 2:2,3", warning: `"2.0" and "2"`},
		"named columns":       {text: "x,y,from\n1,2,3\n", opt: format.Options{SourceColumn: "X", TargetColumn: "y"}, want: "1 2 / 1:1,2 / from=3"},
		"named pins":          {text: "bill,senator\nb,x\nb,y\n", opt: format.Options{EdgeColumn: "bill", VertexColumn: "senator"}, want: "x y / b:x,y"},
		"unknown names":       {file: "x.csv", text: "left,right,w\na,b,1\n", err: `x.csv: line 1..."left", "right", "w"...--source-column`},
		"absent column":       {text: "x,y\n1,2\n", opt: format.Options{VerticesColumn: "z"}, err: `no column "z"..."x", "y"`},
		"data like a header":  {text: "source,target,a,duct\nv0,v1,1,\nv1,v2,9,d5\nv2,v3,2,d1\n", want: "v0 v1 v2 v3 / 1:v0,v1 2:v1,v2 3:v2,v3 / a=1,9,2"},
		"no header at all":    {file: "x.csv", text: "v0,v1,1\nv1,v2,9\nv2,v3,2\n", want: "v0 v1 v2 v3 / 1:v0,v1 2:v1,v2 3:v2,v3 / weight=1,9,2"},
		"none, named as ends": {file: "x.csv", text: "v1,v2,9\nv2,v3,2\n", want: "v1 v2 v3 / 1:v1,v2 2:v2,v3 / weight=9,2"},
		"header or edge":      {text: "u v\nv w\nw u\n", err: "--format csv or --format edgelist"},
		"same name twice":     {text: "source,target,a,a\n1,2,3,4\n", want: "1 2 / 1:1,2 / a=3 a#2=4", guess: `two columns are named "a"..."a#2"`},
		"empty end":           {text: "source,target\na,b\nc\n", err: `line 3: column "target" is empty`},
		"extra cell":          {text: "source,target,w\na,b,1,5\n", err: `line 2: the cell "5" is past`},
		"open quote":          {text: "source,target\na,b\n\"c,d\n", err: "line 3: a quote opens"},
		"line after a break":  {text: "source,target,w\n\"a\nb\",c,1\nc,d,-1\n", err: `line 4..."-1" is negative`},
	})
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const clean = "source,target,km\nKöln,Bonn,1200\nBonn,Ulm,2.5\n"
	encode := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	readings := map[string]reading{
		"UTF-8 mark":        {text: "\ufeff" + clean},
		"UTF-16":            {text: encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), guess: "utf-16le"},
		"UTF-16 unmarked":   {text: encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))},
		"UTF-32":            {text: encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM))},
		"Windows-1252":      {text: encode(charmap.Windows1252), warning: "Windows-1252...--encoding"},
		"given encoding":    {text: encode(charmap.Macintosh), opt: format.Options{Encoding: "macintosh"}},
		"CRLF":              {text: strings.ReplaceAll(clean, "\n", "\r\n")},
		"CR":                {text: strings.ReplaceAll(clean, "\n", "\r")},
		"tabs":              {text: strings.ReplaceAll(clean, ",", "\t"), guess: "tsv"},
		"aligned by spaces": {text: strings.ReplaceAll(clean, ",", "   ")},
		"semicolons":        {text: "sep=;\nsource;target;km\nKöln;Bonn;1.200\nBonn;Ulm;2,5\n", guess: "thousands"},
		"thousands":         {text: "source,target,km\nKöln,Bonn,\"1,200\"\nBonn,Ulm,2.5\n"},
		"quotes and spaces": {text: " \"SOURCE\" , Target ,\"km\"\n\" Köln\" ,Bonn\u00a0, 1200\n=\"Bonn\",Ulm,\"2.50\" \n"},
		"titles":            {text: "Links from A to B\nNodes,3\n,,\n\n" + clean, guess: "header is on line 5"},
		"blank rows":        {text: "source,target,km,,\n\nKöln,Bonn,1200,,\n,,\n \n# a note, too\nBonn,Ulm,2.5\n\n"},
		"pandas index":      {text: ",Unnamed: 0,source,target,km\n0,0,Köln,Bonn,1.2e3\n1,1,Bonn,Ulm,2.5\n", guess: "row index"},
		"units and totals":  {text: "source,target,km\n,,[km]\nKöln,Bonn,1200\nBonn,Ulm,2.5\nTotal,,1202.5\n", warning: "line 5...totals"},
		"header again":      {text: "source,target,km\nKöln,Bonn,1200\nsource,target,km\nBonn,Ulm,2.5\n"},
		"text column":       {text: "source,target,km,note\nKöln,Bonn,1200,\"a, \"\"b\"\"\"\nBonn,Ulm,2.5\n", guess: `"note" holds text`},
	}
	for name, r := range readings {
		r.want = "Köln Bonn Ulm / 1:Köln,Bonn 2:Bonn,Ulm / km=1200,2.5"
		readings[name] = r
	}
	check(t, readings)
	check(t, map[string]reading{
		"two encodings": {text: clean + "Z\xfcrich,Ulm,1\n", err: "line 4...0xFC...--encoding"},
		"binary":        {text: "\x7fELF\x02\x01\x01\x00\x00", err: "not a text file"},
		"empty":         {text: " \n", err: "empty"},
	})
}

func TestCostColumns(t *testing.T) {
	rows := func(cells ...string) string {
		return "source\ttarget\tw\n" + "a\tb\t" + strings.Join(cells, "\na\tb\t") + "\n"
	}
	const two = "a b / 1:a,b 2:a,b"
	check(t, map[string]reading{
		"bad cell":           {text: rows("1", "2", "1O"), err: `line 4: column "w": "1O" is not a number`},
		"bad first cell":     {text: rows("oops", "2"), err: `line 2: column "w": "oops"`},
		"NaN":                {text: rows("1", "NaN"), opt: missing(0), err: `line 3: column "w": "NaN"`},
		"missing":            {text: rows("1", "n/a"), err: `line 3: column "w" has no value...--missing`},
		"filled":             {text: rows("", "4"), opt: missing(7), want: two + " / w=7,4", guess: "filled in with 7"},
		"filled short row":   {text: "u,v,w\na,b,4\na,b\n", opt: missing(7), want: two + " / w=4,7"},
		"units":              {text: rows("5 km", "7 km"), want: two + " / w=5,7"},
		"two units":          {text: rows("5 km", "7 m"), want: two, warning: `"w" is not read as a cost: "7 m" on line 3 is in another unit than "5 km"`},
		"all empty":          {text: rows("", ""), want: two, warning: `"w" is empty`},
		"as a sheet shows":   {text: rows("$1 200", "5%"), want: two + " / w=1200,0.05"},
		"ambiguous":          {text: rows("7", "1,234"), err: `line 3..."1,234" is ambiguous...--decimal`},
		"ambiguous point":    {text: "u;v;w\na;b;1.234\n", err: `"1.234" is ambiguous`},
		"plain point":        {text: rows("7", "1.234"), want: two + " / w=7,1.234"},
		"settled as comma":   {text: rows("7", "1,234"), opt: format.Options{Decimal: "comma"}, want: two + " / w=7,1.234"},
		"settled as point":   {text: rows("7", "1,234"), opt: format.Options{Decimal: "point"}, want: two + " / w=7,1234"},
		"against the flag":   {text: rows("7", "1,5"), opt: format.Options{Decimal: "point"}, err: `"1,5" is not a number`},
		"settled by a cell":  {text: rows("0,5", "1,234"), want: two + " / w=0.5,1.234"},
		"settled by another": {text: "u;v;x;y\na;b;1,234;0,5\n", want: "a b / 1:a,b / x=1.234 y=0.5"},
		"mixed marks":        {text: rows("1,5", "2.5"), err: `mixes decimal marks: "2.5" on line 3 and "1,5" on line 2`},
		"rounded":            {text: rows("1000000", "0.12345678901234567"), want: two + " / w=1000000,0.123456789012", warning: "largest error is 3.5e-13"},
		"overflow":           {text: rows("3000000000000000001", "3e18"), err: `"w" overflows`},
		"other column bad":   {text: "u,v,x,y\na,b,1,-1\n", opt: only("x"), want: "a b / 1:a,b / x=1", defaults: "x"},
		"another case":       {text: "u,v,KM\na,b,1\n", opt: only("km"), want: "a b / 1:a,b / km=1"},
		"unknown cost":       {text: "u,v,x,note,y\na,b,1,hi,2\n", opt: only("z"), err: `unknown cost "z"; the known ones are "x", "y", "count"`},
		"text as a cost":     {text: "u,v,note\na,b,hi\n", opt: only("note"), err: `line 2: column "note": "hi" is not a number`},
		"control characters": {file: "\x1b[2J", text: rows("1", "\x1b[31m"), err: `\x1b[2J: line 3..."\x1b[31m"`},
	})
}

func TestMoreColumnsThanAQuestionMayUse(t *testing.T) {
	header, row := "source,target", "a,b"
	for i := range 40 {
		header, row = fmt.Sprint(header, ",c", i), fmt.Sprint(row, ",", i)
	}
	if in := read(t, "", header+"\n"+row, format.Options{}); len(in.DefaultCosts) != 40 {
		t.Errorf("the default costs are %q", in.DefaultCosts)
	}
	check(t, map[string]reading{"one": {text: header + "\n" + row, opt: only("c39"), want: "a b / 1:a,b / c39=39"}})
}

func TestOptionsAreNeverIgnored(t *testing.T) {
	const table, hmetis = "u,v\na,b\n", "1 3\n1 2 3\n"
	check(t, map[string]reading{
		"sheet":            {text: table, opt: format.Options{Sheet: "x"}, err: "--sheet does not apply"},
		"matrix":           {text: table, opt: format.Options{Matrix: format.Graph}, err: "--matrix does not apply"},
		"vertex separator": {text: table, opt: format.Options{VertexSeparator: ";"}, err: "--vertex-separator does not apply"},
		"group":            {text: hmetis, opt: format.Options{Group: "g"}, err: "--group does not apply"},
		"decimal":          {text: hmetis, opt: format.Options{Decimal: "comma"}, err: "--decimal does not apply"},
		"one end":          {text: table, opt: format.Options{SourceColumn: "u"}, err: "go together"},
		"group costs":      {text: table, opt: format.Options{GroupCosts: "x"}, err: "needs --group"},
		"format":           {text: table, opt: as("dot"), err: `unknown format "dot"...graphml`},
		"encoding":         {text: table, opt: format.Options{Encoding: "ebcdic9"}, err: "unknown --encoding"},
	})
}
