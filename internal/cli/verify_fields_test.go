package cli_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/cli"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/question"
)

const (
	smallLinks = "id,source,target,gbps,km,duct\nab,a,b,4,7,x\nbc,b,c,6,2,x\nca,c,a,8,3,y\ncd,c,d,10,1,z\nde,d,e,2,9,y\nec,e,c,4,6,w\n"
	smallSites = "name,load,plant\na,2,12\nb,3,0\nc,5,0\nd,7,0\ne,1,8\n"
)

// A resultKind is a command line. Its result is then cut short by edit, if that is set.
type resultKind struct {
	line    string
	noProof bool
	edit    func(*report.Document)
}

func stopAfterTheFirstCut(d *report.Document) {
	d.Status, d.Stopped = question.Feasible, question.StopTimeLimit
	d.CompleteBelow, d.Cuts = new(d.Cuts[1].Costs["gbps"]), d.Cuts[:1]
}

var resultKinds = []resultKind{
	{line: "mincut --cost gbps,km --vertex-weight load"},
	{line: "mincut --cost gbps --epsilon 0.25"},
	{line: "mincut --cost gbps", edit: func(d *report.Document) { d.Status, d.Stopped = question.Feasible, question.StopInterrupt }},
	{line: "mincut --cost gbps --method ptas --epsilon 0.5 --max-edges 2 --trials 20", noProof: true},
	{line: "mincut --cost gbps --shard 1/2", noProof: true},
	{line: "budget --budget gbps=6"},
	{line: "budget --budget gbps=5"},
	{line: "pareto --cost gbps,km"},
	{line: "interdict --capacity gbps --price km --budget 6 --require 1"},
	{line: "interdict --capacity gbps --curve --group duct"},
	{line: "impact --fail both --supply a --budget count=2 --vertex-weight load"},
	{line: "impact --cost gbps --budget gbps=20", edit: stopAfterTheFirstCut},
	{line: "list --cost gbps --top 2"},
	{line: "list --fail vertices"},
	{line: "list --count-only --budget count=2"},
	{line: "impact --demand load --supply-capacity plant --capacity gbps --budget count=2"},
	{line: "list --demand load --supply-capacity plant --capacity gbps --top 2"},
	{line: "what-if --failed cd,de --supply a", noProof: true},
	{line: "what-if --failed ab,ca --demand load --supply-capacity plant --capacity gbps", noProof: true},
	{line: "risk --down 0.1 --supply a", noProof: true},
	{line: "risk --rate 0.005 --per km --repair-hours 12", noProof: true},
	{line: "harden --protect-price km --require 1"},
	{line: "harden --protect-price count --demand load --supply a --tolerate 20%"},
	{line: "harden --protect-price km --supply a --budget count=2 --spend 12"},
}

func TestEveryQuestionHasAResultKind(t *testing.T) {
	for _, cmd := range cli.Command().Commands() {
		listed := slices.ContainsFunc(resultKinds, func(k resultKind) bool { return strings.HasPrefix(k.line, cmd.Name()+" ") })
		if cmd.Flags().Lookup("time-limit") != nil && !listed {
			t.Errorf("add %s to resultKinds", cmd.Name())
		}
	}
}

type verdict struct {
	Verified, Proved bool
	Claim            string
	NotChecked       string   `json:"not_checked"`
	NotProved        []string `json:"not_proved"`
	Result           struct {
		Command  question.Command
		Question json.RawMessage
	}
}

func (v verdict) lists(path string) bool {
	return slices.ContainsFunc(v.NotProved, func(listed string) bool { return strings.HasPrefix(path+".", listed+".") })
}

