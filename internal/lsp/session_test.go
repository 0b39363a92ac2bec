package lsp

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

const atCall = "3:1-3:9"

func TestMessagesPassUntouched(t *testing.T) {
	withSession(t, nil, func(f *fixture) {
		for _, body := range []string{
			`{ "id": 1, "method":"textDocument/hover", "params":{"x":"<&>"}, "extra":1 }`,
			`{"id":"a","result":null}`,
			`{"id":12345678901234567890,"error":{"code":1,"message":"m","data":2}}`,
			`{"method":"textDocument/didChange","params":7}`,
			`{"method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///never/opened.go"}}}`,
			`{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1.go"}}}`,
			`{"method":"textDocument/publishDiagnostics","params":{"uri":"file:///a.go", "diagnostics":[{"x":1}]}}`,
			`{"id":2,"method":"codeAction/resolve","params":{"diagnostics":[{"source":"compiler"}]}}`,
			`[{"method":"batch"}]`,
			`not JSON`,
		} {
			f.s.fromEditor([]byte(body))
			f.s.fromGopls([]byte(body))
			for _, o := range []*outbox{f.s.gopls, f.s.editor} {
				if len(o.queue) != 1 || string(o.queue[0]) != body {
					f.Errorf("%s became %q", body, o.queue)
				}
				o.queue = nil
			}
		}
	})
}

func TestDiagnosticsAreMerged(t *testing.T) {
	withSession(t, oneModule, func(f *fixture) {
		service, mail := f.uri("service.go"), f.uri("mail.go")
		f.goplsPublishes(service, "early")
		f.begin(nil, ".")
		f.wantShown(service, "early", atCall)

		d := decode[diagnostic](f.T, f.published[service].Diagnostics[1])
		want := []related{{location{mail, span{position{2, 16}, position{2, 24}}}, "notify calls smtp"}}
		if d.Code != "longhold/slow" || d.CodeDescription.Href != rule.Slow.URL() || !slices.Equal(d.Related, want) {
			f.Errorf("got %+v", d)
		}

		f.goplsPublishes(service)
		f.wantShown(service, atCall)
		f.goplsPublishes(service, "late")
		f.wantShown(service, "late", atCall)

		// An unsaved fix in another file clears the finding, until it is thrown away.
		f.open(mail, mailGo)
		f.change(mail, contentChange{&span{position{2, 16}, position{2, 20}}, "queue"})
		f.settle()
		f.wantShown(service, "late")
		f.notify("textDocument/didClose", object{"textDocument": object{"uri": mail}})
		f.settle()
		f.wantShown(service, "late", atCall)
	})
}

func TestFindingsStayWhileCodeIsBroken(t *testing.T) {
	withSession(t, oneModule, func(f *fixture) {
		service := f.uri("service.go")
		f.begin(nil, ".")
		f.open(service, serviceGo)
		f.change(service, insert(3, 0, "\tbroken(\n"), insert(1, 0, "\n"))
		f.settle()
		f.wantShown(service, "5:1-5:9")
		f.goplsPublishes(service, "syntax error")
		f.wantShown(service, "syntax error", "5:1-5:9")
		if shown := f.sentToEditor("window/showMessage"); len(shown) > 0 {
			f.Errorf("the user was interrupted: %s", shown[0].Params)
		}
	})
}

func TestAnalysisIsDebouncedAndCancelled(t *testing.T) {
	withSession(t, oneModule, func(f *fixture) {
		service := f.uri("service.go")
		f.begin(nil, ".")
		f.open(service, serviceGo)
		f.settle()
		for range 10 {
			f.change(service, insert(0, 0, "\n"))
			time.Sleep(defaultPace.debounce / 2)
		}
		f.settle()
		if len(f.jobs) != 2 || len(f.jobs[0].Overlay) != 0 || len(f.jobs[1].Overlay) != 1 {
			f.Fatalf("want one analysis at the start and one after typing, got %+v", f.jobs)
		}

		f.analyzeWith(func(ctx context.Context, _ job) outcome {
			<-ctx.Done()
			return outcome{}
		})
		f.change(service, insert(0, 0, "\n"))
		f.settle()
		var hover string
		if f.call("textDocument/hover", object{}, "doc", &hover); hover != "doc" {
			f.Errorf("hover during an analysis = %q", hover)
		}

		f.analyzeWith(nil)
		published := len(f.sentToEditor("textDocument/publishDiagnostics"))
		f.change(service, insert(0, 0, "\n"))
		f.settle()
		f.wantShown(service, "15:1-15:9")
		if n := len(f.sentToEditor("textDocument/publishDiagnostics")) - published; n != 1 {
			f.Errorf("%d publications; the cancelled analysis must make none", n)
		}
	})
}

