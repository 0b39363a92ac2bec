package sqlclass

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// respell changes the case of text's bare words and puts other blanks where it
// has some. It returns false for text with an executable comment, which is no blank.
func respell(text string, d Dialect, rng *rand.Rand) (string, bool) {
	blanks := []string{" ", "\t", "\n", "\r\n", " \f ", " /* it's; DELETE FROM t */ ", " -- \"FOR UPDATE\r\n", " /**/ "}
	blank := func() string { return blanks[rng.IntN(len(blanks))] }
	var b strings.Builder
	b.WriteString(blank())
	s := scanner{src: text, dialect: d}
	for {
		end := s.pos
		s.skipBlanks()
		start := s.pos
		t := s.scan()
		if start > end || t.kind == tokEOF {
			b.WriteString(blank())
		}
		if t.kind == tokEOF {
			return b.String(), !strings.Contains(text, "/*!") && !strings.Contains(text, "/*M!")
		}
		for _, c := range []byte(text[start:s.pos]) {
			if t.kind == tokWord && 'a' <= c|0x20 && c|0x20 <= 'z' && rng.IntN(2) == 0 {
				c ^= 0x20
			}
			b.WriteByte(c)
		}
		if t.escapes && d == Postgres { // the scan took the blanks after E'...' too
			b.WriteByte(' ')
		}
	}
}

func TestSpellingNeverChangesVerdict(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, r := range corpus(t) {
		c := Classifier{Dialect: engines[r.Engine], Routines: []string{"fn_write", "proc_write"}}
		want := c.Classify(r.SQL)
		for range 20 {
			text, ok := respell(r.SQL, c.Dialect, rng)
			if got := c.Classify(text); ok && got != want {
				t.Errorf("%s: %q gives %+v, but %q gives %+v", r.Engine, r.SQL, want, text, got)
				break
			}
		}
	}
}

func FuzzClassify(f *testing.F) {
	for i, r := range corpus(f) {
		if i%8 == 0 {
			f.Add(r.SQL)
		}
	}
	f.Add(holed("WITH … {{x}} SELECT '…' FOR UPDATE"))
	f.Fuzz(func(t *testing.T, text string) {
		writes := false
		for _, d := range []Dialect{Postgres, MySQL, SQLite, Any} {
			c := Classifier{Dialect: d, Routines: []string{"fn_write"}}
			v := c.Classify(text)
			c.Describe(text) // must not panic
			switch {
			case (v.What != "") != (v.Effect == Write || v.Effect == PrimaryOnly):
				t.Errorf("dialect %d: What does not fit %+v", d, v)
			case v.Effect == Read && (v.Truncated || v.Lock || v.Control != NoControl || strings.Contains(text, Hole)):
				t.Errorf("dialect %d: unproven read %+v", d, v)
			case d == Any && v.Effect == Write && !writes:
				t.Error("a write on no engine is a write on any")
			case len(text) < MaxLength-1 && c.Classify("\n"+text) != v:
				t.Errorf("dialect %d: a leading line end changes the verdict", d)
			case d != Any && c.Classify("DELETE FROM t;"+text).Effect != Write:
				t.Errorf("dialect %d: later text hides a write", d)
			}
			writes = writes || v.Effect == Write
		}
	})
}

// A word missing from the keyword table would never match, silently.
func TestKeywordTableIsComplete(t *testing.T) {
	tests := regexp.MustCompile(`(?m)(?:sees|accept|skip|expression|query|condition)\("[^)]*|keyword [!=]= "\w+"|^\s*case "[A-Z_", ]+":`)
	word := regexp.MustCompile(`"([A-Z_]+)"`)
	files, _ := filepath.Glob("*.go")
	found := 0
	for _, file := range files {
		src, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, test := range tests.FindAllString(string(src), -1) {
			for _, m := range word.FindAllStringSubmatch(test, -1) {
				if found++; keywords[m[1]] == "" {
					t.Errorf("%s: %s is not in the keyword table", file, m[1])
				}
			}
		}
	}
	if found == 0 {
		t.Error("found no keyword in the source")
	}
}
