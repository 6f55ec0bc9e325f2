package shard

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"math"
	"runtime"
	"runtime/debug"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
)

// splitVersion must rise with every change to the order in which a solver works,
// because shards that split a job in different ways do not cover it together.
const splitVersion = 4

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

// Fingerprint hashes everything that shapes a job's shards, except which shard this is.
func Fingerprint(q *query.Query) string {
	hash := sha256.New()
	out := bufio.NewWriter(hash)
	number := func(n uint64) { _, _ = out.Write(binary.AppendUvarint(out.AvailableBuffer(), n)) } // a hash never fails
	text := func(s string) {
		number(uint64(len(s)))
		_, _ = out.WriteString(s)
	}
	names := func(list hypergraph.Names) {
		number(uint64(list.Len()))
		for i := range list.Len() {
			text(list.At(i))
		}
	}
	indices := func(list []int32) {
		number(uint64(len(list)))
		for _, i := range list {
			number(uint64(i))
		}
	}
	amounts := func(unit hypergraph.Decimal, units []int64) {
		text(unit.String())
		number(uint64(len(units)))
		for _, u := range units {
			number(uint64(u))
		}
	}
	asked, _ := json.Marshal(q.Question) // a Question always marshals
	text(solverBuild())
	text(string(q.Command) + " " + string(q.Options.Method) + " " + string(asked))
	for _, n := range []uint64{splitVersion, uint64(q.Options.Shard.Count), q.Options.Trials, q.Options.Seed, math.Float64bits(q.Options.FailureProbability)} {
		number(n)
	}
	if q.Options.Reduce {
		text("reduce")
	}
	names(q.H.Vertices())
	names(q.H.Edges())
	groups := q.H.Groups()
	if groups != nil {
		names(groups.Names())
	}
	for e := range q.H.NumEdges() {
		if indices(q.H.Pins(e)); groups != nil {
			indices(groups.Of(e))
		}
		for i := range q.H.Pins(e) {
			number(uint64(q.Role(e, i)))
		}
	}
	// The attributes that the question uses have become its supplies, weights and columns.
	indices(q.Supplies)
	amounts(q.WeightOf(1), q.Weights)
	for _, c := range q.Columns {
		amounts(c.Unit, c.Units())
	}
	_ = out.Flush()
	return hex.EncodeToString(hash.Sum(nil)[:16])
}
