package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/hypercut/hypercut/internal/cli"
)

const repository = "../.."

func manual(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob(repository + "/docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("no pages under docs: %v", err)
	}
	return append(pages, repository+"/README.md")
}

// TestDocs runs the console blocks of each page, in order, in a fresh folder. In shown
// output, "..." stands for any lines, or within a line for any text. A block under
// "<!-- file: NAME -->" is written to NAME. One under "<!-- copy: NAME -->" must equal that file.
func TestDocs(t *testing.T) {
	blocks := regexp.MustCompile("(?ms)^(?:<!-- (file|copy): (\\S+) -->\n+)?```(\\w*)\n(.*?)^```$")
	for _, page := range manual(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			place := terminal{folder: folderWithExamples(t)}
			for _, block := range blocks.FindAllStringSubmatch(readFile(t, page), -1) {
				switch directive, name, language, body := block[1], block[2], block[3], block[4]; {
				case directive == "file":
					writeFile(t, filepath.Join(place.folder, name), body)
				case directive == "copy" && body != readFile(t, filepath.Join(repository, name)):
					t.Errorf("the page's copy of %s differs from the file", name)
				case language == "console":
					place.run(t, body)
				}
			}
		})
	}
}

// A terminal is what a page's earlier commands leave behind: the folder of any cd, and the lines that set variables.
type terminal struct{ folder, variables string }

func (term *terminal) run(t *testing.T, transcript string) {
	t.Helper()
	for _, entry := range strings.Split("\n"+transcript, "\n$ ")[1:] {
		command, want, _ := strings.Cut(strings.ReplaceAll(entry, "\\\n", " "), "\n")
		if next, moves := strings.CutPrefix(command, "cd "); moves {
			term.folder = filepath.Join(term.folder, next)
		} else if regexp.MustCompile(`^\w+=\(.*\)$`).MatchString(command) {
			term.variables += command + "\n"
		} else if got := shell(t, term.folder, term.variables+command); !matchesShown(got, want) {
			t.Errorf("$ %s\nprints:\n%s\nbut the page shows:\n%s", command, got, want)
		}
	}
}

// shell returns what a command prints, less any progress that a slow machine causes.
func shell(t *testing.T, folder, command string) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the manual's commands are written for bash")
	}
	for _, program := range []string{"bash", "python3", "parallel"} {
		if _, err := exec.LookPath(program); err != nil && strings.Contains("bash "+command, program+" ") {
			t.Skipf("%s is not installed", program)
		}
	}
	cmd := exec.CommandContext(t.Context(), "bash", "-o", "pipefail", "-c", command)
	cmd.Dir = folder
	printed, err := cmd.CombinedOutput()
	if err != nil {
		t.Errorf("$ %s\n%s%v", command, printed, err)
	}
	return regexp.MustCompile(`(?m)^\d+\.\ds \w+.*\n`).ReplaceAllString(string(printed), "")
}

func matchesShown(got, shown string) bool {
	pattern := ""
	for line := range strings.Lines(strings.TrimRight(shown, "\n") + "\n") {
		if strings.TrimSpace(line) == "..." {
			pattern += `(?:.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, ".*")
		}
	}
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(strings.TrimRight(got, "\n") + "\n")
}

func TestShownOutputIsCompared(t *testing.T) {
	for shown, want := range map[string]bool{"a 1\nb 2": true, "...\nb ...": true, "a 1": false, "a 1\nb 3": false, "": false} {
		if matchesShown("a 1\nb 2\n", shown) != want {
			t.Errorf("%q: want a match to be %v", shown, want)
		}
	}
}

func folderWithExamples(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(repository+"/examples")); err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestHelpExamples(t *testing.T) {
	root := cli.Command()
	for _, cmd := range append(root.Commands(), root) {
		t.Run(cmd.Name(), func(t *testing.T) {
			t.Parallel()
			if !cmd.IsAdditionalHelpTopicCommand() && !strings.Contains(cmd.Example, cmd.CommandPath()) {
				t.Error("the help has no example of the command")
			}
			shell(t, folderWithExamples(t), "set -e\n"+cmd.Example)
		})
	}
}

func TestEveryFlagIsInTheManual(t *testing.T) {
	var text strings.Builder
	for _, page := range manual(t) {
		text.WriteString(readFile(t, page))
	}
	documented := regexp.MustCompile(`--[a-z-]+`).FindAllString(text.String(), -1)
	for _, cmd := range cli.Command().Commands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !slices.Contains(documented, "--"+flag.Name) {
				t.Errorf("no page mentions --%s of %s", flag.Name, cmd.Name())
			}
		})
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range manual(t) {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+)[#)]`).FindAllStringSubmatch(readFile(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", filepath.Base(page), err)
			}
		}
	}
}
