package hypercut_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/internal/cli"
)

// The first release wrote the files in testdata/released. Never write them again: users keep theirs.
func TestReleasedResultsKeepOpening(t *testing.T) {
	t.Chdir("testdata/released")
	run := func(stdin []byte, args ...string) []byte {
		var stdout, stderr bytes.Buffer
		code := cli.Run(t.Context(), args, bytes.NewReader(stdin), &stdout, &stderr)
		if code != 0 && code != 3 {
			t.Errorf("%s: exit %d: %s%s", args, code, &stdout, &stderr)
		}
		return stdout.Bytes()
	}
	paths, _ := filepath.Glob("*.json")
	merges := 0
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var whole struct {
			hypercut.Result
			Input struct{ Files []string }
		}
		if err := json.Unmarshal(text, &whole); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		input := whole.Input.Files[0]
		run(nil, "verify", input, path)
		shards, _ := filepath.Glob(strings.TrimSuffix(path, "json") + "shard*.json")
		if shards == nil {
			continue
		}
		var merged hypercut.Result
		text = run(nil, append([]string{"merge", "--json"}, shards...)...)
		if err := json.Unmarshal(text, &merged); err != nil || provedFigures(&merged) != provedFigures(&whole.Result) {
			t.Errorf("%s: merged %s, want %s: %v", path, provedFigures(&merged), provedFigures(&whole.Result), err)
		}
		run(text, "verify", input, "-")
		merges++
	}
	if merges < 10 {
		t.Errorf("only %d jobs have shards", merges)
	}
}

// The files in testdata/proofs have version 1 of the format. Never write them again either.
func TestStoredProofsKeepHolding(t *testing.T) {
	t.Chdir("testdata/proofs")
	proofs, _ := filepath.Glob("*.proof")
	for _, proof := range proofs {
		var out bytes.Buffer
		args := []string{"verify", "links.csv", strings.TrimSuffix(proof, "proof") + "json", "--proof", proof, "--json"}
		if code := cli.Run(t.Context(), args, nil, &out, &out); code != 0 || !strings.Contains(out.String(), `"proved":true`) {
			t.Errorf("%s: exit %d: %s", proof, code, &out)
		}
	}
	if len(proofs) < 7 {
		t.Errorf("there are only %d proofs", len(proofs))
	}
}
