package goframe

import (
	"context"
	"time"

	"github.com/gogf/gf/v2/database/gdb"
	"github.com/gogf/gf/v2/frame/g"
)

// dao has the shape of a generated one.
type dao struct{ group, table string }

var users = &dao{"default", "users"}

func (d *dao) DB() gdb.DB                         { return g.DB(d.group) }
func (d *dao) Ctx(ctx context.Context) *gdb.Model { return d.DB().Model(d.table).Safe().Ctx(ctx) }

func Writes(ctx context.Context) error {
	return g.DB().TransactionWithOptions(ctx, gdb.TxOptions{ReadOnly: true}, func(ctx context.Context, tx gdb.TX) error {
		users.Ctx(ctx).Where("id", 1).One()
		users.Ctx(ctx).LockUpdate().One()     // want `readonlywrite/write`
		users.Ctx(ctx).Insert(g.Map{"id": 1}) // want `readonlywrite/write`
		g.DB().Exec(ctx, "DELETE FROM users") // want `readonlywrite/write`
		tx.Model("users").Delete("id", 1)     // want `readonlywrite/write`
		return nil
	})
}

func SlowAndSecond(outer context.Context) error {
	return users.Ctx(outer).Transaction(outer, func(ctx context.Context, tx gdb.TX) error {
		users.Ctx(ctx).Insert(g.Map{"id": 1})
		tx.Model("users").Ctx(outer).Delete("id", 2)
		g.Model("users").TX(tx).Delete("id", 3)
		time.Sleep(time.Second)          // want `longhold/slow`
		g.Model("users").Delete("id", 4) // want `propagation/secondconn`
		return g.DB().Transaction(ctx, func(ctx context.Context, _ gdb.TX) error {
			_, err := users.Ctx(ctx).Delete("id", 5)
			return err
		})
	})
}

func Manual(ctx context.Context) error {
	tx, err := g.DB().Begin(ctx)
	if err != nil {
		return err
	}
	if _, err := users.Ctx(gdb.WithTX(ctx, tx)).Delete("id", 1); err != nil {
		return err // want `longhold/leak`
	}
	return tx.Commit()
}

func Apart(ctx context.Context) error {
	return g.DB().TransactionWithOptions(ctx, gdb.TxOptions{ReadOnly: true}, func(ctx context.Context, _ gdb.TX) error {
		apart := gdb.TxOptions{Propagation: gdb.PropagationRequiresNew}
		return g.DB().TransactionWithOptions(ctx, apart, func(ctx context.Context, _ gdb.TX) error {
			_, err := users.Ctx(ctx).Delete("id", 1)
			return err
		})
	})
}
