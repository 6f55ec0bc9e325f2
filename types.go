package hypercut

import (
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

// The types are declared in package question, which documents their fields, so that
// the checker can share them with the solvers and nothing else.
type (
	// A Decimal is an exact non-negative number, or infinity.
	Decimal = hypergraph.Decimal
	// A Question says which cuts are wanted: see [question.Question].
	Question = question.Question
	// Options say how to solve: see [question.Options]. The zero value runs the exact engine on all cores.
	Options = question.Options
	// A Scenario is some items that fail together, for WhatIf.
	Scenario = question.Scenario
	// Fail names what can fail.
	Fail = question.Fail
	// An Order is a way to sort a list.
	Order = question.Order
	// A Method is a way to solve.
	Method = question.Method
	// A Shard is part Index of Count equal parts of a job. Index counts from 1.
	Shard = question.Shard
	// Progress is the state of a run: see [question.Progress].
	Progress = question.Progress

	// A Result is the answer to a question: see [question.Result]. It marshals to the JSON that the command prints.
	Result = question.Result
	// A Cut is a side and what fails to cut it off: see [question.Cut].
	Cut = question.Cut
	// Partial marks the result of one shard: see [question.Partial].
	Partial = question.Partial
	// A Command names the call that gave a result.
	Command = question.Command
	// A Status says what a result proves.
	Status = question.Status
	// A Stop is the reason that a run ended early.
	Stop = question.Stop

	// A UsageError reports a question or options that make no sense together.
	UsageError = question.UsageError
	// An UnknownNameError reports a name that the hypergraph does not have: see [question.UnknownNameError].
	UnknownNameError = question.UnknownNameError
)

// ResultVersion is the version of the JSON form of a Result.
const ResultVersion = question.ResultVersion

// MaxShards is the most shards that Merge takes for one job.
const MaxShards = question.MaxShards

// The questions.
const (
	CommandMinCut    = question.CommandMinCut
	CommandBudget    = question.CommandBudget
	CommandPareto    = question.CommandPareto
	CommandInterdict = question.CommandInterdict
	CommandImpact    = question.CommandImpact
	CommandList      = question.CommandList
	CommandWhatIf    = question.CommandWhatIf
)

// Edges or their groups fail, or vertices, or both, or supplies. Commas join several.
const (
	FailEdges    = question.FailEdges
	FailVertices = question.FailVertices
	FailBoth     = question.FailBoth
	FailSupplies = question.FailSupplies
)

// A list has the cheapest first, or the most cut off first and among equals the cheapest.
const (
	OrderCost   = question.OrderCost
	OrderImpact = question.OrderImpact
)

// The exact engine, and algorithms 1, 2 and 3 of the paper.
const (
	Exact  = question.Exact
	QPT    = question.QPT
	PTAS   = question.PTAS
	Single = question.Single
)

const (
	// Optimal is proved with no tolerance. For a front, a curve or a list it means complete.
	Optimal = question.Optimal
	// Feasible gives valid cuts that may not be the best. For Budget it is the full answer.
	Feasible = question.Feasible
	// Infeasible is proof that no cut meets the question.
	Infeasible = question.Infeasible
	// Unknown means that a cut was neither found nor excluded.
	Unknown = question.Unknown
)

// The context's deadline passed, it was cancelled, a randomized method used up
// its trials, or a List with no Options.Yield had no room to keep more cuts.
const (
	StopTimeLimit = question.StopTimeLimit
	StopInterrupt = question.StopInterrupt
	StopTrials    = question.StopTrials
	StopMemory    = question.StopMemory
)
