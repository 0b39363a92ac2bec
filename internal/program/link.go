package program

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/sqlclass"
)

// Link joins packages into a program. It does not change them.
func Link(pkgs []*ir.Package, cfg *config.Config) *Program {
	var types, slots, symbols int
	for _, pkg := range pkgs {
		types, slots, symbols = types+len(pkg.Types), slots+len(pkg.Slots), symbols+len(pkg.Symbols)
	}
	p := &Program{ // about half of the names in a package are in another too
		packages: map[string]*Package{},
		types:    make(map[string]*Type, types/2),
		slots:    make(map[string]*Slot, slots/2),
		symbols:  make(map[symbolName]*Symbol, symbols/2),
	}
	for _, src := range sortedPackages(pkgs) {
		if p.packages[src.Path] == nil {
			pkg := &Package{Package: src, Index: len(p.Packages)}
			p.packages[src.Path] = pkg
			p.Packages = append(p.Packages, pkg)
		}
	}
	for _, pkg := range p.Packages {
		p.linkTypes(pkg)
		p.linkSlots(pkg)
		p.linkSymbols(pkg)
		p.linkMethods(pkg)
		p.linkFuncs(pkg)
	}
	for _, slot := range p.Slots {
		owner, _ := model.Split(slot.Name)
		if slot.Index == ir.None {
			slot.Package = p.packages[owner]
		} else if slot.Owner = p.types[owner]; slot.Owner != nil {
			slot.Owner.Fields = append(slot.Owner.Fields, slot)
		}
	}
	for _, sym := range p.Symbols {
		configure(sym, cfg)
	}
	p.orderFields()
	for _, pkg := range p.Packages {
		p.modelGenerated(pkg)
	}
	p.inherit()
	p.findHandles()
	p.findReplicas()
	p.findDialects(cfg.Dialect)
	p.findTestDoubles()
	return p
}

func (p *Program) linkTypes(pkg *Package) {
	first := len(p.Types)
	pkg.Types = make([]*Type, len(pkg.Package.Types))
	for i, src := range pkg.Package.Types {
		t := p.types[src.Name]
		if t == nil {
			t = &Type{ID: int32(len(p.Types)), Name: src.Name, Kind: src.Kind, Named: src.Named, Generic: src.Generic, Len: src.Len}
			p.types[src.Name] = t
			p.Types = append(p.Types, t)
		}
		pkg.Types[i] = t
	}
	for i, src := range pkg.Package.Types {
		t := pkg.Types[i]
		if int(t.ID) < first {
			continue
		}
		if src.Elem != ir.None {
			t.Elem = pkg.Types[src.Elem]
		}
		if t.Named || t.Kind == ir.Pointer && t.Elem.Named && t.Elem.Kind != ir.Interface {
			t.Pkg, t.Base = model.Split(t.Name)
			t.Package, t.Type = p.packages[t.Pkg], model.TypeOf(t.Pkg, t.Base)
			if t.Package != nil && model.IsFork(t.Pkg) {
				t.Type = model.Type{}
			}
		}
	}
}

func (p *Program) linkSlots(pkg *Package) {
	pkg.Slots = make([]*Slot, len(pkg.Package.Slots))
	for i, src := range pkg.Package.Slots {
		slot := p.slots[src.Name]
		if slot == nil {
			slot = &Slot{ID: int32(len(p.Slots)), Name: src.Name, Type: pkg.Types[src.Type], Index: src.Index}
			p.slots[src.Name] = slot
			p.Slots = append(p.Slots, slot)
		}
		slot.Replica = slot.Replica || src.Replica
		pkg.Slots[i] = slot
	}
}

type symbolName struct {
	pkg, recv, name string
	pointer         bool
}

// unlisted is the row that most symbols share.
var unlisted = new(model.Op)

func (p *Program) linkSymbols(pkg *Package) {
	pkg.Symbols = make([]*Symbol, len(pkg.Package.Symbols))
	for i := range pkg.Package.Symbols {
		src := &pkg.Package.Symbols[i]
		name := symbolName{src.Pkg, src.Recv, src.Name, src.Pointer && src.Recv != ""}
		sym := p.symbols[name]
		if sym == nil {
			sym = &Symbol{Symbol: src, ID: int32(len(p.Symbols)), Op: unlisted, Params: pick(pkg.Types, src.Params), Results: pick(pkg.Types, src.Results)}
			p.symbols[name] = sym
			p.Symbols = append(p.Symbols, sym)
		}
		sym.Marks |= src.Marks
		pkg.Symbols[i] = sym
	}
}

func pick[T any, ID ~int32](table []T, ids []ID) []T {
	picked := make([]T, len(ids))
	for i, id := range ids {
		picked[i] = table[id]
	}
	return picked
}

func (p *Program) linkMethods(pkg *Package) {
	for i, src := range pkg.Package.Types {
		if t := pkg.Types[i]; t.Methods == nil {
			for _, m := range src.Methods {
				t.Methods = append(t.Methods, Method{pkg.Symbols[m.Symbol], pick(pkg.Slots, m.Path)})
			}
			slices.SortFunc(t.Methods, func(a, b Method) int { return cmp.Compare(a.Name, b.Name) })
		}
	}
}

