package report

import (
	"encoding/binary"

	"github.com/hypercut/hypercut/question"
)

// PackedCuts holds each name and figure once, and each cut as their numbers. That takes a byte or
// two for a name, where a question.Cut takes a kilobyte and more. It is a check.Cuts.
type PackedCuts struct {
	// records holds the cuts one after another, in blocks so that it never has to be copied.
	records [][]byte
	starts  []recordStart
	names   numbering[string]
	figures numbering[question.Decimal]
	// samples holds one cut for each set of fields that occurs.
	samples map[uint32]question.Cut
	scratch []byte
}

type recordStart struct{ block, offset uint32 }

// A numbering gives each distinct value a number.
type numbering[T comparable] struct {
	values  []T
	numbers map[T]uint64
}

func (n *numbering[T]) append(record []byte, value T) []byte {
	number, known := n.numbers[value]
	if !known {
		if n.numbers == nil {
			n.numbers = map[T]uint64{}
		}
		number = uint64(len(n.values))
		n.numbers[value], n.values = number, append(n.values, value)
	}
	return binary.AppendUvarint(record, number)
}

// A record is the scenario, and then the costs, the figures and the lists. Each of those begins
// with 0 if it is nil, and otherwise with one more than its length.
func figuresOf(c *question.Cut) [4]**question.Decimal {
	return [...]**question.Decimal{&c.CutOff, &c.Unserved, &c.Spent, &c.Left}
}

func listsOf(c *question.Cut) [10]*[]string {
	return [...]*[]string{&c.Side, &c.Edges, &c.Groups, &c.Failed, &c.Broken, &c.Stranded, &c.Removed, &c.RemovedVertices, &c.Fails, &c.Full}
}

// Add appends a cut.
func (p *PackedCuts) Add(cut *question.Cut) {
	record := p.names.append(p.scratch[:0], cut.Scenario)
	fields := uint32(min(len(cut.Scenario), 1))
	begin := func(present bool, length int) {
		fields <<= 1
		if present {
			fields |= 1
			length++
		}
		record = binary.AppendUvarint(record, uint64(length))
	}
	begin(cut.Costs != nil, len(cut.Costs))
	for name, cost := range cut.Costs {
		record = p.figures.append(p.names.append(record, name), cost)
	}
	for _, figure := range figuresOf(cut) {
		begin(*figure != nil, 0)
		if *figure != nil {
			record = p.figures.append(record, **figure)
		}
	}
	for _, list := range listsOf(cut) {
		begin(*list != nil, len(*list))
		for _, name := range *list {
			record = p.names.append(record, name)
		}
	}
	p.store(record)
	if _, seen := p.samples[fields]; !seen {
		if p.samples == nil {
			p.samples = map[uint32]question.Cut{}
		}
		p.samples[fields] = *cut
	}
}

func (p *PackedCuts) store(record []byte) {
	const blockSize = 16 << 10 // small, since a merge has the cuts of a thousand shards
	last := len(p.records) - 1
	if last < 0 || len(p.records[last])+len(record) > cap(p.records[last]) {
		p.records = append(p.records, make([]byte, 0, max(blockSize, len(record))))
		last++
	}
	p.starts = append(p.starts, recordStart{uint32(last), uint32(len(p.records[last]))})
	p.records[last], p.scratch = append(p.records[last], record...), record
}

// Len returns the number of cuts.
func (p *PackedCuts) Len() int { return len(p.starts) }

// At unpacks cut i.
func (p *PackedCuts) At(i int) *question.Cut {
	record := p.records[p.starts[i].block][p.starts[i].offset:]
	next := func() int {
		number, size := binary.Uvarint(record)
		record = record[size:]
		return int(number)
	}
	cut := &question.Cut{Scenario: p.names.values[next()]}
	costs := next() - 1
	if costs >= 0 {
		cut.Costs = make(map[string]question.Decimal, costs)
	}
	for range costs {
		name := p.names.values[next()]
		cut.Costs[name] = p.figures.values[next()]
	}
	for _, figure := range figuresOf(cut) {
		present := next() > 0
		if present {
			*figure = new(p.figures.values[next()])
		}
	}
	for _, list := range listsOf(cut) {
		length := next() - 1
		if length >= 0 {
			*list = make([]string, length)
		}
		for at := range length {
			(*list)[at] = p.names.values[next()]
		}
	}
	return cut
}
