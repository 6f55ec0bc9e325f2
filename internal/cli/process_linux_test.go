//go:build !race

package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/hypercut/hypercut"
)

// The race detector needs more addresses than any limit here allows.

// limited runs hypercut with about 100 MB to spare.
func limited(t *testing.T, folder string, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "sh", slices.Concat([]string{"-c", `ulimit -d 200000 && exec hypercut "$@"`, "sh"}, args)...)
	cmd.Dir = folder
	return cmd
}

func wantOnly(t *testing.T, folder string, names ...string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil || !slices.EqualFunc(entries, names, func(e os.DirEntry, name string) bool { return e.Name() == name }) {
		t.Errorf("the folder holds %v: %v", entries, err)
	}
}

func TestALackOfMemoryIsOneLine(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	cmd := limited(t, folder, "generate", "torus", "--rows", "4000", "--columns", "4000", "--output", "torus.csv")
	said, _ := cmd.CombinedOutput()
	if code := cmd.ProcessState.ExitCode(); code != 1 || strings.Count(string(said), "\n") != 1 || !strings.Contains(string(said), "out of memory: this run needs more than ulimit -d (195 MiB)") {
		t.Errorf("exit code %d with %.500s", code, said)
	}
	wantOnly(t, folder)
}

// A shard keeps what fails in each cut that it lists, and so grows for as long as it runs.
func TestALackOfMemoryStopsASearch(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	var links strings.Builder
	links.WriteString("source,target\n")
	for i := range 400 {
		middle := "m" + strings.Repeat("i", i%20) + strings.Repeat("j", i/20)
		links.WriteString("s," + middle + "\n" + middle + ",t\n")
	}
	writeFile(t, filepath.Join(folder, "paths.csv"), links.String())
	cmd := limited(t, folder, "list", "paths.csv", "--source", "s", "--sink", "t", "--all", "--shard", "1/1", "--threads", "1")
	said, _ := cmd.CombinedOutput()
	if code := cmd.ProcessState.ExitCode(); code != 3 || !strings.Contains(string(said), "memory is running out") || !strings.Contains(string(said), "Stopped   memory") {
		t.Errorf("exit code %d with %.800s", code, said)
	}
}

func TestASupervisedRunHasItsSignalsAndFiles(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	shell(t, folder, "hypercut generate torus --rows 8 --columns 8 --output torus.csv")
	network, err := os.Open(filepath.Join(folder, "torus.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = network.Close() }()
	cmd := limited(t, folder, "list", "/dev/fd/3", "--format", "csv", "--count-only", "--budget", "count=inf", "--threads", "1", "--output", "count.json")
	cmd.ExtraFiles = []*os.File{network}
	startSearch(t, cmd, "search")
	if err := cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait()
	if r := parseResult(t, readFile(t, filepath.Join(folder, "count.json"))); cmd.ProcessState.ExitCode() != 3 || r.Stopped != hypercut.StopInterrupt {
		t.Errorf("exit code %d with %+v", cmd.ProcessState.ExitCode(), r)
	}
}

func TestAKilledRunLeavesNothing(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	const nameless = syscall.O_DIRECTORY | 0o20000000 // O_TMPFILE
	probe, err := os.OpenFile(folder, os.O_WRONLY|nameless, 0o600)
	if err != nil {
		t.Skip("the file system has no files without names")
	}
	_ = probe.Close()
	cmd := endlessList(t, folder, "--output", "cuts.json")
	startSearch(t, cmd, "cuts so far")
	_ = cmd.Process.Kill()
	_ = cmd.Wait()
	wantOnly(t, folder, "torus.csv")
}
