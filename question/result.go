package question

// ResultVersion is the version of the JSON form of a Result.
const ResultVersion = 1

// A Command names the call that gave a result.
type Command string

// The questions.
const (
	CommandMinCut    Command = "mincut"
	CommandBudget    Command = "budget"
	CommandPareto    Command = "pareto"
	CommandInterdict Command = "interdict"
	CommandImpact    Command = "impact"
	CommandList      Command = "list"
	CommandWhatIf    Command = "what-if"
	CommandRisk      Command = "risk"
	CommandHarden    Command = "harden"
)

// A Status says what a result proves.
type Status string

const (
	// Optimal is proved with no tolerance. For a front, a curve or a list it means complete.
	Optimal Status = "optimal"
	// Feasible gives valid cuts that may not be the best. For Budget it is the full answer.
	Feasible Status = "feasible"
	// Infeasible is proof that no cut meets the question.
	Infeasible Status = "infeasible"
	// Unknown means that a cut was neither found nor excluded.
	Unknown Status = "unknown"
	// Bounded means that the true figures of Risk lie between their bounds, up to floating-point rounding.
	Bounded Status = "bounded"
	// Estimated means that they are 99% confidence intervals from sampling.
	Estimated Status = "estimated"
)

// A Stop is the reason that a run ended early.
type Stop string

// The context's deadline passed, it was cancelled, a randomized method used up
// its trials, or a List with no Options.Yield had no room to keep more cuts.
const (
	StopTimeLimit Stop = "time-limit"
	StopInterrupt Stop = "interrupt"
	StopTrials    Stop = "trials"
	StopMemory    Stop = "memory"
)

// A Result is the answer to a question. It marshals to the JSON that the command prints.
type Result struct {
	Version int     `json:"version"`
	Command Command `json:"command"`
	Status  Status  `json:"status"`
	// Stopped is empty unless the run ended early.
	Stopped Stop `json:"stopped,omitempty"`
	// Value is the largest objective of MinCut's cut, or the connectivity that Interdict leaves.
	Value *Decimal `json:"value,omitempty"`
	// Bound is a proved lower bound on the best value, where the question has one.
	// A shard's bound holds for its own part of the job. For a stopped front it
	// bounds the largest objective of every cut.
	Bound *Decimal `json:"bound,omitempty"`
	// Before is the connectivity that Interdict started from.
	Before *Decimal `json:"before,omitempty"`
	// Baseline is the demand that is unserved with no failure, or for WhatIf without a demand the weight
	// that is then cut off. TotalDemand is all that the vertices need.
	Baseline    *Decimal `json:"baseline,omitempty"`
	TotalDemand *Decimal `json:"total_demand,omitempty"`
	// CompleteBelow is set on a stopped Impact or List. The result is final for
	// the cuts whose largest objective is below it.
	CompleteBelow *Decimal `json:"complete_below,omitempty"`
	// Count is the number of cuts that List gave or counted, and More says that Top left some out.
	Count *Decimal `json:"count,omitempty"`
	More  bool     `json:"more,omitempty"`
	// Method is the method that ran.
	Method Method `json:"method"`
	// Trials counts a randomized method's runs.
	Trials uint64 `json:"trials,omitempty"`
	// FailureProbability bounds the chance that a randomized method missed a wanted cut.
	FailureProbability *float64 `json:"failure_probability,omitempty"`
	// Question is the question asked, with its defaults filled in.
	Question Question `json:"question"`
	// Partial is set on the result of a shard, which is never Optimal or Infeasible.
	Partial *Partial `json:"partial,omitempty"`
	// Rounding holds, for each cost or weight that had more digits than fit, the most that one value was moved.
	Rounding map[string]Decimal `json:"rounding,omitempty"`
	// Warnings holds all that Options.Notice was told.
	Warnings []string `json:"warnings,omitempty"`
	// Failure is the chance that some demand is unserved, and ExpectedLoss the mean of what is. Risk sets them.
	Failure      *Interval `json:"failure,omitempty"`
	ExpectedLoss *Interval `json:"expected_loss,omitempty"`
	// Vertices holds each vertex's chance of being out, and Items what it would save to make each item safe, largest first.
	Vertices []VertexRisk `json:"vertices,omitzero"`
	Items    []ItemRisk   `json:"items,omitzero"`
	// Risk holds what else Risk found.
	Risk *RiskDetails `json:"risk,omitempty"`
	// Plans are those of Harden, cheapest first.
	Plans []Plan `json:"plans,omitzero"`
	// Harden holds what else Harden found.
	Harden *HardenDetails `json:"harden,omitempty"`
	// Cuts is never nil. A front, of Pareto or Impact, is in lexicographic order
	// of its objectives, and a curve in order of spending.
	Cuts []Cut `json:"cuts"`
}

