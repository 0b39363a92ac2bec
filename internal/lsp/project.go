package lsp

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
)

// A project is the code that is analysed as one program: a module, or the
// modules of a go.work file. Its paths are real.
type project struct {
	Dir     string
	Work    string   // the value for GOWORK
	Modules []string // their folders
	// Folders are the workspace folders inside the modules. As for the command
	// run there, each may have a configuration of its own.
	Folders []string
	// Replacements are the local folders that stand in for dependencies.
	Replacements []string
}

func (p project) equal(q project) bool {
	return p.Dir == q.Dir && p.Work == q.Work && slices.Equal(p.Modules, q.Modules) &&
		slices.Equal(p.Folders, q.Folders) && slices.Equal(p.Replacements, q.Replacements)
}

// key returns the file that defines the project. Its folder would not do: a
// go.work file need not use the module beside it.
func (p project) key() string {
	if p.Work == "off" {
		return filepath.Join(p.Dir, "go.mod")
	}
	return p.Work
}

// trees returns the folders whose code bears on the project's findings.
func (p project) trees() []string { return slices.Concat(p.Modules, p.Replacements) }

// reads reports whether a file bears on the project's findings.
func (p project) reads(file string) bool { return isSource(file) && innermost(p.trees(), file) != "" }

// scopes returns the folders from which a configuration is looked for.
func (p project) scopes() []string { return slices.Concat(p.Modules, p.Folders) }

// findProject returns the project that a folder is part of. gowork is the
// user's GOWORK. There is none outside a module, or in code that the user
// only reads: the standard library, the module cache and vendor folders.
func findProject(dir, gowork string) (_ project, ok bool) {
	gomod := findUp(dir, "go.mod")
	if gomod != "" && isDependency(gomod, dir) {
		return project{}, false
	}
	if gowork == "" || gowork == "auto" {
		gowork = findUp(dir, "go.work")
	}
	if gowork != "" && gowork != "off" {
		// Like gopls, take a module that go.work leaves out on its own.
		p := readWork(realFile(gowork))
		if dir == p.Dir && len(p.Modules) > 0 && gomod != filepath.Join(dir, "go.mod") ||
			gomod != "" && slices.Contains(p.Modules, filepath.Dir(gomod)) {
			return p, true
		}
	}
	if gomod == "" {
		return project{}, false
	}
	p := project{Dir: filepath.Dir(gomod), Work: "off"}
	p.addModule(p.Dir)
	return p, true
}

func findUp(dir, name string) string {
	for _, dir := range ancestors(dir) {
		file := filepath.Join(dir, name)
		if info, err := os.Stat(file); err == nil && !info.IsDir() {
			return file
		}
	}
	return ""
}

func isDependency(gomod, dir string) bool {
	root := filepath.Dir(gomod)
	// The module cache keeps each module in a folder named path@version.
	for _, dir := range ancestors(dir) {
		if _, version, ok := strings.Cut(filepath.Base(dir), "@"); ok && module.CanonicalVersion(version) == version && version != "" {
			return true
		}
	}
	data, _ := os.ReadFile(gomod)
	path := modfile.ModulePath(data)
	return path == "std" || path == "cmd" || within(filepath.Join(root, "vendor"), dir)
}

// readWork returns the project of a go.work file, with no modules if the file is faulty.
func readWork(file string) project {
	p := project{Dir: filepath.Dir(file), Work: file}
	data, _ := os.ReadFile(file)
	work, err := modfile.ParseWork(file, data, nil)
	if err != nil {
		return p
	}
	for _, use := range work.Use {
		p.addModule(resolve(p.Dir, use.Path))
	}
	p.addReplacements(p.Dir, work.Replace)
	return p
}

func (p *project) addModule(dir string) {
	p.Modules = append(p.Modules, dir)
	// A fault in go.mod is reported when the code is loaded.
	data, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
	if mod, err := modfile.Parse("go.mod", data, nil); err == nil {
		p.addReplacements(dir, mod.Replace)
	}
}

func (p *project) addReplacements(dir string, replacements []*modfile.Replace) {
	for _, r := range replacements {
		if r.New.Version == "" {
			p.Replacements = append(p.Replacements, resolve(dir, r.New.Path))
		}
	}
}

func resolve(dir, path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	return realDir(filepath.Clean(path))
}

// findProjects returns, by key, the projects of the workspace folders and of
// the other places given.
func findProjects(folders, places []string, set settings) map[string]project {
	projects := make(map[string]project)
	dirs := slices.Concat(folders, places)
	slices.Sort(dirs)
	for _, dir := range slices.Compact(dirs) {
		p, ok := findProject(dir, cmp.Or(set.build(dir).env["GOWORK"], os.Getenv("GOWORK")))
		if !ok {
			continue
		}
		if known, ok := projects[p.key()]; ok {
			p = known
		}
		if module := innermost(p.Modules, dir); module != "" && module != dir && slices.Contains(folders, dir) {
			p.Folders = append(p.Folders, dir)
		}
		projects[p.key()] = p
	}
	return projects
}
