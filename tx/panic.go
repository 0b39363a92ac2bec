package tx

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"math/bits"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"time"
)

// database/sql calls a Scanner, and a query's Valuers, under a read lock that it
// does not release if they panic (go.dev/issue/76465 for the first). Closing the
// rows or ending the transaction then blocks for ever, usually in a deferred
// call, so that the panic is never seen and the database keeps its locks.
//
// No exported API gets past that. This file releases the lock itself, and only
// with proof that it is leaked. It is the one place that reaches into
// database/sql, and does nothing where a field is not as it expects.
var (
	rowsOfRow  = privateField[sql.Row, *sql.Rows]("rows")
	rowsLock   = privateField[sql.Rows, sync.RWMutex]("closemu")
	driverLock = privateField[sql.Rows, sync.Mutex]("dc", "Mutex")
	txLock     = privateField[sql.Tx, sync.RWMutex]("closemu")

	txLockInReach = txLock(new(sql.Tx)) != nil
)

// privateField returns a function that gives the address of the field of S at
// path, or nil if there is no such field of type F.
func privateField[S, F any](path ...string) func(*S) *F {
	missing := func(*S) *F { return nil }
	var index []int
	typ := reflect.TypeFor[S]()
	for _, name := range path {
		if typ.Kind() == reflect.Pointer {
			typ = typ.Elem()
		}
		if typ.Kind() != reflect.Struct {
			return missing
		}
		field, ok := typ.FieldByName(name)
		if !ok {
			return missing
		}
		index, typ = append(index, field.Index...), field.Type
	}
	if typ != reflect.TypeFor[F]() {
		return missing
	}
	return func(s *S) *F {
		return (*F)(reflect.ValueOf(s).Elem().FieldByIndex(index).Addr().UnsafePointer())
	}
}

var errPanicked = errors.New("tx: a statement panicked")

// run runs st in the transaction, which a panic in an argument or the driver dooms.
func (t *transaction) run(ctx context.Context, st statement) (reply, error) {
	returned := false
	defer func() {
		if !returned {
			t.unlockAfterPanic()
			t.lose(errPanicked)
		}
	}()
	if (st.use == fetch || st.use == fetchOne) && !txLockInReach {
		// With the lock out of reach, let a Valuer panic before it is taken.
		for _, arg := range st.args {
			if valuer, ok := arg.(driver.Valuer); ok {
				driver.DefaultParameterConverter.ConvertValue(valuer)
			}
		}
	}
	r, err := st.runOn(ctx, t.tx)
	returned = true
	return r, err
}

// unlockAfterPanic releases the read lock on the sql.Tx, if the statement that
// is panicking left it. The only other readers there can be are open rows.
func (t *transaction) unlockAfterPanic() {
	if !txLockInReach {
		return
	}
	lock := txLock(t.tx)
	for _, rows := range t.rows.snapshot(nil) {
		rows.Close()
	}
	if lock.TryLock() {
		lock.Unlock()
	} else {
		lock.RUnlock()
	}
}

// beingClosed reports whether some call of rows.Close has begun and not returned.
func beingClosed(rows *sql.Rows) bool {
	lock := rowsLock(rows)
	if lock == nil {
		return false
	}
	if !lock.TryRLock() {
		return true
	}
	lock.RUnlock()
	return false
}

// stalled reports whether rows are being closed, and it is not the driver that is slow.
func stalled(rows *sql.Rows) bool {
	lock := driverLock(rows)
	if lock == nil || !beingClosed(rows) || !lock.TryLock() {
		return false
	}
	lock.Unlock()
	return true
}

const rescueInterval = 50 * time.Millisecond

// A watchdog lets the panics of Scanners go on. One timer serves all of a DB's
// transactions, and runs only while some have handed out rows.
type watchdog struct {
	mu      sync.Mutex
	watched map[*openRows]bool
	running bool
}

func (w *watchdog) add(o *openRows) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.watched == nil {
		w.watched = map[*openRows]bool{}
	}
	w.watched[o] = true
	if !w.running {
		w.running = true
		time.AfterFunc(rescueInterval, func() { w.rescue(nil) })
	}
}

func (w *watchdog) remove(o *openRows) {
	w.mu.Lock()
	defer w.mu.Unlock()
	delete(w.watched, o)
}

// rescue is given how many times in a row it has found each of the rows stalled.
func (w *watchdog) rescue(before map[*sql.Rows]uint) {
	var all []*sql.Rows
	w.mu.Lock()
	for o := range w.watched {
		all = o.snapshot(all)
	}
	idle := len(w.watched) == 0
	w.running = !idle
	w.mu.Unlock()
	if idle {
		return
	}

	now := map[*sql.Rows]uint{}
	stacks := sync.OnceValue(allStacks)
	for _, rows := range all {
		if !stalled(rows) {
			continue
		}
		// The stacks are costly to read, so the times between two readings double.
		times := before[rows] + 1
		due := times > 1 && bits.OnesCount(times) == 1
		if due && scanLeftLocked(rows, stacks()) {
			rowsLock(rows).RUnlock()
		} else {
			now[rows] = times
		}
	}
	time.AfterFunc(rescueInterval, func() { w.rescue(now) })
}

// scanLeftLocked looks in the goroutines' stacks for proof that Scan will never
// release its lock on rows: Close waits for a reader, and a goroutine that was
// in Scan has unwound as far as closing them, or ending the transaction.
func scanLeftLocked(rows *sql.Rows, stacks string) bool {
	inScan := fmt.Sprintf("database/sql.(*Rows).Scan(%p", rows)
	inClose := fmt.Sprintf("database/sql.(*Rows).close(%p", rows)
	var waits, unwound bool
	for stack := range strings.SplitSeq(stacks, "\n\n") {
		if strings.Contains(stack, inClose) && strings.Contains(stack, "[sync.RWMutex.Lock") {
			waits = true
		}
		above, _, scanning := strings.Cut(stack, inScan)
		unwinding := max(strings.LastIndex(above, "\npanic("), strings.LastIndex(above, "\nruntime.Goexit("))
		if scanning && unwinding >= 0 {
			deferred := above[:unwinding]
			unwound = unwound || strings.Contains(deferred, inClose) || strings.Contains(deferred, ".(*transaction).finish(")
		}
	}
	return waits && unwound
}

func allStacks() string {
	for size := 1 << 18; ; size *= 4 {
		buf := make([]byte, size)
		if n := runtime.Stack(buf, true); n < size {
			return string(buf[:n])
		}
	}
}
