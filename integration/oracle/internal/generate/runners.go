package generate

import "fmt"

// This file has the wrappers that run a callback in a transaction.

// runnerBody returns the body of a wrapper, given its options and its call of the callback.
func (g *generator) runnerBody(opts, call string) (results, body string) {
	begin := lines("tx, err := s.db.BeginTx(ctx, "+opts+")", braces("if err != nil", "return err"))
	rollback := "tx.Rollback()"
	switch g.rand.IntN(5) {
	case 0:
		if g.slips() {
			rollback = ""
		}
		return "error", lines(begin, braces("if err := "+call+"; err != nil", rollback, "return err"), "return tx.Commit()")
	case 1:
		results = "(err error)"
		if g.slips() {
			results = "error"
		}
		decide := braces("if p := recover(); p != nil", rollback, "panic(p)") +
			braces(" else if err != nil", rollback) + braces(" else", "err = tx.Commit()")
		return results, lines(begin, braces("defer func()", decide)+"()", pick(g, "return "+call, lines("err = "+call, "return err")))
	case 2:
		return "error", lines(begin,
			braces("if err := "+call+"; err != nil",
				braces("if rbErr := tx.Rollback(); rbErr != nil", `return fmt.Errorf("%w (rollback: %v)", err, rbErr)`), "return err"),
			braces("if err := tx.Commit(); err != nil", `return fmt.Errorf("commit: %w", err)`), "return nil")
	}
	return "error", lines(begin, "defer "+rollback, braces("if err := "+call+"; err != nil", "return err"), "return tx.Commit()")
}

// declareRunner declares a method of Service that takes a context, some parameters and a callback, fn.
func (g *generator) declareRunner(name, params, opts, prologue, call string) {
	if g.first(name) {
		results, body := g.runnerBody(opts, call)
		g.declare(braces(fmt.Sprintf("func (s *Service) %s(ctx context.Context, %s) %s", name, params, results), prologue, body))
	}
}

// txRunner returns the start of a call of a wrapper whose callback takes a *sql.Tx, and what follows the callback.
func (g *generator) txRunner(readOnly bool) (start, end string) {
	const callback = "fn func(*sql.Tx) error"
	switch g.rand.IntN(6) {
	case 5:
		if !readOnly {
			g.declareRunner("inTx", callback, "nil", "", "fn(tx)")
			g.declareSentinel("ErrConflict")
			g.need("inTxAgain", `func (s *Service) inTxAgain(ctx context.Context, fn func(*sql.Tx) error) error {
				err := s.inTx(ctx, fn)
				if errors.Is(err, ErrConflict) {
					log.Print("conflict, trying again")
					return s.inTx(ctx, fn)
				}
				return err
			}`)
			return "s.inTxAgain(ctx, ", ")"
		}
	case 0:
		g.declareRunner("runWith", "cfg txConfig, "+callback, "&sql.TxOptions{ReadOnly: cfg.ReadOnly}", "", "fn(tx)")
		return "s.runWith(ctx, " + g.options("txConfig", "ReadOnly", readOnly) + ", ", ")"
	case 1:
		g.need("txOption", "type txOption func(*sql.TxOptions)")
		g.declareRunner("atomically", callback+", options ...txOption", "&opts",
			lines("var opts sql.TxOptions", braces("for _, apply := range options", "apply(&opts)")), "fn(tx)")
		if readOnly {
			g.need("readsOnly", braces("func readsOnly() txOption", "return func(o *sql.TxOptions) { o.ReadOnly = true }"))
			return "s.atomically(ctx, ", ", readsOnly())"
		}
		return "s.atomically(ctx, ", ")"
	case 2:
		g.declareRunner("transact", "opts *sql.TxOptions, "+callback, "opts", "", "fn(tx)")
		name, opts := "update", "nil"
		if readOnly {
			name, opts = "view", "&sql.TxOptions{ReadOnly: true}"
		}
		g.need(name, braces("func (s *Service) "+name+"(ctx context.Context, "+callback+") error", "return s.transact(ctx, "+opts+", fn)"))
		return "s." + name + "(ctx, ", ")"
	}
	if readOnly {
		g.declareRunner("inReadTx", callback, "&sql.TxOptions{ReadOnly: true}", "", "fn(tx)")
		return "s.inReadTx(ctx, ", ")"
	}
	g.declareRunner("inTx", callback, "nil", "", "fn(tx)")
	return "s.inTx(ctx, ", ")"
}

