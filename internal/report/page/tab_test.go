package page

import (
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// A driver works a headless browser. Keys are as in chromedp's package kb.
type driver interface {
	navigate(address string) error
	reload() error
	// evaluate takes an expression whose value is a string.
	evaluate(expression string) (string, error)
	click(at [2]float64, times int) error
	typeKeys(keys string) error
	print(paper) (pdf []byte, err error)
}

// A paper is measured in centimetres.
type paper struct {
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// A tab is a browser with one page open.
type tab struct {
	*testing.T
	driver driver
}

// findProgram looks for the program that a variable names, or else for one of some names.
func findProgram(t *testing.T, variable string, names ...string) string {
	t.Helper()
	if name := os.Getenv(variable); name != "" {
		names = []string{name}
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("CI is set, but none of %q is installed", names)
	}
	t.Skipf("none of %q is installed: install one, or name it in %s", names, variable)
	return ""
}

func (b tab) open(h *hypergraph.Hypergraph, r *hypercut.Result, title string) {
	b.Helper()
	b.load(render(b, h, r, title))
}

func (b tab) load(page string) {
	b.Helper()
	path := filepath.Join(b.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		b.Fatal(err)
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	b.check(b.driver.navigate(address.String()))
	// A browser can return early if the page before this one changes its own address meanwhile.
	b.waitFor(isReady + ` && location.href === new URL("` + address.String() + `").href`)
}

const isReady = `"ready" in document.body.dataset`

func (b tab) waitFor(condition string) {
	b.Helper()
	deadline := time.Now().Add(time.Minute)
	for {
		holds, err := b.driver.evaluate("String(" + condition + ")")
		if holds == "true" {
			return
		}
		if time.Now().After(deadline) {
			b.Fatalf("%s never held: %v", condition, err)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func (b tab) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func evaluate[T int | string | []string | [][2]float64 | [][4]float64](b tab, expression string) (value T) {
	b.Helper()
	text, err := b.driver.evaluate("JSON.stringify(" + expression + ")")
	if err == nil {
		err = json.Unmarshal([]byte(text), &value)
	}
	if err != nil {
		b.Fatalf("%s: %v", expression, err)
	}
	return value
}

// run is for an expression's effect.
func (b tab) run(expression string) {
	b.Helper()
	evaluate[int](b, "("+expression+", 0)")
}

func all(selector string) string { return "[...document.querySelectorAll(`" + selector + "`)]" }

func (b tab) texts(selector string) []string {
	b.Helper()
	return evaluate[[]string](b, all(selector)+".map(e => e.textContent)")
}

// centres returns where the elements are in the window.
func (b tab) centres(selector string) [][2]float64 {
	b.Helper()
	return evaluate[[][2]float64](b, all(selector)+".map(e => e.getBoundingClientRect()).map(r => [r.x + r.width/2, r.y + r.height/2])")
}

// boxes returns the left, top, width and height of each element that is shown.
func (b tab) boxes(selector string) [][4]float64 {
	b.Helper()
	return evaluate[[][4]float64](b, all(selector)+".map(e => e.getBoundingClientRect()).filter(r => r.width).map(r => [r.x, r.y, r.width, r.height])")
}

func (b tab) click(at [2]float64) {
	b.Helper()
	b.check(b.driver.click(at, 1))
}

func (b tab) press(selector, keys string) {
	b.Helper()
	b.run(all(selector) + "[0].focus()")
	b.check(b.driver.typeKeys(keys))
}

func (b tab) wantTexts(selector string, want ...string) {
	b.Helper()
	if got := b.texts(selector); !slices.Equal(got, want) {
		b.Errorf("%s holds %q, want %q", selector, got, want)
	}
}

func (b tab) wantCount(selector string, want int) {
	b.Helper()
	if got := len(b.texts(selector)); got != want {
		b.Errorf("%d of %s, want %d", got, selector, want)
	}
}

func (b tab) wantText(selector, want string) {
	b.Helper()
	if got := strings.Join(b.texts(selector), " "); !strings.Contains(got, want) {
		b.Errorf("%s reads %q, want %q", selector, got, want)
	}
}

// activate clicks an element, wherever it is.
func (b tab) activate(selector string) {
	b.Helper()
	b.run(all(selector) + "[0].click()")
}
