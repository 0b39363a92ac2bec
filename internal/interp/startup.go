package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// A startup finds the values that start-up gives to slots: see settle.go.
type startup struct {
	writes
	machine *Machine
	ran     map[*program.Func]bool
	// stored has each value that the machine has seen stored, and values the conclusion.
	stored      map[*program.Slot][]*value.Value
	values      map[*program.Slot]*value.Value
	lastPartial partialStore
	keys        map[mapKey]int32
}

// A partialStore is a function's store into part of a slot.
type partialStore struct {
	slot *program.Slot
	fn   *program.Func
}

func newStartup(m *Machine) *startup {
	s := &startup{
		writes: findWrites(m.Program),
		ran:    map[*program.Func]bool{},
		stored: map[*program.Slot][]*value.Value{},
		values: map[*program.Slot]*value.Value{},
		keys:   map[mapKey]int32{},
	}
	s.machine = newMachine(m.ctx, m.Program, m.Wiring, m.relevance, m.library, policy{exact: true, follows: followsAtStartup, onStore: s.record})
	s.machine.startup = s
	return s
}

// runAll runs the functions that have not run, and reports whether all have
// finished. One has not if it has led here, by reading what it writes.
func (s *startup) runAll(fns []*program.Func) (complete bool) {
	complete = true
	for _, fn := range fns {
		if !s.ran[fn] {
			s.ran[fn] = true
			s.machine.root(fn, false)
		}
		if s.machine.running[fn.ID] > 0 {
			complete = false
		}
	}
	return complete
}

// record notes a store through p. A store into part of a variable, or of
// an options struct, updates the value last noted for the whole.
func (s *startup) record(f *Frame, st *State, p, v *value.Value) {
	slot, path := p.Slot, []int32(nil)
	switch {
	case slot == nil:
		return
	case p.Addr == 0:
		slot, path = f.Program.Slots[p.Path[0]], p.Path[1:]
	case slot.Type.IsOptionsStruct() && v.Kind != value.Record && v.Kind != value.Unknown: // one of its fields
		path = p.Path[len(p.Path)-1:]
	}
	v = freeze(st, v, 0)
	stored := s.stored[slot]
	if len(path) == 0 {
		s.stored[slot] = append(stored, v)
		return
	}
	// Another function's stores into a field are to another object, but a variable is only one.
	store := partialStore{slot, f.Func}
	otherObject := store != s.lastPartial && slot.Index != ir.None
	if otherObject || len(stored) == 0 {
		stored = append(stored, value.ZeroRecord)
	}
	s.lastPartial = store
	stored[len(stored)-1] = stored[len(stored)-1].Replace(path, v)
	s.stored[slot] = stored
}

// freeze returns v as it is now, with no addresses in it.
func freeze(st *State, v *value.Value, depth int) *value.Value {
	switch {
	case !v.Has(value.HasRefs):
		return v
	case v.Kind == value.Pointer && depth < maxPlainDepth.Value():
		target := st.Target(v).Or(value.ZeroRecord)
		return value.Boxed(freeze(st, target, depth+1)).Tagged(v.Tag)
	case v.Addr != 0 || v.IsClosure() || v.IsContext():
		return &value.Value{Flags: value.NotNil, Tag: v.Tag}
	}
	return v.MapElems(func(e *value.Value) *value.Value { return freeze(st, e, depth) })
}

var (
	maxStartupDepth = guess.NewLimit("start-up-depth", 8, guess.Blurs,
		"To work out the SQL or options that a function stores, calls are followed this deep.")
	maxInitDepth = guess.NewLimit("initialiser-depth", 4, guess.Blurs,
		"A variable's initialiser is followed this deep into constructors of any type.")
	maxInitBlocks = guess.NewLimit("initialiser-size", 8, guess.Blurs,
		"A variable's initialiser is followed into constructors that have at most this many basic blocks.")
)

// followsAtStartup reports whether a call can contribute to what start-up stores.
func followsAtStartup(f *Frame, fn *program.Func) bool {
	depth := len(f.stack) - f.rootDepth
	if depth >= maxStartupDepth.Value() {
		return false
	}
	root := f.stack[f.rootDepth].act.Func
	smallConstructor := len(fn.Blocks) <= maxInitBlocks.Value() && len(fn.Symbol.Results) > 0
	if root == root.Package.Init && depth < maxInitDepth.Value() && smallConstructor {
		return true
	}
	for r := range ir.Reg(fn.Inputs) {
		if assignsStatement(fn.Type(r), 0) {
			return true
		}
	}
	return slices.ContainsFunc(fn.Symbol.Results, settles)
}

// assignsStatement reports whether t has a pointer through which a statement can
// be stored. The deepest in use is a slice of structs with a **sql.Stmt.
func assignsStatement(t *program.Type, depth int) bool {
	switch {
	case depth > 3: // a type may contain itself
		return false
	case t.Kind == ir.Pointer && t.Elem.IsStatement() && t.Elem.Kind != ir.Struct:
		return true
	case t.Elem != nil:
		return assignsStatement(t.Elem, depth+1)
	}
	return slices.ContainsFunc(t.Fields, func(f *program.Slot) bool { return assignsStatement(f.Type, depth+1) })
}
