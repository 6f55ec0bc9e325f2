package networks

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// EPANET is the format of water networks: sections such as [PIPES], with a record on each line.
// The readers here follow what input3.c, rules.c and hydraul.c of EPANET 2.3 make of each record.
const EPANET = "epanet"

// StartsLikeEPANET looks for a section at the start, and one that only such networks have further on.
func StartsLikeEPANET(start []byte) bool {
	if !bytes.HasPrefix(firstLine(start, ";"), []byte("[")) {
		return false
	}
	upper := bytes.ToUpper(start)
	return slices.ContainsFunc([]string{"[JUNCTIONS]", "[PIPES]", "[RESERVOIRS]"}, func(section string) bool { return bytes.Contains(upper, []byte(section)) })
}

type nodeKind uint8

const (
	junction nodeKind = iota
	reservoir
	tank
)

type epanetFile struct {
	*network
	section         *epanetSection // nil in one that is not read
	sectionName     string
	records         int // in this section so far
	fields          [][]byte
	ended, hasLinks bool

	kinds []nodeKind // by node
	bends []bends
	operation
	consumption
}

// bends are the inner points of a link, which may come before the link's own record.
type bends struct {
	link   string
	points []hypergraph.Point
}

// An epanetSection says how many fields a record needs, reads it, and says what as.
type epanetSection struct {
	fields int
	read   func(f *epanetFile, fields [][]byte, line int) error
	use    string
}

var epanetSections = map[string]*epanetSection{
	"JUNCTIONS":   {1, (*epanetFile).readJunction, "vertices and their demands, but not elevations"},
	"RESERVOIRS":  {1, (*epanetFile).readStorage, "vertices, but not heads"},
	"TANKS":       {1, (*epanetFile).readStorage, "vertices, but not levels or volumes"},
	"PIPES":       {3, (*epanetFile).readPipe, "edges, but not roughness or losses"},
	"PUMPS":       {3, (*epanetFile).readPump, "edges, but not power or curves"},
	"VALVES":      {5, (*epanetFile).readValve, "edges, but not pressures or flows"},
	"STATUS":      {2, (*epanetFile).readStatus, "which links start open"},
	"CONTROLS":    {3, (*epanetFile).readControl, "which links can open"},
	"RULES":       {1, (*epanetFile).readClause, "which links can open"},
	"DEMANDS":     {2, (*epanetFile).readDemand, "demands"},
	"PATTERNS":    {1, (*epanetFile).readPattern, "average and peak demands, and which pumps run"},
	"TIMES":       {1, (*epanetFile).readTime, "the duration and the patterns' times alone"},
	"OPTIONS":     {1, (*epanetFile).readOption, "the default pattern and the demand multiplier alone"},
	"COORDINATES": {3, (*epanetFile).readCoordinates, "the vertices' places"},
	"VERTICES":    {1, (*epanetFile).readBend, "the edges' shapes"},
	"BACKDROP":    {1, (*epanetFile).readBackdrop, "the unit of the coordinates alone"},
}

const epanetOtherSections = "TITLE TAGS EMITTERS LEAKAGE CURVES ENERGY QUALITY SOURCES REACTIONS MIXING ROUGHNESS REPORT LABELS END"

// ReadEPANET reads junctions, reservoirs and tanks as vertices, and pipes, pumps and valves as edges.
func ReadEPANET(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	f := &epanetFile{network: newNetwork(r, EPANET, draft.Attributed), consumption: newConsumption()}
	f.draft.Vertices.Coordinates = hypergraph.Planar
	if err := scan.EachLine(t, f.readLine); err != nil {
		return nil, err
	}
	if !f.hasLinks {
		return nil, scan.ErrorAt(0, "an EPANET file has a section [PIPES], [PUMPS] or [VALVES], and this has none")
	}
	for _, step := range []func() error{f.checkDeclared, f.settleLinks, f.describeNodes} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	f.shapeLinks()
	f.draft.Direction = draft.Ordered
	return f.finish()
}

// split cuts a line at its comment. A field that starts with a double quote runs to the next,
// and one within a field, as in main6", is a character like any other.
func (f *epanetFile) split(text []byte) [][]byte {
	text, _, _ = bytes.Cut(text, []byte(";"))
	f.fields = f.fields[:0]
	for from := 0; ; {
		at := bytes.IndexByte(text[from:], '"')
		if at < 0 {
			f.fields = scan.AppendFields(f.fields, text, "")
			return f.fields
		}
		at += from
		if at > 0 && text[at-1] > ' ' {
			from = at + 1
			continue
		}
		f.fields = scan.AppendFields(f.fields, text[:at], "")
		var quoted []byte
		quoted, text, _ = bytes.Cut(text[at+1:], []byte(`"`))
		if len(quoted) > 0 {
			f.fields = append(f.fields, quoted)
		}
		from = 0
	}
}

