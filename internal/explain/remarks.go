package explain

import (
	"fmt"
	"strings"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

// This file spells the fields of holds, calls and events.

// remarks are printed in brackets after what they describe.
type remarks []string

func (r remarks) add(applies bool, format string, args ...any) remarks {
	if applies {
		return append(r, fmt.Sprintf(format, args...))
	}
	return r
}

func (r remarks) String() string {
	if len(r) == 0 {
		return ""
	}
	return " (" + strings.Join(r, ", ") + ")"
}

func holdRemarks(h *trace.Hold) remarks {
	return remarks{}.
		add(h.Access == trace.ReadOnly, "read-only").
		add(h.Access == trace.Unsure, "perhaps read-only").
		add(h.Pooled, "from %s", h.Pool).
		add(h.Base != 0, "on #%d", h.Base).
		add(h.Borrowed, "borrowed").
		add(h.Ambiguous, "ambiguous").
		add(h.Returned, "returned").
		add(h.EndedOnReturn, "ended on return").
		add(h.UncorrelatedEnd, "uncorrelated end").
		add(h.Escaped, "escaped")
}

func callRemarks(c *trace.Call) remarks {
	r := remarks{}.
		add(c.Async, "goroutine").
		add(c.ByValue, "by value").
		add(c.Candidates > 1, "1 of %d candidates", c.Candidates).
		add(c.Among > 0, "from a map of %d", c.Among).
		add(c.Joins, "joins").
		add(c.Detached, "detached").
		add(c.MayEnd, "may end a hold")
	if c.Guess != nil {
		r = append(r, "guess "+c.Guess.Name)
	}
	return r
}

func eventRemarks(e *trace.Event) remarks {
	r := remarks{}.
		add(e.SQL != "", "%.80q", oneLine(e.SQL)).
		add(e.Kind == trace.Statement, "%s", effectNames[e.Verdict.Effect]).
		add(e.Pooled, "from %s", e.Pool).
		add(e.Given, "on a given transaction").
		add(e.Kind == trace.Dropped && e.Excuse != trace.NoExcuse, "excused")
	for _, use := range e.On {
		r = r.add(!use.Ended, "on #%d", use.Addr).add(use.Ended, "on the ended #%d", use.Addr)
	}
	if e.Guess != nil {
		r = append(r, "guess "+e.Guess.Name)
	}
	return r
}

var unknownParts = strings.NewReplacer(sqlclass.SomeTable, "…", sqlclass.Hole, "…")

func oneLine(sql string) string { return strings.Join(strings.Fields(unknownParts.Replace(sql)), " ") }

var effectNames = map[sqlclass.Effect]string{
	sqlclass.Unknown: "unknown", sqlclass.Read: "reads", sqlclass.Write: "writes",
	sqlclass.Session: "uses the session", sqlclass.PrimaryOnly: "needs the primary",
}

var kindNames = map[trace.Kinds]string{
	trace.Statement: "statement", trace.Begin: "begin", trace.Declared: "declared write", trace.Join: "join",
	trace.Mandatory: "mandatory", trace.Never: "never", trace.Slow: "slow", trace.Send: "send", trace.Emit: "emit",
	trace.Wait: "wait", trace.Receive: "receive", trace.Lock: "lock", trace.Commit: "commit", trace.Rollback: "rollback",
	trace.Release: "release", trace.Prepare: "prepare", trace.Dropped: "dropped", trace.DeadStore: "dead store",
	trace.Lookup: "lookup", trace.Unfollowed: "unfollowed", trace.Probe: "probe",
}

func kindName(kind trace.Kinds) string {
	if name, ok := kindNames[kind]; ok {
		return name
	}
	return fmt.Sprintf("kind %#x", uint32(kind))
}
