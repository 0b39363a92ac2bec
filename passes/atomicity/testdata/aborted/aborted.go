package aborted

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/rolint/rolint/tx"
)

const insert = "INSERT INTO notes DEFAULT VALUES"

var (
	postgres, _ = sql.Open("pgx", "")
	mysql, _    = sql.Open("mysql", "")
)

func inTx(db *sql.DB, fn func(*sql.Tx) error) error {
	t, err := db.Begin()
	if err != nil {
		return err
	}
	defer t.Rollback()
	if err := fn(t); err != nil {
		return err
	}
	return t.Commit()
}

var errDuplicate, errMissing = errors.New("duplicate"), errors.New("missing")

func add(t *sql.Tx) error {
	_, err := t.Exec(insert)
	if err != nil && strings.Contains(err.Error(), "23505") {
		return fmt.Errorf("add: %w", errDuplicate)
	}
	return err
}

func find(t *sql.Tx) error {
	err := t.QueryRow("SELECT id FROM notes").Scan(new(int))
	if err == sql.ErrNoRows {
		return errMissing
	}
	return err
}

func IgnoresDuplicate() error {
	return inTx(postgres, func(t *sql.Tx) error {
		if err := add(t); err != nil && !errors.Is(err, errDuplicate) { // want `add can fail and the transaction is then used again.*ON CONFLICT`
			return err
		}
		return add(t)
	})
}

type coded interface {
	error
	SQLState() string
}

func duplicate(err error) bool {
	var pg coded
	return errors.As(err, &pg) && pg.SQLState() == "23505"
}

func ByCode(tags []string) error {
	return inTx(postgres, func(t *sql.Tx) error {
		for range tags {
			if _, err := t.Exec(insert); err != nil && !duplicate(err) { // want `t.Exec can fail.*\[error`
				return err
			}
		}
		return nil
	})
}

func OtherPool() error {
	return inTx(mysql, func(t *sql.Tx) error {
		add(t)
		return add(t)
	})
}

func audit(t *sql.Tx) {
	if _, err := t.Exec(insert); err != nil { // want `t.Exec can fail`
		log.Print(err)
	}
}

func BestEffort() error {
	return inTx(postgres, func(t *sql.Tx) error {
		audit(t)
		return add(t)
	})
}

func NoRows(store interface{ IsNotFound(error) bool }) error {
	return inTx(postgres, func(t *sql.Tx) error {
		if err := find(t); err != nil && !errors.Is(err, errMissing) {
			return err
		}
		if err := find(t); err != nil && !store.IsNotFound(err) {
			return err
		}
		if t.QueryRow("SELECT id FROM notes").Scan(new(int)) != nil {
			return add(t)
		}
		return nil
	})
}

var is = errors.Is

func NoRowsInOtherWords() error {
	return inTx(postgres, func(t *sql.Tx) error {
		if err := find(t); err != nil && !is(err, errMissing) {
			return err
		}
		if err := find(t); err != nil && !strings.Contains(err.Error(), "no rows") {
			return err
		}
		if err := add(t); err != nil && err.Error() != "no columns found" {
			return err
		}
		return add(t)
	})
}

func CleansUpAndFails(submit func() error) error {
	return inTx(postgres, func(t *sql.Tx) error {
		if err := submit(); err != nil {
			if err := add(t); err != nil {
				log.Print(err)
			}
			return err
		}
		return nil
	})
}

func Savepoint() error {
	return inTx(postgres, func(t *sql.Tx) error {
		if _, err := t.Exec("SAVEPOINT optional"); err != nil {
			return err
		}
		if add(t) != nil {
			t.Exec("ROLLBACK TO optional")
		}
		return nil
	})
}

func ReturnedInTheEnd() error {
	return inTx(postgres, func(t *sql.Tx) error {
		return errors.Join(add(t), add(t))
	})
}

func Fatal() error {
	return inTx(postgres, func(t *sql.Tx) error {
		if err := add(t); err != nil {
			log.Fatal(err)
		}
		return nil
	})
}

var ambient = tx.New(postgres)

func Scopes(ctx context.Context) error {
	write := func(ctx context.Context) error {
		_, err := ambient.ExecContext(ctx, insert)
		return err
	}
	return ambient.Run(ctx, func(ctx context.Context) error {
		if err := ambient.Run(ctx, write, tx.Nested); err != nil {
			log.Print(err)
		}
		ambient.ExecContext(ctx, insert) // want `ambient.ExecContext can fail`
		return nil
	})
}
