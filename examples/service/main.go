// Service is a small shop on SQLite that uses package tx.
//
//	go run -C examples/service . -db /tmp/shop.db
//	curl -d '{"item": "tea", "quantity": 2}' localhost:8080/orders
//	curl localhost:8080/report
package main

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"flag"
	"log"
	"log/slog"
	"net/http"
	"os"

	"github.com/rolint/rolint/tx"
	_ "modernc.org/sqlite"
)

func main() {
	addr := flag.String("addr", "localhost:8080", "address to listen on")
	path := flag.String("db", "shop.db", "database file")
	flag.Parse()

	pool, err := openDatabase(*path)
	if err != nil {
		log.Fatalf("opening %s: %v", *path, err)
	}
	logger := slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelDebug}))
	db := tx.New(pool, tx.WithLogger(logger))
	logger.Info("listening", "addr", *addr)
	log.Fatal(http.ListenAndServe(*addr, routes(&Shop{db, Store{db}, logMailer{logger}})))
}

func openDatabase(path string) (*sql.DB, error) {
	pool, err := sql.Open("sqlite", path+"?_pragma=busy_timeout(5000)&_pragma=journal_mode(wal)")
	if err != nil {
		return nil, err
	}
	if _, err := pool.Exec(schema); err != nil {
		return nil, errors.Join(err, pool.Close())
	}
	return pool, nil
}

// A logMailer logs receipts in place of sending them.
type logMailer struct{ logger *slog.Logger }

func (m logMailer) SendReceipt(ctx context.Context, o Order) {
	m.logger.InfoContext(ctx, "receipt", "order", o.ID)
}

func routes(shop *Shop) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("POST /orders", func(w http.ResponseWriter, r *http.Request) {
		var o Order
		if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, 1<<10)).Decode(&o); err != nil || o.Quantity < 1 {
			http.Error(w, `want an order such as {"item": "tea", "quantity": 2}`, http.StatusBadRequest)
			return
		}
		o, err := shop.Place(r.Context(), o)
		reply(w, o, err)
	})
	mux.HandleFunc("GET /report", func(w http.ResponseWriter, r *http.Request) {
		report, err := shop.Report(r.Context())
		reply(w, report, err)
	})
	return mux
}

func reply(w http.ResponseWriter, body any, err error) {
	switch {
	case errors.Is(err, errOutOfStock):
		http.Error(w, err.Error(), http.StatusConflict)
	case err != nil:
		log.Print(err)
		http.Error(w, "internal error", http.StatusInternalServerError)
	default:
		w.Header().Set("Content-Type", "application/json")
		json.NewEncoder(w).Encode(body)
	}
}
