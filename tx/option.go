package tx

import (
	"database/sql"
	"time"
)

// An Option configures one scope. Of two options of one kind, the last wins.
type Option interface {
	apply(settings) settings
}

type settings struct {
	readOnly    bool
	propagation Propagation
	route       Route
	isolation   sql.IsolationLevel
	timeout     time.Duration
	attempts    int
	name        string
	site        string // where the scope was opened; empty without a logger
}

// A Propagation is an [Option] that says what a scope does about the
// transaction in its context, or the lack of one.
type Propagation uint8

const (
	// Required joins the transaction, or begins one. It is the default.
	Required Propagation = iota
	// RequiresNew always begins a transaction, on a connection of its own.
	RequiresNew
	// Nested sets a savepoint in the transaction, or begins one. A failure
	// undoes the work since the savepoint, and the transaction goes on.
	Nested
	// Supports joins the transaction, or runs without one.
	Supports
	// NotSupported runs without a transaction. An open one keeps its connection.
	NotSupported
	// Mandatory joins the transaction, or fails with [ErrNoTransaction].
	Mandatory
	// Never runs without a transaction, or fails with [ErrInTransaction].
	Never
)

func (p Propagation) apply(s settings) settings { s.propagation = p; return s }

// A Route is an [Option] that says where a read-only transaction begins.
type Route uint8

// OnPrimary keeps a read-only transaction off the replicas, so that it sees
// every earlier commit. A scope that has it refuses to join a transaction on a
// replica.
const OnPrimary Route = 1

func (r Route) apply(s settings) settings { s.route = r; return s }

// Isolation sets the level of the transaction that the scope begins. A scope
// refuses to join a transaction that is weaker than it asks for.
func Isolation(level sql.IsolationLevel) Option { return isolation(level) }

type isolation sql.IsolationLevel

func (l isolation) apply(s settings) settings { s.isolation = sql.IsolationLevel(l); return s }

// Timeout cancels the scope's context after d, which includes the wait for a
// connection and every attempt of [Retry]. Zero or less means no limit.
func Timeout(d time.Duration) Option { return timeout(d) }

type timeout time.Duration

func (d timeout) apply(s settings) settings { s.timeout = time.Duration(d); return s }

// Retry runs the scope's function in a new transaction, up to attempts times in
// all, while the database refuses it for a serialization failure or a deadlock.
// Between attempts it waits for a random time that starts near 10 ms and
// doubles up to a second. The function must be safe to repeat: leave whatever
// it does outside the transaction to [DB.AfterCommit].
//
// Only a whole transaction can be repeated, so Retry does nothing for a scope
// that joins one or runs without.
func Retry(attempts int) Option { return retry(attempts) }

type retry int

func (n retry) apply(s settings) settings { s.attempts = int(n); return s }

// Name adds the attribute "name" to the scope's records in the log of
// [WithLogger]. It tells apart the scopes that one helper opens.
func Name(name string) Option { return scopeName(name) }

type scopeName string

func (n scopeName) apply(s settings) settings { s.name = string(n); return s }
