package guess_test

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/guess"
)

var update = flag.Bool("update", false, "rewrite the list of guesses in docs/limits.md")

const (
	manual  = "../../docs/limits.md"
	rewrite = "go test ./internal/guess -run Manual -update"
	marker  = "<!-- The rest of this page is generated from the register in internal/guess. Rewrite it with: " + rewrite + " -->\n"
)

func TestManualListsTheRegister(t *testing.T) {
	prose, listed, ok := strings.Cut(strings.ReplaceAll(read(t, manual), "\r\n", "\n"), marker)
	if !ok {
		t.Fatalf("docs/limits.md lacks the line\n%s", marker)
	}
	if *update {
		must(t, os.WriteFile(manual, []byte(prose+marker+list()), 0o666))
	} else if listed != list() {
		t.Errorf("the list of guesses in docs/limits.md is stale; rewrite it with: %s", rewrite)
	}
}

// markup has the characters of a reason that Markdown would not show as they are.
var markup = strings.NewReplacer("|", `\|`, "*", `\*`, "_", `\_`, "<", `\<`)

func list() string {
	var out strings.Builder
	for effect, title := range [...]string{
		guess.Hides:  "Guesses that can hide a finding",
		guess.Causes: "Guesses that can cause a false finding",
		guess.Blurs:  "Guesses that can do either",
	} {
		fmt.Fprintf(&out, "\n### %s\n\n| Name | What rolint assumes |\n|---|---|\n", title)
		for _, g := range guess.All() {
			if g.Threshold == 0 && g.Effect == guess.Effect(effect) {
				fmt.Fprintf(&out, "| `%s` | %s |\n", g.Name, markup.Replace(g.Reason))
			}
		}
	}
	out.WriteString("\n### Thresholds\n\n| Name | Value | What it limits | The risk |\n|---|---|---|---|\n")
	risks := [...]string{guess.Hides: "A miss", guess.Causes: "A false finding", guess.Blurs: "Either"}
	for _, g := range guess.All() {
		if g.Threshold != 0 {
			fmt.Fprintf(&out, "| `%s` | %d | %s | %s |\n", g.Name, g.Threshold, markup.Replace(g.Reason), risks[g.Effect])
		}
	}
	return out.String()
}

// TestEntriesAreReadable checks the form that the manual, -v and -debug.off rely on.
func TestEntriesAreReadable(t *testing.T) {
	name, sentences := regexp.MustCompile(`^[a-z]+(-[a-z]+)*$`), regexp.MustCompile(`^[A-Z].*\.$`)
	for _, g := range guess.All() {
		if !name.MatchString(g.Name) || !sentences.MatchString(g.Reason) {
			t.Errorf("%q needs a name of lower-case words with hyphens, and a reason in whole sentences: %q", g.Name, g.Reason)
		}
	}
}
