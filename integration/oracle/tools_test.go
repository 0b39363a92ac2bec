package oracle

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rolint/rolint/integration/oracle/internal/generate"
)

var rolintFlag = flag.String("rolint", "", "test this binary instead of building the command")

// scratch is a folder that lasts for all the tests.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "rolint-oracle-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// A toolbox compiles, runs and lints programs.
type toolbox struct {
	rolint, toolDir string
	// importcfg names the compiled packages that programs may import. The compiler and
	// the linker are run directly, which keeps thousands of programs out of the build cache.
	importcfg string
	importer  types.Importer
}

var sharedTools = sync.OnceValues(func() (*toolbox, error) {
	box := &toolbox{rolint: *rolintFlag, importcfg: filepath.Join(scratch, "importcfg")}
	if box.rolint == "" {
		box.rolint = filepath.Join(scratch, "rolint.exe")
		if _, _, err := execute(filepath.Join("..", ".."), "go", "build", "-o", box.rolint, "./cmd/rolint"); err != nil {
			return nil, err
		}
	}
	toolDir, _, err := execute(".", "go", "env", "GOTOOLDIR")
	if err != nil {
		return nil, err
	}
	box.toolDir = strings.TrimSpace(string(toolDir))

	list := []string{"go", "list", "-export", "-deps", "-f", "{{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}", probePath + "/..."}
	config, _, err := execute(".", append(list, generate.Imports...)...)
	if err != nil {
		return nil, err
	}
	exports := map[string]string{}
	for line := range strings.Lines(string(config)) {
		path, file, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(line), "packagefile "), "=")
		exports[path] = file
	}
	box.importer = importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	return box, os.WriteFile(box.importcfg, config, 0o666)
})

func tools(t testing.TB) *toolbox {
	t.Helper()
	box, err := sharedTools()
	must(t, err)
	return box
}

// execute runs a command, and returns its output and the CPU time that it took.
func execute(dir string, argv ...string) (stdout []byte, cpu time.Duration, err error) {
	var stderr bytes.Buffer
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	cmd.Env = append(os.Environ(), "GOWORK=off", "ROLINT_CACHE="+filepath.Join(scratch, "cache"))
	stdout, err = cmd.Output()
	if cmd.ProcessState != nil {
		cpu = cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
	if err != nil {
		err = fmt.Errorf("%s: %w\n%.4000s%.4000s", filepath.Base(argv[0]), err, stdout, &stderr)
	}
	return stdout, cpu, err
}

func exitedWith(err error, status int) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return ok && exit.ExitCode() == status
}

// inTempDir writes files to a new folder, which lasts while use runs.
func inTempDir(t testing.TB, files map[string]string, use func(dir string)) {
	t.Helper()
	dir, err := os.MkdirTemp(scratch, "")
	must(t, err)
	defer os.RemoveAll(dir)
	for name, text := range files {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	use(dir)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
