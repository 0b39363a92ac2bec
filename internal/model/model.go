// Package model describes code that rolint does not read: the standard library
// and other modules. Each library is a table in a file of its own.
//
// A table is short because the interpreter finds a call's parts by type. The
// handle is the argument that has a [Role], the SQL is the first string, the
// callback is the first function, and the new handle is the first result that
// has a Role. A function of a database library that takes a handle and returns
// one needs no row: it is a [Derive]. A method of a handle that has no row does
// nothing.
package model

import "github.com/rolint/rolint/internal/sqlclass"

// A Library is the table for one package, or for a family of packages.
type Library struct {
	// Paths are import paths without any major version element ("/v5"), so one
	// table serves every version. "p/..." stands for p and the packages below it.
	Paths []string
	// Fork is the package's path from its repository's name on, as in "xorm/core".
	// If it is set, the table also serves that path under any other owner.
	Fork string
	// Types describes named types, by bare name. A pointer to one is treated alike.
	Types map[string]Type
	// Calls is keyed by "Func" or "Type.Method". A key may list several names,
	// with spaces or "{a,b}" alternatives. Either part may begin or end with
	// "*". The most specific name whose Op.If holds wins.
	Calls map[string]Op
	// Shapes applies to a function of any package by the type of its last
	// parameter, keyed by that type's bare name in this library. It matches
	// "...T", "...*T" and "...func(*T)", which mark the calls of an RPC client.
	Shapes map[string]Op
	// Generated has rows, each keyed by one "Type.Method", for generated code that imports
	// the library. Such a method is not read. Its results keep its receiver's transaction.
	Generated map[string]Op
	// Guards describes, by name, the generated functions that put the library's [Middleware] under a condition.
	Guards map[string]Guard
	// Funcs is the row for calling a value of any of the package's function types.
	Funcs Op
	// Sources lists the fields ("Type.Field") and variables that are read at the
	// pace of a remote peer or a person.
	Sources []string
	// DefaultRouter is the variable with the [Router] that a Route with no receiver adds to.
	DefaultRouter string
	// Dialect is the engine that a program uses if it imports the library.
	Dialect sqlclass.Dialect
	// IgnoresCancel says that the library's transactions and rows outlive their context.
	IgnoresCancel bool
	// Unmodelled marks a database library that rolint cannot see into.
	Unmodelled bool
}

// A Role says what values of a type stand for.
type Role uint8

const (
	NoRole Role = iota
	// Pool takes a connection for each statement.
	Pool
	// Tx is always a transaction.
	Tx
	// Conn is one connection: taken from a pool, or dedicated if [Dial] made it.
	Conn
	// Session is a pool or a transaction, whichever it was derived from.
	Session
	// Ambient uses the transaction in the call's context, else its pool.
	Ambient
	// Rows holds a connection until it is closed or read to its end.
	Rows
	// Stmt carries SQL text, and perhaps the place to run it: a prepared
	// statement, a query builder, a batch. A builder of plain strings is one too.
	Stmt
	// Options configures a transaction. A function that returns Options bundles
	// its arguments, and the bundle is searched for Flag and Modes.
	Options
	// Client is a stream to a remote peer, written at that peer's pace.
	Client
	// Encoder writes to whatever it was made from, which may be a Client, or reads
	// from it, and it may be one of [Library.Sources].
	Encoder
	// Carrier stands for the context inside it, as an HTTP request does.
	Carrier
	// Clock is a struct with a channel that time sends on.
	Clock
	// Middleware is a function that wraps its argument in another of that type.
	// The wrapper is taken to call what it wraps, whatever else it does.
	Middleware
	// Router passes each request through its middleware to one of its routes.
	Router
	// Passive is no handle, although it has methods that return one.
	Passive
)

// Handle reports whether SQL can be run or built through values with the role.
func (r Role) Handle() bool { return Pool <= r && r <= Stmt }

