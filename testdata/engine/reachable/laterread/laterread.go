// In "return n, f(&n)" the compiler reads n after the call, while go/ssa reads it before.
// Taken as always zero, it hides the code behind the test.
package laterread

import (
	"database/sql"
	"net/http"
)

func members(tx *sql.Tx, team int) (n int, err error) {
	return n, tx.QueryRow("SELECT count(*) FROM members WHERE team = $1", team).Scan(&n)
}

func Announce(db *sql.DB, team int, url string) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	n, err := members(tx, team)
	if err != nil || n == 0 {
		return err
	}
	if _, err := http.Get(url); err != nil { // want `longhold/slow`
		return err
	}
	return tx.Commit()
}
