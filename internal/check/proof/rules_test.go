package proof_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/internal/check/proof"
	"github.com/hypercut/hypercut/internal/testkit/trial"
	"github.com/hypercut/hypercut/question"
)

// A hunt takes random steps around one solution, whose own totals are the corner. No rule may lose it.
type hunt struct {
	*proof.Section
	random *rand.Rand
	sides  []proof.Truth
	paid   []bool
}

// pay pays for one item of each link that crosses, and reports whether it can.
func (h *hunt) pay(n *proof.Network) bool {
	h.paid = make([]bool, n.Items)
	for link := range n.Links() {
		var roles hypergraph.Role
		for pin := n.Pins.Start[link]; pin < n.Pins.Start[link+1]; pin++ {
			if h.sides[n.Pins.Values[pin]] == proof.Yes {
				roles |= n.Roles[pin] & hypergraph.Tail
			} else {
				roles |= n.Roles[pin] & hypergraph.Head
			}
		}
		if items := n.ItemsOf.At(link); roles == hypergraph.Tail|hypergraph.Head && !h.breaks(items) {
			if len(items) == 0 {
				return false
			}
			h.paid[items[h.random.IntN(len(items))]] = true
		}
	}
	return true
}

func (h *hunt) breaks(items []int32) bool {
	return slices.ContainsFunc(items, func(item int32) bool { return h.paid[item] })
}

func (h *hunt) totals(n *proof.Network) []int64 {
	totals := make([]int64, len(n.Columns))
	for k, column := range n.Columns {
		for i, units := range column.Units {
			if column.Side == proof.Open && h.paid[i] || column.Side != proof.Open && h.sides[i] == column.Side {
				totals[k] += units
			}
		}
	}
	return totals
}

func (h *hunt) mixture() (m []int64) {
	for range h.Columns {
		m = append(m, max(h.random.Int64N(7)-3, 0), max(h.random.Int64N(12)-9, 0))
	}
	return m
}

// walk returns some hops, which mostly join up.
func (h *hunt) walk() (pins []int64) {
	from := h.random.Int32N(int32(len(h.Roles)))
	for range 1 + h.random.IntN(3) {
		link := h.LinkOf[from]
		to := h.Pins.Start[link] + h.random.Int32N(int32(len(h.Pins.At(link))))
		next := h.PinsOf.At(h.Pins.Values[to])
		pins, from = append(pins, int64(from), int64(to)), next[h.random.IntN(len(next))]
		if h.random.IntN(16) == 0 {
			from = h.random.Int32N(int32(len(h.Roles)))
		}
	}
	return pins
}

// choose returns a step, and how the depth must change. A case that it opens holds the solution, or is empty.
func (h *hunt) choose() (rule proof.Rule, args []int64, deeper int) {
	pick := func(yes bool, ifSo, otherwise proof.Rule, number int32) (proof.Rule, []int64, int) {
		if yes {
			return ifSo, []int64{int64(number)}, 1
		}
		return otherwise, []int64{int64(number)}, 1
	}
	node, view, amount := h.random.Int32N(h.Nodes), int64(len(h.Views)-1), h.random.Int64N(1<<h.random.IntN(12))
	switch choice := h.random.IntN(16); {
	case choice < 3 || len(h.Roles) == 0 || h.Items == 0:
		return pick(h.sides[node] == proof.Yes, proof.RuleNear, proof.RuleFar, node)
	case choice == 3:
		item := h.random.Int32N(h.Items)
		return pick(h.paid[item], proof.RulePay, proof.RuleKeep, item)
	case choice < 7:
		link := h.random.Int32N(h.Links())
		if h.Value[h.Link(link)] != proof.Yes {
			return pick(h.breaks(h.ItemsOf.At(link)), proof.RuleBreak, proof.RuleHold, link)
		}
		for _, item := range h.ItemsOf.At(link) {
			args = append(args, int64(item))
		}
		return proof.RuleSpare, args, 0
	case choice == 7:
		return proof.RuleContract, h.mixture(), 0
	case choice == 8 || view < 0:
		return proof.RuleView, h.mixture(), 0
	case choice < 12:
		return proof.RulePath, append([]int64{view, amount}, h.walk()...), 0
	}
	return proof.RuleFlow, append([]int64{view}, append(h.walk()[:2], amount)...), 0
}

func TestNoRuleLosesASolution(t *testing.T) {
	taken := map[proof.Rule]int{}
	trial.Each(t, 600, func(tr trial.Trial) {
		q, _ := tr.Query(question.Options{})
		m, err := check.NewModel(tr.H, tr.Command, q.Question)
		if err != nil {
			t.Fatal(err)
		}
		for range 40 {
			h := &hunt{random: tr.Random, sides: []proof.Truth{proof.Yes, proof.No}}
			for range m.Nodes - 2 {
				h.sides = append(h.sides, proof.Truth(1-2*tr.Random.IntN(2)))
			}
			if !h.pay(m.Network) {
				continue
			}
			checker := &proof.Checker{Network: m.Network}
			if tr.Command == question.CommandList {
				checker.Cut = func([]int32, bool) error { return nil }
			}
			h.Section = checker.Begin([][]int64{h.totals(m.Network)}, nil)
			for range 60 {
				depth, frame := h.Depth(), h.Frame
				rule, args, deeper := h.choose()
				if h.Apply(rule, args) != nil {
					if rule == proof.RuleFlow { // it may have been taken in part
						break
					}
					if h.Apply(proof.RuleFocus, []int64{0}) != nil { // a sum has overflowed
						break
					}
					continue
				}
				taken[rule]++
				if h.Depth() != depth+deeper {
					t.Fatalf("%s %v has lost the solution", rule, args)
				}
				if h.Frame != frame {
					h.follow(t)
				}
			}
		}
	})
	if len(taken) < 11 {
		t.Errorf("only these steps were taken: %v", taken)
	}
}

// follow takes the solution into the frame that a contraction has made.
func (h *hunt) follow(t *testing.T) {
	sides, paid := make([]proof.Truth, h.Nodes), make([]bool, h.Items)
	for node, now := range h.NodeFrom {
		if sides[now] == -h.sides[node] {
			t.Fatal("a contraction has merged the two sides")
		}
		sides[now] = h.sides[node]
	}
	for item, now := range h.ItemFrom {
		if now >= 0 && h.paid[item] {
			paid[now] = true
		}
	}
	h.sides, h.paid = sides, paid
}
