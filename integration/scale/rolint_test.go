//go:build unix

// Package scale runs the rolint command on programs that are extreme in size or shape.
package scale

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// The caps catch a hang or a blow-up. They are far above what any test needs, and measure nothing.
const (
	timeCap     = 5 * time.Minute
	memoryCapKB = 3 << 20
)

var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "rolint-scale-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "rolint")
	build := exec.Command("go", "build", "-o", binary, "./cmd/rolint")
	build.Dir = filepath.Join("..", "..")
	if out, err := build.CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, out))
	}
	os.Setenv("ROLINT_CACHE", filepath.Join(dir, "cache"))
	m.Run()
}

func rolint(t *testing.T, dir string, args ...string) (stdout, stderr string) {
	t.Helper()
	r := run(t, dir, args...)
	t.Logf("%v of CPU\n%.600s", r.cpu.Round(time.Millisecond), r.stderr)
	return r.stdout, r.stderr
}

type result struct {
	stdout, stderr string
	cpu            time.Duration
}

// run runs the command under the caps. It must do its job, with or without findings.
func run(t testing.TB, dir string, args ...string) result {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), timeCap)
	defer cancel()
	script := fmt.Sprintf(`ulimit -d %d; exec "$0" "$@"`, memoryCapKB)
	cmd := exec.CommandContext(ctx, "sh", append([]string{"-c", script, binary}, args...)...)
	var out, messages strings.Builder
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &out, &messages
	if err := cmd.Run(); err != nil && cmd.ProcessState.ExitCode() != 1 {
		t.Fatalf("%v\n%.3000s", err, &messages)
	}
	return result{out.String(), messages.String(), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
}

func TestStandardLibrary(t *testing.T) {
	if testing.Short() {
		t.Skip("loads all of the standard library")
	}
	if _, stderr := rolint(t, module(t, "package p"), "std"); strings.Contains(stderr, "left out") {
		t.Error(stderr)
	}
}

// module returns a new module with one file, p.go.
func module(t testing.TB, src string) string {
	dir := t.TempDir()
	for name, text := range map[string]string{"go.mod": "module p\ngo 1.26\n", "p.go": src} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
