package draft

import "slices"

// Grow makes room for a value for each of so many vertices, of about so many bytes.
func (c VertexColumn) Grow(vertices, bytesEach int) {
	if a := c.attribute; !a.unused {
		a.entries, a.texts = slices.Grow(a.entries, vertices), slices.Grow(a.texts, vertices*bytesEach)
	}
}
