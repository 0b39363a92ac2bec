package generate

import (
	"fmt"
	"regexp"
	"slices"
)

// A scope is a block that is being written, with what its author knows there.
type scope struct {
	*generator
	fn *function
	// budget is how many more statements the operation may have.
	budget *int
	// handle is what statements should run on.
	handle handle
	// id is the identifier at hand, and item the element of a loop over items.
	id, item string
	// decided lists the inputs that enclosing statements have tested or ranged over.
	// They are not tested again, as nobody writes a branch that cannot be taken.
	decided []string

	depth, loops int
	// holding says that a connection is held, reading that rows are open, and
	// readOnly that the transaction must not write.
	holding, reading, readOnly bool
	// around is the transaction that this function has begun, if the scope is in one.
	around *surround

	exits
}

// exits says how a scope is left. A function literal starts afresh.
type exits struct {
	// zero is the results before the error, such as "0, ".
	zero string
	// void says that the function has no error result, so errors are logged.
	void bool
	// named says that err is a named result, hasErr that some err is in scope, and
	// assigns that the author sets it rather than declaring another.
	named, hasErr, assigns bool
	// undo lists the calls to make before each return, as nothing deferred makes them.
	undo []string
	// noSuccess says that returning nil early would skip a commit or a rollback.
	noSuccess bool
	// inLoop allows continue and break.
	inLoop bool
}

// A surround collects the statements that code in a transaction wants before it and after it.
type surround struct {
	outside       *scope
	before, after []string
	// direct says that the code may end the transaction, as no wrapper does.
	direct bool
}

func (s *scope) nested() *scope {
	inner := *s
	inner.depth++
	inner.decided, inner.undo = slices.Clone(s.decided), slices.Clone(s.undo)
	return &inner
}

// literal returns the scope of a function literal that returns an error.
func (s *scope) literal() *scope {
	inner := s.nested()
	inner.exits = exits{}
	return inner
}

// voidLiteral returns the scope of a function literal with no result.
func (s *scope) voidLiteral() *scope {
	inner := s.literal()
	inner.void = true
	return inner
}

func (s *scope) local(name string) string { return fresh(s.fn.locals, name) }

// leave returns from the function with an error, or with "nil".
func (s *scope) leave(err string) string {
	if s.void {
		if err == "nil" {
			return "return"
		}
		return lines("log.Print("+err+")", "return")
	}
	var undo []string
	for _, call := range slices.Backward(s.undo) {
		if !s.slips() {
			undo = append(undo, call)
		}
	}
	return lines(lines(undo...), "return "+s.zero+err)
}

// fail returns err, wrapped or not.
func (s *scope) fail() string {
	if s.void || s.chance(0.7) {
		return s.leave("err")
	}
	return s.leave(fmt.Sprintf(`fmt.Errorf("%s: %%w", err)`, s.noun()))
}

// check makes a call whose last result is an error, and handles that. Blanks stands for the other results.
func (s *scope) check(blanks, call string) string {
	handling := s.fail()
	if s.chance(0.06) {
		handling = `log.Printf("going on: %v", err)`
		if s.inLoop && s.chance(0.5) {
			handling = lines(handling, "continue")
		}
		return braces("if "+blanks+"err := "+call+"; err != nil", handling)
	}
	assign := s.hasErr && (s.assigns && !s.slips() || s.chance(0.2))
	switch {
	case !assign:
		return braces("if "+blanks+"err := "+call+"; err != nil", handling)
	case s.chance(0.5):
		return braces("if "+blanks+"err = "+call+"; err != nil", handling)
	}
	return lines(blanks+"err = "+call, braces("if err != nil", handling))
}

// define declares variables and err from a call, and returns on an error.
func (s *scope) define(names, call string) string {
	s.hasErr = true
	return lines(names+", err := "+call, braces("if err != nil", s.fail()))
}

func mentions(text, name string) bool {
	for _, word := range identifier.FindAllString(text, -1) {
		if word == name {
			return true
		}
	}
	return false
}

var identifier = regexp.MustCompile(`\w+`)
