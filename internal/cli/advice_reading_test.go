package cli_test

import (
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

// TestAdviceOnReadingWorks runs each command, takes the flags that its message ends or goes on with,
// and runs it again with those. The second run must give the answer that the file's owner means, in silence.
func TestAdviceOnReadingWorks(t *testing.T) {
	const planner = "Site A,Site B,Capacity (Gbps),Length,Year built\na,b,10,300,2003\nb,c,40,200,1999\n"
	flags := regexp.MustCompile(`(?:give|try|as in|is a state,|meant: hypercut mincut \S+|;) ((?:--[a-z-]+(?: '[^']*'| [\w=.,/]+)? ?)+)`)
	for name, c := range map[string]struct{ file, text, flags, answer string }{
		"unknown ends":      {"x.csv", "km,left hand,right\n5,a,b\n7,b,c\n", "", "km = 5"},
		"unknown list":      {"x.csv", "team,w\na;b;c,5\nc;d,7\n", "", "w = 5"},
		"two pairs":         {"x.csv", "from,to,w,source,target\na,b,5,survey,x\nb,c,7,survey,y\n", "--cost w", "w = 5"},
		"a planner's sheet": {"x.csv", planner, "", "Capacity (Gbps) = 10"},
		"a gap in a column": {"x.csv", strings.Replace(planner, "1999", "", 1), "", "Capacity (Gbps) = 10"},
		"passed over":       {"x.json", `{"links": [{"source": 1, "target": 2, "capacity": 8}]}`, "", "capacity = 8"},
		"a status":          {"x.csv", "u,v,Link status\na,b,In service\na,b,Planned\n", "", "count = 1"},
		"arcs":              {"x.csv", "u,v\na,b\nb,a\nb,c\nc,b\n", "", "count = 1"},
		"a switch":          {"x.csv", "u,v,made\na,b,yes\nb,c,yes\nc,a,no\n", "", "count = 1"},
		"circuits":          {"x.csv", "u,v,systems\na,b,2\nb,c,1\nc,d,1\nd,b,1\n", "--cost count", "count = 2"},
		"codes":             {"x.csv", "u,v,flow\na,b,0\nb,c,-1\nb,c,1\n", "--cost count --source c --sink b", "count = 1"},
		"a name":            {"x.csv", "name,u,v,w\n3,a,b,10\n1,b,c,20\n2,a,c,5\n", "--cost w --without 2", "w = 10"},
		"risks":             {"x.csv", "u,v,g\na,b,1/2\na,b,2/3\n", "--group g", "count = 1"},
		"layers":            {"x.csv", "u,v,k,year,price\na,b,x,2001,4\n", "--layer k", "x = 4"},
		"a square matrix":   {"x.mtx", "%%MatrixMarket matrix coordinate integer symmetric\n2 2 1\n2 1 6\n", "", "weight = 6"},
		"adjacency":         {"x.txt", "0 1 2 3\n1 2 3\n2 3\n3\n", "", "count = 3"},
		"odd names":         {"x.txt", "a=1 b=2 3\nb=2 c=3 4\n", "", "weight = 3"},
		"decimal commas":    {"x.csv", "u;v;w\na;b;1,234\n", "", "w = 1.234"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			writeFile(t, filepath.Join(folder, c.file), c.text)
			command := "hypercut mincut " + c.file + " " + c.flags
			said := shell(t, folder, command+" 2>&1 >/dev/null || true")
			advice := flags.FindAllStringSubmatch(strings.NewReplacer("--missing V", "", " or --", " | --", ", and", " |").Replace(said), 1)
			if advice == nil {
				t.Fatalf("there is no advice in %q", said)
			}
			got := shell(t, folder, command+" "+advice[0][1])
			if !strings.Contains(got, "optimal: "+c.answer+"\n") || strings.Contains(got, "warning") {
				t.Errorf("%s\nwith %s it prints:\n%s", said, advice[0][1], got)
			}
		})
	}
}

func TestAnInputTooLargeForMemoryIsRefused(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux has a limit that is known")
	}
	folder := t.TempDir()
	header := "source,target"
	for i := range 9000 {
		header += ",c" + strconv.Itoa(i)
	}
	writeFile(t, filepath.Join(folder, "wide.csv"), header+"\n1,2"+strings.Repeat(",1", 9000)+"\n"+strings.Repeat("1,2\n", 200_000))
	if out := shell(t, folder, "ulimit -v 4000000; hypercut --version >/dev/null 2>&1 || echo cannot start"); out != "" {
		t.Skip("the race detector needs more addresses than that")
	}
	got := shell(t, folder, `ulimit -v 4000000; hypercut mincut wide.csv --missing 1; echo "exit $?"`)
	if !strings.Contains(got, "does not fit in") || !strings.HasSuffix(got, "exit 1\n") {
		t.Error(got)
	}
}
