package host

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"sync"

	"github.com/rolint/rolint/internal/driver/store"
)

// go vet runs its tool in the folder of each package. For a dependency that is
// in the module cache, from where nothing leads to the user's settings. But the
// same go process first asks the tool for its version, in the user's folder, and
// that run leaves a note for the later ones.

func noteKey() store.Key { return store.NewHash("vet folder").Add(strconv.Itoa(os.Getppid())).Key() }

// NoteWorkingDir is to be called when go vet asks for the tool's version.
func NoteWorkingDir() {
	if dir, err := os.Getwd(); err == nil {
		store.Open().Put(noteKey(), []byte(dir))
	}
}

// workingDir returns the folder in which the user started the driver.
var workingDir = sync.OnceValue(func() string {
	if filepath.Base(os.Args[len(os.Args)-1]) != "vet.cfg" {
		return "."
	}
	// Linux tells, also with the cache off.
	if dir, err := os.Readlink(fmt.Sprintf("/proc/%d/cwd", os.Getppid())); err == nil {
		return dir
	}
	if dir, ok := store.Open().Get(noteKey()); ok {
		return string(dir)
	}
	return "."
})
