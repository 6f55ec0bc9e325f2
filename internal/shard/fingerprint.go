package shard

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"math"
	"runtime"
	"runtime/debug"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/question"
)

// splitVersion must rise with every change to the order in which a solver works,
// because shards that split a job in different ways do not cover it together.
const splitVersion = 5

// solverBuild names the release, and what could change its floating point: the split depends on both.
func solverBuild() string {
	const module = "github.com/hypercut/hypercut"
	build := runtime.Version() + " " + runtime.GOARCH
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return build
	}
	for _, m := range append(info.Deps, &info.Main) {
		if m.Path == module {
			build += " " + m.Version
		}
	}
	for _, setting := range info.Settings {
		if setting.Key == "GOAMD64" {
			build += " " + setting.Value
		}
	}
	return build
}

// Fingerprint is FingerprintOf a query.
func Fingerprint(q *query.Query) string {
	return FingerprintOf(q.Command, q.Input, q.Question, q.Options)
}

// FingerprintOf hashes everything that shapes a job's shards, except which shard this is.
// The question has its defaults filled in, so that it names every column that it reads.
func FingerprintOf(command question.Command, h *hypergraph.Hypergraph, q question.Question, opt question.Options) string {
	hash := sha256.New()
	d := digest{Writer: bufio.NewWriter(hash), directed: q.Directed}
	d.asked, _ = json.Marshal(q) // a Question always marshals
	d.text(solverBuild())
	d.text(string(command) + " " + string(opt.Method) + " " + string(d.asked))
	for _, n := range []uint64{splitVersion, uint64(opt.Shard.Count), opt.Trials, opt.Seed, math.Float64bits(opt.FailureProbability)} {
		d.number(n)
	}
	if opt.Reduce {
		d.text("reduce")
	}
	d.network(h)
	if q.Nearest > 0 {
		for _, point := range h.Points() {
			d.number(math.Float64bits(point.X))
			d.number(math.Float64bits(point.Y))
		}
	}
	_ = d.Flush() // a hash never fails
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// A digest writes a job so that no two jobs give the same bytes.
type digest struct {
	*bufio.Writer
	// asked is the question as JSON.
	asked    []byte
	directed bool
}

func (d digest) network(h *hypergraph.Hypergraph) {
	d.names(h.Vertices())
	d.columns(h.Attributes())
	d.names(h.Edges())
	d.columns(h.Costs())
	for e := range h.NumEdges() {
		d.indices(h.Pins(e))
		if d.directed && h.Directed() {
			for _, role := range h.Roles(e) {
				d.number(uint64(role))
			}
		}
	}
	if groups := h.Groups(); groups != nil {
		d.text("groups")
		d.names(groups.Names())
		d.columns(groups.Costs())
		for e := range h.NumEdges() {
			d.indices(groups.Of(e))
		}
	}
	if supplies := h.Supplies(); supplies != nil {
		d.text("supplies")
		d.names(supplies.Names())
		d.columns(supplies.Costs())
		for i := range supplies.Names().Len() {
			d.number(uint64(supplies.Vertex(i)))
		}
	}
	if candidates := h.Candidates(); candidates != nil {
		d.text("candidates")
		d.network(candidates)
	}
}

// columns writes those that the question names, and those that it may read without naming them.
func (d digest) columns(costs []hypergraph.Cost) {
	for _, c := range costs {
		name := c.Name()
		// Risk reads a column as percentages if its name is followed by %.
		if !d.mentions(name) && !d.mentions(name+"%") && name != hypergraph.Count && name != hypergraph.Capacity {
			continue
		}
		d.text(name)
		d.number(uint64(c.Places()))
		for _, units := range c.Units() {
			d.number(uint64(units))
		}
		for _, row := range c.Coarse() {
			d.number(uint64(row))
			d.text(c.Given(int(row)).String())
		}
	}
	d.text("")
}

func (d digest) mentions(text string) bool {
	quoted, _ := json.Marshal(text) // a string always marshals
	return bytes.Contains(d.asked, quoted)
}

func (d digest) number(n uint64) { _, _ = d.Write(binary.AppendUvarint(d.AvailableBuffer(), n)) }

func (d digest) text(s string) {
	d.number(uint64(len(s)))
	_, _ = d.WriteString(s)
}

func (d digest) names(list hypergraph.Names) {
	d.number(uint64(list.Len()))
	for i := range list.Len() {
		d.text(list.At(i))
	}
}

func (d digest) indices(list []int32) {
	d.number(uint64(len(list)))
	for _, i := range list {
		d.number(uint64(i))
	}
}
