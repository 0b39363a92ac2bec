package retry

import (
	"context"
	"database/sql"
	"errors"
	"log"

	"github.com/rolint/rolint/tx"
)

const update = "UPDATE bills SET paid = true"

var errConflict = errors.New("conflict")

func once(db *sql.DB, fn func(*sql.Tx) error) error {
	t, _ := db.Begin()
	defer t.Rollback()
	if err := fn(t); err != nil {
		return err
	}
	return t.Commit()
}

func retrying(db *sql.DB, fn func(*sql.Tx) error) error {
	for {
		if err := once(db, fn); !errors.Is(err, errConflict) {
			return err
		}
	}
}

func recursing(db *sql.DB, fn func(*sql.Tx) error) error {
	if err := once(db, fn); err != nil {
		return recursing(db, fn)
	}
	return nil
}

type summary struct{ ids []int }

func Sums(db *sql.DB, ids []int) error {
	var (
		seen, fresh         []int
		errs                []error
		rows, tries, latest int
		s                   = new(summary)
	)
	return retrying(db, func(t *sql.Tx) error {
		fresh = fresh[:0]
		tries++
		for _, id := range ids {
			_, err := t.Exec(update)
			seen = append(seen, id)   // want `seen keeps what a failed try added to it when retrying runs the callback again`
			s.ids = append(s.ids, id) // want `ids keeps`
			rows++                    // want `rows keeps`
			fresh, errs, latest = append(fresh, id), append(errs, err), id
		}
		log.Print(latest)
		return nil
	})
}

func Recursion(db *sql.DB, cents int) (total int) {
	recursing(db, func(t *sql.Tx) error {
		t.Exec(update)
		total += cents // want `total keeps`
		return nil
	})
	return total
}

func NoRetry(db *sql.DB, ids []int) (done []int) {
	for _, id := range ids {
		err := once(db, func(t *sql.Tx) error {
			t.Exec(update)
			done = append(done, id)
			return nil
		})
		if err != nil {
			log.Print(err)
		}
	}
	return done
}

func Inline(db *sql.DB) (kept, cleared []int) {
	for range 3 {
		cleared = nil
		err := once(db, func(t *sql.Tx) error {
			t.Exec(update)
			kept = append(kept, 1) // want `when Inline runs`
			cleared = append(cleared, 1)
			return nil
		})
		if err == nil {
			break
		}
	}
	return kept, cleared
}

func Option(ctx context.Context, db *tx.DB) (with, without []int) {
	db.Run(ctx, func(ctx context.Context) error {
		with = append(with, 1) // want `when db.Run runs`
		_, err := db.ExecContext(ctx, update)
		return err
	}, tx.Retry(3))
	db.Run(ctx, func(ctx context.Context) error {
		without = append(without, 1)
		_, err := db.ExecContext(ctx, update)
		return err
	})
	return with, without
}
