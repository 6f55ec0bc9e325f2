package page

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/chromedp/chromedp/kb"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// crowdedList has a place at each vertex of a fine grid, so that spots lie under every pin.
func crowdedList() (*hypergraph.Hypergraph, *hypercut.Result) {
	h := grid{columns: 50, rows: 40, costs: 1, mapped: true}.build()
	r := resultOf(hypercut.CommandList)
	for v := range int32(h.NumVertices()) {
		cut := cutOf(h, v)
		cut.CutOff = number(1 + int(v)*7919%1000)
		r.Cuts = append(r.Cuts, cut)
	}
	return h, r
}

func pinsOffCentre(b tab) {
	h, r := crowdedList()
	b.open(h, r, "")
	numbers, pins := b.texts("#drawing .pin text"), b.boxes("#drawing .pin text")
	for i, across := range []float64{0.02, 0.98, 0.25, 0.8} {
		box := pins[i]
		b.click([2]float64{box[0] + across*box[2], box[1] + []float64{0.2, 0.8}[i%2]*box[3]})
		b.waitFor(`!document.querySelector("#overview").hidden`)
		if got := strings.ReplaceAll(b.texts("#position")[0], ",", ""); got != "Cut "+numbers[i]+" of 2000" {
			b.Errorf("a click on pin %s opens %s", numbers[i], got)
		}
		b.activate("#overview")
	}
}

func zoomIsKept(b tab) {
	h, r := crowdedList()
	b.open(h, r, "")
	b.check(b.driver.click(b.centres("#drawing .pin text")[0], 2))
	b.waitFor(`document.querySelector("#drawing .locator") !== null`)
	// A timer that is set now fires after any that the clicks have set.
	b.run(`setTimeout(() => document.body.dataset.waited = "", 400)`)
	b.waitFor(`"waited" in document.body.dataset`)
	b.wantText("#position", "All places")
	const view = `document.querySelector("#drawing .wires").getAttribute("d")`
	zoomed := evaluate[string](b, view)
	for _, control := range []string{"#page-on", "#ranked input"} {
		b.activate(control)
		if evaluate[string](b, view) != zoomed {
			b.Errorf("%s moves the map", control)
		}
	}
}

func findAsPrinted(b tab) {
	// Links 8 and 9 both join 1 to 2, as link 1 does.
	h := grid{columns: 3, rows: 2, costs: 1, extra: [][]int32{{0, 1}, {1, 0}}}.build()
	r := askList.ask(h, asking{All: true, Budgets: amounts{"count": *number(9)}})
	b.open(h, r, "")
	for text, link := range map[string]string{"5 – 6": "6", "6-5": "6", "link 8": "8", "1 – 2 (link 8)": "8", "Link 4": "4"} {
		b.run(`Object.assign(document.querySelector("#search"), {value: "` + text + `"}).dispatchEvent(new Event("input"))`)
		var want []string
		for i, cut := range r.Cuts {
			if slices.Contains(cut.Edges, link) {
				want = append(want, strconv.Itoa(i+1))
			}
		}
		got := b.texts("#rows .rank")
		if len(want) == 0 || !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			b.Errorf("%q finds the cuts %q, want %q", text, got, want)
		}
	}
	b.press("#search", kb.End+strings.Repeat(kb.Backspace, 20)+"link 8")
	b.wantText("#rows .what", "link 11 – 2")
	b.wantText("#rows .what", "link 81 – 2")
}

func wholeDamageLeads(b tab) {
	// The duct that parts Alder from Birch also holds Glen's only link, and those of Fern.
	h := towns(mapped, func(p *hypergraph.Parts) {
		p.Groups = must(hypergraph.NewGroups(hypergraph.Texts([]string{"duct", "other"}), []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, []int32{0, 0, 1, 1, 1, 1, 0, 0, 0}, nil))
	})
	b.open(h, askInterdict.ask(h, asking{Curve: true, Source: []string{"Alder"}, Sink: []string{"Birch"}, Protect: []string{"other"}}), "")
	b.wantText("h1", "strands 3 nodes")
	b.wantText("#totals div:first-child", "nodes stranded3")
	b.wantText("#legend li:first-child", "Stranded")
	b.wantText("#stranded h2", "Stranded · 3 nodes")
	b.wantCount("#drawing .node.side-a:not(.behind)", 3)
	if text := b.texts("#cut")[0]; strings.Contains(strings.ToLower(text), "cut off") {
		b.Errorf("the damage has a second name in %q", text)
	}
}

func bends(b tab) {
	h := towns(mapped, func(p *hypergraph.Parts) {
		// L9 runs from Glen back to Fern, by a point far to the north.
		p.Shapes = make([][]hypergraph.Point, 9)
		p.Shapes[8] = []hypergraph.Point{{X: 9, Y: 1}, {X: 9, Y: 4}, {X: 7, Y: 4}, {X: 7, Y: 1}}
	})
	b.open(h, askMinCut.ask(h, asking{Costs: []string{"count"}}), "")
	b.press("#drawing", "0")
	line, badge, view := b.boxes("#drawing .link.down .line")[0], b.centres("#drawing .badge")[0], b.boxes("#drawing")[0]
	if math.Abs(line[3]/line[2]-1.5) > 0.2 || badge[1] > line[1]+line[3]/10 || line[1] < view[1] {
		b.Errorf("the line fills %v of the view %v, with its mark at %v", line, view, badge)
	}
}
