// Package dedicated keeps one connection for the life of the program.
package dedicated

import (
	"context"
	"database/sql"
	"time"
)

type Listener struct{ conn *sql.Conn }

func Listen(ctx context.Context, db *sql.DB) *Listener {
	conn, _ := db.Conn(ctx)
	return &Listener{conn}
}

func Start(ctx context.Context, db *sql.DB) *Listener {
	l := Listen(ctx, db)
	db.Exec("DELETE FROM sessions")
	time.Sleep(time.Second)
	return l
}

func Serve(ctx context.Context, db *sql.DB) {
	Listen(ctx, db)
	time.Sleep(time.Second)
} // want `longhold/leak`

func Borrow(ctx context.Context, db *sql.DB) {
	l := Listen(ctx, db)
	defer l.conn.Close()
	time.Sleep(time.Second) // want `longhold/slow`
}
