package model

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// libraries holds every table. Each file adds its own through register.
var libraries []*Library

func register(libs ...*Library) struct{} {
	libraries = append(libraries, libs...)
	return struct{}{}
}

// A Func identifies a function or method to look up. Types are spelt
// "path.Name", with any "*", "[]" or "func(" that leads to the name before it.
type Func struct {
	Pkg, Recv, Name string
	Params, Results []string
	Variadic        bool
}

// A row is one expanded name of Library.Calls.
type row struct {
	recv, name string
	op         Op
}

type table struct {
	*Library
	exact map[[2]string]Op
	wild  []row // most specific first
}

var tables = sync.OnceValue(func() map[string]*table {
	byPath := map[string]*table{}
	for _, lib := range libraries {
		t := newTable(lib)
		for _, path := range lib.Paths {
			byPath[path] = t
		}
	}
	return byPath
})

func newTable(lib *Library) *table {
	t := &table{Library: lib, exact: map[[2]string]Op{}}
	for key, op := range lib.Calls {
		for _, name := range expand(key) {
			recv, name, ok := strings.Cut(name, ".")
			if !ok {
				recv, name = "", recv
			}
			if strings.Contains(recv+name, "*") {
				t.wild = append(t.wild, row{recv, name, op})
			} else {
				t.exact[[2]string{recv, name}] = op
			}
		}
	}
	slices.SortFunc(t.wild, func(a, b row) int {
		return cmp.Or(len(b.name)-len(a.name), len(b.recv)-len(a.recv), cmp.Compare(a.recv, b.recv), cmp.Compare(a.name, b.name))
	})
	return t
}

// expand lists the names in a key of Library.Calls.
func expand(key string) (names []string) {
	for word := range strings.FieldsSeq(key) {
		before, rest, ok := strings.Cut(word, "{")
		if !ok {
			names = append(names, word)
			continue
		}
		choices, after, _ := strings.Cut(rest, "}")
		for choice := range strings.SplitSeq(choices, ",") {
			names = append(names, expand(before+choice+after)...)
		}
	}
	return names
}

var majorVersion = regexp.MustCompile(`[/.]v\d+(/|$)`)

// Unversioned drops the major version from an import path.
func Unversioned(name string) string {
	if !strings.Contains(name, "/v") && !strings.Contains(name, ".v") {
		return name
	}
	return majorVersion.ReplaceAllString(name, "$1")
}

// found remembers the answers of findTable, by import path.
var found sync.Map

func tableOf(pkg string) *table {
	if t := listedTable(pkg); t != nil || !forks.On() {
		return t
	}
	return forkOf(pkg)
}

func listedTable(pkg string) *table {
	t, ok := found.Load(pkg)
	if !ok {
		t, _ = found.LoadOrStore(pkg, findTable(pkg))
	}
	return t.(*table)
}

func findTable(pkg string) *table {
	byPath := tables()
	pkg = Unversioned(strings.TrimPrefix(pkg, "vendor/"))
	if t := byPath[pkg]; t != nil {
		return t
	}
	for {
		if t := byPath[pkg+"/..."]; t != nil {
			return t
		}
		i := strings.LastIndexByte(pkg, '/')
		if i < 0 {
			return nil
		}
		pkg = pkg[:i]
	}
}

// LibraryOf returns the table that covers a package, or nil.
func LibraryOf(pkg string) *Library {
	if t := tableOf(pkg); t != nil {
		return t.Library
	}
	return nil
}

// Database reports whether the library has handles for SQL, or is known to be a database library.
func (l *Library) Database() bool {
	for _, t := range l.Types {
		if t.Role.Handle() && t.Role != Stmt {
			return true
		}
	}
	return l.Unmodelled
}

// Split parts "*path.Name" into its path and name.
func Split(typ string) (pkg, name string) {
	typ = strings.TrimLeft(typ, "*")
	i := strings.LastIndexByte(typ, '.')
	if i < 0 {
		return "", typ
	}
	return typ[:i], typ[i+1:]
}

