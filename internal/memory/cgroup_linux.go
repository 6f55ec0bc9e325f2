package memory

import (
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// A controlGroup limits the memory of this process and of others with it, as a container or a Slurm job does.
type controlGroup struct {
	files  fs.FS
	folder string
	limit  int64
	// held names the lines of memory.stat that the kernel cannot take back. The cache of files is not among them.
	held []string
}

// controlGroups returns the process's groups and their ancestors that have a limit below some size.
// In a container the path may not exist, and then the root of the mount is the container's group.
func controlGroups(root fs.FS, below int64) (groups []controlGroup) {
	memberships, _ := fs.ReadFile(root, "proc/self/cgroup") // without it there are none
	for line := range strings.Lines(string(memberships)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		controllers := fields[1]
		limitFile, held := "memory.max", []string{"anon", "shmem"}
		if slices.Contains(strings.Split(controllers, ","), "memory") { // version 1
			limitFile, held = "memory.limit_in_bytes", []string{"total_rss", "total_shmem"}
		} else if controllers != "" {
			continue
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			folder := path.Join("sys/fs/cgroup", controllers, group)
			text, _ := fs.ReadFile(root, path.Join(folder, limitFile)) // no file is no limit, as is "max"
			limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
			if err == nil && limit < below {
				groups = append(groups, controlGroup{root, folder, limit, held})
			}
			if group == "/" {
				break
			}
		}
	}
	return groups
}

// used returns what all the group's processes hold, or 0 if that is not known.
func (g controlGroup) used() (total int64) {
	stat, _ := fs.ReadFile(g.files, path.Join(g.folder, "memory.stat"))
	for line := range strings.Lines(string(stat)) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), " ")
		if slices.Contains(g.held, name) {
			size, _ := strconv.ParseInt(value, 10, 64) // 0 if it is no number
			total += size
		}
	}
	return total
}