func TestEveryAlteredFieldIsRejectedOrListed(t *testing.T) {
	folder := t.TempDir()
	links, sites := filepath.Join(folder, "links.csv"), filepath.Join(folder, "sites.csv")
	writeFile(t, links, smallLinks)
	writeFile(t, sites, smallSites)
	for i, kind := range resultKinds {
		if testing.Short() && i%8 != 0 {
			continue
		}
		t.Run(kind.line, func(t *testing.T) {
			var proof []string
			if !kind.noProof {
				proof = []string{"--proof", filepath.Join(folder, "proof")}
			}
			var stdout, stderr bytes.Buffer
			args := slices.Concat(strings.Fields(kind.line), []string{links, "--vertex-table", sites, "--json"}, proof)
			code := cli.Run(t.Context(), args, nil, &stdout, &stderr)
			d, err := report.ReadJSON(&stdout)
			if err != nil {
				t.Fatalf("exit %d: %s", code, &stderr)
			}
			if kind.edit != nil {
				kind.edit(d)
			}
			// The verdict repeats the question in the same way for every kind.
			alterEveryField(t, d, []string{"verify", links, "-", "--json"}, proof, i == 0)
		})
	}
}

func alterEveryField(t *testing.T, d *report.Document, plain, proof []string, questionToo bool) {
	t.Helper()
	commands := [][]string{plain}
	if proof != nil {
		commands = append(commands, slices.Concat(plain, proof))
	}
	var originals []verdict
	for i, args := range commands {
		v, said := verdictOn(t, d, args)
		if !v.Verified || v.Proved != (i > 0 && v.NotChecked == "") || v.Claim == "" || v.Proved && d.Stopped == "" && v.lists("status") {
			t.Fatalf("the result as it is: %s", said)
		}
		originals = append(originals, v)
	}
	status := d.Status
	alter(reflect.ValueOf(d).Elem(), "", func(path, how string) {
		for i, original := range originals {
			if strings.HasPrefix(path, "question.") && !questionToo || original.lists(path) {
				continue
			}
			v, said := verdictOn(t, d, commands[i])
			switch {
			case !v.Verified:
				return // and a proof would not mend that
			case v.lists(path):
			case v.Result.Command != original.Result.Command || !bytes.Equal(v.Result.Question, original.Result.Question): // the verdict is about another question
			case how == "shortened" && slices.Contains([]string{"cuts", "plans", "risk.likeliest"}, path) && v.lists("status"): // those that are left are real
			case how == "shortened" && path == "cuts" && d.Stopped != "" && i == 0:
			case how == "lowered" && (path == "bound" || path == "complete_below") && v.Claim != original.Claim: // it claims less, and says so
			case path == "status" && status == question.Optimal && d.Status == question.Feasible:
			case path == "status" && d.Command == question.CommandBudget && d.Status == question.Optimal: // any cut is its full answer
			default:
				t.Errorf("%s %s passes %s: %s", path, how, commands[i][3:], said)
			}
		}
	})
}

func verdictOn(t *testing.T, d *report.Document, args []string) (v verdict, said string) {
	t.Helper()
	text, err := json.Marshal(d)
	if err != nil {
		t.Fatal(err)
	}
	var stdout, stderr bytes.Buffer
	code := cli.Run(t.Context(), args, bytes.NewReader(text), &stdout, &stderr)
	_ = json.Unmarshal(stdout.Bytes(), &v) // a refusal has no verdict
	if v.Verified != (code == 0) {
		t.Errorf("exit %d with %s", code, &stdout)
	}
	return v, stdout.String() + stderr.String()
}

// choices are the values to try for strings of some types.
var choices = map[reflect.Type][]string{
	reflect.TypeFor[question.Status]():  {"optimal", "feasible", "infeasible", "unknown", "bounded", "estimated"},
	reflect.TypeFor[question.Stop]():    {"", "time-limit", "trials"},
	reflect.TypeFor[question.Method]():  {"exact", "ptas"},
	reflect.TypeFor[question.Command](): {"mincut", "budget", "pareto", "interdict", "impact", "list", "what-if", "risk", "harden"},
}

