// Package sqlclass tells what SQL text does to a transaction. It imports the
// standard library only, because package tx uses it too.
package sqlclass

// A Dialect selects an engine's lexical rules and grammar.
type Dialect uint8

const (
	// Any means the engine is not known: text is a write if some engine on
	// which it is valid refuses it.
	Any Dialect = iota
	Postgres
	MySQL
	SQLite
)

// Hole stands in text for a part that is not known, of any length.
const Hole = "\x00"

// An Effect is what text does to the database.
type Effect uint8

const (
	// Unknown text is no write, but no proven read either: a hole in place of
	// the verb, a procedure call, syntax the classifier does not know.
	Unknown Effect = iota
	// Read is one or more plain queries.
	Read
	// Session text changes or uses only the state of the session or the
	// transaction (SET, advisory locks, cursors) and is allowed when read-only.
	Session
	// PrimaryOnly text is allowed in a read-only transaction, but not on a standby.
	PrimaryOnly
	// Write text is refused in a read-only transaction, or escapes it.
	Write
)

// A Control is the last thing text does to the transaction itself.
type Control uint8

const (
	NoControl     Control = iota
	Begin                 // BEGIN, START TRANSACTION
	BeginReadOnly         // the same, READ ONLY
	SetReadOnly           // SET TRANSACTION READ ONLY, PRAGMA query_only = ON
	SetReadWrite          // the reverse
	End                   // COMMIT, ROLLBACK; not ROLLBACK TO
)

// A Verdict is the classification of one text, which may hold several statements.
type Verdict struct {
	Effect  Effect
	Control Control
	// What names the construct behind a Write or PrimaryOnly effect, for
	// messages: "INSERT", "SELECT FOR UPDATE", "nextval".
	What string
	// Lock is set if the text waits for an advisory or named lock.
	Lock bool
	// Truncated is set if the text passed a limit and was judged in part.
	Truncated bool
}

// A Classifier judges SQL text. The zero value is ready for use.
type Classifier struct {
	Dialect Dialect
	// Routines names stored functions and procedures that write.
	Routines []string
	// Catalog has what the schema defines.
	Catalog Catalog
}

// Limits on the text that is judged. Past one, the verdict covers what came
// before, is never Read, and has Truncated set.
const (
	// MaxLength is the number of bytes read.
	MaxLength = 4 << 20
	// MaxDepth bounds the nesting of parentheses and statements.
	MaxDepth = 1000
	// MaxQuoting bounds the nesting of SQL inside string literals, as in an
	// EXECUTE inside a DO block.
	MaxQuoting = 8
)

// Classify judges text on its known parts, in time linear in its length.
func (c Classifier) Classify(text string) Verdict {
	cut := len(text) > MaxLength
	if cut {
		text = text[:MaxLength]
	}
	switch c.Dialect {
	case Postgres, MySQL, SQLite:
		return c.read(text, c.Dialect, cut).verdict()
	}
	return c.readAny(text, cut).verdict()
}

// read judges text as one engine would.
func (c Classifier) read(text string, d Dialect, cut bool) outcome {
	p := parser{scanner: scanner{src: text, dialect: d}, routines: c.Routines, catalog: c.Catalog, guessing: c.Dialect != d}
	p.script()
	if cut {
		// A quote or parenthesis left open by the cut says nothing about the dialect.
		p.out.invalid = false
		p.out.truncate()
	}
	return p.out
}

// readAny judges text by the engines on which it may be valid. If it looks
// valid on none, it is a write only if most of them take it for one.
func (c Classifier) readAny(text string, cut bool) outcome {
	var valid, doubtful, write outcome
	writes := 0
	for _, d := range [...]Dialect{Postgres, MySQL, SQLite} {
		o := c.read(text, d, cut)
		if !o.invalid && !o.foreign {
			if valid.level != levelNone {
				o.control = NoControl // the first engine decides: RESET commits only in MySQL
			}
			valid.merge(o)
			continue
		}
		doubtful.truncated = doubtful.truncated || o.truncated
		if o.level == levelWrite {
			write.merge(o)
			writes++
		}
	}
	switch {
	case valid.level != levelNone:
		return valid
	case writes > 1:
		return write
	}
	return doubtful
}
