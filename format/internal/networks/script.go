package networks

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hypercut/hypercut/format/internal/draft"
	"github.com/hypercut/hypercut/format/internal/scan"
)

// longestStatement is how much of a statement is kept. Longer ones are tables, such as mpc.gencost.
const longestStatement = 4096

// The cells that code may compute, at first and for each row that is read. The cases of MATPOWER 8 need under 20 a row.
const firstAllowance, allowancePerRow = 100_000, 200

// A script follows the MATLAB code of a MATPOWER case. It reads the matrices, carries out the
// assignments that are plain arithmetic, and warns of any other statement that could change the network.
type script struct {
	*draft.Reading
	matrices  []*matrix
	others    []field
	variables map[string]array
	allowance int
	// blocks has the state of each enclosing if or loop, allowing for those around it.
	blocks         []blockState
	started, ended bool

	commentDepth int
	statement    []byte // as far as it is read
	line, depth  int    // where it starts, and its open brackets

	open      *matrix // the one whose rows are being read
	cells     [][]byte
	continued []byte // the start of a row that goes on in the next line
}

// A field is a part of the case that is not read, such as mpc.gencost.
type field struct {
	name, value string
	line        int
}

// A blockState says whether the statements of a block are carried out.
type blockState uint8

const (
	runs blockState = iota
	mayRun
	neverRuns
)

// columnNames are the constants of idx_bus, idx_gen and idx_brch, each list counting from 1.
var columnNames = [...]string{
	"PQ PV REF NONE",
	"BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN",
	"GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF",
	"F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX PF QF PT QT",
}

func newScript(r *draft.Reading, matrices ...*matrix) *script {
	s := &script{Reading: r, matrices: matrices, allowance: firstAllowance}
	s.variables = map[string]array{"pi": scalar(math.Pi), "Inf": scalar(math.Inf(1)), "inf": scalar(math.Inf(1)), "true": scalar(1), "false": scalar(0)}
	for _, names := range columnNames {
		for i, name := range strings.Fields(names) {
			s.variables[name] = scalar(float64(i + 1))
		}
	}
	return s
}

func (s *script) read(t *scan.Text) error {
	err := scan.EachLine(t, s.readLine)
	switch {
	case err != nil:
		return err
	case s.open != nil:
		return scan.ErrorAt(s.open.line, "the matrix %s is never closed", s.open.name)
	case s.depth > 0:
		return scan.ErrorAt(s.line, "a bracket of this statement is never closed")
	}
	s.endStatement()
	return nil
}

// matrixNamed takes "mpc.bus", or "bus" as in version 1.
func (s *script) matrixNamed(name string) *matrix {
	name = name[strings.IndexByte(name, '.')+1:]
	for _, m := range s.matrices {
		if m.name == name {
			return m
		}
	}
	return nil
}

// bare reports whether no matrix is assigned yet.
func (s *script) bare() bool {
	return !slices.ContainsFunc(s.matrices, func(m *matrix) bool { return m.line != 0 })
}

func (s *script) state() blockState {
	if s.ended {
		return neverRuns
	}
	if len(s.blocks) == 0 {
		return runs
	}
	return s.blocks[len(s.blocks)-1]
}

func (s *script) readLine(text []byte, line int) (err error) {
	switch {
	case string(text) == "%{":
		s.commentDepth++
	case string(text) == "%}" && s.commentDepth > 0:
		s.commentDepth--
	}
	for len(text) > 0 && s.commentDepth == 0 && err == nil {
		if s.open != nil {
			text, err = s.readRows(text, line)
		} else {
			text, err = s.readCode(text, line)
		}
	}
	return err
}

// readCode reads statements to the end of the line, or returns what follows the bracket that opens a matrix.
func (s *script) readCode(text []byte, line int) (rest []byte, err error) {
	for i := 0; i < len(text) && text[i] != '%' && text[i] != '#'; i++ {
		if len(s.statement) == 0 {
			s.line = line
		}
		from := i
		switch text[i] {
		case '.':
			if bytes.HasPrefix(text[i:], []byte("...")) {
				s.keep([]byte(" "))
				return nil, nil
			}
		case '\'', '"':
			i = endOfQuote(text, i)
		case '[', '(', '{':
			if m := s.matrixAssigned(); m != nil && text[i] == '[' {
				return text[i+1:], s.openMatrix(m, line)
			}
			s.depth++
		case ']', ')', '}':
			s.depth = max(0, s.depth-1)
		case ';', ',':
			if s.depth == 0 {
				s.endStatement()
				continue
			}
		}
		s.keep(text[from : i+1])
	}
	if s.depth == 0 {
		s.endStatement()
	} else {
		s.keep([]byte(";"))
	}
	return nil, nil
}

