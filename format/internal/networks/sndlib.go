package networks

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// SNDlib is the format of the Survivable Network Design Library, in its native form or as XML.
const SNDlib = "sndlib"

// StartsLikeSNDlib looks for the native banner, the first native section, or the XML's own elements.
func StartsLikeSNDlib(start []byte) bool {
	if start[0] == '<' {
		return bytes.Contains(start, []byte("<networkStructure")) || bytes.Contains(start, []byte(`"http://sndlib.zib.de/`)) && !bytes.Contains(start, []byte("<graphml"))
	}
	first := firstLine(start, "#")
	return bytes.HasPrefix(first, []byte("?SNDlib")) || string(bytes.Join(bytes.Fields(first), nil)) == "NODES("
}

// sndlibCosts are the numbers of a native link, in order. The last two are those of its first module.
var sndlibCosts = [...]string{"capacity", "capacity_cost", "routing_cost", "setup_cost", "module_capacity", "module_cost"}

type sndlibFile struct {
	*network
	demands               totals
	hasLinks, hasCapacity bool

	section string
	// In the native form:
	sectionLine, depth int
	fields             [][]byte
}

// ReadSNDlib reads a network. A node's demand is the sum of those that start or end there.
func ReadSNDlib(r *draft.Reading, t *scan.Text) (d *draft.Draft, err error) {
	f := &sndlibFile{network: newNetwork(r, SNDlib, draft.Attributed)}
	if bytes.HasPrefix(bytes.TrimSpace(t.Head), []byte("<")) {
		err = f.readXML(scan.NewXMLStream(t))
	} else if err = scan.EachLine(t, f.readLine); err == nil && f.depth > 0 {
		err = scan.ErrorAt(f.sectionLine, "the section %s is never closed", scan.Quote(f.section))
	}
	if err == nil && !f.hasLinks {
		err = scan.ErrorAt(0, "this SNDlib file has no links, so it is not a network; it may be a model, a solution or a matrix of demands")
	}
	if err = cmp.Or(err, f.checkDeclared()); err != nil {
		return nil, err
	}
	if !f.hasCapacity && r.Want.Names("capacity") {
		r.Warn("no link has any capacity installed; --cost module_capacity takes that of each link's first module")
	}
	f.describe("demand", f.demands).tell(f.noteOn("demand"), "demand", "")
	f.draft.Direction = draft.Ordered // a model, which is another file, says whether links are one-way
	return f.finish()
}

// sndlibUses says what the sections of the native form are read as. The XML has them in lower case.
var sndlibUses = map[string]string{
	"NODES": "the vertices", "LINKS": "the edges, with their first modules alone", "DEMANDS": "the vertices' demands, but not who trades with whom",
}

func (f *sndlibFile) account(section string) {
	if use, isRead := sndlibUses[strings.ToUpper(section)]; isRead {
		f.Used(scan.Section, section, use)
	} else {
		f.Unused(scan.Section, section, "")
	}
}

func (f *sndlibFile) addLink(id, source, target []byte, costs [][]byte, line int) error {
	e, err := f.link(id, source, target, line)
	for i, cost := range costs[:min(len(costs), len(sndlibCosts))] {
		f.set(e, sndlibCosts[i], cost)
	}
	f.hasLinks, f.hasCapacity = true, f.hasCapacity || !draft.SameValue(costs[0], []byte("0"))
	return err
}

func (f *sndlibFile) addDemand(source, target, value []byte, line int) {
	if f.demands.of(f.node(source, line)).add(value, line); !bytes.Equal(source, target) {
		f.demands.of(f.node(target, line)).add(value, line)
	}
}

