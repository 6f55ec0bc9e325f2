package scan

import (
	"cmp"
	"fmt"
	"slices"
)

// Notes are what a reading has to tell, without repeats and safe to print.
type Notes struct {
	Guesses, Warnings []string
	Parts             []Part
}

// Guess records a choice that cannot change the answer, or that the user asked for.
func (n *Notes) Guess(format string, args ...any) { n.Guesses = addNote(n.Guesses, format, args...) }

// Warn records something that could change the answer.
func (n *Notes) Warn(format string, args ...any) { n.Warnings = addNote(n.Warnings, format, args...) }

// Include adds the notes of another file, or with no name, of a block of this one.
func (n *Notes) Include(file string, other Notes) {
	prefix := ""
	if file != "" {
		prefix = file + ": "
	}
	for _, note := range other.Guesses {
		n.Guess("%s%s", prefix, note)
	}
	for _, note := range other.Warnings {
		n.Warn("%s%s", prefix, note)
	}
	for _, part := range other.Parts {
		part.File = cmp.Or(part.File, file)
		n.Account(part)
	}
}

// addNote drops repeats, and bounds what a file with endless oddities can pile up.
func addNote(list []string, format string, args ...any) []string {
	const most = 100
	if len(list) > most {
		return list
	}
	note := printable(fmt.Sprintf(format, args...))
	switch {
	case slices.Contains(list, note):
		return list
	case len(list) == most:
		note = "there are more, which are not shown"
	}
	return append(list, note)
}
