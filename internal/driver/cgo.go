package driver

import (
	"errors"
	"go/constant"
	"go/types"
	"slices"

	"github.com/rolint/rolint/internal/driver/golist"
	"github.com/rolint/rolint/internal/driver/store"
)

// Running cgo compiles C, which takes a minute for SQLite. So it runs only for the
// packages that are lowered. In a dependency, what mentions C is left without a
// type, and almost always goes unused. When it is used, the load fails with
// errNeedsCgo and starts again with cgo for all.
var errNeedsCgo = errors.New("internal error: a C type is missing after running cgo")

// runCgo sets cgo in the nodes that need it.
func (b *build) runCgo() error {
	b.blame()
	var nodes []*node
	var packages []*golist.Package
	h := store.NewHash("cgo").AddKey(b.env)
	for _, n := range b.nodes {
		needed := n.base.wanted() || !n.Standard && (b.allCgo || b.req.Config.Follows(n.Path))
		if len(n.CgoFiles) == 0 || n.fault != nil || !needed {
			continue
		}
		nodes, packages = append(nodes, n), append(packages, n.Package)
		for _, name := range slices.Concat(n.CgoFiles, n.CFiles) {
			h.Add(name)
			if d, err := b.files.Digest(name); err == nil { // otherwise cgo says what is wrong
				h.AddKey(d.Content)
			}
		}
	}
	if nodes == nil {
		return nil
	}
	outputs, err := b.cgo.get(h.Key(), func() (map[string]*golist.CgoOutput, error) {
		return b.cmd.RunCgo(b.ctx, b.files, packages)
	})
	for _, n := range nodes {
		if n.cgo = outputs[n.Path]; n.cgo != nil && n.cgo.Problems != nil {
			n.err = &CodeError{Problems: n.cgo.Problems}
			b.cgo.forget(h.Key()) // the user may install a missing header
		}
	}
	return err
}

// needsCgo reports whether c uses something that lost its type or value because cgo did not run.
func needsCgo(c *checked) bool {
	for _, obj := range c.info.Uses {
		if obj.Pkg() == nil || obj.Pkg() == c.pkg || obj.Pkg() == types.Unsafe {
			continue
		}
		if k, ok := obj.(*types.Const); ok && k.Val().Kind() == constant.Unknown || incomplete(obj.Type(), 0) {
			return true
		}
	}
	return false
}

// incomplete reports whether a value of type t can yield an invalid type without a
// field or method being named. Those are uses of their own.
func incomplete(t types.Type, depth int) bool {
	if depth++; depth > 8 { // as in type T []T
		return false
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Kind() == types.Invalid
	case *types.Map:
		return incomplete(t.Key(), depth) || incomplete(t.Elem(), depth)
	case interface{ Elem() types.Type }:
		return incomplete(t.Elem(), depth)
	case *types.Signature:
		return incomplete(t.Params(), depth) || incomplete(t.Results(), depth)
	case *types.Tuple:
		for v := range t.Variables() {
			if incomplete(v.Type(), depth) {
				return true
			}
		}
	}
	return false
}
