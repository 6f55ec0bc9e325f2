package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/hypercut/hypercut/internal/check"
	"github.com/hypercut/hypercut/question"
)

// ErrCutShort marks a saved result that ends too soon, as when its writer was killed.
var ErrCutShort = errors.New("the file is cut short")

// A Saved is a document that was read back. Its cuts are in All, and the document holds only those that a caller puts there.
type Saved struct {
	*Document
	All *PackedCuts
	// keys are those of the outermost object, known to this release or not.
	keys []string
}

// ReadJSON reads the JSON form, in this release or an earlier one, and holds all its cuts.
func ReadJSON(r io.Reader) (*Document, error) {
	saved, err := ReadSaved(r)
	if err != nil {
		return nil, err
	}
	saved.Cuts = check.Collect(saved.All, saved.All.Len())
	return saved.Document, nil
}

// ReadSaved reads the JSON form one cut at a time, so that neither its text nor its cuts are ever held as they are.
func ReadSaved(r io.Reader) (*Saved, error) {
	decoder := json.NewDecoder(withoutByteOrderMark(r))
	saved := &Saved{Document: &Document{}, All: &PackedCuts{}}
	err := saved.decode(decoder)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, ErrCutShort
	}
	if err != nil {
		return nil, fmt.Errorf("not a result saved with --json: %w", err)
	}
	// A compressed file checks its sum here.
	_, err = decoder.Token()
	if err == nil || errors.As(err, new(*json.SyntaxError)) {
		return nil, errors.New("more text follows the result; save one result in each file")
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return saved, nil
}

func (s *Saved) decode(decoder *json.Decoder) error {
	if err := expect(decoder, '{'); err != nil {
		return err
	}
	for decoder.More() {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		// Programs differ in which of two such keys they take, so a verdict might be about another result than its reader sees.
		key, _ := token.(string)
		if slices.ContainsFunc(s.keys, func(other string) bool { return strings.EqualFold(key, other) }) {
			return fmt.Errorf("it has the key %q twice", key)
		}
		s.keys = append(s.keys, key)
		if err := s.decodeField(decoder, key); err != nil {
			return err
		}
	}
	return expect(decoder, '}')
}

func (s *Saved) decodeField(decoder *json.Decoder, key string) error {
	if key == "cuts" {
		return s.decodeCuts(decoder)
	}
	field, known := structFields(reflect.ValueOf(s.Document).Elem())[key]
	if !known {
		return decoder.Decode(new(json.RawMessage))
	}
	if err := decoder.Decode(field.value.Addr().Interface()); err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}

func (s *Saved) decodeCuts(decoder *json.Decoder) error {
	token, err := decoder.Token()
	if err != nil || token == nil {
		return err
	}
	if token != json.Delim('[') {
		return errors.New("its cuts are not an array")
	}
	for decoder.More() {
		var cut question.Cut
		if err := decoder.Decode(&cut); err != nil {
			return fmt.Errorf("cut %d: %w", s.All.Len()+1, err)
		}
		s.All.Add(&cut)
	}
	return expect(decoder, ']')
}

func expect(decoder *json.Decoder, wanted json.Delim) error {
	token, err := decoder.Token()
	if err == nil && token != wanted {
		return fmt.Errorf("%v stands where %v belongs", token, wanted)
	}
	return err
}

// withoutByteOrderMark undoes what PowerShell does to redirected output.
func withoutByteOrderMark(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(3) // a later read meets any error again
	if bytes.HasPrefix(start, []byte("\xff\xfe")) {
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(buffered)
	}
	if bytes.Equal(start, []byte("\xef\xbb\xbf")) {
		_, _ = buffered.Discard(len(start))
	}
	return buffered
}
