package driver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/rolint/rolint/internal/driver/golist"
	"github.com/rolint/rolint/internal/driver/store"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/lower"
	"github.com/rolint/rolint/internal/schema"
	"github.com/rolint/rolint/internal/sqlclass"
)

// program gathers the targets that were lowered and the dependencies that they need, and accounts for the rest.
func (b *build) program(targets []*node) (*Program, error) {
	slices.SortStableFunc(targets, byPath)
	prog := &Program{Requested: map[string]bool{}}
	if err := b.account(targets, prog); err != nil {
		return nil, err
	}
	var members []*node
	for _, n := range targets {
		if b.loaded(n) {
			members = append(members, n)
			b.keepStandIn(n)
		} else if b.useStandIn(n) {
			members = append(members, n)
		}
	}
	dependencies, err := b.dependencies(members, prog)
	if err != nil {
		return nil, err
	}
	members = append(members, dependencies...)
	slices.SortStableFunc(members, byPath)
	b.addPackages(prog, members)
	return prog, nil
}

// loaded reports whether n has a lowered form that is to be used.
func (b *build) loaded(n *node) bool { return n.lowered != nil && (n.fault == nil || b.req.KeepGoing) }

// account notes in prog which targets are requested, and which were left out. It fails if the load cannot go on.
func (b *build) account(targets []*node, prog *Program) error {
	var errs []error
	for _, n := range targets {
		switch {
		case n.base.Requested:
			errs = append(errs, n.fault)
			if b.loaded(n) {
				prog.Requested[n.path] = true
			}
		case b.loaded(n):
		case n.Kind == golist.Plain:
			prog.Warnings = append(prog.Warnings, leftOut(n))
		case n.base.fault == nil:
			prog.Warnings = append(prog.Warnings, fmt.Sprintf("tests of %s were left out: %s", n.base.Path, firstProblem(n.fault)))
		}
	}
	faults, failed := errors.AsType[*CodeError](merge(errs))
	if !failed {
		return nil
	}
	faults.Partial = slices.ContainsFunc(targets, func(n *node) bool { return n.base.Requested && n.lowered != nil })
	if !b.req.KeepGoing || !faults.Partial {
		return faults
	}
	prog.Problems = faults.Problems
	for _, n := range b.nodes {
		requested := n.base.Requested && slices.Contains(targets, n)
		culprit := n.err != nil && slices.Contains(faults.Problems, firstProblem(n.err))
		if !b.loaded(n) && (requested || culprit) {
			prog.Broken = append(prog.Broken, BrokenPackage{n.path, respell(n.Dir, b.cmd.Dir(), b.req.Dir)})
		}
	}
	slices.SortFunc(prog.Broken, func(a, b BrokenPackage) int { return cmp.Compare(a.Path, b.Path) })
	prog.Broken = slices.Compact(prog.Broken)
	return nil
}

func byPath(a, b *node) int { return cmp.Compare(a.path, b.path) }

func leftOut(n *node) string {
	return fmt.Sprintf("%s was left out: %s", n.Path, firstProblem(n.fault))
}

func firstProblem(fault error) string { return fault.(*CodeError).Problems[0] }

// addPackages gives each member the SQL that lies outside its Go files, and puts it in prog.
func (b *build) addPackages(prog *Program, members []*node) {
	h := store.NewHash("program")
	sql := schema.Reader{Overlay: b.req.Overlay}
	schemas := map[string][]sqlclass.Stored{} // by the module's folder
	for _, n := range members {
		pkg := lower.WithEmbedded(n.lowered, sql.Embedded)
		if n.own && n.ModuleDir != "" {
			stored, known := schemas[n.ModuleDir]
			if !known {
				stored = sql.Stored(respell(n.ModuleDir, b.cmd.Dir(), b.req.Dir), b.req.Config)
				schemas[n.ModuleDir] = stored
				h.Add(n.path, fmt.Sprint(stored))
			}
			pkg.Stored = stored
		}
		prog.Packages = append(prog.Packages, pkg)
		h.AddKey(n.key).Add(strconv.FormatBool(prog.Requested[n.path]), strconv.FormatBool(n.fault == nil))
		for _, e := range pkg.Embeds {
			h.Add(strconv.Itoa(len(e.Files)))
			for _, file := range e.Files {
				h.Add(file.Name, file.Text)
			}
		}
	}
	prog.key = h.Key()
	prog.SQLFiles = slices.Compact(slices.Sorted(slices.Values(sql.Files)))
	for _, w := range sql.Warnings {
		if w.File != "" {
			w.Text = golist.Relative(b.req.Dir, w.File) + ": " + w.Text
		}
		prog.Warnings = append(prog.Warnings, w.Text)
	}
}

// A standIn is the last form in which a package loaded. While the user types in
// it, that form keeps up the findings of other packages whose chains pass through.
type standIn struct {
	lowered *ir.Package
	key     store.Key
	shape   store.Key
}

// shape covers the APIs of n and of its imports. A form lowered against others would not link with today's packages.
func (b *build) shape(n *node) (store.Key, bool) {
	h := store.NewHash("shape")
	_, err := addAPIs(h, append([]*node{n}, n.deps...))
	return h.Key(), err == nil
}

func (b *build) keepStandIn(n *node) {
	if !b.req.KeepGoing || b.lastGood[n.path].key == n.key {
		return
	}
	if shape, ok := b.shape(n); ok {
		b.lastGood[n.path] = standIn{n.lowered, n.key, shape}
	}
}

// useStandIn gives a broken package its last form, in which nothing is reported, if that still fits.
func (b *build) useStandIn(n *node) bool {
	last, ok := b.lastGood[n.path]
	if !ok || !b.req.KeepGoing || n.Kind != golist.Plain {
		return false
	}
	if shape, ok := b.shape(n); !ok || shape != last.shape {
		return false
	}
	n.lowered, n.key = last.lowered.Unreported(), last.key
	return true
}
