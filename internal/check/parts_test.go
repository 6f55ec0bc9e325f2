package check

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestPartsEndAtTheirLastLine(t *testing.T) {
	// The long line ends in "end" just where the buffer does.
	proofs := []string{"hypercut-proof 1\nend\n", "hypercut-proof 1\n" + strings.Repeat("x", 64<<10) + "end\nsection\nend\n"}
	for _, tail := range []string{"", "\n"} {
		parts := NewParts(strings.NewReader(strings.Join(proofs, "") + tail))
		for _, want := range proofs {
			if got, err := io.ReadAll(iotest.HalfReader(parts.Next())); err != nil || string(got) != want {
				t.Errorf("got %d bytes and %v, want %d", len(got), err, len(want))
			}
		}
		if err := parts.Finish(); (err == nil) != (tail == "") {
			t.Errorf("with %q after the last: %v", tail, err)
		}
	}
}
