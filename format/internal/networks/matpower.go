package networks

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// MATPOWER is the format of power grids that PGLib uses too: MATLAB code that assigns matrices.
const MATPOWER = "matpower"

// The columns that are read, from 0. Those of a switch are as PowerModels has them.
const (
	busNumber, busType, busLoad, busVoltage     = 0, 1, 2, 9
	genBus, genStatus, genMost, genLeast        = 0, 7, 8, 9
	fromBus, toBus                              = 0, 1
	branchReactance, branchRating, branchStatus = 3, 5, 10
	dcLineStatus, dcLineLeast, dcLineMost       = 2, 9, 10
	switchState, switchRating, switchStatus     = 4, 5, 6
)

// isolatedBus is the type of a bus that is out of service.
const isolatedBus = "4"

// StartsLikeMATPOWER looks at the first line of code.
func StartsLikeMATPOWER(start []byte) bool {
	first := firstLine(start, "%")
	code := strings.Join(strings.Fields(string(first[:min(len(first), 200)])), "")
	return strings.Contains(code, "=") && (strings.HasPrefix(code, "functionmpc=") || strings.HasPrefix(code, "function[baseMVA") || strings.HasPrefix(code, "mpc."))
}

type matpowerFile struct {
	*network
	bus, gen, branch, dcline, switches matrix

	isolated           map[string]bool
	loads, generation  totals
	negativeReactances negatives
}

// ReadMATPOWER reads the buses, generators, branches, DC lines and switches that are in service.
func ReadMATPOWER(r *draft.Reading, t *scan.Text) (*draft.Draft, error) {
	f := &matpowerFile{
		network: newNetwork(r, MATPOWER, draft.Attributed),
		bus: matrix{
			name: "bus", use: "the vertices, from the columns BUS_I, BUS_TYPE and PD alone",
			minWidth: busLoad + 1, used: []int{busNumber, busType, busLoad}, aids: []int{busVoltage},
		},
		gen: matrix{
			name: "gen", use: "the supplies, from GEN_BUS, GEN_STATUS, PMAX and PMIN alone",
			minWidth: genMost + 1, used: []int{genBus, genStatus, genMost, genLeast},
		},
		branch: matrix{
			name: "branch", use: "edges, from F_BUS, T_BUS, BR_X, RATE_A and BR_STATUS alone",
			minWidth: branchStatus + 1, used: []int{fromBus, toBus, branchReactance, branchRating, branchStatus},
		},
		dcline: matrix{
			name: "dcline", use: "edges, from F_BUS, T_BUS, BR_STATUS, PMIN and PMAX alone",
			minWidth: dcLineStatus + 1, used: []int{fromBus, toBus, dcLineStatus, dcLineLeast, dcLineMost},
		},
		switches: matrix{
			name: "switch", use: "edges, from their buses, state, thermal rating and status alone",
			minWidth: switchStatus + 1, used: []int{fromBus, toBus, switchState, switchRating, switchStatus},
		},
		isolated: map[string]bool{},
	}
	code := newScript(r, &f.bus, &f.gen, &f.branch, &f.dcline, &f.switches)
	if err := code.read(t); err != nil {
		return nil, err
	}
	if f.bus.line == 0 || f.branch.line == 0 {
		return nil, scan.ErrorAt(0, "a MATPOWER case assigns the matrices mpc.bus and mpc.branch, and this file does not")
	}
	for _, step := range []func() error{f.addBuses, f.addGenerators, f.addLinks, f.checkDeclared} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	f.describeBuses()
	f.account(code)
	return f.finish()
}

func (f *matpowerFile) addBuses() error {
	for row, line := range f.bus.lines {
		cells, err := f.bus.whole(row, busNumber, busType)
		if err != nil {
			return err
		}
		if cells[1] == isolatedBus {
			f.isolated[cells[0]] = true
			continue
		}
		v, err := f.declare([]byte(cells[0]), line)
		if err != nil {
			return err
		}
		f.loads.of(v).add([]byte(f.bus.cell(row, busLoad)), line)
	}
	if len(f.isolated) > 0 {
		f.Guess("the buses of type 4 (%d in all) are out of service, and are left out", len(f.isolated))
	}
	return nil
}

// addGenerators makes a supply unit of each generator, named by its row. One that can only draw power is a load.
func (f *matpowerFile) addGenerators() error {
	drawing, firstDrawing := 0, 0
	for row, line := range f.gen.lines {
		cells, err := f.gen.whole(row, genBus, genStatus)
		if err != nil {
			return err
		}
		if parseFloat(cells[1]) <= 0 || f.isolated[cells[0]] {
			continue
		}
		v, most, least := f.node([]byte(cells[0]), line), f.gen.cell(row, genMost), f.gen.cell(row, genLeast)
		if isNegative(most) && !isNegative(least) {
			least = most
		}
		if parseFloat(most) <= 0 && isNegative(least) {
			f.loads.of(v).add([]byte(least[1:]), line)
			drawing, firstDrawing = drawing+1, cmp.Or(firstDrawing, row+1)
			continue
		}
		f.generation.of(v).add([]byte(most), line)
		f.supply(scan.Position(row), v, most, line)
	}
	if drawing > 0 {
		f.noteOn("load")("generator %d only draws power (%d in all do), so it is a dispatchable load, and the most that it draws is added to its bus's load", firstDrawing, drawing)
	}
	return nil
}

