// Package memory tells how much more the process may take. It only looks, so the library may use it.
// A Go program that runs out of memory dies, so whatever sizes a table asks first.
package memory

import (
	"errors"
	"fmt"
	"math"
)

// ErrLow is the cause of a context that was cancelled because memory is running out.
var ErrLow = errors.New("memory is running out")

// A Limit is one bound on the process's memory, and how many bytes count against it now.
type Limit struct {
	// Name says where it comes from, for a message.
	Name       string
	Size, Used int64
	// Addresses marks a limit that counts memory which is reserved but not touched yet.
	// To pass it ends the program at once, in the allocation that does so.
	Addresses bool
}

func (l Limit) String() string { return fmt.Sprintf("%s (%d MiB)", l.Name, l.Size>>20) }

// Room returns the bytes that are left.
func (l Limit) Room() int64 { return max(l.Size-l.Used, 0) }

// Tightest returns the limit with the least room. Where none is known, its size is the largest int64.
func Tightest() Limit {
	tightest := Limit{Size: math.MaxInt64}
	for _, l := range Limits() {
		if l.Room() < tightest.Room() {
			tightest = l
		}
	}
	return tightest
}

// Spare returns how many more bytes one computation may plan to hold: half of the room, since
// garbage and the writing of the answer need the rest. It reads a few small files, so ask once for a table and not for a row.
func Spare() int64 { return Tightest().Room() / 2 }
