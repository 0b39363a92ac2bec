package tx

import (
	"context"
	"errors"
	"log/slog"
	"runtime"
	"strconv"
	"time"
)

// A trace is what the log needs of one transaction. It is zero without a logger.
type trace struct {
	logger *slog.Logger // names the transaction
	opener *slog.Logger // and the scope that began it
	start  time.Time
	alarm  *time.Timer
}

// callSite returns the position of the call of Run or ReadOnly that led to its caller.
func (db *DB) callSite() string {
	if db.logger == nil {
		return ""
	}
	_, file, line, _ := runtime.Caller(3)
	return file + ":" + strconv.Itoa(line)
}

// label returns a logger whose records say which scope they are about.
func (s settings) label(logger *slog.Logger) *slog.Logger {
	if s.name == "" {
		return logger.With("site", s.site)
	}
	return logger.With("name", s.name, "site", s.site)
}

func (db *DB) logFallback(ctx context.Context, set settings, r *replica, err error) {
	if db.logger != nil {
		set.label(db.logger).WarnContext(ctx, "tx: replica cannot begin", "replica", r.index, "error", err)
	}
}

func (db *DB) logRecovery(r *replica) {
	if db.logger != nil {
		db.logger.Info("tx: replica answers again", "replica", r.index)
	}
}

func (db *DB) logRetry(ctx context.Context, set settings, attempt int, wait time.Duration, err error) {
	if db.logger != nil {
		set.label(db.logger).DebugContext(ctx, "tx: retry", "attempt", attempt, "wait", wait, "error", err)
	}
}

func (t *transaction) logBegin(ctx context.Context, set settings) {
	db := t.db
	if db.logger == nil {
		return
	}
	logger, start := db.logger.With("tx", db.serial.Add(1)), time.Now()
	opener := set.label(logger)
	t.trace = trace{logger: logger, opener: opener, start: start}
	opener.DebugContext(ctx, "tx: begin", "read_only", t.readOnly, "on_replica", t.pool != db.primary)
	if db.longHold > 0 {
		// The warning comes during the hold, which may never end.
		t.trace.alarm = time.AfterFunc(db.longHold, func() {
			if !t.released.Load() {
				opener.WarnContext(ctx, "tx: long hold", "held", time.Since(start))
			}
		})
	}
}

func (t *transaction) logJoin(ctx context.Context, set settings) {
	if t.trace.logger == nil {
		return
	}
	msg := "tx: join"
	if set.propagation == Nested {
		msg = "tx: savepoint"
	}
	set.label(t.trace.logger).DebugContext(ctx, msg, "read_only", set.readOnly)
}

func (t *transaction) logUndo(ctx context.Context, set settings, err error) {
	if t.trace.logger == nil {
		return
	}
	msg := "tx: marked rollback-only"
	if set.propagation == Nested {
		msg = "tx: rollback to savepoint"
	}
	set.label(t.trace.logger).DebugContext(ctx, msg, "error", err)
}

// logEnd takes the outcome that the scope's function gave, and the transaction's.
func (t *transaction) logEnd(ctx context.Context, given, err error) {
	tr := t.trace
	if tr.logger == nil {
		return
	}
	if tr.alarm != nil {
		tr.alarm.Stop()
	}
	held := time.Since(tr.start)
	switch {
	case err == nil:
		tr.opener.DebugContext(ctx, "tx: commit", "held", held)
	case given == nil && errors.Is(err, ErrCommitUnknown):
		tr.opener.WarnContext(ctx, "tx: commit unknown", "held", held, "error", err)
	default:
		tr.opener.DebugContext(ctx, "tx: rollback", "held", held, "error", err)
	}
}
