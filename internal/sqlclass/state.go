package sqlclass

import (
	"slices"
	"strings"
)

// A State is a kind of state that belongs to one connection. On a pool, the
// text that sets it and the text that needs it may get different connections.
type State uint8

const (
	NoState          State = iota
	TransactionState       // BEGIN, COMMIT, ROLLBACK, savepoints, SET TRANSACTION
	SettingState           // SET but not SET LOCAL or GLOBAL, set_config, USE, ATTACH, a per-connection PRAGMA
	LockState              // taking a session's advisory lock; MySQL's LOCK TABLES
	UnlockState            // releasing one
	LastResultState        // LAST_INSERT_ID(), currval, changes() and the like
	TemporaryState         // creating a temporary table or view
	NamedState             // PREPARE, EXECUTE, LISTEN
)

// A stateUse is what one statement does with its connection's state.
type stateUse struct {
	state State
	what  string
	needs bool // it depends on an earlier statement, and does not prepare a later one
}

// openState returns the first use of state that the text does not settle
// itself. All statements of one text run on one connection.
func openState(statements []phrase, d Dialect) (State, string) {
	var open []stateUse
	settle := func(state State) {
		open = slices.DeleteFunc(open, func(u stateUse) bool { return u.state == state && !u.needs })
	}
	var prepared [NamedState + 1]bool
	settingsUsed := false
	for _, s := range statements {
		uses := s.stateUses(d)
		if len(uses) == 0 {
			// The settings and temporary tables so far were meant for this statement.
			settle(SettingState)
			settle(TemporaryState)
			settingsUsed = prepared[SettingState]
			prepared[LastResultState] = true
		}
		// Between BEGIN and COMMIT, these neither open nor end anything.
		if statements[0].starts("begin|start") && (s.savepoint() != NoSavepoint || s.starts("set transaction")) {
			continue
		}
		for _, u := range uses {
			partner := u.state
			if partner == UnlockState {
				partner = LockState
			}
			switch {
			case u.needs && prepared[partner]:
				settle(partner)
			case u.state == SettingState && settingsUsed: // puts a setting back
			case len(open) < maxNames:
				open = append(open, u)
				prepared[u.state] = prepared[u.state] || !u.needs
			}
		}
	}
	if len(open) == 0 {
		return NoState, ""
	}
	return open[0].state, open[0].what
}

func (s phrase) stateUses(d Dialect) []stateUse {
	if u := s.commandState(d); u.state != NoState {
		return []stateUse{u}
	}
	if !s.runsQueries() {
		return nil
	}
	var uses []stateUse
	for i, t := range s {
		if !s.calls(i) {
			continue
		}
		what := strings.ToLower(t.text)
		state, _ := lookup(stateFunctions, what)
		switch {
		case what == "set_config":
			if s.from(i + 2).setsForSession() {
				uses = append(uses, stateUse{state: SettingState, what: what})
			}
		case what == "last_insert_id" && s.at(i+2).kind != tokClose: // sets the value that the statement's own result carries
		case what == "currval" && s.has("nextval"):
		case state != NoState:
			uses = append(uses, stateUse{state, what, state != LockState})
		}
	}
	return uses
}

// setsForSession reports whether the arguments of set_config end in false.
func (s phrase) setsForSession() bool {
	const longest = 64 // tokens, which keeps nested calls linear
	args := s[:min(len(s), longest)].until().items()
	if len(args) != 3 || len(args[2]) != 1 {
		return false
	}
	local, known := args[2][0].boolean()
	return known && !local
}

var stateFunctions = table(map[State]string{
	LockState:       `get_lock pg_advisory_lock pg_advisory_lock_shared pg_try_advisory_lock pg_try_advisory_lock_shared`,
	UnlockState:     `pg_advisory_unlock pg_advisory_unlock_all pg_advisory_unlock_shared release_all_locks release_lock`,
	LastResultState: `changes currval found_rows last_insert_id last_insert_rowid lastval row_count`,
})

// commandState returns the use of state that a statement's first words show.
func (s phrase) commandState(d Dialect) stateUse {
	verb := s.verb()
	switch {
	case s.starts("begin not"), s.starts("commit|rollback prepared"), s.starts("prepare transaction"):
	case s.starts("begin"):
		return stateUse{state: TransactionState, what: verb}
	case s.starts("start transaction"):
		return stateUse{state: TransactionState, what: "START TRANSACTION"}
	case s.starts("savepoint"):
		return stateUse{state: TransactionState, what: verb}
	case s.starts("commit|rollback|abort|release"), s.starts("end") && d != MySQL:
		return stateUse{TransactionState, verb, true}
	case s.starts("set transaction"):
		return stateUse{TransactionState, "SET TRANSACTION", true}
	case s.starts("set"):
		return s.setState(d)
	case s.starts("use|attach"):
		return stateUse{state: SettingState, what: verb}
	case s.starts("pragma"):
		return s.pragmaState()
	case s.starts("lock table|tables") && d == MySQL:
		return stateUse{state: LockState, what: "LOCK TABLES"}
	case s.starts("unlock table|tables"):
		return stateUse{UnlockState, "UNLOCK TABLES", true}
	case s.starts("create") && s.isTemporary() && !s.has("on commit drop"):
		return stateUse{state: TemporaryState, what: "CREATE TEMPORARY " + s.object().verb()}
	case s.starts("prepare|listen"):
		return stateUse{state: NamedState, what: verb}
	case s.starts("execute") && !s.starts("execute immediate"):
		return stateUse{NamedState, verb, true}
	}
	return stateUse{}
}

// isTemporary reports whether a CREATE or DROP statement says that its object is temporary.
func (s phrase) isTemporary() bool { return s[:len(s)-len(s.object())].has("temp|temporary") }

func (s phrase) setState(d Dialect) stateUse {
	target := s.at(1)
	switch {
	case target.isAny("local") && d != MySQL, // in MySQL, LOCAL means SESSION
		target.isAny("constraints", "global", "persist", "persist_only", "statement", "password", "default", "cluster"),
		target.kind == tokParam && slices.ContainsFunc([]string{"@@global", "@@persist", "@@persist_only"}, target.is),
		target.kind == tokHole: // may be LOCAL
		return stateUse{}
	}
	return stateUse{state: SettingState, what: "SET"}
}

func (s phrase) pragmaState() stateUse {
	n, rest, _ := s.from(1).name()
	kind, _ := lookup(pragmas, n.text)
	value := rest.at(1)
	perConnection := kind == pragmaSetting && !n.isAny("encoding", "hard_heap_limit", "soft_heap_limit")
	if n.is("journal_mode") { // WAL is kept in the file, and DELETE is what a new connection has
		perConnection = slices.ContainsFunc([]string{"memory", "off", "persist", "truncate"}, value.is)
	}
	if !perConnection || value.kind == tokEOF {
		return stateUse{}
	}
	return stateUse{state: SettingState, what: "PRAGMA " + strings.ToLower(n.text)}
}
