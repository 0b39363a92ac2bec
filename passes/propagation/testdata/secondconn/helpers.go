package secondconn

import "database/sql"

type querier interface {
	QueryRow(string, ...any) *sql.Row
}

func count(q querier) { q.QueryRow("SELECT count(*) FROM a").Scan() }

func both(db *sql.DB, tx *sql.Tx) {
	count(db)
	count(tx)
}

// That the helper also runs on the transaction does not excuse its run on the pool.
func OnBothHandles(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	both(db, tx) // want `runs a statement on the pool`
}

func eitherValue(db *sql.DB, tx *sql.Tx, join bool) {
	var q querier = db
	if join {
		q = tx
	}
	count(q)
}

func eitherCall(db *sql.DB, tx *sql.Tx, join bool) {
	if join {
		count(tx)
	} else {
		count(db)
	}
}

func OnEitherHandle(db *sql.DB, join bool) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	eitherValue(db, tx, join)
	eitherCall(db, tx, join)
}
