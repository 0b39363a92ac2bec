// Package wait lets someone else set the pace while rows are open.
package wait

import (
	"bufio"
	"bytes"
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
)

func each(db *sql.DB, fn func(id int)) {
	rows, err := db.Query("SELECT id FROM carts")
	if err != nil {
		return
	}
	defer rows.Close()
	for rows.Next() {
		var id int
		rows.Scan(&id)
		fn(id)
	}
}

func Sends(ctx context.Context, db *sql.DB, out chan<- int) {
	each(db, func(id int) { out <- id }) // want `longhold/wait`
	each(db, func(id int) {
		select { // want `longhold/wait`
		case out <- id:
		case <-ctx.Done():
		}
	})
	each(db, func(id int) {
		select {
		case out <- id:
		default:
		}
	})
	each(db, func(int) {
		select {
		case <-ctx.Done():
		default:
		}
	})
}

func ErrorSlot(db *sql.DB) <-chan error {
	errs := make(chan error, 1)
	go func() {
		rows, err := db.Query("SELECT id FROM carts")
		if err != nil {
			return
		}
		defer rows.Close()
		for rows.Next() {
			if err := rows.Scan(); err != nil {
				errs <- err
				return
			}
		}
	}()
	return errs
}

func Sized(db *sql.DB, limit int) <-chan int {
	out := make(chan int, limit)
	rows, err := db.Query("SELECT id FROM carts LIMIT $1", limit)
	if err != nil {
		return nil
	}
	defer rows.Close()
	for rows.Next() {
		out <- 1
	}
	close(out)
	return out
}

func Streams(db *sql.DB, w http.ResponseWriter) {
	each(db, func(id int) { fmt.Fprintln(w, id) }) // want `longhold/wait`
	enc := json.NewEncoder(w)
	each(db, func(id int) { enc.Encode(id) }) // want `longhold/wait`
	buffered := bufio.NewWriter(w)
	each(db, func(int) { buffered.WriteString("row") }) // want `longhold/wait`
	each(db, func(int) { w.Header().Add("X-Row", "1") })
}

func dump(db *sql.DB, w io.Writer) {
	each(db, func(id int) { fmt.Fprintln(w, id) })
}

func Buffers(db *sql.DB, w http.ResponseWriter) {
	var b bytes.Buffer
	dump(db, &b)
	dump(db, os.Stdout)
	b.WriteTo(w)
}

func Fails(db *sql.DB, w http.ResponseWriter) {
	rows, err := db.Query("SELECT id FROM carts")
	if err != nil {
		return
	}
	defer rows.Close()
	var ids []int
	for rows.Next() {
		var id int
		if err := rows.Scan(&id); err != nil {
			http.Error(w, err.Error(), 500)
			return
		}
		ids = append(ids, id)
	}
	json.NewEncoder(w).Encode(ids)
}

func FailsInJSON(db *sql.DB, w http.ResponseWriter) {
	rows, err := db.Query("SELECT id FROM carts")
	if err != nil {
		return
	}
	defer rows.Close()
	for rows.Next() {
		if err := rows.Scan(); err != nil {
			json.NewEncoder(w).Encode(err)
			return
		}
	}
}

func OneRow(db *sql.DB, w http.ResponseWriter) {
	var id int
	db.QueryRow("SELECT id FROM carts").Scan(&id)
	fmt.Fprintln(w, id)
}
