// Package ent uses the code in gen, which ent v0.14.6 generated from gen/schema
// with the features sql/lock and sql/execquery.
package ent

import (
	"context"
	"database/sql"
	"time"

	"entgo.io/ent/dialect"
	entsql "entgo.io/ent/dialect/sql"

	"example.com/libraries/ent/gen"
	"example.com/libraries/ent/gen/hook"
	"example.com/libraries/ent/gen/user"
)

type Store struct {
	pool   *sql.DB
	client *gen.Client
}

func Open() (*Store, error) {
	pool, err := sql.Open("postgres", "")
	return &Store{pool, gen.NewClient(gen.Driver(entsql.OpenDB(dialect.Postgres, pool)))}, err
}

func (s *Store) WriteInReadOnly(ctx context.Context) error {
	tx, err := s.client.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return err
	}
	defer tx.Rollback()
	tx.User.Query().Where(user.Name("")).All(ctx)
	tx.User.Query().Count(ctx)
	tx.User.Query().Select(user.FieldName).Strings(ctx)
	tx.User.Query().ForUpdate().Only(ctx)        // want `FOR UPDATE.*readonlywrite/write`
	tx.User.Create().SetName("").Save(ctx)       // want `INSERT.*readonlywrite/write` `LookupHost.*longhold/slow`
	tx.User.UpdateOneID(1).SetName("").Exec(ctx) // want `UPDATE.*readonlywrite/write`
	tx.Client().User.Delete().Exec(ctx)          // want `DELETE.*readonlywrite/write` `http.Get.*longhold/slow`
	tx.ExecContext(ctx, "TRUNCATE users")        // want `readonlywrite/write`
	return tx.Commit()
}

//tx:readonly
func (s *Store) Bulk(ctx context.Context) error {
	return s.client.User.CreateBulk(s.client.User.Create()).Exec(ctx) // want `INSERT.*readonlywrite/write`
}

// withTx is the wrapper that ent's manual suggests.
func withTx(ctx context.Context, client *gen.Client, fn func(*gen.Tx) error) error {
	tx, err := client.Tx(ctx)
	if err != nil {
		return err
	}
	if err := fn(tx); err != nil {
		tx.Rollback()
		return err
	}
	return tx.Commit()
}

func (s *Store) SlowAndSecond(ctx context.Context) {
	withTx(ctx, s.client, func(tx *gen.Tx) error {
		u, _ := tx.User.Create().SetName("").Save(ctx) // want `LookupHost.*longhold/slow`
		u.Update().SetName("").Exec(ctx)
		u, _ = tx.User.Get(ctx, 1)
		u.Update().SetName("").Exec(ctx)
		tx.Client().User.Query().Exist(ctx)
		for _, u := range tx.User.Query().AllX(ctx) {
			u.Update().SetName("").Exec(ctx)
		}

		time.Sleep(time.Second)                       // want `longhold/slow`
		s.pool.Ping()                                 // want `propagation/secondconn`
		s.client.User.Get(ctx, 1)                     // want `propagation/secondconn`
		return s.client.User.DeleteOneID(1).Exec(ctx) // want `propagation/secondconn`
	})
	time.Sleep(time.Second)
	s.client.User.Get(ctx, 1)
}

func (s *Store) Leak(ctx context.Context) error {
	tx, err := s.client.Tx(ctx)
	if err != nil {
		return err
	}
	if err := tx.User.Create().SetName("").Exec(ctx); err != nil { // want `LookupHost.*longhold/slow`
		return err // want `longhold/leak`
	}
	return tx.Commit()
}

func (s *Store) Rows(ctx context.Context) {
	rows, _ := s.client.QueryContext(ctx, "SELECT id FROM users")
	for rows.Next() {
		time.Sleep(time.Second) // want `longhold/slow`
	}
	s.client.User.Query().GroupBy(user.FieldName).Strings(ctx)
	time.Sleep(time.Second)
}

// Hooks and interceptors wrap every builder's work, and must not mix them up.
func (s *Store) Hooks() {
	s.client.Use(func(next gen.Mutator) gen.Mutator {
		return gen.MutateFunc(func(ctx context.Context, m gen.Mutation) (gen.Value, error) { return next.Mutate(ctx, m) })
	})
	s.client.User.Use(func(next gen.Mutator) gen.Mutator {
		return hook.UserFunc(func(ctx context.Context, m *gen.UserMutation) (gen.Value, error) {
			if m.Op().Is(gen.OpUpdate) {
				time.Sleep(time.Second)
			}
			return next.Mutate(ctx, m)
		})
	})
	s.client.Intercept(gen.InterceptFunc(func(next gen.Querier) gen.Querier {
		return gen.QuerierFunc(func(ctx context.Context, q gen.Query) (gen.Value, error) { return next.Query(ctx, q) })
	}))
}

func (s *Store) BulkInTx(ctx context.Context, names []string) error {
	return withTx(ctx, s.client, func(tx *gen.Tx) error {
		builders := make([]*gen.UserCreate, len(names))
		for i, name := range names {
			builders[i] = tx.User.Create().SetName(name)
		}
		users, err := tx.User.CreateBulk(builders...).Save(ctx) // want `LookupHost.*longhold/slow`
		for _, u := range users {
			u.Update().Exec(ctx)
		}
		return err
	})
}

// from is the usual way to find a transaction in a context.
func (s *Store) from(ctx context.Context) *gen.Client {
	if tx := gen.TxFromContext(ctx); tx != nil {
		return tx.Client()
	}
	return s.client
}

func (s *Store) InContext(outer context.Context) error {
	return withTx(outer, s.client, func(tx *gen.Tx) error {
		ctx := gen.NewTxContext(outer, tx)
		u, err := s.from(ctx).User.Query().First(ctx)
		if err != nil {
			return err
		}
		s.from(ctx).User.UpdateOne(u).Exec(ctx)
		return s.client.User.DeleteOne(u).Exec(ctx) // want `propagation/secondconn`
	})
}

// UpdateMany is the one operation for which the hook above sleeps.
func (s *Store) UpdateMany(ctx context.Context) error {
	return withTx(ctx, s.client, func(tx *gen.Tx) error {
		return tx.User.Update().SetName("").Exec(ctx) // want `longhold/slow`
	})
}
