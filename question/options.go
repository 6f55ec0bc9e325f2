package question

import (
	"io"
	"time"
)

// A Method is a way to solve.
type Method string

// The exact engine, and algorithms 1, 2 and 3 of the paper.
const (
	Exact  Method = "exact"
	QPT    Method = "qpt"
	PTAS   Method = "ptas"
	Single Method = "single"
)

// Options say how to solve. The zero value runs the exact engine on all cores.
type Options struct {
	// Method defaults to Exact.
	Method Method
	// Threads defaults to all cores. It never changes the answer.
	Threads int
	// Shard selects one part of the job. The zero value is the whole job.
	Shard Shard
	// Progress, if set, is called as the run advances, never concurrently. It should return quickly.
	Progress func(Progress)
	// Notice, if set, receives warnings and announcements, such as how many trials a run needs.
	Notice func(string)
	// Yield, if set, receives the cuts of List in order, never concurrently, and the
	// result then keeps none. Returning false ends the run as an interrupt does.
	Yield func(Cut) bool
	// Proof, if set, receives the reasons that no better answer exists, for VerifyProof. It may go with Yield.
	Proof io.Writer

	// Trials is how often a randomized method repeats each probe. The default is 10,000.
	Trials uint64
	// FailureProbability replaces Trials by as many as the paper's theorem needs.
	FailureProbability float64
	// Seed selects a randomized method's random numbers.
	Seed uint64
	// Reduce runs the exact engine's contractions before a randomized method.
	Reduce bool
}

// MaxShards is the most shards that Merge takes for one job.
const MaxShards = 1 << 20

// A Shard is part Index of Count equal parts of a job. Index counts from 1.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// Progress is the state of a run.
type Progress struct {
	// Phase is reduce, bound, search, trials or proof.
	Phase string
	// Vertices and Edges give the size of the kernel: what the reductions have left.
	Vertices, Edges int
	// Value is the best so far, and Bound a true lower bound. Either may be nil.
	Value, Bound *Decimal
	// Cuts counts the cuts kept so far, which for a front is its points.
	Cuts    int
	Elapsed time.Duration
}
