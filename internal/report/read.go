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
	saved := &Saved{Document: &Document{}, All: &PackedCuts{}}
	in := &savedReader{Saved: saved}
	in.goOnWith(withoutByteOrderMark(r))
	err := in.readObject()
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, ErrCutShort
	}
	if err != nil {
		return nil, fmt.Errorf("not a result saved with --json: %w", err)
	}
	// A compressed file checks its sum here.
	_, err = in.decoder.Token()
	if err == nil || errors.As(err, new(*json.SyntaxError)) {
		return nil, errors.New("more text follows the result; save one result in each file")
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return saved, nil
}

type savedReader struct {
	*Saved
	text    io.Reader
	decoder *json.Decoder
}

func (r *savedReader) goOnWith(text io.Reader) { r.text, r.decoder = text, json.NewDecoder(text) }

func (r *savedReader) readObject() error {
	if err := r.expect('{'); err != nil {
		return err
	}
	for r.decoder.More() {
		token, err := r.decoder.Token()
		if err != nil {
			return err
		}
		// Programs differ in which of two such keys they take, so a verdict might be about another result than its reader sees.
		key, _ := token.(string)
		if slices.ContainsFunc(r.keys, func(other string) bool { return strings.EqualFold(key, other) }) {
			return fmt.Errorf("it has the key %q twice", key)
		}
		r.keys = append(r.keys, key)
		if err := r.readField(key); err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
	}
	return r.expect('}')
}

func (r *savedReader) readField(key string) error {
	if key == "cuts" {
		return r.readCuts()
	}
	if field, known := structFields(reflect.ValueOf(r.Document).Elem())[key]; known {
		return r.decoder.Decode(field.value.Addr().Interface())
	}
	return r.decoder.Decode(new(json.RawMessage))
}

func (r *savedReader) readCuts() error {
	token, err := r.decoder.Token()
	if err != nil || token == nil {
		return err
	}
	if token != json.Delim('[') {
		return errors.New("they are not an array")
	}
	// A new decoder takes what readLines leaves, once three tokens have led it to the same place.
	rest := r.All.readLines(io.MultiReader(r.decoder.Buffered(), r.text))
	r.goOnWith(io.MultiReader(strings.NewReader(`{"cuts":[`), rest))
	for range 3 {
		_, _ = r.decoder.Token()
	}
	for r.decoder.More() {
		var cut question.Cut
		if err := r.decoder.Decode(&cut); err != nil {
			return fmt.Errorf("cut %d: %w", r.All.Len()+1, err)
		}
		r.All.Add(&cut)
	}
	return r.expect(']')
}

func (r *savedReader) expect(wanted json.Delim) error {
	token, err := r.decoder.Token()
	if err == nil && token != wanted {
		return fmt.Errorf("%v stands where %v belongs", token, wanted)
	}
	return err
}

// withoutByteOrderMark undoes what PowerShell does to redirected output.
func withoutByteOrderMark(r io.Reader) io.Reader {
	buffered := bufio.NewReader(&stickyReader{in: r})
	start, _ := buffered.Peek(3)
	if bytes.HasPrefix(start, []byte("\xff\xfe")) {
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(buffered)
	}
	if bytes.Equal(start, []byte("\xef\xbb\xbf")) {
		_, _ = buffered.Discard(len(start))
	}
	return buffered
}

// A stickyReader gives its first error again, so that one which a Peek has met is not lost.
type stickyReader struct {
	in  io.Reader
	err error
}

func (r *stickyReader) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.in.Read(p)
	}
	return n, r.err
}
