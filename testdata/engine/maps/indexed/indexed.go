// Loaded records remember the transaction that loaded them, and a loader indexes them in a
// local map to attach their children, as generated eager loading does. The map ends nothing.
package indexed

import "database/sql"

type Shelf struct {
	tx    *sql.Tx
	ID    int
	Books int
}

func loadShelf(tx *sql.Tx, id int) (*Shelf, error) {
	shelf := &Shelf{tx: tx, ID: id}
	byID := map[int]*Shelf{}
	byID[shelf.ID] = shelf
	var owner, books int
	if err := tx.QueryRow("SELECT shelf_id, count(*) FROM books WHERE shelf_id = $1 GROUP BY 1", id).Scan(&owner, &books); err != nil {
		return nil, err
	}
	byID[owner].Books = books
	return shelf, nil
}

func Recount(db *sql.DB, id int) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	shelf, err := loadShelf(tx, id)
	if err != nil {
		return err // want `longhold/leak`
	}
	if _, err := tx.Exec("UPDATE shelves SET books = $1 WHERE id = $2", shelf.Books, id); err != nil {
		tx.Rollback()
		return err
	}
	return tx.Commit()
}
