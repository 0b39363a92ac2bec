package generate

import "fmt"

// This file has the functions that begin and end a transaction themselves.

// inside returns the scope of a transaction that begins in s, in the same block.
func (s *scope) inside(h handle, readOnly bool) *scope {
	s.fn.holds, s.fn.risky = true, true
	inner := s.nested()
	inner.handle, inner.holding, inner.reading, inner.readOnly = h, true, false, readOnly
	inner.inLoop = false
	inner.around = &surround{outside: s.nested()}
	return inner
}

// work writes the body of a transaction, which starts or ends with a statement on it.
func (s *scope) work() string {
	statement := s.write
	if s.readOnly {
		statement = s.read
	}
	if s.chance(0.3) {
		return lines(s.block(1, 3), statement())
	}
	return lines(statement(), s.block(1, 3))
}

// beginCall returns a call that begins a transaction on the pool.
func (s *scope) beginCall(readOnly bool) string {
	switch {
	case s.chance(0.2):
		s.need("begin", `func (s *Service) begin(ctx context.Context, readOnly bool) (*sql.Tx, error) {
			return s.db.BeginTx(ctx, &sql.TxOptions{ReadOnly: readOnly})
		}`, `func (s *Service) begin(ctx context.Context, readOnly bool) (*sql.Tx, error) {
			var opts sql.TxOptions
			if readOnly {
				opts.ReadOnly = true
			}
			tx, err := s.db.BeginTx(ctx, &opts)
			if err != nil {
				return nil, fmt.Errorf("begin: %w", err)
			}
			return tx, nil
		}`)
		return fmt.Sprintf("s.begin(ctx, %v)", readOnly)
	case readOnly:
		return "s.db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})"
	}
	return pick(s.generator, "s.db.BeginTx(ctx, nil)", "s.db.BeginTx(ctx, nil)", "s.db.Begin()",
		"s.db.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelSerializable})")
}

// holder writes the whole body of a function with a transaction.
func (s *scope) holder() string {
	var timeout string
	if s.chance(0.12) {
		timeout = lines("ctx, cancel := context.WithTimeout(ctx, time.Minute)", "defer cancel()")
	}
	before := s.block(0, 1)
	style := pick(s.generator,
		(*scope).deferredRollback, (*scope).deferredRollback, (*scope).deferredRollback, (*scope).manualRollback, (*scope).manualRollback,
		(*scope).deferredDecision, (*scope).deferredDecision, (*scope).rollbackOnError, (*scope).rollbackUnlessCommitted,
		(*scope).optionalTransaction, (*scope).unitOfWork, (*scope).withCleanup, (*scope).behindInterface, (*scope).batches)
	return lines(timeout, before, style(s))
}

// begin declares a transaction, and returns the scope in it.
func (s *scope) begin() (tx, text string, inner *scope) {
	tx = s.local("tx")
	readOnly := s.chance(0.2)
	inner = s.inside(txHandle(tx), readOnly)
	inner.around.direct = true
	text = s.define(tx, s.beginCall(readOnly))
	inner.hasErr = true
	return tx, text, inner
}

// commit ends a transaction by an explicit call, and then the function.
func (s *scope) commit(inner *scope, call, afterwards string) string {
	idle := len(inner.around.after) == 0 && afterwards == ""
	switch {
	case idle && s.slips() && s.chance(0.4):
		return inner.leave("nil") // forgotten
	case idle && s.chance(0.4):
		return "return " + s.zero + call
	case !s.slips() || s.chance(0.5):
		call = braces("if err := "+call+"; err != nil", s.fail())
	default:
		call = pick(s.generator, "", "_ = ") + call
	}
	after := s.nested()
	if s.slips() {
		after.handle = inner.handle
	}
	return lines(call, afterwards, lines(inner.around.after...), after.block(0, 2), s.leave("nil"))
}

// assemble puts a transaction's parts in order. They are written first, as they add to what goes before.
func assemble(inner *scope, parts ...string) string {
	return lines(lines(inner.around.before...), lines(parts...))
}

func (s *scope) deferredRollback() string {
	tx, begin, inner := s.begin()
	rollback := pick(s.generator, "defer "+tx+".Rollback()", "defer "+tx+".Rollback()", braces("defer func()", "_ = "+tx+".Rollback()")+"()")
	if s.chance(0.15) {
		rollback = "defer " + s.need("rollback", `func rollback(tx *sql.Tx) {
			if err := tx.Rollback(); err != nil && !errors.Is(err, sql.ErrTxDone) {
				log.Print(err)
			}
		}`) + "(" + tx + ")"
	}
	var early, dryRun string
	if s.slips() && s.chance(0.3) {
		early = inner.statement()
	}
	work := inner.work()
	if s.chance(0.12) {
		dryRun = braces("if "+inner.input(flagInput), inner.leave("nil"))
	}
	return assemble(inner, begin, early, rollback, work, dryRun, s.commit(inner, tx+".Commit()", ""))
}

