package networks

import (
	"math"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
)

// An array is a MATLAB value, row by row. NaN stands for a number that is not known here, and
// spreads through arithmetic to whatever depends on it.
type array struct {
	rows, columns int
	cells         []float64
}

func scalar(x float64) array { return array{1, 1, []float64{x}} }

func unknown() array { return scalar(math.NaN()) }

func (a array) isScalar() bool { return len(a.cells) == 1 }

// at lets a scalar stand for every cell.
func (a array) at(i int) float64 {
	if a.isScalar() {
		return a.cells[0]
	}
	return a.cells[i]
}

var functions = map[string]func(float64) float64{
	"abs": math.Abs, "sqrt": math.Sqrt, "exp": math.Exp, "log": math.Log, "round": math.Round,
	"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
}

// An expression is the unread rest of some MATLAB arithmetic: numbers, names, + - * / ^, ranges,
// lists, functions of one number, and parts of the case's matrices.
type expression struct {
	script *script
	text   string
	end    int // what "end" and ":" reach, inside a subscript
	depth  int
	failed bool
}

// evaluate returns unknown() for text that is anything else.
func (s *script) evaluate(text string) array {
	e := expression{script: s, text: text}
	value := e.interval()
	if e.failed || strings.TrimSpace(e.text) != "" {
		return unknown()
	}
	return value
}

func (e *expression) fail() array {
	e.text, e.failed = "", true
	return unknown()
}

// take consumes the first of the tokens that comes next, and returns it.
func (e *expression) take(tokens ...string) string {
	e.text = strings.TrimLeft(e.text, " \t")
	for _, token := range tokens {
		if strings.HasPrefix(e.text, token) {
			e.text = e.text[len(token):]
			return token
		}
	}
	return ""
}

func (e *expression) expect(token string) {
	if e.take(token) == "" {
		e.fail()
	}
}

// newArray draws on the script's allowance, which keeps the work in proportion to the file.
func (e *expression) newArray(rows, columns int) (a array, ok bool) {
	e.script.allowance -= rows*columns + 1
	if e.script.allowance < 0 {
		return e.fail(), false
	}
	return array{rows, columns, make([]float64, rows*columns)}, true
}

func (e *expression) interval() array {
	first := e.sum()
	if e.take(":") == "" {
		return first
	}
	last := e.sum()
	if !first.isScalar() || !last.isScalar() {
		return e.fail()
	}
	return e.span(first.at(0), last.at(0))
}

func (e *expression) span(first, last float64) array {
	count := math.Floor(last-first) + 1
	if !(count >= 0 && count <= math.MaxInt32) {
		return e.fail()
	}
	a, ok := e.newArray(1, int(count))
	for i := 0; ok && i < len(a.cells); i++ {
		a.cells[i] = first + float64(i)
	}
	return a
}

// chain reads operands with the given operators between them, from left to right.
func (e *expression) chain(operand func() array, operators ...string) array {
	value := operand()
	for {
		operator := e.take(operators...)
		if operator == "" {
			return value
		}
		value = e.combine(value, operator, operand())
	}
}

func (e *expression) sum() array { return e.chain(e.product, "+", "-") }

func (e *expression) product() array {
	return e.chain(func() array { return e.signed(e.power) }, "*", "/", ".*", "./")
}

func (e *expression) power() array {
	return e.chain(func() array { return e.signed(e.operand) }, "^", ".^")
}

func (e *expression) signed(operand func() array) array {
	if e.take("+", "-") == "-" {
		return e.combine(scalar(0), "-", operand())
	}
	return operand()
}

func (e *expression) combine(x array, operator string, y array) array {
	shape := x
	if x.isScalar() {
		shape = y
	}
	isMatrixAlgebra := operator == "*" && !x.isScalar() && !y.isScalar() || operator == "/" && !y.isScalar() || operator == "^" && !shape.isScalar()
	if isMatrixAlgebra || !y.isScalar() && (shape.rows != y.rows || shape.columns != y.columns) {
		return e.fail()
	}
	result, ok := e.newArray(shape.rows, shape.columns)
	for i := 0; ok && i < len(result.cells); i++ {
		switch a, b := x.at(i), y.at(i); operator[len(operator)-1] {
		case '+':
			result.cells[i] = a + b
		case '-':
			result.cells[i] = a - b
		case '*':
			result.cells[i] = a * b
		case '/':
			result.cells[i] = a / b
		case '^':
			result.cells[i] = math.Pow(a, b)
		}
	}
	return result
}

func (e *expression) operand() array {
	e.depth++
	defer func() { e.depth-- }()
	if e.depth > scan.MaxDepth {
		return e.fail()
	}
	switch e.take("(", "[") {
	case "(":
		value := e.interval()
		e.expect(")")
		return value
	case "[":
		return e.list()
	}
	if length := numberLength(e.text); length > 0 {
		value := scalar(parseFloat(e.text[:length]))
		e.text = e.text[length:]
		return value
	}
	return e.named(e.name())
}