// runner calls a wrapper.
func (s *scope) runner() string {
	joins := s.handle.ambient && !s.reading
	if !joins && !s.mayUsePool() {
		return ""
	}
	readOnly := s.chance(0.2)
	var start, end, param string
	var h handle
	switch {
	case joins || s.manner == byContext && s.chance(0.8):
		h, param, end = s.ambient(), "ctx context.Context", ")"
		name, opts := "within", "nil"
		if readOnly {
			name, opts = "withinSnapshot", "&sql.TxOptions{ReadOnly: true}"
		}
		join := braces("if ctx.Value(txKey{}) != nil", "return fn(ctx)")
		if s.slips() {
			join = ""
		}
		s.declareRunner(name, "fn func(context.Context) error", opts, join, "fn(withTx(ctx, tx))")
		start, readOnly = "s."+name+"(ctx, ", readOnly || joins && s.readOnly
	case s.manner == byRepo && s.chance(0.8):
		h, param, readOnly = s.repo("r"), "r *repo", false
		s.declareRunner("withRepo", "fn func(*repo) error", "nil", "", "fn(s.store.bind(tx))")
		start, end = "s.withRepo(ctx, ", ")"
	case s.chance(0.15):
		return s.genericRunner()
	case s.chance(0.1):
		return s.methodAsCallback()
	default:
		h, param = txHandle("tx"), "tx *sql.Tx"
		start, end = s.txRunner(readOnly)
	}

	inner := s.inside(h, readOnly)
	inner.exits = exits{}
	callback := braces("func("+param+") error", inner.work(), "return nil")
	if s.chance(0.15) {
		variable := s.local("body")
		inner.around.before, callback = append(inner.around.before, variable+" := "+callback), variable
	}
	call := start + callback + end
	if s.slips() && s.chance(0.3) {
		call = pick(s.generator, "", "_ = ") + call
	} else {
		call = s.checkBlock(call)
	}
	return assemble(inner, call, lines(inner.around.after...))
}

// methodAsCallback gives a wrapper the method of a command object.
func (s *scope) methodAsCallback() string {
	inner := s.inside(txHandle("tx"), false)
	fn := inner.newHelper(byTx, plainBody)
	blanks, call := inner.callOf(fn, false)
	command := fn.name + "Command"
	s.declare(braces("type "+command+" struct", "run func(*sql.Tx) error"),
		braces("func (c "+command+") execute(tx *sql.Tx) error", `log.Print("`+fn.name+`")`, "return c.run(tx)"))
	variable := s.local("command")
	start, end := s.txRunner(false)
	return lines(
		braces(variable+" := "+command+"{run: func(tx *sql.Tx) error", blanks+"err := "+call, "return err")+"}",
		s.check("", start+variable+".execute"+end))
}

// genericRunner calls a wrapper that hands on its callback's result.
func (s *scope) genericRunner() string {
	s.need("compute", `func compute[T any](ctx context.Context, db *sql.DB, fn func(*sql.Tx) (T, error)) (T, error) {
		var zero T
		tx, err := db.BeginTx(ctx, nil)
		if err != nil {
			return zero, err
		}
		defer tx.Rollback()
		value, err := fn(tx)
		if err != nil {
			return zero, err
		}
		return value, tx.Commit()
	}`)
	inner := s.inside(txHandle("tx"), false)
	inner.exits = exits{zero: "0, "}
	value := s.local("value")
	call := braces("compute(ctx, s.db, func(tx *sql.Tx) (int, error)", inner.work(), "return 1, nil") + ")"
	return assemble(inner, s.define(value, call), "log.Print("+value+")", lines(inner.around.after...))
}
