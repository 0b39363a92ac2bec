// Package flow answers questions about data flow and order that the trace
// leaves open. It reads the instructions of the functions on a chain of calls.
//
// The interpreter joins the path on which a call fails with the one on which it
// succeeds. [Analysis.Follow] takes them apart again: it assumes that one call
// fails, and follows only the paths that agree with that, through the deferred
// calls and up the chain.
//
//	defer func() {
//		err = tx.Commit() // assumed to fail: the variable err now has the error
//	}()
//	return work(tx)       // if err is no named result, the error ends here
//
// The error's [Fate] says what became of it on those paths, and a [Visitor] is
// shown what the program goes on to do.
//
// Only registers and local variables are followed. An error that goes anywhere
// else is Stored or Passed, so that in doubt it counts as handled.
//
// An [Order] answers the other kind of question, what has happened before an
// event, by running a rule's state machine over the paths that lead there.
package flow