// alter changes each part of a value in turn, calls try with its path in JSON, and puts it back.
func alter(v reflect.Value, path string, try func(path, how string)) {
	kept := reflect.New(v.Type()).Elem()
	kept.Set(v)
	defer v.Set(kept)
	with := func(changed reflect.Value, how string) {
		if changed := changed.Convert(v.Type()); !reflect.DeepEqual(changed.Interface(), kept.Interface()) {
			v.Set(changed)
			try(path, how)
			v.Set(kept)
		}
	}
	switch value := kept.Interface().(type) {
	case question.Decimal:
		with(reflect.ValueOf(value.Add(hypergraph.Int(100))), "raised")
		with(reflect.ValueOf(value.Mul(hypergraph.FromUnits(5, 1))), "lowered")
		return
	case json.RawMessage:
		with(reflect.ValueOf(json.RawMessage(`{"no_header":true}`)), "replaced")
		return
	}
	switch v.Kind() {
	case reflect.Bool:
		with(reflect.ValueOf(!v.Bool()), "flipped")
	case reflect.Int, reflect.Int32, reflect.Int64:
		with(reflect.ValueOf(v.Int()+1), "raised")
	case reflect.Uint64:
		with(reflect.ValueOf(v.Uint()+1), "raised")
	case reflect.Float64:
		with(reflect.ValueOf(v.Float()+0.25), "raised")
		with(reflect.ValueOf(v.Float()/2), "lowered")
	case reflect.String:
		for _, text := range append([]string{v.String() + "x"}, choices[v.Type()]...) {
			with(reflect.ValueOf(text), fmt.Sprintf("as %q", text))
		}
	case reflect.Pointer:
		if v.IsNil() && v.Type().Elem().Kind() == reflect.Struct && v.Type() != reflect.TypeFor[*question.Decimal]() {
			with(reflect.New(v.Type().Elem()), "added") // its fields are altered in the kinds that have it
			return
		}
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		alter(v.Elem(), path, try)
	case reflect.Slice:
		if v.Len() == 0 {
			with(reflect.MakeSlice(v.Type(), 1, 1), "filled")
			return
		}
		with(v.Slice(0, v.Len()-1), "shortened")
		alter(v.Index(v.Len()-1), path, try)
	case reflect.Map:
		alterMap(v, path, try)
	case reflect.Struct:
		for _, field := range reflect.VisibleFields(v.Type()) {
			if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "" && key != "-" {
				alter(v.FieldByIndex(field.Index), strings.TrimPrefix(path+"."+key, "."), try)
			}
		}
	default:
		panic("teach alter to change a " + v.Type().String())
	}
}

// alterMap alters the entry of the first key, or of a new one.
func alterMap(v reflect.Value, path string, try func(path, how string)) {
	key, entry := reflect.ValueOf("gbps"), reflect.New(v.Type().Elem()).Elem()
	if v.Len() > 0 {
		key = slices.MinFunc(v.MapKeys(), func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
		entry.Set(v.MapIndex(key))
		defer v.SetMapIndex(key, v.MapIndex(key))
	} else {
		v.Set(reflect.MakeMap(v.Type()))
	}
	alter(entry, path, func(path, how string) {
		v.SetMapIndex(key, entry)
		try(path, how)
	})
}

func TestAStoppedCountIsProvedOnlyAsFarAsItsProofGoes(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "links.csv", smallLinks)
	var saved, stderr bytes.Buffer
	cli.Run(t.Context(), strings.Fields("list links.csv --count-only --budget count=2 --json --proof proof"), nil, &saved, &stderr)
	d, err := report.ReadJSON(&saved)
	if err != nil || d.Count.String() != "6" {
		t.Fatalf("got %+v and %v: %s", d, err, &stderr)
	}
	d.Status, d.Stopped, d.CompleteBelow = question.Feasible, question.StopTimeLimit, new(hypergraph.Int(3))
	for count, want := range map[uint64]string{5: "false false true", 6: "true true false", 7: "true false true"} {
		d.Count = new(hypergraph.Int(count))
		v, said := verdictOn(t, d, strings.Fields("verify links.csv - --json --proof proof"))
		if fmt.Sprint(v.Verified, v.Proved, v.lists("count")) != want {
			t.Errorf("a count of %d: %s", count, said)
		}
	}
}
