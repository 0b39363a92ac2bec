package interp

import (
	"encoding/binary"
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// This file takes a function's blocks to a fixed point.

// A partition is the join of the states that reach a block with one key.
type partition struct {
	key   string
	state *State
	dirty bool // it has changed since the block was last run on it
	turns int  // of a loop that starts here
}

var maxTurns = guess.NewLimit("loop-turns", 16, guess.Hides,
	"A loop is run until it changes nothing, or this many times. By then only text and lists still grow, and further turns seldom show new calls.")

// run takes the blocks to a fixed point, lowest first. It reports whether it got there.
func (f *Frame) run(entry *State) bool {
	f.waiting = make([][]*partition, len(f.Func.Blocks))
	f.waiting[0] = []*partition{{state: entry, dirty: true}}
	for f.next < len(f.waiting) {
		b := f.next
		i := slices.IndexFunc(f.waiting[b], func(p *partition) bool { return p.dirty })
		if i < 0 {
			f.next++
			continue
		}
		p := f.waiting[b][i]
		p.dirty = false
		if f.Func.Blocks[b].InLoop { // a later turn is compared with this state
			f.exec(b, 0, f.Clone(p.state))
		} else {
			f.waiting[b] = slices.Delete(f.waiting[b], i, i+1)
			f.exec(b, 0, p.state)
		}
		if f.exhausted() {
			return false
		}
	}
	return true
}

// exec runs a block from one of its instructions on.
func (f *Frame) exec(b, start int, st *State) {
	block := &f.Func.Blocks[b]
	f.charge(len(block.Instrs) - start + 1)
	for i := start; i < len(block.Instrs); i++ {
		f.block = block
		in := &block.Instrs[i]
		if f.Observer != nil {
			f.observe(b, i, st)
		}
		switch in.Op {
		case ir.If:
			f.branch(b, in, st)
			return
		case ir.Return:
			if !f.replied {
				f.leave(in, st)
			}
			return
		case ir.Send:
			if f.job != nil {
				f.reply(in, st)
				return
			}
			f.send(st, in, f.get(st, in.Args[0]), f.get(st, in.Args[1]))
		case ir.Call, ir.CallValue, ir.RunDefers:
			st = f.execCall(b, i, st)
			if st == nil {
				return
			}
		default:
			f.instr(in, st)
		}
	}
	if len(block.Edges) == 1 {
		f.take(b, block.Edges[0], st)
	}
}

// execCall runs the call that is a block's ith instruction. It returns the state
// after the first way for that to return, or nil if there is none, and runs the rest
// of the block on each of the others.
func (f *Frame) execCall(b, i int, st *State) *State {
	block := &f.Func.Blocks[b]
	in := &block.Instrs[i]
	forks := f.callInstr(in, st)
	if len(forks) == 0 {
		return nil
	}
	isCall := func(in ir.Instr) bool { return in.Op == ir.Call }
	if len(forks) > 1 && slices.ContainsFunc(block.Instrs[i+1:], isCall) { // the forks would multiply
		forks = f.mergeBy(forks, func(Fork) []byte { return nil })
	}
	for _, k := range forks[1:] {
		if !f.exhausted() {
			f.assign(in, k)
			f.exec(b, i+1, k.State)
		}
	}
	f.assign(in, forks[0])
	return forks[0].State
}

func (f *Frame) assign(in *ir.Instr, k Fork) {
	for i, r := range in.Dst {
		v := k.Result(i)
		if v.Kind == value.Unknown {
			k.State.meetsAnother(f.Func.Type(r))
		}
		f.set(k.State, r, f.withOwnPools(k.State, v, r))
	}
}

// observe tells the Observer that a block's ith instruction is about to run.
func (f *Frame) observe(b, i int, st *State) {
	in := &f.Func.Blocks[b].Instrs[i]
	if in.Site != ir.None && f.Observer.Probes(f.Func, in.Site) {
		f.Emit(st, trace.Event{Place: f.placeOf(in), Kind: trace.Probe})
	}
}

// take follows an edge, and joins st into its partition of the next block.
func (f *Frame) take(from int, edge ir.Edge, st *State) {
	for i, v := range f.operands(st, edge.Src) {
		f.set(st, edge.Dst[i], v)
		if v.Kind == value.Handle && v.Addr != 0 && !slices.Contains(f.carried, v.Addr) {
			f.carried = append(f.carried, v.Addr)
		}
	}
	to := int(edge.To)
	key := f.partitionKey(to, st)
	i := slices.IndexFunc(f.waiting[to], func(p *partition) bool { return p.key == string(key) })
	switch {
	case i >= 0:
		if !f.joinInto(f.waiting[to][i], st, to <= from) {
			return
		}
	case len(f.waiting[to]) >= MaxStates.Value():
		f.Limit(f.Func, "has more than %d combinations of open transactions and rows", MaxStates.Value())
		return
	default:
		f.waiting[to] = append(f.waiting[to], &partition{key: string(key), state: st, dirty: true})
	}
	f.next = min(f.next, to)
}

// joinInto uses st up, and reports whether the partition has to be run again.
func (f *Frame) joinInto(p *partition, st *State, backEdge bool) bool {
	most := value.MaxChoices
	if backEdge {
		most = value.MaxLoopChoices
	}
	changed := f.join(p.state, st, most)
	f.discard(st)
	if !changed {
		return false
	}
	if backEdge {
		p.turns++
		if p.turns > maxTurns.Value() {
			f.record(maxTurns.Guess, p.state, f.here())
			return false
		}
	}
	p.dirty = true
	return true
}

// partitionKey is equal for the states that are joined at the start of a block:
// those that hold the same, have deferred the same calls on that, and are at the same
// element of each slice being looped over.
func (f *Frame) partitionKey(block int, st *State) []byte {
	key := f.holdKey(st)
	if len(key) > 0 {
		key = f.guardKey(key, st)
	}
	for _, r := range f.Func.Blocks[block].Counters {
		counter := f.peek(st, r)
		if counter != nil && counter.Kind == value.Int {
			key = binary.AppendVarint(append(key, 0), counter.Int)
		} else {
			key = append(key, 1)
		}
	}
	return key
}

// holdKey is equal for states that hold the same.
func (f *Frame) holdKey(st *State) (key []byte) {
	for _, a := range f.holds {
		if st.IsOpen(a) {
			h := st.HoldAt(a)
			key = append(binary.AppendUvarint(key, uint64(a)), byte(h.Access))
			key = binary.AppendUvarint(key, packageID(h.Backend))
		}
	}
	return key
}

// HoldSame reports whether two states have the same holds open.
func (f *Frame) HoldSame(a, b *State) bool { return slices.Equal(f.holdKey(a), f.holdKey(b)) }

func packageID(pkg *program.Package) uint64 {
	if pkg == nil {
		return 0
	}
	return uint64(pkg.Index) + 1
}
