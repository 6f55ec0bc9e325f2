package cli

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/generate"
)

func generateThen(t *testing.T, stdin string, args ...string) (code int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	code = Run(t.Context(), args, strings.NewReader(stdin), &out, &errs)
	return code, out.String(), errs.String()
}

func TestGeneratedFamiliesReadBack(t *testing.T) {
	for name := range (&generator{}).families() {
		_, table, _ := generateThen(t, "", "generate", name)
		_, again, _ := generateThen(t, "", "generate", name)
		_, text, stderr := generateThen(t, table, "info", "-", "--json")
		var info struct{ Vertices, Components int }
		if err := json.Unmarshal([]byte(text), &info); err != nil || info.Vertices != 100 || info.Components != 1 || table != again {
			t.Errorf("%s: %+v, %v, %s", name, info, err, stderr)
		}
	}
}

func TestGeneratedGroupCostsBelongToTheInstance(t *testing.T) {
	edges, costs := filepath.Join(t.TempDir(), "edges.csv.gz"), filepath.Join(t.TempDir(), "costs.csv")
	if code, _, stderr := generateThen(t, "", "generate", "labels", "--vertices", "20", "--seed", "3", "-o", edges, "--group-costs", costs); code != 0 || stderr != "" {
		t.Fatalf("exit %d: %s", code, stderr)
	}
	h, err := generate.Labels(20, 200, 20, generate.Options{Costs: 2, Seed: 3})
	if err != nil {
		t.Fatal(err)
	}
	want, err := hypercut.MinCut(t.Context(), h, hypercut.Question{}, hypercut.Options{})
	if err != nil {
		t.Fatal(err)
	}
	_, text, stderr := generateThen(t, "", "mincut", edges, "--group", "group", "--group-costs", costs, "--json")
	var got hypercut.Result
	if err := json.Unmarshal([]byte(text), &got); err != nil || *got.Value != *want.Value {
		t.Errorf("got %s, want the value %s: %v %s", text, want.Value, err, stderr)
	}
}

func TestGenerateRefusesWhatItWouldIgnore(t *testing.T) {
	for args, want := range map[string]string{
		"":                                     "one family",
		"tree":                                 "one family",
		"torus --vertices 9":                   "--rows",
		"spanning --seed 1":                    "no --seed",
		"labels --costs 2":                     "--group-costs",
		"labels --group-costs -":               "of its own",
		"labels --costs 0 --group-costs c.csv": "at least one cost",
		"regular --vertices 5 --degree 3":      "even",
		"cycle --vertices -4":                  "vertices must be",
		"cycle --to gml":                       "not written",
	} {
		if code, stdout, stderr := generateThen(t, "", strings.Fields("generate "+args)...); code != 2 || stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("generate %s: exit %d, %s", args, code, stderr)
		}
	}
}
