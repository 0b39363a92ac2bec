// The handler is taken to be one of the routes.
package a

import (
	"database/sql"
	"net/http"
	"time"

	"example.org/lib"
)

func Serve(db *sql.DB) {
	mux := http.NewServeMux()
	lib.RegisterShop(mux, pay)
	http.ListenAndServe(":80", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		tx, _ := db.Begin()
		defer tx.Rollback()
		mux.ServeHTTP(w, r)
	}))
}

func pay(http.ResponseWriter, *http.Request) {
	time.Sleep(time.Second) // reported only with the guess
}