func (s *script) keep(text []byte) {
	if len(s.statement) <= longestStatement {
		s.statement = append(s.statement, text...)
	}
}

// endOfQuote returns where the string that starts at i ends, or i if that mark transposes.
func endOfQuote(text []byte, i int) int {
	if text[i] == '\'' && i > 0 && (isNameByte(text[i-1]) || strings.IndexByte(")]}.", text[i-1]) >= 0) {
		return i
	}
	return i + 1 + bytes.IndexByte(text[i+1:], text[i])
}

// matrixAssigned returns the matrix of a statement that so far reads "mpc.bus =".
func (s *script) matrixAssigned() *matrix {
	if s.depth > 0 || s.state() == neverRuns {
		return nil
	}
	name, assigns := bytes.CutSuffix(scan.Trim(s.statement), []byte("="))
	if !assigns {
		return nil
	}
	return s.matrixNamed(string(scan.Trim(name)))
}

func (s *script) openMatrix(m *matrix, line int) error {
	if m.line != 0 {
		return scan.ErrorAt(line, "the matrix %s is assigned again after line %d, and such code is not run; save the case with savecase", m.name, m.line)
	}
	if s.state() == mayRun {
		s.Warn("line %d: the matrix %s is read, though it stands under a condition that is not run", line, m.name)
	}
	s.Used(scan.Statement, string(bytes.TrimRight(scan.Trim(s.statement), "= \t")), m.use)
	m.line, s.open, s.started = line, m, true
	s.statement = s.statement[:0]
	return nil
}

// readRows reads the rows on a line, and returns what follows the matrix if it closes there.
func (s *script) readRows(text []byte, line int) (rest []byte, err error) {
	text, _, _ = bytes.Cut(text, []byte("%"))
	text, _, _ = bytes.Cut(text, []byte("#"))
	text, rest, closed := bytes.Cut(text, []byte("]"))
	text, _, goesOn := bytes.Cut(text, []byte("..."))
	if goesOn || len(s.continued) > 0 {
		s.continued = append(append(s.continued, text...), ' ')
		if len(s.continued) > scan.MaxToken {
			return nil, scan.TooLong(line)
		}
		if goesOn {
			return nil, nil
		}
		text, s.continued = s.continued, s.continued[:0]
	}
	for row := range bytes.SplitSeq(text, []byte(";")) {
		s.cells = scan.AppendFields(s.cells[:0], row, ",")
		if len(s.cells) == 0 {
			continue
		}
		s.allowance += allowancePerRow
		if err := s.open.addRow(s.cells, line, s.evaluate); err != nil {
			return nil, err
		}
	}
	if !closed {
		return nil, nil
	}
	rest = scan.Trim(rest)
	if len(rest) > 0 && rest[0] != ';' && rest[0] != ',' {
		operation, _, _ := bytes.Cut(rest, []byte(";"))
		return nil, scan.ErrorAt(line, "%s follows the matrix %s, and such code is not run; save the case with savecase", scan.Quote(operation), s.open.name)
	}
	s.open = nil
	return rest, nil
}

func (s *script) endStatement() {
	statement := string(scan.Trim(s.statement))
	s.statement = s.statement[:0]
	if statement == "" {
		return
	}
	name := statement[:nameLength(statement)]
	rest := strings.TrimSpace(statement[len(name):])
	isControl := s.control(name, rest)
	s.started = true
	if isControl {
		return
	}
	if s.state() == neverRuns {
		s.Unused(scan.Statement, statement, "never reached")
		return
	}
	target, value, assigns := cutAssignment(statement)
	switch m := s.matrixNamed(name); {
	case !assigns && scan.HasWord("define_constants disp display fprintf warning clc format", name):
	case assigns && name == "" && strings.HasPrefix(value, "idx_"): // columnNames has these already
	case assigns && target == "mpc" && s.bare() && scan.HasWord("struct struct() []", value):
	case assigns && m != nil:
		s.change(m, target[len(name):], value, statement)
	case !assigns || name == "" || name == "mpc":
		s.skip(statement, "may change the case")
	default:
		s.define(name, target, value)
	}
}

