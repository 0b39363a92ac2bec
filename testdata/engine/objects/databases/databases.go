// Copies rows between two databases that one helper opened from different addresses.
// The read takes a connection from the other pool, so nothing is wrong.
package databases

import "database/sql"

func connect(address string) (*sql.DB, error) {
	return sql.Open("pgx", address)
}

func CopyTotal(oldAddress, newAddress string) error {
	source, err := connect(oldAddress)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := connect(newAddress)
	if err != nil {
		return err
	}
	defer target.Close()

	tx, err := target.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	var total int
	if err := source.QueryRow("SELECT total FROM tallies").Scan(&total); err != nil {
		return err
	}
	if _, err := tx.Exec("INSERT INTO tallies (total) VALUES ($1)", total); err != nil {
		return err
	}
	return tx.Commit()
}