// A Type describes a named type.
type Type struct {
	Role Role
	// Mutable says that methods change the receiver, so that a caller may drop
	// their result. Otherwise they return a changed copy.
	Mutable bool
	// Like is the "path.Type" whose rows apply to methods that have none here,
	// such as an embedded type's. A bare name is in this library.
	Like string
	// Flag is the field of an Options struct that makes a transaction read-only,
	// and ReadOnly is the value that does: "true", or a string constant's text.
	Flag, ReadOnly string
	// Modes gives the meaning of an Options type's integer constants.
	Modes map[int64]Mode
	// ModeField is the field of an Options struct that names a mode, and ModeNames
	// gives the meaning of its values.
	ModeField string
	ModeNames map[string]Mode
}

// A Mode is a propagation mode.
type Mode uint8

const (
	Required Mode = iota
	RequiresNew
	Nested
	Supports
	NotSupported
	Mandatory
	Never
)

// A Kind is what a call does.
type Kind uint8

const (
	// Unlisted is any call that has no row. It may change the memory it is
	// given, and runs its callbacks before it returns, unless its name says
	// that it only registers them.
	Unlisted Kind = iota
	// Inert changes nothing, keeps nothing and calls nothing.
	Inert

	// Open returns a new pool. If it is given a pool it wraps that one instead.
	Open
	// Shared returns a pool that the library keeps: the one that its first
	// argument names, or with none, or if Op.Arg is negative, the default one.
	Shared
	// Replica returns a replica of its handle's pool.
	Replica
	// Bridge returns its Ambient handle as a pool of another type. Whatever wraps
	// that, or is derived from it, uses the transaction in the context it is given.
	Bridge
	// Dial returns a dedicated connection, which no pool is waiting for.
	Dial
	// Derive returns a handle with the connection and text of those it is given,
	// after Op.SQL and Op.Suffix. An argument's connection overrides the receiver's.
	Derive
	// Begin starts a transaction, or a savepoint in one. It returns the handle,
	// or changes its Mutable receiver if it returns none.
	Begin
	// Transact runs its callback in a transaction or savepoint, and ends it.
	Transact
	// Acquire takes a connection from a pool. If it has a callback it runs that,
	// and then gives the connection back.
	Acquire
	// Detach moves its receiver, a struct around a transaction, to the pool, and returns it.
	Detach
	// Lend calls its callbacks with its handle, and runs no statement of its own.
	Lend
	// Commit and Rollback end their handle's transaction.
	Commit
	Rollback
	// Complete runs its callback in its handle's transaction. It then commits that,
	// or rolls it back if the callback has failed.
	Complete
	// Release closes rows, or gives a connection back. Its handle may also be a
	// pool, or be ended already.
	Release
	// Run runs a statement and keeps no connection. Callbacks, such as a row
	// visitor, run while its rows are open if Op.Streams is set, else afterwards.
	Run
	// Query runs a statement and returns open Rows.
	Query
	// Next advances Rows, and frees them when it returns false.
	Next
	// Scan fills its arguments from the current row.
	Scan
	// Check returns an error only if Rows have failed, which frees them.
	Check
	// Drain reads Rows to their end, calling any callback while they are open.
	Drain
	// Listen dedicates a connection to waiting, which is then no fault.
	Listen
	// Text returns Op.SQL, or else a handle's SQL text.
	Text

	// Scope runs its callback under a propagation mode, with the transaction in
	// the context. The mode is Op.Mode unless an option says otherwise.
	Scope
	// Current returns the transaction in the context, or else the handle given.
	Current
	// Bind returns a context that carries its handle's transaction.
	Bind
	// InScope and InReadOnlyScope ask about the transaction in the context, if
	// the call has one, and else about its handle.
	InScope
	InReadOnlyScope
	// AfterCommit runs its callback once the context's transaction has ended.
	AfterCommit

	// Slow waits for something remote, or computes for long. It runs callbacks.
	Slow
	// Timer returns a channel that time sends on.
	Timer
	// Emit writes to the Client among its arguments, if there is one.
	Emit
	// Filter returns a reader of the readers that it is given.
	Filter
	// Go runs its callbacks in other goroutines.
	Go
	// Wait waits for goroutines.
	Wait
	// Lock takes a mutex.
	Lock
	// Once runs its callback, unless its receiver has run one.
	Once
	// Keep stores its callbacks, to be run at some other time.
	Keep
	// Stash stores its arguments where a later call can find them. If its receiver is
	// a field or a variable, a Fetch from that returns them, or passes them to its callback.
	Stash
	Fetch
	// Provide gives constructors to a container, which calls them with one another's results.
	Provide
	// Call calls its receiver, a function, with the other arguments.
	Call
	// New returns a pointer to a new struct, which the program goes on to fill.
	New
	// Pass returns its last argument, as a [Middleware] does.
	Pass
	// Exit does not return.
	Exit

	// Branch returns a new Router, below any that it is given, and with the
	// middleware that it is given. It calls a callback that takes a Router with it.
	Branch
	// Use adds middleware to its Router.
	Use
	// Route adds a handler to its Router, behind any middleware that it is given.
	Route
	// Serve passes a request to the routes of its receiver, or to the rest of its chain.
	Serve

	// Background returns an empty context.
	Background
	// WithValue binds a key in a context, and Value looks one up.
	WithValue
	Value
	// WithCancel returns a context whose end rolls back transactions begun with it.
	WithCancel

	// Format is fmt.Sprintf; Concat, fmt.Sprint; Join, strings.Join; Replace, strings.Replace.
	Format
	Concat
	Join
	Replace
	// Same returns its first string, changed in no way that matters to SQL.
	Same
	// JoinPath is path.Join.
	JoinPath
	// ReadFile returns the named file of a file system, and SubFS a folder of one.
	ReadFile
	SubFS
	// Fail returns an error that is not nil.
	Fail
	// Wrap returns an error that is nil only if the one it is given is.
	Wrap
	// Is is errors.Is.
	Is
	// Get and Set load and store their receiver, an atomic variable.
	Get
	Set
	// Contains is slices.Contains.
	Contains
	// Overlaps reports whether two sets of bits have one in common.
	Overlaps
	// True and False return that, as far as rolint cares.
	True
	False
)

