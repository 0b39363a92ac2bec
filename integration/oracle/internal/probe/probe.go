// Package probe is linked into generated programs. It runs each of their
// operations on every input, over a driver that records what happens to
// connections, and prints the mistakes that it saw.
//
// Its subpackages stand in for the standard packages of the same names, so that
// nothing sleeps, dials or starts a process.
package probe

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
)

// The rules that a run can judge.
const (
	Slow        = "longhold/slow"
	Leak        = "longhold/leak"
	SecondConn  = "propagation/secondconn"
	Busy        = "propagation/busy"
	Escape      = "propagation/escape"
	Write       = "readonlywrite/write"
	Uncommitted = "atomicity/uncommitted"
	Unchecked   = "atomicity/unchecked"
	Partial     = "atomicity/partial"
)

// A Violation is a mistake that happened in some run. Stacks list the lines of
// the program, innermost first.
type Violation struct {
	Rule string
	// Begin is the stack that began the transaction, opened the rows or took the connection.
	Begin []int
	// Stack is that of the offending call. It is empty if the mistake is a call that was not made.
	Stack []int
	// Return is a return statement that the run passed on its way out, or zero.
	Return int
	// Abandoned says that the program never ended the hold, so that a report of the leak covers this too.
	Abandoned bool
	// Optional says that the rule's definition allows a finding but does not ask for one.
	Optional bool
}

// A Result is what all the runs of one program showed.
type Result struct {
	Violations []Violation
	// Reached lists the lines at which some run made a call to the database or to something slow.
	Reached []int
	Runs    int
	// Unfinished says that an operation has more than maxRuns inputs.
	Unfinished bool
	// Panic is set if a run panicked or did not end, which no valid program does.
	Panic string
}

// A Program is a constructor, func(dsn string) (S, error), and the operations
// on its result: functions of an S, a context and any inputs, whose last result is an error.
type Program struct {
	New        reflect.Value
	Operations []reflect.Value
}

// NewProgram spares the generated code an import of reflect.
func NewProgram(constructor any, operations ...any) Program {
	p := Program{New: reflect.ValueOf(constructor)}
	for _, op := range operations {
		p.Operations = append(p.Operations, reflect.ValueOf(op))
	}
	return p
}

const maxRuns = 20_000

// Main explores the programs, and prints a Result for each as JSON.
func Main(programs ...Program) {
	results := make([]Result, len(programs))
	for i, p := range programs {
		results[i] = explore(p)
	}
	if err := json.NewEncoder(os.Stdout).Encode(results); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func explore(p Program) (result Result) {
	defer func() {
		if cause := recover(); cause != nil {
			result = Result{Panic: fmt.Sprint(cause)}
		}
	}()
	v := newVerdicts()
	for _, op := range p.Operations {
		var t tape
		for runs := 1; ; runs++ {
			v.add(runOnce(p, op, &t))
			result.Runs++
			if !t.advance() {
				break
			}
			if runs == maxRuns {
				result.Unfinished = true
				break
			}
		}
	}
	result.Violations, result.Reached = v.list(), slices.Sorted(maps.Keys(v.reached))
	return result
}

// runOnce runs one operation on a new service, with the choices of the tape.
func runOnce(p Program, op reflect.Value, t *tape) *run {
	ctx, cancel := context.WithCancelCause(context.Background())
	r := &run{ctx: ctx, tape: t}
	current = r
	defer func() {
		cancel(ErrAbandoned)
		for _, db := range r.pools {
			db.Close()
		}
	}()
	service := p.New.Call([]reflect.Value{reflect.ValueOf("dsn")})[0]
	args := []reflect.Value{service, reflect.ValueOf(ctx)}
	for i := len(args); i < op.Type().NumIn(); i++ {
		args = append(args, t.input(op.Type().In(i)))
	}
	results := op.Call(args)
	r.err, _ = results[len(results)-1].Interface().(error)
	r.finish()
	return r
}
