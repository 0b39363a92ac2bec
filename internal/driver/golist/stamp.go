package golist

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/driver/source"
	"github.com/rolint/rolint/internal/driver/store"
)

// inputs are the places that go list's answer depends on, given its arguments and environment.
type inputs struct {
	Files      []string // go.mod and its kin, which need not exist
	Trees      []string // searched for packages, as by dir/...
	Dirs       []string // the folders of packages that may be edited
	Downloaded []string // the folders of modules in the module cache, which may be deleted

	Asked   []string // the Trees that the user's patterns ask for
	Modules []string // the folders of the main modules
}

func (c *Command) inputsOf(entries []*entry, modules []*module, sel *selection) inputs {
	var in inputs
	addRoot := func(dir string) {
		in.Files = append(in.Files, filepath.Join(dir, "vendor", "modules.txt"))
		in.Trees = append(in.Trees, filepath.Join(dir, "vendor"))
	}
	addModule := func(m *module) {
		in.Files = append(in.Files, m.GoMod, strings.TrimSuffix(m.GoMod, ".mod")+".sum")
		in.Trees = append(in.Trees, m.Dir)
	}
	if work := c.workFile(); work != "" {
		in.Files = append(in.Files, work, work+".sum")
		addRoot(filepath.Dir(work))
	}
	for _, m := range modules {
		addModule(m)
		addRoot(m.Dir)
		in.Modules = append(in.Modules, m.Dir)
	}
	in.Asked = sel.trees(modules)
	in.Trees = append(in.Trees, in.Asked...)
	for _, e := range entries {
		switch m := e.Module; {
		case c.fixed(e) && m != nil:
			in.Downloaded = append(in.Downloaded, m.Dir)
		case !c.fixed(e) && e.Dir != "":
			in.Dirs = append(in.Dirs, e.Dir)
			if m != nil && m.Dir != "" && m.GoMod != "" { // not vendored
				addModule(m)
			}
		}
	}
	for _, list := range []*[]string{&in.Files, &in.Trees, &in.Dirs, &in.Downloaded} {
		slices.Sort(*list)
		*list = slices.Compact(*list)
	}
	return in
}

// found is what is now in the places that a listing depends on.
type found struct {
	read    []string // files whose header go list reads, sorted
	present []string // files and folders that matter by being there
	dirs    map[string]bool
	nested  []string // the modules at which the search stopped
}

func (in *inputs) scan(files *source.Snapshot) *found {
	f := &found{read: slices.Clone(in.Files), dirs: map[string]bool{}}
	for _, dir := range in.Trees {
		f.scanDir(dir, true, true)
	}
	for _, dir := range in.Dirs {
		f.scanDir(dir, false, true)
	}
	for name := range files.Overlay() {
		f.addFile(name)
	}
	for _, dir := range in.Downloaded {
		if _, err := os.Stat(dir); err == nil {
			f.present = append(f.present, dir)
		}
	}
	slices.Sort(f.read)
	slices.Sort(f.present)
	f.read, f.present = slices.Compact(f.read), slices.Compact(f.present)
	return f
}

// scanDir notes the files in dir. It stops at a nested module, which is any but a root that has a go.mod.
func (f *found) scanDir(dir string, recurse, root bool) {
	if f.dirs[dir] {
		return
	}
	children, _ := os.ReadDir(dir) // what cannot be read holds no packages
	if !root && slices.ContainsFunc(children, func(c os.DirEntry) bool { return c.Name() == "go.mod" }) {
		f.read = append(f.read, filepath.Join(dir, "go.mod"))
		f.nested = append(f.nested, dir)
		return
	}
	f.dirs[dir] = true
	for _, child := range children {
		switch name := child.Name(); {
		case name[0] == '.' || name[0] == '_':
		case !child.IsDir():
			f.addFile(filepath.Join(dir, name))
		case recurse && name != "testdata":
			f.scanDir(filepath.Join(dir, name), true, false)
		}
	}
}

func (f *found) addFile(name string) {
	switch filepath.Ext(name) {
	case ".go", ".mod":
		f.read = append(f.read, name)
	case ".c", ".h", ".cc", ".cpp", ".cxx", ".m", ".s", ".S", ".f", ".swig", ".swigcxx":
		f.present = append(f.present, name)
	}
}

// stamp changes whenever go list might answer differently.
func (f *found) stamp(files *source.Snapshot) store.Key {
	h := store.NewHash("stamp").Add(f.present...)
	for _, name := range f.read {
		if d, err := files.Digest(name); err == nil {
			h.Add(name).AddKey(d.Header)
		} else if !os.IsNotExist(err) {
			h.Add(name, err.Error())
		}
	}
	return h.Key()
}

// settled reports that nothing was written while go list ran, so that the stamp describes what it saw.
func (f *found) settled(files *source.Snapshot) bool {
	for dir := range f.dirs {
		if !files.Settled(dir) {
			return false
		}
	}
	return !slices.ContainsFunc(f.read, func(name string) bool { return !files.Overlaid(name) && !files.Settled(name) })
}
