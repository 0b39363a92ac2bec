package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

// Name spells a function for a message. A literal goes by the function around it.
func Name(fn *program.Func) string {
	if fn.Decl() == fn.Package.Init {
		return fn.Name()
	}
	return fn.Decl().Name()
}

func actor(fn *program.Func) string {
	if fn.Parent != nil {
		return "the function literal"
	}
	return fn.Name()
}

// chainOf lists where the scope starts, and the steps after the blamed one.
func chainOf(h *trace.Hit, blamed int, cl Claim) []report.Step {
	var chain []report.Step
	if fn := h.Scope.In.Func; h.Hold != nil {
		chain = append(chain, report.Step{Pos: h.Start(h.Step(blamed).Func).Pos(), Text: beginning(h.Hold)})
	} else if cl.Start != "" {
		chain = append(chain, report.Step{Pos: fn.Package.Position(fn.Pos), Text: Name(fn) + " " + cl.Start})
	}
	for i := blamed + 1; i < h.Last(); i++ {
		c := h.Calls[i]
		verb := " calls "
		if c.Async {
			verb = " starts a goroutine for "
		}
		chain = append(chain, report.Step{Pos: c.Pos(), Text: actor(c.Func) + verb + c.To.Func.Name()})
	}
	return append(chain, report.Step{Pos: h.Event.Pos(), Text: actor(h.Event.Func) + " " + cmp.Or(cl.Last, action(h.Event))})
}

// plumbing counts the last steps of a chain that are in generated code, or in
// functions that begin a transaction for their caller.
func plumbing(h *trace.Hit, blamed int) (steps int) {
	for i := h.Last(); i > blamed; i-- {
		act := h.Calls[i-1].To
		forCaller := len(act.Callbacks) > 0 || slices.ContainsFunc(act.Holds, func(h *trace.Hold) bool { return h.Returned })
		if !act.Func.Generated() && (h.Kind != trace.Begin || !forCaller) {
			break
		}
		steps++
	}
	if steps == h.Last()-blamed && steps > 0 { // the chain omits the blamed step, so no step is left to name
		return steps + 1
	}
	return steps
}

func beginning(h *trace.Hold) string {
	switch {
	case h.Kind == trace.Rows:
		return "rows are opened"
	case h.Kind == trace.Conn:
		return "connection is taken"
	case h.Kind == trace.Part:
		return "read-only scope begins"
	case h.Access == trace.ReadOnly:
		return "read-only transaction begins"
	}
	return "transaction begins"
}

// Holding completes "while …", and says how to get a call out of that.
func Holding(s trace.Scope) (circumstance, remedy string) {
	switch {
	case s.Hold == nil:
		return "while its caller's transaction is open", "move the call out of this read-only function"
	case s.Hold.Kind == trace.Rows:
		return "while rows are open", "read and close them first"
	case s.Hold.Kind == trace.Conn:
		return "while a pooled connection is held", "release it first"
	}
	return "while a transaction is open", "move the call before the transaction or after commit"
}

// action words the last step of a chain.
func action(e *trace.Event) string {
	switch {
	case e.Kind == trace.Statement && excerpt(e.SQL) != "":
		return "runs " + excerpt(e.SQL)
	case e.Kind == trace.Send:
		return "sends on a channel"
	case e.Kind == trace.Dropped:
		return "leaves it open"
	case e.Kind == trace.DeadStore:
		return "changes the row"
	case e.Symbol != nil:
		return "calls " + e.Symbol.Short()
	case e.Kind == trace.Slow:
		return Delay(e)
	}
	return "calls " + e.Text()
}

// Delay says what a Slow event does: "sends mail".
func Delay(e *trace.Event) string {
	switch e.Delay {
	case trace.MarkedSlow:
		return "does work marked slow"
	case trace.Timer:
		return "waits for a timer"
	}
	return e.Row.Does
}

// excerpt gives the start of a statement on one line, or "" if none of it is known.
func excerpt(sql string) string {
	if strings.HasPrefix(sql, builtRead) {
		return ""
	}
	return OneLine(sql, 72)
}

// OneLine gives at most the first longest characters of SQL, with an ellipsis for each unknown part, or "" if none is known.
func OneLine(sql string, longest int) string {
	sql = strings.ReplaceAll(sql, sqlclass.SomeTable, sqlclass.Hole)
	var words []string
	for line := range strings.Lines(sql[:min(len(sql), 16*longest)]) {
		if !strings.HasPrefix(strings.TrimSpace(line), "--") {
			words = append(words, strings.Fields(strings.ReplaceAll(line, sqlclass.Hole, "…"))...)
		}
	}
	text := []rune(strings.Join(words, " "))
	if len(text) > longest {
		text = append(text[:longest], '…')
	}
	if strings.Trim(string(text), "… ") == "" {
		return ""
	}
	return string(text)
}

// builtRead starts the text that models put in place of a query that a library builds. None of it is the user's.
const builtRead = "SELECT * FROM " + sqlclass.SomeTable

// Culprit names the function that an event calls, for a message and for a key.
func Culprit(e *trace.Event) (short, full string) {
	if e.Symbol == nil {
		return "", Delay(e)
	}
	return " (" + e.Symbol.Short() + ")", e.Symbol.FullName()
}
