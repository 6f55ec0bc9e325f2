package report

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/question"
)

// A Check is what verify found out about a result.
type Check struct {
	*Saved
	// Problems is empty if the result holds. Only then is there a verdict.
	Problems []string
	verdict  check.Verdict
	// Read is the input as it was read for the check, and ReadWarnings what that gave rise to.
	Read         *Input
	ReadWarnings []string
	withProof    bool
}

// Check compares a saved result with its input, which read describes, and with any proofs. Its error says why it could not.
// Afterwards the document holds its cuts, unless it is a list.
func (s *Saved) Check(h *hypergraph.Hypergraph, read *Input, proofs ...io.Reader) (*Check, error) {
	c := &Check{Saved: s, Read: read, Problems: s.Input.differences(read), withProof: len(proofs) > 0}
	if err := check.Form(&s.Result); err != nil {
		return nil, err
	}
	var cuts check.Cuts = s.All
	if check.ShapeOf(&s.Result) != check.Listing {
		s.Cuts, cuts = check.Collect(s.All, s.All.Len()), nil
	}
	verdict, err := check.Judge(h, &s.Result, cuts, proofs...)
	if mismatch, ok := errors.AsType[*check.MismatchError](err); ok {
		c.Problems = append(c.Problems, mismatch.Problems...)
	} else if err != nil {
		return nil, err
	}
	if len(c.Problems) == 0 {
		c.Problems = s.Contradictions(h)
	}
	if len(c.Problems) > 0 {
		return c, nil
	}
	c.verdict = *verdict
	c.verdict.Established = append(c.verdict.Established, "edge_table", "input.total_weight")
	if s.Input != nil && s.Input.Format != "" {
		c.verdict.Established = append(c.verdict.Established, "input.vertices", "input.edges", "input.pins")
	}
	// That a requirement is met rests on the status or the bound, and that it is not only on the cut.
	if s.Require != nil && (c.withProof || s.Require.Met == nil || !*s.Require.Met) {
		c.verdict.Established = append(c.verdict.Established, "require.met")
	}
	return c, nil
}

// differences compares the sizes that a result saved, if it saved any, with those read now.
func (in *Input) differences(now *Input) []string {
	if in == nil || in.Format == "" || in.Vertices == now.Vertices && in.Edges == now.Edges && in.Pins == now.Pins {
		return nil
	}
	sizes := func(in *Input) string {
		return conjoin([]string{Count(in.Vertices, "vertex"), Count(in.Edges, "edge"), Count(in.Pins, "pin")})
	}
	return []string{fmt.Sprintf("the result is for an input with %s, but this one has %s", sizes(in), sizes(now))}
}

// Contradictions checks what a document adds to a result that is known to fit h.
func (d *Document) Contradictions(h *hypergraph.Hypergraph) (problems []string) {
	if d.Require != nil && (d.Command != question.CommandInterdict || d.Question.Curve) {
		problems = append(problems, "only interdict with one budget meets a requirement or fails it")
	} else if d.Require != nil {
		if proved := Require(&d.Result, d.Require.Connectivity); proved.Verdict() != d.Require.Verdict() {
			problems = append(problems, fmt.Sprintf("it says %q, but its figures give %q", d.Require.Verdict(), proved.Verdict()))
		}
	}
	fresh := &Document{Result: d.Result}
	fresh.SetNetwork(h)
	if d.Input != nil && d.Input.TotalWeight != nil && *d.Input.TotalWeight != fresh.totalWeight() {
		problems = append(problems, fmt.Sprintf("the vertices weigh %s in all, not %s", fresh.totalWeight(), d.Input.TotalWeight))
	}
	for _, name := range slices.Sorted(maps.Keys(d.EdgeTable)) {
		if edge, ok := fresh.edge(name); !ok || !edge.equal(d.EdgeTable[name]) {
			problems = append(problems, fmt.Sprintf("the table of edges differs from the input at edge %q", name))
		}
	}
	return problems
}

