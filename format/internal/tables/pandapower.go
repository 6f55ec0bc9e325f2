package tables

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// Pandapower is the format of the workbooks that pandapower's to_excel writes: a sheet for each
// kind of element, whose first column is the index by which other sheets refer to a row.
const Pandapower = "pandapower"

// A branchSheet holds elements that join buses. A switch refers to them by its code.
type branchSheet struct {
	name, code string
	ends       []string
}

var branchSheets = []branchSheet{
	{"line", "l", []string{"from_bus", "to_bus"}},
	{"trafo", "t", []string{"hv_bus", "lv_bus"}},
	{"trafo3w", "t3", []string{"hv_bus", "mv_bus", "lv_bus"}},
	{"impedance", "", []string{"from_bus", "to_bus"}},
	{"tcsc", "", []string{"from_bus", "to_bus"}},
	{"dcline", "", []string{"from_bus", "to_bus"}},
}

// An element is a row of a sheet.
type element struct {
	*draft.Records
	row int
}

func (e element) index() string { return string(e.Cell(e.row, 0)) }

// text returns "" for a column that the sheet lacks.
func (e element) text(column string) string {
	if at := slices.Index(e.Names, column); at >= 0 {
		return string(e.Cell(e.row, at))
	}
	return ""
}

// isSet takes a blank flag as true, which is pandapower's default for in_service and closed.
func (e element) isSet(column string) bool {
	value, known := draft.Truth([]byte(e.text(column)))
	return value || !known
}

func (e element) errorf(format string, args ...any) error {
	return scan.ErrorAt(e.Lines[e.row], "sheet %s: "+format, append([]any{scan.Quote(e.File)}, args...)...)
}

type grid struct {
	*draft.Reading
	book       *workbook
	draft      *draft.Draft
	attributes *draft.Attributes
	err        error // the first

	buses     draft.NameTable
	voltages  []float64
	outBuses  map[string]bool
	openAt    map[[3]string]bool // by the code, the element and the bus
	edgeNames []string
	edgeLines []int
}

func (b *workbook) isPandapower() bool {
	names := b.sheetNames()
	return slices.Contains(names, "bus") && slices.Contains(names, "line") && (slices.Contains(names, "switch") || slices.Contains(names, "ext_grid"))
}

// changesGrid reports whether a sheet that is passed over has branches, or switches or buses that make a difference.
func (b *workbook) changesGrid(s sheet) bool {
	g := &grid{Reading: draft.NewReading(b.reading.Ctx, b.reading.Opt, draft.Wanted{}), book: b}
	switch s.name {
	case "switch":
		return slices.ContainsFunc(g.elements(s.name, ""), func(e element) bool { return e.isSet("closed") == (e.text("et") == "b") })
	case "bus":
		return slices.ContainsFunc(g.elements(s.name, ""), func(e element) bool { return !e.isSet("in_service") })
	}
	return slices.ContainsFunc(branchSheets, func(kind branchSheet) bool { return kind.name == s.name }) && g.elements(s.name, "") != nil
}

// RefusePandapowerText is the reader of that format for what is no workbook.
func RefusePandapowerText(*draft.Reading, *scan.Text) (*draft.Draft, error) {
	return nil, errors.New("a pandapower grid is read from the workbook that pandapower.to_excel writes, and this is not one")
}

// ReadPandapower reads the buses, and the branches that are in service and not switched off.
func ReadPandapower(r *draft.Reading, content *scan.Content) (*draft.Draft, error) {
	book, err := openWorkbook(r, content)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(book.sheetNames(), "bus") {
		return nil, scan.ErrorAt(0, `a pandapower workbook has a sheet "bus", but this has %s`, scan.QuoteAll(book.sheetNames()))
	}
	for _, name := range book.sheetNames() {
		r.Unused(scan.Sheet, name, "")
	}
	g := &grid{
		Reading: r, book: book, draft: draft.New(Pandapower, draft.Attributed), attributes: r.NewAttributes(draft.Attributed),
		outBuses: map[string]bool{}, openAt: map[[3]string]bool{},
	}
	g.addBuses()
	couplers := g.openSwitches()
	for _, kind := range branchSheets {
		g.addBranches(kind)
	}
	for _, e := range couplers {
		g.addEdge(e, "switch:"+e.index(), []string{e.text("bus"), e.text("element")}, math.Inf(1))
	}
	g.addLoads()
	g.addSupplies()
	if g.err != nil {
		return nil, g.err
	}
	for _, name := range []string{"line_dc", "vsc", "ward", "xward", "storage", "motor", "asymmetric_load", "asymmetric_sgen"} {
		if g.elements(name, "") != nil {
			r.Warn("the elements in sheet %s are not read", scan.Quote(name))
		}
	}
	g.draft.Parts.Vertices, g.draft.Parts.Edges = g.buses.Names(), draft.EdgeNames(&r.Notes, g.edgeNames)
	return g.draft, g.attributes.Finish(g.draft, g.edgeLines)
}

