package flow

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// A relation says what a value has to do with the failure.
type relation uint8

const (
	unrelated relation = iota
	// theError is the error, or one that wraps it.
	theError
	// carrier has the error inside, to give up through a field or a method, as a *gorm.DB or a *sql.Row does.
	carrier
	// derived was computed from the error: its text, its code, the answer to a test of it.
	derived
	// byproduct may show the failure in a way that is not known, as a count of rows does.
	byproduct
)

// A truth says whether a value is nil or false.
type truth uint8

const (
	unknown truth = iota
	zero
	nonZero
)

func truthOf(b bool) truth {
	if b {
		return nonZero
	}
	return zero
}

func (t truth) not() truth {
	if t == unknown {
		return unknown
	}
	return truthOf(t == zero)
}

// A fact is what is known of a value on one path.
type fact struct {
	relation relation
	truth    truth
	// sentinel is the variable that an error came from, and typ the type that the program gave it.
	sentinel *program.Slot
	typ      *program.Type
	// converted marks an error that came from code that was not read, and so may be any.
	converted bool
	// any marks the error of [AnyError], of which every test can go either way.
	any bool
}

// convertedError is what code that was not read makes of an error.
var convertedError = fact{truth: nonZero, converted: true}

// tells reports whether the value has the error in it, in any form.
func (f fact) tells() bool { return f.relation != unrelated && f.relation != byproduct }

func (f fact) appendKey(key []byte) []byte {
	sentinel, typ := int32(-1), int32(-1)
	if f.sentinel != nil {
		sentinel = f.sentinel.ID
	}
	if f.typ != nil {
		typ = f.typ.ID
	}
	key = append(key, byte(f.relation), byte(f.truth), byte(truthOf(f.converted)), byte(truthOf(f.any)))
	return binary.AppendVarint(binary.AppendVarint(key, int64(sentinel)), int64(typ))
}

// A Path is what has happened to the error on the way to some point.
type Path struct {
	// Tested says that a branch has depended on the failure, Examined that one
	// has depended on which error it is, and Expected that the error may have passed such a test.
	Tested, Examined, Expected bool
	// Step is the first step of the chain whose call has returned the error.
	Step int
	// Given says that the call being visited is given the error. InRunner says that
	// it is not made anew: it is a transaction runner whose callback has just returned nil.
	Given, InRunner bool
}

// A state is what is known at one point of one path.
type state struct {
	Path
	// aware says that the running function itself has tested the error.
	aware bool
	// answer is the first block of the branch that this test chose, while the path is still in that branch, and otherwise 0.
	answer int
	regs   map[ir.Reg]fact
	vars   map[Variable]fact
}

func (st *state) clone() *state {
	return &state{st.Path, st.aware, st.answer, maps.Clone(st.regs), maps.Clone(st.vars)}
}

// entering returns the state with which another function starts, or goes on.
func (st *state) entering(regs map[ir.Reg]fact) *state {
	c := &state{st.Path, false, 0, map[ir.Reg]fact{}, maps.Clone(st.vars)}
	maps.Copy(c.regs, regs)
	return c
}

func (st *state) set(r ir.Reg, f fact) {
	if r >= 0 {
		put(st.regs, r, f)
	}
}

func put[K comparable](facts map[K]fact, k K, f fact) {
	if f == (fact{}) {
		delete(facts, k)
	} else {
		facts[k] = f
	}
}

// key is equal for states that know the same.
func (st *state) key(at point) string {
	key := binary.AppendUvarint(binary.AppendUvarint(nil, uint64(at.block)), uint64(at.instr))
	key = append(key, byte(truthOf(st.Tested)), byte(truthOf(st.Examined)), byte(truthOf(st.Expected)), byte(truthOf(st.aware)), byte(st.Step))
	key = binary.AppendUvarint(key, uint64(st.answer))
	key = binary.AppendUvarint(key, uint64(len(st.regs)))
	for _, r := range slices.Sorted(maps.Keys(st.regs)) {
		key = st.regs[r].appendKey(binary.AppendUvarint(key, uint64(r)))
	}
	byPlace := func(a, b Variable) int { return cmp.Or(cmp.Compare(a.Func.ID, b.Func.ID), cmp.Compare(a.Reg, b.Reg)) }
	for _, v := range slices.SortedFunc(maps.Keys(st.vars), byPlace) {
		key = st.vars[v].appendKey(binary.AppendUvarint(binary.AppendUvarint(key, uint64(v.Func.ID)), uint64(v.Reg)))
	}
	return string(key)
}

// anyTells reports whether one of some values has the error in it.
func anyTells[K comparable](facts map[K]fact) bool {
	for _, f := range facts {
		if f.tells() {
			return true
		}
	}
	return false
}
