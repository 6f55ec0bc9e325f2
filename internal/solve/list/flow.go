package list

// A trail records changes so that they can be undone.
type trail[T int32 | int64] []change[T]

type change[T int32 | int64] struct {
	cell *T
	old  T
}

func (t *trail[T]) set(cell *T, to T) {
	*t, *cell = append(*t, change[T]{cell, *cell}), to
}

func (t *trail[T]) undo(length int) {
	for i := len(*t) - 1; i >= length; i-- {
		*(*t)[i].cell = (*t)[i].old
	}
	*t = (*t)[:length]
}

// A stamps is a set of nodes that can be emptied at once.
type stamps struct {
	of  []int32
	now int32
}

func newStamps(nodes int) stamps { return stamps{make([]int32, nodes), 1} }

func (s *stamps) has(u int32) bool { return s.of[u] == s.now }

func (s *stamps) add(t *trail[int32], nodes []int32) {
	for _, u := range nodes {
		t.set(&s.of[u], s.now)
	}
}

func (s *stamps) empty(t *trail[int32]) { t.set(&s.now, s.now+1) }

// A flow leads from the inner nodes to the outer ones, in one view. Its value is at most the weight of any cut between them.
type flow struct {
	value int64
	room  []int64
	// sent is how much more has left each node than has entered it. A free node keeps
	// what it sent while it was inner, and a path may end there until that is made up.
	sent []int64
	// stuck holds the nodes that the inner ones have room to reach. No path to an outer node passes them.
	stuck stamps
}

// augment makes flow i a greatest one, given that only these inner nodes can send more.
// It gives up, and returns false, once the flow is above its ceiling.
func (s *sides) augment(i int, from []int32) bool {
	f, ceiling := &s.flows[i], s.bounds.ceilings[i]
	for f.value <= ceiling {
		s.queue = s.queue[:0]
		for _, u := range from {
			if !f.stuck.has(u) {
				s.label(u, 1)
			}
		}
		senders, sent := len(s.queue), int64(0)
		if s.layer(f) {
			for _, u := range s.queue[:senders] {
				if some := s.push(f, u, ceiling+1-f.value-sent); some > 0 {
					s.amounts.set(&f.sent[u], f.sent[u]+some)
					sent += some
				}
			}
		}
		for _, u := range s.queue {
			s.depth[u] = 0
		}
		if sent == 0 {
			f.stuck.add(&s.marks, s.queue)
			return true
		}
		if s.amounts.set(&f.value, f.value+sent); s.lasting {
			s.amounts = s.amounts[:0]
		}
		if !s.step(0) {
			break
		}
	}
	return false
}

func (s *sides) label(u, depth int32) {
	s.depth[u], s.next[u], s.queue = depth, s.first[u], append(s.queue, u)
}

// layer labels nodes by their distance, until it meets one at which a path may end.
func (s *sides) layer(f *flow) bool {
	for i := 0; i < len(s.queue); i++ { //nolint:intrange // the queue grows
		u := s.queue[i]
		from, to := s.first[u], s.first[u+1]
		s.steps += int(to - from)
		for arc := from; arc < to; arc++ {
			if f.room[arc] == 0 {
				continue
			}
			if v := s.head[arc]; s.place[v] >= outer {
				return true
			} else if s.depth[v] == 0 && !f.stuck.has(v) {
				if s.label(v, s.depth[u]+1); f.sent[v] > 0 {
					return true
				}
			}
		}
	}
	return false
}

// push sends up to an amount from u down the layers, and returns how much went.
func (s *sides) push(f *flow, u int32, amount int64) (sent int64) {
	if f.sent[u] > 0 && s.place[u] == free {
		sent = min(amount, f.sent[u])
		s.amounts.set(&f.sent[u], f.sent[u]-sent)
	}
	for ; sent < amount && s.next[u] < s.first[u+1]; s.next[u]++ {
		arc := s.next[u]
		v, some := s.head[arc], min(f.room[arc], amount-sent)
		if some > 0 && s.place[v] < outer {
			if s.depth[v] != s.depth[u]+1 {
				continue
			}
			some = s.push(f, v, some)
		}
		if some == 0 {
			continue
		}
		s.amounts.set(&f.room[arc], f.room[arc]-some)
		s.amounts.set(&f.room[s.mate[arc]], f.room[s.mate[arc]]+some)
		if s.place[u] == inner && s.place[v] == free && f == &s.flows[0] {
			s.frontier = append(s.frontier, arc)
		}
		if sent += some; sent == amount {
			break // the arc may have room left
		}
	}
	return sent
}
