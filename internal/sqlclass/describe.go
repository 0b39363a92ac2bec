package sqlclass

import "cmp"

// Details is what rules need to know of a text beyond its Verdict. It covers
// the known parts of all the text's statements, but not the inside of routines,
// DO blocks or string literals. Names are in lower case, without a schema.
type Details struct {
	// Verb is the first word of the first statement in upper case, or the one
	// that follows its WITH clause: "SELECT", "UPDATE", "CREATE".
	Verb string
	// Reads lists the tables that queries and joins read. Writes lists those whose
	// rows or definition change. A table whose name is not known is in neither.
	Reads, Writes []string
	// Selected lists the names in the select lists, with "*" for all columns.
	// Assigned lists the columns that SET clauses assign, and Tested the names in WHERE clauses.
	Selected, Assigned, Tested []string
	// Upsert is set if an INSERT says what to do about a duplicate.
	Upsert bool

	// State is the kind of connection state that the text leaves to a later
	// text or needs from an earlier one. StateWhat names the construct, for messages.
	State     State
	StateWhat string

	// MySQLCommits names the first statement before which MySQL commits the open transaction.
	// PostgresRefuses names the first that PostgreSQL does not run inside one.
	// With no dialect, each is set if the text looks valid on that engine.
	MySQLCommits, PostgresRefuses string

	// Locks is the locks that the text asks for, beyond those of its writes.
	Locks Locks
	// Isolated is set if the text asks for REPEATABLE READ or SERIALIZABLE.
	Isolated bool
	// Savepoint is the last thing that the text does with a savepoint.
	Savepoint Savepoint
}

// Locks is a set of kinds of lock.
type Locks uint8

const (
	RowLock      Locks = 1 << iota // FOR UPDATE, FOR SHARE and the like
	TableLock                      // LOCK TABLE; SQLite's BEGIN IMMEDIATE and EXCLUSIVE
	AdvisoryLock                   // of the session or the transaction, awaited or tried
)

// A Savepoint is a statement that controls a savepoint.
type Savepoint uint8

const (
	NoSavepoint Savepoint = iota
	SetSavepoint
	ReleaseSavepoint
	RollbackToSavepoint
)

// Describe returns the details of text. It allocates, and costs several times what Classify does.
func (c Classifier) Describe(text string) Details {
	text = text[:min(len(text), MaxLength)]
	engines := c.engines(text)
	var d Details
	for i, engine := range engines {
		statements := split(text, engine)
		if i == 0 { // the first engine decides: SET LOCAL outlives the transaction only in MySQL
			d.describe(statements, engine)
		}
		for _, s := range statements {
			switch engine {
			case MySQL:
				d.MySQLCommits = cmp.Or(d.MySQLCommits, s.commitsOnMySQL())
			case Postgres:
				d.PostgresRefuses = cmp.Or(d.PostgresRefuses, s.refusedByPostgres())
			}
		}
	}
	return d
}

// engines returns the dialect, or else those in which text looks valid.
func (c Classifier) engines(text string) []Dialect {
	if c.Dialect != Any {
		return []Dialect{c.Dialect}
	}
	var engines []Dialect
	for _, d := range [...]Dialect{Postgres, MySQL, SQLite} {
		if o := c.read(text, d, false); !o.invalid && !o.foreign {
			engines = append(engines, d)
		}
	}
	return engines
}

func (d *Details) describe(statements []phrase, engine Dialect) {
	for _, s := range statements {
		d.Verb = cmp.Or(d.Verb, s.mainVerb())
		d.tables(s)
		d.columns(s)
		d.Locks |= s.locks()
		d.Isolated = d.Isolated || s.isolates()
		d.Savepoint = cmp.Or(s.savepoint(), d.Savepoint)
	}
	d.State, d.StateWhat = openState(statements, engine)
}

func (s phrase) mainVerb() string {
	for s.at(0).kind == tokOpen {
		s = s[1:]
	}
	if s.starts("with") {
		s = s.from(len(s.until("select", "insert", "update", "delete", "merge", "replace")))
	}
	return s.verb()
}

// runsQueries reports whether the queries and calls in a statement run now, unlike those of a definition.
func (s phrase) runsQueries() bool {
	if s.starts("create") {
		return s.object().starts("table")
	}
	return !s.starts("alter|drop|grant|revoke|comment|prepare|explain|describe|desc|show")
}

// object returns a CREATE, ALTER or DROP statement from the kind of its object on.
func (s phrase) object() phrase {
	return s.from(1).trim("or", "replace", "global", "local", "temp", "temporary", "unlogged", "unique", "virtual")
}

func (s phrase) locks() Locks {
	var locks Locks
	if s.starts("lock") || s.starts("begin immediate|exclusive") {
		return TableLock
	}
	if !s.runsQueries() {
		return 0
	}
	if s.has("for update|share") || s.has("for no key update") || s.has("for key share") || s.has("lock in share mode") {
		locks |= RowLock
	}
	for i, t := range s {
		if _, ok := lookup(advisoryLocks, t.text); ok && s.calls(i) {
			locks |= AdvisoryLock
		}
	}
	return locks
}

// calls reports whether the token at i is the name in a call.
func (s phrase) calls(i int) bool { return s[i].kind == tokWord && s.at(i+1).kind == tokOpen }

var advisoryLocks = set(`get_lock pg_advisory_lock pg_advisory_lock_shared pg_advisory_xact_lock
	pg_advisory_xact_lock_shared pg_try_advisory_lock pg_try_advisory_lock_shared
	pg_try_advisory_xact_lock pg_try_advisory_xact_lock_shared`)

func (s phrase) isolates() bool {
	return s.starts("set|begin|start") && s.has("isolation level serializable|repeatable")
}

func (s phrase) savepoint() Savepoint {
	switch {
	case s.starts("savepoint"):
		return SetSavepoint
	case s.starts("release"):
		return ReleaseSavepoint
	case s.starts("rollback") && s.has("to"):
		return RollbackToSavepoint
	}
	return NoSavepoint
}
