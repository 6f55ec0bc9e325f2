// Package digraph finds the strongly connected components of a directed graph.
package digraph

// An Arc leads from one node to another.
type Arc struct{ From, To int32 }

// StrongComponents numbers the components of nodes 0 to n-1, by Tarjan's method
// without recursion. No arc leads to a component with a higher number.
func StrongComponents(n int, arcs []Arc) (component []int32, count int) {
	start := make([]int32, n+2)
	for _, a := range arcs {
		start[a.From+2]++
	}
	for u := 2; u < len(start); u++ {
		start[u] += start[u-1]
	}
	heads := make([]int32, len(arcs))
	for _, a := range arcs {
		heads[start[a.From+1]] = a.To
		start[a.From+1]++
	}
	const open = -1
	type visit struct{ node, next, number int32 }
	var path []visit
	var waiting []int32
	low, visited := make([]int32, n), int32(0) // low is 0 until a node is visited
	component = make([]int32, n)
	enter := func(u int32) {
		visited++
		low[u], component[u] = visited, open
		path, waiting = append(path, visit{u, start[u], visited}), append(waiting, u)
	}
	for root := range int32(n) {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if u := top.node; top.next < start[u+1] {
				v := heads[top.next]
				if low[v] == 0 {
					enter(v) // the arc is looked at again on the way back
					continue
				}
				top.next++
				if component[v] == open {
					low[u] = min(low[u], low[v])
				}
				continue
			}
			if low[top.node] == top.number {
				for component[top.node] == open {
					component[waiting[len(waiting)-1]], waiting = int32(count), waiting[:len(waiting)-1]
				}
				count++
			}
			path = path[:len(path)-1]
		}
	}
	return component, count
}
