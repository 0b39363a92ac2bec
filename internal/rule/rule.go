// Package rule names rolint's rules. There is one for each page under passes.
package rule

import (
	"slices"
	"strings"
)

// An ID is a rule's public name, "analyzer/rule".
type ID string

// The rules that code outside their own files refers to. A new rule needs no entry.
const (
	Write      ID = "readonlywrite/write"
	LostUpdate ID = "readonlywrite/lostupdate"
	Unmarked   ID = "readonlywrite/unmarked"
	Directive  ID = "readonlywrite/directive"
	Slow       ID = "longhold/slow"
	Wait       ID = "longhold/wait"
	Leak       ID = "longhold/leak"
	Needless   ID = "longhold/needless"
	Join       ID = "propagation/join"
	SecondConn ID = "propagation/secondconn"
	Escape     ID = "propagation/escape"
	Mode       ID = "propagation/mode"
	Busy       ID = "propagation/busy"
)

// All lists the rules in the order of the manual.
var All = inManualOrder()

// Analyzer returns the name of the analyzer that owns the rule.
func (id ID) Analyzer() string {
	analyzer, _, _ := strings.Cut(string(id), "/")
	return analyzer
}

// OptIn reports whether the rule is off unless enabled.
func (id ID) OptIn() bool { return pages[id].optIn }

// Match returns the rules that name stands for: one rule, or all of an analyzer's.
func Match(name string) []ID {
	return slices.DeleteFunc(slices.Clone(All), func(id ID) bool {
		return string(id) != name && id.Analyzer() != name
	})
}
