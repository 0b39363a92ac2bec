package tx

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/rolint/rolint/internal/sqlclass"
)

// The drivers for PostgreSQL and MySQL stop a statement by giving up its
// connection, and with it the transaction. So that a deadline in a Nested scope
// costs only the savepoint, the server is asked to stop the statement instead.

// A limitSetting is a server's limit on the time of one statement.
type limitSetting struct {
	show    string // gives its name and value, or no row if there is no such setting
	set     string // a format for the value
	unit    time.Duration
	session bool // it outlasts the transaction
}

var limitSettings = map[sqlclass.Dialect]*limitSetting{
	sqlclass.Postgres: {
		show: "SELECT name, setting FROM pg_settings WHERE name = 'statement_timeout'",
		set:  "SET LOCAL statement_timeout = %.0f",
		unit: time.Millisecond,
	},
	sqlclass.MySQL: { // MariaDB alone has it
		show:    "SHOW SESSION VARIABLES LIKE 'max_statement_time'",
		set:     "SET SESSION max_statement_time = %f",
		unit:    time.Second,
		session: true,
	},
}

const (
	// minLimit leaves time for the package's own statements, which are limited too.
	minLimit = 50 * time.Millisecond
	// limitGrace is how long after the deadline the driver is let stop the statement.
	limitGrace = time.Second
)

// A serverLimit is the state of the setting in one transaction.
type serverLimit struct {
	changed *limitSetting // nil while it has the session's own value
	own     float64       // that value; zero for no limit
	absent  bool
}

func (l serverLimit) outlastsTransaction() bool { return l.changed != nil && l.changed.session }

// limitOnServer hands the deadline of ctx to the server if the level l could
// outlive it. It returns the context for the driver.
func (t *transaction) limitOnServer(ctx context.Context, l *level) context.Context {
	if l.parent == nil {
		return ctx
	}
	deadline, limited := ctx.Deadline()
	whole, wholeLimited := t.caller.Deadline()
	sooner := limited && (!wholeLimited || deadline.Before(whole))
	if !sooner || !t.setLimit(time.Until(deadline)) {
		t.liftLimit()
		return ctx
	}
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			time.AfterFunc(limitGrace, cancel)
		} else {
			cancel()
		}
	})
	return patient
}

// setLimit reports whether the server will stop the next statement after d.
func (t *transaction) setLimit(d time.Duration) bool {
	setting := limitSettings[t.dialect]
	if setting == nil || t.limit.absent {
		return false
	}
	if t.limit.changed == nil {
		err := t.tx.QueryRowContext(t.ctx, setting.show).Scan(new(string), &t.limit.own)
		if err != nil {
			t.limit.absent = errors.Is(err, sql.ErrNoRows)
			return false
		}
	}
	d = max(d, minLimit).Truncate(time.Millisecond) + time.Millisecond
	value := min(float64(d)/float64(setting.unit), math.MaxInt32)
	if t.limit.own > 0 {
		value = min(value, t.limit.own)
	}
	if t.exec(fmt.Sprintf(setting.set, value)) != nil {
		return false
	}
	t.limit.changed = setting
	return true
}

// liftLimit gives the setting the session's own value again. If that fails, so
// does the scope, and the end of its savepoint tries once more.
func (t *transaction) liftLimit() {
	if setting := t.limit.changed; setting != nil && t.exec(fmt.Sprintf(setting.set, t.limit.own)) == nil {
		t.limit.changed = nil
	}
}
