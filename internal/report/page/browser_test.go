package page

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/report"
)

func TestInChromium(t *testing.T) { testInBrowser(t, startChromium(t)) }

func TestInFirefox(t *testing.T) {
	if testing.Short() {
		t.Skip("one browser is enough for a short run")
	}
	testInBrowser(t, startFirefox(t))
}

func testInBrowser(t *testing.T, browser driver) {
	tests := map[string]func(tab){
		"every kind of result": everyKindOfResult,
		"markup stays text":    markupStaysText,
		"scatter plot":         scatterPlot,
		"parallel coordinates": parallelCoordinates,
		"removals":             removals,
		"staircase":            staircase,
		"list":                 weakSpots,
		"long list":            longList,
		"marks":                marks,
		"large input":          largeInput,
		"map":                  coordinates,
		"cut not drawn":        cutNotDrawn,
		"globe":                globe,
		"pins":                 pinsOffCentre,
		"zoom":                 zoomIsKept,
		"find":                 findAsPrinted,
		"stranded":             wholeDamageLeads,
		"print":                printing,
		"bends":                bends,
		"unserved":             unserved,
		"scenarios":            scenarios,
		"gauges":               gauges,
		"plans":                plans,
		"phone":                phone,
	}
	if testing.Short() { // these wait on timers and on the printer
		maps.DeleteFunc(tests, func(name string, _ func(tab)) bool { return name == "pins" || name == "zoom" || name == "print" })
	}
	for _, name := range slices.Sorted(maps.Keys(tests)) {
		t.Run(name, func(t *testing.T) { tests[name](tab{t, browser}) })
	}
}

// wantCut checks that the drawing and the tables both show the cut, and nothing else.
func (b tab) wantCut(cut hypercut.Cut) {
	b.Helper()
	part, links := cut.Side, cut.Edges
	if len(cut.Stranded) > 0 {
		part, links = cut.Stranded, cut.Broken
	}
	for selector, want := range map[string][]string{
		"#part li bdi": part, "#drawing .node.side-a title": part,
		"#links .name": links, "#groups .name": cut.Groups, "#failed .name": cut.Failed,
	} {
		got := b.texts(selector)
		for i := range got {
			got[i], _, _ = strings.Cut(got[i], "\n")
		}
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			b.Errorf("%s holds %q, want %q", selector, got, want)
		}
	}
	b.wantCount("#drawing .link:is(.down, .broken, .left)", len(links))
}

func (b tab) wantNoSlip(name string) {
	b.Helper()
	shown := evaluate[string](b, `document.querySelector("main").outerHTML`)
	for _, slip := range []string{"NaN", "undefined", "Infinity", "null", "[object", ">false"} {
		if strings.Contains(shown, slip) {
			b.Errorf("%s: the page holds %s", name, slip)
		}
	}
}