// describeBuses makes a supply unit of each negative load too. Without those, some grids could not meet their load.
func (f *matpowerFile) describeBuses() {
	for v := range int32(len(f.loads)) {
		if load := f.loads[v].String(); isNegative(load) {
			f.supply("bus"+f.nodes.Name(v), v, load[1:], f.loads[v].line)
		}
	}
	below := f.describe("load", f.loads)
	if f.Opt.Supplies && f.Opt.SupplyTable == "" {
		below.tell(f.Guess, "load", "; such a bus supplies that much")
	} else {
		below.tell(f.noteOn("load"), "load", "; with --demand and no other supply, such a bus supplies that much")
	}
	f.describe("generation", f.generation)
}

// addLinks names each branch by its row, as MATPOWER does, and the others like dcline1 and switch1.
func (f *matpowerFile) addLinks() error {
	for _, m := range []*matrix{&f.branch, &f.dcline, &f.switches} {
		before := len(f.linkLines)
		for row := range m.lines {
			if err := f.addLink(m, row); err != nil {
				return err
			}
		}
		if left := len(m.lines) - (len(f.linkLines) - before); left > 0 {
			f.Guess("the rows of %s that are out of service (%d in all) are left out", m.name, left)
		}
	}
	f.negativeReactances.tell(f.noteOn("reactance"), "reactance", "")
	return nil
}

func (f *matpowerFile) addLink(m *matrix, row int) error {
	id, status, rating, reactance := m.name+scan.Position(row), 0, "", "0"
	isClosed, forward, backward := true, true, true
	switch m {
	case &f.branch:
		id, status, rating, reactance = scan.Position(row), branchStatus, limit(m.cell(row, branchRating)), m.cell(row, branchReactance)
	case &f.dcline:
		most, least := m.number(row, dcLineMost, "inf"), m.number(row, dcLineLeast, "-inf")
		status, rating = dcLineStatus, formatFloat(max(math.Abs(most), math.Abs(least)))
		forward, backward = most > 0 || least >= 0, least < 0
	case &f.switches:
		status, rating, isClosed = switchStatus, limit(m.cell(row, switchRating)), m.number(row, switchState, "") != 0
	}
	cells, err := m.whole(row, fromBus, toBus, status)
	if err != nil || cells[2] == "0" || !isClosed || f.isolated[cells[0]] || f.isolated[cells[1]] {
		return err
	}
	if !forward {
		cells[0], cells[1] = cells[1], cells[0]
	}
	e, err := f.link([]byte(id), []byte(cells[0]), []byte(cells[1]), m.lines[row])
	if isNegative(reactance) {
		reactance = "0"
		f.negativeReactances.add("branch " + id)
	}
	f.set(e, "rating", []byte(rating))
	f.set(e, "reactance", []byte(reactance))
	if len(f.dcline.lines)+len(f.switches.lines) > 0 {
		f.set(e, "kind", []byte(m.name))
		f.lead(!forward || !backward)
	}
	if !forward || !backward {
		f.draft.Direction = draft.Directed
	}
	return err
}

// limit spells a rating, of which 0 means that there is no limit.
func limit(rating string) string {
	if draft.SameValue([]byte(rating), []byte("0")) {
		return "inf"
	}
	return rating
}

// The fields that are known not to join buses, and those of MATPOWER's three-phase
// prototype, MatACDC and PowerModelsACDC that do, through buses of their own.
const (
	harmlessFields = "gencost dclinecost areas bus_name gentype genfuel ne_branch reserves if softlims A N H Cw l u fparm lc bus3p load3p gen3p shunt3p storage"
	linkingFields  = "line3p xfmr3p buslink branchdc dcbranch convdc dcconv"
)

// account names every field of the case, and warns of one that is not read though it seems to hold links.
func (f *matpowerFile) account(code *script) {
	for _, other := range code.others {
		name, _, _ := strings.Cut(other.name[strings.IndexByte(other.name, '.')+1:], ".")
		rows := slices.DeleteFunc(strings.Split(strings.Trim(other.value, "[] "), ";"), func(row string) bool { return strings.TrimSpace(row) == "" })
		f.Unused(scan.Statement, other.name, "")
		switch {
		case len(rows) == 0:
		case scan.HasWord(linkingFields, name) || !scan.HasWord(harmlessFields, name) && f.joinsBuses(rows):
			f.Warn("line %d: %s seems to hold more links, which are not read; --union adds them from a table", other.line, other.name)
		case name == "storage":
			f.noteOn("load")("line %d: the units of %s are not read as supplies; --supply-table gives them", other.line, other.name)
		}
	}
}

// joinsBuses reports whether the first rows of a table each start with two different buses.
func (f *matpowerFile) joinsBuses(rows []string) bool {
	const sample = 10
	for _, row := range rows[:min(len(rows), sample)] {
		cells := scan.AppendFields(nil, []byte(row), ",")
		if len(cells) < 3 {
			return false
		}
		from, isBus := f.nodes.Find(cells[0])
		to, isBusToo := f.nodes.Find(cells[1])
		if !isBus || !isBusToo || from == to {
			return false
		}
	}
	return true
}
