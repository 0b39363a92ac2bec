package oracle

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"testing"
	"time"
)

// A position is a line in the JSON format.
type position struct {
	File string
	Line int
}

type finding struct {
	position
	Rule, Message string
	Causes        []cause
}

type cause struct{ Chain []position }

// A skip is a transaction that rolint says a rule did not check.
type skip struct {
	position
	Rules []string
}

type note struct {
	position
	Message string
}

// A report is what rolint says of one program.
type report struct {
	Findings  []finding
	Unchecked []skip
	Warnings  []note
}

var packageName = regexp.MustCompile(`\bp(\d+)\b`)

// lint checks programs as the packages of one module. It returns the report on
// each, the number of transactions in all, and the CPU time.
func lint(t testing.TB, programs []string) (reports []report, transactions int, cpu time.Duration) {
	t.Helper()
	if len(programs) == 0 {
		return nil, 0, 0
	}
	files := map[string]string{"go.mod": "module example.com/generated\n\ngo 1.26\n"}
	for i, text := range programs {
		files[fmt.Sprintf("p%d/shop.go", i)] = text
	}
	var whole struct {
		report
		Transactions int
	}
	inTempDir(t, files, func(dir string) {
		out, spent, err := execute(dir, tools(t).rolint, "-format", "json", "./...")
		if !exitedWith(err, 1) { // 1 says that there are findings
			must(t, err)
		}
		must(t, json.Unmarshal(out, &whole))
		cpu = spent
	})

	reports = make([]report, len(programs))
	of := func(text string) *report {
		match := packageName.FindStringSubmatch(text)
		if match == nil {
			t.Fatalf("rolint names no program in %q", text)
		}
		i, err := strconv.Atoi(match[1])
		must(t, err)
		return &reports[i]
	}
	for _, f := range whole.Findings {
		r := of(f.File)
		r.Findings = append(r.Findings, f)
	}
	for _, s := range whole.Unchecked {
		r := of(s.File)
		r.Unchecked = append(r.Unchecked, s)
	}
	for _, w := range whole.Warnings {
		r := of(w.File + " " + w.Message)
		r.Warnings = append(r.Warnings, w)
	}
	return reports, whole.Transactions, cpu
}
