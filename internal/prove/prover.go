package prove

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/check/proof"
)

// A prover writes sections. It takes each step on the checker's own state, and chooses the next from what that shows.
//
// It is a branch and bound with Lagrangian bounds, which knows the answer and so needs no incumbents. A view moves
// the limits into one weighted sum, a flow bounds that, and a case is opened only where the bounds stall.
//
// Invariants:
//   - level describes the section's frame, and marks has one entry for each open branch. catchUp restores both.
//   - Any step may close any number of branches. So after one, nothing may be used until within has been asked.
//   - refute, search and the functions that they pass to branch return only when their branch is closed, or err is set.
type prover struct {
	tuning
	ctx   context.Context
	out   *bufio.Writer
	model *check.Model
	// listing means that a cut ends its branch. Otherwise a wanted cut goes to found.
	listing bool
	// severed means that a list's network is cut with nothing paid for, so that no other cut is minimal.
	severed bool
	// unsevered holds the items that were last found to be no cut.
	unsevered []int32
	found     func(sides []proof.Truth, paid []bool) error

	section *proof.Section
	*level
	marks []mark
	// priceColumn is what findPriceColumn says of the section.
	priceColumn int
	// waived says that some corner of the section is given up.
	waived bool
	err    error

	// work counts the steps of all loops, and tuned those that went into choosing views.
	work, tuned, looked int
	steps, corners      int // the lines written, and those of them that are corners
	progress            func()
	dinic               dinic
	finder              finder
	line                []byte
}

// tuning serves tests, which must reach every path on tiny inputs.
type tuning struct {
	// eager takes every measure that is meant for large or hard networks.
	eager bool
	// skip leaves out the contractions.
	skip bool
}

// A mark is where a level stood when a branch was opened.
type mark struct {
	level        *level
	facts, views int
}

func (p *prover) write(rule proof.Rule, args ...int64) {
	if rule == proof.WordCorner {
		p.corners++
	}
	p.steps++
	if len(args) > proof.MaxNumbers || p.corners > proof.MaxCorners {
		p.err = fmt.Errorf("%w: it is past the limits of the format", ErrUnfinished)
	}
	p.line = append(p.line[:0], rule...)
	for _, arg := range args {
		p.line = strconv.AppendInt(append(p.line, ' '), arg, 10)
	}
	p.line = append(p.line, '\n')
	if _, err := p.out.Write(p.line); err != nil && p.err == nil {
		p.err = fmt.Errorf("writing the proof: %w", err)
	}
}

// step takes a step and writes it.
func (p *prover) step(rule proof.Rule, args ...int64) {
	if p.err != nil {
		return
	}
	p.write(rule, args...)
	if err := p.section.Apply(rule, args); err != nil {
		p.err = fmt.Errorf("%w: %s: %w", ErrUnfinished, rule, err)
		return
	}
	p.tick(16 + 2*len(args) + len(p.Live)/4) // about what the line, its numbers and the sifting of corners take
	p.catchUp()
}

// catchUp follows the section out of the branches that it has closed, and takes in its new facts.
func (p *prover) catchUp() {
	for len(p.marks) > max(p.section.Depth(), 0) {
		last := p.marks[len(p.marks)-1]
		p.level, p.marks = last.level, slices.Delete(p.marks, len(p.marks)-1, len(p.marks))
		p.rewind(last)
	}
	if p.section.Frame == nil {
		return
	}
	if p.section.Frame != p.Frame {
		p.level = newLevel(p.model, p.section.Frame, p.level)
	}
	p.work += p.learn()
}

// branch opens a branch, and leaves it to refute unless it closes by itself.
func (p *prover) branch(refute func(), rule proof.Rule, args ...int64) {
	depth := p.depth()
	p.marks = append(p.marks, mark{p.level, len(p.Facts), len(p.Views)})
	p.step(rule, args...)
	if p.within(depth + 1) {
		refute()
	}
}

// place refutes the case that a node is on one side.
func (p *prover) place(refute func(), node int32, side proof.Truth) {
	rule := proof.RuleNear
	if side == proof.No {
		rule = proof.RuleFar
	}
	p.branch(refute, rule, int64(node))
}

// focus refutes some of the live corners.
func (p *prover) focus(refute func(), corners []int32) {
	numbers := make([]int64, len(corners))
	for i, corner := range corners {
		numbers[i] = int64(p.Corners[corner])
	}
	p.branch(refute, proof.RuleFocus, numbers...)
}

func (p *prover) depth() int { return p.section.Depth() }

// within reports whether the branch at some depth is still open, and work may go on.
// It must be asked after every step, since a later branch may come to lie at the same depth.
func (p *prover) within(depth int) bool { return p.err == nil && p.depth() >= depth }

// tick counts work, and reports whether it may go on.
func (p *prover) tick(work int) bool {
	p.work += work
	if p.work-p.looked >= lookEvery || p.eager {
		p.looked = p.work
		if p.err == nil {
			p.err = p.ctx.Err()
		}
		if p.progress != nil {
			p.progress()
		}
	}
	return p.err == nil
}

func (p *prover) stopped() bool { return p.err != nil && errors.Is(p.err, p.ctx.Err()) }

func (p *prover) waive() {
	p.waived = true
	p.step(proof.RuleWaive)
}

// dropWaived keeps the corners that were given up out of this branch too, and reports whether there were any.
func (p *prover) dropWaived() bool {
	if !p.waived {
		return false
	}
	waived := p.liveWhere(func(corner int32) bool { return p.section.Waived[p.Corners[corner]] })
	if len(waived) > 0 {
		p.focus(p.waive, waived)
	}
	return len(waived) > 0
}

// prove writes one section. If the context ends, it gives up what is left, so that the proof stays well formed.
func (p *prover) prove(corners [][]int64, assumed []proof.Assumption) {
	if len(corners) == 0 || p.err != nil {
		return
	}
	p.write(proof.WordSection)
	for _, corner := range corners {
		p.write(proof.WordCorner, corner...)
	}
	for _, a := range assumed {
		p.write(proof.WordAssume, int64(a.Node), int64(1-a.Side)/2)
	}
	p.dinic.prover, p.finder.prover = p, p
	checker := &proof.Checker{Network: p.model.Network}
	if p.listing { // the prover only has to find the cuts, and need not judge them
		checker.Cut = func([]int32, bool) error { return nil }
	}
	p.section, p.level, p.marks, p.waived = checker.Begin(corners, assumed), nil, nil, false
	if p.section.Frame == nil {
		return
	}
	p.level = newLevel(p.model, p.section.Frame, nil)
	p.priceColumn = p.findPriceColumn()
	p.catchUp()
	if p.severed {
		p.step(proof.RuleCut)
		return
	}
	p.refute(plan{})
	if p.stopped() {
		for p.depth() >= 0 {
			p.write(proof.RuleWaive)
			_ = p.section.Apply(proof.RuleWaive, nil) // it cannot fail while a branch is open
		}
	}
}
