package generate

import (
	"go/importer"
	"testing"

	"github.com/rolint/rolint/integration/oracle/internal/source"
)

func TestProgramsCompileAndRepeat(t *testing.T) {
	imports := importer.Default()
	for seed := range uint64(60) {
		size := 2 + int(seed%2)
		text := Program(seed, size)
		if text != Program(seed, size) {
			t.Fatalf("seed %d gives two programs", seed)
		}
		file, err := source.Parse(text)
		if err != nil {
			t.Fatalf("seed %d, size %d: %v", seed, size, err)
		}
		if _, _, errs := file.Check(imports); len(errs) > 0 {
			t.Errorf("seed %d, size %d: %v", seed, size, errs[0])
		}
	}
}