// elements returns the rows of a sheet, which may be absent. With a use, it accounts for the sheet.
func (g *grid) elements(name, use string) (rows []element) {
	at := slices.Index(g.book.sheetNames(), name)
	if at < 0 || g.err != nil {
		return nil
	}
	find := func(t *scan.Text) (*Header, *scan.Error) {
		return findHeader(t.Sample(), dialects(g.Reading, t), headerIf(func([]string) bool { return true })), nil
	}
	var records *draft.Records
	_, g.err = g.book.readSheet(g.book.sheets[at], find, func(t *scan.Text, h *Header) (err error) {
		if h != nil {
			records, err = readRecords(draft.NewReading(g.Ctx, g.Opt.ForSideTable(), draft.Wanted{}), t, h, name)
		}
		return err
	})
	if records == nil || g.err != nil {
		return nil
	}
	if use != "" {
		g.Used(scan.Sheet, name, use)
	}
	for row := range records.Lines {
		rows = append(rows, element{records, row})
	}
	return rows
}

// number returns the fallback for a blank.
func (g *grid) number(e element, column string, fallback float64) float64 {
	text := e.text(column)
	if text == "" {
		return fallback
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) {
		g.err = cmp.Or(g.err, e.errorf("column %s: %s is not a number", scan.Quote(column), scan.Quote(text)))
	}
	return value
}

// spell keeps 12 digits, so that a product of a few decimals comes out exact.
func spell(value float64) []byte {
	if math.IsInf(value, 1) {
		return []byte("inf")
	}
	return strconv.AppendFloat(nil, value, 'g', 12, 64)
}

// bus returns -1 for one that is out of service.
func (g *grid) bus(e element, name string) int32 {
	v, found := g.buses.Find([]byte(name))
	if found {
		return v
	}
	if !g.outBuses[name] {
		g.err = cmp.Or(g.err, e.errorf("there is no bus %s", scan.Quote(name)))
	}
	return -1
}

func (g *grid) describe(v int32, name string, value []byte, line int) {
	g.draft.Vertices.Column(g.Reading, []byte(name)).Set(v, value, line)
}

func (g *grid) addBuses() {
	for _, e := range g.elements("bus", "the vertices") {
		if !e.isSet("in_service") {
			g.outBuses[e.index()] = true
			continue
		}
		v := g.buses.Add([]byte(e.index()))
		if int(v) < len(g.voltages) {
			g.err = cmp.Or(g.err, e.errorf("two buses have the index %s", scan.Quote(e.index())))
			return
		}
		g.voltages = append(g.voltages, g.number(e, "vn_kv", 0))
		g.describe(v, "vn_kv", []byte(e.text("vn_kv")), e.Lines[e.row])
		if _, place, found := strings.Cut(e.text("geo"), "["); found { // a GeoJSON point
			g.describe(v, "pos", []byte(place), e.Lines[e.row])
		}
	}
	for _, e := range g.elements("bus_geodata", "the places") {
		if v, found := g.buses.Find([]byte(e.index())); found {
			g.draft.Vertices.Place(v, hypergraph.Point{X: draft.Coordinate([]byte(e.text("x"))), Y: draft.Coordinate([]byte(e.text("y")))})
		}
	}
	if len(g.outBuses) > 0 {
		g.Guess("the buses that are out of service (%d in all) are left out", len(g.outBuses))
	}
}

// openSwitches notes the open ones, and returns the closed ones between two buses.
func (g *grid) openSwitches() (couplers []element) {
	for _, e := range g.elements("switch", "what is switched off, and edges between buses") {
		switch closed := e.isSet("closed"); {
		case closed && e.text("et") == "b":
			couplers = append(couplers, e)
		case !closed:
			g.openAt[[3]string{e.text("et"), e.text("element"), e.text("bus")}] = true
		}
	}
	return couplers
}

