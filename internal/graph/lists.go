package graph

// Lists is a sequence of lists in two flat arrays: list i is Items[Start[i]:Start[i+1]].
type Lists struct {
	Start []int
	Items []int32
}

// NewLists returns no lists, ready for Add.
func NewLists() Lists { return Lists{Start: []int{0}} }

// Len returns the number of lists.
func (l *Lists) Len() int32 { return int32(len(l.Start) - 1) }

// Of returns list i.
func (l *Lists) Of(i int32) []int32 { return l.Items[l.Start[i]:l.Start[i+1]] }

// Add ends a list, which holds whatever has been appended to Items since the last, and then these items.
func (l *Lists) Add(items ...int32) {
	l.Items = append(l.Items, items...)
	l.Start = append(l.Start, len(l.Items))
}

// Inverse lists, for each of 0 to n-1, the lists that hold it. It skips those shorter than leastLen.
func (l *Lists) Inverse(n int32, leastLen int) Lists {
	// next is two places ahead while counting and one while filling, which leaves it as Start.
	next := make([]int, n+2)
	for i := range l.Len() {
		if list := l.Of(i); len(list) >= leastLen {
			for _, item := range list {
				next[item+2]++
			}
		}
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	items := make([]int32, next[n+1])
	for i := range l.Len() {
		if list := l.Of(i); len(list) >= leastLen {
			for _, item := range list {
				items[next[item+1]] = i
				next[item+1]++
			}
		}
	}
	return Lists{next[:n+1], items}
}
