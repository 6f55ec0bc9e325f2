package report

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/question"
)

func TestNoPieceOfANameBecomesAFormula(t *testing.T) {
	formula := regexp.MustCompile(`(^|[;,\n])[ "]*[=+@-]`)
	for _, name := range []string{"a;=1+1", "a; =1", "a;;@b", `a;"=1`, "Köln;-1", "=a;+b", "a;b"} {
		var table bytes.Buffer
		if err := Form(CSV).Write(&table, documentNaming(name)); err != nil {
			t.Fatal(err)
		}
		kept := strings.NewReplacer("'", "", `""`, `"`).Replace(table.String())
		if formula.Match(table.Bytes()) || !strings.Contains(kept, name) {
			t.Errorf("%q is written as\n%s", name, &table)
		}
	}
}

func TestAnUnknownCommandIsAnError(t *testing.T) {
	d := documentNaming("a")
	d.Command = "maxcut"
	text := func(w io.Writer, d *Document) error { return WriteText(w, d, Style{}) }
	for i, write := range []func(io.Writer, *Document) error{text, Form(JSON).Write, Form(CSV).Write, Form(Workbook).Write} {
		var out bytes.Buffer
		if err := write(&out, d); err == nil || !strings.Contains(err.Error(), `unknown command "maxcut"`) || out.Len() > 0 {
			t.Errorf("form %d gives %v and %q", i, err, &out)
		}
	}
}

func TestSeveralTablesShareAHeaderOrTakeASheetEach(t *testing.T) {
	half := question.Interval{Low: 0.5, High: 0.5}
	d := &Document{Result: question.Result{
		Command: question.CommandRisk, Status: question.Bounded, Failure: &half, Risk: &question.RiskDetails{},
		Vertices: []question.VertexRisk{{Name: "Cove", Out: half}}, Items: []question.ItemRisk{{Name: "edge:7", Saves: half}},
	}}
	var table, book bytes.Buffer
	if err := Form(CSV).Write(&table, d); err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(table.String(), "\n")
	if len(lines) != 4 || !strings.HasPrefix(lines[0], "kind,name,") || !strings.HasPrefix(lines[1], "site,Cove,") || !strings.HasPrefix(lines[2], "item,edge:7,,") ||
		strings.Count(lines[0], ",") != strings.Count(lines[1], ",") || strings.Count(lines[0], ",") != strings.Count(lines[2], ",") {
		t.Errorf("the table is\n%s", &table)
	}
	if err := Form(Workbook).Write(&book, d); err != nil {
		t.Fatal(err)
	}
	parts, err := zip.NewReader(bytes.NewReader(book.Bytes()), int64(book.Len()))
	if err != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]string{
		"xl/workbook.xml": `name="sites".*name="items".*name="answer"`, "xl/worksheets/sheet1.xml": "Cove", "xl/worksheets/sheet2.xml": "edge:7",
	} {
		if text, _ := fs.ReadFile(parts, part); !regexp.MustCompile(want).Match(text) {
			t.Errorf("%s lacks %s: %s", part, want, text)
		}
	}
}
