package sqlclass

import (
	"strings"
	"testing"
)

func TestTables(t *testing.T) {
	// Each text gives "verb: tables read / tables written".
	for text, want := range map[string]string{
		`SELECT a FROM public."Users" u JOIN teams t USING (id), roles WHERE a IN (1, b)`:       "SELECT: users teams roles / ",
		`SELECT extract(day FROM at), a IS DISTINCT FROM b FROM t ORDER BY a, b`:                "SELECT: t / ",
		`SELECT * FROM (SELECT 1 FROM a) x, unnest(b) y, (c JOIN d ON true) FOR UPDATE OF x, y`: "SELECT: a c d / ",
		`WITH x (a) AS (DELETE FROM q RETURNING a) INSERT INTO done SELECT a, b FROM x`:         "INSERT:  / q done",
		`UPDATE ONLY t SET a = replace(a, 'x', ''), b = 2 FROM u WHERE u.id = t.id`:             "UPDATE: u / t",
		`DELETE FROM t USING u, v WHERE t.id = u.id`:                                            "DELETE: u v / t",
		"DELETE o FROM `orders` o JOIN users u ON u.id = o.id":                                  "DELETE: orders users / orders",
		`INSERT OR REPLACE INTO t (a) VALUES (1)`:                                               "INSERT:  / t",
		`INSERT INTO t SELECT * FROM u ON CONFLICT (a) DO UPDATE SET a = 1, b = 2`:              "INSERT: u / t",
		`TRUNCATE TABLE a, b; DROP TABLE IF EXISTS c; CREATE UNIQUE INDEX i ON d (x)`:           "TRUNCATE:  / a b c d",
		`CREATE VIEW v AS SELECT * FROM t`:                                                      "CREATE:  / ",
		`UPDATE t_… SET a = (SELECT 1 FROM …)`:                                                  "UPDATE:  / ",
		`SELECT 'FROM a' -- FROM b`:                                                             "SELECT:  / ",
		``:                                                                                      ":  / ",
	} {
		d := Classifier{}.Describe(holed(text))
		if got := d.Verb + ": " + strings.Join(d.Reads, " ") + " / " + strings.Join(d.Writes, " "); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestColumns(t *testing.T) {
	// Each text gives "selected / assigned / tested".
	for text, want := range map[string]string{
		`SELECT u.name, sum(total) AS n FROM u WHERE id = $1 AND gone IS NULL LIMIT k`: "name total /  / id gone",
		`SELECT u.*, count(*) FROM u`:                                        "* /  / ",
		`UPDATE t SET n = n + 1, "Version" = ? WHERE id = ? AND version = ?`: " / n version / id version",
		`INSERT INTO t VALUES (1) ON DUPLICATE KEY UPDATE n = 2`:             " / n / ",
	} {
		d := Classifier{}.Describe(text)
		got := strings.Join(d.Selected, " ") + " / " + strings.Join(d.Assigned, " ") + " / " + strings.Join(d.Tested, " ")
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
		if d.Upsert != strings.HasPrefix(text, "INSERT") {
			t.Errorf("%s: Upsert is %v", text, d.Upsert)
		}
	}
}

func TestState(t *testing.T) {
	for want, texts := range map[State][]string{
		TransactionState: {"BEGIN", "begin immediate", "START TRANSACTION", "COMMIT", "ROLLBACK TO a", "SAVEPOINT a",
			"SET TRANSACTION READ ONLY", "BEGIN; DELETE FROM t", "BEGIN; SAVEPOINT a; RELEASE a", "DELETE FROM t; COMMIT"},
		SettingState: {"SET search_path TO a", "SET ROLE …", "SET @a = 1", "SET NAMES utf8; SET a = 1", "USE db",
			"SELECT set_config('a', lower($1), false)", "PRAGMA foreign_keys = ON", "PRAGMA main.busy_timeout(5)",
			"PRAGMA journal_mode=WAL; PRAGMA synchronous=1", "PRAGMA journal_mode = MEMORY", "ATTACH 'f' AS f"},
		LockState:       {"SELECT pg_advisory_lock(1)", "SELECT pg_try_advisory_lock($1)", "SELECT GET_LOCK(?, 1)", "LOCK TABLES t WRITE"},
		UnlockState:     {"SELECT pg_advisory_unlock(1)", "DO RELEASE_LOCK('a')", "UNLOCK TABLES"},
		LastResultState: {"SELECT LAST_INSERT_ID()", "SELECT currval('s')", "INSERT INTO t VALUES (last_insert_rowid())"},
		TemporaryState:  {"CREATE TEMP TABLE t (a int)", "CREATE TEMPORARY TABLE t AS SELECT 1"},
		NamedState:      {"LISTEN jobs", "PREPARE a AS SELECT 1", "EXECUTE a"},
		NoState: {"SELECT 1", "SET LOCAL a = 1", "SET GLOBAL a = 1", "SET @@global.a = 1", "SET …", "SET CONSTRAINTS ALL DEFERRED",
			"UPDATE t SET a = 1", "SELECT set_config('a', 'b', true)", "SELECT set_config('a', 'b', $1)",
			"SELECT pg_advisory_xact_lock(1)", "PRAGMA journal_mode=WAL", "PRAGMA foreign_keys", "PRAGMA user_version = 2",
			"BEGIN; SET TRANSACTION READ ONLY; SAVEPOINT a; SELECT 1; COMMIT", "INSERT INTO t VALUES (1); SELECT last_insert_rowid()",
			"UPDATE t SET n = LAST_INSERT_ID(n + 1)", "SET a = 0; TRUNCATE t; SET a = 1", "CREATE TABLE temp (a int)",
			"SELECT pg_advisory_lock(1); DELETE FROM t; SELECT pg_advisory_unlock(1)", "SELECT changes FROM t",
			"CREATE TEMP TABLE a (b int); INSERT INTO t SELECT * FROM a", "COMMIT PREPARED 'a'",
			"CREATE TRIGGER a AFTER INSERT ON t BEGIN SELECT last_insert_rowid(); END", "DO $$ BEGIN SET a = 1; END $$"},
	} {
		for _, text := range texts {
			d := Classifier{}.Describe(holed(text))
			if d.State != want || (d.StateWhat == "") != (want == NoState) {
				t.Errorf("%s: got %d (%s), want %d", text, d.State, d.StateWhat, want)
			}
		}
	}
	if d := (Classifier{Dialect: MySQL}).Describe("SET LOCAL a = 1"); d.State != SettingState {
		t.Errorf("MySQL's SET LOCAL: got %d", d.State)
	}
}

func TestOutsideTransactions(t *testing.T) {
	for text, want := range map[string][2]string{ // on MySQL, on PostgreSQL
		"TRUNCATE t": {"TRUNCATE", ""},
		"DELETE FROM t; ALTER TABLE `t` ADD a int":    {"ALTER TABLE", ""},
		"CREATE UNIQUE INDEX CONCURRENTLY i ON t (a)": {"CREATE INDEX", "CREATE INDEX CONCURRENTLY"},
		"CREATE DATABASE d":                           {"CREATE DATABASE", "CREATE DATABASE"},
		"LOCK TABLES t WRITE":                         {"LOCK TABLE", ""},
		"VACUUM ANALYZE t":                            {"", "VACUUM"},
		"REINDEX TABLE CONCURRENTLY t":                {"", "REINDEX CONCURRENTLY"},
		"REINDEX TABLE t":                             {},
		"REFRESH MATERIALIZED VIEW CONCURRENTLY v":    {},
		"CREATE TEMPORARY TABLE t (a int)":            {},
		"DROP TEMPORARY TABLE t":                      {},
		"SELECT truncate(1.5, 0)":                     {},
	} {
		d := Classifier{}.Describe(text)
		if got := [2]string{d.MySQLCommits, d.PostgresRefuses}; got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
	if d := (Classifier{Dialect: SQLite}).Describe("DROP TABLE t; VACUUM"); d.MySQLCommits+d.PostgresRefuses != "" {
		t.Errorf("SQLite: got %+v", d)
	}
}

func TestLocksAndSavepoints(t *testing.T) {
	type result struct {
		locks     Locks
		isolated  bool
		savepoint Savepoint
	}
	for text, want := range map[string]result{
		"SELECT a FROM t FOR NO KEY UPDATE":            {locks: RowLock},
		"SELECT a FROM t LOCK IN SHARE MODE":           {locks: RowLock},
		"… FOR UPDATE":                                 {locks: RowLock},
		"SELECT pg_try_advisory_xact_lock(1)":          {locks: AdvisoryLock},
		"LOCK TABLE t":                                 {locks: TableLock},
		"BEGIN IMMEDIATE":                              {locks: TableLock},
		"SELECT 'FOR UPDATE', get_lock FROM t":         {},
		"CREATE POLICY p ON t FOR UPDATE USING (true)": {},
		"SET TRANSACTION ISOLATION LEVEL SERIALIZABLE": {isolated: true},
		"SAVEPOINT …":                                  {savepoint: SetSavepoint},
		"RELEASE SAVEPOINT a":                          {savepoint: ReleaseSavepoint},
		"ROLLBACK WORK TO SAVEPOINT a":                 {savepoint: RollbackToSavepoint},
		"ROLLBACK":                                     {},
	} {
		d := Classifier{}.Describe(holed(text))
		if got := (result{d.Locks, d.Isolated, d.Savepoint}); got != want {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}

// The recorded runs say after which statements MariaDB had no transaction open.
func TestImplicitCommitsAgreeWithMariaDB(t *testing.T) {
	for _, r := range corpus(t) {
		d := Classifier{Dialect: engines[r.Engine]}.Describe(r.SQL)
		begins := d.MySQLCommits == "BEGIN" || d.MySQLCommits == "START TRANSACTION"
		if d.MySQLCommits != "" && !begins && !r.Refused && !r.EndsTx {
			t.Errorf("%q is said to commit, but did not", r.SQL)
		}
	}
}
