package hypercut_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/generate"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/testkit/trial"
)

type shardedJob struct {
	name  string
	solve func(context.Context, *hypergraph.Hypergraph, hypercut.Question, hypercut.Options) (*hypercut.Result, error)
	q     hypercut.Question
	opt   hypercut.Options
	h     *hypergraph.Hypergraph
}

func (j shardedJob) run(t *testing.T, shard hypercut.Shard) *hypercut.Result {
	t.Helper()
	j.opt.Shard = shard
	r, err := j.solve(t.Context(), j.h, j.q, j.opt)
	if err != nil {
		t.Fatalf("%s: %v", j.name, err)
	}
	return r
}

func (j shardedJob) shards(t *testing.T, count int) (shards []*hypercut.Result) {
	t.Helper()
	for i := range count {
		shards = append(shards, j.run(t, hypercut.Shard{Index: i + 1, Count: count}))
	}
	return shards
}

// merge also checks that the merged result verifies.
func (j shardedJob) merge(t *testing.T, shards ...*hypercut.Result) (*hypercut.Result, *hypercut.Coverage) {
	t.Helper()
	merged, coverage, err := hypercut.Merge(shards...)
	if err == nil {
		err = hypercut.Verify(j.h, merged)
	}
	if err != nil {
		t.Fatalf("%s: %v", j.name, err)
	}
	return merged, coverage
}

func jobsToShard(t *testing.T, seed uint64) (jobs []shardedJob) {
	t.Helper()
	family := generate.Options{Costs: 2, Seed: seed}
	torus, errTorus := generate.Torus(3, 4, family)
	labels, errLabels := generate.Labels(12, 60, 14, family)
	risks, errRisks := generate.Network(16, true, family)
	if err := errors.Join(errTorus, errLabels, errRisks); err != nil {
		t.Fatal(err)
	}
	limit := hypergraph.Int(100 + 20*(seed%8))
	budgets := map[string]hypercut.Decimal{"a": limit, "b": limit}
	for name, h := range map[string]*hypergraph.Hypergraph{"torus": torus, "labels": labels, "risks": risks} {
		for _, j := range []shardedJob{
			{name: "mincut", solve: hypercut.MinCut},
			{name: "source-sink", solve: hypercut.MinCut, q: hypercut.Question{Source: []string{"1", "2"}, Sink: []string{"7", "11"}}},
			{name: "limited", solve: hypercut.MinCut, q: hypercut.Question{Budgets: budgets}},
			{name: "budget", solve: hypercut.Budget, q: hypercut.Question{Budgets: budgets}},
			{name: "pareto", solve: hypercut.Pareto},
			{name: "interdict", solve: hypercut.Interdict, q: hypercut.Question{Capacity: "a", Price: "b", Spend: new(hypergraph.Int(70))}},
			{name: "curve", solve: hypercut.Interdict, q: hypercut.Question{Capacity: "a", Price: "b", Curve: true}},
			{name: "impact", solve: hypercut.Impact, q: hypercut.Question{Budgets: map[string]hypercut.Decimal{"count": hypergraph.Int(6)}}},
			{name: "list", solve: hypercut.List, q: hypercut.Question{Top: 1 + int(seed)}},
			{name: "list by impact", solve: hypercut.List, q: hypercut.Question{Costs: []string{"a"}, Within: new(hypergraph.Int(2)), Order: hypercut.OrderImpact}},
			{name: "list to count", solve: hypercut.List, q: hypercut.Question{CountOnly: true, Within: new(hypergraph.Int(2)), Top: int(seed % 2 * 7)}},
		} {
			j.name, j.h = fmt.Sprint(j.name, " on ", name, ", seed ", seed), h
			jobs = append(jobs, j)
		}
	}
	slices.SortFunc(jobs, func(a, b shardedJob) int { return strings.Compare(a.name, b.name) })
	return jobs
}

