package list

// A heap gives out its least number first. container/heap would allocate for each.
type heap []int32

func (h *heap) push(x int32) {
	s := append(*h, x)
	i := len(s) - 1
	for ; i > 0 && s[(i-1)/2] > x; i = (i - 1) / 2 {
		s[i] = s[(i-1)/2]
	}
	s[i], *h = x, s
}

func (h *heap) pop() int32 {
	s := *h
	least, x := s[0], s[len(s)-1]
	i, last := 0, len(s)-1
	for child := 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && s[child+1] < s[child] {
			child++
		}
		if s[child] >= x {
			break
		}
		s[i] = s[child]
	}
	s[i], *h = x, s[:last]
	return least
}
