// Package overwritten always ends its transaction: the middleware overwrites the request
// in place, so the deferred call finds the transaction in the request's context.
package overwritten

import (
	"context"
	"database/sql"
	"net/http"
)

type key struct{}

func finish(ctx context.Context) {
	if tx, ok := ctx.Value(key{}).(*sql.Tx); ok {
		tx.Commit()
	}
}

func PerRequest(db *sql.DB, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		tx, err := db.Begin()
		if err != nil {
			http.Error(w, "busy", http.StatusServiceUnavailable)
			return
		}
		*r = *r.WithContext(context.WithValue(r.Context(), key{}, tx))
		defer func() { finish(r.Context()) }()
		next.ServeHTTP(w, r)
	})
}