// cutAssignment splits at the first = that is outside brackets and compares nothing.
func cutAssignment(statement string) (target, value string, found bool) {
	before, after := scan.CutOutside([]byte(statement), "=")
	found = len(before) < len(statement) && !bytes.HasPrefix(after, []byte("="))
	return string(scan.Trim(before)), string(scan.Trim(after)), found
}

// control follows a statement that opens, divides or closes a block, and reports whether this is one.
func (s *script) control(keyword, condition string) bool {
	last := len(s.blocks) - 1
	switch keyword {
	case "function":
		s.ended = s.ended || s.started // the rest are its helpers
	case "return":
		if s.state() == mayRun {
			s.skip(keyword, "may end the case")
		}
		s.ended = s.ended || s.state() == runs
	case "if":
		s.blocks = append(s.blocks, max(s.state(), s.test(condition)))
	case "for", "while", "switch", "try":
		s.blocks = append(s.blocks, max(s.state(), mayRun))
	case "else", "elseif":
		if last < 0 {
			break
		}
		next := neverRuns - s.blocks[last]
		if keyword == "elseif" {
			next = mayRun
		}
		s.blocks = s.blocks[:last]
		s.blocks = append(s.blocks, max(s.state(), next))
	case "end", "endif", "endfor", "endwhile", "endfunction":
		s.blocks = s.blocks[:max(0, last)]
	case "case", "otherwise", "catch", "break", "continue":
		return true
	default:
		return false
	}
	if condition != "" && (keyword == "else" || keyword == "try") {
		s.skip(condition, "may change the case")
	}
	return true
}

func (s *script) test(condition string) blockState {
	switch value := s.evaluate(condition); {
	case !value.isScalar() || math.IsNaN(value.at(0)):
		if _, _, assigns := cutAssignment(strings.NewReplacer("==", "", "~=", "", "<=", "", ">=", "").Replace(condition)); assigns {
			s.skip(condition, "may change the case") // a statement follows the condition without a comma
		}
		return mayRun
	case value.at(0) == 0:
		return neverRuns
	}
	return runs
}

// define gives a variable its value, and notes a field of the case that is not read.
func (s *script) define(name, target, value string) {
	_, isKnown := s.variables[name]
	if !isKnown && (strings.Contains(name, ".") || scan.HasWord("baseMVA gencost areas", name)) {
		s.others = append(s.others, field{name, value, s.line})
	}
	result := unknown()
	if target == name && s.state() == runs && len(value) < longestStatement/2 {
		result = s.evaluate(value)
	}
	s.variables[name] = result
}

// change carries out an assignment to a part of a matrix, such as "(:, PD) = mpc.bus(:, PD) / 1e3".
func (s *script) change(m *matrix, subscripts, value, statement string) {
	e := expression{script: s, text: subscripts}
	rows, columns := e.subscripts(m)
	if !e.failed && e.text == "" && s.state() == runs && len(statement) < longestStatement {
		s.allowance -= len(rows) * len(columns)
		if s.allowance >= 0 && m.assign(rows, columns, s.evaluate(value)) {
			s.Used(scan.Statement, statement, "carried out")
			return
		}
	}
	// Whatever the rows are, the columns may show that no harm is done.
	_, columnsText := scan.CutOutside([]byte(strings.TrimPrefix(strings.TrimSpace(subscripts), "(")), ",")
	e = expression{script: s, text: string(columnsText)}
	columns = e.subscript(cmp.Or(m.width, 1))
	e.expect(")")
	if e.failed || m.forget(columns) || value == "[]" {
		s.skip(statement, "changes the matrix "+m.name)
	} else {
		s.Unused(scan.Statement, statement, "it changes no column that is read")
	}
}

func (s *script) skip(statement, effect string) {
	s.Unused(scan.Statement, statement, "not run")
	s.Warn("line %d: the code %s %s, but is not run; savecase writes a case with its final numbers", s.line, scan.Quote(statement), effect)
}
