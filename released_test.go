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

// Each release wrote its folder in testdata/released. Never write the files again: users keep theirs.
func TestReleasedResultsKeepOpening(t *testing.T) {
	for _, release := range []string{"8db4102", "e9e98b4"} {
		t.Run(release, func(t *testing.T) {
			t.Chdir(filepath.Join("testdata/released", release))
			openStoredFiles(t)
		})
	}
}

func openStoredFiles(t *testing.T) {
	run := func(stdin []byte, args ...string) []byte {
		var stdout, stderr bytes.Buffer
		code := cli.Run(t.Context(), args, bytes.NewReader(stdin), &stdout, &stderr)
		if code != 0 && code != 3 {
			t.Errorf("%s: exit %d: %s%s", args, code, &stdout, &stderr)
		}
		return stdout.Bytes()
	}
	// verify also wants any proofs to prove the result.
	verify := func(input string, result []byte, proofPattern string) {
		args := []string{"verify", input, "-", "--json"}
		proofs, _ := filepath.Glob(proofPattern)
		for _, proof := range proofs {
			args = append(args, "--proof", proof)
		}
		if verdict := run(result, args...); proofs != nil && !bytes.Contains(verdict, []byte(`"proved":true`)) {
			t.Errorf("%s: %s", proofs, verdict)
		}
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
		input, stem := whole.Input.Files[0], strings.TrimSuffix(path, "json")
		if whole.Partial != nil {
			verify(input, text, "")
			continue
		}
		verify(input, text, stem+"proof")
		run(nil, "report", input, path, "--output", filepath.Join(t.TempDir(), "page.html"))
		shards, _ := filepath.Glob(stem + "shard*.json")
		if shards == nil {
			continue
		}
		var merged hypercut.Result
		text = run(nil, append([]string{"merge", "--json"}, shards...)...)
		if err := json.Unmarshal(text, &merged); err != nil || provedFigures(&merged) != provedFigures(&whole.Result) {
			t.Errorf("%s: merged %s, want %s: %v", path, provedFigures(&merged), provedFigures(&whole.Result), err)
		}
		verify(input, text, stem+"shard*.proof")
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
