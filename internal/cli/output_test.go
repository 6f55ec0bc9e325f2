package cli

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOneFailedOutputLeavesEveryFile(t *testing.T) {
	folder := t.TempDir()
	existing := filepath.Join(folder, "existing")
	if err := os.WriteFile(existing, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	var stdout strings.Builder
	write := func(w io.Writer) error { _, err := io.WriteString(w, "new"); return err }
	err := (&app{stdout: &stdout}).writeOutputs(output{"-", write}, output{existing, write},
		output{filepath.Join(folder, "other"), func(io.Writer) error { return io.ErrShortWrite }})
	kept, _ := os.ReadFile(existing)
	entries, _ := os.ReadDir(folder)
	if !errors.Is(err, io.ErrShortWrite) || string(kept) != "old" || len(entries) != 1 || stdout.Len() > 0 {
		t.Errorf("got %v, with %q in the file, %v in the folder and %q printed", err, kept, entries, &stdout)
	}
}

func TestMessagesEraseTheRedrawnLine(t *testing.T) {
	var screen strings.Builder
	a := &app{stderr: &statusStream{out: &screen}}
	a.stderr.redraw("long")
	a.stderr.redraw("ab")
	a.warn("x\ny")
	a.stderr.erase()
	if want := "\rlong\rab  \r    \rhypercut: warning: x\\ny\n"; screen.String() != want {
		t.Errorf("got %q, want %q", &screen, want)
	}
}
