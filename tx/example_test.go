package tx_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"github.com/rolint/rolint/tx"
)

// open returns a stand-in for a database. It prints the statements it is sent,
// and fails the first INSERT if it is given an error to fail with.
func open(failure error) *sql.DB {
	return sql.OpenDB(&fake{answer: func(_ context.Context, statement string) (err error) {
		fmt.Println(">", statement)
		if statement == insertNote {
			err, failure = failure, nil
		}
		return err
	}})
}

const insertNote = "INSERT INTO notes VALUES (?)"

// Notes is a repository. It takes part in its caller's transaction, if any.
type Notes struct{ db *tx.DB }

func (n Notes) Add(ctx context.Context, text string) error {
	_, err := n.db.ExecContext(ctx, insertNote, text)
	return err
}

func Example() {
	db := tx.New(open(nil))

	err := db.Run(context.Background(), func(ctx context.Context) error {
		if err := (Notes{db}).Add(ctx, "draft"); err != nil {
			return err
		}
		return errors.New("changed my mind")
	})
	fmt.Println(err)
	// Output:
	// > BEGIN
	// > INSERT INTO notes VALUES (?)
	// > ROLLBACK
	// changed my mind
}

func ExampleDB_ReadOnly() {
	db := tx.New(open(nil))

	err := db.ReadOnly(context.Background(), func(ctx context.Context) error {
		return Notes{db}.Add(ctx, "draft")
	})
	fmt.Println(errors.Is(err, tx.ErrReadOnly))
	// Output:
	// > BEGIN READ ONLY
	// > ROLLBACK
	// true
}

func ExampleDB_AfterCommit() {
	db := tx.New(open(nil))

	err := db.Run(context.Background(), func(ctx context.Context) error {
		db.AfterCommit(ctx, func(context.Context) {
			fmt.Println("connections in use while sending mail:", db.Stats().Primary.InUse)
		})
		return Notes{db}.Add(ctx, "draft")
	})
	fmt.Println(err)
	// Output:
	// > BEGIN
	// > INSERT INTO notes VALUES (?)
	// > COMMIT
	// connections in use while sending mail: 0
	// <nil>
}

// A failure in a Nested scope undoes only that scope. Had the scope joined,
// the whole transaction would roll back with ErrRollbackOnly.
func ExamplePropagation() {
	db := tx.New(open(errors.New("duplicate key")))

	err := db.Run(context.Background(), func(ctx context.Context) error {
		for _, text := range []string{"old", "new"} {
			err := db.Run(ctx, func(ctx context.Context) error { return Notes{db}.Add(ctx, text) }, tx.Nested)
			if err != nil {
				fmt.Println("skipped", text)
			}
		}
		return nil
	})
	fmt.Println(err)
	// Output:
	// > BEGIN
	// > SAVEPOINT tx_1
	// > INSERT INTO notes VALUES (?)
	// > ROLLBACK TO SAVEPOINT tx_1
	// > RELEASE SAVEPOINT tx_1
	// skipped old
	// > SAVEPOINT tx_2
	// > INSERT INTO notes VALUES (?)
	// > RELEASE SAVEPOINT tx_2
	// > COMMIT
	// <nil>
}

func ExampleRetry() {
	db := tx.New(open(stateError("40001"))) // a serialization failure

	err := db.Run(context.Background(), func(ctx context.Context) error {
		db.AfterCommit(ctx, func(context.Context) { fmt.Println("mail sent") })
		return Notes{db}.Add(ctx, "draft")
	}, tx.Isolation(sql.LevelSerializable), tx.Retry(5))
	fmt.Println(err)
	// Output:
	// > BEGIN
	// > INSERT INTO notes VALUES (?)
	// > ROLLBACK
	// > BEGIN
	// > INSERT INTO notes VALUES (?)
	// > COMMIT
	// mail sent
	// <nil>
}

// A library's own transaction joins the one in the context.
func ExampleDB_SQL() {
	db := tx.New(open(nil))
	pool := db.SQL() // give this to sqlx, GORM or bun

	err := db.Run(context.Background(), func(ctx context.Context) error {
		own, err := pool.BeginTx(ctx, nil)
		if err != nil {
			return err
		}
		defer own.Rollback()
		if _, err := own.ExecContext(ctx, "DELETE FROM notes"); err != nil {
			return err
		}
		if err := own.Commit(); err != nil {
			return err
		}
		return Notes{db}.Add(ctx, "draft")
	})
	fmt.Println(err)
	// Output:
	// > BEGIN
	// > DELETE FROM notes
	// > INSERT INTO notes VALUES (?)
	// > COMMIT
	// <nil>
}

func ExampleDetach() {
	db := tx.New(open(nil))

	var later context.Context
	db.Run(context.Background(), func(ctx context.Context) error {
		later = tx.Detach(ctx)
		return nil
	})
	fmt.Println(Notes{db}.Add(later, "draft"))
	// Output:
	// > BEGIN
	// > COMMIT
	// > INSERT INTO notes VALUES (?)
	// <nil>
}
