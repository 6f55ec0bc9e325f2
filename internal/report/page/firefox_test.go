package page

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
)

// A firefox is driven by its own protocol, Marionette: WebDriver's commands, as JSON after its length and a colon.
type firefox struct {
	conn    net.Conn
	replies *bufio.Reader
}

func startFirefox(t *testing.T) driver {
	t.Helper()
	program, profile := findProgram(t, "FIREFOX", "firefox-esr", "firefox"), t.TempDir()
	// With port 0 it takes any that is free, and writes that in its profile.
	if err := os.WriteFile(filepath.Join(profile, "user.js"), []byte(`user_pref("marionette.port", 0);`), 0o600); err != nil {
		t.Fatal(err)
	}
	process := exec.Command(program, "--headless", "--marionette", "--no-remote", "--profile", profile)
	process.Env = append(os.Environ(), "HOME="+profile, "MOZ_HEADLESS_WIDTH=1280", "MOZ_HEADLESS_HEIGHT=1100")
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	f := &firefox{}
	t.Cleanup(func() {
		if f.conn == nil || f.do("Marionette:Quit", "{}") != nil {
			_ = process.Process.Kill()
		}
		_ = process.Wait()
	})
	if err := f.connect(filepath.Join(profile, "MarionetteActivePort")); err != nil {
		t.Fatal(err)
	}
	return f
}

func (f *firefox) connect(portFile string) error {
	var port []byte
	for deadline := time.Now().Add(2 * time.Minute); len(port) == 0; time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			return errors.New("the browser did not start")
		}
		port, _ = os.ReadFile(portFile)
	}
	conn, err := net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
	if err != nil {
		return err
	}
	f.conn, f.replies = conn, bufio.NewReader(conn)
	if _, err := f.read(); err != nil { // its greeting
		return err
	}
	return errors.Join(f.do("WebDriver:NewSession", "{}"), f.do("WebDriver:SetWindowRect", `{"width":1280,"height":1100}`))
}

func (f *firefox) read() ([]byte, error) {
	_ = f.conn.SetDeadline(time.Now().Add(2 * time.Minute))
	var length int
	if _, err := fmt.Fscanf(f.replies, "%d:", &length); err != nil {
		return nil, err
	}
	message := make([]byte, length)
	_, err := io.ReadFull(f.replies, message)
	return message, err
}

// call returns the command's result, as JSON.
func (f *firefox) call(command, parameters string) (json.RawMessage, error) {
	request := fmt.Sprintf(`[0,1,"%s",%s]`, command, parameters)
	if _, err := fmt.Fprintf(f.conn, "%d:%s", len(request), request); err != nil {
		return nil, err
	}
	message, err := f.read()
	var reply [4]json.RawMessage
	if err == nil {
		err = json.Unmarshal(message, &reply)
	}
	if err == nil && string(reply[2]) != "null" {
		err = fmt.Errorf("%s: %s", command, reply[2])
	}
	return reply[3], err
}

func (f *firefox) do(command, parameters string) error {
	_, err := f.call(command, parameters)
	return err
}

func valueOf[T string | []byte](result json.RawMessage, err error) (T, error) {
	var wrapped struct{ Value T }
	if err == nil {
		err = json.Unmarshal(result, &wrapped)
	}
	return wrapped.Value, err
}

func inJSON[T string | paper](value T) []byte {
	text, _ := json.Marshal(value)
	return text
}

func (f *firefox) navigate(address string) error {
	return f.do("WebDriver:Navigate", fmt.Sprintf(`{"url":%s}`, inJSON(address)))
}

func (f *firefox) reload() error { return f.do("WebDriver:Refresh", "{}") }

func (f *firefox) evaluate(expression string) (string, error) {
	return valueOf[string](f.call("WebDriver:ExecuteScript", fmt.Sprintf(`{"script":%s,"args":[]}`, inJSON("return "+expression))))
}

func (f *firefox) perform(device string, actions []string) error {
	return errors.Join(
		f.do("WebDriver:PerformActions", fmt.Sprintf(`{"actions":[{"type":"%s","id":"%[1]s","actions":[%s]}]}`, device, strings.Join(actions, ","))),
		f.do("WebDriver:ReleaseActions", "{}"))
}

func (f *firefox) click(at [2]float64, times int) error {
	actions := []string{fmt.Sprintf(`{"type":"pointerMove","x":%.0f,"y":%.0f}`, at[0], at[1])}
	for range times {
		actions = append(actions, `{"type":"pointerDown","button":0}`, `{"type":"pointerUp","button":0}`)
	}
	return f.perform("pointer", actions)
}

var webDriverKeys = strings.NewReplacer(kb.Backspace, "\ue003", kb.Enter, "\ue006", kb.End, "\ue010", kb.Home, "\ue011",
	kb.ArrowLeft, "\ue012", kb.ArrowRight, "\ue014", kb.ArrowDown, "\ue015")

func (f *firefox) typeKeys(keys string) error {
	var actions []string
	for _, key := range webDriverKeys.Replace(keys) {
		actions = append(actions, fmt.Sprintf(`{"type":"keyDown","value":%s},{"type":"keyUp","value":%[1]s}`, inJSON(string(key))))
	}
	return f.perform("key", actions)
}

func (f *firefox) print(p paper) ([]byte, error) {
	return valueOf[[]byte](f.call("WebDriver:Print", fmt.Sprintf(`{"page":%s}`, inJSON(p))))
}
