package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/types"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/rolint/rolint/internal/driver/golist"
	"github.com/rolint/rolint/internal/driver/store"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
)

// A build is one attempt to lower a listing.
type build struct {
	*Loader
	ctx   context.Context
	req   Request
	cmd   *golist.Command
	env   store.Key
	sizes types.Sizes
	nodes []*node       // imports first
	cpus  chan struct{} // holds a token for each goroutine that is parsing or checking
}

// A node is a package, with the steps that can be taken for it. Each runs at most once, on demand.
type node struct {
	*golist.Package
	path    string // unique among the packages that are lowered
	own     bool   // it is the user's code
	base    *node
	imports map[string]*node
	deps    []*node // the values of imports, in a fixed order
	cgo     *golist.CgoOutput

	api      func() (*api, error)
	types    func() (*types.Package, error)
	handlers func() []string

	lowered *ir.Package
	key     store.Key // of lowered
	err     error     // why the package's own files did not load
	fault   error     // err, unless something it imports is at fault; see blame
}

func newBuild(ctx context.Context, l *Loader, req Request, cmd *golist.Command, listing *golist.Listing) *build {
	b := &build{
		Loader: l, ctx: ctx, req: req, cmd: cmd, env: cmd.Key(),
		sizes: types.SizesFor("gc", cmd.Arch()),
		cpus:  make(chan struct{}, runtime.GOMAXPROCS(0)),
	}
	// A module replaced with a folder is the user's, unless it is a copy of a library that has a model.
	// Its cgo packages stay dependencies, to spare compiling them.
	taken, libraries := map[string]bool{}, map[string]bool{}
	for _, p := range listing.Packages {
		if p.Replaced != "" && model.LibraryOf(p.Path) != nil {
			libraries[p.Replaced] = true
		}
		taken[p.Path] = taken[p.Path] || p.Kind != golist.ExternalTest
	}
	for _, p := range listing.Packages {
		n := &node{Package: p, path: p.Path, imports: make(map[string]*node, len(p.Imports))}
		n.own = p.Main || p.Replaced != "" && !libraries[p.Replaced] && len(p.CgoFiles) == 0
		b.nodes = append(b.nodes, n)
		n.base = b.nodes[p.Base]
		for p.Kind == golist.ExternalTest && taken[n.path] { // by a folder named p_test
			n.path += "_test"
		}
		for _, imp := range p.Imports {
			n.imports[imp.Path] = b.nodes[imp.Index]
			n.deps = append(n.deps, b.nodes[imp.Index])
		}
		if p.Problems != nil {
			n.err = &CodeError{Problems: p.Problems}
		}
		n.api = sync.OnceValues(func() (*api, error) { return guard(n, func() (*api, error) { return b.apiOf(n) }) })
		n.handlers = sync.OnceValue(func() []string { return b.handlersOf(n) })
		n.types = sync.OnceValues(func() (*types.Package, error) {
			return guard(n, func() (*types.Package, error) { return b.typesOf(n) })
		})
	}
	return b
}

// wanted reports whether n is lowered, unless its WithTests form takes its place.
func (n *node) wanted() bool {
	return (n.base.own || n.base.Requested) && n.Kind != golist.Recompiled &&
		(len(n.GoFiles)+len(n.CgoFiles) > 0 && n.Path != "unsafe" || n.err != nil)
}

func (b *build) run() (*Program, error) {
	withTests := map[*node]*node{}
	for _, n := range b.nodes {
		if n.Kind == golist.WithTests && n.wanted() {
			withTests[n.base] = n
		}
	}
	var targets []*node
	for _, n := range b.nodes {
		if n.wanted() && withTests[n] == nil {
			targets = append(targets, n)
		}
	}
	if err := b.runCgo(); err != nil {
		return nil, err
	}
	if err := b.lowerAll(targets, b.req.Progress); err != nil {
		return nil, err
	}
	// Where only a package's tests are broken, its importers still compile.
	var fallbacks []*node
	for _, n := range targets {
		if n.Kind == golist.WithTests && !b.loaded(n) && n.base.wanted() {
			fallbacks = append(fallbacks, n.base)
		}
	}
	if err := b.lowerAll(fallbacks, nil); err != nil {
		return nil, err
	}
	return b.program(append(targets, fallbacks...))
}

// lowerAll sets lowered or fault in each target. It fails if something other than the code is at fault.
func (b *build) lowerAll(targets []*node, progress func(done, total int)) error {
	b.blame()
	var mu sync.Mutex
	done := 0
	err := each(targets, func(n *node) error {
		var err error
		// An importer needs only the API of a broken package, and that may be sound.
		if n.fault == nil || b.req.KeepGoing && n.err == nil {
			n.lowered, err = guard(n, func() (*ir.Package, error) { return b.lowerNode(n) })
		}
		if _, ok := errors.AsType[*CodeError](err); ok {
			n.err, err = err, nil
		}
		mu.Lock()
		defer mu.Unlock()
		if done++; progress != nil {
			progress(done, len(targets))
		}
		return err
	})
	b.blame()
	return err
}

// blame sets each node's fault. As with the compiler, a package whose imports are
// broken has no errors of its own: they may only be consequences.
func (b *build) blame() {
	for _, n := range b.nodes {
		var errs []error
		for _, dep := range n.deps {
			errs = append(errs, dep.fault)
		}
		if n.Kind == golist.Recompiled && n.base != n {
			errs = append(errs, n.base.fault)
		}
		n.fault = cmp.Or(merge(errs), n.err)
	}
}

// each calls f for all nodes at once, and merges the errors.
func each(nodes []*node, f func(*node) error) error {
	errs := make([]error, len(nodes))
	var wg sync.WaitGroup
	for i, n := range nodes {
		wg.Go(func() { errs[i] = f(n) })
	}
	wg.Wait()
	return merge(errs)
}

// merge returns the first error that is not the code's fault, or else one CodeError with every problem once.
func merge(errs []error) error {
	var problems []string
	seen := map[string]bool{}
	for _, err := range errs {
		if err == nil {
			continue
		}
		code, ok := errors.AsType[*CodeError](err)
		if !ok {
			return err
		}
		for _, p := range code.Problems {
			if !seen[p] {
				seen[p] = true
				problems = append(problems, p)
			}
		}
	}
	if problems == nil {
		return nil
	}
	return &CodeError{Problems: problems}
}

// work calls f when a processor is free, which bounds the syntax that is in memory. f must not wait for another node.
func (b *build) work(f func() error) error {
	b.cpus <- struct{}{}
	defer func() { <-b.cpus }()
	if err := b.ctx.Err(); err != nil {
		return err
	}
	return f()
}

// guard turns a panic in f into an error that names n.
func guard[T any](n *node, f func() (T, error)) (result T, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("internal error in package %s: %v\n%s", n.Path, r, debug.Stack())
		}
	}()
	return f()
}
