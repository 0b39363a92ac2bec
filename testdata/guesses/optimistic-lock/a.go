// The part of the statement that is not known may test a version.
package a

import "database/sql"

type account struct{ balance int }

func load(db *sql.DB) *account {
	a := new(account)
	db.QueryRow("SELECT balance FROM accounts").Scan(&a.balance)
	return a
}

func save(db *sql.DB, a *account, clauses string) (int64, error) {
	result, _ := db.Exec("UPDATE accounts SET "+clauses, a.balance)
	return result.RowsAffected()
}

func Deposit(db *sql.DB, clauses string) {
	a := load(db)
	a.balance++
	save(db, a, clauses) // reported only without the guess
}