// addBranches makes an edge of each parallel system. A three-winding transformer keeps the windings that are switched on.
func (g *grid) addBranches(kind branchSheet) {
	const mostParallel = 1000
	left := 0
	for _, e := range g.elements(kind.name, "edges") {
		var ends []string
		for _, column := range kind.ends {
			if bus := e.text(column); g.bus(e, bus) >= 0 && !g.openAt[[3]string{kind.code, e.index(), bus}] {
				ends = append(ends, bus)
			}
		}
		if len(ends) < 2 || !e.isSet("in_service") {
			left++
			continue
		}
		rating := g.number(e, "sn_mva", g.number(e, "sn_hv_mva", math.Inf(1)))
		switch kind.name {
		case "line":
			rating = math.Round(math.Sqrt(3)*g.voltages[g.bus(e, ends[0])]*g.number(e, "max_i_ka", math.Inf(1))*g.number(e, "df", 1)*1e6) / 1e6
		case "dcline":
			rating = g.number(e, "max_p_mw", math.Inf(1))
		case "impedance": // its sn_mva is only the base of its values
			rating = math.Inf(1)
		}
		systems := g.number(e, "parallel", 1)
		if systems != math.Trunc(systems) || systems < 1 || systems > mostParallel {
			g.err = cmp.Or(g.err, e.errorf("%s is not a number of parallel systems", scan.Quote(e.text("parallel"))))
			return
		}
		for i := range int(systems) {
			name := kind.name + ":" + e.index()
			if systems > 1 {
				name += "#" + scan.Position(i)
			}
			g.addEdge(e, name, ends, rating)
		}
	}
	if left > 0 {
		g.Guess("the rows of sheet %s that are out of service or switched off (%d in all) are left out", scan.Quote(kind.name), left)
	}
}

func (g *grid) addEdge(e element, name string, ends []string, rating float64) {
	if slices.ContainsFunc(ends, func(bus string) bool { return g.bus(e, bus) < 0 }) {
		return
	}
	for _, bus := range ends {
		g.draft.Parts.Pins = append(g.draft.Parts.Pins, g.bus(e, bus))
	}
	edge, line := int32(g.draft.Edges()), e.Lines[e.row]
	g.draft.EndEdge()
	g.edgeNames, g.edgeLines, g.err = append(g.edgeNames, name), append(g.edgeLines, line), cmp.Or(g.err, g.CheckMemory(256))
	g.attributes.Named([]byte("kind")).Set(edge, []byte(e.File), line)
	g.attributes.Named([]byte("rating")).Set(edge, spell(rating), line)
	g.attributes.Named([]byte("length_km")).Set(edge, []byte(cmp.Or(e.text("length_km"), "0")), line)
}

// inService calls visit for each element of a sheet that is in service at a bus that is.
func (g *grid) inService(name, use string, visit func(e element, v int32)) {
	for _, e := range g.elements(name, use) {
		if v := g.bus(e, e.text("bus")); v >= 0 && e.isSet("in_service") {
			visit(e, v)
		}
	}
}

func (g *grid) describeAll(name string, values []float64) {
	for v, value := range values {
		if value < 0 && draft.FindName(g.Opt.Attributes, name) >= 0 {
			g.Warn("the %s of some buses is negative, and counts as 0", name)
		}
		g.describe(int32(v), name, spell(max(value, 0)), 0)
	}
}

func (g *grid) addLoads() {
	loads := make([]float64, g.buses.Count)
	g.inService("load", "the load of the vertices", func(e element, v int32) {
		if !slices.Contains(e.Names, "p_mw") {
			g.err = cmp.Or(g.err, e.errorf(`there is no column "p_mw"; save the grid with pandapower 2 or later`))
		}
		loads[v] += g.number(e, "p_mw", 0) * g.number(e, "scaling", 1)
	})
	g.describeAll("load", loads)
}

// addSupplies takes a unit's limit, or failing that its output. An external grid without a limit has none.
func (g *grid) addSupplies() {
	sources, generation := make([]float64, g.buses.Count), make([]float64, g.buses.Count)
	for _, name := range []string{"ext_grid", "gen", "sgen"} {
		g.inService(name, "supplies", func(e element, v int32) {
			capacity := g.number(e, "max_p_mw", math.Inf(1))
			if name != "ext_grid" {
				capacity = g.number(e, "max_p_mw", g.number(e, "p_mw", 0)*g.number(e, "scaling", 1))
				generation[v] += capacity
			}
			if slack, _ := draft.Truth([]byte(e.text("slack"))); slack || name == "ext_grid" {
				sources[v] = 1
			}
			unit := g.draft.Supplies.Add(name+":"+e.index(), g.buses.Name(v), e.Lines[e.row])
			g.draft.Supplies.Set(g.Reading, unit, hypergraph.Capacity, spell(max(capacity, 0)), e.Lines[e.row])
		})
	}
	g.describeAll("source", sources)
	g.describeAll("generation", generation)
}
