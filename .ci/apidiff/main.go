// Apidiff fails if the module in one folder breaks the exported API of the module in another.
//
//	go run . OLD NEW
//
// It is golang.org/x/exp/apidiff, after one step. That package takes a type which has moved behind
// an alias for a changed one, and does not look inside it. So each such type is first put back.
package main

import (
	"fmt"
	"go/types"
	"log"
	"os"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: go run . OLD NEW")
	}
	breaks, err := compare(os.Args[1], os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	if len(breaks) > 0 {
		log.Fatalf("incompatible changes:\n%s", strings.Join(breaks, "\n"))
	}
	fmt.Println("the API is compatible")
}

func compare(oldFolder, newFolder string) (breaks []string, err error) {
	before, err := load(oldFolder, func(path string) bool { return !isInternal(path) })
	if err != nil {
		return nil, err
	}
	after, err := load(newFolder, func(path string) bool {
		return slices.ContainsFunc(before.Packages, func(p *types.Package) bool { return p.Path() == path })
	})
	if err != nil {
		return nil, err
	}
	for _, change := range apidiff.ModuleChanges(before, after).Changes {
		if !change.Compatible {
			breaks = append(breaks, change.Message)
		}
	}
	return breaks, nil
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

// load returns some of a module's packages.
func load(folder string, wanted func(path string) bool) (*apidiff.Module, error) {
	loaded, err := packages.Load(&packages.Config{Dir: folder, Mode: packages.NeedName | packages.NeedTypes | packages.NeedModule}, "./...")
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 || len(loaded) == 0 {
		return nil, fmt.Errorf("%s does not build", folder)
	}
	var public []*types.Package
	for _, p := range loaded {
		if p.Name != "main" && wanted(p.PkgPath) {
			public = append(public, p.Types)
		}
	}
	return &apidiff.Module{Path: loaded[0].Module.Path, Packages: rehome(public, func(path string) bool {
		return strings.HasPrefix(path, loaded[0].Module.Path+"/") && !wanted(path)
	})}, nil
}