func (s *scope) manualRollback() string {
	tx, begin, inner := s.begin()
	inner.undo = append(inner.undo, pick(s.generator, "", "_ = ")+tx+".Rollback()")
	return assemble(inner, begin, inner.work(), s.commit(inner, tx+".Commit()", ""))
}

// watchErr prepares for a deferred call that looks at err. That is safe if err is
// a named result, or if the author assigns it before every return.
func (s *scope) watchErr() {
	s.named = s.named || !s.slips() && !s.chance(0.1)
}

// deferredDecision lets a deferred call choose between commit and rollback.
func (s *scope) deferredDecision() string {
	s.watchErr()
	tx, begin, inner := s.begin()
	inner.assigns, inner.around = !s.named, nil
	var decide string
	switch s.rand.IntN(4) {
	case 0:
		decide = "defer " + s.need("finish", `func finish(tx *sql.Tx, err *error) {
			if *err != nil {
				tx.Rollback()
				return
			}
			*err = tx.Commit()
		}`) + "(" + tx + ", &err)"
	case 1:
		s.need("settle", `func settle(tx *sql.Tx, err error) error {
			if err != nil {
				return errors.Join(err, tx.Rollback())
			}
			return tx.Commit()
		}`)
		decide = braces("defer func()", "err = settle("+tx+", err)") + "()"
		if s.slips() {
			decide = "defer settle(" + tx + ", err)"
		}
	default:
		commit := "err = " + tx + ".Commit()"
		if s.slips() {
			commit = tx + ".Commit()"
		}
		decide = braces("defer func()", braces("if err != nil", tx+".Rollback()")+braces(" else", commit)) + "()"
	}
	return lines(begin, decide, inner.work(), inner.leave("nil"))
}

func (s *scope) rollbackOnError() string {
	s.watchErr()
	tx, begin, inner := s.begin()
	inner.assigns, inner.noSuccess = !s.named, true
	rollback := braces("defer func()", braces("if err != nil", tx+".Rollback()")) + "()"
	return assemble(inner, begin, rollback, inner.work(), s.commit(inner, tx+".Commit()", ""))
}

func (s *scope) rollbackUnlessCommitted() string {
	tx, begin, inner := s.begin()
	committed := s.local("committed")
	rollback := lines(committed+" := false", braces("defer func()", braces("if !"+committed, tx+".Rollback()"))+"()")
	return assemble(inner, begin, rollback, inner.work(), s.commit(inner, tx+".Commit()", committed+" = true"))
}

// optionalTransaction runs the same work in a transaction or on the pool, as an input says.
func (s *scope) optionalTransaction() string {
	tx, q := s.local("tx"), s.local("q")
	inner := s.inside(handle{expr: q}, false)
	atomic := inner.input(flagInput)
	rollback := "defer " + tx + ".Rollback()"
	if s.slips() {
		rollback = ""
	}
	begin := lines("var "+q+" "+s.querier()+" = s.db", "var "+tx+" *sql.Tx", braces("if "+atomic,
		"var err error", braces("if "+tx+", err = "+s.beginCall(false)+"; err != nil", s.fail()), rollback, q+" = "+tx))
	work := inner.work()
	commit := braces("if "+pick(s.generator, atomic, tx+" != nil"), braces("if err := "+tx+".Commit(); err != nil", s.fail()))
	return assemble(inner, begin, work, commit, lines(inner.around.after...), s.block(0, 1), s.leave("nil"))
}

// unitOfWork keeps the transaction in an object with methods that end it.
func (s *scope) unitOfWork() string {
	u := s.local("u")
	inner := s.inside(s.unit(u), false)
	s.need("newUnit", `func newUnit(ctx context.Context, db *sql.DB) (*unit, error) {
		tx, err := db.BeginTx(ctx, nil)
		if err != nil {
			return nil, err
		}
		return &unit{tx: tx}, nil
	}
	func (u *unit) complete() error {
		u.done = true
		return u.tx.Commit()
	}
	func (u *unit) discard() {
		if !u.done {
			u.tx.Rollback()
		}
	}`)
	begin := s.define(u, "newUnit(ctx, s.db)")
	inner.hasErr = true
	discard := "defer " + u + ".discard()"
	if s.slips() {
		discard = ""
	}
	return assemble(inner, begin, discard, inner.work(), s.commit(inner, u+".complete()", ""))
}

// withCleanup gets the transaction together with a function that rolls it back.
func (s *scope) withCleanup() string {
	s.need("acquire", `func (s *Service) acquire(ctx context.Context) (*sql.Tx, func(), error) {
		tx, err := s.db.BeginTx(ctx, nil)
		if err != nil {
			return nil, nil, err
		}
		return tx, func() { tx.Rollback() }, nil
	}`)
	tx, release := s.local("tx"), s.local("release")
	inner := s.inside(txHandle(tx), false)
	begin := s.define(tx+", "+release, "s.acquire(ctx)")
	inner.hasErr = true
	cleanup := "defer " + release + "()"
	if s.slips() {
		cleanup = braces("if "+s.nested().condition(), cleanup)
	}
	return assemble(inner, begin, cleanup, inner.work(), s.commit(inner, tx+".Commit()", ""))
}

