package wait

import (
	"database/sql"
	"fmt"
	"net/http"
)

func Stream(db *sql.DB, out chan<- int) {
	rows, _ := db.Query("SELECT id FROM a")
	defer rows.Close()
	for rows.Next() {
		out <- 1 // want `\[note`
	}
}

type Pool struct{ jobs chan int }

func (p *Pool) Dispatch(db *sql.DB) {
	rows, _ := db.Query("SELECT id FROM a")
	defer rows.Close()
	for rows.Next() {
		p.jobs <- 1 // want `\[warning`
	}
}

func Page(db *sql.DB, w http.ResponseWriter) {
	rows, _ := db.Query("SELECT id FROM a")
	defer rows.Close()
	fmt.Fprintln(w, "a heading, which fits the buffer")
	for rows.Next() {
		fmt.Fprintln(w, 1) // want `\[warning`
	}
}
