package hypercut_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/hypercut/hypercut"

const (
	// tools may be imported by any package. The checker's own test keeps it to fewer.
	tools    = "internal/crew internal/digraph internal/disjoint internal/invariant internal/memory internal/pages"
	model    = "hypergraph question"
	searches = model + " internal/graph internal/flow internal/objective internal/query"
)

// layers says what each package may import of this module, besides the tools and its own layer.
// A name also stands for the packages under it. docs/architecture.md gives the reasons.
var layers = map[string]string{
	"hypergraph": "",
	"question":   "hypergraph",
	"generate":   "hypergraph",
	"gonumgraph": "hypergraph",
	"format":     model + " internal/measure internal/workbook",

	"internal/graph":     "",
	"internal/objective": "",
	"internal/flow":      "internal/graph",
	"internal/query":     model + " internal/objective",
	"internal/service":   searches,
	"internal/estimate":  "question",
	"internal/solve":     searches + " internal/service internal/estimate",
	"internal/paper":     searches + " internal/solve",
	"internal/prove":     searches + " internal/check",

	"internal/check":    model,
	"internal/rounding": model + " internal/check internal/query",
	"internal/shard":    model + " internal/check internal/query internal/estimate",
	"internal/ask":      model + " internal/check internal/paper internal/prove internal/query internal/rounding internal/shard internal/solve",
	".":                 model + " internal/ask internal/check internal/paper internal/prove internal/shard",

	"internal/report":   model + " internal/check internal/estimate internal/query internal/shard internal/workbook",
	"report":            model + " . internal/check internal/report",
	"internal/cli":      model + " . format generate internal/check internal/estimate internal/heap internal/measure internal/query internal/report internal/shard internal/solve/risk",
	"internal/manpages": "internal/cli",
	"cmd":               "internal/cli",
	"internal/heap":     "",
	"internal/measure":  "hypergraph",
	"internal/workbook": "",

	"internal/testkit": searches + " . internal/ask internal/check internal/prove internal/shard internal/solve",
	"examples":         model + " . format report",
	"bench":            model + " . format generate internal/ask internal/heap internal/query internal/solve",
}

func isUnder(name, layer string) bool { return name == layer || strings.HasPrefix(name, layer+"/") }

func isUnderAny(name, layers string) bool {
	return slices.ContainsFunc(strings.Fields(layers), func(layer string) bool { return isUnder(name, layer) })
}

// packages returns each package's Imports, or its Deps. A path within the module begins with a slash.
func packages(t *testing.T, field string) map[string][]string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", "{{.ImportPath}} {{join ."+field+` " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	imports := map[string][]string{}
	for line := range strings.Lines(strings.NewReplacer(module+"/", "/", module, "/.").Replace(string(out))) {
		names := strings.Fields(line)
		imports[names[0][1:]] = names[1:]
	}
	if len(imports) < len(layers) {
		t.Fatalf("go list gave only %d packages", len(imports))
	}
	return imports
}

func TestEveryPackageKeepsToItsLayer(t *testing.T) {
	for name, imports := range packages(t, "Imports") {
		allowed, known := tools, isUnderAny(name, tools)
		for layer, may := range layers {
			if isUnder(name, layer) {
				allowed, known = tools+" "+layer+" "+may, true
			}
		}
		if !known {
			t.Errorf("%s is in no layer", name)
		}
		for _, path := range imports {
			if imported, own := strings.CutPrefix(path, "/"); own && !isUnderAny(imported, allowed) {
				t.Errorf("%s imports %s", name, imported)
			}
		}
	}
}

func TestTheSolverLinksNoFormatOrCommandLibrary(t *testing.T) {
	for _, path := range packages(t, "Deps")["."] {
		host, _, _ := strings.Cut(path, "/")
		if strings.Contains(host, ".") && host != "gonum.org" || isUnderAny(path, "/format /internal/report /internal/cli") {
			t.Errorf("the root package links %s", path)
		}
	}
}
