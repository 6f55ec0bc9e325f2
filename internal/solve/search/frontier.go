package search

// A frontier is a binary heap of tasks: lowest rank first, and oldest first among equals.
type frontier struct {
	tasks  []task
	pushed int
}

func (f *frontier) before(i, j int) bool {
	a, b := &f.tasks[i], &f.tasks[j]
	return a.rank < b.rank || a.rank == b.rank && a.serial < b.serial
}

func (f *frontier) push(t task) {
	f.pushed++
	t.serial = f.pushed
	f.tasks = append(f.tasks, t)
	for i := len(f.tasks) - 1; i > 0 && f.before(i, (i-1)/2); i = (i - 1) / 2 {
		f.tasks[i], f.tasks[(i-1)/2] = f.tasks[(i-1)/2], f.tasks[i]
	}
}

func (f *frontier) pop() task {
	first, last := f.tasks[0], len(f.tasks)-1
	f.tasks[0], f.tasks[last] = f.tasks[last], task{}
	f.tasks = f.tasks[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && f.before(child+1, child) {
			child++
		}
		if !f.before(child, i) {
			break
		}
		f.tasks[i], f.tasks[child] = f.tasks[child], f.tasks[i]
	}
	return first
}

// drain removes every task, and returns them in order.
func (f *frontier) drain() []task {
	tasks := make([]task, len(f.tasks))
	for i := range tasks {
		tasks[i] = f.pop()
	}
	return tasks
}