// A Cond restricts a row with a wildcard to the calls that do real work.
type Cond uint8

const (
	TakesContext Cond = 1 << iota
	ReturnsError
)

// A Trait changes how statements run on a handle and on those derived from it.
// Traits combine as bits.
type Trait uint8

const (
	// DryRun builds statements and runs none.
	DryRun Trait = 1 << iota
	// Paged reads rows a page at a time, so none are open while a callback runs.
	Paged
	// SkipsHooks calls no hooks of a model.
	SkipsHooks
	// SkipsTransaction begins no transaction around a write and its hooks.
	SkipsTransaction
	// Chained marks a handle that further calls change in place, as well as returning it.
	Chained
	// OnPrimary keeps reads from a pool's replicas. OnReplica sends them any SQL text.
	OnPrimary
	OnReplica
	// Balanced sends reads to a pool's replicas, where the library does not by itself.
	Balanced
)

// Replicas is a way in which a pool comes to have replicas.
type Replicas uint8

const (
	// ReplicaList is an Open that is given several data sources, of which the first
	// is the primary. Only handles with the trait Balanced use the others.
	ReplicaList Replicas = iota + 1
	// ReplicaPlugin is a call that gives its handle's pool a plugin, made from the
	// struct Op.With with Op.Field set. All handles on that pool then use the replicas.
	ReplicaPlugin
)

// Hooks are the methods that a statement calls on its models: those among its
// arguments, and the one that its handle was given.
type Hooks struct {
	// Before and After list, with spaces, the methods that are called before the
	// statement and after it.
	Before, After string
	// Transaction says that on a pool the library begins a transaction around the
	// hooks and the statement, unless the program sets the field Unless, a "path.Type.Field".
	Transaction bool
	Unless      string
	// AfterCommit says that in a transaction the After hooks wait until it has ended.
	AfterCommit bool
}

