package cli_test

import (
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/hypercut/hypercut/internal/cli"
)

// TestMain puts this test binary on the PATH as hypercut.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"hypercut": func() { os.Exit(cli.Main()) }})
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}
