package baseline

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/textfile"
)

// findings turns "a ab" into two findings in one function: one with cause a, one with a and b.
func findings(spec string) []report.Finding {
	var list []report.Finding
	for i, causes := range strings.Fields(spec) {
		f := report.Finding{Rule: rule.Slow, Func: "p.F", Pos: report.Pos{Line: i + 1}}
		for _, c := range causes {
			f.Causes = append(f.Causes, report.Cause{Key: string(c)})
		}
		list = append(list, f)
	}
	return list
}

// spec is the inverse of findings, with known causes in upper case.
func spec(list []report.Finding) string {
	var out strings.Builder
	for _, f := range list {
		for _, c := range f.Causes {
			if c.Known {
				c.Key = strings.ToUpper(c.Key)
			}
			out.WriteString(c.Key)
		}
		out.WriteString(" ")
	}
	return strings.TrimSpace(out.String())
}

func TestFilterAndStale(t *testing.T) {
	for _, test := range []struct{ name, old, now, fresh, stale string }{
		{"unchanged", "a ab a", "a ab a", "", ""},
		{"reordered", "a ab c", "c ba a", "", ""},
		{"new finding", "a", "b a", "b", ""},
		{"one more of the same", "a a", "a a a", "a", ""},
		{"new cause under an old call", "a", "ab", "Ab", ""},
		{"the simpler call is the new one", "ab", "a ab", "a", ""},
		{"an accepted call comes before a failing one", "a", "ab a", "ab", ""},
		{"one cause fixed", "ab", "a", "", "b"},
		{"some fixed", "a a a", "a", "", "aa"},
		{"a cause repeated within a finding", "a", "aa", "", ""},
	} {
		b, now := New(findings(test.old)), findings(test.now)
		if got := spec(b.Filter(now)); got != test.fresh {
			t.Errorf("%s: reports %q, want %q", test.name, got, test.fresh)
		}
		if spec(now) != test.now {
			t.Errorf("%s: Filter changed its argument", test.name)
		}
		stale := ""
		for _, e := range b.Stale(now, func(Key) bool { return true }) {
			stale += strings.Repeat(e.Cause, e.Count)
		}
		if stale != test.stale {
			t.Errorf("%s: stale %q, want %q", test.name, stale, test.stale)
		}
	}
}

func TestSecondSite(t *testing.T) {
	twice := findings("a")
	twice[0].Causes[0].Sites = 2
	if got := New(findings("a")).Filter(twice); len(got) != 1 || !got[0].Causes[0].Grown {
		t.Errorf("version 2 reports %v", got)
	}
	old := tally(findings("a"), CountsFindings)
	if got := old.Filter(twice); len(got) > 0 {
		t.Errorf("version 1 reports %v", got)
	}
	if got := old.Pruned(twice, func(Key) bool { return true }); got.format() != New(twice).format() {
		t.Errorf("version 1 is pruned to:\n%s", got.format())
	}
}

func TestNewCauseLeads(t *testing.T) {
	now := findings("ab")
	now[0].Severity = report.SeverityError
	now[0].Causes[1].Message, now[0].Causes[1].Severity = "about b", report.SeverityNote
	got := New(findings("a")).Filter(now)
	if spec(got) != "bA" || got[0].Message != "about b" || got[0].Severity != report.SeverityNote {
		t.Errorf("reports %+v", got)
	}
}

func TestPrunedAcceptsNothingNew(t *testing.T) {
	got := New(findings("a a b c d")).Pruned(findings("a b b e"), func(k Key) bool { return k.Cause != "d" })
	if got.format() != New(findings("a b d")).format() {
		t.Errorf("pruned to:\n%s", got.format())
	}
}

func TestKeyHasRuleAndFunction(t *testing.T) {
	now := findings("a a")
	now[0].Rule, now[1].Func = rule.Wait, "p.G"
	if got := New(findings("a a")).Filter(now); len(got) != 2 {
		t.Errorf("reports %v", got)
	}
}

func TestUncoveredEntries(t *testing.T) {
	old, covered := New(findings("a b")), func(k Key) bool { return k.Cause == "a" }
	if stale := old.Stale(nil, covered); len(stale) != 1 || stale[0].Cause != "a" {
		t.Errorf("stale: %v", stale)
	}
	b := New(findings("c"))
	b.Keep(old, covered)
	if want := New(findings("b c")); b.format() != want.format() {
		t.Errorf("kept:\n%s", b.format())
	}
}