func everyKindOfResult(b tab) {
	for _, e := range examples() {
		b.open(e.h, e.r, e.name)
		b.wantCount("#preview[hidden]", 1)
		b.wantNoSlip(e.name)
		if len(b.boxes("#modes")) == 0 {
			continue
		}
		for _, mode := range []string{"#mode-map", "#mode-sides"} {
			b.activate(mode)
			if q := e.r.Question; len(e.r.Cuts) == 1 && q.Source == nil && !q.Directed {
				b.wantCut(e.r.Cuts[0])
			}
			b.wantNoSlip(e.name)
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
	for _, command := range []hypercut.Command{hypercut.CommandList, hypercut.CommandPareto} {
		r := resultOf(command, cutOf(h, 0, 1, 2), cutOf(h, 0, 3, 4))
		r.Question = asking{Costs: []string{names[0], names[2]}, Budgets: amounts{names[2]: *number(50)}, Protect: []string{"edge:" + names[1]}}
		r.Warnings = names
		b.open(h, r, names[4])
		for i, key := range []string{kb.Home, kb.End} {
			b.press("#rows", key)
			b.wantCut(r.Cuts[i])
		}
		b.wantCount("em", 0)
		b.wantCount("script", 2)
		b.wantTexts("#warnings li", names...)
		b.wantText("head title", names[4])
		b.wantText("h1", "<em>a</em>")
	}
	b.wantText("#chart", names[2])
}

func scatterPlot(b tab) {
	h := grid{columns: 40, rows: 30, costs: 2}.build()
	r := madeUp(hypercut.CommandPareto, h, 2000)
	b.open(h, r, "")
	b.press("#chart", kb.Home+kb.ArrowRight+kb.ArrowRight)
	b.wantText("#position", "Cut 3 of 2,000")
	b.wantCut(r.Cuts[2])
	b.wantText("#chart .tick", "1M 2M 3M 4M")
	b.press("#chart", kb.End)
	b.wantCut(r.Cuts[1999])
	b.wantTexts("#rows [aria-current=true] .rank", "2,000")

	r = madeUp(hypercut.CommandPareto, h, 9)
	b.open(h, r, "")
	b.press("#chart", kb.Home+kb.ArrowRight)
	second := b.centres("#chart .chosen circle")[0]
	b.press("#next", kb.Enter)
	b.wantCut(r.Cuts[2])
	b.click(second)
	b.wantCut(r.Cuts[1])
	b.wantText("#totals b", "101 64")
	b.waitFor(`location.hash === "#cut-2"`)
	b.check(b.driver.reload())
	b.waitFor(isReady)
	b.wantText("#position", "Cut 2 of 9")
}

func parallelCoordinates(b tab) {
	h := grid{columns: 12, rows: 10, costs: 4}.build()
	r := madeUp(hypercut.CommandPareto, h, 40)
	r.Cuts[5].Costs["c"] = *number(3999996)
	b.open(h, r, "")
	b.wantCount("#chart .axis", 4)
	b.wantText("#chart .tick", "3,999,996")
	b.press("#chart", kb.End+kb.ArrowLeft)
	onFirstAxis := b.centres("#chart .chosen circle")[0]
	b.press("#chart", kb.Home)
	b.click(onFirstAxis)
	b.wantCut(r.Cuts[38])

	b.press("#limits input", kb.Home+kb.ArrowRight+kb.ArrowRight)
	b.wantText("#page", "3 that match")
	b.press("#chart", kb.End)
	b.wantCut(r.Cuts[2])

	b.press("#limits label:nth-child(2) input", kb.Home)
	b.wantText("#position", "No row matches")
	b.wantCount("#picture[hidden]", 1)
	b.wantCount("#links, #totals div, #chart .chosen *", 0)
	b.press("#limits label:nth-child(2) input", kb.End)
	b.wantCut(r.Cuts[0])
}

func removals(b tab) {
	b.open(towns(), askInterdict.ask(towns(), asking{Capacity: "km", Price: "effort", Curve: true}), "")
	b.wantText("#drawing .heading", "Cut off")
	b.press("#chart", kb.ArrowLeft)
	b.wantText("#position", "Step 2 of 3")
	b.wantText("#totals b", "13 34")
	b.wantText("#drawing .heading", "Behind the cut")
	b.wantText("#drawing .link.down title", "Link L4")
	b.wantText("#drawing .link.left title", "Link L5")
	b.press("#links .scroll", kb.ArrowDown)
	b.wantText("#links .lit", "L4✕ removed")
	b.wantCount("#drawing .spotlight circle", 1)
}

func staircase(b tab) {
	h := towns(mapped)
	r := askImpact.ask(h, asking{VertexWeight: "Load (MW)", Budgets: amounts{"count": *number(3)}})
	b.open(h, r, "")
	b.wantCut(r.Cuts[2])
	b.wantTexts("#chart .step", "5,000", "600", "50")
	step := b.centres("#chart .step")[1]
	b.click([2]float64{step[0] + 20, step[1] - 80})
	b.wantCut(r.Cuts[1])
	b.wantText("#totals dd", "2 6006.0% 3of 7")
	b.wantTexts("#part li", "Cedar300", "Birch200", "Alder100")
}

func weakSpots(b tab) {
	h := towns(mapped)
	r := askList.ask(h, asking{VertexWeight: "Load (MW)", Budgets: amounts{"count": *number(2)}, All: true})
	const harms, ranked = "#rows td:nth-child(3)", "#ranked .name button"
	b.open(h, r, "")
	b.wantCount("#drawing .pin", 4)
	b.wantTexts(harms, "600", "400", "100", "50")
	b.wantTexts("#ranked tbody tr", "L4Birch – Daleor L51600400", "L7Dale – Fernor L81400100", "L1Alder – Birchor L2110050", "L9Fern – Glen150none listed")

	b.click(b.centres("#drawing .pin text")[0])
	b.waitFor(`!document.querySelector("#overview").hidden`)
	b.wantCut(r.Cuts[report.WorstFirst(r.Cuts)[0]])
	b.activate("#overview")
	b.press("#search", "glen")
	b.wantTexts(harms, "400", "50")
	b.press("#filters label:last-child input", "60")
	b.wantTexts(harms, "400")
	b.wantCount("#drawing .pin", 1)
	b.press("#search", strings.Repeat(kb.Backspace, 4))

	b.activate("#ranked input")
	b.wantTexts(harms, "400", "100")
	b.wantTexts(ranked, "L4", "L7", "L1")
	b.wantText("#outcome", "2 of this page’s 4 cuts are left, and the most Load (MW) cut off is 400")
	b.activate("#ranked tr:last-child button")
	b.wantTexts(harms, "100")
	b.press("#search", "nowhere")
	b.wantCount("#rows tbody tr", 0)
	b.wantNoSlip("no match")
}

func longList(b tab) {
	h := grid{columns: 40, rows: 30, costs: 1, mapped: true}.build()
	r := madeUp(hypercut.CommandList, h, maxCuts)
	r.Cuts[77777].CutOff = number(600)
	b.open(h, r, "")
	b.wantCount("#rows tbody tr", 50)
	b.wantText("#page", "1–50 of 100,000")
	b.activate("#rows th:nth-child(1) button")
	b.activate("#page-on")
	b.wantText("#rows .rank", "51 52 53")
	b.activate("#rows th:nth-child(3) button")
	b.press("#rows", kb.Home)
	b.wantText("#position", "Cut 77,778 of 100,000")
	b.wantText("#part li", "78 79 80")
}

func marks(b tab) {
	h := towns(mapped, oneWay)
	r := askMinCut.ask(h, asking{Fail: hypercut.FailVertices, Directed: true, SupplyIf: "plant", Without: []string{"L6", "Glen"}, Protect: []string{"L7", "Fern"}})
	b.open(h, r, "")
	for selector, want := range map[string]int{".site.down": 1, ".supply": 1, ".site.lost": 1, ".link.lost": 2, ".shield": 2, ".link.broken": len(r.Cuts[0].Broken)} {
		b.wantCount("#drawing "+selector, want)
	}
	b.wantText("#legend", "Failed node")
	// L7 leads from Dale down to Fern.
	if head, line := b.centres("#drawing .protected .heads")[0], b.centres("#drawing .protected .line")[0]; head[0] < line[0]+10 || head[1] < line[1]+5 {
		b.Errorf("the arrow at %v is not at the far end of the line through %v", head, line)
	}
}

func largeInput(b tab) {
	h := grid{columns: 200, rows: 200, costs: 1, extra: [][]int32{span(0, 40000, 1)}}.build()
	b.open(h, resultOf(hypercut.CommandMinCut, cutOf(h, span(0, 10000, 1)...)), "")
	b.wantText("#folded", "22 of the 201 links in the cut are drawn")
	b.wantCount("#links tbody tr", 201)
	b.wantText("#links tbody tr:last-child", "and 39,994 more")
	b.wantText("#drawing .side-a .count", report.Number(len(b.texts("#drawing .node.side-a")))+" of 10,000 nodes")
}

func coordinates(b tab) {
	h := grid{columns: 20, rows: 15, costs: 1, mapped: true}.build()
	points := h.Points()
	for v := range points {
		points[v].X += 1000
	}
	points[47] = hypergraph.Point{X: math.NaN(), Y: math.NaN()}
	b.open(h, resultOf(hypercut.CommandMinCut, cutOf(h, 108, 109)), "")
	if seen, ends := len(b.texts("#drawing .node")), b.centres("#drawing .node.side-a"); seen > len(points)/2 || math.Abs(ends[0][0]-ends[1][0]) < 30 {
		b.Errorf("the page does not open on the cut: %d nodes are in view, and its own are at %v", seen, ends)
	}
	b.press("#drawing", "0")
	b.wantCount("#drawing .guessed", 1)
	names, at := b.texts("#drawing .node title"), b.centres("#drawing .node")
	origin, far := at[slices.Index(names, "1")], at[slices.Index(names, "300")]
	scale := (far[0] - origin[0]) / (points[299].X - points[0].X)
	for i, v := range h.Vertices().Find(names) {
		if off := math.Hypot(at[i][0]-origin[0]-scale*(points[v].X-points[0].X), at[i][1]-origin[1]+scale*(points[v].Y-points[0].Y)); scale < 10 || off > 1 {
			b.Errorf("vertex %d is %.1f pixels from its place, at scale %.1f", v, off, scale)
		}
	}

	b.activate("#mode-sides")
	divide := b.centres("#drawing .divide")[0][0]
	names = b.texts("#drawing .node title")
	for i, p := range b.centres("#drawing .node") {
		if (p[0] < divide) != (names[i] == "109" || names[i] == "110") {
			b.Errorf("vertex %s is on the wrong side of the gap", names[i])
		}
	}
}

func cutNotDrawn(b tab) {
	page, _, _ := stoppedPage(b.T)
	b.load(page)
	b.press("#chart", kb.End+kb.ArrowLeft+kb.ArrowLeft)
	b.wantText("#folded", "no drawing of this cut")
	b.wantText("#totals b", "497 9")
	b.wantCount("#picture[hidden]", 1)
	b.wantCount("#links", 0)
	b.press("#chart", kb.End)
	b.wantCount("#links tbody tr", 100)
	b.wantNoSlip("after a cut that is not drawn")
}

func globe(b tab) {
	h := towns(func(p *hypergraph.Parts) {
		for i, longitude := range []float64{-20, 0, 20, 60, 80, 150, -150} {
			p.Points = append(p.Points, hypergraph.Point{X: longitude, Y: 10.5 * float64(i%3)})
		}
	})
	b.open(h, askMinCut.ask(h, asking{Costs: []string{"count"}}), "")
	b.press("#drawing", "0")
	at := b.centres("#drawing .node")
	if badge := b.centres("#drawing .badge")[0]; slices.ContainsFunc(at, func(p [2]float64) bool { return p[0] > badge[0] }) {
		b.Errorf("the link from 150 east to 150 west is marked at %v, among the nodes at %v", badge, at)
	}
}

func phone(b tab) {
	b.becomePhone()
	h := grid{columns: 12, rows: 10, costs: 6, name: func(i int) string { return "Substation at kilometre " + report.Number(i) }}.build()
	for _, r := range []*hypercut.Result{madeUp(hypercut.CommandPareto, h, 12), madeUp(hypercut.CommandList, h, 12)} {
		b.open(h, r, "")
		b.press("#rows", kb.End)
		for _, mode := range []string{"#mode-map", "#mode-sides"} {
			b.activate(mode)
			b.wantFitForAPhone()
		}
		nodes := b.centres("#drawing .node")
		for i, p := range nodes {
			if p[1] < b.centres("#drawing .count")[0][1]+20 || slices.ContainsFunc(nodes[:i], func(q [2]float64) bool { return math.Hypot(p[0]-q[0], p[1]-q[1]) < 16 }) {
				b.Errorf("the node at %v covers the counts or another node", p)
			}
		}
	}
	for _, e := range examples() {
		if slices.Contains([]string{"demand", "each failure", "risk", "plans", "plan of connectivity"}, e.name) {
			b.open(e.h, e.r, e.name)
			b.wantFitForAPhone()
		}
	}
}

func (b tab) wantFitForAPhone() {
	b.Helper()
	if clipped := evaluate[[]string](b, all("html, .card, .scroll")+`.filter(e => e.scrollWidth > e.clientWidth).map(e => e.id || e.outerHTML.slice(0, 60))`); len(clipped) > 0 {
		b.Errorf("too wide for a phone: %q", clipped)
	}
	for _, box := range b.boxes("#stepper button, #tools button, #pager button, #colours button") {
		if min(box[2], box[3]) < 44 {
			b.Errorf("a button of %v by %v is too small for a finger", box[2], box[3])
		}
	}
	if len(b.boxes("#fingers")) == 0 {
		b.Error("nothing says that the drawing needs two fingers")
	}
}
