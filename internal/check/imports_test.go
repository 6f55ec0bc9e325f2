package check

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// All that must be trusted lies under this folder, or in the few packages named here.
func TestImportsNoSolver(t *testing.T) {
	const module = "github.com/hypercut/hypercut/"
	allowed := []string{"hypergraph", "question", "internal/digraph", "internal/disjoint", "internal/pages"}
	out, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := strings.Fields(string(out))
	if !slices.Contains(packages, module+"question") {
		t.Fatalf("go list gave %q", packages)
	}
	for _, path := range packages {
		if name := strings.TrimPrefix(path, module); !slices.Contains(allowed, name) && !strings.HasPrefix(name+"/", "internal/check/") {
			t.Errorf("the checker imports %s", path)
		}
	}
}
