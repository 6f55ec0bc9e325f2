package proof

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
)

// Header is the first line of a proof. Its number is the version of the format.
const Header = "hypercut-proof 1\n"

// The words that are not steps.
const (
	WordHeader   Rule = "hypercut-proof"
	WordSection  Rule = "section"
	WordCorner   Rule = "corner"
	WordAssume   Rule = "assume"
	WordSolution Rule = "solution"
	WordEnd      Rule = "end"
)

// MaxNumbers is the most numbers on one line.
const MaxNumbers = 1 << 22

// A reader takes a proof apart into lines of one word and some numbers.
type reader struct {
	in      *bufio.Reader
	line    int
	word    Rule
	numbers []int64
	// broken is an error of the stream, which says nothing about the proof.
	broken error
}

var errCutShort = errors.New("the proof is cut short")

// next reads a line.
func (r *reader) next() error {
	const longestWord = 16
	var letters [longestWord]byte
	r.line, r.numbers = r.line+1, r.numbers[:0]
	for length, digits := 0, 0; ; {
		chunk, err := r.in.ReadSlice('\n')
		for _, c := range chunk {
			switch last := len(r.numbers) - 1; {
			case last >= 0 && '0' <= c && c <= '9':
				digits++
				if digits > 19 || digits == 19 && r.numbers[last] > (math.MaxInt64-int64(c-'0'))/10 {
					return errors.New("a number is too large")
				}
				r.numbers[last] = 10*r.numbers[last] + int64(c-'0')
			case length == 0 && (c == ' ' || c == '\n') || last >= 0 && digits == 0:
				return errors.New("a word or a number is missing")
			case c == ' ' && len(r.numbers) == MaxNumbers:
				return errors.New("the line is too long")
			case c == ' ':
				r.numbers, digits = append(r.numbers, 0), 0
			case c == '\n':
				r.word = Rule(letters[:length])
				return nil
			case last < 0 && length < longestWord && ('a' <= c && c <= 'z' || c == '-'):
				letters[length] = c
				length++
			default:
				return fmt.Errorf("the character %q has no place here", c)
			}
		}
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return errCutShort
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			r.broken = err
			return err
		}
	}
}

// finish wants nothing after the last line. A compressed stream checks its sum here.
func (r *reader) finish() error {
	switch _, err := r.in.ReadByte(); {
	case err == nil || len(r.numbers) > 0:
		return errors.New("the proof goes on after its end")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errCutShort
	case !errors.Is(err, io.EOF):
		r.broken = err
		return err
	}
	return nil
}

// indices wants each of some numbers below a limit.
func indices(numbers []int64, limit int32) ([]int32, error) {
	checked := make([]int32, len(numbers))
	for i, number := range numbers {
		checked[i] = int32(number)
		if number >= int64(limit) {
			return nil, fmt.Errorf("%d is not below %d", number, limit)
		}
	}
	return checked, nil
}
