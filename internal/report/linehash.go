package report

import (
	"fmt"
	"strings"
	"unicode/utf16"
)

// lineHashes returns each line's primaryLocationLineHash, the only fingerprint by which GitHub
// follows an alert. GitHub's upload action warns about a value that differs from its own, so this
// computes the same: a polynomial over the 100 UTF-16 code units from the start of the line,
// blanks aside, and a counter that tells equal lines apart.
func lineHashes(text string) []string {
	const (
		window    = 100
		base      = 37
		endOfFile = 0xffff
	)
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", " ", "", "\t", "").Replace(text)
	units := append(utf16.Encode([]rune(text)), endOfFile)
	padded := append(units, make([]uint16, window)...)
	var hashes []string
	seen := map[uint64]int{}
	for start := range units {
		if start > 0 && units[start-1] != '\n' {
			continue
		}
		var hash uint64
		for _, unit := range padded[start : start+window] {
			hash = hash*base + uint64(unit)
		}
		seen[hash]++
		hashes = append(hashes, fmt.Sprintf("%x:%d", hash, seen[hash]))
	}
	return hashes
}
