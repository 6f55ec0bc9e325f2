package hypercut_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// A header may declare a name. A change of state there is easy to read past.
func TestNoEngineChangesStateInAHeader(t *testing.T) {
	files, seen := token.NewFileSet(), 0
	visit := func(node ast.Node) bool {
		var header ast.Stmt
		switch n := node.(type) {
		case *ast.IfStmt:
			header = n.Init
		case *ast.SwitchStmt:
			header = n.Init
		}
		if assignment, ok := header.(*ast.AssignStmt); header != nil && (!ok || assignment.Tok != token.DEFINE) {
			t.Errorf("%s: move this statement to a line of its own", files.Position(header.Pos()))
		}
		return true
	}
	for _, layer := range strings.Fields("ask flow graph objective paper prove query rounding service solve") {
		err := filepath.WalkDir(filepath.Join("internal", layer), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
			if err == nil {
				ast.Inspect(file, visit)
				seen++
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if seen < 100 {
		t.Errorf("only %d files were read", seen)
	}
}