func (p *Program) linkFuncs(pkg *Package) {
	for i := range pkg.Funcs {
		src := &pkg.Funcs[i]
		fn := &Func{Func: src, ID: int32(len(p.Funcs)), Package: pkg, Symbol: pkg.Symbols[src.Symbol]}
		if src.Parent != ir.None {
			fn.Parent = pkg.Symbols[src.Parent].Body
		} else if fn.Symbol.Recv == "" && fn.Symbol.Name == "init" {
			pkg.Init = fn
		}
		fn.Symbol.Body = fn
		p.Funcs = append(p.Funcs, fn)
	}
}

// configure applies the models and the settings. A directive outranks both.
func configure(sym *Symbol, cfg *config.Config) {
	if strings.Contains(sym.Name, "$") {
		return
	}
	if sym.Body == nil || model.LibraryOf(sym.Pkg) != nil && !model.IsFork(sym.Pkg) {
		if op := model.OpOf(sym.modelFunc()); op != *unlisted {
			sym.Op = new(op)
		}
	}
	in := func(names config.Names) bool { return len(names) > 0 && names.Match(sym.Pkg, sym.FullName()) }
	sym.Writes = in(cfg.Writes)
	switch {
	case sym.Marks&(ir.Slow|ir.Fast) != 0:
	case in(cfg.Fast):
		sym.Marks |= ir.Fast
	case in(cfg.Slow):
		sym.Marks |= ir.Slow
	}
}

// modelGenerated applies the rows that libraries have for the code that they generate.
func (p *Program) modelGenerated(pkg *Package) {
	for _, path := range pkg.Imports {
		lib := model.LibraryOf(path)
		if lib == nil || lib.Generated == nil {
			continue
		}
		for i := range pkg.Funcs {
			sym := pkg.Symbols[pkg.Funcs[i].Symbol]
			// An error's Unwrap is another matter.
			returnsError := len(sym.Results) == 1 && sym.Results[0].IsError()
			if !sym.Body.IsMethod() || returnsError || !sym.Body.Generated() {
				continue
			}
			op, ok := lib.GeneratedRow(sym.Recv, sym.Name)
			if ok {
				sym.Op = new(op)
			}
		}
	}
}

// inherit passes on what an interface stands for: a client stream's role to an
// interface that embeds one, and //tx:readonly to a method's implementations.
func (p *Program) inherit() {
	for _, iface := range p.Types {
		if iface.Kind != ir.Interface {
			continue
		}
		for _, m := range iface.Methods {
			if iface.Role == model.NoRole && m.Op.Kind == model.Emit && model.TypeOf(m.Pkg, m.Recv).Role == model.Client {
				iface.Role = model.Client
			}
			if m.Marks&ir.ReadOnly != 0 && m.Pkg == iface.Pkg && m.Recv == iface.Base {
				p.holdImplementations(iface, m.Symbol)
			}
		}
	}
}

func (p *Program) holdImplementations(iface *Type, method *Symbol) {
	for _, t := range p.Types {
		if t.Kind != ir.Interface && t.Package != nil {
			if m := t.Method(method); m != nil && m.Body != nil && t.Implements(iface) {
				m.Marks |= ir.ReadOnly
			}
		}
	}
}

// findDialects goes by the drivers imported. In a program with several, a
// package that imports one speaks its dialect. One that is named after a dialect
// always speaks that, since its driver may not be in view.
func (p *Program) findDialects(configured sqlclass.Dialect) {
	var all, indirect []sqlclass.Dialect
	for _, pkg := range p.Packages {
		var own []sqlclass.Dialect
		for _, path := range pkg.Imports {
			if lib := model.LibraryOf(path); lib != nil {
				pkg.Database = pkg.Database || lib.Database()
				if lib.Dialect != sqlclass.Any {
					own = append(own, lib.Dialect)
				}
			}
		}
		if pkg.Dependency {
			indirect = append(indirect, own...)
		} else {
			all = append(all, own...)
		}
		pkg.Dialect = cmp.Or(namedDialect(pkg.Path), sole(own))
	}
	if len(all) == 0 { // a dependency may support engines that the user's code does not choose
		all = indirect
	}
	if p.Dialect = cmp.Or(configured, sole(all)); p.Dialect != sqlclass.Any {
		for _, pkg := range p.Packages {
			pkg.Dialect = cmp.Or(configured, namedDialect(pkg.Path), p.Dialect)
		}
	}
}

func sole(dialects []sqlclass.Dialect) sqlclass.Dialect {
	if len(dialects) == 0 || slices.Min(dialects) != slices.Max(dialects) {
		return sqlclass.Any
	}
	return dialects[0]
}

func namedDialect(path string) sqlclass.Dialect {
	if !dialectByFolder.On() {
		return sqlclass.Any
	}
	for _, elem := range slices.Backward(strings.Split(path, "/")) {
		switch elem {
		case "postgres", "postgresql":
			return sqlclass.Postgres
		case "mysql", "mariadb":
			return sqlclass.MySQL
		case "sqlite", "sqlite3":
			return sqlclass.SQLite
		}
	}
	return sqlclass.Any
}

func sortedPackages(pkgs []*ir.Package) []*ir.Package {
	return slices.SortedStableFunc(slices.Values(pkgs), func(a, b *ir.Package) int { return cmp.Compare(a.Path, b.Path) })
}

var dialectByFolder = guess.New("dialect-by-folder", guess.Blurs,
	"A package in a folder named after a database engine speaks that engine's dialect.")
