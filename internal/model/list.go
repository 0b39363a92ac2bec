package model

import (
	"maps"
	"slices"
	"strings"
)

// Libraries returns every table, so that tests can hold them against the real packages.
func Libraries() []*Library { return slices.Clone(libraries) }

// A Name is one of the names in a key of Library.Calls. Recv is empty for a
// function. Either part may begin or end with "*".
type Name struct {
	Recv, Func string
	Op         Op
}

// Names lists the names in the library's Calls, in a fixed order.
func (l *Library) Names() []Name {
	var names []Name
	for _, key := range slices.Sorted(maps.Keys(l.Calls)) {
		for _, word := range expand(key) {
			recv, name, ok := strings.Cut(word, ".")
			if !ok {
				recv, name = "", recv
			}
			names = append(names, Name{recv, name, l.Calls[key]})
		}
	}
	return names
}

// Matches reports whether n covers a function, or a method of the type recv.
func (n Name) Matches(recv, name string) bool {
	return (n.Recv == "") == (recv == "") && matches(n.Recv, recv) && matches(n.Func, name)
}

func (n Name) String() string {
	if n.Recv == "" {
		return n.Func
	}
	return n.Recv + "." + n.Func
}

// GeneratedRow returns the row for a method of generated code, and whether it has one.
func (l *Library) GeneratedRow(recv, name string) (Op, bool) {
	for key, op := range l.Generated {
		wantRecv, wantName, _ := strings.Cut(key, ".")
		if matches(wantName, name) && matches(wantRecv, recv) {
			return op, true
		}
	}
	return Op{}, false
}
