// Package cli is the rolint command.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"golang.org/x/term"

	"github.com/rolint/rolint/internal/driver"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/textfile"
)

// Exit statuses.
const (
	clean    = 0
	findings = 1
	failed   = 2
)

// Main runs the command with the process's arguments and returns its exit status.
func Main() int {
	args := os.Args[1:]
	if calledByVet(args) {
		return vet(args)
	}
	dir, err := os.Getwd()
	if err != nil {
		fmt.Fprintln(os.Stderr, "rolint:", err)
		return failed
	}
	c := &command{stdout: os.Stdout, stderr: os.Stderr, terminal: term.IsTerminal(int(os.Stdout.Fd())), progress: newProgress(os.Stderr)}
	c.view = report.View{Dir: dir, Colour: wantsColour(os.Stdout), Version: version()}
	c.view.Width, _, _ = term.GetSize(int(os.Stdout.Fd()))
	return c.run(context.Background(), args)
}

// A command is one run of rolint.
type command struct {
	options
	stdout, stderr io.Writer
	terminal       bool // standard output is one
	progress       *progress
	view           report.View // its Dir is the working directory
}

func (c *command) run(ctx context.Context, args []string) int {
	status := clean
	err := c.parse(helpAsFlags(args))
	c.view.Verbose = c.verbose
	switch {
	case errors.Is(err, flag.ErrHelp):
		_, err = io.WriteString(c.stdout, help())
	case err != nil:
		err = fmt.Errorf("%w; see rolint -help", err)
	case c.version:
		_, err = fmt.Fprintf(c.stdout, "rolint %s (%s)\n", c.view.Version, runtime.Version())
	case c.explain != "":
		err = explain(c.stdout, c.explain)
	default:
		if err = c.enter(); err == nil {
			status, err = c.debugged(ctx, c.lint)
		}
	}
	if err != nil {
		c.fail(err)
		return failed
	}
	return status
}

// enter applies -C.
func (c *command) enter() error {
	if c.dir == "" {
		return nil
	}
	dir := c.abs(c.dir)
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return fmt.Errorf("-C %s: no such folder", report.Printable(c.dir))
	}
	c.view.Dir = dir
	return nil
}

// abs returns the absolute form of a path on the command line.
func (c *command) abs(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(c.view.Dir, path)
}

// say writes a line to standard error.
func (c *command) say(format string, args ...any) {
	c.progress.clear()
	fmt.Fprintf(c.stderr, "rolint: "+format+"\n", args...)
}

func (c *command) fail(err error) {
	if code, ok := errors.AsType[*driver.CodeError](err); ok {
		c.progress.clear()
		fmt.Fprintln(c.stderr, code)
		advice := ""
		if code.Partial && !c.keepGoing {
			advice = "; -keep-going checks the packages that do"
		}
		c.say("the code does not load, so nothing was checked%s", advice)
		return
	}
	if file, ok := errors.AsType[*textfile.Error](err); ok {
		err = errors.New(strings.Replace(err.Error(), file.File, report.Printable(c.view.Path(file.File)), 1))
	}
	c.say("%v", err)
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
