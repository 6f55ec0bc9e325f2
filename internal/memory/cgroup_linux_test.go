package memory

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
)

func TestControlGroups(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  string
	}{
		"version 2, limited at a parent": {map[string]string{
			"proc/self/cgroup":                   "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max":  "max\n",
			"sys/fs/cgroup/job/memory.max":       "5000\n",
			"sys/fs/cgroup/job/memory.stat":      "anon 700\nfile 4000\nshmem 20\nanon_thp 600\n",
			"sys/fs/cgroup/job/other/memory.max": "10\n",
		}, "720 of 5000"},
		"version 1, with a limit that is none": {map[string]string{
			"proc/self/cgroup":                                 "5:cpu,cpuacct:/other\n4:memory:/job\n0::/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes":       "9223372036854771712\n",
			"sys/fs/cgroup/memory/other/memory.limit_in_bytes": "10\n",
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes":   "3000\n",
			"sys/fs/cgroup/memory/job/memory.stat":             "cache 900\nrss 5\ntotal_cache 900\ntotal_rss 100\ntotal_shmem 1\n",
		}, "101 of 3000"},
		"a container that sees the host's path": {map[string]string{
			"proc/self/cgroup":         "0::/docker/abc\n",
			"sys/fs/cgroup/memory.max": "2000\n",
		}, "0 of 2000"},
		"two limits": {map[string]string{
			"proc/self/cgroup":           "0::/a\n",
			"sys/fs/cgroup/a/memory.max": "900\n",
			"sys/fs/cgroup/memory.max":   "800\n",
		}, "0 of 900, 0 of 800"},
		"nonsense": {map[string]string{"proc/self/cgroup": "\n0\n0::../..\n", "sys/fs/cgroup/memory.max": "lots"}, ""},
		"no files": {},
	} {
		root := fstest.MapFS{}
		for path, text := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		var got []string
		for _, group := range controlGroups(root, 1<<40) {
			got = append(got, fmt.Sprintf("%d of %d", group.used(), group.limit))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
