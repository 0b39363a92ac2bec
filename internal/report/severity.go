package report

import (
	"fmt"
	"strings"
)

// A Severity says what would happen to the code. A greater one is worse, and the zero value is a warning.
type Severity int8

const (
	// SeverityNote is what seldom hurts, and advice.
	SeverityNote Severity = iota - 1
	// SeverityWarning holds connections or locks at someone else's pace.
	SeverityWarning
	// SeverityError is wrong data, or a failure or deadlock that is certain once the path runs.
	SeverityError
)

// Severities lists the severities, worst first.
var Severities = []Severity{SeverityError, SeverityWarning, SeverityNote}

func (s Severity) String() string {
	switch s {
	case SeverityNote:
		return "note"
	case SeverityError:
		return "error"
	}
	return "warning"
}

// ParseSeverity is the inverse of String. It ignores case.
func ParseSeverity(name string) (Severity, error) {
	for _, s := range Severities {
		if strings.EqualFold(name, s.String()) {
			return s, nil
		}
	}
	return 0, fmt.Errorf("unknown value %q; use error, warning or note", name)
}

// A Certainty says whether a finding rests on a guess.
type Certainty uint8

const (
	Certain Certainty = iota
	// Possible findings name their guesses in [Cause.Guesses].
	Possible
)

func (c Certainty) String() string {
	if c == Possible {
		return "possible"
	}
	return "certain"
}

// A Threshold says which findings fail a run. With the zero value, all do.
type Threshold uint8

const (
	FailOnNote Threshold = iota
	FailOnWarning
	FailOnError
	FailNever
)

var thresholdNames = [...]string{FailOnNote: "note", FailOnWarning: "warning", FailOnError: "error", FailNever: "never"}

func (t Threshold) String() string { return thresholdNames[t] }

// Set is the inverse of String. It ignores case.
func (t *Threshold) Set(name string) error {
	for i, known := range thresholdNames {
		if strings.EqualFold(name, known) {
			*t = Threshold(i)
			return nil
		}
	}
	return fmt.Errorf("unknown value %q; use error, warning, note or never", name)
}

// Fails reports whether a finding fails the run.
func (t Threshold) Fails(f Finding) bool {
	switch t {
	case FailOnWarning:
		return f.Severity >= SeverityWarning
	case FailOnError:
		return f.Severity >= SeverityError
	}
	return t != FailNever
}
