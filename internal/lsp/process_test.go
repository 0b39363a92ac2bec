//go:build unix

package lsp

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// TestMain lets the test binary stand in for rolint-gopls, and for a worker
// that does as its job's one tag says.
func TestMain(m *testing.M) {
	switch os.Getenv("LSP_TEST_ROLE") {
	case "main":
		os.Exit(Main(os.Args[1:]))
	case "worker":
		work(os.Stdin, os.Stdout, func(context.Context) analyzeFunc {
			return func(ctx context.Context, j job) outcome {
				switch j.Tags[0] {
				case "crash":
					os.Exit(7)
				case "wait":
					<-ctx.Done()
				}
				return outcome{Inputs: []string{strconv.Itoa(os.Getpid())}}
			}
		})
		os.Exit(0)
	}
	os.Exit(m.Run())
}

func TestWorker(t *testing.T) {
	analyze, release := startWorker(t.Context(), []string{"LSP_TEST_ROLE=worker"})
	do := func(ctx context.Context, what string) outcome { return analyze(ctx, job{Tags: []string{what}}) }
	first := do(t.Context(), "answer")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	do(cancelled, "wait")
	if again := do(t.Context(), "answer"); len(first.Inputs) != 1 || !slices.Equal(again.Inputs, first.Inputs) {
		t.Fatalf("a cancelled job cost the worker: %+v, then %+v", first, again)
	}
	if p := do(t.Context(), "crash").Problem; p.Kind != crashed || !strings.Contains(p.Text, "exit status 7") {
		t.Errorf("a crash gave %+v", p)
	}
	next := do(t.Context(), "answer")
	if len(next.Inputs) != 1 {
		t.Fatalf("after a crash: %+v", next)
	}
	release()
	wantGone(t, next.Inputs[0])
}

func wantGone(t *testing.T, pid string) {
	t.Helper()
	n, err := strconv.Atoi(strings.TrimSpace(pid))
	if err != nil {
		t.Fatal(err)
	}
	if err := syscall.Kill(n, 0); !errors.Is(err, syscall.ESRCH) {
		t.Errorf("process %d is still there", n)
	}
}

// script returns a folder with a shell script named gopls.
func script(t *testing.T, body string) string {
	return writeTree(t, map[string]string{"gopls": "#!/bin/sh\nPATH='" + os.Getenv("PATH") + "'\n" + body + "\n"})
}

func self(t *testing.T) string {
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func command(t *testing.T, path []string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), self(t), args...)
	cmd.Env = append(os.Environ(), "LSP_TEST_ROLE=main", triedVar+"=", "PATH="+strings.Join(path, ":"))
	return cmd
}

func TestSubcommandsReachTheRealGopls(t *testing.T) {
	linked := t.TempDir()
	if err := os.Symlink(self(t), filepath.Join(linked, "gopls")); err != nil {
		t.Fatal(err)
	}
	wrapper := writeTree(t, map[string]string{"gopls": "#!/bin/sh\nexec '" + self(t) + "' \"$@\"\n"})
	cmd := command(t, []string{".", linked, wrapper, script(t, `echo "real $*"; exit 3`)}, "-v", "version", "-json")
	cmd.Dir = script(t, "echo the project\\'s own")
	out, _ := cmd.CombinedOutput()
	if string(out) != "real -v version -json\n" || cmd.ProcessState.ExitCode() != 3 {
		t.Errorf("got %q, %s", out, cmd.ProcessState)
	}
}

func TestMissingGopls(t *testing.T) {
	const advice = "go install golang.org/x/tools/gopls@latest"
	cmd := command(t, nil, "version")
	if out, _ := cmd.CombinedOutput(); !strings.Contains(string(out), advice) || cmd.ProcessState.ExitCode() != exitFailure {
		t.Errorf("got %q, %s", out, cmd.ProcessState)
	}
	cmd = command(t, nil)
	cmd.Stdin = strings.NewReader("Content-Length: 30\r\n\r\n" + `{"id":1,"method":"initialize"}`)
	out, _ := cmd.Output()
	_, reply, _ := strings.Cut(string(out), `"id":1,"error"`)
	if !strings.Contains(reply, advice) {
		t.Errorf("the editor got %q", out)
	}
}

func TestNoProcessOutlivesTheEditor(t *testing.T) {
	const echo = `echo $$ >&2; exec cat`
	const deaf = `echo $$ >&2; printf 'Content-Length: 2\r\n\r\n{}'; exec sleep 600`
	type pipes struct {
		in  io.WriteCloser
		out io.Closer
	}
	for _, c := range []struct {
		name, gopls string
		end         func(*exec.Cmd, pipes) error
		status      int
	}{
		{"closed input", echo, func(_ *exec.Cmd, p pipes) error { return p.in.Close() }, 0},
		{"closed output", echo, func(_ *exec.Cmd, p pipes) error { p.out.Close(); return writeFrame(p.in, []byte("{}")) }, 0},
		{"signal", echo, func(cmd *exec.Cmd, _ pipes) error { return cmd.Process.Signal(syscall.SIGTERM) }, 0},
		{"garbage", echo, func(_ *exec.Cmd, p pipes) error { _, err := io.WriteString(p.in, "?\n"); return err }, exitFailure},
		{"gopls hangs", deaf, func(_ *exec.Cmd, p pipes) error { return p.in.Close() }, exitFailure},
		{"gopls exits", `echo $$ >&2; printf 'Content-Length: 2\r\n\r\n{}'; read x; exit 5`, func(*exec.Cmd, pipes) error { return nil }, 5},
	} {
		cmd := command(t, []string{script(t, c.gopls)}, "serve")
		t.Run(c.name, func(t *testing.T) {
			var stderr strings.Builder
			cmd.Stderr = &stderr
			in, errIn := cmd.StdinPipe()
			out, errOut := cmd.StdoutPipe()
			if err := errors.Join(errIn, errOut, cmd.Start(), writeFrame(in, []byte("{}"))); err != nil {
				t.Fatal(err)
			}
			if body, err := readFrame(bufio.NewReader(out)); string(body) != "{}" {
				t.Fatalf("got %q, %v", body, err)
			}
			if err := c.end(cmd, pipes{in, out}); err != nil {
				t.Fatal(err)
			}
			if err := cmd.Wait(); cmd.ProcessState.ExitCode() != c.status {
				t.Errorf("got %v, want status %d", err, c.status)
			}
			pid, _, _ := strings.Cut(stderr.String(), "\n")
			wantGone(t, pid)
		})
	}
}
