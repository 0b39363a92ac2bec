// Middleware is applied from a slice. The remote check is listed before the transaction, so it
// runs before the transaction begins.
package layers

import (
	"context"
	"database/sql"
	"net/http"
)

type Handler func(context.Context) error
type Layer func(Handler) Handler

func checkRemotely(next Handler) Handler {
	return func(ctx context.Context) error {
		resp, err := http.Get("http://localhost/allowed")
		if err != nil {
			return err
		}
		resp.Body.Close()
		return next(ctx)
	}
}

func transactional(db *sql.DB) Layer {
	return func(next Handler) Handler {
		return func(ctx context.Context) error {
			tx, err := db.BeginTx(ctx, nil)
			if err != nil {
				return err
			}
			defer tx.Rollback()
			if err := next(ctx); err != nil {
				return err
			}
			return tx.Commit()
		}
	}
}

func stack(h Handler, layers ...Layer) Handler {
	for i := len(layers) - 1; i >= 0; i-- {
		h = layers[i](h)
	}
	return h
}

func Mount(mux *http.ServeMux, db *sql.DB) {
	h := stack(func(context.Context) error { return nil }, checkRemotely, transactional(db))
	mux.HandleFunc("/save", func(w http.ResponseWriter, r *http.Request) { h(r.Context()) })
}