func (f *sndlibFile) readLine(text []byte, line int) error {
	text, _, _ = bytes.Cut(text, []byte("#"))
	depth := f.depth
	f.depth += bytes.Count(text, []byte("(")) - bytes.Count(text, []byte(")"))
	f.fields = scan.AppendFields(f.fields[:0], text, "()")
	fields := f.fields
	needs := func(count int, form string) error {
		if len(fields) < count || f.depth > depth {
			return scan.ErrorAt(line, "a line of %s has the form %q", f.section, form)
		}
		return nil
	}
	switch {
	case len(fields) == 0 || text[0] == '?':
	case depth <= 0:
		f.section, f.sectionLine = string(fields[0]), line
		f.account(f.section)
		if len(fields) > 1 && scan.HasWord("NODES LINKS DEMANDS", f.section) {
			return scan.ErrorAt(line, "each record of %s needs a line of its own", f.section)
		}
	case f.section == "NODES":
		v, err := f.declare(fields[0], line)
		if len(fields) == 3 {
			f.place(v, bytes.TrimSuffix(fields[1], []byte(",")), fields[2])
		} else if len(fields) != 1 {
			return needs(len(fields)+1, "id ( longitude latitude )")
		}
		return cmp.Or(err, needs(1, "id ( longitude latitude )"))
	case f.section == "LINKS":
		if err := needs(7, "id ( source target ) capacity cost routing setup ( modules )"); err != nil {
			return err
		}
		return f.addLink(fields[0], fields[1], fields[2], fields[3:], line)
	case f.section == "DEMANDS":
		if err := needs(5, "id ( source target ) unit value length"); err != nil {
			return err
		}
		f.addDemand(fields[1], fields[2], fields[4], line)
	}
	return nil
}

// readLeaves returns the first text of each of the named elements below a record, by paths such as coordinates/x.
func readLeaves(s *scan.XMLStream, record xml.StartElement, paths ...string) [][]byte {
	texts := make([][]byte, len(paths))
	var walk func(element xml.StartElement, path string)
	walk = func(element xml.StartElement, path string) {
		text := s.Children(element.Name.Local, func(child xml.StartElement) { walk(child, path+"/"+child.Name.Local) })
		if at := slices.Index(paths, strings.TrimPrefix(path, "/")); at >= 0 && texts[at] == nil {
			texts[at] = bytes.Clone(scan.Trim(text))
		}
	}
	walk(record, "")
	return texts
}

func (f *sndlibFile) readXML(s *scan.XMLStream) error {
	s.Find("", func(record xml.StartElement) {
		id, line := []byte(scan.Attr(record, "id")), s.Line()
		lacks := func(what string, texts ...[]byte) bool {
			if slices.ContainsFunc(texts, func(text []byte) bool { return len(text) == 0 }) {
				s.Fail(scan.ErrorAt(line, "a %s needs %s", record.Name.Local, what))
			}
			return s.Err != nil
		}
		if record.Name.Local != f.section {
			f.section = record.Name.Local
			f.account(f.section + "s")
		}
		switch record.Name.Local {
		case "node":
			if at := readLeaves(s, record, "coordinates/x", "coordinates/y"); !lacks("an id", id) {
				v, err := f.declare(id, line)
				f.place(v, at[0], at[1])
				s.Fail(err)
			}
		case "link":
			texts := readLeaves(s, record, "source", "target", "preInstalledModule/capacity", "preInstalledModule/cost", "routingCost", "setupCost",
				"additionalModules/addModule/capacity", "additionalModules/addModule/cost")
			for i := 2; i < 6; i++ { // these are 0 unless they are given
				if texts[i] == nil {
					texts[i] = []byte("0")
				}
			}
			if !lacks("a source and a target", texts[:2]...) {
				s.Fail(f.addLink(id, texts[0], texts[1], texts[2:], line))
			}
		case "demand":
			if texts := readLeaves(s, record, "source", "target", "demandValue"); !lacks("a source, a target and a demandValue", texts...) {
				f.addDemand(texts[0], texts[1], texts[2], line)
			}
		}
	}, "node", "link", "demand")
	return s.Err
}
