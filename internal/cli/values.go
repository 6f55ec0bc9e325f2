package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/query"
)

// A parsedFlag is a flag's value that a function checks and stores.
type parsedFlag struct {
	placeholder string
	parse       func(text string) error
}

func (f parsedFlag) Set(text string) error { return f.parse(text) }
func (f parsedFlag) Type() string          { return f.placeholder }
func (parsedFlag) String() string          { return "" }

// splitList splits at commas, except within double quotes.
func splitList(text string) ([]string, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.LazyQuotes, reader.TrimLeadingSpace = true, true
	lines, err := reader.ReadAll()
	if err != nil || len(lines) != 1 || slices.Contains(lines[0], "") {
		return nil, errors.New("want a list such as a,b")
	}
	return lines[0], nil
}

func nameList(names *[]string) parsedFlag {
	return parsedFlag{"a,b", func(text string) error {
		items, err := splitList(text)
		*names = append(*names, items...)
		return err
	}}
}

func amountsByName(amounts *map[string]hypercut.Decimal) parsedFlag {
	return parsedFlag{"a=1,b=2", func(text string) error {
		items, err := splitList(text)
		if *amounts == nil {
			*amounts = map[string]hypercut.Decimal{}
		}
		for _, item := range items {
			at := strings.LastIndexByte(item, '=')
			if _, notNumber := hypergraph.ParseDecimal(item); notNumber == nil {
				return fmt.Errorf("%q is not of the form cost=number: write count=%s for the number of failures", item, item)
			}
			if at <= 0 {
				return fmt.Errorf("%q is not of the form cost=number, as in a=10,b=2.5", item)
			}
			name := strings.TrimSpace(strings.TrimSuffix(item[:at], "<"))
			if _, repeated := (*amounts)[name]; repeated {
				return fmt.Errorf("%q is given twice", name)
			}
			if (*amounts)[name], err = hypergraph.ParseDecimal(strings.TrimSpace(item[at+1:])); err != nil {
				return err
			}
		}
		return err
	}}
}

func decimalValue(number *hypercut.Decimal) parsedFlag {
	return parsedFlag{"number", func(text string) (err error) {
		*number, err = hypergraph.ParseDecimal(text)
		return err
	}}
}

func optionalDecimal(number **hypercut.Decimal) parsedFlag {
	return parsedFlag{"number", func(text string) error {
		if *number != nil {
			return errors.New("the flag is given twice")
		}
		*number = new(hypercut.Decimal)
		return decimalValue(*number).Set(text)
	}}
}

// wholeNumber refuses values below least, which the library could take for "not set".
func wholeNumber(least int, store func(int)) parsedFlag {
	return parsedFlag{"N", func(text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < least {
			return fmt.Errorf("want a whole number, at least %d", least)
		}
		store(n)
		return nil
	}}
}

func probabilityValue(p *float64) parsedFlag {
	return parsedFlag{"P", func(text string) (err error) {
		if *p, err = strconv.ParseFloat(text, 64); err != nil || math.IsNaN(*p) || *p <= 0 || *p >= 1 {
			return errors.New("want a number between 0 and 1")
		}
		return nil
	}}
}

// durationValue takes a bare number as seconds.
func durationValue(d *time.Duration) parsedFlag {
	return parsedFlag{"time", func(text string) (err error) {
		if strings.Trim(text, "0123456789.") == "" {
			text += "s"
		}
		if *d, err = time.ParseDuration(text); err != nil || *d <= 0 {
			return errors.New("want a positive time such as 500ms, 30s or 2h")
		}
		return nil
	}}
}

func shardValue(shard *hypercut.Shard) parsedFlag {
	return parsedFlag{"I/N", func(text string) error {
		index, count, _ := strings.Cut(text, "/")
		i, indexErr := strconv.Atoi(index)
		n, countErr := strconv.Atoi(count)
		if indexErr != nil || countErr != nil || i < 1 || i > n || n > hypercut.MaxShards {
			return fmt.Errorf("want I/N, such as 3/16, with 1 <= I <= N <= %d", hypercut.MaxShards)
		}
		*shard = hypercut.Shard{Index: i, Count: n}
		return nil
	}}
}

// addChoiceFlag adds a flag that takes one of a few words.
func addChoiceFlag[T ~string](cmd *cobra.Command, value *T, name, usage string, choices ...T) {
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = string(choice)
	}
	cmd.Flags().Var(parsedFlag{strings.Join(words, "|"), func(text string) error {
		if !slices.Contains(words, text) {
			return fmt.Errorf("want one of %s", strings.Join(words, ", "))
		}
		*value = T(text)
		return nil
	}}, name, usage)
	completeWith(cmd, name, words...)
}

func completeWith(cmd *cobra.Command, flag string, words ...string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// failingKinds spells each choice in one way, and edges with vertices as both.
func failingKinds(fail *hypercut.Fail) parsedFlag {
	return parsedFlag{"kinds", func(text string) error {
		words, err := splitList(text)
		if err != nil || slices.ContainsFunc(words, func(word string) bool {
			return !slices.Contains([]string{"edges", "vertices", "both", "supplies"}, word)
		}) {
			return errors.New("want one of edges, vertices, both, or any of edges,vertices,supplies")
		}
		given := hypercut.Fail(strings.Join(words, ","))
		*fail = query.FailOf(given.Has(hypercut.FailEdges), given.Has(hypercut.FailVertices), given.Has(hypercut.FailSupplies))
		return nil
	}}
}

func leastSideValue(q *hypercut.Question) parsedFlag {
	return parsedFlag{"W", func(text string) error {
		number, isShare := strings.CutSuffix(text, "%")
		least, err := hypergraph.ParseDecimal(strings.TrimSpace(number))
		switch {
		case err != nil || least.IsInf() || isShare && least.Cmp(hypergraph.Int(100)) > 0:
			return errors.New("want a weight such as 250, or a share such as 10%")
		case isShare:
			q.MinSide, q.MinSidePercent = hypercut.Decimal{}, least
		default:
			q.MinSide, q.MinSidePercent = least, hypercut.Decimal{}
		}
		return nil
	}}
}

// mostSideValue keeps a whole number in MaxSide, where scripts expect it.
func mostSideValue(q *hypercut.Question) parsedFlag {
	return parsedFlag{"W", func(text string) error {
		most, err := hypergraph.ParseDecimal(text)
		if err != nil {
			return errors.New("want a weight, such as 250")
		}
		q.MaxSide, q.MaxSideWeight = 0, &most
		if n, err := strconv.Atoi(most.String()); err == nil && n > 0 {
			q.MaxSide, q.MaxSideWeight = n, nil
		}
		return nil
	}}
}
