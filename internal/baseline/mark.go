package baseline

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// A Mark recognises a function under another name. It is the hashes of the function's longest
// string literals, one after another: its SQL and messages outlast renames and most edits,
// and set it apart from a new function that happens to have the same cause.
type Mark string

const (
	markedLiterals = 3
	hashDigits     = 4
)

func markOf(f *function) Mark {
	hashes := literalHashes(f)
	return Mark(strings.Join(hashes[:min(len(hashes), markedLiterals)], ""))
}

// fits reports whether a function has at least half of the mark's literals.
func (m Mark) fits(hashes []string) bool {
	found := 0
	for hash := range slices.Chunk([]byte(m), hashDigits) {
		if slices.Contains(hashes, string(hash)) {
			found++
		}
	}
	return found > 0 && 2*found >= len(m)/hashDigits
}

// literalHashes returns a hash of each string literal in a function, the longest first.
func literalHashes(f *function) (hashes []string) {
	if f.syntax == nil {
		return nil
	}
	var literals []string
	for n := range ast.Preorder(f.syntax) {
		if literal, ok := n.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			text, _ := strconv.Unquote(literal.Value)
			// SQL is laid out again as it moves.
			literals = append(literals, strings.Join(strings.Fields(text), " "))
		}
	}
	slices.SortFunc(literals, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	for _, text := range slices.Compact(literals) {
		if text != "" {
			hashes = append(hashes, fmt.Sprintf("%x", sha256.Sum256([]byte(text)))[:hashDigits])
		}
	}
	return hashes
}
