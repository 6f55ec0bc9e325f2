package report

import "github.com/hypercut/hypercut/question"

func init() {
	register(question.CommandBudget, func(d *Document) wording { return budget{minCut{common{d}}} })
}

type budget struct{ minCut }

func (budget) asks() string { return "any cut" }

func (q budget) found() string {
	if q.Method == question.PTAS {
		return "this cut meets the limits, each stretched by a factor of " + q.factor()
	}
	return "this cut meets the limits"
}

func (q budget) verdict() Verdict {
	return Verdict{Proved, "Within budget", sentence(q.found()) + " There may be cheaper ones."}
}
