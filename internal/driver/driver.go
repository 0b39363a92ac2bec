// Package driver loads a user's packages and lowers them.
//
// It compiles nothing. A package is type-checked against the stubs of its imports,
// so all packages can be lowered at once, and each is cached under a key that only
// its own files and those stubs decide.
package driver

import (
	"context"
	"errors"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"strings"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/driver/golist"
	"github.com/rolint/rolint/internal/driver/source"
	"github.com/rolint/rolint/internal/driver/store"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/lower"
)

// A Request says what to load.
type Request struct {
	Dir      string   // absolute; patterns are relative to it
	Patterns []string // as for go list; a Go file stands for its package
	Tags     []string
	Tests    bool
	// Config gives the dependencies to follow and the schema. Nil means the defaults.
	Config *config.Config
	// KeepGoing leaves out the requested packages that do not load, as long as another does.
	KeepGoing bool
	// Overlay replaces or adds files, by absolute path.
	Overlay map[string][]byte
	// Progress, if set, is told how many packages are done. Calls do not overlap.
	Progress func(done, total int)
}

// A Program is all of the user's own code, lowered.
type Program struct {
	// Packages holds every package of the main modules, those that they import from modules
	// replaced by a folder, any other that the patterns match, and the dependencies
	// that are followed, sorted by path.
	Packages []*ir.Package
	// Requested holds the paths of the packages that the patterns match.
	Requested map[string]bool
	// Warnings name packages outside the patterns that were left out because they
	// do not compile, file arguments that build constraints exclude, and SQL files that cannot be read.
	Warnings []string
	// Broken lists the packages that KeepGoing has left out. Problems says why, as a CodeError would.
	Broken   []BrokenPackage
	Problems []string
	// NestedModules holds the folders of the modules that a pattern with ... passes over.
	NestedModules []string
	// SQLFiles holds the SQL files that were read, and the folders that the settings name for them.
	SQLFiles []string

	key      store.Key // covers Packages and Requested
	overlaid bool
}

// A BrokenPackage is one that does not load.
type BrokenPackage struct{ Path, Dir string }

// A CodeError says that the user's code does not load: it has syntax, type or import errors.
type CodeError struct {
	// Problems has one "file:line:col: cause" a fault, with paths relative to Request.Dir.
	Problems []string
	// Partial says that some of the requested packages do load, so that KeepGoing would help.
	Partial bool
}

func (e *CodeError) Error() string { return strings.Join(e.Problems, "\n") }

// A Loader loads programs, and keeps what it can reuse for the next one.
// It is not safe for concurrent use.
type Loader struct {
	store  *store.Store
	lister golist.Lister
	files  *source.Snapshot // the last load's
	lower  lowerFunc

	stubs    memo[*stubbed]
	types    memo[*types.Package]
	lowered  memo[*ir.Package]
	handlers memo[[]string]
	lastGood map[string]standIn // by path
	cgo      memo[map[string]*golist.CgoOutput]
	allCgo   bool // the user's code has been seen to need a dependency's C types
}

// NewLoader returns a loader that uses the disk cache which ROLINT_CACHE selects.
func NewLoader() *Loader {
	s := store.Open()
	return &Loader{store: s, lister: golist.Lister{Store: s}, lower: lower.Package, lastGood: map[string]standIn{}}
}

// maxAttempts bounds the restarts of a load whose files keep changing.
const maxAttempts = 4

// Load returns the program, or a *CodeError if the code is at fault.
func (l *Loader) Load(ctx context.Context, req Request) (*Program, error) {
	req.Dir = filepath.Clean(req.Dir)
	if req.Config == nil {
		req.Config = new(config.Config)
	}
	if info, err := os.Stat(req.Dir); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder", req.Dir)
	}
	cmd, err := golist.NewCommand(ctx, req.Dir, req.Tags)
	if err != nil {
		return nil, err
	}
	overlay, err := cmd.Overlay()
	if err != nil {
		return nil, err
	}
	for name, data := range req.Overlay {
		// The go command refuses to overlay the module cache, where an editor may well have a file open.
		if !cmd.InModuleCache(name) || golist.Within(req.Dir, name) {
			overlay[respell(filepath.Clean(name), req.Dir, cmd.Dir())] = data
		}
	}
	defer l.store.Trim()

	for attempt := 1; ; attempt++ {
		l.files = source.NewSnapshot(overlay, l.files)
		prog, err := l.load(ctx, req, cmd)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case errors.Is(err, errNeedsCgo) && !l.allCgo:
			l.allCgo = true
		case !errors.Is(err, source.ErrChanged) || attempt >= maxAttempts:
			return prog, err
		}
	}
}

func (l *Loader) load(ctx context.Context, req Request, cmd *golist.Command) (*Program, error) {
	listing, err := l.lister.List(ctx, cmd, l.files, golist.Query{Patterns: req.Patterns, Tests: req.Tests})
	if err != nil {
		return nil, err
	}
	prog, err := newBuild(ctx, l, req, cmd, listing).run()
	l.stubs.sweep(err == nil)
	l.types.sweep(err == nil)
	l.lowered.sweep(err == nil)
	l.handlers.sweep(err == nil)
	l.cgo.sweep(err == nil)
	if err != nil {
		return nil, err
	}
	prog.overlaid = len(req.Overlay) > 0
	prog.Warnings = append(prog.Warnings, listing.Warnings...)
	for _, dir := range listing.NestedModules() {
		prog.NestedModules = append(prog.NestedModules, respell(dir, cmd.Dir(), req.Dir))
	}
	return prog, nil
}

// respell moves a name below the folder from to the same place below to.
func respell(name, from, to string) string {
	if from == to || !golist.Within(from, name) {
		return name
	}
	rel, _ := filepath.Rel(from, name)
	return filepath.Join(to, rel)
}
