package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rolint/rolint/internal/rule"
)

const (
	// manyFindings is how many findings must end at a line for it to be named.
	manyFindings = 3
	// listedHotspots is how many such places are named, unless the view is verbose.
	listedHotspots = 5
)

// An ending is a line at which causes of one rule end.
type ending struct {
	rule rule.ID
	file string
	line int
}

// A hotspot is the lines of one file at which the same findings end: a request
// and the sleep before its retry are one place to a reader.
type hotspot struct {
	ending         // the first
	lines    []int // all
	findings []int // indexes
}

// Hotspots returns a sentence for each place at which many findings end, the busiest first.
func (v View) Hotspots(findings []Finding) []string {
	ends := each(findings, endings)
	var sentences []string
	for _, h := range hotspots(ends) {
		if len(h.findings) < manyFindings || len(sentences) == listedHotspots && !v.Verbose {
			break
		}
		settled := 0
		for _, i := range h.findings {
			if len(ends[i]) == len(h.lines) {
				settled++
			}
		}
		place := Printable(v.Path(h.file)) + ":" + strings.Join(each(h.lines, strconv.Itoa), ", ")
		text := Printable(ends[h.findings[0]][h.ending])
		sentences = append(sentences, fmt.Sprintf("%d findings end at %s (%s): %s", len(h.findings), place, text, h.advice(settled)))
	}
	return sentences
}

// endings returns where a finding's new causes end, each with the text of that step.
func endings(f Finding) map[ending]string {
	ends := map[ending]string{}
	for _, c := range slices.Backward(f.Causes) {
		if last, ok := c.end(); ok && !c.Known {
			ends[ending{f.Rule, last.Pos.File, last.Pos.Line}] = last.Text
		}
	}
	return ends
}

// hotspots groups the endings of each finding, the busiest group first.
func hotspots(ends []map[ending]string) []hotspot {
	reaching := map[ending][]int{}
	for i := range ends {
		for e := range ends[i] {
			reaching[e] = append(reaching[e], i)
		}
	}
	var spots []hotspot
	for _, e := range slices.SortedFunc(maps.Keys(reaching), func(a, b ending) int {
		return cmp.Or(len(reaching[b])-len(reaching[a]), cmp.Compare(a.file, b.file), slices.Compare(reaching[a], reaching[b]), a.line-b.line)
	}) {
		if n := len(spots) - 1; n >= 0 && spots[n].file == e.file && slices.Equal(spots[n].findings, reaching[e]) {
			spots[n].lines = append(spots[n].lines, e.line)
		} else {
			spots = append(spots, hotspot{e, []int{e.line}, reaching[e]})
		}
	}
	return spots
}

// advice says what mending the place achieves. settled counts the findings that end nowhere else.
func (h hotspot) advice(settled int) string {
	// Not //tx:fast, which would declare a real mail or HTTP call quick.
	const remedy = "one fix or //lint:ignore there"
	switch settled {
	case len(h.findings):
		return remedy + " settles them all"
	case 0:
		return remedy + " removes that cause from them all"
	}
	return fmt.Sprintf("%s settles %d and removes that cause from the rest", remedy, settled)
}
