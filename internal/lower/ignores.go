package lower

import (
	"go/ast"
	"go/token"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/spelling"
)

var (
	lintIgnore = regexp.MustCompile(`^//(\s*)lint:(file-)?ignore\s+(\S+)\s*(.*)`)
	// placeholder is a reason that is yet to be written, such as the one that the editor's quick fix inserts.
	placeholder = regexp.MustCompile(`(?i)^\W*(todo|fixme|tbd|xxx)\W*(say why( this is safe)?|(add |give )?(a )?reason|explain( why)?)?\W*(//.*)?$`)
	nolint      = regexp.MustCompile(`^//\s*nolint(:[\w\s,-]+)?(\s|//|$)`)
)

// ignore records c if it silences rolint. Other linters share both spellings,
// so names that are not rolint's are left alone.
func (l *lowerer) ignore(file *ast.File, group *ast.CommentGroup, c *ast.Comment) {
	if !strings.Contains(c.Text, "lint") {
		return
	}
	var ig ir.Ignore
	wholeFile := false
	if m := lintIgnore.FindStringSubmatch(c.Text); m != nil {
		names, ours := l.ruleNames(file, c, m[3])
		switch {
		case !ours:
			return
		case m[1] != "":
			fix := []ir.Edit{l.edit(c.Pos(), c.End(), c.Text, "//"+c.Text[len("//"+m[1]):])}
			l.fault(file, c, fix, "a space after // stops lint:ignore from working; remove it")
			return
		case m[4] == "" || strings.HasPrefix(m[4], "//"):
			l.fault(file, c, nil, "//lint:ignore %s has no reason, and so no effect; say why after the name", m[3])
			return
		case placeholder.MatchString(m[4]):
			l.fault(file, c, nil, "//lint:ignore %s has a placeholder for a reason, and so no effect; say why in its place", m[3])
			return
		}
		ig.Names, wholeFile = names, m[2] != ""
	} else if m := nolint.FindStringSubmatch(c.Text); m != nil {
		linters := strings.FieldsFunc(strings.ToLower(m[1]), func(r rune) bool { return strings.ContainsRune(":, \t", r) })
		switch {
		case slices.Contains(linters, "rolint"):
			ig.Style = ir.NolintRolint
		case len(linters) == 0 || slices.Contains(linters, "all"):
			ig.Style = ir.NolintAll
		default:
			return
		}
		wholeFile = group == file.Doc
	} else {
		return
	}

	ig.Pos, ig.End, ig.Decl = l.pos(c.Pos()), l.pos(c.End()), l.declName(file, c.Pos())
	ig.From, ig.To = ig.Pos.Line, ig.Pos.Line
	if wholeFile {
		ig.From, ig.To = 1, math.MaxInt32
	} else if l.startsLine(file, c) {
		if next := l.nodeAfter(file, c.End()); next != nil && l.pos(next.Pos()).Line == l.pos(group.End()).Line+1 {
			ig.To = l.pos(reach(next, ig.Style)).Line
		} else {
			ig.To++ // the line of a closing brace, where a function may return
		}
	}
	l.out.Ignores = append(l.out.Ignores, ig)
}

// ruleNames picks rolint's names from a list. None at all means every rule.
func (l *lowerer) ruleNames(file *ast.File, c *ast.Comment, list string) (names []string, ours bool) {
	var known []string
	for _, id := range rule.All {
		known = append(known, string(id), id.Analyzer())
	}
	for name := range strings.SplitSeq(list, ",") {
		if name == "rolint" {
			return nil, true
		}
		analyzer, _, _ := strings.Cut(name, "/")
		if len(rule.Match(name)) > 0 {
			names = append(names, name)
		} else if meant, ok := spelling.Nearest(strings.ToLower(name), known); ok {
			fix := []ir.Edit{l.edit(c.Pos(), c.End(), c.Text, strings.Replace(c.Text, name, meant, 1))}
			l.fault(file, c, fix, "//lint:ignore names %s, which is no rule; write %s", name, meant)
		} else if len(rule.Match(analyzer)) > 0 {
			l.fault(file, c, nil, "//lint:ignore names %s, which is no rule; rolint -help lists them", name)
		}
	}
	return names, len(names) > 0
}

// reach returns how far an ignore above node extends. //nolint covers all of it,
// as in golangci-lint. //lint:ignore covers a whole function, but of a statement
// only the part before any block.
func reach(node ast.Node, style ir.IgnoreStyle) token.Pos {
	end := node.End()
	if _, isFunc := node.(*ast.FuncDecl); isFunc || style != ir.LintIgnore {
		return end
	}
	for n := range ast.Preorder(node) {
		switch n := n.(type) {
		case *ast.BlockStmt:
			end = min(end, n.Lbrace)
		case *ast.CaseClause:
			end = min(end, n.Colon)
		case *ast.CommClause:
			end = min(end, n.Colon)
		}
	}
	return end
}
