package report

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

func TestPackingKeepsEveryField(t *testing.T) {
	var packed PackedCuts
	cuts := []question.Cut{{}}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[question.Cut]()) {
		for _, value := range []reflect.Value{
			reflect.ValueOf("name"), reflect.ValueOf([]string{}), reflect.ValueOf([]string{"a", "", strings.Repeat("b", 1<<15)}),
			reflect.ValueOf(new(hypergraph.Infinity())), reflect.ValueOf(map[string]question.Decimal{"a": hypergraph.Int(2), "b": {}}),
		} {
			if value.Type() == field.Type {
				cuts = append(cuts, question.Cut{})
				reflect.ValueOf(&cuts[len(cuts)-1]).Elem().FieldByIndex(field.Index).Set(value)
			}
		}
		if reflect.ValueOf(cuts[len(cuts)-1]).FieldByIndex(field.Index).IsZero() {
			t.Errorf("add %s to PackedCuts, and its type to this test", field.Name)
		}
	}
	for i := range cuts {
		packed.Add(&cuts[i])
	}
	for i, want := range cuts {
		if got := packed.At(i); !reflect.DeepEqual(*got, want) {
			t.Errorf("got %.200v, want %.200v", *got, want)
		}
	}
}

// Every change of one byte, and every cut with a line of its own, must read as package json reads it.
func TestLinesReadAsJSONDoes(t *testing.T) {
	const text = `{"version":1,"cuts":[
{"costs":{"é":10.5,"b":"inf"},"cut_off":1,"side":["a","\n"],"edges":[]},
{"costs":{"a":1e2,"b":0},"cut_off":20,"side":["a","é"],"edges":["1"],"failed":[]},
{"costs":{},"side":["a"],"side":["b"],"scenario":"s"},
{"side":null}],
"status":"optimal"}`
	for at := strings.Index(text, "["); at < strings.LastIndex(text, "]"); at++ {
		for _, other := range []string{"", " ", "\n", `"`, ",", "}", "]", "0", "-", ".", `\`, "S", "\xff", "\t"} {
			changed := []byte(text[:at] + other + text[at+1:])
			var want Document
			wantErr := json.Unmarshal(changed, &want)
			got, err := ReadJSON(bytes.NewReader(changed))
			if (err == nil) != (wantErr == nil) || err == nil && !reflect.DeepEqual(got.Result, want.Result) {
				t.Fatalf("%s\ngot %+v and %v\nwant %+v and %v", changed, got, err, want, wantErr)
			}
		}
	}
}

func TestAKeyMayNotComeTwice(t *testing.T) {
	if _, err := ReadJSON(strings.NewReader(`{"status":"optimal","Status":"feasible"}`)); err == nil || !strings.Contains(err.Error(), "twice") {
		t.Error(err)
	}
}
