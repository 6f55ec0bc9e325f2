package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/report"
)

// A solveFunc is one of the library's questions.
type solveFunc func(context.Context, *hypergraph.Hypergraph, hypercut.Question, hypercut.Options) (*hypercut.Result, error)

// A solver is a command that reads the input, asks one question and writes the result.
// All that sets a question apart is in the file that builds its solver.
type solver struct {
	*app
	cmd   *cobra.Command
	solve solveFunc
	// takesFileCosts means that without --cost the input decides the objectives.
	takesFileCosts bool
	// countsFailures means that the default objective is count, and that count limits a run without a budget.
	countsFailures bool
	// tradesOff means that the costs are kept apart, and not compared with each other.
	tradesOff bool
	// yields means that the question can hand over its cuts one at a time.
	yields bool
	// unbounded means that the question has no value, and so no lower bound.
	unbounded bool
	// prepare, if set, completes the question once the input is read. It may warn.
	prepare func(context.Context, *hypercut.Question, *loadedInput) error
	// extraInputs are files that a command reads for itself.
	extraInputs []string
	// extraPaths and extraOutputs, if set, are a command's own files. The input is empty if the run stopped while reading.
	extraPaths   func() []string
	extraOutputs func(*report.Document, loadedInput) []output

	input     inputFlags
	question  hypercut.Question
	options   hypercut.Options
	timeLimit time.Duration
	require   *hypercut.Decimal

	result                   resultFlags
	pictures                 pictureFlags
	partitionPath, proofPath string
	// unproved says why a result has no proof.
	unproved error
}

func (a *app) newSolver(solve solveFunc, cmd *cobra.Command) *solver {
	s := &solver{app: a, cmd: cmd, solve: solve}
	cmd.Args = needsFiles(1, "the file to read, or - for standard input")
	cmd.RunE = func(cmd *cobra.Command, files []string) error { return s.run(cmd.Context(), files) }
	addReadingFlags(cmd, &s.input)
	return s
}

func (s *solver) run(ctx context.Context, files []string) error {
	if err := s.check(files); err != nil {
		return err
	}
	s.answersSignals.Store(true)
	if s.timeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, s.started.Add(s.timeLimit))
		defer cancel()
	}
	if s.options.Threads > 0 && s.limitCores != nil {
		s.limitCores(s.options.Threads)
	}
	s.showProgress()
	defer s.progress.stop()
	defer s.drafts.discard()

	request := s.request(files)
	in, err := s.loadInput(ctx, &s.input, request)
	stopped := err != nil && errors.Is(err, ctx.Err())
	if err != nil && !stopped {
		return explainUnknownName(err, nil)
	}
	d, err := s.document(files, in)
	if err != nil {
		return err
	}
	if stopped {
		s.record(d, s.stoppedWhileReading(ctx, d.Command), in)
		s.unproved = errors.New("the input was not read to the end")
		return s.deliver(ctx, d, in, false)
	}
	d.Question = s.completeQuestion(in)
	for _, warning := range []string{s.doubtCount(in.solved), doubtChances(&d.Question, in.solved)} {
		if warning != "" {
			s.warn(warning)
			in.warnings = append(in.warnings, warning)
		}
	}
	if s.prepare != nil {
		if err := s.prepare(ctx, &d.Question, &in); err != nil {
			return err
		}
	}
	return s.answer(ctx, d, in)
}

func (s *solver) check(files []string) error {
	if err := s.checkFlags(); err != nil {
		return err
	}
	if err := s.checkQuestion(); err != nil {
		return err
	}
	if err := s.result.chooseForm(&s.pictures); err != nil {
		return err
	}
	paths := append(s.pictures.paths(), s.partitionPath, s.proofPath)
	if s.extraPaths != nil {
		paths = append(paths, s.extraPaths()...)
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return path == "" })
	if !s.result.isPicture {
		paths = append(paths, s.result.path)
	}
	return s.checkOutputs(paths, slices.Concat(files, s.input.otherFiles(), s.extraInputs))
}

// checkQuestion reports a senseless question before a long read. The library checks
// a question before it finds that an empty hypergraph has no cut.
func (s *solver) checkQuestion() error {
	empty, err := hypergraph.New(hypergraph.Parts{})
	if err != nil {
		return err
	}
	opt := s.options
	if s.proofPath != "" {
		opt.Proof = io.Discard
	}
	_, err = s.solve(s.cmd.Context(), empty, s.question, opt)
	if mistake, ok := errors.AsType[*hypercut.UsageError](err); ok {
		return mistake
	}
	return nil
}

// document holds all but the answer. The input is empty if the run stopped while reading.
func (s *solver) document(files []string, in loadedInput) (*report.Document, error) {
	flags, err := json.Marshal(&s.input)
	d := &report.Document{Release: s.cmd.Root().Version, Input: in.describe()}
	d.Command, d.Input.Files, d.Input.Flags = hypercut.Command(s.cmd.Name()), files, flags
	if s.isRandomized() {
		d.Seed = &s.options.Seed
	}
	return d, err
}

