package main

import (
	"context"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A flaggedCase is a question as a command line.
type flaggedCase struct {
	name, file string
	arguments  []string
}

// flaggedCases returns those of cases.json, and those of failures.json.
func (b *bench) flaggedCases() (cases []flaggedCase, err error) {
	known, err := b.cases()
	if err != nil || b.casesDir == "" {
		return nil, err
	}
	for _, c := range known {
		cases = append(cases, flaggedCase{c.Name, c.File, c.arguments(b.casesDir)})
	}
	more, err := b.casesIn("failures.json")
	return append(cases, more...), err
}

// casesIn reads a list of cases whose keys are flags.
func (b *bench) casesIn(list string) (cases []flaggedCase, err error) {
	text, err := os.ReadFile(filepath.Join(b.casesDir, list))
	if err != nil {
		return nil, err
	}
	var lines []map[string]json.RawMessage
	if err := json.Unmarshal(text, &lines); err != nil {
		return nil, err
	}
	only, err := regexp.Compile(b.only)
	if err != nil {
		return nil, err
	}
	for _, line := range lines {
		c := flaggedCase{flagValue(line["name"]), flagValue(line["file"]), []string{flagValue(line["command"])}}
		for _, key := range slices.Sorted(maps.Keys(line)) {
			value := flagValue(line[key])
			if key == "vertex_table" || key == "supply_table" || key == "candidates" {
				value = filepath.Join(b.casesDir, value)
			}
			if !slices.Contains([]string{"name", "file", "command", "answer"}, key) {
				c.arguments = append(c.arguments, "--"+strings.ReplaceAll(key, "_", "-")+"="+value)
			}
		}
		if only.MatchString(c.name) {
			cases = append(cases, c)
		}
	}
	return cases, nil
}

// flag returns the value of one of a case's flags, or "".
func (c flaggedCase) flag(name string) string {
	for _, argument := range c.arguments {
		if value, ok := strings.CutPrefix(argument, "--"+name+"="); ok {
			return value
		}
	}
	return ""
}

// flagValue turns a word, a number, a list or a table of budgets into a flag's text.
func flagValue(value json.RawMessage) string {
	return strings.NewReplacer(`"`, "", "[", "", "]", "", "{", "", "}", "", " ", "", ":", "=").Replace(string(value))
}

// timeKinds times every case of both lists, and sums up each kind. The folder's own scripts check the answers.
func (b *bench) timeKinds(ctx context.Context) error {
	cases, err := b.flaggedCases()
	if cases == nil {
		return err
	}
	heading("All cases", "Case", "Status", "ms", "MB")
	times := map[string][]float64{}
	for _, c := range cases {
		path, err := b.unpack(c.file)
		if err != nil {
			return err
		}
		t, got, err := b.timeOurs(ctx, b.ours(path, c.arguments...))
		if err != nil {
			return err
		}
		row(c.name, got.status, t.milliseconds(), t.megabytes())
		kind, _, _ := strings.Cut(c.name, "/")
		times[kind] = append(times[kind], t.seconds*1000)
	}
	byKind(times)
	return nil
}

// againstRelease runs the questions that an earlier binary knows on both.
func (b *bench) againstRelease(ctx context.Context) error {
	cases, err := b.flaggedCases()
	if cases == nil || b.release == "" {
		return err
	}
	heading("Against an earlier release", "Case", "ms", "Earlier ms", "Times as long")
	var longer ratios
	for _, c := range cases {
		path, err := b.unpack(c.file)
		if err != nil {
			return err
		}
		command := b.ours(path, c.arguments...)
		t, err := b.measure(ctx, command, slices.Concat([]string{b.release}, command[1:]))
		if err != nil {
			return err
		}
		row(c.name, t[0].milliseconds(), t[1].milliseconds(), longer.add(t[0], t[1]))
	}
	longer.summarize("Times as long as the earlier release")
	return nil
}
