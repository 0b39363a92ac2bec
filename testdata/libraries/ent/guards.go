package ent

import (
	"context"
	"net"
	"net/http"
	"net/smtp"

	"example.com/libraries/ent/gen"
	"example.com/libraries/ent/gen/hook"
	"example.com/libraries/ent/gen/user"
)

func mails(next gen.Mutator) gen.Mutator {
	return hook.UserFunc(func(ctx context.Context, m *gen.UserMutation) (gen.Value, error) {
		smtp.SendMail("", nil, "", nil, nil)
		return next.Mutate(ctx, m)
	})
}

func fetches(next gen.Mutator) gen.Mutator {
	return hook.UserFunc(func(ctx context.Context, m *gen.UserMutation) (gen.Value, error) {
		http.Get("")
		return next.Mutate(ctx, m)
	})
}

func dials(next gen.Mutator) gen.Mutator {
	return hook.UserFunc(func(ctx context.Context, m *gen.UserMutation) (gen.Value, error) {
		net.Dial("", "")
		return next.Mutate(ctx, m)
	})
}

func resolves(next gen.Mutator) gen.Mutator {
	return hook.UserFunc(func(ctx context.Context, m *gen.UserMutation) (gen.Value, error) {
		net.LookupHost("")
		return next.Mutate(ctx, m)
	})
}

// Guards adds hooks that apply to all of this package, so the other files have findings for them too.
func (s *Store) Guards() {
	s.client.User.Use(
		hook.On(mails, gen.OpDeleteOne),
		hook.Unless(fetches, gen.OpCreate|gen.OpUpdate|gen.OpUpdateOne|gen.OpDeleteOne),
		hook.If(dials, hook.And(hook.HasOp(gen.OpUpdate), hook.Not(hook.HasFields(user.FieldName)))),
		hook.On(resolves, gen.OpCreate),
	)
}

func (s *Store) Guarded(ctx context.Context) error {
	return withTx(ctx, s.client, func(tx *gen.Tx) error {
		tx.User.UpdateOneID(1).Exec(ctx)
		tx.User.DeleteOneID(1).Exec(ctx)  // want `SendMail.*longhold/slow`
		tx.User.Delete().Exec(ctx)        // want `http.Get.*longhold/slow`
		return tx.User.Update().Exec(ctx) // want `net.Dial.*longhold/slow`
	})
}
