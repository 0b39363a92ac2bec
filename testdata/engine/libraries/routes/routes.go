// Package routes has a transaction for each request to some of its routes.
package routes

import (
	"context"
	"database/sql"
	"net/http"
	"time"
)

type key struct{}

func perRequest(db *sql.DB, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		tx, _ := db.Begin()
		defer tx.Rollback()
		next.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), key{}, tx)))
	})
}

func below(http.ResponseWriter, *http.Request)  { time.Sleep(time.Second) } // want `longhold/slow`
func beside(http.ResponseWriter, *http.Request) { time.Sleep(time.Second) }

func Routes(db *sql.DB) http.Handler {
	inner, outer := http.NewServeMux(), http.NewServeMux()
	inner.HandleFunc("/below", below)
	outer.HandleFunc("/beside", beside)
	outer.Handle("/", perRequest(db, inner))
	return outer
}
