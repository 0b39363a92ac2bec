package pop

import (
	"time"

	ory "github.com/ory/pop/v6"
)

func Ory(u *User) error {
	db, err := ory.NewConnection(nil)
	if err != nil {
		return err
	}
	return db.Transaction(func(tx *ory.Connection) error {
		tx.Create(u)
		time.Sleep(time.Second) // want `longhold/slow`
		return db.Update(u)     // want `propagation/secondconn`
	})
}
