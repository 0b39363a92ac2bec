package tx

import (
	"database/sql"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"
)

// A DB is a primary pool and its replicas. It is safe for concurrent use.
// Two DBs never see each other's transactions, even over one pool.
type DB struct {
	primary  *pool
	replicas []*replica
	logger   *slog.Logger  // nil if nothing is logged
	longHold time.Duration // no warning unless positive

	bridge   func() *sql.DB // made on first use
	engine   engine
	waiters  waiters
	watchdog watchdog
	turn     atomic.Uint64 // counts read-only transactions, to choose a replica
	serial   atomic.Uint64 // numbers transactions in the log
	readers  atomic.Int64
	writers  atomic.Int64
}

// A DBOption configures [New].
type DBOption func(*DB)

// New returns a DB over primary. It makes no connection, and the caller still
// owns and closes the pools. It panics if a pool is nil.
func New(primary *sql.DB, opts ...DBOption) *DB {
	db := &DB{primary: newPool(primary), longHold: time.Second}
	for _, opt := range opts {
		opt(db)
	}
	db.bridge = sync.OnceValue(func() *sql.DB { return sql.OpenDB(connector{db: db}) })
	db.engine.recognize(primary.Driver())
	return db
}

// WithReplicas sends the transactions that [DB.ReadOnly] begins to these pools
// in turn. When one cannot begin, the others are tried, then the primary.
// One that does not answer within a second is passed over until it does again.
func WithReplicas(replicas ...*sql.DB) DBOption {
	return func(db *DB) {
		for _, r := range replicas {
			db.replicas = append(db.replicas, &replica{pool: db.poolOf(r), index: len(db.replicas)})
		}
	}
}

// poolOf returns the one pool for handle, which may be listed twice to give it
// more reads, or be the primary.
func (db *DB) poolOf(handle *sql.DB) *pool {
	if handle == db.primary.DB {
		return db.primary
	}
	for _, r := range db.replicas {
		if handle == r.DB {
			return r.pool
		}
	}
	return newPool(handle)
}

// WithLogger records each begin, join, savepoint, commit, rollback and retry at
// debug level. It warns of long holds, of replicas that cannot begin and of
// commits whose outcome is unknown.
func WithLogger(logger *slog.Logger) DBOption {
	return func(db *DB) { db.logger = logger }
}

// WithLongHold sets how long a transaction may hold its connection before the
// logger of [WithLogger] warns. The default is one second; zero means never.
func WithLongHold(d time.Duration) DBOption {
	return func(db *DB) { db.longHold = d }
}

// Stats describes a [DB] at one moment.
type Stats struct {
	ReadOnly  int // open read-only transactions
	ReadWrite int // open read-write transactions

	Primary  sql.DBStats
	Replicas []sql.DBStats // in the order given to WithReplicas
}

// Stats counts the open transactions and returns the pools' own figures.
func (db *DB) Stats() Stats {
	s := Stats{
		ReadOnly:  int(db.readers.Load()),
		ReadWrite: int(db.writers.Load()),
		Primary:   db.primary.stats(),
	}
	for _, r := range db.replicas {
		s.Replicas = append(s.Replicas, r.stats())
	}
	return s
}
