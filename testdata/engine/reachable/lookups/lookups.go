// A helper looks up two keys with "_, ok :=" in a loop and can succeed. What follows its call is reachable.
package lookups

import (
	"database/sql"
	"errors"
	"time"
)

func valid(known map[string]int, names ...string) error {
	for _, name := range names {
		if _, ok := known[name]; !ok {
			return errors.New("unknown name")
		}
	}
	return nil
}

func Place(db *sql.DB, known map[string]int) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := valid(known, "item", "count"); err != nil {
		return err
	}
	time.Sleep(time.Second) // want `longhold/slow`
	return tx.Commit()
}
