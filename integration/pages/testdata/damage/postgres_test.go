package damage

import (
	"context"
	"database/sql"
	"reflect"

	abortedBad "github.com/rolint/rolint/integration/pages/testdata/aborted/bad"
	abortedGood "github.com/rolint/rolint/integration/pages/testdata/aborted/good"
	leakBad "github.com/rolint/rolint/integration/pages/testdata/leak/bad"
	leakGood "github.com/rolint/rolint/integration/pages/testdata/leak/good"
	mutexBad "github.com/rolint/rolint/integration/pages/testdata/mutex/bad"
	mutexGood "github.com/rolint/rolint/integration/pages/testdata/mutex/good"
	partialBad "github.com/rolint/rolint/integration/pages/testdata/partial/bad"
	partialGood "github.com/rolint/rolint/integration/pages/testdata/partial/good"
	raceBad "github.com/rolint/rolint/integration/pages/testdata/race/bad"
	raceGood "github.com/rolint/rolint/integration/pages/testdata/race/good"
	retryBad "github.com/rolint/rolint/integration/pages/testdata/retry/bad"
	retryGood "github.com/rolint/rolint/integration/pages/testdata/retry/good"
	sessionBad "github.com/rolint/rolint/integration/pages/testdata/session/bad"
	sessionGood "github.com/rolint/rolint/integration/pages/testdata/session/good"
	splitBad "github.com/rolint/rolint/integration/pages/testdata/split/bad"
	splitGood "github.com/rolint/rolint/integration/pages/testdata/split/good"
	uncheckedBad "github.com/rolint/rolint/integration/pages/testdata/unchecked/bad"
	uncheckedGood "github.com/rolint/rolint/integration/pages/testdata/unchecked/good"
	uncommittedBad "github.com/rolint/rolint/integration/pages/testdata/uncommitted/bad"
	uncommittedGood "github.com/rolint/rolint/integration/pages/testdata/uncommitted/good"
)

var postgresPages = []page{
	{"leak", leak(leakBad.Cancel), leak(leakGood.Cancel)},
	{"leak of rows", leakOfRows(leakBad.Forget), leakOfRows(leakGood.Forget)},
	{"mutex", mutex(func(db *sql.DB) store { return &mutexBad.Store{DB: db} }), mutex(func(db *sql.DB) store { return &mutexGood.Store{DB: db} })},
	{"session", session(sessionBad.Exclusively), session(sessionGood.Exclusively)},
	{"uncommitted", uncommitted(uncommittedBad.Archive), uncommitted(uncommittedGood.Archive)},
	{"unchecked", unchecked(uncheckedBad.AddLine), unchecked(uncheckedGood.AddLine)},
	{"partial", partial(partialBad.Place), partial(partialGood.Place)},
	{"aborted", aborted(abortedBad.Open), aborted(abortedGood.Open)},
	{"retry", retry(retryBad.Settle), retry(retryGood.Settle)},
	{"race", race(raceBad.Deposit), race(raceGood.Deposit)},
	{"split", split(splitBad.Transfer), split(splitGood.Transfer)},
}

const (
	orders   = "CREATE TABLE orders (id int PRIMARY KEY, archived bool NOT NULL DEFAULT false)"
	anOrder  = "INSERT INTO orders VALUES (1)"
	lines    = "CREATE TABLE lines (order_id int REFERENCES orders DEFERRABLE INITIALLY DEFERRED, quantity int)"
	accounts = "CREATE TABLE accounts (id int PRIMARY KEY, balance int CHECK (balance <= 1000))"
)

// leak: after a failure, the connection is still in use.
func leak(cancel func(*sql.DB, int) error) trial {
	return func(db *database) bool {
		if cancel(db.pool, 1) == nil {
			db.Fatal("deleted from a table that does not exist")
		}
		return db.pool.Stats().InUse > 0
	}
}

func leakOfRows(forget func(*sql.DB, int) error) trial {
	return func(db *database) bool {
		db.exec(orders)
		db.must(forget(db.pool, 1))
		return db.pool.Stats().InUse > 0
	}
}

type store interface {
	Archive(int) error
	Remove(int) error
}

