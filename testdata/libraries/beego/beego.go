package beego

import (
	"context"
	"database/sql"
	"time"

	"github.com/beego/beego/v2/client/orm"
)

type User struct{ ID int }

func Writes(u *User) error {
	return orm.NewOrm().DoTxWithOpts(&sql.TxOptions{ReadOnly: true}, func(ctx context.Context, tx orm.TxOrmer) error {
		tx.Read(u)
		tx.QueryTable(u).Filter("id", 1).One(u)
		tx.Raw("SELECT 1").QueryRow(u)
		tx.ReadForUpdate(u)                             // want `readonlywrite/write`
		tx.QueryTable(u).ForUpdate().OneWithCtx(ctx, u) // want `readonlywrite/write`
		tx.QueryTable(u).Filter("id", 1).Delete()       // want `readonlywrite/write`
		tx.Raw("UPDATE users SET name = ?", "a").Exec() // want `readonlywrite/write`
		return nil
	})
}

func insert(db orm.QueryExecutor, u *User) error {
	_, err := db.Insert(u)
	return err
}

func SlowAndSecond(u *User) error {
	tx, err := orm.NewOrm().Begin()
	if err != nil {
		return err
	}
	defer tx.RollbackUnlessCommit()
	insert(tx, u)
	time.Sleep(time.Second) // want `longhold/slow`
	insert(orm.NewOrm(), u) // want `propagation/secondconn`
	insert(orm.NewOrmUsingDB("archive"), u)
	err = tx.Commit()
	time.Sleep(time.Second)
	return err
}

// joinOrBegin tells a transaction from a pool by its interface.
func joinOrBegin(db orm.QueryExecutor, u *User) error {
	if tx, ok := db.(orm.TxOrmer); ok {
		return insert(tx, u)
	}
	return orm.NewOrm().DoTx(func(_ context.Context, tx orm.TxOrmer) error { return insert(tx, u) })
}

func Joins(u *User) error {
	return orm.NewOrm().DoTx(func(_ context.Context, tx orm.TxOrmer) error { return joinOrBegin(tx, u) })
}
