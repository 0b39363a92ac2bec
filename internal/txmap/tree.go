package txmap

import (
	"cmp"
	"slices"

	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

// A branch is a node while the tree grows.
type branch struct {
	report.Node
	at     trace.Place
	callee *program.Func // nil for an event
	// frames are all the ways in which the callee was run from here.
	frames   []frame
	parent   *branch
	children []*branch
}

// grow builds the tree level by level, so that it is the depths that the budget cuts.
func grow(roots []frame, budget int, texts statements) (nodes []report.Node, omitted int) {
	root := &branch{frames: roots}
	expanded := map[frame]bool{}
	for queue := []*branch{root}; len(queue) > 0; queue = queue[1:] {
		b := queue[0]
		children := b.expand(texts)
		// A helper that only runs a statement reads better shown again than referred to.
		callsOthers := slices.ContainsFunc(children, func(c *branch) bool { return c.callee != nil })
		isNew := slices.ContainsFunc(b.frames, func(f frame) bool { return !expanded[f] })
		if callsOthers && !isNew {
			b.Repeated = true
			continue
		}
		for _, f := range b.frames {
			expanded[f] = true
		}
		kept := min(len(children), budget)
		b.children, b.Omitted = children[:kept], len(children)-kept
		budget -= kept
		for _, child := range b.children {
			if child.callee != nil {
				queue = append(queue, child)
			}
		}
	}
	return root.nodes(), root.Omitted
}

// expand returns what a branch's frames do, in the order of the source.
func (b *branch) expand(texts statements) (children []*branch) {
	type identity struct {
		at        trace.Place
		callee    *program.Func
		text, sql string
	}
	known := map[identity]*branch{}
	add := func(at trace.Place, callee *program.Func, node report.Node) *branch {
		id := identity{at.Key(), callee, node.Text, node.SQL}
		if known[id] == nil {
			node.Pos, node.InLoop = at.Pos(), at.InLoop
			known[id] = &branch{Node: node, at: at, callee: callee, parent: b}
			children = append(children, known[id])
		}
		return known[id]
	}
	for _, f := range b.frames {
		for _, c := range f.act.Calls {
			next, open := f.enter(c)
			if !open || !c.To.Reaches(shown) {
				continue
			}
			child := add(c.Place, c.To.Func, report.Node{Kind: report.NodeCall, Text: c.To.Func.Name(), Async: c.Async})
			if !slices.Contains(child.frames, next) {
				child.frames = append(child.frames, next)
			}
		}
		for _, e := range f.act.Events {
			if f.shows(e) {
				// A statement that is on the transaction on some paths may be on all that can happen.
				child := add(e.Place, nil, texts.describe(e))
				child.OnPool = child.OnPool && e.Pooled
			}
		}
	}
	// Within a line, sites are in the order in which they run. A library's runner
	// commits at the site at which it calls back, and the stable sort keeps the call first.
	slices.SortStableFunc(children, func(a, b *branch) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.at.Site, b.at.Site))
	})
	return children
}

// nodes returns a branch's children, without the calls that came to nothing.
func (b *branch) nodes() (nodes []report.Node) {
	for _, child := range b.children {
		node := child.Node
		node.Children = child.nodes()
		switch {
		case child.callee == nil, node.Repeated, node.Omitted > 0:
			nodes = append(nodes, node)
		case child.isPlainCallback():
			nodes = append(nodes, node.Children...)
		case len(node.Children) > 0:
			nodes = append(nodes, node)
		}
	}
	// A deferred commit stands first in the source.
	var work, commits []report.Node
	for _, node := range nodes {
		if onlyCommits(node) {
			commits = append(commits, node)
		} else {
			work = append(work, node)
		}
	}
	return append(work, commits...)
}

func onlyCommits(n report.Node) bool {
	doesMore := slices.ContainsFunc(n.Children, func(child report.Node) bool { return !onlyCommits(child) })
	return n.Kind == report.NodeCommit || len(n.Children) > 0 && !doesMore
}

// isPlainCallback reports whether a call is of a function literal, and a node for it would tell nothing.
func (b *branch) isPlainCallback() bool {
	hasRival := slices.ContainsFunc(b.parent.children, func(other *branch) bool {
		return other != b && other.callee != nil && other.at.Key() == b.at.Key()
	})
	return b.callee.Parent != nil && !b.Async && !b.InLoop && !hasRival
}
