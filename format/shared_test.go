package format_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/format"
	"github.com/hypercut/hypercut/hypergraph"
)

// sharedFiles returns the files from other tools that match a pattern, or skips the test.
func sharedFiles(t *testing.T, pattern string) []string {
	t.Helper()
	const folder = "../../shared/formats"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("there is no ../shared/formats")
	}
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	return paths
}

func minimumCut(t *testing.T, in *format.Input) string {
	t.Helper()
	result, err := hypercut.MinCut(t.Context(), in.Hypergraph, hypercut.Question{Costs: in.DefaultCosts}, hypercut.Options{})
	if err != nil || result.Status != hypercut.Optimal {
		t.Fatalf("MinCut: %+v, %v", result, err)
	}
	return result.Value.String()
}

func TestSharedFilesReadAsTheirREADMESays(t *testing.T) {
	readme, err := os.ReadFile(sharedFiles(t, "README.md")[0])
	if err != nil {
		t.Fatal(err)
	}
	rows := regexp.MustCompile(`(?m)^\| (\S+?)(, \.gml)? \| (\d+) \| (\d+) \| (\d+) \|(.*)\|$`).FindAllStringSubmatch(string(readme), -1)
	if len(rows) < 17 {
		t.Fatalf("found only %d rows in the README", len(rows))
	}
	for _, row := range rows {
		pattern, note := row[1], row[6]
		if row[2] != "" || filepath.Ext(pattern) == "" {
			pattern = strings.TrimSuffix(pattern, ".json") + ".*"
		}
		for _, path := range sharedFiles(t, pattern) {
			t.Run(filepath.Base(path), func(t *testing.T) {
				read := func(costs ...string) *format.Input {
					in, err := format.ReadFile(t.Context(), path, format.Options{Costs: costs, OnlyCosts: costs != nil})
					if err != nil {
						t.Fatal(err)
					}
					return in
				}
				in := read()
				warnings := strings.Join(in.Warnings, "\n")
				if strings.Contains(note, "With `--cost count`") {
					in = read(hypergraph.Count)
				}
				got := strconv.Itoa(in.Hypergraph.NumVertices()) + " " + strconv.Itoa(in.Hypergraph.NumEdges()) + " " + minimumCut(t, in)
				if want := strings.Join(row[3:6], " "); got != want {
					t.Errorf("vertices, edges and cut are %s, want %s", got, want)
				}
				if other := regexp.MustCompile("([\\d.]+) with `--cost (\\w+)`").FindStringSubmatch(note); other != nil {
					if got := minimumCut(t, read(other[2])); got != other[1] {
						t.Errorf("the cut with %s is %s, want %s", other[2], got, other[1])
					}
				}
				for _, word := range []string{"direction", "faces"} {
					if strings.Contains(note, word) != strings.Contains(warnings, word) {
						t.Errorf("the note is %q, but the warnings are %q", note, warnings)
					}
				}
			})
		}
	}
}

func TestCompliantHIFLoads(t *testing.T) {
	for _, path := range sharedFiles(t, "hif/compliant/*") {
		if in, err := format.ReadFile(t.Context(), path, format.Options{}); err != nil || in.Format != format.HIF {
			t.Errorf("%s: %+v, %v", path, in, err)
		}
	}
}

func TestNonCompliantHIFNamesTheField(t *testing.T) {
	fields := map[string]string{
		"bad_edge_field": "test", "bad_edge_without_id": "edge", "bad_incidence_field": "test", "bad_network_type": "network-type",
		"bad_node_field": "test", "bad_node_float": "node", "bad_node_without_id": "node", "bad_top_level_field": "test",
		"empty": "incidences", "extra_fields_with_direction": "extra_field", "invalid_direction_value": "direction",
		"metadata_as_list": "metadata", "missing_required_field_incidence": "node", "missing_required_fields_with_direction": "edge",
		"single_incidence_with_direction_not_in_enum": "direction", "single_incidence_with_weight_as_string": "weight",
	}
	for _, path := range sharedFiles(t, "hif/non-compliant/*") {
		var said string
		if in, err := format.ReadFile(t.Context(), path, format.Options{}); err != nil {
			said = err.Error()
		} else {
			said = strings.Join(in.Warnings, "\n")
		}
		if field := fields[strings.TrimSuffix(filepath.Base(path), ".json")]; !strings.Contains(said, strconv.Quote(field)) {
			t.Errorf("%s: %q does not name the field %q", path, said, field)
		}
	}
}

func TestWrittenHIFMatchesTheSchema(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile(sharedFiles(t, "hif/schema.json")[0])
	if err != nil {
		t.Fatal(err)
	}
	for name, h := range samples(t) {
		written, _ := write(t, h, format.HIF)
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(written))
		if err == nil {
			err = schema.Validate(value)
		}
		if err != nil || !json.Valid(written) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
