package ir

import (
	"slices"

	"github.com/rolint/rolint/internal/sqlclass"
)

// Outside is what a package's Go files alone do not decide. Lowering records
// only the patterns of Embeds. A host fills in the rest on a copy of the
// package, so that an edit to an SQL file or a setting lowers nothing again.
type Outside struct {
	// Dependency is set if the package is not the user's, and is read only
	// because the user's transactions pass through it.
	Dependency bool
	Embeds     []Embed
	// Stored has the routines and views that write, in the schema of the package's module, and their namesakes.
	Stored []sqlclass.Stored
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

// Unreported returns a copy of p in which nothing is reported. Its files count
// as generated, so a finding that passes through one stands at the user's call.
func (p *Package) Unreported() *Package {
	quiet := *p
	quiet.Ignores, quiet.Faults, quiet.Files = nil, nil, slices.Clone(p.Files)
	for i := range quiet.Files {
		quiet.Files[i].Generated = true
	}
	return &quiet
}

// AsDependency returns a copy of p for a program that only depends on it.
func (p *Package) AsDependency() *Package {
	dep := p.Unreported()
	dep.Dependency = true
	return dep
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
	list(c, &o.Stored, func(c *codec, s *sqlclass.Stored) {
		c.text(&s.Schema)
		c.text(&s.Name)
		number(c, &s.MinArgs)
		number(c, &s.MaxArgs)
		c.flags(&s.View, &s.Writes)
	})
}
