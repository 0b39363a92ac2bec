package escape

import (
	"database/sql"
	"os"
	"sync"
)

// The two tests exclude each other, which the interpreter cannot see.
func EndsOrGoesOn(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	if os.Getenv("DRY") != "" {
		tx.Rollback()
	}
	if os.Getenv("DRY") == "" {
		tx.Exec("DELETE FROM a")
	}
}

func Meanwhile(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	var wg sync.WaitGroup
	wg.Go(func() { tx.Exec("DELETE FROM a") }) // want `in several goroutines at once.*\[warning`
	tx.Exec("DELETE FROM b")
	wg.Wait()
}

// The second statement stands between the start and the wait, but never runs between them.
func OneOrTheOther(db *sql.DB, background bool) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	var wg sync.WaitGroup
	if background {
		wg.Go(func() { tx.Exec("DELETE FROM a") })
	} else {
		tx.Exec("DELETE FROM b")
	}
	wg.Wait()
}

func GoOnTheMethod(db *sql.DB) {
	tx, _ := db.Begin()
	go tx.Exec("DELETE FROM a") // want `in a goroutine that may outlive it`
	go db.Exec("DELETE FROM a")
	tx.Commit()
}
