package tx

import (
	"fmt"
	"slices"
	"sync"
)

// A waiter wants a connection while it holds others.
type waiter struct {
	holds *transaction // and those it suspends
	wants *pool
}

// waiters is the set of a DB's waiters. Those that hold nothing, or want an
// unbounded pool, are left out, so the common case takes no lock.
type waiters struct {
	mu   sync.Mutex
	list []*waiter
}

// add records a wait, or returns ErrPoolDeadlock if it could never end. The
// last to arrive is refused, and its rollback lets the others go on.
func (ws *waiters) add(holds *transaction, wants *pool) (*waiter, error) {
	if !holds.holdsAny() || wants.Stats().MaxOpenConnections == 0 {
		return nil, nil
	}
	w := &waiter{holds, wants}
	ws.mu.Lock()
	defer ws.mu.Unlock()
	if slices.Contains(stuck(append(slices.Clone(ws.list), w)), w) {
		wants.reserveFor(holds.depthIn(wants))
		return nil, fmt.Errorf("%w; raise SetMaxOpenConns, or join the outer transaction", ErrPoolDeadlock)
	}
	ws.list = append(ws.list, w)
	wants.want(1)
	return w, nil
}

func (ws *waiters) remove(w *waiter) {
	if w == nil {
		return
	}
	ws.mu.Lock()
	defer ws.mu.Unlock()
	ws.list = slices.DeleteFunc(ws.list, func(other *waiter) bool { return other == w })
	w.wants.want(-1)
}

// stuck narrows list to the waiters that can never be served. One whose pool
// has a connection that no waiter holds will be served and free its own, which
// may serve others, also in another pool.
func stuck(list []*waiter) []*waiter {
	for {
		seen := map[*transaction]bool{}
		held := map[*pool]int{}
		for _, w := range list {
			for t := w.holds; t != nil && !seen[t]; t = t.outer {
				seen[t] = true
				if t.holds() {
					held[t.pool]++
				}
			}
		}
		before := len(list)
		list = slices.DeleteFunc(list, func(w *waiter) bool {
			limit := w.wants.Stats().MaxOpenConnections
			return limit == 0 || held[w.wants] < limit
		})
		if len(list) == before {
			return list
		}
	}
}

// holds reports whether t has a connection that only its scope can give back.
// One that is cancelled or lost is rolling back by itself.
func (t *transaction) holds() bool {
	return !t.ending.Load() && t.caller.Err() == nil
}

// holdsAny reports whether t, which may be nil, or one that it suspends holds a connection.
func (t *transaction) holdsAny() bool {
	return t != nil && (t.holds() || t.outer.holdsAny())
}

// depthIn counts the connections of p held by t and those that it suspends.
func (t *transaction) depthIn(p *pool) (n int) {
	for ; t != nil; t = t.outer {
		if t.pool == p && t.holds() {
			n++
		}
	}
	return n
}
