// Package slow does slow work, and work that only looks slow, in a transaction.
package slow

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"database/sql"
	"log"
	"log/slog"
	"net"
	"net/http"
	"net/smtp"
	"net/url"
	"os/exec"
	"sync"
	"time"

	"golang.org/x/crypto/bcrypt"
)

func Slow(ctx context.Context, db *sql.DB, c *http.Client, r *http.Request, hash []byte) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	c.Do(r)                                          // want `longhold/slow`
	http.DefaultTransport.RoundTrip(r)               // want `longhold/slow`
	smtp.SendMail("localhost:25", nil, "", nil, nil) // want `longhold/slow`
	net.Dial("tcp", "localhost:1")                   // want `longhold/slow`
	net.LookupMX("localhost")                        // want `longhold/slow`
	exec.Command("convert").Run()                    // want `longhold/slow`
	exec.Command("convert").Start()                  // want `longhold/slow`
	bcrypt.CompareHashAndPassword(hash, nil)         // want `longhold/slow`
	rsa.GenerateKey(rand.Reader, 4096)               // want `longhold/slow`
	<-time.After(time.Second)                        // want `longhold/slow`
	t := time.NewTimer(time.Second)
	<-t.C                              // want `longhold/slow`
	for range time.Tick(time.Second) { // want `longhold/slow`
		break
	}
	return tx.Commit()
}

func Quick(ctx context.Context, db *sql.DB, mu *sync.Mutex, hash []byte, events chan<- int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	http.NewRequestWithContext(ctx, "GET", "http://localhost", nil)
	exec.Command("convert")
	bcrypt.Cost(hash)
	net.ParseIP("::1")
	url.Parse("http://localhost")
	sha256.Sum256(hash)
	slog.InfoContext(ctx, "saved")
	mu.Lock()
	defer mu.Unlock()
	time.NewTimer(time.Second).Stop()
	events <- 1
	return tx.Commit()
}

func Deadline(ctx context.Context, db *sql.DB, events chan<- int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	select {
	case events <- 1:
	case <-time.After(time.Second):
	}
	return tx.Commit()
}

func Progress(ctx context.Context, db *sql.DB, ids []int) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	t := time.NewTicker(time.Second)
	defer t.Stop()
	for range ids {
		select {
		case <-t.C:
			log.Print("working")
		default:
		}
	}
	return tx.Commit()
}

type Doer interface {
	Do(*http.Request) (*http.Response, error)
}

type API struct{ client Doer }

func NewAPI() *API { return &API{&http.Client{}} }

func (a *API) Call(ctx context.Context, db *sql.DB, r *http.Request) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	a.client.Do(r) // want `longhold/slow`
	return tx.Commit()
}

var sleep = time.Sleep

func pause(ctx context.Context, d time.Duration) {
	t := time.NewTimer(d)
	defer t.Stop()
	select {
	case <-ctx.Done():
	case <-t.C:
	}
}

func Indirect(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	sleep(time.Second)      // want `longhold/slow`
	pause(ctx, time.Second) // want `longhold/slow`
	return tx.Commit()
}

func throttle(d time.Duration) {
	if d > 0 {
		time.Sleep(d)
	}
}

func NoDelay(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	throttle(0)
	return tx.Commit()
}

func Fatal(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.Exec("DELETE FROM a"); err != nil {
		tx.Rollback()
		http.Get("http://localhost/alert")
		return err
	}
	return tx.Commit()
}
