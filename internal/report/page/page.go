// Package page writes a result as one HTML file that works offline.
//
// The answer is plain HTML. The network travels once, compressed, and each cut as a few
// numbers that refer to it. The scripts in assets lay out the cut that is looked at.
package page

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

//go:embed assets
var assets embed.FS

// scripts are joined in this order, and share one scope.
var scripts = []string{
	"dom.js", "model.js", "choice.js", "sides.js", "map.js", "marks.js", "labels.js", "locator.js", "painting.js",
	"camera.js", "drawing.js", "chart.js", "chooser.js", "table.js", "ranking.js", "details.js", "main.js",
}

// A Page is what a report says besides the result.
type Page struct {
	// Title names the input.
	Title string
	// Notes are sentences to show under the answer.
	Notes []string
}

// Write writes the page for r, a result on h. If a cut to be drawn does not fit h, Write fails
// and writes nothing. Once ctx has ended it draws few more cuts, and gives the others' totals.
func (p Page) Write(ctx context.Context, w io.Writer, h *hypergraph.Hypergraph, r *question.Result) error {
	s, err := newStory(h, r)
	var d *data
	if err == nil {
		d, err = s.pack(ctx)
	}
	if err != nil {
		return fmt.Errorf("the result does not belong to this input: %w", err)
	}
	// Marshal escapes <, so no name can close the script element that holds it.
	encoded, err := json.Marshal(d)
	if err != nil {
		return err
	}
	if p.Title == "" {
		p.Title = "Report"
	}
	v := s.verdict()
	// One pass, so that a name which spells a placeholder is left alone.
	_, err = strings.NewReplacer(
		"{{title}}", escape(p.Title, titleRunes),
		"{{command}}", escape(string(r.Command), nameRunes),
		"{{headline}}", s.headline(),
		"{{tone}}", v.tone,
		"{{verdict}}", v.label,
		"{{explanation}}", s.explanation(),
		"{{advice}}", each("p", append(sentences(p.Notes), s.advice()...)),
		"{{warnings}}", each("li", s.warnings()),
		"{{preview}}", s.preview(),
		"{{question}}", definitions(s.questionFacts()),
		"{{input}}", definitions(s.runFacts()),
		"{{omissions}}", each("p", d.omissions),
		"{{data}}", string(encoded),
		"/*style*/", asset("page.css"),
		"/*script*/", asset(scripts...),
	).WriteString(w, asset("page.html"))
	return err
}

func asset(names ...string) string {
	var joined strings.Builder
	for _, name := range names {
		text, _ := fs.ReadFile(assets, "assets/"+name) // the browser tests notice a missing one
		joined.Write(text)
	}
	return joined.String()
}

// each wraps each piece of HTML in an element.
func each(tag string, pieces []string) string {
	var b strings.Builder
	for _, piece := range pieces {
		b.WriteString("<" + tag + ">" + piece + "</" + tag + ">")
	}
	return b.String()
}

func definitions(facts []fact) string {
	var b strings.Builder
	for _, f := range facts {
		b.WriteString("<dt>" + f.term + "</dt><dd>" + f.value + "</dd>")
	}
	return b.String()
}
