package page

import (
	"cmp"
	"fmt"
	"html/template"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/report"
)

// A document is what the template shows.
type document struct {
	Style  template.CSS
	Script template.JS
	Policy string

	Project, Version string
	Tally            string
	HasBaseline      bool
	Transactions     []*transaction
	// Elsewhere holds the findings that belong to no transaction, such as those about rows.
	Elsewhere        []report.Finding
	Warnings, Faults []report.Note
}

type transaction struct {
	report.Transaction
	Findings  []report.Finding
	Unchecked []report.Unchecked
	// Open is set on a page so short that nothing need be folded.
	Open bool
}

// openTransactions is the most that a page may have and still start unfolded.
const openTransactions = 5

func arrange(v report.View, r *report.Result) document {
	doc := document{
		Project: filepath.Base(v.Dir), Version: v.Version, Tally: cmp.Or(report.Tally(r.Findings), "no findings"),
		HasBaseline: v.Baseline != "", Warnings: r.Warnings, Faults: r.Failures(),
	}
	starting, passing := map[report.Pos][]*transaction{}, map[report.Pos][]*transaction{}
	for _, t := range r.Map {
		tx := &transaction{Transaction: t, Open: len(r.Map) <= openTransactions}
		doc.Transactions = append(doc.Transactions, tx)
		starting[t.Pos] = append(starting[t.Pos], tx)
		visit(t.Runs, func(n report.Node) { passing[n.Pos] = append(passing[n.Pos], tx) })
	}
	for _, u := range r.Unchecked {
		for _, tx := range starting[u.Pos] {
			tx.Unchecked = append(tx.Unchecked, u)
		}
	}
	worstFirst := slices.SortedStableFunc(slices.Values(r.Findings), func(a, b report.Finding) int { return cmp.Compare(b.Severity, a.Severity) })
	for _, f := range worstFirst {
		// A finding belongs to the transactions at which it or its chains start, and to all that run its code.
		owners := slices.Concat(starting[f.Pos], passing[f.Pos])
		for _, c := range f.Causes {
			if len(c.Chain) > 0 {
				owners = append(owners, starting[c.Chain[0].Pos]...)
			}
		}
		if len(owners) == 0 {
			doc.Elsewhere = append(doc.Elsewhere, f)
		}
		told := map[*transaction]bool{}
		for _, tx := range owners {
			if !told[tx] {
				told[tx] = true
				tx.Findings = append(tx.Findings, f)
			}
		}
	}
	slices.SortStableFunc(doc.Transactions, func(a, b *transaction) int { return cmp.Compare(b.rank(), a.rank()) })
	return doc
}

func visit(nodes []report.Node, do func(report.Node)) {
	for _, n := range nodes {
		do(n)
		visit(n.Children, do)
	}
}

// rank is higher for a transaction with a worse finding.
func (t *transaction) rank() report.Severity {
	if len(t.Findings) == 0 {
		return report.SeverityNote - 1
	}
	return t.Findings[0].Severity
}

// Worst names the severity of its worst finding.
func (t *transaction) Worst() string {
	if len(t.Findings) == 0 {
		return "none"
	}
	return t.Findings[0].Severity.String()
}

func (t *transaction) Tally() string { return report.Tally(t.Findings) }

func (t *transaction) Mode() string {
	return map[report.Access]string{report.ReadWrite: "read-write", report.ReadOnly: "read-only", report.EitherAccess: "mode varies"}[t.Access]
}

// HasGaps reports whether its silence is no proof.
func (t *transaction) HasGaps() bool { return len(t.Unfollowed)+len(t.Unchecked) > 0 }

// Traits lists what the page's filters select by.
func (t *transaction) Traits() string {
	traits := []string{t.Worst(), strings.ReplaceAll(t.Mode(), " ", "-")}
	if len(t.Findings) > 0 {
		traits = append(traits, "findings")
	}
	if t.Slow {
		traits = append(traits, "slow")
	}
	if t.HasGaps() {
		traits = append(traits, "gaps")
	}
	return strings.Join(traits, " ")
}

// A strip is the picture in a transaction's heading: a block for each thing that it does.
type strip struct {
	Blocks []report.Node
	More   int
}

// Strip keeps slow work in view when there is no room for every statement.
func (t *transaction) Strip() (s strip) {
	const routine, most = 8, 10
	visit(t.Runs, func(n report.Node) {
		room := routine
		if n.Kind == report.NodeSlow {
			room = most
		}
		followsSlow := len(s.Blocks) > 0 && s.Blocks[len(s.Blocks)-1].Kind == report.NodeSlow
		switch {
		case n.Kind == report.NodeCall, n.Kind == report.NodeCommit:
		case n.Kind == report.NodeSlow && followsSlow:
		case len(s.Blocks) < room:
			s.Blocks = append(s.Blocks, n)
		default:
			s.More++
		}
	})
	return s
}

// A step is a node, with the severity of the finding that stands at it.
type step struct {
	report.Node
	Flag  string
	Steps []step
}

func (t *transaction) Tree() step {
	return step{Node: report.Node{Omitted: t.Omitted}, Steps: t.steps(t.Runs)}
}

func (t *transaction) steps(nodes []report.Node) (steps []step) {
	for _, n := range nodes {
		s := step{Node: n, Steps: t.steps(n.Children)}
		if i := slices.IndexFunc(t.Findings, func(f report.Finding) bool { return f.Pos == n.Pos }); i >= 0 {
			s.Flag = t.Findings[i].Severity.String()
		}
		if len(s.Steps) == 1 && s.Omitted == 0 && s.Steps[0].isPlainCall() {
			only := s.Steps[0]
			s.Text, s.Steps, s.Omitted = s.Text+" › "+only.Text, only.Steps, only.Omitted
		}
		steps = append(steps, s)
	}
	return steps
}

// isPlainCall reports whether a step has no more to tell than its name, so that it can share its caller's line.
func (s step) isPlainCall() bool {
	return s.Kind == report.NodeCall && s.Flag == "" && !s.Async && !s.InLoop && !s.Repeated
}

// Gaps returns what was not followed, as far as a reader would go.
func (t *transaction) Gaps() []report.Note {
	const listed = 30
	if len(t.Unfollowed) <= listed+1 {
		return t.Unfollowed
	}
	return append(t.Unfollowed[:listed:listed], report.Note{Text: fmt.Sprintf("and %d more; rolint -v lists all", len(t.Unfollowed)-listed)})
}