// provedFigures is what must not depend on sharding. Cuts of equal worth may differ.
func provedFigures(r *hypercut.Result) string {
	figures := fmt.Sprintln(r.Status, r.Stopped, r.Value, r.Bound, r.Before, r.Partial, len(r.Cuts), r.Count, r.More, r.CompleteBelow, r.Warnings)
	for _, cut := range r.Cuts {
		switch r.Command {
		case hypercut.CommandPareto:
			figures += fmt.Sprintln(cut.Costs)
		case hypercut.CommandImpact:
			figures += fmt.Sprintln(cut.Costs, cut.CutOff)
		case hypercut.CommandList:
			figures += fmt.Sprintln(cut.Edges, cut.Groups)
		case hypercut.CommandInterdict:
			figures += fmt.Sprintln(cut.Spent, cut.Left)
		}
	}
	return figures
}

func TestMergedEqualsUnsharded(t *testing.T) {
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 0))
		for _, job := range jobsToShard(t, seed) {
			shards := job.shards(t, 1+random.IntN(9))
			inOrder, _ := job.merge(t, shards...)
			if got, want := provedFigures(inOrder), provedFigures(job.run(t, hypercut.Shard{})); got != want {
				t.Fatalf("%s in %d shards:\n%s, but unsharded:\n%s", job.name, len(shards), got, want)
			}
			shards = append(shards, shards[random.IntN(len(shards))])
			random.Shuffle(len(shards), reflect.Swapper(shards))
			if shuffled, coverage := job.merge(t, shards...); !coverage.Complete() || !reflect.DeepEqual(shuffled, inOrder) {
				t.Fatalf("%s: order and repeats change %+v to %+v", job.name, inOrder, shuffled)
			}
		}
	}
}

// disjointParts splits a job by the first vertex that lies across from vertex 1. The
// engine's own shards each solve so small a job whole, which leaves Merge no choice to make.
func (j shardedJob) disjointParts(t *testing.T) (parts []*hypercut.Result) {
	t.Helper()
	vertices, asked := j.h.Vertices(), j.run(t, hypercut.Shard{}).Question
	for v := 1; v < vertices.Len(); v++ {
		j.q.Source, j.q.Sink = append(j.q.Source, vertices.At(v-1)), []string{vertices.At(v)}
		part := j.run(t, hypercut.Shard{Index: 1, Count: 1})
		part.Question, part.Partial = asked, &hypercut.Partial{Shard: hypercut.Shard{Index: v, Count: vertices.Len() - 1}, Fingerprint: "parts"}
		for i, cut := range part.Cuts {
			if 2*len(cut.Side) <= vertices.Len() {
				continue
			}
			part.Cuts[i].Side = nil // without a source, the side is the lighter one
			for u := range vertices.Len() {
				if !slices.Contains(cut.Side, vertices.At(u)) {
					part.Cuts[i].Side = append(part.Cuts[i].Side, vertices.At(u))
				}
			}
		}
		parts = append(parts, part)
	}
	return parts
}

func TestMergeOfDisjointParts(t *testing.T) {
	for seed := range uint64(3) {
		for _, job := range jobsToShard(t, 3*seed) {
			if job.q.Source != nil || strings.HasPrefix(job.name, "list") { // a minimal cut between terminals need not be minimal without them
				continue
			}
			parts, whole := job.disjointParts(t), job.run(t, hypercut.Shard{})
			if merged, _ := job.merge(t, parts...); provedFigures(merged) != provedFigures(whole) {
				t.Fatalf("%s merged:\n%s, but whole:\n%s", job.name, provedFigures(merged), provedFigures(whole))
			}
			for lost := range parts {
				merged, _ := job.merge(t, slices.Delete(slices.Clone(parts), lost, lost+1)...)
				if whole.Value != nil && merged.Bound.Cmp(*whole.Value) > 0 {
					t.Fatalf("%s without part %d: bound %s is above the optimum %s", job.name, lost+1, merged.Bound, whole.Value)
				}
			}
		}
	}
}

