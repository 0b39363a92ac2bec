package baseline

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/textfile"
)

const (
	// maxCount keeps sums of counts far from overflow.
	maxCount = 1_000_000

	preamble = `# Findings that this project has accepted. Rewrite with: rolint -write-baseline FILE ./...
# Each line holds a rule, a function, a cause, a count if it is not 1, and a mark that follows a rename.
`
)

// Load reads a baseline file.
func Load(path string) (*Baseline, error) {
	text, err := textfile.Read(path, config.MaxBaselineMiB)
	if err != nil {
		return nil, err
	}
	b, err := parse(path, text)
	if err != nil {
		return nil, err
	}
	b.dir = filepath.Dir(path)
	return b, nil
}

// Save writes the baseline in one step: a failure leaves the old file as it was.
func (b *Baseline) Save(path string) error { return textfile.Write(path, []byte(b.format())) }

// format puts entries that are still of version 1 under a version line of their own, where they keep their meaning.
func (b *Baseline) format() string {
	var out strings.Builder
	out.WriteString(preamble)
	for _, version := range []Version{CountsSites, CountsFindings} {
		entries := slices.DeleteFunc(b.Entries(), func(e Entry) bool { return e.Version != version })
		if version == CountsFindings {
			if len(entries) == 0 {
				break
			}
			out.WriteString("\n")
		}
		fmt.Fprintf(&out, "rolint baseline %d\n\n", version)
		for _, e := range entries {
			fmt.Fprintln(&out, e)
		}
	}
	return out.String()
}

// String returns the entry as a line of the file.
func (e Entry) String() string {
	fn := e.Func
	if quoted := strconv.Quote(fn); fn == "" || strings.Contains(fn, " ") || quoted != `"`+fn+`"` {
		fn = quoted
	}
	line := fmt.Sprintf("%s %s %q", e.Rule, fn, e.Cause)
	if e.Count != 1 {
		line += " " + strconv.Itoa(e.Count)
	}
	if e.Mark != "" {
		line += " ~" + string(e.Mark)
	}
	return line
}

const (
	quotedField = `"(?:[^"\\]|\\.)*"`
	comment     = `(?:\s+#.*)?$`
)

var (
	headerLine   = regexp.MustCompile(`^rolint\s+baseline\s+(\d+)` + comment)
	entryLine    = regexp.MustCompile(`^(\w+/[\w-]+)\s+([^\s"]+|` + quotedField + `)\s+(` + quotedField + `)(?:\s+(\d+))?(?:\s+~((?:[0-9a-f]{4})+))?` + comment)
	conflictLine = regexp.MustCompile(`^(<{7}|={7}|>{7}|\|{7})`)
)

func parse(path, text string) (*Baseline, error) {
	p := lineParser{baseline: tally(nil, CountsSites)}
	for line := range strings.Lines(text) {
		p.line++
		if err := p.parseLine(strings.TrimSpace(line)); err != nil {
			return nil, &textfile.Error{File: path, Line: p.line, Err: err}
		}
	}
	return p.baseline, nil
}

type lineParser struct {
	baseline *Baseline
	line     int
	version  Version // of the entries that follow; 0 before the first version line
}

func (p *lineParser) parseLine(line string) error {
	if line == "" || line[0] == '#' {
		return nil
	}
	if conflictLine.MatchString(line) {
		return errors.New("unresolved merge conflict")
	}
	if m := headerLine.FindStringSubmatch(line); m != nil {
		number, _ := strconv.Atoi(m[1])
		p.version = Version(number)
		if p.version < CountsFindings || p.version > CountsSites {
			return fmt.Errorf("baseline version %s is unknown to this rolint, which reads versions 1 and 2; upgrade rolint", m[1])
		}
		return nil
	}
	if p.version == 0 {
		return fmt.Errorf(`not a rolint baseline: want the line "rolint baseline %d" first`, CountsSites)
	}
	e, err := parseEntry(line)
	if err != nil {
		return err
	}
	e.Line, e.Version = p.line, p.version
	if p.baseline.entries[e.Key].Count+e.Count > maxCount {
		return errCount
	}
	p.baseline.add(e)
	return nil
}

var errCount = fmt.Errorf("a count must be from 1 to %d", maxCount)

// parseEntry accepts rules that it does not know: a later rolint may have written them.
func parseEntry(line string) (Entry, error) {
	m := entryLine.FindStringSubmatch(line)
	if m == nil {
		return Entry{}, errors.New(`malformed entry: want analyzer/rule, a function, a "quoted cause" and an optional count and ~mark`)
	}
	e := Entry{Key: Key{rule.ID(m[1]), m[2], m[3]}, Count: 1, Mark: Mark(m[5])}
	for _, field := range []*string{&e.Func, &e.Cause} {
		if (*field)[0] != '"' {
			continue
		}
		text, err := strconv.Unquote(*field)
		if err != nil {
			return Entry{}, fmt.Errorf("malformed entry: bad escape in %s", *field)
		}
		*field = text
	}
	if m[4] != "" {
		var err error
		if e.Count, err = strconv.Atoi(m[4]); err != nil || e.Count < 1 || e.Count > maxCount {
			return Entry{}, errCount
		}
	}
	return e, nil
}
