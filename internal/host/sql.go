package host

import (
	"go/token"
	"path/filepath"
	"sync"
	"weak"

	"golang.org/x/tools/go/analysis"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/lower"
	"github.com/rolint/rolint/internal/schema"
	"github.com/rolint/rolint/internal/sqlclass"
)

// schemas spares reading a module's migrations again for each of its packages.
type schemas struct {
	mu     sync.Mutex
	run    weak.Pointer[token.FileSet] // tells one run of a driver from the next, when the files may have changed
	stored map[schemaKey][]sqlclass.Stored
}

type schemaKey struct{ root, settings string }

// withSQL returns pkg with the SQL that lies outside its Go files. An analyzer
// has no way to warn, so only the command names a file that cannot be read.
func (s *schemas) withSQL(pass *analysis.Pass, pkg *ir.Package, cfg *config.Config) *ir.Package {
	var sql schema.Reader
	pkg = lower.WithEmbedded(pkg, sql.Embedded)

	s.mu.Lock()
	defer s.mu.Unlock()
	if run := weak.Make(pass.Fset); s.run != run {
		s.run, s.stored = run, map[schemaKey][]sqlclass.Stored{}
	}
	key := schemaKey{schema.ModuleRoot(filepath.Dir(pkg.Files[0].Name)), cfg.File}
	if _, ok := s.stored[key]; !ok {
		s.stored[key] = sql.Stored(key.root, cfg)
	}
	pkg.Stored = s.stored[key]
	return pkg
}
