package page

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

func TestInABrowser(t *testing.T) {
	ctx := startChromium(t)
	for name, test := range map[string]func(tab){
		"every kind of result": everyKindOfResult,
		"markup stays text":    markupStaysText,
		"scatter plot":         scatterPlot,
		"parallel coordinates": parallelCoordinates,
		"step chart":           stepChart,
		"folded input":         foldedInput,
		"map":                  coordinates,
		"point not drawn":      pointNotDrawn,
	} {
		t.Run(name, func(t *testing.T) { test(tab{t, ctx}) })
	}
}

// wantCut checks that the drawing and the tables both show the cut, and nothing else.
func (b tab) wantCut(cut hypercut.Cut) {
	b.Helper()
	for selector, want := range map[string][]string{
		"#side-a li bdi":              cut.Side,
		"#drawing .node.side-a title": cut.Side,
		"#links td:first-child":       cut.Edges,
		"#groups td:first-child":      cut.Groups,
	} {
		if got := b.texts(selector); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			b.Errorf("%s holds %q, want %q", selector, got, want)
		}
	}
	b.wantCount("#drawing .link", len(cut.Edges))
}

func everyKindOfResult(b tab) {
	for _, e := range examples() {
		b.open(e.h, e.r, e.name)
		b.wantCount("#drawing .node", e.h.NumVertices())
		if len(e.r.Cuts) == 1 {
			b.wantCut(e.r.Cuts[0])
		}
		shown := evaluate[string](b, `document.querySelector("main").outerHTML`)
		for _, slip := range []string{"NaN", "undefined", "Infinity", "null", "[object"} {
			if strings.Contains(shown, slip) {
				b.Errorf("%s: the page holds %s", e.name, slip)
			}
		}
	}
}

func markupStaysText(b tab) {
	names := []string{`</script><em>a</em>`, `<!--<script>`, `"><em title='x'>`, `&lt;em&gt; {{data}}`, `</title></svg><em>`, "/*script*/ ${x}"}
	builder := hypergraph.NewBuilder(names[0], names[2])
	for i, name := range names {
		builder.AddEdge(name, []string{name, names[(i+1)%len(names)]}, *number(i), *number(9 - i))
	}
	h := must(builder.Build())
	r := resultOf(hypercut.CommandPareto, cutOf(h, 0, 1, 2), cutOf(h, 0, 3, 4))
	r.Question.Source, r.Question.Budgets = names[:1], map[string]hypercut.Decimal{names[2]: *number(50)}
	b.open(h, r, names[4])
	for i, key := range []string{kb.Home, kb.End} {
		b.press("#chart", key)
		b.wantCut(r.Cuts[i])
	}
	b.wantCount("em", 0)
	b.wantCount("script", 2)
	b.wantText("head title", names[4])
	b.wantText("h1", names[0])
	b.wantText("#chart", names[2])
}

func scatterPlot(b tab) {
	h := plan{columns: 40, rows: 30, costs: 2}.build()
	r := front(h, 2000)
	b.open(h, r, "")
	b.press("#chart", kb.Home+kb.ArrowRight+kb.ArrowRight)
	b.wantText("#position", "Cut 3 of 2,000")
	b.wantCut(r.Cuts[2])
	b.press("#chart", kb.End)
	b.wantCut(r.Cuts[1999])

	r = front(h, 9)
	b.open(h, r, "")
	b.press("#chart", kb.Home+kb.ArrowRight)
	second := b.centres("#chart .chosen circle")[0]
	b.press("#next", kb.Enter)
	b.wantCut(r.Cuts[2])
	b.click(second)
	b.wantCut(r.Cuts[1])
	b.wantText("#totals b", "101 64")
	b.do(chromedp.Poll[chromedp.Void](`location.hash === "#cut-2"`), chromedp.Reload())
	b.wantText("#position", "Cut 2 of 9")
}

func parallelCoordinates(b tab) {
	h := plan{columns: 12, rows: 10, costs: 4}.build()
	r := front(h, 40)
	b.open(h, r, "")
	b.wantCount("#chart .axis", 4)
	b.press("#chart", kb.End+kb.ArrowLeft)
	onFirstAxis := b.centres("#chart .chosen circle")[0]
	b.press("#chart", kb.Home)
	b.click(onFirstAxis)
	b.wantCut(r.Cuts[38])

	b.press("#limits input", kb.Home+kb.ArrowRight+kb.ArrowRight)
	b.wantText("#position", "3 within the limits")
	b.press("#chart", kb.End)
	b.wantCut(r.Cuts[2])
}

func stepChart(b tab) {
	b.open(towns(), curve(towns()), "")
	b.wantCount("#drawing .removed .cross", 2)
	b.press("#chart", kb.ArrowLeft)
	b.wantText("#position", "Step 2 of 3")
	b.wantText("#totals b", "11 34")
	b.wantCount("#drawing .removed .cross", 1)
	b.press("#links .scroll", kb.ArrowDown)
	b.wantText("#drawing .lit title", "Link L2, removed")
	b.wantText("#links .lit", "removed")
}

func foldedInput(b tab) {
	h := plan{columns: 200, rows: 200, costs: 1, extra: [][]int32{span(0, 40000, 1)}}.build()
	b.open(h, resultOf(hypercut.CommandMinCut, cutOf(h, span(0, 10000, 1)...)), "")
	b.wantText("#folded", "24 of the 201 links in the cut are drawn")
	b.wantCount("#links tbody tr", 201)
	b.wantText("#links tbody tr:last-child", "and 29,997 more")
	for side, size := range map[string]int{"a": 10000, "b": 30000} {
		drawn := len(b.texts("#drawing .node.side-" + side))
		b.wantText(fmt.Sprintf("#drawing .blob.side-%s .size", side), count(size-drawn))
	}
}

func coordinates(b tab) {
	h := plan{columns: 5, rows: 4, costs: 1, mapped: true}.build()
	points := h.Points()
	points[7] = hypergraph.Point{X: math.NaN(), Y: math.NaN()}
	b.open(h, resultOf(hypercut.CommandMinCut, cutOf(h, 12, 13)), "")
	b.wantCount("#drawing .guessed", 1)
	at := b.centres("#drawing .node")
	scale := (at[19][0] - at[0][0]) / (points[19].X - points[0].X)
	for v, p := range points {
		if off := math.Hypot(at[v][0]-at[0][0]-scale*(p.X-points[0].X), at[v][1]-at[0][1]+scale*(p.Y-points[0].Y)); scale < 10 || off > 1 {
			b.Errorf("vertex %d is %.1f pixels from its place, at scale %.1f", v, off, scale)
		}
	}

	b.press("#drawing", "++")
	if len(b.texts("#drawing .node")) == len(points) {
		b.Error("zooming in leaves every node in view")
	}
	b.press("#mode-sides", kb.Enter)
	divide := b.centres("#drawing .divide")[0][0]
	for v, p := range b.centres("#drawing .node") {
		if (p[0] < divide) != (v == 12 || v == 13) {
			b.Errorf("vertex %d is on the wrong side of the gap", v)
		}
	}
}

func pointNotDrawn(b tab) {
	h := plan{columns: 40, rows: 30, costs: 2}.build()
	b.open(h, front(h, 12000), "")
	b.press("#chart", kb.Home+kb.ArrowRight)
	b.wantText("#folded", "no drawing of this cut")
	b.wantText("#totals b", "101")
	b.wantCount("#picture[hidden]", 1)
	b.wantCount("#links", 0)
}
