package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/spelling"
)

// options are the command line.
type options struct {
	debugOptions
	patterns      []string
	dir           string
	format        *outputFormat // nil if the flag is absent
	outputFile    string
	configFile    string
	baseline      *string // nil if the flag is absent; empty for no baseline
	writeBaseline string
	failOn        *report.Threshold // nil if the flag is absent
	switches      []config.Switch
	tags          []string
	explain       string

	fix, diff, unsafeFixes, pruneBaseline, keepGoing, tests, verbose, version bool
}

// flags returns the flags, which fill o. docs/cli.md repeats their descriptions, and a test compares the two.
func (o *options) flags() *flag.FlagSet {
	fs := flag.NewFlagSet("rolint", flag.ContinueOnError)
	fs.SetOutput(io.Discard)
	required := func(name, usage string, value *string) {
		fs.Func(name, usage, func(s string) error {
			if *value = s; s == "" {
				return errors.New("it is empty")
			}
			return nil
		})
	}
	turn := func(name, usage string, on bool) {
		fs.Func(name, usage, func(s string) error {
			o.switches = append(o.switches, config.Switches(s, on)...)
			return nil
		})
	}
	required("C", "work in `DIR`, as if started there", &o.dir)
	fs.Func("format", "write findings as `FORMAT`: "+formatNames(), func(s string) (err error) {
		o.format, err = formatNamed(s)
		return err
	})
	required("o", "write the chosen format to `FILE`, and the readable one to standard output", &o.outputFile)
	fs.Func("fail-on", "exit with status 1 only for findings of `SEVERITY` or worse: error, warning, note (the default) or never", func(s string) error {
		o.failOn = new(report.Threshold)
		return o.failOn.Set(s)
	})
	fs.Func("baseline", "report only findings that are not in `FILE`", func(s string) error {
		o.baseline = &s
		return nil
	})
	required("write-baseline", "accept the present findings by recording them in `FILE`", &o.writeBaseline)
	fs.BoolVar(&o.pruneBaseline, "prune-baseline", false, "drop the baseline's stale entries and record renames, accepting nothing new")
	fs.BoolVar(&o.unsafeFixes, "unsafe-fixes", false, "with -fix or -diff, also make the fixes that may change behaviour")
	fs.BoolVar(&o.fix, "fix", false, "apply the safe fixes, then report what remains")
	fs.BoolVar(&o.diff, "diff", false, "print the safe fixes as a unified diff and change nothing")
	required("config", "read settings from `FILE` instead of the nearest .rolint.yml", &o.configFile)
	turn("enable", "turn on `RULES`: rules or analyzers, separated by commas", true)
	turn("disable", "turn off `RULES`: rules or analyzers, separated by commas", false)
	fs.Func("tags", "load the code with build `TAGS`, separated by commas", func(s string) error {
		o.tags = append(o.tags, strings.Fields(strings.ReplaceAll(s, ",", " "))...)
		return nil
	})
	fs.BoolVar(&o.keepGoing, "keep-going", false, "leave out the packages that do not load and report on the rest, still with exit status 2")
	fs.BoolVar(&o.tests, "tests", false, "check test files too")
	required("explain", "print the manual page of `RULE`", &o.explain)
	fs.BoolVar(&o.verbose, "v", false, "list every finding, cause and step, and what could not be followed or checked")
	fs.BoolVar(&o.version, "version", false, "print the version")
	o.debugFlags(fs)
	return fs
}

// parse accepts flags before, between and after the patterns.
func (o *options) parse(args []string) error {
	fs := o.flags()
	for len(args) > 0 {
		if err := fs.Parse(args); err != nil {
			return withNearestFlag(err, fs)
		}
		if args = fs.Args(); len(args) > 0 {
			o.patterns, args = append(o.patterns, args[0]), args[1:]
		}
	}
	for _, p := range o.patterns {
		if p == "" || p[0] == '-' {
			return fmt.Errorf("%q is not a package pattern", p)
		}
	}
	if len(o.patterns) == 0 {
		o.patterns = []string{"./..."}
	}
	if o.outputFile == "-" {
		o.outputFile = ""
	}
	return o.checkCombination()
}

func (o *options) checkCombination() error {
	switch {
	case isPattern(o.writeBaseline):
		return fmt.Errorf("-write-baseline takes a file, not packages: try -write-baseline .rolint-baseline %s", o.writeBaseline)
	case isPattern(o.outputFile):
		return fmt.Errorf("-o takes a file, and %s names packages", o.outputFile)
	case o.baseline != nil && isPattern(*o.baseline):
		return fmt.Errorf("-baseline takes a file, and %s names packages", *o.baseline)
	case strings.HasPrefix(o.writeBaseline, "-"), strings.HasPrefix(o.outputFile, "-"):
		return errors.New("-write-baseline and -o take a file; write ./ before a name that starts with a dash")
	case filepath.Ext(o.writeBaseline) == ".go":
		return fmt.Errorf("-write-baseline takes the file to write, and %s is Go source", o.writeBaseline)
	case o.diff && o.format != nil && o.format != text && o.outputFile == "":
		return fmt.Errorf("-diff and -format %s both need standard output; add -o FILE", o.format.name)
	case o.writeBaseline != "" && (o.fix || o.diff || o.baseline != nil || o.pruneBaseline):
		return errors.New("-write-baseline cannot be combined with -baseline, -prune-baseline, -fix or -diff")
	case o.pruneBaseline && o.diff:
		return errors.New("-prune-baseline cannot be combined with -diff, which changes nothing")
	case len(o.questions) > 0 && o.asksForReport():
		return errors.New("-why, -debug.ir and -debug.runs print an answer in place of the report, and cannot be combined with -format, -o, -fix, -diff, -write-baseline or -prune-baseline")
	case o.unsafeFixes && !o.fix && !o.diff:
		return errors.New("-unsafe-fixes needs -fix or -diff")
	}
	return nil
}

// isPattern reports whether a flag that needs a file has swallowed the packages.
func isPattern(value string) bool { return value != "" && filepath.Base(value) == "..." }

func withNearestFlag(err error, fs *flag.FlagSet) error {
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	if !unknown {
		return err
	}
	names := []string{"help"}
	fs.VisitAll(func(f *flag.Flag) { names = append(names, f.Name) })
	if nearest, close := spelling.Nearest(name, names); close {
		return fmt.Errorf("unknown flag -%s (did you mean -%s?)", name, nearest)
	}
	return fmt.Errorf("unknown flag -%s", name)
}
