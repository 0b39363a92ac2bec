package tx

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"reflect"
	"strings"
	"sync/atomic"

	"github.com/rolint/rolint/internal/sqlclass"
)

// An engine remembers which kind of database a DB talks to.
type engine struct {
	dialect    atomic.Pointer[sqlclass.Dialect] // nil until known
	interrupts interrupts
}

// interrupts says where a driver stops waiting for the database when its context ends.
type interrupts struct{ begin, end bool }

type knownDriver struct {
	path       string // a prefix of its import path
	dialect    sqlclass.Dialect
	interrupts interrupts
}

var drivers = []knownDriver{
	{"github.com/jackc/pgx/", sqlclass.Postgres, interrupts{begin: true, end: true}},
	{"github.com/lib/pq", sqlclass.Postgres, interrupts{}},
	{"github.com/go-sql-driver/mysql", sqlclass.MySQL, interrupts{begin: true}},
	{"modernc.org/sqlite", sqlclass.SQLite, interrupts{begin: true}},
	{"github.com/mattn/go-sqlite3", sqlclass.SQLite, interrupts{}},
}

// maxWrappers bounds the search for a driver inside those that wrap it.
const maxWrappers = 4

var engines = []struct {
	dialect sqlclass.Dialect
	probe   string // a query that only this engine answers
}{
	{sqlclass.Postgres, "SELECT current_setting('server_version')"},
	{sqlclass.MySQL, "SELECT @@version_comment"},
	{sqlclass.SQLite, "SELECT sqlite_version()"},
}

// recognize settles the dialect if d is a well-known driver, or wraps just one.
func (e *engine) recognize(d driver.Driver) {
	paths := driverPaths(reflect.ValueOf(d), maxWrappers)
	if len(paths) != 1 {
		return
	}
	if known := driverAt(paths[0]); known != nil {
		e.dialect.Store(&known.dialect)
		e.interrupts = known.interrupts
	}
}

// driverAt returns the well-known driver with an import path, or nil.
func driverAt(path string) *knownDriver {
	for _, known := range drivers {
		if strings.HasPrefix(path, known.path) {
			return &known
		}
	}
	return nil
}

// driverPaths returns the import path of the driver v or, if it is not well
// known and keeps other drivers in its fields, as tracing wrappers do, theirs.
func driverPaths(v reflect.Value, depth int) (paths []string) {
	for v.Kind() == reflect.Interface || v.Kind() == reflect.Pointer {
		v = v.Elem()
	}
	if !v.IsValid() {
		return nil
	}
	own := v.Type().PkgPath()
	if driverAt(own) == nil && v.Kind() == reflect.Struct && depth > 0 {
		for field, value := range v.Fields() {
			if field.Type.Implements(reflect.TypeFor[driver.Driver]()) {
				paths = append(paths, driverPaths(value, depth-1)...)
			}
		}
	}
	if len(paths) == 0 {
		return []string{own}
	}
	return paths
}

// ask returns the dialect. Behind a driver that is not recognized, it has to
// ask the database the first time.
func (e *engine) ask(ctx context.Context, conn *sql.Conn) (sqlclass.Dialect, error) {
	if d := e.dialect.Load(); d != nil {
		return *d, nil
	}
	for _, known := range engines {
		var version string
		err := conn.QueryRowContext(ctx, known.probe).Scan(&version)
		if err == nil {
			e.dialect.Store(&known.dialect)
			return known.dialect, nil
		}
		if errors.Is(err, driver.ErrBadConn) {
			return sqlclass.Any, err
		}
	}
	// The probes say nothing if they failed for want of a working connection.
	if err := errors.Join(conn.PingContext(ctx), ctx.Err()); err != nil {
		return sqlclass.Any, err
	}
	e.dialect.CompareAndSwap(nil, new(sqlclass.Any))
	return e.known(), nil
}

func (e *engine) known() sqlclass.Dialect {
	if d := e.dialect.Load(); d != nil {
		return *d
	}
	return sqlclass.Any
}
