package ir

import "slices"

// Outside is what a package's Go files alone do not decide. Lowering records
// only the patterns of Embeds. A host fills in the rest on a copy of the
// package, so that an edit to an SQL file or a setting lowers nothing again.
type Outside struct {
	// Dependency is set if the package is not the user's, and is read only
	// because the user's transactions pass through it.
	Dependency bool
	Embeds     []Embed
	// Routines and Views name those that write, in the schema of the package's module.
	Routines, Views []string
}

// An Embed is a variable that //go:embed fills.
type Embed struct {
	Slot SlotID
	Addr Reg   // the constant that is the variable's address
	File int32 // the declaring file, to whose folder the names are relative
	FS   bool  // it is an embed.FS, and not a string or a byte slice
	// Patterns are as written in the directives.
	Patterns []string
	// Files has the matching files that hold SQL, sorted by name.
	Files []EmbeddedFile
}

// An EmbeddedFile is a file of SQL. Its Name has slashes.
type EmbeddedFile struct{ Name, Text string }

// FSMark starts the text that an embed.FS variable holds, which goes on with the name of its Slot.
const FSMark = "\x01embed "

// AsDependency returns a copy of p in which nothing is reported. Its files
// count as generated: the user cannot edit those either, so a finding that
// passes through one stands at the user's call.
func (p *Package) AsDependency() *Package {
	dep := *p
	dep.Dependency, dep.Ignores, dep.Faults = true, nil, nil
	dep.Files = slices.Clone(p.Files)
	for i := range dep.Files {
		dep.Files[i].Generated = true
	}
	return &dep
}

func (c *codec) outside(o *Outside) {
	c.flags(&o.Dependency)
	list(c, &o.Embeds, func(c *codec, e *Embed) {
		number(c, &e.Slot)
		number(c, &e.Addr)
		number(c, &e.File)
		c.flags(&e.FS)
		list(c, &e.Patterns, (*codec).text)
		list(c, &e.Files, func(c *codec, f *EmbeddedFile) {
			c.text(&f.Name)
			c.text(&f.Text)
		})
	})
	list(c, &o.Routines, (*codec).text)
	list(c, &o.Views, (*codec).text)
}
