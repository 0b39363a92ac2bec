package tx

import "context"

type primaryKey struct{}

// StayOnPrimary returns a context under which every scope, of every [DB], acts
// as if it had the option [OnPrimary]. Use it for the rest of a request that
// has written, so that the request reads its own writes.
func StayOnPrimary(ctx context.Context) context.Context {
	return context.WithValue(ctx, primaryKey{}, true)
}

func needsPrimary(ctx context.Context, set settings) bool {
	return set.route == OnPrimary || ctx.Value(primaryKey{}) != nil
}

// Detach returns a context for work that outlives the scope or the request,
// such as a goroutine's. It is outside every scope of every [DB], and has no
// deadline or cancel. It keeps the other values of ctx, and [StayOnPrimary].
func Detach(ctx context.Context) context.Context {
	return detached{context.WithoutCancel(ctx)}
}

type detached struct{ context.Context }

func (d detached) Value(key any) any {
	if _, ok := key.(scopeKey); ok {
		return nil
	}
	return d.Context.Value(key)
}
