// A helper defers a rollback only on the branch where it also returns an error. On success the
// transaction is still open, so the caller may use it.
package conditional

import "database/sql"

func open(db *sql.DB) (*sql.Tx, error) {
	tx, err := db.Begin()
	if err != nil {
		return nil, err
	}
	_, err = tx.Exec("SET LOCAL lock_timeout = 100")
	if err != nil {
		defer tx.Rollback()
	}
	return tx, err
}

func Clear(db *sql.DB) error {
	tx, err := open(db)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.Exec("DELETE FROM baskets"); err != nil {
		return err
	}
	return tx.Commit()
}
