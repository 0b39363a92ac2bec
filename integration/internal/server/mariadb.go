package server

import (
	"path/filepath"
	"syscall"
	"testing"

	"github.com/go-sql-driver/mysql"
)

func init() {
	mysql.SetLogger(&mysql.NopLogger{}) // it reports every killed connection
}

// MariaDB starts MariaDB, for the driver "mysql". It does not wait for the
// disk, and a lock wait that times out rolls back the whole transaction.
func MariaDB(t testing.TB) *Server {
	t.Helper()
	install := find(t, "mariadb-install-db", "/usr/bin", "mariadb-server")
	daemon := find(t, "mariadbd", "/usr/sbin", "mariadb-server")
	s := newServer(t, "mysql")
	common := []string{"--no-defaults", "--datadir=" + s.data(), "--tmpdir=" + s.dir, "--innodb-log-file-size=16M"}
	s.command = append(append([]string{daemon}, common...), "--bind-address=127.0.0.1", "--port="+s.port,
		"--socket="+filepath.Join(s.dir, "socket"), "--innodb-flush-log-at-trx-commit=0", "--character-set-server=utf8mb4",
		"--innodb-rollback-on-timeout")
	s.stopWith = syscall.SIGKILL
	s.driver, s.adminName = "mysql", "mysql"
	s.dsn = func(database string) string {
		return "root@tcp(127.0.0.1:" + s.port + ")/" + database + "?multiStatements=true"
	}
	s.run(t, append(append([]string{install}, common...), "--auth-root-authentication-method=normal", "--skip-test-db")...)
	s.Start(t)
	return s
}
