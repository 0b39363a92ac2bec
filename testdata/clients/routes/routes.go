// Package routes has handlers below a middleware that holds a transaction for each request.
package routes

import (
	"context"
	"database/sql"
	"net/http"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/gorilla/mux"

	"example.com/clients/hold"
)

type key struct{}

// begin starts a transaction, and returns a context that has it.
func begin(ctx context.Context) (context.Context, *sql.Tx) {
	tx, _ := hold.DB.Begin()
	return context.WithValue(ctx, key{}, tx), tx
}

// save uses the transaction of the request, if it has one.
func save(ctx context.Context) {
	if tx, ok := ctx.Value(key{}).(*sql.Tx); ok {
		tx.Exec("UPDATE orders SET paid = true")
		return
	}
	hold.DB.Exec("UPDATE orders SET paid = true")
}

func quick(_ http.ResponseWriter, r *http.Request) { save(r.Context()) }
func below(http.ResponseWriter, *http.Request)     { time.Sleep(time.Second) } // want `longhold/slow`
func beside(http.ResponseWriter, *http.Request)    { hold.DB.Exec("DELETE FROM carts") }

// onPool takes a second connection if it comes after a transaction's middleware.
func onPool(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		hold.DB.Exec("UPDATE sessions SET seen = now()") // want `propagation/secondconn`
		next.ServeHTTP(w, r)
	})
}

func aroundMux(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, tx := begin(r.Context())
		defer tx.Commit()
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

func Standard() http.Handler {
	inner := http.NewServeMux()
	inner.HandleFunc("/quick", quick)
	inner.Handle("/below", http.HandlerFunc(below))
	outer := http.NewServeMux()
	outer.HandleFunc("/beside", beside)
	outer.Handle("/", aroundMux(inner))
	return outer
}

func inChi(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, tx := begin(r.Context())
		defer tx.Commit()
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

func Chi() http.Handler {
	r := chi.NewRouter()
	r.Get("/beside", beside)
	r.Route("/orders", func(r chi.Router) {
		r.Use(onPool)
		r.Use(inChi)
		r.Get("/quick", quick)
		r.With(onlyLogs).Post("/below", below)
	})
	return r
}

func onlyLogs(next http.Handler) http.Handler { return next }

func inGorilla(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, tx := begin(r.Context())
		defer tx.Commit()
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

func Gorilla() http.Handler {
	r := mux.NewRouter()
	r.HandleFunc("/beside", beside)
	orders := r.PathPrefix("/orders").Subrouter()
	orders.HandleFunc("/quick", quick).Methods("GET")
	orders.Methods("POST").Path("/below").HandlerFunc(below)
	orders.Use(inGorilla, onPool)
	return r
}
