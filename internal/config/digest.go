package config

import (
	"crypto/sha256"
	"fmt"

	"github.com/rolint/rolint/internal/textfile"
)

// MaxBaselineMiB limits the size of a baseline file.
const MaxBaselineMiB = 64

// Digest returns a hash of the settings and of the baseline that they name, for
// hosts that cache results and do not know of these inputs.
func (c *Config) Digest() string {
	// Checkouts in different folders share a cache where they can.
	settings := *c
	settings.File, settings.Baseline = "", ""
	if len(c.Exclude) == 0 && len(c.Schema) == 0 {
		settings.Dir = ""
	}
	h := sha256.New()
	fmt.Fprintf(h, "%#v\n", settings)
	if c.Baseline != "" {
		text, err := textfile.Read(c.Baseline, MaxBaselineMiB)
		fmt.Fprintln(h, text, err)
	}
	return fmt.Sprintf("%x", h.Sum(nil)[:12])
}
