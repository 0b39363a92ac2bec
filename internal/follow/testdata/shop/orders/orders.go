package orders

import (
	"context"
	"database/sql"
	"time"

	"example.org/platform/ambient"
	"example.org/platform/client"
	"example.org/platform/notify"
	"example.org/platform/unit"
	"example.org/platform/unread"
)

func Place(ctx context.Context, c *client.Client) error {
	return c.Update(ctx, func(conn client.Conn) error {
		if _, err := conn.ExecContext(ctx, "INSERT INTO orders VALUES (1)"); err != nil {
			return err
		}
		return c.Exec(ctx, "DELETE FROM carts") // want `propagation/secondconn`
	})
}

func List(ctx context.Context, c *client.Client) error {
	return c.View(ctx, func(conn client.Conn) error {
		_, err := conn.ExecContext(ctx, "UPDATE orders SET seen = true") // want `readonlywrite/write`
		return err
	})
}

func Tidy(ctx context.Context, c *client.Client) error { return c.Vacuum(ctx) }

func Cancel(ctx context.Context) error {
	return ambient.Atomically(ctx, func(ctx context.Context) error {
		if err := ambient.Exec(ctx, "DELETE FROM orders"); err != nil {
			return err
		}
		if err := notify.Send("http://mail"); err != nil { // want `longhold/slow`
			return err
		}
		return unread.Send("http://mail")
	})
}

func Ship(db *sql.DB) error {
	u, err := unit.Start(db)
	if err != nil {
		return err
	}
	u.Exec("DELETE FROM carts")
	time.Sleep(time.Second) // want `longhold/slow`
	return u.Done()
}
