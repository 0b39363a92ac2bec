package lsp

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/rolint/rolint/internal/config"
)

// A stamp tells one state of a file from the next. A missing file has none.
type stamp struct {
	size, modified int64
}

// watchDisk starts a project's first analysis, and another whenever its files change.
//
// It polls, because several editors do not watch files for a server, and none
// watches above the workspace, where the configuration may be.
func (s *session) watchDisk(ctx context.Context, r *runner) {
	var last map[string]stamp
	for {
		s.mu.Lock()
		p, inputs := r.project, r.inputs
		s.mu.Unlock()

		start := time.Now()
		now := scan(p, inputs)
		// However large the tree, polling takes at most 1% of one core.
		pause := max(s.pace.poll, min(100*time.Since(start), time.Minute))
		if last == nil || !maps.Equal(last, now) {
			s.mu.Lock()
			r.invalidate()
			s.mu.Unlock()
			s.regroup.raise()
		}
		last = now

		select {
		case <-ctx.Done():
			return
		case <-r.rescan:
		case <-time.After(pause):
		}
	}
}

// scan returns the stamps of the files that a project's findings depend on.
func scan(p project, inputs []string) map[string]stamp {
	stamps := make(map[string]stamp)
	add := func(file string) {
		if info, err := os.Stat(file); err == nil {
			stamps[file] = stamp{info.Size(), info.ModTime().UnixNano()}
		}
	}
	for _, file := range inputs {
		add(file)
	}
	add(p.key())
	for _, scope := range p.scopes() {
		for _, dir := range ancestors(scope) {
			for _, name := range config.FileNames {
				add(filepath.Join(dir, name))
			}
		}
	}
	for _, tree := range p.trees() {
		for _, name := range []string{"go.mod", "go.sum", "vendor/modules.txt"} {
			add(filepath.Join(tree, name))
		}
		walkSources(tree, add)
	}
	return stamps
}

// walkSources visits the source files of the module in dir.
func walkSources(dir string, visit func(file string)) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		name := e.Name()
		path := filepath.Join(dir, name)
		switch {
		case strings.HasPrefix(name, "."), strings.HasPrefix(name, "_"):
		case !e.IsDir():
			if isSource(name) {
				visit(path)
			}
		case name == "testdata", name == "vendor", name == "node_modules":
		default:
			if _, err := os.Stat(filepath.Join(path, "go.mod")); err != nil {
				walkSources(path, visit)
			}
		}
	}
}
