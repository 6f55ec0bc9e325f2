package format

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// wordSize is how many bytes the number scanner loads at once.
const wordSize = 8

// digitsAt loads the bytes at i, as values if they are digits, and counts the digits that they start with.
func digitsAt(data []byte, i int) (word uint64, count int) {
	word = binary.LittleEndian.Uint64(data[i:i+wordSize]) ^ 0x3030303030303030
	return word, bits.TrailingZeros64((word+0x7676767676767676|word)&0x8080808080808080) >> 3
}

// digitsValue adds up the first count digits of a word from digitsAt: pairs, then fours, then all eight.
func digitsValue(word uint64, count int) int32 {
	word <<= (64 - 8*uint(count)) & 63
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return int32(word * (10000<<32 + 1) >> 32)
}

// isPlain reports whether count digits spell a number the one usual way, without leading zeros.
func isPlain(word uint64, count int) bool { return count == 1 || count > 1 && byte(word) != 0 }

// plainNumber returns the value of text if that is its usual spelling, in up to nine digits.
func plainNumber(text []byte) (value int32, ok bool) {
	if len(text) == 0 || len(text) > 9 || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	for _, b := range text {
		if b-'0' > 9 {
			return 0, false
		}
		value = value*10 + int32(b-'0')
	}
	return value, true
}

// tokens is a list of words from one block. A plain number stands for itself, and
// any other word is the complement of its index in texts.
type tokens struct {
	items []int32
	texts [][]byte
	// indices are empty, or give each word's place in a nameTable, or -1 if that is not known yet.
	indices []int32
}

// reset makes room for the words in size bytes.
func (t *tokens) reset(size int) {
	t.items, t.texts, t.indices = reserve(t.items[:0], min(size, 2*blockSize)/2, 0), t.texts[:0], t.indices[:0]
}

func (t *tokens) add(word []byte) {
	value, ok := plainNumber(word)
	if !ok {
		value = ^int32(len(t.texts))
		t.texts = append(t.texts, word)
	}
	t.items = append(t.items, value)
}

// addSplit adds the words of text that lie between any of the separators.
func (t *tokens) addSplit(text []byte, separators string) {
	for len(text) > 0 {
		var end int
		if len(separators) == 1 {
			end = bytes.IndexByte(text, separators[0])
		} else {
			end = bytes.IndexAny(text, separators)
		}
		if end < 0 {
			end = len(text)
		}
		if word := trim(text[:end]); len(word) > 0 {
			t.add(word)
		}
		text = text[min(end+1, len(text)):]
	}
}

func (t *tokens) text(token int32) []byte {
	if token < 0 {
		return t.texts[^token]
	}
	return strconv.AppendInt(nil, int64(token), 10)
}

// trim removes spaces of every kind from both ends, invisible ones too.
func trim(text []byte) []byte {
	if n := len(text); n == 0 || text[0]-'!' < utf8.RuneSelf-'!' && text[n-1]-'!' < utf8.RuneSelf-'!' {
		return text
	}
	return bytes.TrimFunc(text, isBlank)
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func isDigit(b byte) bool { return b-'0' <= 9 }
