package draft

import (
	"bytes"
	"errors"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// CheckVertexNames warns of names that people typed or programs printed, and that may not be what they seem.
func CheckVertexNames(n *scan.Notes, t *NameTable) error {
	if _, found := t.Find([]byte(Uncalculated)); found {
		return errors.New("a vertex is named by a formula that was never calculated; open the workbook in a spreadsheet, recalculate it and save it")
	}
	for _, name := range noNames {
		if _, found := t.Find([]byte(name)); found {
			n.Warn("%s looks like a missing value or an error, but is read as one vertex, which joins all the edges that have it", scan.Quote(name))
		}
	}
	WarnLookalikes(n, t, "vertices")
	return nil
}

// WarnLookalikes points out names such as Kiel and kiel, or 7 and 7.0, that may be meant as one.
func WarnLookalikes(n *scan.Notes, t *NameTable, plural string) {
	if t.AllNumbers() {
		return
	}
	// Only the names that folding changes need a table of their own.
	var changed NameTable
	var holders []int32
	var folded []byte
	for i := range int32(t.Count) {
		name := t.stored(i)
		if folded = fold(folded[:0], bytes.TrimSpace(name)); bytes.Equal(folded, name) {
			continue
		}
		other, found := t.Find(folded)
		if !found {
			at := changed.Add(folded)
			if found = int(at) < len(holders); !found {
				holders = append(holders, i)
				continue
			}
			other = holders[at]
		}
		first, second, how := t.stored(min(i, other)), t.stored(max(i, other)), ""
		if bytes.Equal(norm.NFC.Bytes(first), norm.NFC.Bytes(second)) {
			how = ", as they spell an accent in two ways"
		}
		n.Warn("%s and %s are read as different %s%s", scan.Quote(first), scan.Quote(second), plural, how)
		return
	}
}

// fold appends a name without what the eye passes over: letter case, the form of an accent, a dash
// or a space, doubled spaces, a full stop after a word, a leading #, and how a program spells a whole number.
func fold(folded, name []byte) []byte {
	if len(name) > 1 && name[0] == '#' {
		name = name[1:]
	}
	if whole := bytes.TrimSuffix(name, []byte(".0")); len(whole) > 0 && scan.IsDigit(whole[0]) && scan.IsWhole(whole) {
		return append(folded, whole[min(len(whole)-1, len(whole)-len(bytes.TrimLeft(whole, "0"))):]...)
	}
	if at := bytes.Index(name, []byte("e+")); at > 0 && at >= len(name)-len("e+05") && scan.IsDigit(name[0]) { // R writes 100000 so
		if number, err := hypergraph.ParseDecimal(string(name)); err == nil {
			return append(folded, number.String()...)
		}
	}
	if !slices.ContainsFunc(name, func(b byte) bool { return b >= utf8.RuneSelf || b <= ' ' }) {
		for i, b := range name {
			if 'A' <= b && b <= 'Z' {
				b += 'a' - 'A'
			}
			if b != '.' || i < len(name)-1 || scan.IsDigit(name[0]) {
				folded = append(folded, b)
			}
		}
		return folded
	}
	for _, r := range string(norm.NFKC.Bytes(name)) {
		switch {
		case unicode.Is(unicode.Cf, r):
		case unicode.IsSpace(r):
			folded = append(bytes.TrimRight(folded, ". "), ' ')
		case unicode.Is(unicode.Pd, r):
			folded = append(folded, '-')
		case r == '’':
			folded = append(folded, '\'')
		default:
			folded = utf8.AppendRune(folded, unicode.ToLower(r))
		}
	}
	return bytes.TrimSuffix(folded, []byte("."))
}
