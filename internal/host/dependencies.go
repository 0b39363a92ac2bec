package host

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"golang.org/x/tools/go/analysis"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/follow"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/lower"
	"github.com/rolint/rolint/internal/schema"
)

// offer exports the fact of a dependency that may have to be read. Whether it
// is depends on its importers, which a pass cannot see.
func (h *host) offer(pass *analysis.Pass) {
	imported := importedUnits(pass)
	imports := map[string]follow.Import{}
	for _, pkg := range pass.Pkg.Imports() {
		imports[pkg.Path()] = follow.Import{Name: pkg.Name(), Handlers: handlersOf(imported, pkg.Path())}
	}
	self := unit{Path: pass.Pkg.Path(), Dependency: true}
	if follow.MayHandle(self.Path, imports) && !usesCgo(pass) {
		self.Handlers = follow.Handlers(pass.Files, imports)
	}
	if len(self.Handlers) == 0 && !h.follows(pass) {
		return
	}
	pkg := lower.Package(pass.Fset, pass.Files, pass.Pkg, pass.TypesInfo)
	self.Code = lower.WithEmbedded(pkg, new(schema.Reader).Embedded).AsDependency().Encode()
	h.export(pass, self, imported)
}

// usesCgo reports whether the pass has cgo's output among its files.
func usesCgo(pass *analysis.Pass) bool {
	for _, file := range pass.Files {
		for _, spec := range file.Imports {
			if spec.Path.Value == strconv.Quote("runtime/cgo") {
				return true
			}
		}
	}
	return false
}

// follows reports whether the user's settings name a dependency. Settings that
// do not load are reported with the user's own packages.
func (h *host) follows(pass *analysis.Pass) bool {
	if h.Config != nil {
		return h.Config.Follows(pass.Pkg.Path())
	}
	dirs := []string{workingDir()}
	// A vendored package lies below the settings. One in the module cache does not.
	dir := filepath.Dir(pass.Fset.Position(pass.Files[0].Package).Filename)
	vendored := string(os.PathSeparator) + filepath.Join("vendor", pass.Pkg.Path())
	if root := dir[:max(len(dir)-len(vendored), 0)]; root+vendored == dir {
		dirs = append(dirs, root)
	}
	return slices.ContainsFunc(dirs, func(dir string) bool {
		cfg, err := config.Find(dir)
		return err == nil && cfg.Follows(pass.Pkg.Path())
	})
}

func handlersOf(units []unit, path string) []string {
	if u := unitOf(units, path); u != nil {
		return u.Handlers
	}
	return nil
}

// linked returns own, the user's other packages among the units, and the dependencies that are read with them.
func (h *host) linked(own *ir.Package, imported []unit, cfg *config.Config) ([]*ir.Package, error) {
	src := &offered{host: h, units: imported}
	pkgs := []*ir.Package{own}
	for _, u := range imported {
		if !u.Dependency {
			pkgs = src.appendDecoded(pkgs, u)
		}
	}
	pkgs = append(pkgs, follow.Dependencies(pkgs, cfg, src)...)
	return pkgs, src.err
}

// offered implements follow.Source.
type offered struct {
	host  *host
	units []unit
	err   error
}

func (s *offered) Handlers(path string) []string { return handlersOf(s.units, path) }

func (s *offered) Lower(paths []string) (pkgs []*ir.Package) {
	for _, path := range paths {
		if u := unitOf(s.units, path); u != nil {
			pkgs = s.appendDecoded(pkgs, *u)
		}
	}
	return pkgs
}

func (s *offered) appendDecoded(pkgs []*ir.Package, u unit) []*ir.Package {
	pkg, err := s.host.decoded.get(u)
	if err != nil {
		s.err = fmt.Errorf("reading the facts of %s: %w", u.Path, err)
		return pkgs
	}
	return append(pkgs, pkg)
}