// Partial marks the result of one shard.
type Partial struct {
	Shard
	// Fingerprint identifies the job: the input, the question, the options that
	// shape the split, and the solver's version.
	Fingerprint string `json:"fingerprint"`
	// Trial is the number, from 1, of the job's trial that found a randomized
	// shard's cut. The lowest among the shards is the one that the whole job finds.
	Trial uint64 `json:"trial,omitempty"`
	// Items holds, for each cut of a list, the numbers in input order of what fails in it, by which Merge breaks ties.
	// It is a pointer so that a Partial stays comparable.
	Items *[][]int32 `json:"items,omitempty"`
}

// A Cut is a side and the edges that cross it. All lists hold names in input order.
type Cut struct {
	// Costs holds the objectives and the budgeted costs. For Interdict it holds
	// the totals of capacity and price over the whole cut, before any removal. Where
	// only edges have the capacity, the price is that of the removal.
	Costs map[string]Decimal `json:"costs"`
	// CutOff is the weight of the lighter side, or with a supply that of Side. Early results lack it.
	CutOff *Decimal `json:"cut_off,omitempty"`
	// Scenario names the scenario of WhatIf.
	Scenario string `json:"scenario,omitempty"`
	// Fails holds the full names of what fails, such as "edge:7". It is set with a demand, and by WhatIf.
	Fails []string `json:"fails,omitzero"`
	// Unserved is the demand that cannot be served. Side is then the vertices behind the bottleneck,
	// Edges those that lead into it, and Full those of Edges that work and carry all that they can.
	Unserved *Decimal `json:"unserved,omitempty"`
	Full     []string `json:"full,omitzero"`
	// Side is the lighter side, the source's, the one without a supply, or the one that directed edges leave.
	Side []string `json:"side"`
	// Edges lists every crossing edge, those that cost 0 and those removed too.
	Edges []string `json:"edges"`
	// Groups lists the groups that are paid for. It is nil without groups.
	Groups []string `json:"groups,omitzero"`
	// Failed lists the vertices that are paid for, and lie on neither side. It is nil unless vertices fail.
	Failed []string `json:"failed,omitzero"`
	// Broken lists every edge that is lost: it or one of its groups fails, or the failed
	// vertices leave it nothing to join. Stranded lists every survivor that the supply does not reach,
	// or else that is outside the heaviest piece. For Interdict both tell of the removal alone.
	// They are nil unless groups or vertices fail.
	Broken   []string `json:"broken,omitzero"`
	Stranded []string `json:"stranded,omitzero"`
	// Removed lists the edges that Interdict removes, or the groups if there are
	// groups. It is nil for other questions.
	Removed []string `json:"removed,omitzero"`
	// RemovedVertices lists those of Failed that Interdict removes.
	RemovedVertices []string `json:"removed_vertices,omitzero"`
	// Spent is the price of the removal, and Left the capacity that stays in the cut.
	Spent *Decimal `json:"spent,omitempty"`
	Left  *Decimal `json:"left,omitempty"`
}
