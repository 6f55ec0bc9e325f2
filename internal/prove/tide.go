package prove

import "slices"

// tide serves many small demands at once, by push and relabel: what a node lacks moves toward the sources, and joins
// what others lack. It may be left anywhere, since a proof does not need flow to be conserved. Wide
// links can spoil the labels, so this only goes most of the way, and returns how much it has sent and whether that is all.
func (w *pump) tide(amount int64) (sent int64, full bool) {
	const rounds = 24
	for round := 0; round < rounds && sent < amount; round++ {
		if !w.search(-1) {
			return sent, true
		}
		w.waiting = w.waiting[:0]
		for _, node := range slices.Backward(w.reached) {
			if w.nodes[node].lack > 0 {
				w.waiting = append(w.waiting, node)
			}
		}
		if len(w.waiting) == 0 {
			break
		}
		deepest := w.nodes[w.reached[len(w.reached)-1]].depth
		for next, relabels := 0, 0; next < len(w.waiting) && relabels < tideRelabels*len(w.reached)/4 && sent < amount; next++ {
			node := w.waiting[next]
			got, depth := w.pull(node)
			sent += got
			if w.nodes[node].lack > 0 && depth <= 2*deepest+8 {
				w.nodes[node].depth, w.waiting = depth, append(w.waiting, node)
				relabels++
			}
		}
	}
	return sent, false
}

// pull hands what a node lacks to its neighbours that are nearer to a source. It returns
// how much the sources gave, and the depth at which the node could hand over more.
func (w *pump) pull(node int32) (sent int64, depth int32) {
	n, depth := &w.nodes[node], int32(1<<30)
	for _, to := range w.PinsOf.At(node) {
		link := w.LinkOf[to]
		l := w.link(link)
		for from := w.Pins.Start[link]; from < w.Pins.Start[link+1]; from++ {
			u := w.Pins.Values[from]
			giver := &w.nodes[u]
			w.work++
			if u == node || giver.phase != w.phase || giver.depth >= n.depth && giver.depth >= depth {
				continue
			}
			amount := w.residual(l, from, to, n.lack)
			if amount == 0 {
				continue
			}
			if giver.depth >= n.depth {
				depth = giver.depth + 1
				continue
			}
			w.move(link, from, to, amount)
			sent += min(max(-giver.lack, 0), amount)
			if giver.lack != -unlimited {
				if giver.lack <= 0 && giver.lack+amount > 0 {
					w.waiting = append(w.waiting, u)
				}
				giver.lack += amount
			}
			n.lack -= amount
			if n.lack == 0 {
				return sent, depth
			}
		}
	}
	return sent, depth
}