// behindInterface gets the transaction from a store that the service knows by an interface.
func (s *scope) behindInterface() string {
	if s.first("storage") {
		s.field("storage", "storage", "sqlStorage{pool: db}")
		s.declare(`type session interface {
			`+s.querier()+`
			Commit() error
			Rollback() error
		}
		type storage interface {
			start(ctx context.Context) (session, error)
		}
		type sqlStorage struct{ pool *sql.DB }
		func (st sqlStorage) start(ctx context.Context) (session, error) {
			tx, err := st.pool.BeginTx(ctx, nil)
			if err != nil {
				return nil, err
			}`, pick(s.generator, "return tx, nil", "return struct{ *sql.Tx }{tx}, nil"), "}")
	}
	session := s.local("sess")
	inner := s.inside(handle{expr: session}, false)
	begin := s.define(session, "s.storage.start(ctx)")
	inner.hasErr = true
	rollback := "defer " + session + ".Rollback()"
	if s.chance(0.3) {
		rollback, inner.undo = "", append(inner.undo, session+".Rollback()")
	}
	return assemble(inner, begin, rollback, inner.work(), s.commit(inner, session+".Commit()", ""))
}

// batches commits in a loop and begins again in the same variable.
func (s *scope) batches() string {
	if s.loops > 0 {
		return s.deferredRollback()
	}
	tx, begin, inner := s.begin()
	rollback := braces("defer func()", braces("if "+tx+" != nil", tx+".Rollback()")) + "()"
	if s.slips() {
		rollback = "defer " + tx + ".Rollback()" // only the first
	}
	loop := inner.loopOf(func(body *scope) string {
		work := body.block(1, 2)
		between := s.nested()
		between.loops, between.depth = body.loops, maxDepth
		var header string
		if s.chance(0.6) {
			header = "if " + body.condition()
		}
		again := lines(
			braces("if err := "+tx+".Commit(); err != nil", s.fail()),
			between.block(0, 1),
			braces("if "+tx+", err = "+s.beginCall(inner.readOnly)+"; err != nil", s.fail()))
		if header != "" {
			again = braces(header, again)
		}
		return lines(work, again)
	})
	return assemble(inner, begin, rollback, loop, s.commit(inner, tx+".Commit()", ""))
}

// inlineHolder has a transaction in the middle of a function: in a literal, or in the block itself.
func (s *scope) inlineHolder() string {
	if s.void || !s.mayUsePool() {
		return ""
	}
	if s.chance(0.5) {
		inner := s.literal()
		inner.handle, inner.around = poolHandle, nil
		body := inner.holder()
		return s.checkBlock(braces("func(ctx context.Context) "+inner.results(), body) + "(ctx)")
	}
	tx, begin, inner := s.begin()
	inner.undo = append(inner.undo, tx+".Rollback()")
	inner.inLoop = s.inLoop && s.slips() // continue skips the commit
	work := inner.work()
	return assemble(inner, begin, work, braces("if err := "+tx+".Commit(); err != nil", s.fail()), lines(inner.around.after...))
}

// borrowerCall calls a helper that uses its caller's transaction, or begins one if given nil.
func (s *scope) borrowerCall() string {
	if s.reading || s.handle.tx == "" && !s.mayUsePool() {
		return ""
	}
	fn := s.newHelper(byTx, func(s *scope) string {
		s.holding = true
		own := s.local("own")
		begin := lines(own+" := tx == nil", braces("if "+own,
			"var err error", braces("if tx, err = "+s.beginCall(false)+"; err != nil", s.fail()), "defer tx.Rollback()"))
		return lines(begin, s.work(), braces("if "+own, "return "+s.zero+"tx.Commit()"), s.leave("nil"))
	})
	caller := s.nested()
	if s.handle.tx == "" || s.slips() {
		caller.handle = txHandle("nil")
		fn.holds = true
	}
	return s.check(caller.callOf(fn, false))
}

// connection takes a connection from the pool for a few statements.
func (s *scope) connection() string {
	if s.void || !s.mayUsePool() {
		return ""
	}
	conn := s.local("conn")
	inner := s.inside(handle{expr: conn}, false)
	inner.around = nil
	take := s.define(conn, "s.db.Conn(ctx)")
	inner.hasErr = true
	release := conn + ".Close()"
	if s.loops == 0 && s.chance(0.4) {
		s.holding = true
		return lines(take, "defer "+release, inner.work())
	}
	inner.undo = append(inner.undo, release)
	return lines(take, inner.work(), release)
}
