package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// documentNaming uses one name everywhere that a user's text can appear.
func documentNaming(name string) *Document {
	one, names := hypergraph.Int(1), []string{"plain", name}
	return &Document{
		Result: hypercut.Result{
			Version: 1, Command: hypercut.CommandMinCut, Status: hypercut.Optimal, Value: &one,
			Question: hypercut.Question{Costs: []string{name}, Source: names, Sink: names},
			Cuts: []hypercut.Cut{
				{Costs: map[string]hypercut.Decimal{name: one}, Side: names, Edges: names, Groups: names, Removed: []string{}, Spent: &one, Left: &one,
					CutOff: &one, Failed: names, Broken: names, Stranded: names, RemovedVertices: names,
					Scenario: name + "s", Fails: []string{"edge:" + name}, Unserved: &one, Full: names},
				{Costs: map[string]hypercut.Decimal{name: hypergraph.Infinity()}, Side: names, Edges: []string{}},
			},
		},
		Input: &Input{Files: names, Format: "csv"},
	}
}

func FuzzAnyNameStaysText(f *testing.F) {
	for _, name := range []string{"", "Köln", `a"b\c`, "a\nb", "\x1b[2J", "\x7f\u009b", "\u202eevil", "\xff\xc3", "😀", "a,b;c"} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		d := documentNaming(name)
		var saved, shown bytes.Buffer
		if err := errors.Join(Form(JSON).Write(&saved, d), WriteText(&shown, d, Style{}), Form(CSV).Write(&shown, d)); err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{saved.String(), shown.String()} {
			if !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && r != utf8.RuneError && disturbs(r) }) {
				t.Errorf("unsafe output %q", text)
			}
		}
		var table bytes.Buffer
		if err := Form(CSV).Write(&table, d); err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(&table).ReadAll()
		if err != nil || len(rows) != 3 || rows[1][2] != "plain;"+disarm(Safe(name)) {
			t.Errorf("the table reads back as %q, %v", rows, err)
		}
		// The streaming writer must agree with encoding/json on every field.
		plain, _ := json.Marshal(d)
		got, gotErr := ReadJSON(&saved)
		want, wantErr := ReadJSON(bytes.NewReader(plain))
		if gotErr != nil || wantErr != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("read %+v (%v), want %+v (%v)", got, gotErr, want, wantErr)
		}
	})
}

// A saved result may have been edited, and must then be refused or shown, never crash.
func FuzzSavedResult(f *testing.F) {
	for _, command := range []string{"mincut", "budget", "pareto", "interdict", "impact", "list"} {
		for _, question := range []string{``, `"curve":true`, `"spend":1`, `"directed":true,"fail":"both","without":["1"],"vertex_weight":"count"`, `"costs":["count"],"epsilon":"inf"`} {
			for _, figures := range []string{``, `"costs":{"count":1},`, `"costs":{"count":1},"spent":0,"left":1,`} {
				f.Add(`{"version":1,"command":"` + command + `","status":"feasible","method":"exact","value":1,"bound":1,"question":{` + question +
					`},"partial":{"index":1,"count":1,"fingerprint":"f"},"cuts":[{` + figures + `"side":["a"],"edges":["1"]}]}`)
			}
		}
	}
	b := hypergraph.NewBuilder()
	b.AddEdge("1", []string{"a", "b"})
	h, err := b.Build()
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := ReadJSON(strings.NewReader(text))
		if err != nil {
			return
		}
		if hypercut.Verify(h, &d.Result) == nil {
			Require(&d.Result, hypergraph.Int(2))
			d.Contradictions(h)
		}
		// A program may write any result, with any network.
		shown := &Document{Result: d.Result}
		shown.SetNetwork(h)
		writeEveryForm(t, shown)
		merged, coverage, err := hypercut.Merge(&d.Result, &d.Result)
		if err != nil {
			return
		}
		d.Result, d.Shards, d.Require = *merged, coverage, Require(merged, hypergraph.Int(2))
		writeEveryForm(t, d)
	})
}

func writeEveryForm(t *testing.T, d *Document) {
	t.Helper()
	if err := errors.Join(WriteText(io.Discard, d, Style{}), Form(CSV).Write(io.Discard, d), Form(JSON).Write(io.Discard, d)); err != nil {
		t.Error(err)
	}
}

func TestStreamsDoNotGrow(t *testing.T) {
	for name, form := range map[string]Form{"csv": CSV, "json": JSON} {
		d := documentNaming("a")
		d.Command = hypercut.CommandList
		stream := form(io.Discard, d)
		var before, after runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		const cuts = 50_000
		for range cuts {
			if err := stream.Add(&d.Cuts[0]); err != nil {
				t.Fatal(err)
			}
		}
		runtime.GC()
		runtime.ReadMemStats(&after)
		if err := stream.Close(); err != nil || after.HeapAlloc > before.HeapAlloc+4*cuts {
			t.Errorf("%s: the heap grew from %d to %d bytes (%v)", name, before.HeapAlloc, after.HeapAlloc, err)
		}
	}
}

func TestIndexFindsNamesInAnyOrder(t *testing.T) {
	names := []string{"2", "b", "3", "", "01"}
	x := index{Names: hypergraph.Texts(names)}
	for round := range 20 { // long enough to turn from scans to a map
		for want, name := range slices.Backward(names) {
			if got, ok := x.find(name); !ok || got != want {
				t.Fatalf("round %d: %q is at %d, %v", round, name, got, ok)
			}
		}
		if _, ok := x.find("1"); ok {
			t.Fatalf("round %d: a position is taken for a name", round)
		}
	}
	if x.positions == nil {
		t.Error("every search is still a scan")
	}
}

