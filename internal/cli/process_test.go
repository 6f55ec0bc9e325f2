//go:build unix

package cli_test

import (
	"bufio"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	ossignal "os/signal"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/internal/cli"
)

const backbone = repository + "/examples/backbone.csv"

// startSearch runs hypercut until its progress shows some text, and returns that line.
func startSearch(t *testing.T, cmd *exec.Cmd, text string) string {
	t.Helper()
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if strings.Contains(lines.Text(), text) {
			return lines.Text()
		}
	}
	t.Fatalf("%v ended without progress", cmd.Args)
	return ""
}

func TestSignalSavesTheBestSoFar(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(signal.String(), func(t *testing.T) {
			if signal == syscall.SIGHUP && ossignal.Ignored(signal) {
				t.Skip("the tests run under nohup")
			}
			t.Parallel()
			folder := t.TempDir()
			shell(t, folder, "hypercut generate labels --vertices 400 --edges 8000 --groups 300 --costs 0 --output hard.csv")
			cmd := exec.CommandContext(t.Context(), "hypercut", "mincut", "hard.csv", "--group", "group",
				"--source", "1,2,3,4,5,6", "--sink", "7,8,9,10,11,12", "--threads", "1", "--output", "result.json")
			cmd.Dir = folder
			if line := startSearch(t, cmd, "gap"); !regexp.MustCompile(`^\d+\.\ds \w+  best \d+  bound \d+  gap [\d.]+%  \d+ vertices and [\d,]+ edges left`).MatchString(line) {
				t.Errorf("the progress line is %q", line)
			}
			if err := cmd.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			_ = cmd.Wait()
			r := parseResult(t, readFile(t, filepath.Join(folder, "result.json")))
			if code := cmd.ProcessState.ExitCode(); code != 3 || r.Stopped != hypercut.StopInterrupt || r.Status != hypercut.Feasible || r.Bound == nil {
				t.Errorf("exit code %d with %+v", code, r)
			}
			shell(t, folder, "hypercut verify hard.csv result.json && test $(ls -A | wc -l) = 2")
		})
	}
}

func parseResult(t *testing.T, text string) (r hypercut.Result) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return r
}

func TestTimeLimitEndsAStalledRead(t *testing.T) {
	stalled, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	var stdout strings.Builder
	code := cli.Run(t.Context(), []string{"mincut", "-", "--json", "--time-limit", "20ms"}, stalled, &stdout, io.Discard)
	if r := parseResult(t, stdout.String()); code != 3 || r.Stopped != hypercut.StopTimeLimit || r.Status != hypercut.Unknown || r.Cuts == nil {
		t.Errorf("exit code %d with %s", code, &stdout)
	}
}

func TestClosedPipeKeepsFilesAndExitCode(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	_ = reader.Close()
	defer func() { _ = writer.Close() }()
	partition := filepath.Join(t.TempDir(), "sides")
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "hypercut", "interdict", backbone, "--budget", "1", "--require", "9", "--partition", partition)
	cmd.Stdout, cmd.Stderr = writer, &stderr
	_ = cmd.Run()
	if code := cmd.ProcessState.ExitCode(); code != 4 || strings.Contains(stderr.String(), "hypercut:") || strings.Count(readFile(t, partition), "\n") != 12 {
		t.Errorf("exit code %d with %q", code, &stderr)
	}
}

// endlessList has more cuts than any run can write.
func endlessList(t *testing.T, folder string, flags ...string) *exec.Cmd {
	t.Helper()
	shell(t, folder, "hypercut generate torus --rows 8 --columns 8 --output torus.csv")
	cmd := exec.CommandContext(t.Context(), "hypercut", append([]string{"list", "torus.csv", "--all", "--budget", "count=inf", "--threads", "1"}, flags...)...)
	cmd.Dir = folder
	return cmd
}

func TestStoppedListIsAWholeFile(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	cmd := endlessList(t, folder, "--output", "cuts.json")
	startSearch(t, cmd, "cuts so far")
	if _, err := os.Stat(filepath.Join(folder, "cuts.json")); err == nil {
		t.Error("the file appears before it is whole")
	}
	if err := cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait()
	r := parseResult(t, readFile(t, filepath.Join(folder, "cuts.json")))
	if code := cmd.ProcessState.ExitCode(); code != 3 || r.CompleteBelow == nil || r.Count.String() != strconv.Itoa(len(r.Cuts)) {
		t.Errorf("exit code %d, with %d cuts of %v, complete below %v", code, len(r.Cuts), r.Count, r.CompleteBelow)
	}
}

func TestClosedPipeEndsAList(t *testing.T) {
	t.Parallel()
	cmd := endlessList(t, t.TempDir(), "--csv", "--quiet")
	rows, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	header, _ := bufio.NewReader(rows).ReadString('\n')
	_ = rows.Close()
	if err := cmd.Wait(); err != nil || !strings.HasPrefix(header, "count,side_size") {
		t.Errorf("got %q, and then %v", header, err)
	}
}