// Write gives the verdict, and says what it leaves unproved.
func (c *Check) Write(w io.Writer, asJSON bool) error {
	out := bufio.NewWriter(w)
	switch {
	case asJSON:
		text, err := json.Marshal(c.asJSON())
		if err != nil {
			return err
		}
		writeEscaped(out, text)
		out.WriteByte('\n')
	case len(c.Problems) > 0:
		c.writeProblems(out)
	default:
		c.writeVerdict(out)
	}
	return out.Flush()
}

type jsonVerdict struct {
	Version  int    `json:"version"`
	Command  string `json:"command"`
	Verified bool   `json:"verified"`
	// Proved means that the proofs leave nothing of the answer open.
	Proved     bool     `json:"proved"`
	Cuts       int      `json:"cuts"`
	Problems   []string `json:"problems"`
	NotChecked string   `json:"not_checked,omitempty"`
	Warnings   []string `json:"warnings,omitempty"`
	// Claim words all that was shown, and NotProved names every field of the result that was not.
	Claim     string   `json:"claim"`
	Caveats   []string `json:"caveats,omitempty"`
	NotProved []string `json:"not_proved"`
	// Result is what the verdict is about.
	Result jsonSubject `json:"result"`
}

type jsonSubject struct {
	Command  question.Command  `json:"command"`
	Status   question.Status   `json:"status"`
	Stopped  question.Stop     `json:"stopped,omitempty"`
	Question question.Question `json:"question"`
	Input    *Input            `json:"input"`
}

func (c *Check) asJSON() jsonVerdict {
	holds := len(c.Problems) == 0
	v := jsonVerdict{
		Version: question.ResultVersion, Command: "verify", Verified: holds, Proved: holds && c.withProof && c.verdict.Open == "",
		Cuts: c.All.Len(), Problems: append([]string{}, c.Problems...), NotChecked: c.verdict.Open, Warnings: c.ReadWarnings,
		Caveats: c.verdict.Caveats, NotProved: append([]string{}, c.unproved(c.verdict.Established)...),
		Result: jsonSubject{c.Command, c.Status, c.Stopped, c.Question, c.Read},
	}
	if holds {
		v.Claim = "that the input bears out each field that is not listed in not_proved"
	}
	if holds && c.All.Len() > 0 {
		v.Claim = "that each cut is real and meets the question"
	}
	if c.verdict.Proved != "" {
		v.Claim += ", and " + c.verdict.Proved
	}
	return v
}

func (c *Check) writeVerdict(out io.Writer) {
	switch {
	case c.All.Len() > 0:
		fmt.Fprintf(out, "Verified: %s recomputed from the input, with no mismatch.\n", Count(c.All.Len(), "cut"))
	case len(c.Plans) > 0:
		fmt.Fprintf(out, "Verified: %s recomputed from the input, with no mismatch.\n", Count(len(c.Plans), "plan"))
	case c.Risk != nil:
		fmt.Fprintf(out, "Verified: the chances of %s, the demands and %s recomputed from the input. The figures agree with them and with each other.\n",
			Count(len(c.Items), "item"), Count(len(c.Risk.Likeliest), "cut"))
	default:
		fmt.Fprintln(out, "The result has no cut to recompute.")
	}
	if c.verdict.Proved != "" || c.withProof && c.verdict.Open == "" {
		fmt.Fprintf(out, "Proved: %s.\n", Safe(cmp.Or(c.verdict.Proved, "nothing more, since the result claims nothing about other cuts")))
	}
	if c.verdict.Open != "" {
		fmt.Fprintf(out, "Not checked: %s.\n", Safe(c.verdict.Open))
	}
	for _, caveat := range c.verdict.Caveats {
		fmt.Fprintf(out, "Note: %s.\n", Safe(caveat))
	}
}

func (c *Check) writeProblems(out io.Writer) {
	const shown = 10
	fmt.Fprintln(out, "Mismatch:")
	for _, problem := range c.Problems[:min(len(c.Problems), shown)] {
		fmt.Fprintln(out, " ", Safe(problem))
	}
	if len(c.Problems) > shown {
		fmt.Fprintf(out, "  and %s more\n", Number(len(c.Problems)-shown))
	}
}