func TestMergeProvesNothingWithoutEveryShard(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, job := range jobsToShard(t, 3) {
		shards, whole := job.shards(t, 4), job.run(t, hypercut.Shard{})
		stopped, err := job.solve(cancelled, job.h, job.q, hypercut.Options{Shard: shards[2].Partial.Shard})
		if err != nil {
			t.Fatal(err)
		}
		stopped.Stopped = hypercut.StopTimeLimit // even if the instance was small enough to finish
		for missing, given := range [][]*hypercut.Result{{shards[0], shards[1], stopped, shards[3]}, {shards[0], stopped, stopped, shards[3]}} {
			merged, coverage := job.merge(t, given...)
			if want := (&hypercut.Coverage{Count: 4, Missing: []int{2}[:missing], Stopped: []int{3}}); !reflect.DeepEqual(coverage, want) {
				t.Errorf("%s: coverage %+v, want %+v", job.name, coverage, want)
			}
			if cheapFirst := merged.Command == hypercut.CommandImpact || merged.Command == hypercut.CommandList; cheapFirst != (merged.CompleteBelow != nil) ||
				cheapFirst && missing == 1 && !merged.CompleteBelow.IsZero() {
				t.Errorf("%s: complete below %v", job.name, merged.CompleteBelow)
			}
			settled := merged.Command == hypercut.CommandBudget && len(merged.Cuts) > 0
			if merged.Status == hypercut.Optimal || merged.Status == hypercut.Infeasible || settled != (merged.Stopped == "") {
				t.Errorf("%s: status %s, stopped %q", job.name, merged.Status, merged.Stopped)
			}
			if whole.Value != nil && merged.Bound.Cmp(*whole.Value) > 0 {
				t.Errorf("%s: bound %s is above the optimum %s", job.name, merged.Bound, whole.Value)
			}
		}
		if rerun, _ := job.merge(t, append([]*hypercut.Result{stopped}, shards...)...); provedFigures(rerun) != provedFigures(whole) {
			t.Errorf("%s: a stopped attempt spoils its rerun", job.name)
		}
	}
}

func TestMergedApproximationKeepsItsGuarantee(t *testing.T) {
	for seed := range uint64(4) {
		for _, job := range jobsToShard(t, seed) {
			best := job.run(t, hypercut.Shard{})
			if best.Value == nil || job.q.Curve {
				continue
			}
			job.q.Epsilon = hypergraph.Int(1)
			merged, _ := job.merge(t, job.shards(t, 3)...)
			if merged.Bound.Cmp(*best.Value) > 0 || merged.Value.Cmp(best.Value.Mul(hypergraph.Int(2))) > 0 ||
				(merged.Status == hypercut.Optimal) != (*merged.Bound == *merged.Value && (job.q.Spend == nil || merged.Cuts[0].Spent.IsZero())) {
				t.Errorf("%s: %s, with the optimum %s", job.name, provedFigures(merged), best.Value)
			}
		}
	}
}

