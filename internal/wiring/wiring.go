// Package wiring finds which concrete types, functions, pools and channels can
// reach each field, variable and register of a program. It ignores the order of
// statements, and tells the objects of a struct type apart only by their pools and,
// for decorators, by what they wrap. The interpreter asks it about whatever it does not know itself.
//
// A slice, map, channel or pointer stands for its elements, so that loads need
// no constraints.
package wiring

import (
	"encoding/binary"
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// A Wiring is the solution for one program.
type Wiring struct {
	prog *program.Program
	// Partial says that packages which use this code may be missing, so that
	// nothing follows from what is absent.
	Partial bool

	graph
	regs      [][]node // by function
	results   [][]node
	slots     []node
	receivers map[*program.Symbol]node // of method values
	byKey     map[*program.Type]node   // values in contexts

	wired      []int8 // by type: 1 yes, -1 no
	decorators map[*program.Type]bool
	invokes    []*invoke
	jobs       []job
	chosen     map[chosenKey]*Pool
	origins    map[result]origin
	routers    map[*ir.Instr]*Router
	shared     map[sharedKey]*Pool
	opened     int // pools that the program opens itself

	calls
	rivals map[*program.Package]map[*program.Package]bool

	sets     map[string]*Set
	nodeSets []*Set
}

// Solve wires a program.
func Solve(prog *program.Program, partial bool) *Wiring {
	w := &Wiring{
		prog:       prog,
		Partial:    partial,
		graph:      newGraph(),
		regs:       make([][]node, len(prog.Funcs)),
		results:    make([][]node, len(prog.Funcs)),
		slots:      make([]node, len(prog.Slots)),
		receivers:  map[*program.Symbol]node{},
		byKey:      map[*program.Type]node{},
		wired:      make([]int8, len(prog.Types)),
		decorators: map[*program.Type]bool{},
		origins:    map[result]origin{},
		chosen:     map[chosenKey]*Pool{},
		routers:    map[*ir.Instr]*Router{},
		shared:     map[sharedKey]*Pool{},
		calls:      newCalls(prog),
		sets:       map[string]*Set{},
	}
	for _, fn := range prog.Funcs {
		w.constrain(fn)
	}
	w.propagate()
	if !partial {
		w.inject()
	}
	w.seedPools()
	w.nodeSets = make([]*Set, len(w.nodes))
	w.findRivals()
	w.summarise()
	return w
}

// Traits are facts about a value that need no further detail.
type Traits uint8

const (
	InTx   Traits = 1 << iota // a handle in a transaction
	Client                    // a stream to a remote peer
	Timer                     // a channel that time sends on
	Input                     // a stream that a peer or a person fills
)

// A Callee is a function value. The receiver of a method value is bound already.
type Callee struct {
	*program.Symbol
	Bound bool
}

// A Set is everything that may be in one place. Equal sets are one pointer, and
// the empty set is nil.
type Set struct {
	ID      int32
	Types   []*program.Type
	Funcs   []Callee
	Pools   []*Pool
	Chans   []*Chan
	Routers []*Router
	Guarded []*Guarded
	Traits  Traits

	objects []*object
	tokens  []token
	wiring  *Wiring
}

// Has reports whether the set has a trait.
func (s *Set) Has(t Traits) bool { return s != nil && s.Traits&t != 0 }

// ReadOnly reports whether the set has pools, and all of them are read-only.
func (s *Set) ReadOnly() bool {
	return s != nil && len(s.Pools) > 0 && !slices.ContainsFunc(s.Pools, func(p *Pool) bool { return !p.ReadOnly })
}

// Connected reports whether the set says anything about a handle's connection.
func (s *Set) Connected() bool { return s != nil && (len(s.Pools) > 0 || s.Has(InTx)) }

// At returns what may be in a register.
func (w *Wiring) At(fn *program.Func, r ir.Reg) *Set {
	if r < 0 {
		return nil
	}
	return w.setOf(w.regs[fn.ID][r])
}

// In returns what may be in a field or variable.
func (w *Wiring) In(slot *program.Slot) *Set { return w.setOf(w.slots[slot.ID]) }

// Receiver returns what the method values of a symbol may be bound to.
func (w *Wiring) Receiver(sym *program.Symbol) *Set { return w.setOf(w.receivers[sym]) }

// Only returns the set with just one trait.
func (w *Wiring) Only(t Traits) *Set { return w.intern([]token{w.token(tokenInfo{trait: t})}) }

// Union returns the set of what is in either.
func (s *Set) Union(t *Set) *Set {
	switch {
	case s == nil || s == t:
		return t
	case t == nil:
		return s
	}
	return s.wiring.intern(slices.Concat(s.tokens, t.tokens))
}

// Connections returns only what s says about a handle's connection.
func (w *Wiring) Connections(s *Set) *Set {
	if !s.Connected() {
		return nil
	}
	if len(s.Types)+len(s.Funcs)+len(s.Chans) == 0 {
		return s
	}
	return w.intern(w.filter(s.tokens, true))
}

// Reconnect returns s with the connections of another set in place of its own.
func (w *Wiring) Reconnect(s, from *Set) *Set {
	if s == nil {
		return w.Connections(from)
	}
	return w.intern(append(w.filter(s.tokens, false), w.filter(from.tokens, true)...))
}

func (w *Wiring) setOf(n node) *Set {
	if n == none {
		return nil
	}
	if w.nodeSets[n] == nil {
		w.nodeSets[n] = w.intern(slices.Clone(w.nodes[n].tokens))
	}
	return w.nodeSets[n]
}

func (w *Wiring) intern(tokens []token) *Set {
	if len(tokens) == 0 {
		return nil
	}
	slices.Sort(tokens)
	tokens = slices.Compact(tokens)
	var key []byte
	for _, t := range tokens {
		key = binary.AppendUvarint(key, uint64(t))
	}
	if s := w.sets[string(key)]; s != nil {
		return s
	}
	s := &Set{ID: int32(len(w.sets) + 1), tokens: tokens, wiring: w}
	for _, t := range tokens {
		switch info := w.tokens[t]; {
		case info.typ != nil:
			s.Types = append(s.Types, info.typ)
		case info.callee.Symbol != nil:
			s.Funcs = append(s.Funcs, info.callee)
		case info.pool != nil:
			s.Pools = append(s.Pools, info.pool)
		case info.router != nil:
			s.Routers = append(s.Routers, info.router)
		case info.guarded != nil:
			s.Guarded = append(s.Guarded, info.guarded)
		case info.object != nil:
			s.objects = append(s.objects, info.object)
		case info.channel != nil:
			s.Chans = append(s.Chans, info.channel)
		default:
			s.Traits |= info.trait
		}
	}
	w.sets[string(key)] = s
	return s
}