// An Op is one row of a table.
//
// SQL, Suffix and Default are templates. In them {arg} is the call's first
// string argument, {text} is the handle's text so far, and {?} is unknown text.
// The statement that [Run] or [Query] runs is the first there is of SQL, the
// handle's text and Default, followed by the handle's suffix. With no template
// and no text on the handle, it is {arg}.
type Op struct {
	Kind Kind
	// SQL replaces the handle's text.
	SQL string
	// Suffix is added to clauses that follow whatever statement is run later.
	Suffix string
	// Default is the statement that an ORM builds if it was given no text.
	Default string
	// Arg is which string argument is {arg}, counting from 0. A parameter of an
	// interface type, or a variadic one, counts as a string.
	Arg int
	// With applies SQL, Suffix and Trait only if some argument has this
	// "path.Type". Its Field is {field} in a template; a bool must be true.
	// For a Run, Field lists the fields that hold callbacks. Those that take a
	// Mutable builder add their suffix to the statement; the rest visit rows.
	With, Field string
	// Is further requires the argument that With names to be this string constant.
	Is string
	// Trait is given to the handle that a Derive returns, and Clears is taken from it.
	Trait, Clears Trait
	// Also is a further Derive that the same call applies.
	Also *Op
	// Parts says that a Derive takes the text and clauses of the builders in its last argument.
	Parts bool
	// Prepares says that a Derive has the server prepare its text, which takes a
	// connection. [OpOf] sets it on each Derive whose name begins with "Prepare".
	Prepares bool
	// Bare says that a Run leaves out the clauses that its handle was given.
	Bare bool
	// Replicas says how the call gives a pool replicas to read from.
	Replicas Replicas
	// Ordered says that a Use covers only the routes that are added after it.
	Ordered bool
	// Reads says that the call is slow if an argument is one of [Library.Sources].
	Reads bool
	// Formats says that an Emit takes a format, as fmt.Fprintf does.
	Formats bool
	// Copies says that a Derive leaves its Mutable receiver alone.
	Copies bool
	// Hooks are those of a Run. A Derive with Hooks gives its handle a model, if
	// that has one of them.
	Hooks *Hooks
	// Bulk is set for a generated Run whose items each have their [Middleware].
	Bulk *Bulk
	// Streams is described at [Run].
	Streams bool

	// Mode and ReadOnly are the defaults of a Scope, Begin or Transact. The last two
	// make a savepoint in a transaction, unless their Mode is Never or RequiresNew.
	Mode     Mode
	ReadOnly bool
	// Strict says that a writable Scope refuses to join a read-only one.
	Strict bool
	// NeedsIdle says that a Commit fails while rows of its transaction are open.
	NeedsIdle bool
	// MayJoin says that a Transact may find a transaction in its context, and begin none.
	MayJoin bool

	// Retries says that the call runs its callback again after a failure, or returns an option that asks for that.
	Retries bool

	// Does describes a Slow call in a message: "sends mail".
	Does string
	If   Cond
}

// Rows that many tables share.
var (
	inert   = Op{Kind: Inert}
	prepare = Op{Kind: Derive, SQL: "{arg}"}
	// ormRead and ormWrite are statements that an ORM builds from a model.
	ormRead = Op{Kind: Run, Default: "SELECT * FROM " + sqlclass.SomeTable}
)

func ormWrite(verb string) Op { return Op{Kind: Run, SQL: verb + " {?}"} }

// withHooks returns a row that also calls the hooks of its models.
func withHooks(op Op, hooks Hooks) Op {
	op.Hooks = &hooks
	return op
}

func slow(does string) Op { return Op{Kind: Slow, Does: does} }

// remote is for wildcards: in a client library, the calls that take a context
// and can fail are those that reach the network.
func remote(does string) Op { return Op{Kind: Slow, Does: does, If: TakesContext | ReturnsError} }
