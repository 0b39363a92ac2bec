package golist

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
)

// trees returns the folders below which the user's patterns ask for every package.
func (s *selection) trees(modules []*module) []string {
	var dirs []string
	for pattern := range s.asked {
		prefix, _, wild := strings.Cut(pattern, "...")
		if !wild {
			continue
		}
		if build.IsLocalImport(pattern) || filepath.IsAbs(pattern) {
			dirs = append(dirs, filepath.Dir(s.abs(prefix+"x")))
		}
		for _, m := range modules {
			if rest, ok := strings.CutPrefix(prefix, m.Path+"/"); ok {
				dirs = append(dirs, filepath.Dir(filepath.Join(m.Dir, rest+"x")))
			}
		}
	}
	return dirs
}

// passedOver returns the modules in the trees that were asked for, apart from those of the workspace.
func (in *inputs) passedOver(f *found) []string {
	var dirs []string
	for _, dir := range f.nested {
		asked := slices.ContainsFunc(in.Asked, func(tree string) bool {
			rel, _ := filepath.Rel(tree, dir)
			return Within(tree, dir) && !slices.ContainsFunc(strings.Split(filepath.ToSlash(rel), "/"), isForeign)
		})
		if asked && !slices.Contains(in.Modules, dir) {
			dirs = append(dirs, dir)
		}
	}
	slices.Sort(dirs)
	return slices.Compact(dirs)
}

func isForeign(folder string) bool { return folder == "vendor" || folder == "node_modules" }

// NestedModules returns those of Nested that hold Go code. A go.mod file with none only fences off a folder.
func (l *Listing) NestedModules() []string {
	return slices.DeleteFunc(slices.Clone(l.Nested), func(dir string) bool {
		empty := true
		_ = filepath.WalkDir(dir, func(name string, d fs.DirEntry, err error) error {
			switch {
			case err != nil: // what cannot be read holds no packages
			case d.IsDir() && (isForeign(d.Name()) || d.Name() == "testdata"):
				return fs.SkipDir
			case filepath.Ext(name) == ".go":
				empty = false
				return fs.SkipAll
			}
			return nil
		})
		return empty
	})
}
