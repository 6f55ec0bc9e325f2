package scan

import "slices"

// A Kind is a sort of part that a file has.
type Kind string

// The kinds, as messages spell them.
const (
	Column          Kind = "column"
	Attribute       Kind = "attribute"
	VertexAttribute Kind = "vertex attribute"
	SupplyAttribute Kind = "supply attribute"
	Sheet           Kind = "sheet"
	Section         Kind = "section"
	Statement       Kind = "statement"
	Field           Kind = "field"
)

// A Part is one entry in the account of a file. Note says what it is used as, or why it is not.
type Part struct {
	File string // empty for the first file
	Kind Kind
	Name string
	Used bool
	Note string
}

// Used records what a part of the file is read as. It replaces what was said of that part before.
func (n *Notes) Used(kind Kind, name, as string) {
	n.Account(Part{Kind: kind, Name: name, Used: true, Note: as})
}

// Unused records a part that has no bearing on the hypergraph. Why may be empty. It does not warn.
func (n *Notes) Unused(kind Kind, name, why string) {
	n.Account(Part{Kind: kind, Name: name, Note: why})
}

// IsUsed reports whether a part is known to be read as something.
func (n *Notes) IsUsed(kind Kind, name string) bool {
	at := n.findPart(Part{Kind: kind, Name: printable(name)})
	return at >= 0 && n.Parts[at].Used
}

func (n *Notes) findPart(p Part) int {
	return slices.IndexFunc(n.Parts, func(other Part) bool { return other.Name == p.Name && other.Kind == p.Kind && other.File == p.File })
}

// Account records a part, of any file.
func (n *Notes) Account(p Part) {
	const most, longest = 1024, 200 // far more than anyone reads, and still cheap to search
	p.File, p.Name, p.Note = printable(p.File), printable(p.Name[:min(len(p.Name), longest)]), printable(p.Note)
	at := n.findPart(p)
	switch {
	case at >= 0 && n.Parts[at] != p:
		n.Parts = slices.Clone(n.Parts) // a reader may go back to a copy of its notes
		n.Parts[at] = p
	case at < 0 && len(n.Parts) < most:
		n.Parts = append(n.Parts, p)
	case at < 0:
		n.Guess("only the first %d parts of the input are accounted for", most)
	}
}
