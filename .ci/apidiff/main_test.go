package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

const (
	declarations = `
type Status string
const Done Status = "done"
type Cut struct{ Size int; Status Status }
func (c *Cut) Empty() bool { return c.Size == 0 }
`
	calls   = "func Solve(limits ...int) map[string][]*Cut { return nil }\n"
	aliases = `
import "example.com/m/api"
type Status = api.Status
type Cut = api.Cut
const Done = api.Done
`
)

func module(t *testing.T, root, api string) string {
	t.Helper()
	folder := t.TempDir()
	files := fstest.MapFS{"go.mod": {Data: []byte("module example.com/m\n\ngo 1.26\n")}, "m.go": {Data: []byte("package m\n" + root)}}
	if api != "" {
		files["api/api.go"] = &fstest.MapFile{Data: []byte("package api\n" + api)}
	}
	if err := os.CopyFS(folder, files); err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestOnlyRealBreaksFail(t *testing.T) {
	released := module(t, declarations+calls, "")
	for _, c := range []struct{ old, changed, want string }{
		{"Size int;", "Size, More int;", ""},
		{"Size int;", "Size int64;", "Cut.Size: changed"},
		{"; Status Status", "", "Cut.Status: removed"},
		{"Size int;", "Size int; Sides []int;", "comparable"},
		{"Empty", "IsEmpty", "Empty: removed"},
		{`"done"`, `"finished"`, "Done: value changed"},
		{"limits ...int", "limits []int", "Solve: changed"},
		{"type Status = api.Status", "", "Status: removed"},
	} {
		change := strings.NewReplacer(c.old, c.changed).Replace
		breaks, err := compare(released, module(t, change(aliases+calls), change(declarations)))
		if got := strings.Join(breaks, "\n"); err != nil || !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%q for %q: got %q and %v, want %q", c.changed, c.old, got, err, c.want)
		}
	}
}
