package wiring

import (
	"fmt"
	"strings"
)

// String summarises a set for a person. The empty set is "".
func (s *Set) String() string {
	if s == nil {
		return ""
	}
	var parts []string
	count := func(n int, noun string) {
		if n == 1 {
			parts = append(parts, "1 "+noun)
		} else if n > 1 {
			parts = append(parts, fmt.Sprintf("%d %ss", n, noun))
		}
	}
	count(len(s.Types), "type")
	count(len(s.Funcs), "func")
	count(len(s.Pools), "pool")
	count(len(s.Chans), "chan")
	for i, name := range []string{"in-tx", "client", "timer"} {
		if s.Has(1 << i) {
			parts = append(parts, name)
		}
	}
	return "{" + strings.Join(parts, ", ") + "}"
}