// isKeyword matches as EPANET does: by the first letters, in either case.
func isKeyword(field []byte, start string) bool {
	return len(field) >= len(start) && strings.EqualFold(string(field[:len(start)]), start)
}

func number(field []byte, what string, line int) (float64, error) {
	value := parseFloat(string(field))
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, scan.ErrorAt(line, "%s is a number, and not %s", what, scan.Quote(field))
	}
	return value, nil
}

func (f *epanetFile) readLine(text []byte, line int) error {
	fields := f.split(text)
	if len(fields) == 0 {
		return nil
	}
	if f.ended {
		f.Unused(scan.Section, "what follows [END]", "")
		return nil
	}
	if text[0] == '[' {
		name, _, _ := strings.Cut(string(fields[0][1:]), "]")
		return f.openSection(strings.ToUpper(name), line)
	}
	if f.records == 0 {
		f.accountForSection()
	}
	f.records++
	if f.section == nil {
		return nil
	}
	if len(fields) < f.section.fields {
		return scan.ErrorAt(line, "a record of [%s] needs at least %d fields, but this has %d", f.sectionName, f.section.fields, len(fields))
	}
	err := f.section.read(f, fields, line)
	if err != nil && scan.HasWord("PATTERNS TIMES OPTIONS", f.sectionName) && !f.asksOverTime() {
		f.Warn("%v, so the record is skipped", err)
		return nil
	}
	return err
}

func (f *epanetFile) accountForSection() {
	switch name := "[" + f.sectionName + "]"; {
	case f.section != nil:
		f.Used(scan.Section, name, f.section.use)
	case f.sectionName != "":
		f.Unused(scan.Section, name, "")
	}
	if (f.asks("demand") || f.asksOverTime()) && scan.HasWord("EMITTERS LEAKAGE", f.sectionName) {
		f.Warn("the outflows of [%s] depend on pressure, and are in no demand", f.sectionName)
	}
}

func (f *epanetFile) openSection(name string, line int) error {
	f.section, f.sectionName, f.records, f.ended = epanetSections[name], name, 0, name == "END"
	f.hasLinks = f.hasLinks || scan.HasWord("PIPES PUMPS VALVES", name)
	switch {
	case scan.HasWord("CONDUITS OUTFALLS SUBCATCHMENTS", name):
		return scan.ErrorAt(line, "the section [%s] makes this a sewer network for SWMM, which cannot be read", name)
	case f.section == nil && !scan.HasWord(epanetOtherSections, name):
		f.Warn("line %d: EPANET has no section %s, so it is skipped", line, scan.Quote(name))
	}
	return nil
}

func (f *epanetFile) declareAs(kind nodeKind, id []byte, line int) (int32, error) {
	v, err := f.declare(id, line)
	for len(f.kinds) <= int(v) {
		f.kinds = append(f.kinds, junction)
	}
	if err == nil {
		f.kinds[v] = kind
	}
	return v, err
}

// readJunction reads "id elevation demand pattern".
func (f *epanetFile) readJunction(fields [][]byte, line int) error {
	v, err := f.declareAs(junction, fields[0], line)
	if err == nil && len(fields) > 2 {
		f.ownDemands = push(f.ownDemands, f.newDemand(v, fields[2:], line))
	}
	return err
}

// readStorage goes by the record and not by its section: what has no diameter is a reservoir.
func (f *epanetFile) readStorage(fields [][]byte, line int) error {
	const diameter = 5
	kind := reservoir
	if len(fields) > diameter && parseFloat(string(fields[diameter])) != 0 {
		kind = tank
	}
	_, err := f.declareAs(kind, fields[0], line)
	return err
}

func (f *epanetFile) readCoordinates(fields [][]byte, _ int) error {
	if v, known := f.nodes.Find(fields[0]); known {
		f.place(v, fields[1], fields[2])
	}
	return nil
}

func (f *epanetFile) readBackdrop(fields [][]byte, _ int) error {
	if len(fields) > 1 && isKeyword(fields[0], "unit") && isKeyword(fields[1], "deg") {
		f.draft.Vertices.Coordinates = hypergraph.Degrees
	}
	return nil
}

// readBend reads "link x y", unless the question draws nothing.
func (f *epanetFile) readBend(fields [][]byte, _ int) error {
	if len(fields) < 3 || f.Opt.OnlyCosts && !f.Opt.Shapes {
		return nil
	}
	if len(f.bends) == 0 || f.bends[len(f.bends)-1].link != string(fields[0]) {
		f.bends = push(f.bends, bends{link: string(fields[0])})
	}
	latest := &f.bends[len(f.bends)-1]
	latest.points = append(latest.points, hypergraph.Point{X: draft.Coordinate(fields[1]), Y: draft.Coordinate(fields[2])})
	return nil
}

func (f *epanetFile) shapeLinks() {
	for _, b := range f.bends {
		e, known := f.findLink(b.link)
		for i := 0; known && i < len(b.points); i++ {
			f.draft.Shapes.Bend(e, b.points[i])
		}
	}
}