// mutex: Archive has the only connection and Remove waits for it, and neither ends.
func mutex(newStore func(*sql.DB) store) trial {
	return func(db *database) bool {
		db.exec(orders, anOrder)
		db.pool.SetMaxOpenConns(1)
		s := newStore(db.pool)
		waitsForMutex := func(method string) bool {
			return inGoroutine("[sync.Mutex.Lock", reflect.TypeOf(s).Elem().PkgPath()+".(*Store)."+method)
		}
		rival := db.begin("SELECT * FROM orders FOR UPDATE") // keeps Archive in its transaction
		archived := start(func() error { return s.Archive(1) })
		db.awaitBlocked()
		removed := start(func() error { return s.Remove(1) })
		await(func() bool { return db.pool.Stats().WaitCount > 0 || waitsForMutex("Remove") })
		db.must(rival.Commit())
		await(func() bool { return len(archived) > 0 || waitsForMutex("Archive") })
		if len(archived) == 0 {
			return db.pool.Stats().WaitCount > 0 && len(removed) == 0
		}
		db.must(<-archived)
		db.must(<-removed)
		return false
	}
}

// session: the lock is still taken afterwards.
func session(exclusively func(context.Context, *sql.DB, func()) error) trial {
	return func(db *database) bool {
		db.must(exclusively(db.Context(), db.pool, func() {
			other, err := db.pool.Conn(db.Context()) // another request takes whatever is idle
			db.must(err)
			db.Cleanup(func() { other.Close() })
		}))
		return db.number("SELECT pg_try_advisory_lock(1)::int") == 0
	}
}

// uncommitted: success, and nothing has changed.
func uncommitted(archive func(*sql.DB, int) error) trial {
	return func(db *database) bool {
		db.exec(orders, anOrder)
		db.must(archive(db.pool, 1))
		return db.number("SELECT count(*) FROM orders WHERE archived") == 0
	}
}

// unchecked: success, though the commit has failed on a missing order.
func unchecked(addLine func(*sql.DB, int) error) trial {
	return func(db *database) bool {
		db.exec(orders, lines)
		return addLine(db.pool, 1) == nil && db.number("SELECT count(*) FROM lines") == 0
	}
}

// partial: an error, and an order with no lines.
func partial(place func(*sql.DB, int, string) error) trial {
	return func(db *database) bool {
		db.exec(orders, lines)
		if place(db.pool, 1, "many") == nil {
			db.Fatal("took a word for a quantity")
		}
		return db.number("SELECT count(*) FROM orders") > 0
	}
}

// aborted: one duplicate loses every tag.
func aborted[S interface{ Tag(int, []string) error }](open func(string) (S, error)) trial {
	return func(db *database) bool {
		db.exec("CREATE TABLE tags (order_id int, tag text, UNIQUE (order_id, tag))")
		s, err := open(db.dsn)
		db.must(err)
		return s.Tag(1, []string{"gift", "gift", "urgent"}) != nil && db.number("SELECT count(*) FROM tags") == 0
	}
}

// retry: a rival changes the second bill, so the first is counted twice.
func retry(settle func(*sql.DB, []int) (int, error)) trial {
	return func(db *database) bool {
		db.exec("CREATE TABLE bills (id int, cents int, paid bool)", "INSERT INTO bills VALUES (1, 100), (2, 10)")
		rival := db.begin("UPDATE bills SET cents = 20 WHERE id = 2")
		var total int
		settled := start(func() (err error) {
			total, err = settle(db.pool, []int{1, 2})
			return err
		})
		db.awaitBlocked()
		db.must(rival.Commit())
		db.must(<-settled)
		return total != db.number("SELECT sum(cents) FROM bills WHERE paid")
	}
}

// race: a rival's deposit is lost.
func race(deposit func(*sql.DB, int, int) error) trial {
	return func(db *database) bool {
		db.exec(accounts, "INSERT INTO accounts VALUES (1, 0)")
		rival := db.begin("UPDATE accounts SET balance = balance + 100")
		deposited := start(func() error { return deposit(db.pool, 1, 10) })
		db.awaitBlocked()
		db.must(rival.Commit())
		db.must(<-deposited)
		return db.number("SELECT balance FROM accounts") != 110
	}
}

// split: the second account is full, and the money is gone.
func split(transfer func(*sql.DB, int, int, int) error) trial {
	return func(db *database) bool {
		db.exec(accounts, "INSERT INTO accounts VALUES (1, 100), (2, 1000)")
		if transfer(db.pool, 1, 2, 10) == nil {
			db.Fatal("paid into a full account")
		}
		return db.number("SELECT sum(balance) FROM accounts") != 1100
	}
}
