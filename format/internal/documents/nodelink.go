package documents

import (
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/hypergraph"
)

// finishNodeLink allows for NetworkX 1 and D3, which give the ends as positions in the list of nodes.
func (f *jsonFile) finishNodeLink() (*draft.Draft, error) {
	ids := f.shownIDs(&f.vertices, "node")
	meant, differs, unknown := make([]int32, len(f.pins.Vertex)), false, false
	keys := f.vertices.Names()
	for i, v := range f.pins.Vertex {
		position, isNumber := keys.Number(int(v))
		if !isNumber || int(position) >= len(f.nodes) {
			return f.finish(ids, hypergraph.Names{})
		}
		meant[i], differs, unknown = f.nodes[position], differs || f.nodes[position] != v, unknown || !f.declared[v]
	}
	if !differs || !unknown && !f.graphIsList {
		return f.finish(ids, hypergraph.Names{})
	}
	f.Warn("the ends of the edges are read as positions in the list of nodes, from 0, as old NetworkX and D3 write them, and not as ids")
	keep := slices.Clone(f.declared)
	f.pins.Vertex, f.declared = meant, slices.Repeat([]bool{true}, len(keep))
	d, err := f.finish(ids, hypergraph.Names{})
	if err != nil {
		return nil, err
	}
	return d, d.KeepVertices(keep)
}

func (f *jsonFile) addNodeLinkRecord(list string) error {
	if list == "nodes" {
		if f.record.find("id") == nil { // as in NetworkX and D3, its place is its id
			return f.addNode(strconv.AppendInt(nil, int64(len(f.nodes)), 10))
		}
		id, err := f.id("id", list)
		if err != nil {
			return err
		}
		return f.addNode(id)
	}
	e, err := f.addEdge(f.record.line)
	if err != nil {
		return err
	}
	for _, end := range ends {
		id, err := f.id(end.name, list)
		if err != nil {
			return err
		}
		f.addPin(e, id, end.role, f.record.line)
	}
	source, target := f.record.find("source"), f.record.find("target")
	for i := range f.record.fields {
		if attribute := &f.record.fields[i]; attribute != source && attribute != target {
			f.describeJSONEdge(e, attribute)
		}
	}
	return nil
}