func (s *solver) answer(ctx context.Context, d *report.Document, in loadedInput) (err error) {
	if err := s.checkPictures(&s.pictures, in.solved); err != nil {
		return err
	}
	s.progress.update(hypercut.Progress{Phase: "prepare", Vertices: in.solved.NumVertices(), Edges: in.solved.NumEdges()})
	d.SetNetwork(in.solved)
	var core *report.CoreCheck
	if s.input.Core > 0 && d.Input.Dropped > 0 {
		core = report.NewCoreCheck(in.whole, in.solved, &d.Question)
	}
	opt := s.options
	opt.Notice = s.notice
	if !s.quiet {
		opt.Progress = s.progress.update
	}
	var list *listing
	if s.yields {
		if list, err = s.startListing(d, core); err != nil {
			return err
		}
		opt.Yield = list.add
	}
	r, err := s.solveAndProve(ctx, in.solved, d.Question, opt)
	if err != nil {
		return in.explainUnknownVertex(explainUnknownName(err, in.whole))
	}
	if core != nil {
		s.warnOfCore(core, r)
	}
	if list != nil {
		list.settle(r)
	}
	s.record(d, r, in)
	if list == nil || list.stream == nil {
		return s.deliver(ctx, d, in, false)
	}
	if err := list.finish(); err != nil || list.err != nil && !s.wantsCuts() && s.proofPath == "" { // the reader may have left with all that it wanted
		return err
	}
	return s.deliver(ctx, d, in, true)
}

// solveAndProve writes any proof as a draft. If that stays unfinished, the result still stands.
func (s *solver) solveAndProve(ctx context.Context, h *hypergraph.Hypergraph, q hypercut.Question, opt hypercut.Options) (*hypercut.Result, error) {
	if s.proofPath == "" {
		return s.solve(ctx, h, q, opt)
	}
	proof, err := s.open(s.proofPath)
	if err != nil {
		return nil, err
	}
	opt.Proof = proof
	r, err := s.solve(ctx, h, q, opt)
	if errors.Is(err, hypercut.ErrProofUnfinished) {
		proof.discard()
		s.unproved = err
		return r, nil
	}
	// A failed write is kept for Close, which names the file.
	return r, cmp.Or(cannotWrite(s.proofPath, proof.Close()), err)
}

func (s *solver) warnOfCore(core *report.CoreCheck, r *hypercut.Result) {
	for i := range r.Cuts {
		core.Add(&r.Cuts[i])
	}
	if warning := core.Warning(); warning != "" {
		s.warn(warning)
		r.Warnings = append(r.Warnings, warning)
	}
}

func (s *solver) stoppedWhileReading(ctx context.Context, command hypercut.Command) *hypercut.Result {
	r := &hypercut.Result{
		Version: hypercut.ResultVersion, Command: command, Status: hypercut.Unknown,
		Stopped: query.StopReason(ctx), Method: cmp.Or(s.options.Method, hypercut.Exact), Question: s.question,
	}
	if s.countsFailures && r.Question.Costs == nil {
		r.Question.Costs = []string{hypergraph.Count}
	}
	if !s.unbounded {
		r.Bound = new(hypercut.Decimal)
	}
	if s.options.Shard.Count > 0 {
		r.Partial = &hypercut.Partial{Shard: s.options.Shard}
	}
	return r
}

// record puts the answer in the document.
func (s *solver) record(d *report.Document, r *hypercut.Result, in loadedInput) {
	d.Result = *r
	d.Warnings = slices.Concat(in.warnings, r.Warnings)
	if s.require != nil {
		d.Require = report.Require(r, *s.require)
	}
	if in.solved != nil {
		d.AddNotes(s.impactCommandLine(d.Input.Files, in.solved))
		if hint := s.demandHint(&d.Question, d.Input.Files, in); hint != "" {
			d.Notes = append(d.Notes, hint)
		}
	}
}

// wantsCuts reports whether an output other than the result's own shows cuts.
func (s *solver) wantsCuts() bool { return s.partitionPath != "" || len(s.pictures.paths()) > 0 }

// deliver writes all that is not yet written, and returns the exit status.
func (s *solver) deliver(ctx context.Context, d *report.Document, in loadedInput, streamed bool) error {
	s.progress.update(hypercut.Progress{Phase: "write"})
	outputs := append(s.partitionOutput(d, in), s.pictureOutputs(ctx, &s.pictures, d, in.solved)...)
	if s.extraOutputs != nil {
		outputs = append(outputs, s.extraOutputs(d, in)...)
	}
	if !streamed && !s.result.isPicture {
		outputs = append(outputs, s.resultOutput(&s.result, d))
	}
	if err := s.writeResult(&s.result, d, outputs...); err != nil {
		return err
	}
	if s.unproved != nil && s.proofPath != "" {
		fmt.Fprintln(s.stderr, report.Safe(fmt.Sprintf("hypercut: %v, so %s is not written", s.unproved, s.proofPath)))
		return cmp.Or[error](statusOf(d), exitStopped)
	}
	return statusOf(d)
}

func (s *solver) partitionOutput(d *report.Document, in loadedInput) []output {
	switch {
	case s.partitionPath == "":
		return nil
	case len(d.Cuts) == 0:
		s.warn(fmt.Sprintf("there is no cut, so %s is not written", s.partitionPath))
		return nil
	case d.Input.Dropped > 0:
		s.warn(fmt.Sprintf("the partition marks the %s that were dropped with 0; its cut holds for the rest", report.Count(d.Input.Dropped, "vertex")))
	}
	return []output{{s.partitionPath, func(w io.Writer) error { return report.WritePartition(w, in.whole.Vertices(), d.Cuts) }}}
}
