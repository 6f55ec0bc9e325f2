package cli

import (
	"cmp"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/pflag"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
	"github.com/hypercut/hypercut/internal/measure"
)

func (s *solver) typedLine() string {
	words := []string{s.cmd.Root().Name()}
	for _, arg := range s.args {
		words = append(words, shellWord(arg))
	}
	return strings.Join(words, " ")
}

// commandLine asks a command of the same files, with those of the given flags that it keeps.
func (s *solver) commandLine(command string, files []string, keeps func(*pflag.Flag) bool) []string {
	words := []string{s.cmd.Root().Name(), command}
	for _, file := range files {
		if file != "-" && strings.HasPrefix(file, "-") {
			file = "./" + file
		}
		words = append(words, shellWord(file))
	}
	// Most flags do not keep the text that they were given, so the arguments are read again.
	again := pflag.NewFlagSet("", pflag.ContinueOnError)
	again.AddFlagSet(s.cmd.Flags())
	_ = again.ParseAll(s.args, func(flag *pflag.Flag, value string) error { // they have been parsed once
		switch {
		case !keeps(flag):
		case flag.NoOptDefVal == "":
			words = append(words, "--"+flag.Name, shellWord(value))
		case value == flag.NoOptDefVal:
			words = append(words, "--"+flag.Name)
		default:
			words = append(words, "--"+flag.Name+"="+shellWord(value))
		}
		return nil
	})
	return words
}

// impactCommandLine asks impact of the same network: it keeps the flags that say how to
// read it, what fails in it and what is lost.
func (s *solver) impactCommandLine(files []string, h *hypergraph.Hypergraph) string {
	words := s.commandLine("impact", files, func(flag *pflag.Flag) bool {
		return flag.Name != "core" && slices.Contains([]section{readingSection, lossSection, failingSection}, sectionOf(flag))
	})
	if weight := likelyWeight(h); weight != "" && s.question.VertexWeight == "" && s.question.Demand == "" {
		words = append(words, "--vertex-weight", shellWord(weight))
	}
	return strings.Join(words, " ")
}

// demandHint gives the better command where supplies have capacities and the question ignores them.
func (s *solver) demandHint(q *hypercut.Question, files []string, in loadedInput) string {
	if !s.takes("demand") || s.takes("down") || q.Demand != "" || q.Source != nil || q.Require != nil {
		return ""
	}
	demand := cmp.Or(q.VertexWeight, firstOf(in.offers.Attributes, isWeight))
	supply := firstOf(in.offers.Attributes, func(name string) bool { return name != demand && isSupply(name) })
	if flags, ok := in.solved.Attribute(q.SupplyIf); ok && q.SupplyIf != "" {
		supply = ""
		if flags.Places() > 0 || slices.Max(flags.Units()) > 1 { // amounts, and not just yes or no
			supply = q.SupplyIf
		}
	}
	if demand == "" || supply == "" && !in.offers.Supplies {
		return ""
	}
	replaced := []string{"vertex-weight", "supply", "supply-if", "min-side", "max-side", "max-edges"}
	words := s.commandLine(s.cmd.Name(), files, func(flag *pflag.Flag) bool { return !slices.Contains(replaced, flag.Name) })
	words = append(words, "--demand", shellWord(demand))
	if !in.offers.Supplies {
		words = append(words, "--supply-capacity", shellWord(supply))
	}
	if capacity := firstOf(in.offers.Costs, func(name string) bool { return measure.Of(name) == measure.Capacity }); capacity != "" {
		words = append(words, "--capacity", shellWord(capacity))
	}
	return "The input's supplies have capacities, so what is cut off need not be what is lost: an island may feed itself, " +
		"and what stays joined may be overloaded. For the demand that goes unserved, run:\n" + strings.Join(words, " ")
}

func firstOf(names []string, is func(string) bool) string {
	if i := slices.IndexFunc(names, is); i >= 0 {
		return names[i]
	}
	return ""
}

// isWeight reports whether an attribute's name says that it tells how much a vertex matters.
func isWeight(name string) bool {
	return slices.Contains([]string{"weight", "load", "demand", "customers", "population"}, strings.ToLower(name))
}

func isSupply(name string) bool {
	return slices.Contains([]string{"generation", "production", "supply_capacity", "pmax"}, strings.ToLower(name))
}

// likelyWeight returns such an attribute, if one was read.
func likelyWeight(h *hypergraph.Hypergraph) string {
	for _, attribute := range h.Attributes() {
		if isWeight(attribute.Name()) && attribute.Total() > 0 && !attribute.HasInf() {
			return attribute.Name()
		}
	}
	return ""
}

func shellWord(text string) string {
	windows := runtime.GOOS == "windows"
	needsQuotes := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-./:=,+", r) && (!windows || r != '\\')
	}
	switch {
	case text != "" && !strings.ContainsFunc(text, needsQuotes):
		return text
	case windows:
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
