package heap

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strconv"
	"syscall"

	"github.com/hypercut/hypercut/internal/memory"
)

// stderrVariable marks the supervised process, and gives it the number of its real standard error.
const stderrVariable = "HYPERCUT_SUPERVISED_STDERR"

// Supervise runs the program again as a child if its addresses are limited, and then returns the exit code.
//
// Under such a limit one large allocation can fail, which no guard sees coming and no Go program survives. The runtime
// then prints a stack trace on descriptor 2. So that descriptor is a pipe to this process, which says what happened in one line.
func Supervise() (exitCode int, supervised bool) {
	if descriptor, err := strconv.Atoi(os.Getenv(stderrVariable)); err == nil {
		runtimeStderr, os.Stderr = os.Stderr, os.NewFile(uintptr(descriptor), os.Stderr.Name())
		return 0, false
	}
	if !memory.AddressesLimited() {
		return 0, false
	}
	stderr, err := syscall.Dup(syscall.Stderr) // it is inherited, as is every descriptor that the shell has opened
	if err != nil {
		return 0, false
	}
	var said lastWords
	child := &exec.Cmd{
		Path: "/proc/self/exe", Args: os.Args, Env: append(os.Environ(), stderrVariable+"="+strconv.Itoa(stderr)),
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: &said, SysProcAttr: &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL},
	}
	signals := make(chan os.Signal, 4)
	NotifyOfStops(signals)
	runtime.LockOSThread() // Pdeathsig is sent when the thread that started the child ends
	if child.Start() != nil {
		signal.Stop(signals)
		return 0, false // to run unsupervised is better than not to run
	}
	go func() {
		for s := range signals {
			_ = child.Process.Signal(s) // it may have ended
		}
	}()
	_ = child.Wait() // the state tells all
	return report(os.Stderr, child.ProcessState.Sys().(syscall.WaitStatus), said.text), true
}

// runtimeStderr keeps descriptor 2 from being closed with the file that os.Stderr was.
var runtimeStderr *os.File //nolint:unused // it is only there to be reachable

// lastWords keeps the start of what the runtime prints.
type lastWords struct{ text []byte }

func (w *lastWords) Write(p []byte) (int, error) {
	const most = 1 << 20
	w.text = append(w.text, p[:min(len(p), most-len(w.text))]...)
	return len(p), nil
}

// report passes on any other crash as it is, since that is a bug.
func report(stderr io.Writer, status syscall.WaitStatus, said []byte) (exitCode int) {
	if ranOutOfMemory(said) {
		fmt.Fprintln(stderr, "hypercut:", TooLittle(memory.Tightest()))
		return 1
	}
	_, _ = stderr.Write(said) // there is nowhere else to say so
	if status.Signaled() {
		return 128 + int(status.Signal()) // as a shell says it
	}
	return status.ExitStatus()
}

func ranOutOfMemory(said []byte) bool {
	cause, traces, _ := bytes.Cut(said, []byte("\ngoroutine "))
	for _, sign := range []string{"out of memory", "cannot allocate memory", "failed to create new OS thread", "pthread_create failed"} {
		if bytes.Contains(cause, []byte(sign)) {
			return true
		}
	}
	// The collector does not look whether it got the memory for its own queues.
	faulting, _, _ := bytes.Cut(traces, []byte("\n\n"))
	return bytes.HasPrefix(cause, []byte("SIGSEGV")) && bytes.Contains(faulting, []byte("runtime.(*spanQueue)"))
}