// TypeOf describes a named type. The zero Type means that it is not modelled.
func TypeOf(pkg, name string) Type {
	if t := tableOf(pkg); t != nil {
		return t.Types[name]
	}
	return Type{}
}

// preparePrefix is a fact of the libraries that have tables: the calls that have the server prepare a statement are named so.
const preparePrefix = "Prepare"

// OpOf returns the row for a call. Its Kind is Unlisted if there is none.
func OpOf(f Func) Op {
	op := rowOf(f)
	op.Prepares = op.Kind == Derive && strings.HasPrefix(f.Name, preparePrefix)
	return op
}

func rowOf(f Func) Op {
	if op, ok := listed(f); ok {
		return op
	}
	if op, ok := shaped(f); ok {
		return op
	}
	if registersService(f) {
		return Op{Kind: Route}
	}
	if op, ok := wrapper(f); ok {
		return op
	}
	if slices.ContainsFunc(f.Results, func(t string) bool { return TypeOf(Split(t)).Role.Handle() }) && tableOf(f.Pkg) != nil {
		return Op{Kind: Derive}
	}
	return Op{}
}

func listed(f Func) (Op, bool) {
	t := tableOf(f.Pkg)
	if t == nil {
		return Op{}, false
	}
	if op, ok := t.exact[[2]string{f.Recv, f.Name}]; ok {
		return op, true
	}
	for _, r := range t.wild {
		if (r.recv == "") == (f.Recv == "") && matches(r.recv, f.Recv) && matches(r.name, f.Name) && r.op.If.holds(f) {
			return r.op, true
		}
	}
	if like := t.Types[f.Recv].Like; like != "" {
		pkg, name := Split(like)
		f.Pkg, f.Recv = cmp.Or(pkg, f.Pkg), name
		return listed(f)
	}
	return Op{}, false
}

func shaped(f Func) (Op, bool) {
	if !f.Variadic {
		return Op{}, false
	}
	last := strings.TrimPrefix(f.Params[len(f.Params)-1], "[]")
	if inner, ok := strings.CutPrefix(last, "func("); ok {
		last = strings.TrimSuffix(inner, ")")
	}
	pkg, name := Split(last)
	if t := tableOf(pkg); t != nil {
		op, ok := t.Shapes[name]
		return op, ok && op.If.holds(f)
	}
	return Op{}, false
}

// matches allows one "*" at either end of the pattern.
func matches(pattern, name string) bool {
	if prefix, ok := strings.CutSuffix(pattern, "*"); ok {
		return strings.HasPrefix(name, prefix)
	}
	if suffix, ok := strings.CutPrefix(pattern, "*"); ok {
		return strings.HasSuffix(name, suffix)
	}
	return pattern == name
}

func (c Cond) holds(f Func) bool {
	return (c&TakesContext == 0 || slices.Contains(f.Params, "context.Context")) &&
		(c&ReturnsError == 0 || slices.Contains(f.Results, "error"))
}

// IsSource reports whether a field, "path.Type.Field", or a variable, "path.Name", is among [Library.Sources].
func IsSource(name string) bool { return sources()[name] }

var sources = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, lib := range libraries {
		for _, name := range lib.Sources {
			names[lib.Paths[0]+"."+name] = true
		}
	}
	return names
})

// IsDefaultRouter reports whether a variable, "path.Name", is a [Library.DefaultRouter].
func IsDefaultRouter(name string) bool {
	path, variable := Split(name)
	lib := LibraryOf(path)
	return lib != nil && lib.DefaultRouter == variable
}

// IsHook reports whether some library calls the methods of that name on its models.
func IsHook(name string) bool { return hookNames()[name] }

var hookNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, lib := range libraries {
		for _, op := range lib.Calls {
			if op.Hooks != nil {
				for name := range strings.FieldsSeq(op.Hooks.Before + " " + op.Hooks.After) {
					names[name] = true
				}
			}
		}
	}
	return names
})
