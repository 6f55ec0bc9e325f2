package outages

import (
	"context"

	"github.com/hypercut/hypercut/internal/crew"
	"github.com/hypercut/hypercut/internal/invariant"
	"github.com/hypercut/hypercut/internal/query"
	"github.com/hypercut/hypercut/internal/service"
)

// A team gives each thread its own copy of a flow.
type team struct {
	crew     crew.Crew
	networks []*service.Network
}

func newTeam(ctx context.Context, q *query.Query, network *service.Network) *team {
	return &team{crew: crew.New(ctx, q.Options.Threads), networks: []*service.Network{network}}
}

// jobsPerThread is about as many local repairs as it costs to copy the flow of a large network.
func jobsPerThread() int { return invariant.Threshold(64, 1) }

// each does jobs 0 to n-1, and reports whether all were done before a stop. A job that a stop falls in has wrong figures.
func (t *team) each(n int, do func(network *service.Network, job int)) bool {
	workers := t.crew
	if n < jobsPerThread() {
		workers = workers.For(0)
	}
	for len(t.networks) < min(workers.Threads(), n) {
		t.networks[0].Restore()
		t.networks = append(t.networks, t.networks[0].Clone())
	}
	for _, network := range t.networks {
		network.StopWith(workers.Stopped)
		defer network.StopWith(nil)
	}
	workers.Each(n, func(worker, job int) {
		if !workers.Stopped() {
			do(t.networks[worker], job)
		}
	})
	return !workers.Stopped()
}
