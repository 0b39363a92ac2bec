package report

import (
	"io"

	"github.com/rolint/rolint/internal/rule"
)

type gitlabIssue struct {
	Description string  `json:"description"`
	Check       rule.ID `json:"check_name"`
	Fingerprint string  `json:"fingerprint"`
	Severity    string  `json:"severity"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
		} `json:"lines"`
	} `json:"location"`
}

var gitlabSeverities = map[Severity]string{SeverityError: "critical", SeverityWarning: "major", SeverityNote: "info"}

// GitLab writes the findings as a GitLab Code Quality report.
func (v View) GitLab(w io.Writer, r *Result) error {
	issues := make([]gitlabIssue, len(r.Findings))
	for i, fingerprint := range fingerprints(r.Findings) {
		f := r.Findings[i]
		issue := gitlabIssue{Description: Printable(f.Headline()), Check: f.Rule, Fingerprint: fingerprint, Severity: gitlabSeverities[f.Severity]}
		issue.Location.Path, issue.Location.Lines.Begin = v.Path(f.Pos.File), f.Pos.Line
		issues[i] = issue
	}
	return encode(w, issues)
}
