// Package trace is what the interpreter saw: a graph of activations, joined by
// calls, with the holds that begin and the events that happen in each. Rules read
// it through [Scope.Walk].
//
// An activation records every event, whatever its callers hold. That lets one
// activation serve all callers that pass it the same abstract values.
package trace

import (
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/position"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/wiring"
)

// An Addr numbers a variable or a hold within one activation. Zero is no hold.
type Addr int32

// A Place is an instruction.
type Place struct {
	Func   *program.Func
	Site   int32
	InLoop bool
}

// Pos returns where the instruction starts.
func (p Place) Pos() position.Pos { return p.Func.Package.Position(p.site().Pos) }

// End returns where the part worth underlining ends.
func (p Place) End() position.Pos { return p.Func.Package.Position(p.site().End) }

// Text returns the instruction as the user wrote it, shortened.
func (p Place) Text() string { return p.site().Text }

// site falls back on the function's start, for a guess made where no instruction has a site.
func (p Place) site() ir.Site {
	if p.Site == ir.None {
		return ir.Site{Pos: p.Func.Pos, End: p.Func.Pos, Text: p.Func.Name()}
	}
	return p.Func.Sites[p.Site]
}

// An Activation is one function, run with one set of abstract inputs.
type Activation struct {
	Func   *program.Func
	Holds  []*Hold
	Events []*Event
	Calls  []*Call
	// Returns are those at which deferred calls ran in an open transaction.
	Returns []*Return
	// Guesses are those that the interpreter made here.
	Guesses []Guessed

	// Caller is the first call of it, or nil for a root.
	Caller *Call
	// Callbacks are the functions among its inputs, and Carried those in structs among them.
	Callbacks, Carried []*program.Func
	// Taints are those of its inputs.
	Taints Taints
	// Speculative says that no chain of known callers leads here: the inputs are
	// whatever the wiring allows, in combinations that may never occur.
	Speculative bool

	below Kinds // of the events here and in all that it calls
}

// A Return is one state at a return statement.
type Return struct {
	Place
	// MayFail and MaySucceed say what the function's error can be before the
	// deferred calls run. Neither is set if it returns none.
	MayFail, MaySucceed bool
	// Events and Calls are those of the deferred calls, in order.
	Events []*Event
	Calls  []*Call
}

// A Guessed is one use of a guess.
type Guessed struct {
	Place
	Guess *guess.Guess
	// Open lists the holds that were open.
	Open []Addr
}

// Taints mark values that are followed from the function that first has them.
type Taints uint8

const (
	Replica       Taints = 1 << iota // a handle that must not be written through
	NoTx                             // a context that provably has no transaction
	Opaque                           // a function that a root was given
	HoldInContext                    // a context that has a hold
)

// A HoldKind says what is held.
type HoldKind uint8

const (
	Tx HoldKind = iota
	Rows
	Conn
	// Part is a savepoint, or a scope that is read-only without a transaction of
	// its own. It takes no connection.
	Part
)

func (k HoldKind) String() string {
	return [...]string{Tx: "transaction", Rows: "rows", Conn: "connection", Part: "part"}[k]
}

// Access says whether a hold may write.
type Access uint8

const (
	ReadWrite Access = iota
	ReadOnly
	Unsure
)

// HoldInfo describes a hold. It does not depend on where it began.
type HoldInfo struct {
	Kind   HoldKind
	Access Access
	// Pool is where its connection came from, if Pooled.
	Pool   *wiring.Set
	Pooled bool
	// Borrowed marks what a root was given: its callers answer for holding it.
	Borrowed bool
	// Ambiguous says that it began on a handle that is a pool for some callers and
	// a transaction for others.
	Ambiguous bool
	// HasOptions says that it asks for something that even one query may need, such as
	// an isolation level.
	HasOptions bool
	// EndsWithContext says that its library ends it when the context that it began with ends.
	EndsWithContext bool
	// Backend is the storage backend that began it, if the program has several.
	Backend *program.Package
}

// A Hold is a connection that an activation came to hold at Place, by taking it
// or by calling a function that returned it.
type Hold struct {
	HoldInfo
	Place
	Addr Addr
	// Base is the hold whose connection it uses, if that is another. Covered says
	// that Base is not Borrowed, so that whatever is wrong while holding it is found there.
	Base    Addr
	Covered bool
	// Returned says that it may outlive the activation, and EndedOnReturn that it had
	// ended by the time the activation got it.
	Returned, EndedOnReturn bool
	// Ends says that the activation ends it, on some path.
	Ends bool
	// UncorrelatedEnd says that it begins under one condition and ends under another,
	// which the interpreter could not relate, so that it seems to last longer than it does.
	UncorrelatedEnd bool
	// Escaped says that it went where the interpreter could not follow.
	Escaped bool
	// Callbacks are the functions that a library runs inside it.
	Callbacks []*program.Func
}

// A Call is an edge of the graph.
type Call struct {
	Place
	CallMode
	From, To *Activation
	// Open lists the holds of From that are open.
	Open []Addr
	// Passed gives, for each Addr of To, the Addr of From that it stands for.
	Passed []Addr
	Taints Taints
}

