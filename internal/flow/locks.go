package flow

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// A Lock is the taking of a mutex, which is known by the field or the variable that has it.
type Lock struct {
	Mutex *program.Slot
	// Shared says that it is taken for reading.
	Shared bool
}

// A Section is the part of a function that holds a mutex.
type Section struct {
	Lock
	Func *program.Func
	// Sites are those of the calls that it makes meanwhile.
	Sites []int32
}

// mutexCall returns the mutex and the method of a call on a sync.Mutex or sync.RWMutex, or nil.
func (a *Analysis) mutexCall(fn *program.Func, in *ir.Instr) (mutex *program.Slot, method string) {
	if in == nil || in.Op != ir.Call {
		return nil, ""
	}
	sym := fn.Package.Symbols[in.Aux]
	if sym.Pkg != "sync" || sym.Recv != "Mutex" && sym.Recv != "RWMutex" {
		return nil, ""
	}
	x, r := a.Index(fn), in.Args[0]
	if def := x.Def(r); def != nil && def.Op == ir.Load { // the field has a pointer
		r = def.Args[0]
	}
	if k := fn.Const(r); k != nil && k.Kind == ir.ConstGlobal {
		return fn.Package.Slots[k.Int], sym.Name
	}
	if def := x.Def(r); def != nil && (def.Op == ir.FieldAddr || def.Op == ir.Field) {
		return fn.Package.Slots[def.Aux], sym.Name
	}
	return nil, ""
}

func (a *Analysis) lock(fn *program.Func, in *ir.Instr) (Lock, bool) {
	mutex, method := a.mutexCall(fn, in)
	return Lock{mutex, method == "RLock"}, method == "Lock" || method == "RLock"
}

// LockAt returns the lock that the call at a place takes, if its mutex is in a field or a package-level variable.
func (a *Analysis) LockAt(at trace.Place) (Lock, bool) {
	return a.lock(at.Func, a.Index(at.Func).At(at.Site))
}

// Sections lists a program's critical sections by mutex. If a function takes one
// and never lets go, the section goes on in its callers.
func (a *Analysis) Sections(prog *program.Program, callers func(*program.Func) []*program.Func) map[*program.Slot][]Section {
	sections := map[*program.Slot][]Section{}
	for _, fn := range prog.Funcs {
		for in := range fn.Instrs {
			lock, ok := a.lock(fn, in)
			if !ok || in.Mode != ir.Now {
				continue
			}
			sections[lock.Mutex] = append(sections[lock.Mutex], a.section(lock, fn, in))
			if a.unlocks(fn, lock.Mutex, helperDepth.Value()) {
				continue
			}
			for _, caller := range slices.Compact(slices.Clone(callers(fn))) {
				for call := range caller.Instrs {
					if call.Mode == ir.Now && a.Index(caller).Callee(call) == fn.Symbol {
						sections[lock.Mutex] = append(sections[lock.Mutex], a.section(lock, caller, call))
					}
				}
			}
		}
	}
	return sections
}

// section lists the calls from start on, up to one that may unlock: directly, in a helper, or as a function that start returned.
func (a *Analysis) section(lock Lock, fn *program.Func, start *ir.Instr) Section {
	s := Section{Lock: lock, Func: fn}
	a.Index(fn).Onward(start.Site, func(in *ir.Instr) bool {
		if in.Op != ir.Call && in.Op != ir.CallValue || in.Mode != ir.Now {
			return true
		}
		if a.callUnlocks(fn, in, lock.Mutex, helperDepth.Value()) || in.Op == ir.CallValue && slices.Contains(start.Dst, in.Args[0]) {
			return false
		}
		s.Sites = append(s.Sites, in.Site)
		return true
	})
	return s
}

var helperDepth = guess.NewLimit("unlock-depth", 2, guess.Causes,
	"A mutex is seen to be unlocked by a helper at most this many calls away from the function that locks it.")

func (a *Analysis) unlocks(fn *program.Func, mutex *program.Slot, depth int) bool {
	for in := range fn.Instrs {
		if a.callUnlocks(fn, in, mutex, depth) {
			return true
		}
	}
	return false
}

func (a *Analysis) callUnlocks(fn *program.Func, in *ir.Instr, mutex *program.Slot, depth int) bool {
	if m, method := a.mutexCall(fn, in); m != nil {
		return m == mutex && (method == "Unlock" || method == "RUnlock")
	}
	if in.Op == ir.CallValue {
		in = a.Index(fn).Def(in.Args[0])
	} else if in.Op != ir.Call {
		return false
	}
	if depth == 0 || in == nil || in.Op != ir.Call && in.Op != ir.Closure {
		return false
	}
	body := fn.Package.Symbols[in.Aux].Body
	return body != nil && a.unlocks(body, mutex, depth-1)
}
