// The middleware reaches the handler through the router.
package a

import (
	"database/sql"
	"net/http"
	"time"
)

func Serve(db *sql.DB) {
	mux := http.NewServeMux()
	mux.HandleFunc("/pay", pay)
	http.ListenAndServe(":80", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		tx, _ := db.Begin()
		defer tx.Rollback()
		mux.ServeHTTP(w, r)
	}))
}

func pay(http.ResponseWriter, *http.Request) {
	time.Sleep(time.Second) // reported only with the guess
}
