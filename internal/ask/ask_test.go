package ask

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/question"
)

func TestUnknownCommandIsAnError(t *testing.T) {
	_, err := Answer(t.Context(), "maxcut", &hypergraph.Hypergraph{}, question.Question{}, question.Options{})
	if _, ok := errors.AsType[*question.UsageError](err); !ok || !strings.Contains(err.Error(), "maxcut") {
		t.Errorf("got %v, want a usage error that names the command", err)
	}
}

// A field that is in no part would be ignored in silence by the questions that do not know it.
func TestEveryFieldIsSharedOrInAPart(t *testing.T) {
	shared := strings.Fields("Costs Budgets Scale MaxEdges MaxSide MaxSideWeight MinSide MinSidePercent VertexWeight Supply SupplyIf Source Sink Epsilon Fail Directed Without Protect")
	for field := range reflect.TypeFor[question.Question]().Fields() {
		var q question.Question
		switch value := reflect.ValueOf(&q).Elem().FieldByIndex(field.Index); {
		case slices.Contains(shared, field.Name):
			continue
		case value.Kind() == reflect.String:
			value.SetString("a")
		case value.Kind() == reflect.Bool:
			value.SetBool(true)
		case value.Kind() == reflect.Slice:
			value.Set(reflect.MakeSlice(field.Type, 1, 1))
		case value.Kind() == reflect.Pointer:
			value.Set(reflect.New(field.Type.Elem()))
		default:
			value.Set(reflect.ValueOf(1).Convert(field.Type))
		}
		if !slices.ContainsFunc(parts, func(p *part) bool { return p.given(&q, question.Options{}) }) {
			t.Errorf("%s is in no part", field.Name)
		}
	}
}