func TestStoppedRunSaysHowFarItIsComplete(t *testing.T) {
	d := documentNaming("a")
	d.Command, d.Status, d.Stopped, d.CompleteBelow = hypercut.CommandList, hypercut.Feasible, hypercut.StopTimeLimit, new(hypergraph.Int(4))
	for cost, want := range map[string]string{"count": "complete: for cuts of fewer than 4 failures", "gbps": "complete: for cuts with gbps below 4"} {
		if d.Question.Costs = []string{cost}; !slices.Contains(d.Summary(), want) {
			t.Errorf("got %q, want %q among them", d.Summary(), want)
		}
	}
}

func TestJSONWriterKnowsEveryFieldOfACut(t *testing.T) {
	cut := reflect.ValueOf(documentNaming("a").Cuts[0])
	for i := range cut.NumField() {
		if cut.Field(i).IsZero() {
			t.Errorf("add %s to jsonStream.Add and documentNaming", cut.Type().Field(i).Name)
		}
	}
}

func TestReadJSON(t *testing.T) {
	var saved bytes.Buffer
	if err := Form(JSON).Write(&saved, documentNaming("a")); err != nil {
		t.Fatal(err)
	}
	text := strings.TrimSpace(saved.String())
	for length := range len(text) {
		if _, err := ReadJSON(strings.NewReader(text[:length])); !errors.Is(err, ErrCutShort) {
			t.Fatalf("%q: got %v, want it cut short", text[:length], err)
		}
	}
	if _, err := ReadJSON(strings.NewReader(text + text)); err == nil {
		t.Error("the second of two results is dropped silently")
	}
	for _, marked := range []string{"\xef\xbb\xbf" + text, "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"} {
		if d, err := ReadJSON(strings.NewReader(marked)); err != nil || len(d.Cuts) != 2 {
			t.Errorf("%q: %v", marked[:3], err)
		}
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	for _, name := range []string{"=1+1", "+1", "-x", "@sum", " =1"} {
		var table bytes.Buffer
		if err := Form(CSV).Write(&table, documentNaming(name)); err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(&table).ReadAll()
		if err != nil || rows[0][0] != "'"+name || rows[1][2] != "plain;'"+name {
			t.Errorf("got %q, %v", rows, err)
		}
	}
}

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Count(1, "vertex"), "1 vertex"},
		{Count(1234567, "vertex"), "1,234,567 vertices"},
		{Ranges([]int{1, 3, 4, 5, 9, 10}), "1,3-5,9-10"},
		{shortList([]string{"aaa", "b,b", "ccc", "ddd"}, 10), `aaa, "b,b" and 2 more`},
		{Safe("a\tb\x1b\xff\u202e"), `a\tb\x1b\xff\u202e`},
		{roundedUp(0.012341), "0.0124"},
		{roundedUp(0.99991), "1"},
		{strings.Join(wrappedList(strings.Fields("aaaa bbbb cccc dddd eeee ffff gggg hhhh iiii jjjj"), 22, 2), "/"), "aaaa, bbbb, cccc, dddd,/eeee, ffff and 4 more"},
		{grouped(hypergraph.FromUnits(12345678, 4)), "1,234.5678"},
		{share(hypergraph.Int(1), hypergraph.Int(5000)) + share(hypergraph.Int(4999), hypergraph.Int(5000)), "<0.1%>99.9%"},
		{Gap(hypergraph.Int(8), hypergraph.Int(6)), "25%"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestRequireNeedsProof(t *testing.T) {
	number := func(n uint64) *hypercut.Decimal { return new(hypergraph.Int(n)) }
	for _, c := range []struct {
		value, bound, spent uint64
		verdict             string
	}{{2, 0, 1, "NOT met"}, {2, 0, 2, "undecided"}, {4, 2, 1, "undecided"}, {4, 3, 1, "met"}} {
		r := &hypercut.Result{
			Status: hypercut.Feasible, Value: number(c.value), Bound: number(c.bound),
			Question: hypercut.Question{Spend: number(1)}, Cuts: []hypercut.Cut{{Spent: number(c.spent)}},
		}
		if got := Require(r, *number(3)).Verdict(); !strings.HasSuffix(got, ": "+c.verdict) {
			t.Errorf("%+v: %s", c, got)
		}
	}
}

func BenchmarkWriteFront(b *testing.B) {
	d := documentNaming("a")
	cut := d.Cuts[0]
	for v := range 2000 {
		cut.Side = append(cut.Side, strconv.Itoa(v))
	}
	for range 1000 {
		d.Cuts = append(d.Cuts, cut)
	}
	for name, write := range map[string]func() error{
		"streamed":      func() error { return Form(JSON).Write(io.Discard, d) },
		"encoding-json": func() error { return json.NewEncoder(io.Discard).Encode(d) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := write(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkStreamCut(b *testing.B) {
	d := documentNaming("a")
	d.Command, d.Cuts = hypercut.CommandList, nil
	cut := hypercut.Cut{Costs: map[string]hypercut.Decimal{"a": hypergraph.Int(3)}, CutOff: new(hypergraph.Int(30)), Edges: []string{"17", "204", "3051"}}
	for v := range 30 {
		cut.Side = append(cut.Side, strconv.Itoa(1000+v))
	}
	for name, form := range map[string]Form{"csv": CSV, "json": JSON} {
		b.Run(name, func(b *testing.B) {
			for stream := form(io.Discard, d); b.Loop(); {
				if err := stream.Add(&cut); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