// list reads a row or a column of numbers, up to its closing bracket.
func (e *expression) list() array {
	items, rest, closed := strings.Cut(e.text, "]")
	if !closed {
		return e.fail()
	}
	var cells []float64
	for _, item := range joinArithmetic(scan.AppendFields(nil, []byte(items), ",;")) {
		e.text = string(item)
		part := e.interval()
		e.script.allowance -= len(part.cells)
		if e.failed || e.text != "" || e.script.allowance < 0 {
			return e.fail()
		}
		cells = append(cells, part.cells...)
	}
	e.text = rest
	if strings.Contains(items, ";") {
		return array{len(cells), 1, cells}
	}
	return array{1, len(cells), cells}
}

func (e *expression) name() string {
	length := nameLength(e.text)
	name := e.text[:length]
	e.text = e.text[length:]
	return name
}

func (e *expression) named(name string) array {
	if value, known := e.script.variables[name]; known {
		return value
	}
	if name == "end" && e.end > 0 {
		return scalar(float64(e.end))
	}
	if m := e.script.matrixNamed(name); m != nil {
		rows, columns := e.subscripts(m)
		return e.part(m, rows, columns)
	}
	function := functions[name]
	if function == nil || e.take("(") == "" {
		return e.fail()
	}
	argument := e.interval()
	e.expect(")")
	result, ok := e.newArray(argument.rows, argument.columns)
	for i := 0; ok && i < len(result.cells); i++ {
		result.cells[i] = function(argument.cells[i])
	}
	return result
}

// subscripts reads "(rows, columns)", and counts both from 0.
func (e *expression) subscripts(m *matrix) (rows, columns []int) {
	e.expect("(")
	rows = e.subscript(len(m.lines))
	e.expect(",")
	columns = e.subscript(m.width)
	e.expect(")")
	return rows, columns
}

func (e *expression) subscript(size int) (indices []int) {
	outer := e.end
	e.end = size
	var numbers array
	if e.take(":") != "" {
		numbers = e.span(1, float64(size))
	} else {
		numbers = e.interval()
	}
	e.end = outer
	for _, number := range numbers.cells {
		if !(number >= 1 && number <= float64(size)) || number != math.Trunc(number) {
			e.fail()
			return nil
		}
		indices = append(indices, int(number)-1)
	}
	return indices
}

func (e *expression) part(m *matrix, rows, columns []int) array {
	part, ok := e.newArray(len(rows), len(columns))
	for i := 0; ok && i < len(part.cells); i++ {
		part.cells[i] = parseFloat(m.cell(rows[i/len(columns)], columns[i%len(columns)]))
	}
	return part
}

func parseFloat(text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

// formatFloat keeps 12 digits. That hides the error of binary arithmetic, as in 4.35*100,
// and leaves room for the total of a column within the 18 digits that a cost has.
func formatFloat(x float64) string {
	return strings.TrimPrefix(strconv.FormatFloat(x, 'g', 12, 64), "+")
}

// numberLength measures the unsigned number that text starts with.
func numberLength(text string) int {
	length := 0
	for length < len(text) && (scan.IsDigit(text[length]) || text[length] == '.') {
		length++
	}
	if length == 0 || length == len(text) || text[length]|' ' != 'e' {
		return length
	}
	length++
	if length < len(text) && (text[length] == '+' || text[length] == '-') {
		length++
	}
	for length < len(text) && scan.IsDigit(text[length]) {
		length++
	}
	return length
}

func isLetter(b byte) bool { return b|' ' >= 'a' && b|' ' <= 'z' }

func isNameByte(b byte) bool { return isLetter(b) || scan.IsDigit(b) || b == '_' }

// nameLength measures the name that text starts with, such as mpc.bus.
func nameLength(text string) int {
	length := 0
	for length < len(text) && (isNameByte(text[length]) || text[length] == '.' && length+1 < len(text) && isLetter(text[length+1])) {
		length++
	}
	return length
}

// joinArithmetic mends the cells that were split at the spaces around an operator.
// As in MATLAB, "1 - 2" is one cell and "1 -2" is two.
func joinArithmetic(fields [][]byte) [][]byte {
	var cells [][]byte
	open := 0
	for _, field := range fields {
		last := len(cells) - 1
		continues := strings.IndexByte("*/^:", field[0]) >= 0 || len(field) == 1 && (field[0] == '+' || field[0] == '-')
		if last >= 0 && (open > 0 || continues || strings.IndexByte("+-*/^:", cells[last][len(cells[last])-1]) >= 0) {
			cells[last] = append(append(cells[last], ' '), field...)
		} else {
			cells = append(cells, field[:len(field):len(field)])
		}
		open += strings.Count(string(field), "(") - strings.Count(string(field), ")")
	}
	return cells
}
