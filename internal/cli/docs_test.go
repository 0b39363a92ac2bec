package cli

import (
	"encoding/json"
	"flag"
	"fmt"
	"go/format"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/scripttest"
	"github.com/rolint/rolint/internal/textfile"
)

func TestManualRepeatsHelp(t *testing.T) {
	page, err := os.ReadFile("../../docs/cli.md")
	if err != nil {
		t.Fatal(err)
	}
	var rows []string
	new(options).flags().VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		rows = append(rows, fmt.Sprintf("| `%s` | %s |", strings.TrimSpace("-"+f.Name+" "+value), usage))
	})
	for _, id := range rule.All {
		rows = append(rows, fmt.Sprintf("| [%s](../passes/%s.md) | %s |", id, id, describe(id)))
	}
	for _, row := range rows {
		if !strings.Contains(string(page), row) {
			t.Errorf("docs/cli.md lacks the row\n%s", row)
		}
	}
}

var (
	update = flag.Bool("update", false, "rewrite the samples in docs/cli.md")
	sample = regexp.MustCompile("(?s)```console\n\\$ rolint ([^\n]*)\n.*?```")
)

// TestManualSamples runs each console sample in the root of the checkout.
func TestManualSamples(t *testing.T) {
	root := scripttest.Root(t)
	file := filepath.Join(root, "docs", "cli.md")
	page, err := textfile.Read(file, 1)
	if err != nil || !sample.MatchString(page) {
		t.Fatalf("no samples: %v", err)
	}
	t.Setenv("ROLINT_CACHE", t.TempDir())
	current := sample.ReplaceAllStringFunc(page, func(shown string) string {
		args := sample.FindStringSubmatch(shown)[1]
		var out strings.Builder
		(&command{stdout: &out, stderr: &out, view: report.View{Dir: root}}).run(t.Context(), strings.Fields(args))
		printed := fmt.Sprintf("```console\n$ rolint %s\n%s```", args, &out)
		if printed != shown && !*update {
			t.Errorf("docs/cli.md shows\n%s\nbut rolint prints\n%s\nRewrite it with: go test ./internal/cli -run Samples -update", shown, printed)
		}
		return printed
	})
	if *update {
		writeFile(t, file, current)
	}
}

var example = regexp.MustCompile("(?s)\n## (Bad|Good)\n.*?```go\n(.*?)```")

// TestRulePages lints the examples: the bad one gives its rule and no other, and the good one nothing.
func TestRulePages(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) { writeFile(t, filepath.Join(dir, name), text) }
	root := scripttest.Root(t)
	write("go.mod", fmt.Sprintf("module example.com/pages\ngo 1.26.0\nrequire github.com/rolint/rolint v0.0.0\nreplace github.com/rolint/rolint => %q\n", root))
	sums, _ := os.ReadFile(filepath.Join(root, "go.sum"))
	write("go.sum", string(sums))
	for _, id := range rule.All {
		examples := example.FindAllStringSubmatch(id.Doc(), -1)
		if !strings.HasPrefix(id.Doc(), "# "+string(id)+"\n\n") || !strings.HasSuffix(id.Summary(), ".") || len(examples) != 2 {
			t.Fatalf("the page of %s needs a title, a summary, and a bad and a good example", id)
		}
		for _, m := range examples {
			if formatted, _ := format.Source([]byte(m[2])); string(formatted) != m[2] {
				t.Errorf("%s: the %s example is not formatted", id, m[1])
			}
			write(string(id)+"/"+m[1]+"/example.go", m[2])
		}
	}
	t.Setenv("ROLINT_CACHE", t.TempDir())
	t.Setenv("GOWORK", "off")
	t.Setenv("GOFLAGS", "-mod=mod")

	for _, id := range rule.All {
		t.Run(string(id), func(t *testing.T) {
			var stdout, stderr strings.Builder
			c := &command{stdout: &stdout, stderr: &stderr, view: report.View{Dir: dir}}
			status := c.run(t.Context(), []string{"-format=json", "-enable", string(id), "./" + string(id) + "/..."})
			type finding struct{ Rule, File string }
			var result struct{ Findings []finding }
			json.Unmarshal([]byte(stdout.String()), &result)
			if want := []finding{{string(id), string(id) + "/Bad/example.go"}}; status != findings || !slices.Equal(result.Findings, want) {
				t.Errorf("exit status %d with %v, want %v\n%s", status, result.Findings, want, &stderr)
			}
		})
	}
}

// TestReadme runs the README's first command.
func TestReadme(t *testing.T) {
	root := scripttest.Root(t)
	readme, err := textfile.Read(filepath.Join(root, "README.md"), 1)
	if err != nil {
		t.Fatal(err)
	}
	_, shown, _ := strings.Cut(readme, "```text\n")
	shown, _, _ = strings.Cut(shown, "```")
	t.Setenv("ROLINT_CACHE", "off")
	var stdout, stderr strings.Builder
	c := &command{stdout: &stdout, stderr: &stderr, view: report.View{Dir: root}}
	status := c.run(t.Context(), []string{"./examples/bugs"})
	if status != findings || shown == "" || !strings.Contains(stdout.String(), shown) || !strings.Contains(stderr.String(), " 3 findings") {
		t.Errorf("exit status %d with\n%s%s\nwant three findings, among them\n%s", status, &stdout, &stderr, shown)
	}
}
