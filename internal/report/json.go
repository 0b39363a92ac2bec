package report

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"

	"github.com/rolint/rolint/internal/rule"
)

// The JSON format is a public contract: docs/cli.md describes it.
type (
	jsonResult struct {
		Version      int             `json:"version"`
		Transactions int             `json:"transactions"`
		Findings     []jsonFinding   `json:"findings"`
		Unchecked    []jsonUnchecked `json:"unchecked"`
		Warnings     []jsonNote      `json:"warnings"`
		Unfollowed   []jsonNote      `json:"unfollowed"`
		Assumed      []jsonNote      `json:"assumed"`
		Faults       []jsonNote      `json:"faults"`
	}
	jsonPos struct {
		File   string `json:"file,omitempty"`
		Line   int    `json:"line,omitempty"`
		Column int    `json:"column,omitempty"`
	}
	jsonRange struct {
		jsonPos
		EndLine   int `json:"endLine,omitempty"`
		EndColumn int `json:"endColumn,omitempty"`
	}
	jsonNote struct {
		jsonPos
		Message string `json:"message"`
	}
	jsonUnchecked struct {
		jsonPos
		Function string    `json:"function"`
		Rules    []rule.ID `json:"rules"`
		Reason   string    `json:"reason"`
	}
	jsonFinding struct {
		Rule rule.ID `json:"rule"`
		jsonRange
		Function    string      `json:"function"`
		Message     string      `json:"message"`
		Fingerprint string      `json:"fingerprint"`
		Severity    string      `json:"severity"`
		Certainty   string      `json:"certainty"`
		Causes      []jsonCause `json:"causes"`
		Fix         *jsonFix    `json:"fix,omitempty"`
		// An unsafe fix has a field of its own, because scripts apply whatever is in "fix".
		UnsafeFix *jsonFix `json:"unsafeFix,omitempty"`
	}
	jsonCause struct {
		Key       string      `json:"key"`
		Message   string      `json:"message"`
		Baselined bool        `json:"baselined,omitempty"`
		Chain     []jsonNote  `json:"chain"`
		Guesses   []jsonGuess `json:"guesses,omitempty"`
	}
	jsonGuess struct {
		Name string `json:"name"`
		jsonNote
	}
	jsonFix struct {
		Title  string     `json:"title"`
		Reason string     `json:"reason,omitempty"`
		Edits  []jsonEdit `json:"edits"`
	}
	jsonEdit struct {
		jsonRange
		Old string `json:"old"`
		New string `json:"new"`
	}
)

// JSON writes the result as one document.
func (v View) JSON(w io.Writer, r *Result) error {
	doc := jsonResult{
		Version:      1,
		Transactions: r.Transactions,
		Findings:     each(r.Findings, v.jsonFinding),
		Unchecked:    each(r.Unchecked, v.jsonUnchecked),
		Warnings:     each(r.Warnings, v.jsonNote),
		Unfollowed:   each(r.Unfollowed, v.jsonNote),
		Assumed:      each(r.Assumed, v.jsonNote),
		Faults:       each(r.Failures(), v.jsonNote),
	}
	for i, print := range fingerprints(r.Findings) {
		doc.Findings[i].Fingerprint = print
	}
	return encode(w, doc)
}

func (v View) jsonFinding(f Finding) jsonFinding {
	out := jsonFinding{
		Rule: f.Rule, Severity: f.Severity.String(), Certainty: f.Certainty.String(),
		jsonRange: v.jsonRange(f.Pos, f.End), Function: f.Func, Message: f.Message, Causes: each(f.Causes, v.jsonCause),
	}
	if f.Fix != nil && f.Fix.Unsafe == "" {
		out.Fix = v.jsonFix(f.Fix)
	} else if f.Fix != nil {
		out.UnsafeFix = v.jsonFix(f.Fix)
	}
	return out
}

func (v View) jsonCause(c Cause) jsonCause {
	return jsonCause{
		Key: c.Key, Message: c.Text, Baselined: c.Known,
		Chain:   each(c.Chain, func(s Step) jsonNote { return v.jsonNote(Note(s)) }),
		Guesses: each(c.Guesses, func(g Guess) jsonGuess { return jsonGuess{g.Name, v.jsonNote(Note{g.Pos, g.Sentence()})} }),
	}
}

func (v View) jsonFix(f *Fix) *jsonFix {
	return &jsonFix{f.Title, f.Unsafe, each(f.Edits, func(e Edit) jsonEdit {
		return jsonEdit{v.jsonRange(e.Pos, e.End), e.Old, e.New}
	})}
}

func (v View) jsonUnchecked(u Unchecked) jsonUnchecked {
	return jsonUnchecked{v.jsonPos(u.Pos), u.Func, append([]rule.ID{}, u.Rules...), u.Reason}
}

func (v View) jsonPos(p Pos) jsonPos {
	if p.File == "" {
		return jsonPos{}
	}
	return jsonPos{v.Path(p.File), p.Line, p.Col}
}

func (v View) jsonRange(pos, end Pos) jsonRange { return jsonRange{v.jsonPos(pos), end.Line, end.Col} }

func (v View) jsonNote(n Note) jsonNote { return jsonNote{v.jsonPos(n.Pos), n.Text} }

// each converts a list. The result is never nil, so that it is encoded as [].
func each[In, Out any](list []In, convert func(In) Out) []Out {
	out := make([]Out, len(list))
	for i, in := range list {
		out[i] = convert(in)
	}
	return out
}

func encode[Document any](w io.Writer, doc Document) error {
	enc := json.NewEncoder(w)
	enc.SetEscapeHTML(false)
	enc.SetIndent("", "  ")
	return enc.Encode(doc)
}

// fingerprints returns a distinct identity for each finding that survives moving
// its code. It uses the least cause, as the order of causes follows the length of their chains.
func fingerprints(findings []Finding) []string {
	seen := map[[sha256.Size]byte]int{}
	return each(findings, func(f Finding) string {
		least := ""
		for i, c := range f.Causes {
			if i == 0 || c.Key < least {
				least = c.Key
			}
		}
		sum := sha256.Sum256(fmt.Appendf(nil, "%s\x00%s\x00%s", f.Rule, f.Func, least))
		seen[sum]++
		return fmt.Sprintf("%x:%d", sum[:8], seen[sum])
	})
}
