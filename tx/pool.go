package tx

import (
	"container/list"
	"context"
	"database/sql"
	"math"
	"sync"
	"sync/atomic"
	"time"
)

// A pool is an sql.DB that serves inner scopes, which hold a connection while
// they wait for another, before new transactions.
//
// database/sql gives a freed connection to a waiter at random. With callers
// queued, that is nearly always a new transaction, which soon wants a second
// connection too, and so the pool stays deadlocked. Here a new transaction
// stands aside, in a queue of the pool's own, while inner scopes need the room.
// Without such scopes the queue stays empty.
type pool struct {
	*sql.DB
	began, ended atomic.Int64 // transactions so far

	mu      sync.Mutex
	held    int       // connections that transactions have, or were promised
	wanted  int       // inner scopes that wait for one
	reserve int       // connections kept for inner scopes since a deadlock
	needed  time.Time // when the reserve was last of use
	queue   list.List // of chan struct{}, closed to promise a connection
	waits   int64
	waited  time.Duration
}

// A reserve lasts this long after the last request of an inner scope.
const reserveLife = 2 * time.Second

func newPool(handle *sql.DB) *pool {
	if handle == nil {
		panic("tx: New was given a nil *sql.DB")
	}
	return &pool{DB: handle}
}

// take returns a connection for a transaction, which must give it back.
func (p *pool) take(ctx context.Context, inner bool) (*sql.Conn, error) {
	if inner || p.hasRoom() {
		conn, err := p.Conn(ctx)
		if err != nil || p.admit(inner) {
			return conn, err
		}
		conn.Close() // inner scopes came during the wait
	}
	if err := p.waitForRoom(ctx); err != nil {
		return nil, err
	}
	conn, err := p.Conn(ctx)
	if err != nil {
		p.update(func() { p.held-- })
	}
	return conn, err
}

func (p *pool) give(conn *sql.Conn) {
	p.update(func() { p.held-- })
	conn.Close()
}

// room returns how many new transactions may have a connection now.
func (p *pool) room() int {
	if p.wanted == 0 && p.reserve == 0 && p.queue.Len() == 0 {
		return math.MaxInt // database/sql keeps the limit
	}
	return p.allowance() - p.held - p.wanted
}

// allowance returns the pool's limit, less the reserve.
func (p *pool) allowance() int {
	limit := p.Stats().MaxOpenConnections
	if limit == 0 {
		return math.MaxInt
	}
	return max(limit-p.reserve, 1)
}

func (p *pool) hasRoom() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.room() > 0
}

// admit reports whether a transaction may keep the connection it was given.
func (p *pool) admit(inner bool) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !inner && p.room() <= 0 {
		return false
	}
	p.held++
	return true
}

func (p *pool) waitForRoom(ctx context.Context) (err error) {
	turn, start := make(chan struct{}), time.Now()
	var place *list.Element
	p.update(func() { place = p.queue.PushBack(turn) })
	select {
	case <-turn:
	case <-ctx.Done():
		err = ctx.Err()
	}
	p.update(func() {
		p.waits++
		p.waited += time.Since(start)
		select {
		case <-turn:
			if err != nil {
				p.held--
			}
		default:
			p.queue.Remove(place)
		}
	})
	return err
}

// update applies a change, and then serves the queue as far as there is room.
func (p *pool) update(change func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	change()
	for p.queue.Len() > 0 && p.room() > 0 {
		p.held++
		close(p.queue.Remove(p.queue.Front()).(chan struct{}))
	}
	if p.held == 0 && p.wanted == 0 {
		p.reserve = 0 // the rush is over
	}
}

// want counts inner scopes that start or stop waiting.
func (p *pool) want(n int) {
	p.update(func() {
		p.wanted += n
		p.needed = time.Now()
	})
}

// reserveFor keeps the pool from deadlocking again at once. The scope that was
// refused held depth of its connections. If every transaction goes as deep, one
// connection must still be left.
func (p *pool) reserveFor(depth int) {
	limit := p.Stats().MaxOpenConnections
	p.update(func() {
		if p.reserve == 0 {
			time.AfterFunc(reserveLife, p.reviewReserve)
		}
		p.reserve = max(p.reserve, limit-(limit-1)/max(depth, 1))
		p.needed = time.Now()
	})
}

func (p *pool) reviewReserve() {
	p.update(func() {
		if left := reserveLife - time.Since(p.needed); left > 0 && p.reserve > 0 {
			time.AfterFunc(left, p.reviewReserve)
		} else {
			p.reserve = 0
		}
	})
}

// stats returns the figures of the sql.DB, with the waits in the pool's own queue added.
func (p *pool) stats() sql.DBStats {
	s := p.Stats()
	p.mu.Lock()
	defer p.mu.Unlock()
	s.WaitCount += p.waits
	s.WaitDuration += p.waited
	return s
}

// busy reports whether a wait for a connection is explained by the pool's
// limit: open transactions have taken it up, or it is reached while they come
// and go. The argument is an earlier value of began.
func (p *pool) busy(began int64) bool {
	s := p.Stats()
	p.mu.Lock()
	defer p.mu.Unlock()
	if open := p.began.Load() - p.ended.Load(); open >= int64(p.allowance()) {
		return true
	}
	full := s.MaxOpenConnections > 0 && s.InUse >= s.MaxOpenConnections
	return (full || p.queue.Len() > 0) && p.began.Load() > began
}
