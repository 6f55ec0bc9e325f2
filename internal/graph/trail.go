package graph

// A Trail records changes to cells, so that a backtracking search can undo them. The cells must not move meanwhile.
type Trail[T any] struct{ changes []change[T] }

type change[T any] struct {
	cell *T
	old  T
}

// Set changes a cell.
func (t *Trail[T]) Set(cell *T, value T) {
	t.changes = append(t.changes, change[T]{cell, *cell})
	*cell = value
}

// Len returns the number of changes, which names this state for Undo.
func (t *Trail[T]) Len() int { return len(t.changes) }

// Undo takes back all but the first changes.
func (t *Trail[T]) Undo(length int) {
	for i := len(t.changes) - 1; i >= length; i-- {
		*t.changes[i].cell = t.changes[i].old
	}
	t.changes = t.changes[:length]
}

// Forget makes all changes permanent.
func (t *Trail[T]) Forget() { t.changes = t.changes[:0] }

// Stamps is a set of numbers that is emptied in constant time. A member bears the stamp of the moment.
type Stamps struct {
	stamps []uint32
	now    uint32
}

// Reset empties the set, and makes it fit the numbers below n. A zero Stamps needs this first.
func (s *Stamps) Reset(n int) {
	if n > len(s.stamps) {
		s.stamps = make([]uint32, n)
	}
	s.Clear()
}

// Clear empties the set.
func (s *Stamps) Clear() {
	s.now++
	if s.now == 0 {
		clear(s.stamps)
		s.now = 1
	}
}

// Add puts v in the set.
func (s *Stamps) Add(v int32) { s.stamps[v] = s.now }

// Has reports whether v is in the set.
func (s *Stamps) Has(v int32) bool { return s.stamps[v] == s.now }
