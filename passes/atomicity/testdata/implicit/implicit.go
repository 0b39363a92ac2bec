package implicit

import "database/sql"

var (
	mysql, _    = sql.Open("mysql", "")
	postgres, _ = sql.Open("postgres", "")
)

func run(tx *sql.Tx, text string) { tx.Exec(text) }

func TruncateFirst() error {
	tx, _ := mysql.Begin()
	run(tx, "TRUNCATE TABLE prices") // want `runs TRUNCATE in a transaction with other writes.*use DELETE`
	run(tx, "INSERT INTO prices VALUES (1)")
	return tx.Commit()
}

func AlterLast() error {
	tx, _ := mysql.Begin()
	tx.Exec("INSERT INTO prices VALUES (1)")
	tx.Exec("ALTER TABLE prices ADD note text") // want `runs ALTER TABLE`
	return tx.Commit()
}

func OnlyDDL() error {
	tx, _ := mysql.Begin()
	tx.Exec("DROP TABLE a")
	tx.Exec("DROP TABLE b")
	return tx.Commit()
}

func Temporary() error {
	tx, _ := mysql.Begin()
	tx.Exec("CREATE TEMPORARY TABLE stale (id int)")
	tx.Exec("DELETE FROM prices")
	return tx.Commit()
}

func Migrate() error {
	tx, _ := mysql.Begin()
	tx.Exec("CREATE TABLE prices (cents int)")
	tx.Exec("INSERT INTO applied VALUES (1)")
	return tx.Commit()
}

func OnPostgres() error {
	tx, _ := postgres.Begin()
	tx.Exec("TRUNCATE TABLE prices")
	tx.Exec("INSERT INTO prices VALUES (1)")
	tx.Exec("VACUUM prices") // want `runs VACUUM in a transaction, where PostgreSQL refuses it`
	return tx.Commit()
}

func Step(outside bool) error {
	const text = "CREATE INDEX CONCURRENTLY ON prices (cents)"
	if outside {
		_, err := postgres.Exec(text)
		return err
	}
	tx, _ := postgres.Begin()
	tx.Exec(text)
	return tx.Commit()
}
