package check

import (
	"bufio"
	"errors"
	"io"
)

// Parts takes apart a file that holds several ordinary proofs, one after another.
type Parts struct{ in *bufio.Reader }

// NewParts starts at the first proof.
func NewParts(file io.Reader) Parts { return Parts{bufio.NewReaderSize(file, 64<<10)} }

// Next returns the next proof, up to its line "end". It must be read to its end before the one after it.
// If none is left it is empty, which is no proof.
func (p Parts) Next() io.Reader { return &part{in: p.in} }

// Finish wants nothing after the last proof. A compressed file checks its sum here.
func (p Parts) Finish() error {
	_, err := p.in.ReadByte()
	switch {
	case err == nil:
		return mismatch(errors.New("the proof goes on after its end"))
	case errors.Is(err, io.ErrUnexpectedEOF):
		return mismatch(errors.New("the proof is cut short"))
	case errors.Is(err, io.EOF):
		return nil
	}
	return err
}

// A part hands over lines until it has given the last one of a proof.
type part struct {
	in *bufio.Reader
	// pending is what is left of the line in hand, and midLine says that the line goes on past it.
	pending []byte
	midLine bool
	err     error
}

func (p *part) Read(into []byte) (n int, err error) {
	for n < len(into) && (len(p.pending) > 0 || p.err == nil) {
		if len(p.pending) == 0 {
			p.readLine()
		}
		copied := copy(into[n:], p.pending)
		n, p.pending = n+copied, p.pending[copied:]
	}
	if len(p.pending) > 0 {
		return n, nil
	}
	return n, p.err
}

func (p *part) readLine() {
	p.pending, p.err = p.in.ReadSlice('\n')
	if !p.midLine && string(p.pending) == "end\n" {
		p.err = io.EOF
	}
	p.midLine = errors.Is(p.err, bufio.ErrBufferFull)
	if p.midLine {
		p.err = nil
	}
}
