// Package interp runs a program on abstract values, and records what happens while
// connections are held. Its result is a [trace]. It knows no library and no rule: what
// a call of other code does is asked of a [Library].
//
// # Words
//
// A hold is something that keeps a connection from its pool: a transaction, open rows,
// or a connection taken by hand. A handle is a library's value through which SQL runs,
// such as a *sql.DB or a *sql.Tx. A cell is one variable or hold in memory. A slot is
// a struct field or a package-level variable, whatever object it is in. An activation
// is a function run on one set of abstract inputs.
//
// # The domain
//
// A [value.Value] is a constant, text with holes, a closure, a record, a list, a map,
// a context, a sentinel error, a handle, a pointer to a cell, or a union of those.
// Anything else is unknown, and the wiring, which ignores the order of statements,
// then says which types, functions and pools it may be. A [State] gives a value to
// each register and each cell. A cell is named by the instruction that allocates it,
// so all paths through a function agree on addresses. Cell 0 stands for all memory
// that has no cell. It lists by slot the fields that a hold was stored in.
//
// # Join and widening
//
// A function's blocks are run to a fixed point, lowest first in reverse postorder.
// States that meet at a block are joined register by register and cell by cell, but
// only if they have the same holds open and the same calls deferred on them. Neither
// "must hold" nor "may hold" is right for a path that ends its transaction early, so
// such states stay apart, as partitions of the block. So do the turns of a loop over a
// slice that is known. A branch refines the value that it tests, and an edge that the
// value rules out is not taken. No relation between two unknown values is kept.
//
// # Summaries
//
// At a call, the arguments and the cells that they reach are exported: copied, with
// the cells numbered in the order met. Package relevance says what can be left out:
// data that decides nothing, fields that the callee never touches, and whole calls in
// which nothing happens. Equal exports share one summary, which has the activation and
// its outcomes: one for each set of holds that can be open on return, with failures
// apart from successes. Only the holds that the inputs reach are exported, since a
// callee can end no other. An activation therefore records every event, whatever its
// callers hold, and a rule later walks the graph from each hold. A helper is run once,
// however many transactions call it.
//
// # Why it ends
//
// Values have bounded depth and unions bounded width, a function has finitely many
// cells, and the head of a loop widens constants away. So each activation reaches its
// fixed point. A recursive call finds its summary unfinished, and is taken to return
// unknown results. Activations are finite in number for the same reasons, and few in
// practice, because a function that has had many is told less by later calls. Finite
// can still be exponential, so all work counts against one budget that is linear in
// the program (limits.go). A function that overspends it is named.
//
// # Where it is unsound on purpose
//
// A false alarm costs more than a miss, so the interpreter does not cover every run:
//
//   - Memory that a hold was never seen to enter does not contain it. That is what
//     makes an unknown *gorm.DB field a pool. Once a hold goes where it cannot be
//     followed, it has escaped, and an unknown handle may then be it.
//   - Code that is not run havocs the memory it is given: constants there are
//     forgotten, but pointers, functions and handles are taken to stay.
//   - A path that panics is not followed, and a transaction is taken to begin.
//   - A goroutine is run where it starts, on a copy of the state.
//
// Every narrower assumption is an entry of the register in package guess, and is
// declared beside the code that makes it.
//
// # An example
//
//	func withTx(db *sql.DB, fn func(*sql.Tx) error) error {
//		tx, _ := db.Begin()
//		if err := fn(tx); err != nil {
//			tx.Rollback()
//			return err
//		}
//		return tx.Commit()
//	}
//
//	func Pay(db *sql.DB) error {
//		return withTx(db, func(tx *sql.Tx) error { return notify() })
//	}
//
// Pay can come to hold a connection and has no caller, so it is a root, and is run
// with db unknown. The wiring makes that a handle on a pool. The call of withTx
// exports the handle and the closure, finds no summary, and starts an activation.
// There the library's Begin allocates cell 1 for a hold, and returns a handle on it.
// fn is known, so the literal is activated with that handle and cell 1. It calls
// notify, which is passed nothing and so has one activation in the whole program. That
// records a Slow event with no hold open, as it knows of none.
//
// Back in withTx, err is unknown, and both edges are taken. Each ends the hold and
// returns, so the two exits merge into one outcome. The trace now has a Hold in
// withTx, a Call to the literal with that hold open, a Call to notify, and the event.
// The walk from the hold follows those calls, and blames the one in the literal.
//
// "rolint -debug.runs withTx" prints the activations, and "rolint -debug.ir withTx"
// the code.
package interp
