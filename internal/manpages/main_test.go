package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOptionsNameTheirValues(t *testing.T) {
	folder := t.TempDir()
	if err := writePages(folder); err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile(filepath.Join(folder, "hypercut-list.1"))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`\fB--top\fP \fIN\fP`, `\fB--fail\fP \fIkinds\fP`, `\fB-o\fP, \fB--output\fP \fIfile\fP`, "\\fB--quiet\\fP\n"} {
		if strings.Count(string(page), want) != 1 {
			t.Errorf("the page does not have %s once", want)
		}
	}
}
