// Package tx runs functions in database/sql transactions that travel in the
// context, so that a repository needs no transaction parameter.
//
//	db := tx.New(primary, tx.WithReplicas(replica))
//
//	err := db.Run(ctx, func(ctx context.Context) error {
//		db.AfterCommit(ctx, sendReceipt)
//		_, err := db.ExecContext(ctx, "UPDATE orders SET paid = true WHERE id = $1", id)
//		return err
//	})
//
// One call of [DB.Run] or [DB.ReadOnly] is a scope. Its [Propagation] says
// whether it begins a transaction, joins the one in its context or runs
// without. In a read-only scope a write fails with [ErrReadOnly], on
// PostgreSQL, MySQL, MariaDB and SQLite alike.
//
// [DB.SQL] lets sqlx, GORM, bun and other libraries take part in the scopes.
//
// The package sees only what passes through a [DB]. A statement given a
// context from outside the scope, and a [database/sql.Stmt] prepared outside
// it, run on the pool. The page docs/tx.md lists every limit.
package tx