func TestMergedTrialsEqualUnsharded(t *testing.T) {
	statuses := map[hypercut.Status]int{}
	for seed := range uint64(24) {
		h, err := generate.Torus(3, 4, generate.Options{Costs: 2, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		limit := hypergraph.Int(190 + seed)
		job := shardedJob{
			fmt.Sprint("qpt, seed ", seed), hypercut.Budget, hypercut.Question{Budgets: map[string]hypercut.Decimal{"a": limit, "b": limit}},
			hypercut.Options{Method: hypercut.QPT, Trials: 60, Seed: seed}, h,
		}
		whole := job.run(t, hypercut.Shard{})
		merged, _ := job.merge(t, job.shards(t, 1+int(seed%7))...)
		if p, q := merged.FailureProbability, whole.FailureProbability; p != nil && q != nil && math.Abs(*p-*q) < 1e-12 {
			merged.FailureProbability = q
		}
		if !reflect.DeepEqual(merged, whole) {
			got, _ := json.Marshal(merged)
			want, _ := json.Marshal(whole)
			t.Errorf("%s:\n%s, but unsharded:\n%s", job.name, got, want)
		}
		statuses[whole.Status]++
	}
	if statuses[hypercut.Feasible] == 0 || statuses[hypercut.Unknown] == 0 {
		t.Errorf("the jobs must both find and miss cuts: %v", statuses)
	}
}

func TestMergeRefusesOtherJobs(t *testing.T) {
	jobs := jobsToShard(t, 1)
	job, second := jobs[0], hypercut.Shard{Index: 2, Count: 2}
	otherQuestion, otherInput := job, job
	otherQuestion.q.Scale = map[string]hypercut.Decimal{"a": hypergraph.Int(2)}
	otherInput.h = jobsToShard(t, 2)[0].h
	outOfRange := job.run(t, second)
	outOfRange.Partial.Index = 3
	for name, other := range map[string]*hypercut.Result{
		"question": otherQuestion.run(t, second), "input": otherInput.run(t, second), "command": jobs[len(jobs)-1].run(t, second),
		"count": job.run(t, hypercut.Shard{Index: 2, Count: 3}), "whole": job.run(t, hypercut.Shard{}), "range": outOfRange, "nil": nil,
	} {
		_, _, err := hypercut.Merge(job.shards(t, 2)[0], other)
		if foreign, ok := errors.AsType[*hypercut.ForeignShardError](err); !ok || foreign.Argument != 1 {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, _, err := hypercut.Merge(); err == nil {
		t.Error("merging nothing succeeds")
	}
}

func TestFingerprintCoversWhatTheQuestionReads(t *testing.T) {
	fingerprint := func(changed string) string {
		b := hypergraph.NewBuilder("price")
		b.AddEdge("", []string{"p", "q"}, hypergraph.Int(1))
		b.AddEdge("", []string{"p", "s"}, hypergraph.Int(1))
		if changed == "direction" {
			b.AddEdge("", []string{"q", "r"}, hypergraph.Int(1))
		} else {
			b.AddArc("", []string{"q"}, []string{"r"}, hypergraph.Int(1))
		}
		b.AddArc("", []string{"r"}, []string{"s"}, hypergraph.Int(1))
		for _, name := range []string{"load", "plant", "price", "unused"} {
			for _, v := range []string{"p", "q", "r", "s"} {
				b.SetAttribute(v, name, hypercut.Decimal{})
				if v == "p" || v == "s" && name == changed {
					b.SetAttribute(v, name, hypergraph.Int(1))
				}
			}
		}
		h, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		q := hypercut.Question{Costs: []string{"price"}, VertexWeight: "load", SupplyIf: "plant", Fail: hypercut.FailBoth, Directed: true}
		return shardedJob{name: changed, solve: hypercut.MinCut, q: q, h: h}.run(t, hypercut.Shard{Index: 1, Count: 2}).Partial.Fingerprint
	}
	for _, changed := range []string{"direction", "load", "plant", "price", "unused"} {
		if same := fingerprint(changed) == fingerprint(""); same != (changed == "unused") {
			t.Errorf("with another %s, the fingerprint is the same: %v", changed, same)
		}
	}
}

// Dropping a needless removal can lead a shard to a cut of another, which beats its later steps.
func TestAShardsCurveHasNoBeatenStep(t *testing.T) {
	tr := trial.Draw(7371, 5)
	r, err := tr.Solve(t.Context(), hypercut.Options{Shard: hypercut.Shard{Index: 2, Count: 2}})
	if err == nil {
		err = hypercut.Verify(tr.H, r)
	}
	if err != nil || !r.Question.Curve {
		t.Errorf("got %+v and %v", r, err)
	}
}
