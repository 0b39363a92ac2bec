package cli

import (
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/host"
	"github.com/rolint/rolint/internal/schema"
)

// calledByVet recognises the three ways in which the go command calls a vet tool.
func calledByVet(args []string) bool {
	if len(args) == 0 {
		return false
	}
	last := args[len(args)-1]
	if len(args) == 1 && (last == "-V=full" || last == "-flags") {
		return true
	}
	return filepath.Base(last) == "vet.cfg"
}

func vet(args []string) int {
	if args[0] != "-V=full" {
		unitchecker.Main(host.Analyzers(host.Options{Relay: true})...) // exits
	}
	host.NoteWorkingDir()
	id, err := toolID()
	if err != nil {
		fmt.Fprintln(os.Stderr, "rolint:", err)
		return failed
	}
	fmt.Printf("rolint version devel buildID=%x\n", id)
	return clean
}

// toolID hashes this program and every configuration and SQL file that it may read. The go
// command keys its cache of results by it, and knows of no other input but the code.
func toolID() ([]byte, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	f, err := os.Open(self)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	h := sha256.New()
	if _, err := io.Copy(h, f); err != nil {
		return nil, err
	}
	for _, dir := range configuredFolders() {
		cfg, err := config.Find(dir)
		if err != nil {
			return nil, err
		}
		fmt.Fprintln(h, cfg.File, cfg.Digest(), schema.Digest(schema.ModuleRoot(dir), cfg))
	}
	return h.Sum(nil), nil
}

// configuredFolders returns the root of each main module and the folders below it that have their own configuration.
func configuredFolders() []string {
	roots := slices.Sorted(maps.Values(mainModules(".")))
	if len(roots) == 0 {
		return []string{"."}
	}
	var dirs []string
	for _, root := range roots {
		dirs = append(dirs, root)
		// What cannot be read holds no package that vet could check.
		fs.WalkDir(os.DirFS(root), ".", func(path string, d fs.DirEntry, err error) error {
			switch {
			case err != nil || path == ".":
			case d.IsDir() && config.SkippedByGo(d.Name()):
				return fs.SkipDir
			case slices.Contains(config.FileNames, d.Name()):
				dirs = append(dirs, filepath.Join(root, filepath.Dir(path)))
			}
			return nil
		})
	}
	return dirs
}
