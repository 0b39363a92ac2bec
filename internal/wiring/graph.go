package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/program"
)

// A node is a place that holds tokens. Places that can hold none share none.
type node int32

const none node = 0

// A token is one thing that flows.
type token int32

// A tokenInfo has one field set.
type tokenInfo struct {
	typ     *program.Type
	callee  Callee
	pool    *Pool
	channel *Chan
	router  *Router
	object  *object
	guarded *Guarded
	trait   Traits
}

func (t tokenInfo) connection() bool { return t.pool != nil || t.trait == InTx }

// A gate says which tokens an edge lets through.
type gate uint8

const (
	everything gate = iota
	connections
	noConnections
	noTypes
)

type edge struct {
	to   node
	gate gate
	// noObjects leaves objects to a watcher.
	noObjects bool
}

type nodeState struct {
	tokens   []token // sorted
	pending  []token // not yet passed on
	edges    []edge
	watchers []func(tokenInfo)
}

// A graph passes tokens along edges until nothing changes.
type graph struct {
	nodes    []*nodeState
	unused   []nodeState // allocated in bulk
	tokens   []tokenInfo
	tokenIDs map[tokenInfo]token
	queue    []node
}

func newGraph() graph {
	return graph{nodes: []*nodeState{none: {}}, tokenIDs: map[tokenInfo]token{}}
}

func (g *graph) node() node {
	if len(g.unused) == 0 {
		g.unused = make([]nodeState, 128)
	}
	g.nodes, g.unused = append(g.nodes, &g.unused[0]), g.unused[1:]
	return node(len(g.nodes) - 1)
}

func (g *graph) token(info tokenInfo) token {
	t, ok := g.tokenIDs[info]
	if !ok {
		t = token(len(g.tokens))
		g.tokenIDs[info] = t
		g.tokens = append(g.tokens, info)
	}
	return t
}

func (g *graph) put(n node, info tokenInfo) {
	if n != none {
		g.add(n, g.token(info))
	}
}

func (g *graph) add(n node, t token) {
	state := g.nodes[n]
	if i, found := slices.BinarySearch(state.tokens, t); !found {
		state.tokens = slices.Insert(state.tokens, i, t)
		if state.pending = append(state.pending, t); len(state.pending) == 1 {
			g.queue = append(g.queue, n)
		}
	}
}

func (g *graph) flow(from, to node, through gate) { g.connectEdge(from, edge{to: to, gate: through}) }

func (g *graph) connectEdge(from node, e edge) {
	if from != none && e.to != none && from != e.to {
		g.nodes[from].edges = append(g.nodes[from].edges, e)
		g.deliver(g.nodes[from].tokens, e)
	}
}

func (g *graph) deliver(tokens []token, e edge) {
	for _, t := range tokens {
		if e.admits(&g.tokens[t]) {
			g.add(e.to, t)
		}
	}
}

func (e edge) admits(info *tokenInfo) bool {
	if e.noObjects && info.object != nil {
		return false
	}
	switch e.gate {
	case connections:
		return info.connection()
	case noConnections:
		return !info.connection()
	case noTypes:
		return info.typ == nil && (info.object == nil || info.object.typ == nil)
	}
	return true
}

// watch calls f once with each token that reaches n.
func (g *graph) watch(n node, f func(tokenInfo)) {
	if n == none {
		return
	}
	state := g.nodes[n]
	state.watchers = append(state.watchers, f)
	if len(state.tokens) == len(state.pending) {
		return
	}
	passed := slices.DeleteFunc(slices.Clone(state.tokens), func(t token) bool { return slices.Contains(state.pending, t) })
	for _, t := range passed {
		f(g.tokens[t])
	}
}

func (g *graph) propagate() {
	for len(g.queue) > 0 {
		n := g.queue[0]
		g.queue = g.queue[1:]
		state := *g.nodes[n]
		g.nodes[n].pending = nil
		for _, e := range state.edges {
			g.deliver(state.pending, e)
		}
		for _, f := range state.watchers {
			for _, t := range state.pending {
				f(g.tokens[t])
			}
		}
	}
}

// filter returns the tokens that are about connections, or those that are not.
func (g *graph) filter(tokens []token, connection bool) []token {
	return slices.DeleteFunc(slices.Clone(tokens), func(t token) bool { return g.tokens[t].connection() != connection })
}

func (g *graph) contains(n node, test func(tokenInfo) bool) bool {
	return slices.ContainsFunc(g.nodes[n].tokens, func(t token) bool { return test(g.tokens[t]) })
}
