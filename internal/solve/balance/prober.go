package balance

import "github.com/hypercut/hypercut/internal/graph/kernel"

// A prober pushes small flows from one node at a time, and can take them back.
type prober struct {
	*network
	// backward makes it follow the arcs against their direction.
	backward bool
	// ends marks where paths may end. Besides these, a path may end at a node that lacks flow.
	ends []bool
	// rank, if it is set, tends to fall toward the ends. The flow must then have no excess or deficit.
	rank []int32

	// reached lists the nodes of the last search. Each was entered by the arc via, and bears the search's stamp.
	reached, via, stamps []int32
	stamp                int32
	exits, stack         []int32
	log                  []change
}

// A change is an amount pushed along an arc or, for the complement of a node, taken from what it lacks.
type change struct {
	arc    int32
	amount int64
}

func (p *prober) reset(f *network, backward bool) {
	p.network, p.backward, p.rank, p.stamp, p.log = f, backward, nil, 0, p.log[:0]
	refill(&p.ends, len(f.label), false)
	refill(&p.stamps, len(f.label), 0)
	resize(&p.via, len(f.label))
}

func (p *prober) roomOf(a *arc) int64 {
	if p.backward {
		return a.total - a.room
	}
	return a.room
}

// lack returns what a node can take in.
func (p *prober) lack(v int32) int64 {
	switch {
	case p.ends[v]:
		return kernel.Inf
	case v < firstFree:
		return 0
	case p.backward:
		return max(p.excess[v], 0)
	}
	return max(-p.excess[v], 0)
}

func (p *prober) apply(c change) {
	if p.backward {
		c.amount = -c.amount
	}
	if c.arc < 0 {
		p.excess[^c.arc] += c.amount
	} else {
		p.push(c.arc, c.amount)
	}
}

func (p *prober) record(c change) {
	p.apply(c)
	p.log = append(p.log, c)
}

func (p *prober) undo(length int) {
	for _, c := range p.log[length:] {
		p.apply(change{c.arc, -c.amount})
	}
	p.log = p.log[:length]
}

// send pushes up to an amount from a node, and returns how much. If that falls short
// before the steps run out, reached is the near side of a cut that the flow fills.
func (p *prober) send(from int32, amount int64, steps int) (sent int64, exhausted bool) {
	for until := p.steps + steps; sent < amount; {
		if p.steps > until {
			return sent, true
		}
		if p.rank != nil && !p.descend(from, until) || p.rank == nil && !p.findExits(from, amount-sent, until) {
			return sent, p.steps > until
		}
		for _, exit := range p.exits {
			sent += p.augment(exit, amount-sent)
		}
	}
	return sent, false
}

// findExits searches breadth first for arcs into nodes that can take flow. Its last level may give many.
func (p *prober) findExits(from int32, wanted int64, until int) bool {
	p.stamp++
	reached, exits := p.reached[:0], p.exits[:0]
	reached = append(reached, from)
	p.stamps[from], p.via[from] = p.stamp, none
	started := p.steps
	for next := 0; next < len(reached) && wanted > 0 && p.steps <= until; next++ {
		u := reached[next]
		end := p.first[u+1]
		p.steps += int(end-p.first[u]) + 1
		for i := p.first[u]; i < end; i++ {
			a := &p.arcs[i]
			if p.stamps[a.to] >= p.stamp || p.roomOf(a) == 0 {
				continue
			}
			if lack := p.lack(a.to); lack > 0 {
				if len(exits) == 0 { // going on a little finds more paths for less than another search would
					until = min(until, p.steps+(p.steps-started)/2+8)
				}
				exits, wanted = append(exits, i), wanted-min(lack, p.roomOf(a), wanted)
			}
			if !p.ends[a.to] && a.to >= firstFree {
				p.stamps[a.to], p.via[a.to], reached = p.stamp, i, append(reached, a.to)
			}
		}
	}
	p.reached, p.exits = reached, exits
	return len(exits) > 0
}

// descend searches depth first, by falling rank, for an arc into an end. Where the ends are few it reaches far fewer nodes than findExits.
func (p *prober) descend(from int32, until int) bool {
	p.stamp++
	p.stamps[from], p.via[from] = p.stamp, none
	reached, stack, exits := p.reached[:0], p.stack[:0], p.exits[:0]
	reached, stack = append(reached, from), append(stack, from)
	for len(stack) > 0 && len(exits) == 0 && p.steps <= until {
		u, last := stack[len(stack)-1], len(stack)-1
		stack = stack[:last]
		end := p.first[u+1]
		p.steps += int(end-p.first[u]) + 1
		for i := p.first[u]; i < end; i++ {
			switch a := &p.arcs[i]; {
			case a.room == 0 || p.stamps[a.to] >= p.stamp:
			case p.ends[a.to]:
				exits = append(exits, i)
			default:
				p.stamps[a.to], p.via[a.to] = p.stamp, i
				reached, stack = append(reached, a.to), append(stack, a.to)
				if top := len(stack) - 1; top > last && p.rank[stack[top-1]] < p.rank[a.to] {
					stack[top-1], stack[top] = a.to, stack[top-1]
				}
			}
		}
	}
	p.reached, p.stack, p.exits = reached, stack, exits
	return len(exits) > 0
}

func (p *prober) tail(i int32) int32 { return p.arcs[p.arcs[i].mate].to }

func (p *prober) augment(exit int32, amount int64) int64 {
	last := p.arcs[exit].to
	amount = min(amount, p.lack(last))
	for i := exit; i != none && amount > 0; i = p.via[p.tail(i)] {
		amount = min(amount, p.roomOf(&p.arcs[i]))
		p.steps++
	}
	if amount == 0 {
		return 0
	}
	for i := exit; i != none; i = p.via[p.tail(i)] {
		p.record(change{i, amount})
	}
	if !p.ends[last] {
		p.record(change{^last, amount})
	}
	return amount
}
