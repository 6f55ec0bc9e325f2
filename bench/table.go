package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

func heading(title string, columns ...string) {
	fmt.Printf("\n## %s\n\n", title)
	row(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

// figure keeps three significant digits, without an exponent.
func figure(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func (t timing) failed() bool { return math.IsInf(t.seconds, 1) }

func (t timing) milliseconds() string {
	if t.failed() {
		return "failed"
	}
	return t.atLeast() + figure(t.seconds*1000)
}

func (t timing) megabytes() string { return figure(float64(t.peak) / 1e6) }

func (t timing) atLeast() string {
	if t.capped {
		return "> "
	}
	return ""
}

// ratios collects one column of a table, for the line under it.
type ratios []float64

// add returns the cell for how many times longer slow takes than fast.
func (r *ratios) add(slow, fast timing) string {
	*r = append(*r, slow.seconds/fast.seconds)
	return slow.atLeast() + figure(slow.seconds/fast.seconds)
}

func (r *ratios) summarize(what string) {
	if len(*r) == 0 {
		return
	}
	var logs float64
	for _, ratio := range *r {
		logs += math.Log(ratio)
	}
	fmt.Printf("\n%s: geometric mean %s, from %s to %s, over %d.\n",
		what, figure(math.Exp(logs/float64(len(*r)))), figure(slices.Min(*r)), figure(slices.Max(*r)), len(*r))
}
