package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/pprof"
	"strings"

	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/engine"
	explainer "github.com/rolint/rolint/internal/explain"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/spelling"
	"github.com/rolint/rolint/internal/textfile"
)

// debugOptions are the flags that look into the analysis. docs/debugging.md describes them.
type debugOptions struct {
	// questions has one for each flag that asks something in place of a report.
	// It is put when the working directory is known.
	questions  []func(*command) (explainer.Question, error)
	guessesOff []*guess.Guess
	cpuProfile string
}

func (o *debugOptions) debugFlags(fs *flag.FlagSet) {
	define := func(name, usage string, set func(string) error) {
		fs.Func(name, usage, func(s string) error {
			if s == "" {
				return errors.New("it is empty")
			}
			return set(s)
		})
	}
	define("why", "say which transactions can be open at `FILE:LINE`, or where and why the analysis stops short of it", o.askWhy)
	define("debug.ir", "print the lowered code of `FUNC`, and no findings", func(s string) error {
		return o.ask(explainer.Code(s))
	})
	define("debug.runs", "print each abstract run of `FUNC`, and no findings", func(s string) error {
		return o.ask(explainer.Runs(s))
	})
	define("debug.off", "analyse without `GUESSES`, separated by commas, and without the cache", o.switchOff)
	define("debug.cpuprofile", "write a CPU profile to `FILE`", func(s string) error {
		if isPattern(s) || filepath.Ext(s) == ".go" {
			return errors.New("want the file to write, not code to check")
		}
		o.cpuProfile = s
		return nil
	})
}

func (o *debugOptions) ask(q explainer.Question) error {
	o.questions = append(o.questions, func(*command) (explainer.Question, error) { return q, nil })
	return nil
}

func (o *debugOptions) askWhy(place string) error {
	file, line, err := explainer.ParseLine(place)
	o.questions = append(o.questions, func(c *command) (explainer.Question, error) {
		q, err := explainer.Why(c.abs(file), line)
		if unreadable, ok := errors.AsType[*textfile.Error](err); ok {
			err = unreadable.Err // without the file's name again
		}
		if err != nil {
			return nil, fmt.Errorf("-why %s: %w", report.Printable(place), err)
		}
		return q, nil
	})
	return err
}

func (o *debugOptions) switchOff(list string) error {
	var names []string
	for _, g := range guess.All() {
		names = append(names, g.Name)
	}
	for name := range strings.SplitSeq(list, ",") {
		g := guess.Named(name)
		if g != nil {
			o.guessesOff = append(o.guessesOff, g)
			continue
		}
		nearest, isClose := spelling.Nearest(name, names)
		if isClose {
			return fmt.Errorf("no guess is named %q (did you mean %s?)", name, nearest)
		}
		return fmt.Errorf("no guess is named %q (there are %s)", name, strings.Join(names, ", "))
	}
	return nil
}

func (o *options) asksForReport() bool {
	changesFiles := o.fix || o.writeBaseline != "" || o.pruneBaseline
	return changesFiles || o.diff || o.format != nil || o.outputFile != ""
}

// debugged does some work with the profile running and the guesses off, as far as the flags ask for that.
func (c *command) debugged(ctx context.Context, work func(context.Context) (int, error)) (status int, err error) {
	if c.cpuProfile != "" {
		stop, startErr := startProfile(c.abs(c.cpuProfile))
		if startErr != nil {
			return failed, fmt.Errorf("-debug.cpuprofile: %w", startErr)
		}
		defer func() { err = errors.Join(err, stop()) }()
	}
	for _, g := range c.guessesOff {
		defer g.SwitchOff()()
	}
	return work(ctx)
}

func (c *command) newLoader() *driver.Loader {
	loader := driver.NewLoader()
	if len(c.guessesOff) > 0 { // no key covers the switches, and some act on lowering
		loader.ForgoCache()
	}
	return loader
}

func startProfile(file string) (stop func() error, err error) {
	f, err := os.Create(file)
	if err != nil {
		return nil, err
	}
	if err := pprof.StartCPUProfile(f); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return func() error {
		pprof.StopCPUProfile()
		return f.Close()
	}, nil
}

// answer prints the answer to each question. It analyses the program once for each, since a question has to watch.
func (l *linter) answer(ctx context.Context) (int, error) {
	defer l.progress.clear()
	questions, err := l.putQuestions()
	if err != nil {
		return failed, err
	}
	program, err := l.load(ctx, nil)
	if err != nil {
		return failed, err
	}
	var result *report.Result
	var answers []string
	for _, q := range questions {
		l.progress.show("analysing")
		opts := l.engineOptions(program)
		opts.Witness = q
		result, err = engine.Analyze(ctx, program.Packages, opts)
		if err != nil {
			return failed, err
		}
		text, err := q.Answer(l.view, result)
		if err != nil {
			return failed, err
		}
		answers = append(answers, text)
	}
	l.progress.clear()
	if _, err := io.WriteString(l.stdout, strings.Join(answers, "\n")); err != nil {
		return failed, err
	}
	return l.qualify(program, result), nil
}

func (c *command) putQuestions() (questions []explainer.Question, err error) {
	for _, put := range c.questions {
		q, err := put(c)
		if err != nil {
			return nil, err
		}
		questions = append(questions, q)
	}
	return questions, nil
}

// qualify says what the answers may lack, and returns the exit status.
func (l *linter) qualify(program *driver.Program, result *report.Result) int {
	l.list("warning: ", result.Warnings)
	l.list("internal error, please report it: ", result.Faults)
	for _, pkg := range program.Broken {
		l.say("%s does not load, and was left out", pkg.Path)
	}
	if len(result.Faults) > 0 || len(program.Broken) > 0 {
		return failed
	}
	return clean
}
