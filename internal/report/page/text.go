package page

import (
	"html"
	"regexp"
	"strings"

	"github.com/hypercut/hypercut/internal/report"
)

const (
	titleRunes      = 160
	sentenceRunes   = 600
	listedSentences = 30
)

// escape returns the HTML for a text from outside.
func escape(text string, limit int) string { return html.EscapeString(report.Shorten(text, limit)) }

// named marks a name from the input, as the facts do.
func named(name string) string {
	return report.NameStart + report.Shorten(name, report.NameRunes) + report.NameEnd
}

// nameOrFlag matches names as well, so that no flag is looked for inside one.
var nameOrFlag = regexp.MustCompile(report.NameStart + `[^` + report.NameEnd + `]*` + report.NameEnd + `|--[a-z][a-z-]+|hypercut [a-z-]+`)

// markup returns the HTML for a fact.
func markup(fact string) string {
	return nameOrFlag.ReplaceAllStringFunc(html.EscapeString(fact), func(match string) string {
		if strings.HasPrefix(match, report.NameStart) {
			return "<bdi>" + plain(match) + "</bdi>"
		}
		return "<code>" + match + "</code>"
	})
}

var unmark = strings.NewReplacer(report.NameStart, "", report.NameEnd, "")

// plain returns a fact as text, for the scripts.
func plain(fact string) string { return unmark.Replace(fact) }

// elements wraps each fact in an element.
func elements(tag string, facts []string) string {
	var b strings.Builder
	for _, fact := range facts {
		b.WriteString("<" + tag + ">" + markup(fact) + "</" + tag + ">")
	}
	return b.String()
}

func definitions(fields []report.Field) string {
	var b strings.Builder
	for _, f := range fields {
		b.WriteString("<div><dt>" + markup(f.Label) + "</dt><dd>" + markup(f.Text) + "</dd></div>")
	}
	return b.String()
}

// listItems returns the HTML for texts that are not the report's own, such as warnings.
func listItems(texts []string) string {
	var b strings.Builder
	for _, text := range first(texts, listedSentences) {
		b.WriteString("<li>" + escape(strings.Join(strings.Fields(text), " "), sentenceRunes) + "</li>")
	}
	if more := len(texts) - listedSentences; more > 0 {
		b.WriteString("<li>and " + report.Number(more) + " more</li>")
	}
	return b.String()
}
