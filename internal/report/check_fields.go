package report

import (
	"maps"
	"reflect"
	"slices"
	"strings"
)

// This file lists what a verdict leaves out. It goes by reflection, so that a new field is listed until a check names it.

// unproved returns the path of each field of the saved result that no established path covers.
func (s *Saved) unproved(established []string) []string {
	found := map[string]bool{}
	d := *s.Document
	d.Cuts = slices.Collect(maps.Values(s.All.samples))
	fields := structFields(reflect.ValueOf(d))
	for _, key := range s.keys {
		if field, known := fields[key]; known {
			gatherUnproved(key, field.value, established, found)
		} else {
			found[key] = true
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// gatherUnproved goes into a value only where some part of it is established.
func gatherUnproved(path string, value reflect.Value, established []string, found map[string]bool) {
	if slices.Contains(established, path) || value.Kind() == reflect.Slice && value.Len() == 0 {
		return
	}
	if !slices.ContainsFunc(established, func(other string) bool { return strings.HasPrefix(other, path+".") }) {
		found[path] = true
		return
	}
	value = reflect.Indirect(value)
	switch value.Kind() {
	case reflect.Invalid:
	case reflect.Slice:
		for i := range value.Len() {
			gatherUnproved(path, value.Index(i), established, found)
		}
	case reflect.Struct:
		for key, field := range structFields(value) {
			if !field.value.IsZero() || !field.optional {
				gatherUnproved(path+"."+key, field.value, established, found)
			}
		}
	default:
		found[path] = true
	}
}

// A jsonField is optional if JSON leaves it out when it is zero.
type jsonField struct {
	value    reflect.Value
	optional bool
}

// structFields returns a struct's fields by their keys in JSON, with those of the structs that it embeds.
func structFields(value reflect.Value) map[string]jsonField {
	fields := map[string]jsonField{}
	for _, field := range reflect.VisibleFields(value.Type()) {
		key, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key != "" && key != "-" {
			fields[key] = jsonField{value.FieldByIndex(field.Index), options != ""}
		}
	}
	return fields
}
