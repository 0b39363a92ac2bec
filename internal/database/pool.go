package database

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/wiring"
)

// A Pool is what the program shows of the pools that a handle can be on.
type Pool struct {
	// Opened says that the call which opens it is in view.
	Opened   bool
	Dialects Dialects
	// Single says that it is limited to one connection, and MayBeSingle that it
	// is, or is limited to a number that is not known.
	Single, MayBeSingle bool
	// SQLiteSources lists the data source names that it is opened with on
	// SQLite, with sqlclass.Hole for the parts that are not known.
	SQLiteSources []string
}

// An opening is a call that opens a pool, or wraps one in another library's handle.
type opening struct {
	pools    *wiring.Set
	wraps    bool
	dialects Dialects
	sources  []string
}

// A limit is a call that sets the size of a pool. The size is 0 if it is not known.
type limit struct {
	pools *wiring.Set
	size  int64
}

// Pool describes the pools in a set, which may be nil.
func (f *Facts) Pool(set *wiring.Set) Pool {
	p, ok := f.pools[set]
	if !ok {
		f.scan()
		p = f.describe(set)
		f.pools[set] = p
	}
	return p
}

func (f *Facts) describe(set *wiring.Set) (p Pool) {
	var ofWrappers Dialects
	unnamed := false
	for _, o := range f.openings {
		switch {
		case !f.wiring.SamePool(set, o.pools):
		case o.wraps:
			ofWrappers |= o.dialects
		default:
			p.Opened, p.Dialects, unnamed = true, p.Dialects|o.dialects, unnamed || o.dialects == 0
			if o.dialects == 0 || o.dialects.May(sqlclass.SQLite) {
				p.SQLiteSources = append(p.SQLiteSources, o.sources...)
			}
		}
	}
	if unnamed && ofWrappers == 0 {
		p.Dialects |= f.imported()
	} else if unnamed || !p.Opened {
		p.Dialects |= ofWrappers
	}
	for _, l := range f.limits {
		if l.size <= 1 && f.wiring.SamePool(set, l.pools) {
			p.Single, p.MayBeSingle = p.Single || l.size == 1, true
		}
	}
	return p
}

// imported returns the engines whose drivers the program imports.
func (f *Facts) imported() (set Dialects) {
	for _, pkg := range f.prog.Packages {
		for _, path := range pkg.Imports {
			set |= libraryDialect(path)
		}
	}
	return set
}

func libraryDialect(path string) Dialects {
	if lib := model.LibraryOf(path); lib != nil {
		return setOf(lib.Dialect)
	}
	return 0
}

func opens(sym *program.Symbol) bool { return sym.Op.Kind == model.Open || sym.Op.Kind == model.Dial }

// limitsPool matches database/sql's method, and those of the libraries that repeat it.
func limitsPool(sym *program.Symbol) bool {
	return sym.Name == "SetMaxOpenConns" && sym.Body == nil && sym.Recv != "" && len(sym.Params) == 1
}

// scan finds the calls that set pools up.
func (f *Facts) scan() {
	if f.scanned {
		return
	}
	f.scanned = true
	relevant := map[*program.Package]bool{}
	for _, pkg := range f.prog.Packages {
		relevant[pkg] = slices.ContainsFunc(pkg.Symbols, func(sym *program.Symbol) bool { return opens(sym) || limitsPool(sym) })
	}
	for _, fn := range f.prog.Funcs {
		if !relevant[fn.Package] {
			continue
		}
		for in := range fn.Instrs {
			if in.Op != ir.Call {
				continue
			}
			if sym := fn.Package.Symbols[in.Aux]; opens(sym) {
				f.addOpenings(site{fn, in})
			} else if limitsPool(sym) {
				f.addLimit(fn, in)
			}
		}
	}
}

func (f *Facts) addLimit(fn *program.Func, in *ir.Instr) {
	l := limit{pools: f.wiring.At(fn, in.Args[0])}
	if k := fn.Const(in.Args[1]); k != nil && k.Kind == ir.ConstInt {
		if l.size = k.Int; l.size <= 0 { // which means no limit
			return
		}
	}
	f.limits = append(f.limits, l)
}

// resultPools returns the pools that a call returns, or nil.
func (f *Facts) resultPools(call site) *wiring.Set {
	for _, r := range call.in.Dst {
		if set := f.wiring.At(call.fn, r); set != nil && len(set.Pools) > 0 {
			return set
		}
	}
	return nil
}

// addOpenings reads a call that opens a pool. If it is in a helper that gives
// each of its callers a pool of its own, it is read once for each.
func (f *Facts) addOpenings(open site) {
	pools := f.resultPools(open)
	if pools == nil {
		return
	}
	callers := f.usesOf().calls[open.fn.Symbol]
	shares := func(call site) bool {
		own := f.resultPools(call)
		return own == nil || slices.Contains(own.Pools, pools.Pools[0]) || !f.wiring.SamePool(own, pools)
	}
	if len(callers) < 2 || slices.ContainsFunc(callers, shares) {
		f.openings = append(f.openings, f.read(open, pools, site{}))
		return
	}
	for _, call := range callers {
		f.openings = append(f.openings, f.read(open, f.resultPools(call), call))
	}
}

// read finds the engine and the data source among the arguments of a call, which
// is reached through the call via if that is set.
func (f *Facts) read(open site, pools *wiring.Set, via site) opening {
	sym := open.callee()
	o := opening{pools: pools, dialects: libraryDialect(sym.Pkg)}
	t := &tracer{Facts: f, via: via}
	var texts [][]string
	for _, r := range open.in.Args {
		switch typ := open.fn.Type(r); {
		case typ == nil:
		case typ.RunsSQL():
			o.wraps = true
		case typ.Kind == ir.String:
			texts = append(texts, t.texts(open.fn, r))
		case typ.Kind == ir.Interface: // a dialector or a connector, which a driver's package makes
			for _, maker := range t.makers(open.fn, r) {
				o.dialects |= libraryDialect(maker.pkg)
				o.sources = append(o.sources, maker.texts...)
			}
		}
	}
	if len(texts) > 0 {
		o.sources = texts[len(texts)-1]
	}
	if named := len(texts) > 1 || len(texts) == 1 && o.wraps; named && o.dialects == 0 {
		o.dialects = driverDialects(texts[0])
	}
	if len(o.sources) == 0 {
		o.sources = []string{sqlclass.Hole}
	}
	return o
}

// driverNames has a part of each name that an engine's drivers are registered under.
var driverNames = map[sqlclass.Dialect][]string{
	sqlclass.Postgres: {"postgres", "pgx", "alloydb"},
	sqlclass.MySQL:    {"mysql", "mariadb"},
	sqlclass.SQLite:   {"sqlite", "libsql"},
}

// driverDialects returns the engines of some driver names, or none if one of them is not known.
func driverDialects(names []string) (all Dialects) {
	for _, name := range names {
		var set Dialects
		for d, parts := range driverNames {
			if slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(name, part) }) {
				set |= setOf(d)
			}
		}
		if set == 0 {
			return 0
		}
		all |= set
	}
	return all
}
