package cli

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/term"
)

// terminalWidth returns 0 if w is not a terminal that can redraw a line.
func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || os.Getenv("TERM") == "dumb" || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

func wantsColor(w io.Writer) bool {
	// The old Windows console shows escapes as text.
	understood := runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != ""
	return understood && os.Getenv("NO_COLOR") == "" && terminalWidth(w) > 0
}

// echoedInterrupt is what a terminal adds to the redrawn line at Ctrl-C.
const echoedInterrupt = "^C"

// A statusStream is standard error, shared by messages and one line that is redrawn.
type statusStream struct {
	mutex sync.Mutex
	out   io.Writer
	drawn int // the length of the redrawn line
}

// Write erases the redrawn line first.
func (s *statusStream) Write(message []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.drawn > 0 {
		fmt.Fprintf(s.out, "\r%s\r", strings.Repeat(" ", s.drawn+len(echoedInterrupt)))
		s.drawn = 0
	}
	return s.out.Write(message)
}

func (s *statusStream) redraw(line string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	fmt.Fprintf(s.out, "\r%-*s", s.drawn, line)
	s.drawn = len(line)
}

func (s *statusStream) erase() { _, _ = s.Write(nil) }
