// Package page writes a result as one HTML file that works offline.
//
// The answer is plain HTML. The network travels once, compressed, and each cut as a few
// numbers that refer to it. The scripts in assets lay out the cut that is looked at.
package page

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
	"github.com/hypercut/hypercut/internal/shard"
	"github.com/hypercut/hypercut/question"
)

//go:embed assets
var assets embed.FS

// scripts are joined in this order, and share one scope.
var scripts = []string{
	"dom.js", "model.js", "choice.js", "sides.js", "map.js", "marks.js", "labels.js", "locator.js", "painting.js",
	"camera.js", "drawing.js", "chart.js", "chooser.js", "find.js", "table.js", "ranking.js", "details.js",
	"sites.js", "plans.js", "gauges.js", "main.js",
}

// A Page is what a report says besides the result.
type Page struct {
	// Title names the input.
	Title string
	// Require and Shards are as in a report.Document.
	Require *report.Requirement
	Shards  *shard.Coverage
}

// Write writes the page for r, a result on h. If a cut to be drawn does not fit h, Write fails
// and writes nothing. Once ctx has ended it draws few more cuts, and gives the others' totals.
func (p Page) Write(ctx context.Context, w io.Writer, h *hypergraph.Hypergraph, r *question.Result) error {
	if h == nil || r == nil {
		return errors.New("the network or the result is missing")
	}
	s, err := newStory(h, &report.Document{Result: *r, Require: p.Require, Shards: p.Shards})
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
	f := s.facts
	// One pass, so that a name which spells a placeholder is left alone.
	_, err = strings.NewReplacer(
		"{{title}}", escape(p.Title, titleRunes),
		"{{command}}", escape(string(r.Command), report.NameRunes),
		"{{headline}}", markup(f.Headline),
		"{{tone}}", string(f.Verdict.Tone),
		"{{verdict}}", markup(f.Verdict.Label),
		"{{explanation}}", markup(f.Verdict.Meaning),
		"{{caveats}}", definitions(f.Caveats),
		"{{advice}}", elements("p", f.Notes),
		"{{warnings}}", listItems(f.Warnings),
		"{{preview}}", s.preview(),
		"{{question}}", definitions(f.Question),
		"{{input}}", definitions(f.Run),
		"{{omissions}}", elements("p", d.omissions),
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