func TestPackages(t *testing.T) {
	for fn, want := range map[string]string{
		"example.com/p.F":         "example.com/p",
		"(*example.com/p.T).M":    "example.com/p",
		"(example.com/p.T[K]).M":  "example.com/p",
		"example.com/p":           "example.com/p",
		"gopkg.in/yaml.v3":        "gopkg.in/yaml.v3",
		"gopkg.in/yaml.v3.init#1": "gopkg.in/yaml.v3",
		"app.F":                   "app",
	} {
		if got := (Key{Func: fn}).Packages(); !slices.Contains(got, want) {
			t.Errorf("%s: %v lacks %s", fn, got, want)
		}
	}
}

// TestVersion1 pins a format that every later rolint must read. Never edit its file.
func TestVersion1(t *testing.T) {
	const place = "(*example.com/shop/orders.Service).Place"
	want := []Entry{
		{Key{"future/rule", "a name with spaces", ""}, 1, CountsFindings, "", 5},
		{Key{rule.Slow, place, "net/smtp.SendMail"}, 2, CountsFindings, "", 6},
		{Key{rule.Slow, place, "time.Sleep"}, 1, CountsFindings, "", 7},
		{Key{rule.Directive, "example.com/shop/orders", "// tx:readonly # é"}, 1, CountsFindings, "", 8},
		{Key{rule.Write, "example.com/shop/orders.Get", "UPDATE \"a\"\n\tSET b = '\\'\x00\xff"}, 1, CountsFindings, "", 9},
	}
	b, err := Load("testdata/version1.txt")
	if !slices.Equal(b.Entries(), want) {
		t.Fatalf("got %v, %v", b.Entries(), err)
	}
	saved := filepath.Join(t.TempDir(), "baseline")
	if err := b.Save(saved); err != nil {
		t.Fatal(err)
	}
	original, _ := textfile.Read("testdata/version1.txt", 1)
	_, entries, _ := strings.Cut(original, "\nrolint baseline")
	if data, _ := os.ReadFile(saved); !strings.HasSuffix(string(data), entries) {
		t.Errorf("saved as:\n%s", data)
	}
}

const header = "rolint baseline 2\n"

func TestEditedByHand(t *testing.T) {
	for text, want := range map[string]string{
		"":            "",
		"# nothing\n": "",
		header + "  longhold/slow\tp.F   \"a\"  2 # until May\n":                      "a a",
		header + "longhold/slow p.F \"b\"\n" + header + "longhold/slow \"p.F\" \"b\"": "b b",
	} {
		if b, err := parse("f", text); err != nil || b.format() != New(findings(want)).format() {
			t.Errorf("%q: got %v, %v", text, b.Entries(), err)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		`{"version": 1}`:                  "f:1: not a rolint baseline",
		"# new\nrolint baseline 3\n":      "f:2: baseline version 3 is unknown",
		header + "<<<<<<< HEAD\n":         "f:2: unresolved merge conflict",
		header + `a/b p.F cause`:          "f:2: malformed entry",
		header + `a/b p.F "cut sho`:       "f:2: malformed entry",
		header + `a/b p.F "\q"`:           "f:2: malformed entry: bad escape",
		header + `a/b p.F "c" 0`:          "f:2: a count must be",
		header + `a/b p.F "c" 9999999999`: "f:2: a count must be",
	} {
		if _, err := parse("f", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	seed, _ := os.ReadFile("testdata/version1.txt")
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := textfile.Decode("f", data)
		if err != nil {
			return
		}
		b, err := parse("f", text)
		if err != nil {
			if e, ok := errors.AsType[*textfile.Error](err); !ok || e.Line < 1 {
				t.Fatalf("the error names no line: %v", err)
			}
			return
		}
		if again, err := parse("f", b.format()); err != nil || again.format() != b.format() {
			t.Fatalf("%v reads back as %v, %v", b.Entries(), again.Entries(), err)
		}
	})
}

func FuzzRecordedFindingPasses(f *testing.F) {
	f.Add("p.F", "a \"b\"\r\n")
	f.Add("", "\u2028")
	f.Fuzz(func(t *testing.T, fn, cause string) {
		found := []report.Finding{{Rule: rule.Write, Func: fn, Causes: []report.Cause{{Key: cause}}}}
		text, err := textfile.Decode("f", []byte(New(found).format()))
		if err != nil {
			t.Fatal(err)
		}
		if b, err := parse("f", text); len(b.Filter(found)) > 0 {
			t.Fatalf("not accepted by:\n%s\n%v", text, err)
		}
	})
}
