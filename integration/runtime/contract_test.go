// Package runtime tests package tx against real servers.
package runtime

import (
	"database/sql"
	"database/sql/driver"
	"errors"
	"testing"

	"github.com/go-sql-driver/mysql"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/lib/pq"
	"github.com/rolint/rolint/integration/internal/server"
	"github.com/rolint/rolint/integration/internal/txtest"
	"github.com/rolint/rolint/internal/sqlclass"
)

// A wrapper hides which driver it is, so that the database has to be asked.
type wrapper func(dsn string) (driver.Conn, error)

func (open wrapper) Open(dsn string) (driver.Conn, error) { return open(dsn) }

func init() {
	sql.Register("wrapped-pgx", wrapper(stdlib.GetDefaultDriver().Open))
	sql.Register("wrapped-mysql", wrapper(mysql.MySQLDriver{}.Open))
}

func pgxRefusal(err error) bool {
	e, ok := errors.AsType[*pgconn.PgError](err)
	return ok && e.Code == "25006"
}

func pqRefusal(err error) bool {
	e, ok := errors.AsType[*pq.Error](err)
	return ok && e.Code == "25006"
}

func mysqlRefusal(err error) bool {
	e, ok := errors.AsType[*mysql.MySQLError](err)
	return ok && e.Number == 1792
}

func engine(s *server.Server, dialect sqlclass.Dialect, driver string, isRefusal func(error) bool) txtest.Engine {
	return txtest.Engine{
		Dialect:   dialect,
		IsRefusal: isRefusal,
		Create: func(t testing.TB) txtest.Database {
			name := s.CreateDatabase(t)
			return txtest.Database{DSN: s.DSN(name), Open: func() *sql.DB { return s.Open(t, driver, name) }}
		},
	}
}

// check runs the contract, then the load, with kill to end a connection.
func check(t *testing.T, name string, e txtest.Engine, kill func(*sql.DB)) {
	t.Run(name, func(t *testing.T) {
		txtest.Contract(t, e)
		t.Run("Load", func(t *testing.T) { txtest.Load(t, e, 200, kill) })
	})
}

func TestPostgres(t *testing.T) {
	s := server.Postgres(t)
	kill := func(peer *sql.DB) {
		_, err := peer.Exec(`SELECT pg_terminate_backend(pid) FROM (SELECT pid FROM pg_stat_activity
			WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()
			ORDER BY random() LIMIT 1) victim`)
		if err != nil {
			t.Error(err)
		}
	}
	check(t, "pgx", engine(s, sqlclass.Postgres, "pgx", pgxRefusal), kill)
	check(t, "pq", engine(s, sqlclass.Postgres, "postgres", pqRefusal), kill)
	check(t, "wrapped", engine(s, sqlclass.Postgres, "wrapped-pgx", pgxRefusal), kill)
	for _, driver := range []string{"pgx", "postgres"} {
		t.Run("Tracing/"+driver, func(t *testing.T) { checkTracing(t, driver, engine(s, sqlclass.Postgres, driver, nil)) })
		t.Run("SilentCommit/"+driver, func(t *testing.T) { checkSilentCommit(t, s, driver) })
		t.Run("SilentReplica/"+driver, func(t *testing.T) { checkSilentReplica(t, s, driver) })
	}
}

func TestMariaDB(t *testing.T) {
	s := server.MariaDB(t)
	kill := func(peer *sql.DB) {
		var id string
		err := peer.QueryRow(`SELECT id FROM information_schema.processlist
			WHERE db = database() AND id <> connection_id() ORDER BY rand() LIMIT 1`).Scan(&id)
		if err == nil {
			peer.Exec("KILL " + id) // fails if the connection has just ended
		} else if !errors.Is(err, sql.ErrNoRows) {
			t.Error(err)
		}
	}
	check(t, "mysql", engine(s, sqlclass.MySQL, "mysql", mysqlRefusal), kill)
	t.Run("Tracing", func(t *testing.T) { checkTracing(t, "mysql", engine(s, sqlclass.MySQL, "mysql", nil)) })
	t.Run("SilentCommit", func(t *testing.T) { checkSilentCommit(t, s, "mysql") })
	t.Run("SilentReplica", func(t *testing.T) { checkSilentReplica(t, s, "mysql") })
	check(t, "wrapped", engine(s, sqlclass.MySQL, "wrapped-mysql", mysqlRefusal), kill)
}