func TestFailuresAreToldOnce(t *testing.T) {
	for name, out := range map[string]outcome{
		"crash": {Problem: problem{crashed, "the cause"}},
		"setup": {Problem: problem{badSetup, "the cause"}},
		"fault": {Faults: []report.Note{{Text: "the cause"}, {Text: "another"}}},
	} {
		t.Run(name, func(t *testing.T) {
			withSession(t, oneModule, func(f *fixture) {
				service := f.uri("service.go")
				f.analyzeWith(func(context.Context, job) outcome { return out })
				f.begin(nil, ".")
				f.open(service, serviceGo)
				for range 3 {
					f.change(service, insert(5, 0, "\n"))
					f.settle()
				}
				if shown := f.sentToEditor("window/showMessage"); len(shown) != 1 || !strings.Contains(string(shown[0].Params), "the cause") {
					f.Errorf("shown: %s", marshal(shown))
				}
				f.analyzeWith(nil)
				f.change(service, insert(5, 0, "\n"))
				f.settle()
				f.wantShown(service, atCall)
			})
		})
	}
}

func TestDiskIsWatched(t *testing.T) {
	withSession(t, map[string]string{"m/go.mod": "module m\n"}, func(f *fixture) {
		f.analyzeWith(func(context.Context, job) outcome { return outcome{Inputs: []string{f.path("known.json")}} })
		f.begin(nil, "m")
		for _, c := range []struct {
			file string
			want int
		}{
			{".rolint.yml", 1}, {"m/.rolint.yaml", 1}, {"known.json", 1}, {"m/new/new.go", 1}, {"m/go.sum", 1},
			{"m/a_test.go", 0}, {"m/README.md", 0}, {"m/testdata/a.go", 0}, {"m/.git/a.go", 0},
		} {
			before := len(f.jobs)
			writeFile(f.T, f.path(c.file), "x")
			f.settle()
			if err := os.Remove(f.path(c.file)); err != nil {
				f.Fatal(err)
			}
			f.settle()
			if got := len(f.jobs) - before; got != 2*c.want {
				f.Errorf("making and removing %s caused %d analyses, want %d", c.file, got, 2*c.want)
			}
		}
	})
}

func modules(names ...string) map[string]string {
	files := make(map[string]string)
	for _, name := range names {
		for file, text := range oneModule {
			files[name+"/"+file] = text
		}
	}
	return files
}

func TestFoldersComeAndGo(t *testing.T) {
	withSession(t, modules("a", "b", "c"), func(f *fixture) {
		f.begin(nil, "a", "b")
		f.wantShown(f.uri("a/service.go"), atCall)
		f.wantShown(f.uri("b/service.go"), atCall)
		f.notify("workspace/didChangeWorkspaceFolders", object{"event": object{
			"added": []workspaceFolder{{f.uri("c")}}, "removed": []workspaceFolder{{f.uri("a")}},
		}})
		f.settle()
		f.wantShown(f.uri("a/service.go"))
		f.wantShown(f.uri("b/service.go"), atCall)
		f.wantShown(f.uri("c/service.go"), atCall)
		if f.workers != 2 {
			f.Errorf("%d workers for two folders", f.workers)
		}
		f.ask(1, "shutdown", nil)
		if f.settle(); f.workers != 0 {
			f.Errorf("%d workers after shutdown", f.workers)
		}
	})
}

func TestModulesAreFoundByOpenFiles(t *testing.T) {
	withSession(t, modules("top/a", "top/b", "outside", "cache/dep@v1.2.3"), func(f *fixture) {
		f.begin(nil, "top")
		names := []string{"top/a/service.go", "outside/service.go", "cache/dep@v1.2.3/service.go"}
		for _, name := range names {
			f.open(f.uri(name), serviceGo)
		}
		f.settle()
		f.wantShown(f.uri(names[0]), atCall)
		f.wantShown(f.uri(names[1]), atCall)
		f.wantShown(f.uri(names[2]))
		f.wantShown(f.uri("top/b/service.go"))
		for _, name := range names {
			f.notify("textDocument/didClose", object{"textDocument": object{"uri": f.uri(name)}})
		}
		f.settle()
		f.wantShown(f.uri(names[0]), atCall)
		f.wantShown(f.uri(names[1]))
	})
}

