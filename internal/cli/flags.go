package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/spelling"
)

// options are the command line.
type options struct {
	patterns      []string
	format        string
	configFile    string
	baseline      *string // nil if the flag is absent; empty for no baseline
	writeBaseline string
	failOn        *report.Threshold // nil if the flag is absent
	switches      []config.Switch
	tags          []string
	explain       string

	fix, diff, tests, verbose, version bool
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
	fs.StringVar(&o.format, "format", "text", "write findings as `FORMAT`: text (the default), json, sarif or github")
	fs.Func("fail-on", "exit with status 1 only for findings of `SEVERITY` or worse: error, warning, note (the default) or never", func(s string) error {
		o.failOn = new(report.Threshold)
		return o.failOn.Set(s)
	})
	fs.Func("baseline", "report only findings that are not in `FILE`", func(s string) error {
		o.baseline = &s
		return nil
	})
	required("write-baseline", "accept the present findings by recording them in `FILE`", &o.writeBaseline)
	fs.BoolVar(&o.fix, "fix", false, "apply the safe fixes, then report what remains")
	fs.BoolVar(&o.diff, "diff", false, "print the safe fixes as a unified diff and change nothing")
	required("config", "read settings from `FILE` instead of the nearest .rolint.yml", &o.configFile)
	turn("enable", "turn on `RULES`: rules or analyzers, separated by commas", true)
	turn("disable", "turn off `RULES`: rules or analyzers, separated by commas", false)
	fs.Func("tags", "load the code with build `TAGS`, separated by commas", func(s string) error {
		o.tags = append(o.tags, strings.Fields(strings.ReplaceAll(s, ",", " "))...)
		return nil
	})
	fs.BoolVar(&o.tests, "tests", false, "check test files too")
	required("explain", "print the manual page of `RULE`", &o.explain)
	fs.BoolVar(&o.verbose, "v", false, "list every cause and step, and what could not be followed")
	fs.BoolVar(&o.version, "version", false, "print the version")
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
	switch {
	case report.Formats[o.format] == nil:
		return fmt.Errorf("unknown format %q: use text, json, sarif or github", o.format)
	case o.diff && o.format != "text":
		return fmt.Errorf("-diff and -format %s both need standard output", o.format)
	case o.writeBaseline != "" && (o.fix || o.diff || o.baseline != nil):
		return errors.New("-write-baseline cannot be combined with -baseline, -fix or -diff")
	}
	return nil
}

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
