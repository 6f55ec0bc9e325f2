package cli

import (
	"slices"

	"github.com/spf13/pflag"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// addCutFlags adds the flags of every question whose answer is cuts that a search finds.
func (s *solver) addCutFlags() {
	s.addScaleFlag()
	s.addEpsilonFlag()
	s.addTerminalFlags()
	s.addWeightFlag()
	s.addLeastSideFlag()
	s.addSupplyFlags()
	s.addFailureFlags()
	s.addOutputFlags()
	s.addPartitionFlag()
	s.addProofFlag()
	s.addRunFlags()
	s.addShardFlag()
	s.addMethodFlags()
}

func (s *solver) addObjectiveFlag() {
	s.takesFileCosts = true
	s.cmd.Flags().Var(nameList(&s.question.Costs), "cost", "the costs to make small (default: a table's numeric columns; else weight or count)")
	inSection(s.cmd, questionSection, "cost")
}

func (s *solver) addCountedObjectiveFlag() {
	s.countsFailures = true
	s.cmd.Flags().Var(nameList(&s.question.Costs), "cost", "what a failure costs (default: count, which is 1 for each)")
	inSection(s.cmd, questionSection, "cost")
}

func (s *solver) addBudgetFlag() {
	s.cmd.Flags().Var(amountsByName(&s.question.Budgets), "budget", "upper limits on the costs of what fails, as in count=3")
	inSection(s.cmd, questionSection, "budget")
}

func (s *solver) addLimitFlags() {
	flags, q := s.cmd.Flags(), &s.question
	s.addBudgetFlag()
	flags.Var(wholeNumber(0, func(n int) { q.MaxEdges = &n }), "max-edges", "at most N edges in the cut")
	flags.Var(mostSideValue(q), "max-side", "cut off at most this weight")
	inSection(s.cmd, questionSection, "max-edges")
	inSection(s.cmd, lossSection, "max-side")
}

func (s *solver) addScaleFlag() {
	s.cmd.Flags().Var(amountsByName(&s.question.Scale), "scale", "multiply costs; budgets and results are in the multiplied units")
	inSection(s.cmd, questionSection, "scale")
}

func (s *solver) addEpsilonFlag() {
	s.cmd.Flags().Var(decimalValue(&s.question.Epsilon), "epsilon", "accept an answer within a factor of 1+`E`")
	inSection(s.cmd, questionSection, "epsilon")
}

func (s *solver) addTerminalFlags() {
	s.cmd.Flags().Var(nameList(&s.question.Source), "source", "vertices that a cut must separate from --sink")
	s.cmd.Flags().Var(nameList(&s.question.Sink), "sink", "vertices that a cut must separate from --source")
	inSection(s.cmd, lossSection, "source", "sink")
}

func (s *solver) addWeightFlag() {
	s.cmd.Flags().StringVar(&s.question.VertexWeight, "vertex-weight", "", "the `attribute` that a vertex weighs (default: each weighs 1)")
	inSection(s.cmd, lossSection, "vertex-weight")
}

func (s *solver) addLeastSideFlag() {
	s.cmd.Flags().Var(leastSideValue(&s.question), "min-side", "cut off at least this weight, or a share of all weight such as 10%")
	inSection(s.cmd, lossSection, "min-side")
}

func (s *solver) addSupplyFlags() {
	s.cmd.Flags().Var(nameList(&s.question.Supply), "supply", "vertices that feed the rest, with any amount")
	s.cmd.Flags().StringVar(&s.question.SupplyIf, "supply-if", "", "the supplies are the vertices whose `attribute` is true or above 0")
	inSection(s.cmd, lossSection, "supply", "supply-if")
}

// addDemandFlags must come before addFailureFlags, since it lets supplies fail.
func (s *solver) addDemandFlags() {
	flags, q := s.cmd.Flags(), &s.question
	flags.StringVar(&q.Demand, "demand", "", "the `attribute` that a vertex needs; the loss is then the demand that goes unserved")
	flags.StringVar(&q.SupplyCapacity, "supply-capacity", "", "each vertex supplies at most its `attribute`")
	flags.StringVar(&q.Capacity, "capacity", "", "the `cost` that an edge carries at most (default: no limit)")
	inSection(s.cmd, lossSection, "demand", "supply-capacity", "capacity")
	show(s.cmd, "supply-table")
}

func (s *solver) takes(flag string) bool { return s.cmd.Flags().Lookup(flag) != nil }

func (s *solver) addFailureFlags() {
	flags, q := s.cmd.Flags(), &s.question
	if s.takes("demand") {
		flags.Var(failingKinds(&q.Fail), "fail", "what can fail: any of edges,vertices,supplies (default: edges, or their groups)")
		completeWith(s.cmd, "fail", "edges", "vertices", "both", "supplies")
	} else {
		addChoiceFlag(s.cmd, &q.Fail, "fail", "what can fail (default: edges, or their groups)", hypercut.FailEdges, hypercut.FailVertices, hypercut.FailBoth)
	}
	flags.BoolVar(&q.Directed, "directed", false, "an edge leads only from its source to its target")
	flags.Var(nameList(&q.Without), "without", "items that are already lost: edges, groups, vertices or supplies")
	flags.Var(nameList(&q.Protect), "protect", "items that cannot fail")
	inSection(s.cmd, failingSection, "fail", "directed", "without", "protect")
}

func (s *solver) addOutputFlags() {
	s.result.register(s.cmd, ".json, .csv, .tsv, .xlsx, .html and .geojson")
	s.pictures.register(s.cmd)
}

func (s *solver) addPartitionFlag() {
	s.cmd.Flags().StringVar(&s.partitionPath, "partition", "", "write a `file` with a line for each vertex: 1 in the side, 2 if it fails, else 0")
	inSection(s.cmd, outputSection, "partition")
}

func (s *solver) addProofFlag() {
	s.cmd.Flags().StringVar(&s.proofPath, "proof", "", "write a `file` that lets verify prove the result; .zst and .gz are compressed")
	inSection(s.cmd, outputSection, "proof")
}

func (s *solver) addRunFlags() {
	s.cmd.Flags().Var(durationValue(&s.timeLimit), "time-limit", "stop after this long, such as 30s, with the best answer so far and a bound")
	s.cmd.Flags().Var(wholeNumber(1, func(n int) { s.options.Threads = n }), "threads", "use at most N cores (default all)")
	inSection(s.cmd, solvingSection, "time-limit", "threads")
}

func (s *solver) addShardFlag() {
	s.cmd.Flags().Var(shardValue(&s.options.Shard), "shard", "solve part I of N, for merge")
	inSection(s.cmd, solvingSection, "shard")
}

// randomizedFlags make sense only with a randomized --method.
var randomizedFlags = []string{"trials", "failure-probability", "seed", "reduce"}

func (s *solver) addMethodFlags() {
	flags, opt := s.cmd.Flags(), &s.options
	addChoiceFlag(s.cmd, &opt.Method, "method", "exact (default), or one of the randomized methods", hypercut.Exact, hypercut.QPT, hypercut.PTAS, hypercut.Single)
	flags.Var(wholeNumber(1, func(n int) { opt.Trials = uint64(n) }), "trials", "randomized: trials for each probe (default 10000)")
	flags.Var(probabilityValue(&opt.FailureProbability), "failure-probability", "randomized: run enough trials to fail with probability at most P")
	flags.Uint64Var(&opt.Seed, "seed", 0, "randomized: the `number` that selects the random choices")
	flags.BoolVar(&opt.Reduce, "reduce", false, "randomized: first run the exact engine's contractions")
	inSection(s.cmd, solvingSection, append(randomizedFlags, "method")...)
}

// hideMethodFlags is for a question that only the exact method answers. Scripts may still say --method exact.
func (s *solver) hideMethodFlags() { hide(s.cmd, append(randomizedFlags, "method")...) }

func (s *solver) isRandomized() bool {
	return s.options.Method != "" && s.options.Method != hypercut.Exact
}

// checkFlags catches what the library cannot: it takes a zero for a flag that was not given.
func (s *solver) checkFlags() (err error) {
	s.cmd.Flags().Visit(func(flag *pflag.Flag) {
		switch {
		case slices.Contains(randomizedFlags, flag.Name) && s.takes("method") && !s.isRandomized():
			err = usagef("--%s is for a randomized method: add --method qpt, ptas or single", flag.Name)
		case flag.Value.Type() == "string" && flag.Value.String() == "":
			err = usagef("--%s is empty", flag.Name)
		}
	})
	if s.input.SupplyTable != "" && s.question.Demand == "" && !s.takes("down") {
		return usagef("--supply-table needs --demand, which impact, list, what-if, risk and harden take")
	}
	if most := s.question.MaxSideWeight; most != nil && s.question.VertexWeight == "" && most.Cmp(hypergraph.Int(1)) < 0 {
		return usagef("--max-side must be at least 1, since each vertex weighs 1 without --vertex-weight")
	}
	return err
}
