package rule

import (
	"fmt"
	"strings"

	"github.com/rolint/rolint/internal/spelling"
)

// Home is the address of the project.
const Home = "https://github.com/rolint/rolint"

// Name returns the rule's name within its analyzer.
func (id ID) Name() string { return strings.TrimPrefix(string(id), id.Analyzer()+"/") }

// Doc returns the rule's page of the manual, in Markdown.
func (id ID) Doc() string { return pages[id].text }

// Summary returns one sentence of plain text that says what the rule finds.
func (id ID) Summary() string {
	_, body, _ := strings.Cut(id.Doc(), "\n\n")
	summary, _, _ := strings.Cut(body, "\n\n")
	return strings.Join(strings.Fields(strings.ReplaceAll(summary, "`", "")), " ")
}

// URL returns the address of the rule's page.
func (id ID) URL() string {
	return Home + "/blob/main/passes/" + string(id) + ".md"
}

// Parse is Match for a name that a person typed: it ignores case, and an
// unknown name is an error that offers the nearest known one.
func Parse(name string) ([]ID, error) {
	folded := strings.ToLower(strings.TrimSpace(name))
	if ids := Match(folded); len(ids) > 0 {
		return ids, nil
	}
	var known []string
	meaning := map[string]string{}
	for _, id := range All {
		known = append(known, string(id), id.Analyzer(), id.Name())
		meaning[string(id)], meaning[id.Analyzer()], meaning[id.Name()] = string(id), id.Analyzer(), string(id)
	}
	nearest, _ := spelling.Nearest(folded, known)
	return nil, fmt.Errorf("unknown rule %q; did you mean %q?", name, meaning[nearest])
}
