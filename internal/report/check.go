package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"

	"github.com/hypercut/hypercut"
)

// A Check is what verify found out about a result.
type Check struct {
	Result   *hypercut.Result
	Problems []string
}

// Differences compares the sizes that a result saved, if it saved any, with those read now.
func (in *Input) Differences(now *Input) []string {
	if in == nil || in.Format == "" || in.Vertices == now.Vertices && in.Edges == now.Edges && in.Pins == now.Pins {
		return nil
	}
	sizes := func(in *Input) string {
		return conjoin([]string{Count(in.Vertices, "vertex"), Count(in.Edges, "edge"), Count(in.Pins, "pin")})
	}
	return []string{fmt.Sprintf("the result is for an input with %s, but this one has %s", sizes(in), sizes(now))}
}

// Write gives the verdict, and says what it leaves unproved.
func (c *Check) Write(w io.Writer, asJSON bool) error {
	out := bufio.NewWriter(w)
	switch {
	case asJSON:
		text, err := json.Marshal(struct {
			Version    int      `json:"version"`
			Command    string   `json:"command"`
			Verified   bool     `json:"verified"`
			Cuts       int      `json:"cuts"`
			Problems   []string `json:"problems"`
			NotChecked string   `json:"not_checked,omitempty"`
		}{hypercut.ResultVersion, "verify", len(c.Problems) == 0, len(c.Result.Cuts), append([]string{}, c.Problems...), c.unchecked()})
		if err != nil {
			return err
		}
		writeEscaped(out, text)
		out.WriteByte('\n')
	case len(c.Problems) > 0:
		c.writeProblems(out)
	default:
		if cuts := len(c.Result.Cuts); cuts > 0 {
			fmt.Fprintf(out, "Verified: %s recomputed from the input, with no mismatch.\n", Count(cuts, "cut"))
		} else {
			fmt.Fprintln(out, "The result has no cut to recompute.")
		}
		if claim := c.unchecked(); claim != "" {
			fmt.Fprintf(out, "Not checked: %s.\n", claim)
		}
	}
	return out.Flush()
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

// unchecked names the claim that only solving can confirm.
func (c *Check) unchecked() string {
	switch r := c.Result; {
	case r.Status == hypercut.Infeasible:
		return "that no cut meets the question"
	case r.Status == hypercut.Optimal && r.Command == hypercut.CommandPareto:
		return "that the front is complete and no cut improves on it"
	case r.Status == hypercut.Optimal && r.Command == hypercut.CommandInterdict:
		return "the connectivity before, and that no other removal leaves less"
	case r.Status == hypercut.Optimal:
		return "that no better cut exists"
	case r.Bound != nil:
		return "that the lower bound holds"
	}
	return ""
}
