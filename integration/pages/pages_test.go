// Package pages runs the examples of the rules' pages on real engines. Each bad
// one must do the damage that its page describes, and each good one must not.
package pages

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/rule"
)

var example = regexp.MustCompile("(?s)\n(###?) (Bad|Good)\n.*?```go\n(.*?)```")

// TestPages runs the tests in testdata/damage. They import each example as
// testdata/RULE/bad or good, which an overlay supplies from the page. A page's
// second pair, under smaller headings, is in the same packages.
func TestPages(t *testing.T) {
	testdata, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	dir, overlay := t.TempDir(), map[string]string{}
	write := func(name string, content []byte) string {
		t.Helper()
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, content, 0o666); err != nil {
			t.Fatal(err)
		}
		return path
	}
	for _, id := range rule.All {
		for i, m := range example.FindAllStringSubmatch(id.Doc(), -1) {
			file := fmt.Sprintf("%s%d.go", id.Name(), i)
			overlay[filepath.Join(testdata, id.Name(), strings.ToLower(m[2]), file)] = write(file, []byte(m[3]))
		}
	}
	encoded, err := json.Marshal(map[string]map[string]string{"Replace": overlay})
	if err != nil {
		t.Fatal(err)
	}
	// Reading the inner tests makes this one's cached result depend on them.
	if err := os.CopyFS(filepath.Join(dir, "inputs"), os.DirFS(testdata)); err != nil {
		t.Fatal(err)
	}
	// go vet cannot enter a folder that only an overlay has.
	cmd := exec.CommandContext(t.Context(), "go", "test", "-v", "-count=1", "-vet=off", "-overlay", write("overlay.json", encoded), "./testdata/damage")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	if strings.Contains(string(out), "--- SKIP") {
		t.Skipf("a server is not installed:\n%s", out)
	}
	for _, id := range rule.Match("atomicity") {
		if !strings.Contains(string(out), "/"+id.Name()+"/bad ") {
			t.Errorf("nothing runs the examples of %s", id)
		}
	}
	t.Logf("%s", out)
}
