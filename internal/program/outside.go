package program

import (
	"path"
	"regexp"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/sqlclass"
)

// Catalog returns the routines and views that the schemas of the program's modules define.
func (p *Program) Catalog() sqlclass.Catalog {
	var catalog sqlclass.Catalog
	for _, pkg := range p.Packages {
		catalog = catalog.Add(pkg.Stored...)
	}
	return catalog
}

// Embedded is an index of the SQL that a program embeds.
type Embedded struct {
	// files has those of each embed.FS, by the text that stands for it.
	files map[string][]ir.EmbeddedFile
	order []string
	// names has each run of elements in a file's name, with and without its extension.
	names map[string]bool
	slots map[*Slot]bool
}

// Embedded makes the index.
func (p *Program) Embedded() *Embedded {
	x := &Embedded{files: map[string][]ir.EmbeddedFile{}, names: map[string]bool{}, slots: map[*Slot]bool{}}
	for _, pkg := range p.Packages {
		for _, e := range pkg.Embeds {
			if len(e.Files) == 0 {
				continue
			}
			slot := pkg.Slots[e.Slot]
			x.slots[slot] = true
			if e.FS {
				x.addFS(ir.FSMark+slot.Name, e.Files)
			}
		}
	}
	return x
}

func (x *Embedded) addFS(fsys string, files []ir.EmbeddedFile) {
	x.files[fsys], x.order = files, append(x.order, fsys)
	for _, file := range files {
		elems := strings.Split(file.Name, "/")
		for from := range elems {
			for to := from + 1; to <= len(elems); to++ {
				name := strings.Join(elems[from:to], "/")
				x.names[name], x.names[strings.TrimSuffix(name, path.Ext(name))] = true, true
			}
		}
	}
}

// Fills reports whether a variable holds embedded SQL.
func (x *Embedded) Fills(slot *Slot) bool { return x.slots[slot] }

// Selects reports whether text may choose embedded SQL: it stands for a file system, or is part of a file's name.
func (x *Embedded) Selects(text string) bool {
	return len(x.order) > 0 && (x.names[text] || strings.HasPrefix(text, ir.FSMark))
}

// Read returns the text of each file that a name, which may have holes, can
// stand for. fsys is the text that stands for a file system, followed after a
// space by the folder that fs.Sub has entered, if any. An empty fsys is any embed.FS.
func (x *Embedded) Read(fsys, name string) []string {
	systems := x.order
	if rest, ok := strings.CutPrefix(fsys, ir.FSMark); ok {
		variable, folder, _ := strings.Cut(rest, " ")
		systems, name = []string{ir.FSMark + variable}, path.Join(folder, name)
	} else if fsys != "" {
		return nil
	}
	matches := func(file string) bool { return file == name }
	if strings.Contains(name, sqlclass.Hole) {
		pattern := regexp.QuoteMeta(strings.ToValidUTF8(name, sqlclass.Hole))
		matches = regexp.MustCompile("^" + strings.ReplaceAll(pattern, sqlclass.Hole, ".*") + "$").MatchString
	}
	var texts []string
	for _, fsys := range systems {
		for _, file := range x.files[fsys] {
			if matches(file.Name) {
				texts = append(texts, file.Text)
			}
		}
	}
	return texts
}

// Sub returns the text that stands for a folder of a file system, or "" if fsys stands for none.
func Sub(fsys, folder string) string {
	rest, ok := strings.CutPrefix(fsys, ir.FSMark)
	if !ok {
		return ""
	}
	variable, outer, _ := strings.Cut(rest, " ")
	return ir.FSMark + variable + " " + path.Join(outer, folder)
}
