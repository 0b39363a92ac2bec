// Package golist asks the go command which packages there are, and remembers the
// answer for as long as nothing that it rests on changes.
package golist

import (
	"bytes"
	"context"
	"encoding/gob"
	"slices"
	"strconv"

	"github.com/rolint/rolint/internal/driver/source"
	"github.com/rolint/rolint/internal/driver/store"
)

// A Listing holds the packages of the main modules, those that the patterns match,
// and all that they import. It is immutable.
type Listing struct {
	Packages []*Package // imports first
	Warnings []string
	// Nested holds the folders with a go.mod file that a pattern with ... passes over.
	Nested []string
}

// A Package is a set of files that are compiled together.
type Package struct {
	Path, Name string
	Dir        string
	GoFiles    []string // absolute
	CgoFiles   []string // absolute: those that import "C"
	CFiles     []string // absolute: the other files that cgo reads
	Imports    []Import // sorted by path, without cycles
	GoVersion  string   // the language version, such as go1.22, or ""

	Kind Kind
	// Base is the index of the plain package that a test's package derives from.
	// A plain package has its own index.
	Base int

	// ModuleDir is the root of its module, or "" if it is standard or vendored.
	ModuleDir string
	// Replaced is the path of its module, if go.mod replaces that with a folder.
	Replaced string

	Main      bool // in a main module
	Requested bool // matched by a pattern
	Standard  bool
	Fixed     bool // in the module cache or a Go release, where a file's name implies its content

	// Problems say why the package cannot be compiled, as "file:line:col: cause".
	Problems []string
}

// An Import resolves an import path as it is written in a package's source.
type Import struct {
	Path  string
	Index int // in Listing.Packages
}

// A Kind says what part a package plays in tests.
type Kind uint8

const (
	Plain        Kind = iota
	WithTests         // the base package with its in-package test files
	ExternalTest      // the base package's test files that are in package p_test
	Recompiled        // the base package, importing another's WithTests form
)

// A Query says what to list.
type Query struct {
	Patterns []string // as for go list, or names of Go files
	Tests    bool
}

// A Lister lists packages. It is not safe for concurrent use.
type Lister struct {
	Store *store.Store

	key  store.Key
	last *record
}

// A record is a listing with the means to tell whether it still holds.
type record struct {
	Listing Listing
	Inputs  inputs
	Stamp   store.Key
}

// List answers q.
func (l *Lister) List(ctx context.Context, c *Command, files *source.Snapshot, q Query) (*Listing, error) {
	key := store.NewHash("listing").AddKey(c.Key()).Add(c.dir, strconv.FormatBool(q.Tests)).Add(q.Patterns...).Key()
	if l.last == nil || l.key != key {
		l.key, l.last = key, l.read(key)
	}
	if l.last != nil && l.last.Inputs.scan(files).stamp(files) == l.last.Stamp {
		return &l.last.Listing, nil
	}

	r, err := c.listAll(ctx, files, q)
	if err != nil {
		return nil, err
	}
	found := r.Inputs.scan(files)
	r.Listing.Nested = r.Inputs.passedOver(found)
	// A problem may go away unseen, as when a download succeeds. GOPATH has no bounds to watch.
	if !c.hasModules() || slices.ContainsFunc(r.Listing.Packages, func(p *Package) bool { return p.Problems != nil }) {
		return &r.Listing, nil
	}
	r.Stamp = found.stamp(files)
	if found.settled(files) {
		l.last = r
		var data bytes.Buffer
		if len(files.Overlay()) == 0 && gob.NewEncoder(&data).Encode(r) == nil {
			l.Store.Put(key, data.Bytes())
		}
	}
	return &r.Listing, nil
}

func (l *Lister) read(key store.Key) *record {
	data, ok := l.Store.Get(key)
	r := &record{}
	if !ok || gob.NewDecoder(bytes.NewReader(data)).Decode(r) != nil {
		return nil
	}
	return r
}

func (c *Command) listAll(ctx context.Context, files *source.Snapshot, q Query) (*record, error) {
	var modules []*module
	if c.hasModules() {
		var err error
		if modules, _, err = list[module](ctx, c, files, []string{"-m", moduleFields}, nil); err != nil {
			return nil, err
		}
	}
	sel, err := c.newSelection(q.Patterns, modules, files)
	if err != nil {
		return nil, err
	}
	flags := []string{"-e", "-deps", "-test=" + strconv.FormatBool(q.Tests), packageFields}
	entries, stderr, err := list[entry](ctx, c, files, flags, sel.patterns())
	if err != nil {
		return nil, err
	}
	warnings, err := sel.mark(entries, stderr, q.Tests)
	if err != nil {
		return nil, err
	}
	packages := c.link(entries, files)
	return &record{Listing: Listing{Packages: packages, Warnings: warnings}, Inputs: c.inputsOf(entries, modules, sel)}, nil
}
