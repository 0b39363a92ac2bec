package baseline

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// followModules rewrites the entries of a module whose path has changed.
func (f *follower) followModules() {
	for _, move := range f.renamedModules() {
		rewrite := func(qualified string) string {
			if fn := f.code.lookup(qualified); fn.ours || !within(move.From, fn.pkg) {
				return qualified
			}
			return strings.Replace(qualified, move.From, move.To, 1)
		}
		entries, changed := f.baseline.Entries(), false
		clear(f.baseline.entries)
		for _, e := range entries {
			was := e.Key
			e.Func = rewrite(e.Func)
			if work, in := splitCause(e.Cause); in != "" {
				e.Cause = rewrite(work) + " in " + rewrite(in)
			}
			changed = changed || e.Key != was
			f.baseline.add(e)
		}
		if changed {
			f.moves[move] = true
		}
	}
}

// renamedModules returns the likely changes of a module's path, the best attested first. A path
// that is no module's any more has become a present one if that declares at least half of its functions.
func (f *follower) renamedModules() []Move {
	foreign := map[name]bool{}
	for key := range f.baseline.entries {
		_, in := splitCause(key.Cause)
		for _, qualified := range []string{key.Func, in} {
			if fn := f.code.lookup(qualified); !fn.ours && qualified != "" {
				foreign[fn.name] = true
			}
		}
	}
	below, declared := map[string]int{}, map[Move]int{}
	for n := range foreign {
		elements := strings.Split(n.pkg, "/")
		for i := range elements {
			root := strings.Join(elements[:i+1], "/")
			below[root]++
			for module := range f.code.modules {
				if f.code.resolve(name{module + n.pkg[len(root):], n.local}).declared {
					declared[Move{root, module}]++
				}
			}
		}
	}
	maps.DeleteFunc(declared, func(m Move, n int) bool { return 2*n < below[m.From] })
	return slices.SortedFunc(maps.Keys(declared), func(a, b Move) int { return cmp.Or(declared[b]-declared[a], a.compare(b)) })
}
