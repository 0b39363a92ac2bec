package probe

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"sync"
)

// ErrAbandoned is the cause with which the probe cancels a context to free what the program has not.
var ErrAbandoned = errors.New("abandoned")

const (
	// maxFailures bounds the calls that fail in one run. Two reach a failure in the handling of another.
	maxFailures = 2
	maxSteps    = 10_000
)

// current is the run in progress. Programs start no goroutines, so only one uses it.
var current *run

// A run is the record of one operation on one input.
type run struct {
	ctx      context.Context
	tape     *tape
	pools    []*sql.DB
	failures int
	steps    int
	frames   []*frame
	events   []event
	calls    []*stack // of statements and slow work, right or wrong
	logged   []string
	err      error // the operation's result

	// mu guards the ends of holds, as database/sql ends those of a cancelled context on goroutines of its own.
	mu    sync.Mutex
	holds []*hold
}

// A frame is one call of a function of the program that returns an error.
type frame struct {
	// returned is the line of the return statement, once its operands have been evaluated.
	returned int
	err      error
	// runner says that the function takes a callback.
	runner bool
}

type holdKind int

const (
	connHold holdKind = iota
	txHold
	rowsHold
)

// A hold is a connection out of its pool, or a transaction or rows on one.
type hold struct {
	kind   holdKind
	conn   *conn
	ctx    context.Context
	begin  *stack
	frames []*frame // at its beginning
	// within is the transaction that rows belong to.
	within *hold
	// returns are the return statements passed while it was open, and outlived
	// those after which it was still open when the deferred calls had run.
	returns, outlived []int

	ended bool
	// end is the stack from which the program ended it, if it did.
	end *stack
	// abandoned says that the program neither ended it nor cancelled its context.
	abandoned bool

	outcome // of a transaction
}

// An outcome is what became of a transaction.
type outcome struct {
	readOnly, wrote bool
	// failed says that some call failed while it was open.
	failed bool
	// owner is the innermost call that spans it. If a deferred call ended it, leaving
	// is the error that the owner was returning then.
	owner    *frame
	deferred bool
	leaving  error
	// committed says that Commit was called, and commitErr how that failed.
	committed bool
	commitErr error
	// logs counts the messages logged before its end.
	logs int
}

// An event is a call that should not have been made, given a hold.
type event struct {
	rule     string
	hold     *hold
	stack    *stack
	optional bool
}

func (r *run) take(kind holdKind, c *conn, ctx context.Context) *hold {
	h := &hold{kind: kind, conn: c, ctx: ctx, begin: r.tape.here(), frames: slices.Clone(r.frames)}
	r.holds = append(r.holds, h)
	return h
}

// release ends a hold at a stack, which is nil if it is not the program that does so.
func (r *run) release(h *hold, at *stack) {
	r.mu.Lock()
	defer r.mu.Unlock()
	h.ended, h.end = true, cmp.Or(h.end, at)
}

// closed ends rows or a connection at the request of database/sql. That closes them
// of its own accord once their context is cancelled or their transaction ends.
func (r *run) closed(h *hold) {
	if h.ctx.Err() == nil && h.within == nil {
		r.release(h, h.begin) // no rule asks where
		return
	}
	r.release(h, walkStack())
}

// open lists the holds that have not ended. One whose context is cancelled has,
// whether or not database/sql has noticed yet, and so has a connection taken just for it.
func (r *run) open() (open []*hold) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, h := range r.holds {
		if !h.ended && h.ctx.Err() == nil && (h.within == nil || h.within.ctx.Err() == nil) {
			open = append(open, h)
		}
	}
	return open
}

func (r *run) record(rule string, h *hold, optional bool) {
	r.events = append(r.events, event{rule, h, r.tape.here(), optional})
}

// fail lets the tape decide whether a call fails. Each error has a text of its own, by which it is traced.
func (r *run) fail() error {
	if r.failures == maxFailures || r.tape.choose(2) == 0 {
		return nil
	}
	r.failures++
	for _, h := range r.open() {
		h.failed = true
	}
	return fmt.Errorf("failure #%d", r.failures)
}

// finish notes what the operation has left open.
func (r *run) finish() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, h := range r.holds {
		cause := context.Cause(h.ctx)
		h.abandoned = h.end == nil && (cause == nil || cause == ErrAbandoned)
	}
}

// Context returns the context of the run, for calls that take none.
func Context() context.Context { return current.ctx }

// Wait records slow work that cannot fail.
func Wait() {
	current.calls = append(current.calls, current.tape.here())
	for _, h := range current.open() {
		current.record(Slow, h, false)
	}
}

// Call records slow work that can fail.
func Call() error {
	Wait()
	return current.fail()
}

// Log records a message.
func Log(message string) { current.logged = append(current.logged, message) }

// Step stops a program that loops for ever, as a shrunk one may.
func Step() {
	current.steps++
	if current.steps > maxSteps {
		panic("the run does not end")
	}
}

// Enter and Leave bracket each function that returns an error.
func Enter(runner bool) {
	Step()
	current.frames = append(current.frames, &frame{runner: runner})
}

// Leave runs after the function's own deferred calls.
func Leave() {
	last := len(current.frames) - 1
	for _, h := range current.open() {
		h.outlived = append(h.outlived, current.frames[last].returned)
	}
	current.frames = current.frames[:last]
}

// Return wraps the error operand of each return statement.
func Return(line int, err error) error {
	f := current.frames[len(current.frames)-1]
	f.returned, f.err = line, err
	for _, h := range current.open() {
		h.returns = append(h.returns, line)
	}
	return err
}
