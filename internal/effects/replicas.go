package effects

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// routed returns the handle that a statement runs on: a replica of h's pool if the
// library sends it to one, and else h.
func (f frame) routed(c *call, h, sql *value.Value) *value.Value {
	if !h.Pooled() {
		return h
	}
	replicas, how := f.Wiring.Replicas(h.Set)
	if replicas == nil || !readsFromReplica(c, h, how, sql.Spelling()) {
		return h
	}
	replica := *h
	replica.Set = replicas
	return value.Seal(replica).With(value.Replica)
}

// readsFromReplica follows the libraries, which go by how the text begins and ends
// and do not parse it. That is how a write comes to reach a replica.
func readsFromReplica(c *call, h *value.Value, how model.Replicas, sql string) bool {
	traits := h.Traits() | c.op.Trait
	sql = strings.ToLower(strings.TrimSpace(sql))
	isSelect := strings.HasPrefix(sql, "select")
	hasLockClause := !value.Same(h.Suffix(), value.NoText)
	if how == model.ReplicaList {
		isQuery := c.op.SQL == "" && c.sym.Name != "Exec"
		return traits&model.Balanced != 0 && isQuery && isSelect && !hasLockClause
	}
	isRaw := c.op.SQL == "{arg}" || c.op.SQL == "" && !value.Same(h.SQL(), value.NoText)
	switch {
	case traits&model.OnPrimary != 0:
		return false
	case !isRaw:
		return isSelect && !hasLockClause
	case traits&model.OnReplica != 0:
		return true
	}
	return isSelect && !strings.HasSuffix(sql, "for update") && !strings.HasSuffix(sql, value.Hole)
}

// namedAsReplica reports whether a handle may have come from a field that only its name makes a replica.
func (f frame) namedAsReplica(h *value.Value) bool {
	return slices.ContainsFunc(f.Program.Slots, func(slot *program.Slot) bool {
		return slot.ReplicaGuessed && f.Wiring.SamePool(f.Wiring.In(slot), h.Set)
	})
}
