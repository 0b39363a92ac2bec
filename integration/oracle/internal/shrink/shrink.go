// Package shrink makes programs smaller while they keep some property.
//
// Every step only blanks text out. So lines keep their numbers, by which the
// property can name them, and any two steps can be taken together.
package shrink

import (
	"go/types"
	"slices"

	"github.com/rolint/rolint/integration/oracle/internal/source"
)

// A Candidate is a smaller form of one of the programs. It compiles.
type Candidate struct {
	Of   int // the index of the program
	Text string
}

// All shrinks programs side by side, because keeps, which tells which candidates
// still have their program's property, costs little more for many than for one.
func All(programs []string, importer types.Importer, keeps func([]Candidate) []bool) []string {
	s := shrinker{slices.Clone(programs), importer, keeps, map[attempt]bool{}}
	// Coarse steps first: they make the many fine ones cheap to try.
	for _, steps := range []func(*source.File) []step{operations, outerStatements, everything} {
		var active []int
		for i := range programs {
			active = append(active, i)
		}
		for len(active) > 0 {
			active = s.round(active, steps)
		}
	}
	return s.programs
}

type shrinker struct {
	programs []string
	importer types.Importer
	keeps    func([]Candidate) []bool
	// failed has the steps that lost the property. Few would keep it later, so none is tried again.
	failed map[attempt]bool
}

// An attempt identifies a step by its first and last stretch.
type attempt struct {
	program     int
	first, last span
}

func (st step) on(program int) attempt { return attempt{program, st[0], st[len(st)-1]} }

// round tries each step alone, and then the good ones together. It returns the programs that have shrunk.
func (s *shrinker) round(active []int, steps func(*source.File) []step) (shrunk []int) {
	var singles []Candidate
	var taken []step
	for _, i := range active {
		file, err := source.Parse(s.programs[i])
		if err != nil {
			continue
		}
		seen := map[string]bool{s.programs[i]: true}
		for _, st := range steps(file) {
			if len(st) == 0 || s.failed[st.on(i)] {
				continue
			}
			text, ok := tidy(blank(s.programs[i], st), s.importer)
			if ok && !seen[text] {
				seen[text] = true
				singles, taken = append(singles, Candidate{i, text}), append(taken, st)
			}
		}
	}
	good := map[int][]step{}
	best := map[int]string{}
	offer := func(c Candidate) {
		if old, ok := best[c.Of]; !ok || weight(c.Text) < weight(old) {
			best[c.Of] = c.Text
		}
	}
	for n, ok := range s.keeps(singles) {
		s.failed[taken[n].on(singles[n].Of)] = !ok
		if ok {
			good[singles[n].Of] = append(good[singles[n].Of], taken[n])
			offer(singles[n])
		}
	}

	// Steps that are good alone may not be together, so try all of them, and fewer.
	var combined []Candidate
	for _, i := range active {
		slices.SortStableFunc(good[i], func(a, b step) int { return b.size() - a.size() })
		texts := []string{s.programs[i]}
		for _, st := range good[i] {
			last := texts[len(texts)-1]
			if next := blank(last, st); next != last {
				if next, ok := tidy(next, s.importer); ok {
					texts = append(texts, next)
				}
			}
		}
		for n := len(texts) - 1; n > 1; n = n * 2 / 3 {
			combined = append(combined, Candidate{i, texts[n]})
		}
	}
	for n, ok := range s.keeps(combined) {
		if ok {
			offer(combined[n])
		}
	}
	for _, i := range active {
		if text, ok := best[i]; ok {
			s.programs[i], shrunk = text, append(shrunk, i)
		}
	}
	return shrunk
}

// A step is the stretches of text that go together.
type step []span

type span struct{ start, end int }

func (st step) size() (n int) {
	for _, s := range st {
		n += s.end - s.start
	}
	return n
}

func blank(text string, st step) string {
	out := []byte(text)
	for _, s := range st {
		for i := s.start; i < s.end; i++ {
			if out[i] != '\n' {
				out[i] = ' '
			}
		}
	}
	return string(out)
}

func weight(text string) (n int) {
	for _, c := range []byte(text) {
		if c > ' ' {
			n++
		}
	}
	return n
}
