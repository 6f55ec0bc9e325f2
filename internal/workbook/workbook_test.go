package workbook

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"max_x":           "max_x",
		"_x0041_":         "_x005F_x0041_",
		"_x0041_x0042_":   "_x005F_x0041_x005F_x0042_",
		"_x0041\x01":      "_x005F_x0041_x0001_",
		"a\r\n\tb\uffffé": "a_x000D_\n\tb_xFFFF_é",
	} {
		if got := escape(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestAFullSheetIsRefused(t *testing.T) {
	w := NewWriter(io.Discard, "cuts")
	w.row = MaxRows - 1
	w.Number("1")
	if err := w.EndRow(); err != nil {
		t.Fatal(err)
	}
	w.Number("2")
	if !errors.Is(w.EndRow(), ErrFull) || !errors.Is(w.Close(), ErrFull) {
		t.Error("a row past the last is accepted")
	}
}

func TestACellThatIsTooLongIsRefused(t *testing.T) {
	for text, fits := range map[string]bool{
		strings.Repeat("a", MaxCell):     true,
		strings.Repeat("é", MaxCell):     true,
		strings.Repeat("a", MaxCell+1):   false,
		strings.Repeat("𝔸", MaxCell/2+1): false, // two units each
	} {
		w := NewWriter(io.Discard, "cuts")
		w.Text("first")
		w.Text(text)
		if err := w.EndRow(); (err == nil) != fits || err != nil && !strings.Contains(err.Error(), "B1") {
			t.Errorf("%d bytes: got %v", len(text), err)
		}
	}
}
