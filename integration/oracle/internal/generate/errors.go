package generate

import (
	"fmt"
	"slices"
)

var sentinelNames = []string{"ErrNotFound", "ErrConflict", "ErrLocked", "limitError"}

func (g *generator) declareSentinel(name string) string {
	if name == "limitError" {
		return g.need(name, `type limitError struct{ limit int }
		func (e *limitError) Error() string {
			return fmt.Sprint("over the limit of ", e.limit)
		}`)
	}
	return g.need(name, fmt.Sprintf("var %s = errors.New(%q)", name, name[3:]))
}

// sentinel returns an error that callers can tell from others, wrapped or not.
func (s *scope) sentinel() string {
	name := s.declareSentinel(pick(s.generator, sentinelNames...))
	s.fn.sentinels = append(s.fn.sentinels, name)
	switch {
	case name == "limitError":
		return "&limitError{limit: 10}"
	case s.chance(0.3):
		return fmt.Sprintf(`fmt.Errorf("%s: %%w", %s)`, s.noun(), name)
	}
	return name
}

// is returns a test of err for a sentinel.
func (g *generator) is(name string) string {
	switch {
	case name == "limitError":
		return "errors.As(err, new(*limitError))"
	case g.chance(0.25):
		return "err == " + name
	}
	return "errors.Is(err, " + name + ")"
}

// distinguish makes a call, and handles one of its errors apart from the rest.
// Now and then that is an error which the call no longer returns.
func (s *scope) distinguish(blanks, call string, sentinels []string) string {
	name := pick(s.generator, sentinels...)
	if s.chance(0.1) {
		name = s.declareSentinel(pick(s.generator, sentinelNames...))
	}
	inner := s.nested()
	inner.hasErr, inner.inLoop = true, false
	inner.depth = maxDepth // the handling is short
	test, init := s.is(name), blanks+"err := "+call
	switch s.rand.IntN(3) {
	case 0:
		return braces("if "+init+"; err != nil && !("+test+")", inner.fail())
	case 1:
		return braces("switch "+init+";", "case "+test+":", inner.nested().block(1, 1), "case err != nil:", inner.fail())
	}
	return braces("if "+init+"; "+test, inner.nested().block(1, 1)) + braces(" else if err != nil", inner.fail())
}

// find looks a row up, and handles its absence.
func (s *scope) find() string {
	if !s.mayQuery() {
		return ""
	}
	if s.chance(0.4) {
		return s.distinguish("", s.sql("QueryRow", s.selectSQL("id"))+".Scan(new(int64))", []string{"sql.ErrNoRows"})
	}
	name := s.name("find", "load", "get")
	missing := s.declareSentinel("ErrNotFound")
	s.declare(braces(fmt.Sprintf("func %s(ctx context.Context, q %s, id int64) (int64, error)", name, s.querier()),
		"var found int64",
		"err := q.QueryRowContext(ctx, "+s.selectSQL("id")+", id).Scan(&found)",
		braces("if "+s.is("sql.ErrNoRows"), "return 0, "+pick(s.generator, missing, missing, `fmt.Errorf("%d: %w", id, `+missing+")")),
		"return found, err"))
	return s.distinguish("_, ", fmt.Sprintf("%s(ctx, %s, %s)", name, s.handle.expr, s.id), []string{missing})
}

// retried runs some work again, after a pause, if it ends in a conflict.
func (s *scope) retried() string {
	if s.loops > 0 || !s.mayUsePool() {
		return ""
	}
	s.declareSentinel("ErrConflict")
	s.need("retry", `func retry(fn func() error) error {
		var err error
		for range 2 {
			if err = fn(); !errors.Is(err, ErrConflict) {
				return err
			}
			time.Sleep(time.Second)
		}
		return err
	}`, `func retry(fn func() error) error {
		for attempt := 1; ; attempt++ {
			err := fn()
			if err == nil || attempt == 2 || !errors.Is(err, ErrConflict) {
				return err
			}
			time.Sleep(time.Duration(attempt) * time.Second)
		}
	}`)
	body := s.literal()
	body.loops++
	work := body.block(1, 2)
	if !slices.Contains(s.fn.sentinels, "ErrConflict") && s.chance(0.7) {
		work = lines(work, braces("if "+body.condition(), "return ErrConflict"))
	}
	return s.checkBlock(braces("retry(func() error", work, "return nil") + ")")
}
