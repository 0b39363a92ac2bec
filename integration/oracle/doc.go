// Package oracle checks rolint against what programs do when they run.
//
//	go test ./oracle                                  # the quick run
//	go test ./oracle -v -run Runs -programs 5000      # the figures in the manual
//	go test ./oracle -v -run Runs -programs 1 -seed 7 # one program, shrunk if it disagrees
//	go test ./oracle -run '^$' -bench TenTimes        # cost against size
//
// # Programs
//
// Each seed gives a small service on database/sql: transactions in a dozen styles
// and through wrappers, loops over slices, maps, channels and iterators,
// conditional defers, named and shadowed errors, sentinels, closures, decorators,
// wide structs, lazy fields and shared helpers. Its imagined author makes a
// mistake now and then, but the generator predicts no finding.
//
// # Runs
//
// Programs are compiled by the Go compiler, many to a binary, and run on the real
// database/sql over a recording driver. Each operation runs, on a new service, for
// every combination of its arguments, of the rows that its queries return, and of
// up to two failing calls. Collections have up to two elements. A run records, with
// their stacks, slow work and second connections while a connection is held, writes
// under read-only, statements while rows are open or after the transaction has ended,
// and how each transaction, rows and connection ends. internal/probe/verdict.go
// turns the last into the rules about leaks and commits.
//
// # Comparison
//
// The rolint command checks the same text, without the harness. A cause of a finding
// is confirmed if some run broke its rule at the end of its chain, in a stack that passes
// the line of the finding. A mistake in a run is found if such a finding stands
// on its stack. For the rules about how a hold ends, the two must name the same
// beginning. Anything else is a false alarm or a miss. A miss is excused only if
// rolint lists the transaction as unchecked for that rule. Where a rule's definition
// allows a finding without asking for one, as for rows that their transaction closes,
// neither answer disagrees. An operation stops at 20,000 runs, and the figures count
// the programs that have such an operation.
//
// A disagreement is shrunk, by removing text while it persists, and printed.
// Those that rolint is known to have are listed by kind in testdata/gaps. They
// count in the figures like any other, but do not fail the test. The lists cover the
// runs of the first 5,000 seeds and the rewrites of the first 300. One program of
// each kind was examined; the others are listed with it because they have the same shape.
//
// # Invariance
//
// Renaming, reordering, adding fields, callers or unrelated packages, and
// extracting helpers must change no finding of any rule. These tests need no run.
//
// # What it leaves out
//
// A program is one package, starts no goroutine, does not panic and uses no library
// but database/sql. Rollback and Close never fail, and a context ends only by its cancel function.
package oracle