func TestEditorSpellingIsKept(t *testing.T) {
	withSession(t, modules("real"), func(f *fixture) {
		if err := os.Symlink(f.path("real"), f.path("my é+link")); err != nil {
			f.Skip(err)
		}
		f.begin(nil, "my é+link")
		gopls := f.uri("my é+link/service.go")
		f.wantShown(gopls, atCall)
		f.wantShown(f.uri("real/service.go"))

		editor := uri(strings.NewReplacer("+", "%2b", "%C3%A9", "%c3%a9").Replace(string(gopls)))
		f.goplsPublishes(gopls, "unused")
		f.open(editor, "\n"+serviceGo)
		f.settle()
		f.wantShown(editor, "unused", "4:1-4:9")
		if _, ok := f.jobs[len(f.jobs)-1].Overlay[f.path("real/service.go")]; !ok {
			f.Error("the overlay does not use the real path")
		}
	})
}

func TestPositionEncodings(t *testing.T) {
	for enc, c := range map[encoding]struct {
		column int
		want   string
	}{"": {8, "1:9-1:17"}, encodingUTF8: {11, "1:13-1:21"}, encodingUTF32: {7, "1:8-1:16"}} {
		withSession(t, oneModule, func(f *fixture) {
			service := f.uri("service.go")
			f.ask(0, "initialize", object{"rootUri": f.uri(".")})
			f.answer(0, object{"capabilities": object{"positionEncoding": enc}})
			f.notify("initialized", object{})
			f.open(service, "package p\r\n\t/*é😀*/notify()\r\n")
			f.change(service, insert(1, c.column-2, "ü"))
			f.settle()
			f.wantShown(service, c.want)
			if got := string(f.jobs[0].Overlay[f.path("service.go")]); got != "package p\r\n\t/*é😀ü*/notify()\r\n" {
				f.Errorf("%q: the buffer is %q", enc, got)
			}
		})
	}
}

func TestPulledDiagnostics(t *testing.T) {
	pull := func(f *fixture) []diagnostic {
		var got struct{ Items []diagnostic }
		f.call("textDocument/diagnostic", object{"textDocument": object{"uri": f.uri("service.go")}},
			object{"kind": "full", "items": []diagnostic{{Source: "gopls"}}}, &got)
		return got.Items
	}
	withSession(t, oneModule, func(f *fixture) {
		f.begin(object{"capabilities": object{"workspace": object{"diagnostics": object{"refreshSupport": true}}}}, ".")
		if got := pull(f); len(got) != 2 || got[0].Source != "gopls" || got[1].Source != diagnosticSource {
			f.Errorf("pulled %+v", got)
		}
		f.open(f.uri("mail.go"), "package p\n")
		f.settle()
		refreshes := f.sentToEditor("workspace/diagnostic/refresh")
		if len(refreshes) == 0 || len(pull(f)) != 1 {
			f.Fatalf("after a fix: %d refreshes, pulled %+v", len(refreshes), pull(f))
		}
		sent := len(f.toGopls)
		f.s.fromEditor(message{ID: refreshes[0].ID, Result: marshal(nil)}.encode())
		if f.collect(); len(f.toGopls) != sent {
			f.Error("gopls got the reply to a request that it never made")
		}
	})
	withSession(t, oneModule, func(f *fixture) {
		f.begin(object{"capabilities": object{"textDocument": object{"publishDiagnostics": object{}}}}, ".")
		f.wantShown(f.uri("service.go"), atCall)
		if got := pull(f); len(got) != 1 {
			f.Errorf("an editor that cannot be refreshed pulled %+v", got)
		}
	})
}

func TestBuildSettingsAreFollowed(t *testing.T) {
	withSession(t, oneModule, func(f *fixture) {
		f.begin(object{"initializationOptions": object{"buildFlags": []string{"-tags=first"}}}, ".")
		// The editor has a request of the same number under way.
		f.ask(3, "textDocument/diagnostic", object{})
		f.s.fromGopls(message{ID: marshal(3), Method: "workspace/configuration",
			Params: marshal(object{"items": []object{{"scopeUri": f.uri("."), "section": "gopls"}}})}.encode())
		f.s.fromEditor(message{ID: marshal(3), Result: marshal([]object{{
			"build.buildFlags": []string{"-race", "-tags", "a,b"}, "env": object{"GOOS": "plan9"},
		}})}.encode())
		f.settle()
		if len(f.jobs) != 2 || !slices.Equal(f.jobs[0].Tags, []string{"first"}) || !slices.Equal(f.jobs[1].Tags, []string{"a", "b"}) {
			f.Errorf("jobs: %+v", f.jobs)
		}
		if !slices.Contains(f.envs[1], "GOOS=plan9") || f.workers != 1 {
			f.Errorf("%d workers, environments %q", f.workers, f.envs)
		}
	})
}