// A CallMode says how a call came about.
type CallMode struct {
	// Marks are the directives of the function called and of the method it was called as.
	Marks ir.Marks
	// Async calls run in another goroutine.
	Async bool
	// ByValue calls go through a function value.
	ByValue bool
	// Routed calls are of a handler that a router passes a request to.
	Routed bool
	// Guessed calls go through a function value that only the wiring knows.
	Guessed bool
	// Guess is the guess that the choice of this callee rests on, or nil.
	Guess *guess.Guess
	// Candidates is the number of targets that the wiring offered, if it chose this one.
	Candidates int
	// Among is the number of targets, if a map lookup chose this one.
	Among int
	// Joins marks a callback whose scope joined a transaction, and Writable that
	// the scope asked for a read-write one.
	Joins, Writable bool
	// Detached marks a callback that deliberately left the caller's transaction.
	Detached bool
	// MayEnd marks a goroutine that ends a hold it was given, and so owns it.
	MayEnd bool
}

// Kinds is a set of kinds of event.
type Kinds uint32

const (
	// Statement runs SQL.
	Statement Kinds = 1 << iota
	// Begin starts a transaction or takes a connection.
	Begin
	// Declared calls a function marked //tx:readwrite.
	Declared
	// Join asks to write in the transaction that is open, and is refused if that is read-only.
	Join
	// Mandatory needs a transaction and has none; Never has one and must not.
	Mandatory
	Never
	// Slow waits or computes for long.
	Slow
	// Send blocks until a channel's receiver is ready; Emit, until a client is.
	Send
	Emit
	// Wait waits for goroutines; Receive, for a channel.
	Wait
	Receive
	// Lock takes a mutex.
	Lock
	// Commit, Rollback and Release end the hold that they are On, if that is known.
	// A library's runner, such as GORM's Transaction, has the first two at its own call.
	Commit
	Rollback
	Release
	// Prepare has the server prepare a statement.
	Prepare
	// Dropped loses the last way to reach an open hold: by returning, or by
	// beginning it again in a loop's next turn.
	Dropped
	// DeadStore modifies, to no effect, what the call at Event.Source returned.
	DeadStore
	// Lookup asks a context for something that it is not known to have.
	Lookup
	// Unfollowed is a call whose target is not known.
	Unfollowed
	// Spawned is a Statement that a go statement runs itself, so that nothing can wait for it.
	Spawned
	// Probe marks an instruction that an observer of the interpreter asked about.
	Probe
	// Pooled is no event's Kind. It selects those that take a connection from a pool.
	Pooled
)

// A Use is an event's relation to one hold.
type Use struct {
	Addr            Addr
	ReadOnly, Ended bool
}

// An Event is something that rules may care about.
type Event struct {
	Place
	Kind Kinds
	// Open lists the holds that are open.
	Open []Addr
	// On lists the hold that the event uses, and those that it is part of.
	On []Use
	// Symbol is the function called, if there is one.
	Symbol *program.Symbol
	// Row is the table's row for Symbol, if the event is Slow for that reason.
	Row    *model.Op
	Delay  Delay
	Taints Taints
	// Held is the kind of hold that is Dropped, and Excuse why it may end all the same.
	Held   HoldKind
	Excuse Excuse
	// Guess is the guess that the event rests on, or nil.
	Guess *guess.Guess

	// Pooled says that it takes a connection from Pool, and Intent that the code
	// explicitly asks for a second one.
	Pool           *wiring.Set
	Pooled, Intent bool
	// Given says that it uses a transaction that came with a root's inputs.
	Given bool

	// SQL is a Statement's text, with sqlclass.Hole for unknown parts.
	SQL     string
	Verdict sqlclass.Verdict
	// Opaque marks an Unfollowed call of a function that a root was given.
	Opaque bool
	Source int32
}

// A Delay says why an event is Slow.
type Delay uint8

const (
	Listed     Delay = iota // a library's table says so
	MarkedSlow              // a directive or a setting does
	Timer                   // it waits for nothing but time
)

// An Excuse says how a Dropped hold may still come to an end.
type Excuse uint8

const (
	NoExcuse  Excuse = iota
	Escaped          // it went where the interpreter could not follow
	Cancelled        // it may end with a context that the function has made
)

// DropsTransaction reports whether the event leaves a transaction that nothing can end.
func (e *Event) DropsTransaction() bool {
	return e.Kind == Dropped && e.Held == Tx && e.Excuse == NoExcuse
}

func (e *Event) kinds() Kinds {
	if e.Pooled {
		return e.Kind | Pooled
	}
	return e.Kind
}

// Uses returns the event's relation to a hold, if it has one.
func (e *Event) Uses(a Addr) (Use, bool) {
	for _, use := range e.On {
		if use.Addr == a {
			return use, true
		}
	}
	return Use{}, false
}

// Reaches reports whether an event of some kind happens in a, or in anything it calls.
func (a *Activation) Reaches(kinds Kinds) bool { return a.below&kinds != 0 }

// Summarise prepares new activations for walking.
func Summarise(activations []*Activation) {
	callers := map[*Activation][]*Activation{}
	for _, a := range activations {
		for _, e := range a.Events {
			a.below |= e.kinds()
		}
		for _, c := range a.Calls {
			a.below |= c.To.below
			callers[c.To] = append(callers[c.To], a)
		}
	}
	for queue := append([]*Activation(nil), activations...); len(queue) > 0; queue = queue[1:] {
		for _, caller := range callers[queue[0]] {
			if queue[0].below&^caller.below != 0 {
				caller.below |= queue[0].below
				queue = append(queue, caller)
			}
		}
	}
}
