package proof_test

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

func TestImportsOnlyTheModel(t *testing.T) {
	const module = "github.com/hypercut/hypercut/"
	out, err := exec.Command("go", "list", "-f", `{{join .Imports " "}}`, ".").Output()
	others := slices.DeleteFunc(strings.Fields(string(out)), func(path string) bool { return !strings.Contains(path, ".") })
	if err != nil || !slices.Equal(others, []string{module + "hypergraph"}) {
		t.Errorf("the checker imports %s (%v)", out, err)
	}
}

// worked returns the example of docs/design/proof-format.md: its input, the right result, and its proof.
func worked(t testing.TB) (table string, tr trial.Trial, r *question.Result, text string) {
	t.Helper()
	page, err := os.ReadFile("../../../docs/design/proof-format.md")
	if err != nil {
		t.Fatal(err)
	}
	_, example, _ := strings.Cut(string(page), "\n## A worked proof\n")
	blocks := strings.Split(example, "```")
	table, text = strings.TrimPrefix(blocks[1], "csv\n"), strings.TrimPrefix(blocks[3], "text\n")
	tr = trial.Trial{H: read(t, table), Command: question.CommandMinCut}
	r, _ = tr.Prove(t)
	return table, tr, r, text
}

func read(t testing.TB, table string) *hypergraph.Hypergraph {
	t.Helper()
	in, err := format.Read(t.Context(), strings.NewReader(table), "square.csv", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return in.Hypergraph
}

func isMismatch(err error) bool {
	_, mismatch := errors.AsType[*hypercut.MismatchError](err)
	return mismatch
}

func TestWorkedProofNeedsEveryLineAndNumber(t *testing.T) {
	_, tr, r, text := worked(t)
	if err := tr.Check(r, text); err != nil {
		t.Fatal(err)
	}
	lines := slices.Collect(strings.Lines(text))
	for i, line := range lines {
		if !isMismatch(tr.Check(r, strings.Join(slices.Concat(lines[:i], lines[i+1:]), ""))) {
			t.Errorf("it holds without %q", line)
		}
		words := strings.Fields(line)
		for j := 1; j < len(words); j++ {
			if number, _ := strconv.Atoi(words[j]); number > 0 {
				changed := slices.Concat(words[:j], []string{strconv.Itoa(number - 1)}, words[j+1:])
				if !isMismatch(tr.Check(r, strings.Join(lines[:i], "")+strings.Join(changed, " ")+"\n"+strings.Join(lines[i+1:], ""))) {
					t.Errorf("it holds with %q", changed)
				}
			}
		}
	}
	for length := range len(text) {
		if !isMismatch(tr.Check(r, text[:length])) {
			t.Errorf("its first %d bytes hold", length)
		}
	}
}

// A proof holds no hash of its input: the steps themselves must fail.
func TestProofFailsOnAnInputWithACheaperCut(t *testing.T) {
	refused := 0
	trial.Each(t, 900, func(tr trial.Trial) {
		r, text := tr.Prove(t)
		start, pins := tr.H.Flat()
		p := hypergraph.Parts{Vertices: tr.H.Vertices(), Edges: tr.H.Edges(), Start: []int{0}, Costs: tr.H.Costs(), Groups: tr.H.Groups(), Attributes: tr.H.Attributes()}
		weakened := tr.Random.IntN(tr.H.NumEdges())
		for e := range tr.H.NumEdges() {
			p.Pins, p.Roles = append(p.Pins, pins[start[e]:start[e+1]]...), append(p.Roles, tr.H.Roles(e)...)
			if last := len(p.Pins) - 1; e == weakened && start[e] < start[e+1] { // one end moves, and all numbers stay
				p.Pins[last] = tr.Random.Int32N(int32(tr.H.NumVertices()))
			}
			p.Start = append(p.Start, len(p.Pins))
		}
		var err error
		tr.H, err = hypergraph.New(p)
		if err != nil {
			t.Fatal(err)
		}
		if hypercut.Verify(tr.H, r) == nil && trial.Refute(tr.H, r) != nil {
			refused++
			if !isMismatch(tr.Check(r, text)) {
				t.Errorf("it holds, though %v", trial.Refute(tr.H, r))
			}
		}
	})
	if refused < 5 && !testing.Short() {
		t.Errorf("only %d inputs had a cheaper cut", refused)
	}
}

func TestEachFlawIsNamed(t *testing.T) {
	_, tr, r, _ := worked(t)
	const start = proof.Header + "section\ncorner 3 3 3\n"
	for text, want := range map[string]string{
		"":                                   "not a hypercut proof",
		"\x28\xb5\x2f\xfd":                   "not a hypercut proof",
		"hypercut-proof 2\nend\n":            "version 2",
		proof.Header + "end\n":               `leaves open those with "cost" up to 3`,
		proof.Header + "end\nend\n":          "goes on after its end",
		proof.Header + "near 2\n":            "nothing is left to show",
		proof.Header + "section\ncorner 3\n": "has 3 numbers",
		start:                                "cut short",
		proof.Header + "section\nend\n":      "needs a corner",
		proof.Header + "section\ncorner 3 0 0\nassume 2 0\nsection\ncorner 3 3 3\nend\n": "left open",
		start + "end\n":                       "left open",
		start + "waive\nend\n":                "leaves open",
		start + "assume 2 0\nwaive\nend":      "cut short",
		start + "assume 9 0\n":                "assumptions",
		start + "guess 1\n":                   `no rule "guess"`,
		start + "near  1\n":                   "missing",
		start + "near -1\n":                   "missing",
		start + "near 1\r\n":                  "has no place",
		start + "near 6\n":                    "below 6",
		start + "spare 5\n":                   "5 is not below 5",
		start + "cut\n":                       "only the proof of a list",
		start + "far 2\nmirror 3\n":           "not alike",
		start + "far 2\ncontract\nmirror 2\n": "not alike",
		start + "flow 0 0 1 1\n":              "no such view",
		start + "view 1 0\n":                  "for each column",
		start + "view 1 63 0 0 0 0\n":         "above 62",

		start + "near 9223372036854775808\n":                                                                     "too large",
		start + "contract 4611686018427387904 0 0 0 0 0\n":                                                       "too heavy",
		start + "view 1 0 0 0 0 0\nflow 0 0 2 1\n":                                                               "two pins of one link",
		start + "view 1 0 0 0 0 0\npath 0 1 0 1 0 1\n":                                                           "where the last one ended",
		start + "view 1 0 0 0 0 0\nflow 0 0 1 9223372036854775807 0 1 9223372036854775807 \n":                    "missing",
		start + "view 1 0 0 0 0 0\nflow 0 0 1 9223372036854775807 0 1 9223372036854775807\n":                     "does not fit",
		start + "assume 0 1\nend\n":                                                                              "leaves open",
		start + "assume 2 1\nassume 3 1\nassume 4 1\nassume 5 1\nend\n":                                          "leaves open",
		proof.Header + "section\ncorner 3 3 2\nmirror 2\n":                                                       "not alike",
		proof.Header + "section\ncorner 3 3 3\nassume 2 0\nassume 2 1\nsection\ncorner 3 3 3\nassume 0 1\nend\n": "leaves open",
	} {
		if err := tr.Check(r, text); !isMismatch(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
	broken := errors.New("the disk fails")
	if err := hypercut.VerifyProof(tr.H, r, io.MultiReader(strings.NewReader(start), iotest.ErrReader(broken))); !errors.Is(err, broken) || isMismatch(err) {
		t.Errorf("a failed read gives %v", err)
	}
}

func TestShortcutsOfOtherQuestionsAreRefused(t *testing.T) {
	_, tr, _, _ := worked(t)
	for _, c := range []struct {
		command    question.Command
		question   question.Question
		text, want string
	}{
		{question.CommandMinCut, question.Question{Supply: []string{"a"}}, "section\ncorner 3 3 3\nassume 2 1\nend\n", "leaves open"},
		{question.CommandMinCut, question.Question{Supply: []string{"a"}}, "section\ncorner 3 3 3\nmirror 3\n", "not alike"},
		{question.CommandList, question.Question{}, "section\ncorner 5 3 3\npay 0\ncut\n", "not a cut"},
	} {
		tr.Command, tr.Question = c.command, c.question
		r, _ := tr.Prove(t)
		if err := tr.Check(r, proof.Header+c.text); !isMismatch(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gives %v, want %q", c.text, err, c.want)
		}
	}
}

// endless repeats a text for ever, and notes the most memory that is in use meanwhile.
type endless struct {
	text  string
	at    int
	reads int
	peak  uint64
}

func (e *endless) Read(into []byte) (int, error) {
	for i := range into {
		into[i], e.at = e.text[e.at], (e.at+1)%len(e.text)
	}
	e.reads++
	if e.reads%128 == 0 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		e.peak = max(e.peak, stats.HeapAlloc)
	}
	return len(into), nil
}

func TestEndlessProofIsRefusedInBoundedMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills the checker's allowance")
	}
	_, tr, r, _ := worked(t)
	const start = "section\ncorner 3 3 3\n"
	for _, c := range []struct{ first, repeated string }{
		{"", "a"},
		{"section\ncorner ", "0"},
		{"section\ncorner", " 1"},
		{start, "corner 3 3 3\n"},
		{"", "section\ncorner 0 0 0\nwaive\n"},
		{start, "assume 2 0\n"},
		{start, "focus 0\n"},
		{start, "focus 0\ncontract\n"},
		{start, "spare 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\n"},
		{start + "view 1 0 0 0 0 0\nfocus 0\n", "flow 0 0 1 1 1 0 1\n"},
	} {
		rest := &endless{text: c.repeated}
		err := hypercut.VerifyProof(tr.H, r, io.MultiReader(strings.NewReader(proof.Header+c.first), rest))
		if !isMismatch(err) || rest.peak > 200<<20 {
			t.Errorf("%q and then %q for ever give %v, in %d MB", c.first, c.repeated, err, rest.peak>>20)
		}
	}
}

// FuzzCheck looks for a proof of a result that is wrong.
func FuzzCheck(f *testing.F) {
	table, tr, r, text := worked(f)
	_, found := tr.Prove(f)
	tr.H = read(f, strings.Replace(table, "c,d,3", "c,d,1", 1))
	if err := hypercut.Verify(tr.H, r); err != nil || trial.Refute(tr.H, r) == nil {
		f.Fatalf("the result must verify (%v), and be wrong", err)
	}
	f.Add(text)
	f.Add(found)
	f.Add(proof.Header + "solution 3 6 7\ncut 0 1\nend\n")
	f.Add(proof.Header + "section\ncorner 3 3 3\nassume 2 1\nview 1 0 1 0 0 0\nspare 0 1\nfocus 0\nhold 1\npay 2\npath 0 1 0 1\ncontract 1 0 0 0 0 0\nwaive\nend\n")
	f.Fuzz(func(t *testing.T, text string) {
		if err := tr.Check(r, text); !isMismatch(err) {
			t.Errorf("got %v", err)
		}
	})
}
