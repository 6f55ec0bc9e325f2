package page

import (
	"context"
	"os"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

type chromium struct{ ctx context.Context }

// startChromium returns a browser in which any console message fails the test.
func startChromium(t *testing.T) driver {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findProgram(t, "CHROMIUM", "chromium", "chromium-browser", "google-chrome")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WindowSize(1280, 1000))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, expire := context.WithTimeout(context.WithoutCancel(t.Context()), 15*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() { closeTab(); stopBrowser(); expire() })
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	listening, stopListening := context.WithCancel(ctx)
	messages, done := chromedp.Console(listening), make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range messages {
			if err != nil {
				return
			}
			t.Errorf("%s line %d: %s", message.URL, message.Line+1, message.Text)
		}
	}()
	t.Cleanup(func() { stopListening(); <-done })
	return chromium{ctx}
}

func (c chromium) navigate(address string) error {
	return chromedp.Do(c.ctx, chromedp.Navigate(address))
}

func (c chromium) reload() error { return chromedp.Do(c.ctx, chromedp.Reload()) }

func (c chromium) evaluate(expression string) (string, error) {
	return chromedp.Run(c.ctx, chromedp.Evaluate[string](expression))
}

func (c chromium) click(at [2]float64, times int) error {
	for count := 1; count <= times; count++ {
		if err := chromedp.Do(c.ctx, chromedp.MouseClickXY(at[0], at[1], chromedp.ClickCount(count))); err != nil {
			return err
		}
	}
	return nil
}

func (c chromium) typeKeys(keys string) error { return chromedp.Do(c.ctx, chromedp.KeyEvent(keys)) }

func (c chromium) print(p paper) ([]byte, error) {
	const centimetresPerInch = 2.54
	size := chromedp.PaperSize{Width: p.Width / centimetresPerInch, Height: p.Height / centimetresPerInch}
	return chromedp.Run(c.ctx, chromedp.PrintToPDF(chromedp.PDFPaper(size)))
}

// becomePhone lasts until the test ends. Only Chromium can be made so narrow.
func (b tab) becomePhone() {
	c, ok := b.driver.(chromium)
	if !ok {
		b.Skip("this browser cannot act as a phone")
	}
	b.check(chromedp.Do(c.ctx, chromedp.EmulateViewport(340, 720)))
	b.Cleanup(func() { b.check(chromedp.Do(c.ctx, chromedp.ResetViewport())) })
}
