package structure

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	module = "github.com/rolint/rolint/"
	root   = "../.."
)

// A stage is some packages with one job. They may import each other, and the stages that it lists.
type stage struct {
	name     string
	packages []string // below internal/, unless they start with a slash; /... takes in what is below
	imports  []string
}

// stages follow the flow of data:
//
//	load → ir → program → wiring → interp + effects → trace → passes → report
//
// A stage imports only earlier ones, with two exceptions that are plain data. The
// trace is declared before the interpreter, which fills it in. The types of a report
// are declared before the settings, which name severities, and the rules, which make findings.
var stages = []stage{
	{"basics", []string{"position", "guess", "spelling", "textfile"}, nil},
	{"sql", []string{"sqlclass"}, nil},
	{"names", []string{"rule", "/passes", "/docs"}, []string{"basics"}},
	{"report", []string{"report"}, []string{"basics", "names"}},
	{"config", []string{"config"}, []string{"basics", "sql", "names", "report"}},
	{"model", []string{"model"}, []string{"basics", "sql"}},
	{"ir", []string{"ir"}, []string{"basics", "sql"}},

	{"load", []string{"driver/...", "lower", "follow", "schema"}, []string{"basics", "sql", "names", "config", "model", "ir"}},
	{"program", []string{"program"}, []string{"basics", "sql", "config", "model", "ir"}},
	{"wiring", []string{"wiring", "relevance"}, []string{"basics", "sql", "model", "ir", "program"}},
	{"trace", []string{"trace"}, []string{"basics", "sql", "model", "ir", "program", "wiring"}},
	{"value", []string{"value"}, []string{"basics", "sql", "model", "ir", "program", "wiring", "trace"}},
	// The machine knows no library, so it has no model.
	{"interp", []string{"interp"}, []string{"basics", "sql", "ir", "program", "wiring", "trace", "value"}},
	{"effects", []string{"effects"}, []string{"basics", "sql", "model", "ir", "program", "wiring", "trace", "value", "interp"}},
	{"check", []string{"check", "flow", "database", "txmap"}, readers},
	// An analyzer's package declares its go/analysis Analyzer with the host.
	{"passes", []string{"/passes/..."}, slices.Concat(readers, []string{"check", "host"})},

	{"engine", []string{"engine", "explain"}, slices.Concat(readers, []string{"value", "interp", "effects", "check"})},
	{"output", []string{"baseline", "fix", "page"}, []string{"basics", "names", "report", "config"}},
	{"host", []string{"host"}, hosts},
	{"fronts", []string{"cli", "lsp", "/cmd/...", "/golangci"}, slices.Concat(hosts, []string{"host", "passes"})},

	// Users link the runtime into their programs.
	{"runtime", []string{"/tx/..."}, []string{"sql"}},
	{"examples", []string{"/examples/..."}, []string{"runtime"}},
	{"tests", []string{"fixture", "scripttest", "txtest", "structure", "cmd/..."}, slices.Concat(hosts, []string{"host", "passes", "runtime"})},
}

var (
	// readers is what those may import that read the trace. They do not see the interpreter.
	readers = []string{"basics", "sql", "names", "report", "config", "model", "ir", "program", "wiring", "trace"}
	// hosts is what those may import that run the engine. They do not see its stages.
	hosts = []string{"basics", "sql", "names", "report", "config", "model", "ir", "load", "engine", "output"}
)

// stageOf returns the first stage that has a package, given by its folder, or nil.
func stageOf(dir string) *stage {
	for i, s := range stages {
		for _, pattern := range s.packages {
			pattern, isOutside := strings.CutPrefix(pattern, "/")
			if !isOutside {
				pattern = "internal/" + pattern
			}
			top, hasBelow := strings.CutSuffix(pattern, "/...")
			if dir == top || hasBelow && strings.HasPrefix(dir, top+"/") {
				return &stages[i]
			}
		}
	}
	return nil
}

// objection says what is wrong with an import by the package in a folder, or returns "".
func objection(dir, imported string) string {
	if strings.HasPrefix(imported, "golang.org/x/tools/go/ssa") && dir != "internal/lower" {
		return "only internal/lower may use go/ssa"
	}
	other, isOwn := strings.CutPrefix(imported, module)
	from, to := stageOf(dir), stageOf(other)
	if !isOwn || from == nil || to == nil || from == to || slices.Contains(from.imports, to.name) {
		return ""
	}
	return "the stage " + from.name + " may not import the stage " + to.name
}

func TestImportsFollowTheFlow(t *testing.T) {
	for dir, files := range sources(t, ".") {
		if stageOf(dir) == nil {
			t.Errorf("%s has no place in the flow; give it one in stages", dir)
		}
		for _, file := range files {
			for _, spec := range file.Imports {
				imported, _ := strconv.Unquote(spec.Path.Value)
				if problem := objection(dir, imported); problem != "" {
					t.Errorf("%s imports %s: %s", dir, imported, problem)
				}
			}
		}
	}
}

// TestFlowForbids keeps the table from being loosened to the point where it says nothing.
func TestFlowForbids(t *testing.T) {
	for _, pair := range [][2]string{
		{"internal/driver", "internal/engine"},
		{"internal/driver/golist", "internal/program"},
		{"internal/ir", "internal/lower"},
		{"internal/program", "internal/report"},
		{"internal/wiring", "internal/trace"},
		{"internal/trace", "internal/report"},
		{"internal/interp", "internal/model"},
		{"internal/interp", "internal/effects"},
		{"internal/check", "internal/interp"},
		{"passes/longhold", "internal/value"},
		{"internal/engine", "passes/longhold"},
		{"internal/report", "internal/check"},
		{"tx", "internal/model"},
	} {
		if objection(pair[0], module+pair[1]) == "" {
			t.Errorf("%s may import %s", pair[0], pair[1])
		}
	}
}

// sources parses the module's files at or below a folder, whatever their build constraints, and
// returns them by folder. It leaves out tests. Reading them here lets go test see when they change.
func sources(t *testing.T, top string) map[string][]*ast.File {
	files := map[string][]*ast.File{}
	err := fs.WalkDir(os.DirFS(root), top, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if entry.IsDir() {
			_, noModule := os.Stat(filepath.Join(root, name, "go.mod"))
			if entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".") || noModule == nil {
				return fs.SkipDir
			}
			return nil
		}
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, name), nil, parser.SkipObjectResolution)
		files[path.Dir(name)] = append(files[path.Dir(name)], file)
		return err
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("no source in %s: %v", top, err)
	}
	return files
}
