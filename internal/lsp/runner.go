package lsp

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/rolint/rolint/internal/report"
)

// A runner keeps the findings of one project current.
type runner struct {
	build  build
	stop   context.CancelFunc
	dirty  signal // an analysis is due
	rescan signal // the disk has probably changed

	// The session's lock guards the rest.
	project project
	cancel  context.CancelFunc // of the latest analysis
	last    *snapshot
	inputs  []string
	problem problem  // of the latest analysis
	broken  []string // likewise
}

// invalidate drops the analysis under way and schedules another.
func (r *runner) invalidate() {
	r.cancel()
	r.dirty.raise()
}

// followProjects keeps one runner for each project, until the session stops.
func (s *session) followProjects() {
	// A module below a workspace folder is analysed once a file of it is
	// opened, and stays so when the file is closed.
	var visited []string
	for {
		s.mu.Lock()
		folders := slices.Collect(maps.Values(s.folders))
		places := slices.DeleteFunc(visited, func(dir string) bool { return innermost(folders, dir) == "" })
		for _, doc := range s.docs {
			places = append(places, filepath.Dir(doc.file))
		}
		set := settings{s.settings.initial, maps.Clone(s.settings.scoped)}
		s.mu.Unlock()

		projects := findProjects(folders, places, set)
		s.setProjects(projects, set)
		visited = nil
		for _, p := range projects {
			visited = append(visited, p.Modules[0])
		}

		select {
		case <-s.ctx.Done():
			return
		case <-s.regroup:
		case <-time.After(5 * s.pace.poll): // for a go.mod or go.work that appears unannounced
		}
	}
}

func (s *session) setProjects(projects map[string]project, set settings) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ctx.Err() != nil {
		return
	}
	for key, r := range s.runners {
		if _, ok := projects[key]; !ok {
			r.stop()
			delete(s.runners, key)
			s.publish()
		}
	}
	for key, p := range projects {
		switch r, b := s.runners[key], set.build(p.Dir); {
		case r == nil:
			s.runners[key] = s.startRunner(p, b, &snapshot{})
		case !r.build.equal(b):
			r.stop()
			s.runners[key] = s.startRunner(p, b, r.last)
		case !r.project.equal(p):
			r.project = p
			r.invalidate()
		}
	}
}

func (s *session) startRunner(p project, b build, last *snapshot) *runner {
	ctx, stop := context.WithCancel(s.ctx)
	r := &runner{build: b, stop: stop, dirty: newSignal(), rescan: newSignal(), project: p, cancel: func() {}, last: last}
	s.tasks.Go(func() { s.watchDisk(ctx, r) })
	s.tasks.Go(func() {
		analyze, release := s.start(ctx, b.environ(p))
		defer release()
		for first := true; s.due(ctx, r); first = false {
			s.analyze(ctx, r, analyze, first)
		}
	})
	return r
}

// due waits until there is a change and a pause after it. It returns false if ctx ends first.
func (s *session) due(ctx context.Context, r *runner) bool {
	var pause <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return false
		case <-r.dirty:
			pause = time.After(s.pace.debounce)
		case <-pause:
			return true
		}
	}
}

func (s *session) analyze(ctx context.Context, r *runner, analyze analyzeFunc, first bool) {
	if first {
		select {
		case s.cold <- struct{}{}:
			defer func() { <-s.cold }()
		case <-ctx.Done():
			return
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	s.mu.Lock()
	r.cancel = cancel
	j := job{Project: r.project, Tags: r.build.tags, Overlay: make(map[string][]byte)}
	open := s.openTexts(r.project)
	s.mu.Unlock()

	for file, text := range open {
		if !saved(file, text) {
			j.Overlay[file] = []byte(text)
		}
	}
	out := analyze(ctx, j)
	snap := newSnapshot(out.Findings, open)

	s.mu.Lock()
	defer s.mu.Unlock()
	if ctx.Err() != nil {
		return // the code has changed, and the next analysis is due
	}
	if out.Problem.Kind == noProblem {
		snap.keepFrom(r.last, out.Broken, open)
		r.last = snap
	}
	if out.Problem.Kind != crashed {
		r.inputs = out.Inputs
	}
	s.tell(r, out)
	s.publish()
}

// tell passes on what an analysis has to say besides its findings. An analysis
// runs at every pause in typing, so nothing may be said each time.
func (s *session) tell(r *runner, out outcome) {
	switch p := out.Problem; p.Kind {
	case badCode:
		// gopls shows the errors themselves.
		if r.problem.Kind != badCode {
			s.log(messageInfo, "findings in "+r.project.Dir+" are not updated until the code compiles: "+p.Text)
		}
	case badSetup:
		if p != r.problem {
			s.show("findings are not updated: " + p.Text)
		}
	case crashed:
		if s.firstTime("crash in " + r.project.Dir) {
			s.show("the analysis of " + r.project.Dir + " failed, and gopls goes on without it: " + p.Text)
		}
	}
	if len(out.Broken) > 0 && !slices.Equal(out.Broken, r.broken) {
		s.log(messageInfo, "findings in "+strings.Join(out.Broken, ", ")+" are not updated until the code there compiles: "+strings.Join(out.Errors, "\n"))
	}
	r.problem, r.broken = out.Problem, out.Broken
	view := report.View{Dir: r.project.Dir}
	for _, fault := range out.Faults {
		if s.firstTime("fault in " + r.project.Dir) {
			s.show("some of " + r.project.Dir + " could not be analysed: " + fault.Text)
		}
		if s.firstTime(fault.Text) {
			s.log(messageError, view.Note(fault))
		}
	}
	for _, warning := range out.Warnings {
		if s.firstTime(warning.Text) {
			s.log(messageWarning, view.Note(warning))
		}
	}
}
