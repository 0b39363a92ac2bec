package trace

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
)

// Before reports whether b can run after a, in one run of the function that has
// both. Inside a loop that has both, only one turn counts. A deferred call runs
// after all that is not deferred, and before those that were deferred earlier.
func Before(a, b Place) bool {
	fn := a.Func
	if fn != b.Func || a.Site == b.Site {
		return false
	}
	aDeferred, bDeferred := fn.Deferred(a.Site), fn.Deferred(b.Site)
	switch {
	case aDeferred && bDeferred:
		return flows(fn.Blocks, b.Site, a.Site)
	case aDeferred || bDeferred:
		return bDeferred
	}
	return flows(fn.Blocks, a.Site, b.Site)
}

// flows reports whether a path leads from one site to another without starting a new turn of a loop around the second.
func flows(blocks []ir.Block, from, to int32) bool {
	start, startIndex := locate(blocks, from)
	goal, goalIndex := locate(blocks, to)
	if start < 0 || goal < 0 {
		return false
	}
	if start == goal {
		return startIndex < goalIndex
	}
	seen := make([]bool, len(blocks))
	for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
		for _, edge := range blocks[queue[0]].Edges {
			// Blocks are in reverse postorder, so an edge that goes back leads to the head of a loop.
			if seen[edge.To] || edge.To <= queue[0] && inLoop(blocks, edge.To, goal) {
				continue
			}
			if edge.To == goal {
				return true
			}
			seen[edge.To] = true
			queue = append(queue, edge.To)
		}
	}
	return false
}

// inLoop reports whether a block is in the loop with a head: whether it leads back there without leaving the loop.
func inLoop(blocks []ir.Block, head, block int32) bool {
	if block <= head {
		return block == head
	}
	seen := make([]bool, len(blocks))
	for queue := []int32{block}; len(queue) > 0; queue = queue[1:] {
		for _, edge := range blocks[queue[0]].Edges {
			if edge.To == head {
				return true
			}
			if edge.To > head && !seen[edge.To] {
				seen[edge.To] = true
				queue = append(queue, edge.To)
			}
		}
	}
	return false
}

// Loop tells, by block, which are in the innermost loop around a place. It returns nil if there is none.
func (p Place) Loop() []bool {
	blocks := p.Func.Blocks
	own, _ := locate(blocks, p.Site)
	for head := own; head >= 0; head-- {
		goesBack := func(b ir.Block) bool {
			return slices.ContainsFunc(b.Edges, func(e ir.Edge) bool { return e.To == head })
		}
		if !slices.ContainsFunc(blocks[head:], goesBack) || !inLoop(blocks, head, own) {
			continue
		}
		members := make([]bool, len(blocks))
		for b := range blocks {
			members[b] = blocks[b].InLoop && inLoop(blocks, head, int32(b))
		}
		return members
	}
	return nil
}

// locate returns the block of a site's instruction and its index there, or -1.
func locate(blocks []ir.Block, site int32) (block int32, index int) {
	for b := range blocks {
		index := slices.IndexFunc(blocks[b].Instrs, func(in ir.Instr) bool { return in.Site == site })
		if index >= 0 {
			return int32(b), index
		}
	}
	return -1, -1
}
