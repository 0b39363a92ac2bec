// Pool shows what slow work inside a transaction does to a connection pool.
// Four requests each run one query and one slow call: first with a transaction
// around the whole service method, then with one around the query alone.
//
//	go run -C examples/pool .
//	go run ./cmd/rolint -C examples/pool .    # reports the first of the two
package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"sync"
	"time"

	"github.com/rolint/rolint/tx"
	_ "modernc.org/sqlite"
)

const requests = 4

type service struct {
	db      *tx.DB
	calling sync.WaitGroup // done when every request has reached its slow call
	counted chan struct{}  // closed once the connections have been counted
}

// serviceLevel holds its connection through the slow call.
func (s *service) serviceLevel(ctx context.Context) error {
	return s.db.ReadOnly(ctx, func(ctx context.Context) error {
		err := s.query(ctx)
		s.slowCall()
		return err
	})
}

// repositoryLevel returns its connection before the slow call.
func (s *service) repositoryLevel(ctx context.Context) error {
	err := s.db.ReadOnly(ctx, s.query)
	s.slowCall()
	return err
}

func (s *service) query(ctx context.Context) error {
	return s.db.QueryRowContext(ctx, "SELECT 1").Scan(new(int))
}

// slowCall stands for a request to another service.
func (s *service) slowCall() {
	s.calling.Done()
	time.Sleep(100 * time.Millisecond)
	<-s.counted
}

// inUse serves the requests and counts the connections in use while all of
// them are in the slow call.
func inUse(db *tx.DB, handle func(*service, context.Context) error) (int, error) {
	s := &service{db: db, counted: make(chan struct{})}
	s.calling.Add(requests)
	var served sync.WaitGroup
	errs := make([]error, requests)
	for i := range errs {
		served.Go(func() { errs[i] = handle(s, context.Background()) })
	}
	s.calling.Wait()
	n := db.Stats().Primary.InUse
	close(s.counted)
	served.Wait()
	return n, errors.Join(errs...)
}

func main() {
	pool, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		log.Fatal(err)
	}
	defer pool.Close()
	pool.SetMaxOpenConns(requests)
	db := tx.New(pool)

	show := func(level string, handle func(*service, context.Context) error) {
		n, err := inUse(db, handle)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s transaction: %d of %d connections in use during the slow call\n", level, n, requests)
	}
	show("service-level", (*service).serviceLevel)
	show("repository-level", (*service).repositoryLevel)
}
