package ask

import (
	"cmp"

	"github.com/hypercut/hypercut/question"
)

// A part is some fields of a question, or of its options, that only some kinds honour.
type part struct {
	given   func(*question.Question, question.Options) bool
	refusal string
}

var parts = []*part{removal, spending, capacities, demand, listed, scenarios, chances, sampling, plans}

var (
	removal = &part{
		func(q *question.Question, _ question.Options) bool {
			return q.Price != "" || q.Curve
		},
		"a price and a curve are for interdict only",
	}
	spending = &part{
		func(q *question.Question, _ question.Options) bool {
			return q.Spend != nil
		},
		"spending is for interdict and harden only",
	}
	capacities = &part{
		func(q *question.Question, _ question.Options) bool {
			return q.Capacity != ""
		},
		"a capacity is for interdict, and for a question with a demand",
	}
	demand = &part{
		func(q *question.Question, _ question.Options) bool {
			return q.Demand != "" || q.SupplyCapacity != "" || q.Fail.Has(question.FailSupplies)
		},
		"supplies that fail or have a capacity need a demand, which is for impact, list, what-if, risk and harden",
	}
	listed = &part{
		func(q *question.Question, opt question.Options) bool {
			return q.Top != 0 || q.All || q.Within != nil || q.Order != "" || q.Distinct || q.CountOnly || opt.Yield != nil
		},
		"top, all, within, an order, distinct, count-only and yield are for list only",
	}
	scenarios = &part{
		func(q *question.Question, _ question.Options) bool {
			return q.Failed != nil || q.Scenarios != nil || q.Each
		},
		"failed items, scenarios and each are for what-if only",
	}
	chances = &part{
		func(q *question.Question, _ question.Options) bool {
			return q.Down != "" || q.Rate != "" || q.RepairHours != "" || q.Per != "" || q.Precision != 0
		},
		"a chance, a rate, a time to repair and a precision are for risk only",
	}
	sampling = &part{
		func(_ *question.Question, opt question.Options) bool {
			return cmp.Or(opt.Method, question.Exact) == question.Exact && (opt.Trials != 0 || opt.FailureProbability != 0 || opt.Seed != 0)
		},
		"trials, a failure probability and a seed are for the randomized methods; the exact method uses no chance",
	}
	plans = &part{
		func(q *question.Question, _ question.Options) bool {
			return q.ProtectPrice != "" || q.AddPrice != "" || q.Nearest != 0 || q.Tolerate != nil || q.ToleratePercent != nil || q.Require != nil
		},
		"prices to protect or add, nearest, a tolerated loss and a requirement are for harden only",
	}
)
