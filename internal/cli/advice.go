package cli

import (
	"runtime"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/pflag"

	"github.com/hypercut/hypercut/hypergraph"
)

func (s *solver) typedLine() string {
	words := []string{s.cmd.Root().Name()}
	for _, arg := range s.args {
		words = append(words, shellWord(arg))
	}
	return strings.Join(words, " ")
}

// impactCommandLine asks impact of the same network: it keeps the flags that say how to
// read it, what fails in it and what is cut off.
func (s *solver) impactCommandLine(files []string, h *hypergraph.Hypergraph) string {
	words := []string{s.cmd.Root().Name(), "impact"}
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
		case flag.Name == "core" || !slices.Contains([]section{readingSection, lossSection, failingSection}, sectionOf(flag)):
		case flag.NoOptDefVal == "":
			words = append(words, "--"+flag.Name, shellWord(value))
		case value == flag.NoOptDefVal:
			words = append(words, "--"+flag.Name)
		default:
			words = append(words, "--"+flag.Name+"="+shellWord(value))
		}
		return nil
	})
	if weight := likelyWeight(h); weight != "" && s.question.VertexWeight == "" {
		words = append(words, "--vertex-weight", shellWord(weight))
	}
	return strings.Join(words, " ")
}

// likelyWeight returns an attribute whose name says that it tells how much a vertex matters, if one was read.
func likelyWeight(h *hypergraph.Hypergraph) string {
	for _, attribute := range h.Attributes() {
		named := slices.Contains([]string{"weight", "load", "demand", "customers", "population"}, strings.ToLower(attribute.Name()))
		if named && attribute.Total() > 0 && !attribute.HasInf() {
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
