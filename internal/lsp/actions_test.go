package lsp

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/rolint/rolint/internal/report"
)

func (f *fixture) actionParams(line int, only ...string) object {
	at := position{Line: line}
	return object{"textDocument": object{"uri": f.uri("service.go")}, "range": span{at, at}, "context": object{"only": only}}
}

func (f *fixture) actions(line int, only ...string) (actions []codeAction) {
	f.call("textDocument/codeAction", f.actionParams(line, only...), []object{{"title": "gopls"}}, &actions)
	return actions
}

func applyEdit(text string, e textEdit) string {
	return encoding("").apply(text, contentChange{&e.Range, e.NewText})
}

func TestQuickFixes(t *testing.T) {
	for _, eol := range []string{"\n", "\r\n"} {
		withSession(t, oneModule, func(f *fixture) {
			service, text := f.uri("service.go"), strings.ReplaceAll(serviceGo, "\n", eol)
			f.begin(nil, ".")
			f.open(service, text)
			f.settle()
			actions := f.actions(3, kindQuickFix)
			if len(actions) != 3 || actions[0].Title != "gopls" {
				f.Fatalf("got %+v", actions)
			}
			for i, body := range []string{
				"\tcommit()\n\tlater()",
				"\t//lint:ignore longhold/slow " + reasonPlaceholder + "\n\tnotify()",
			} {
				want := strings.ReplaceAll("package p\n\nfunc f() {\n"+body+"\n}\n", "\n", eol)
				if got := applyEdit(text, actions[i+1].Edit.Changes[service][0]); got != want {
					f.Errorf("%s gives %q, want %q", actions[i+1].Title, got, want)
				}
			}
			if len(f.actions(2)) != 1 || len(f.actions(3, "source.organizeImports")) != 1 {
				f.Error("a quick fix was offered where none was asked for")
			}

			sent := len(f.toGopls)
			f.ask(8, "codeAction/resolve", actions[2])
			f.collect()
			if reply := f.toEditor[len(f.toEditor)-1]; len(f.toGopls) != sent || string(reply.Result) != string(marshal(actions[2])) {
				f.Errorf("resolved to %s", reply.Result)
			}
		})
	}
}

func TestSeverityAndUnsafeFix(t *testing.T) {
	withSession(t, oneModule, func(f *fixture) {
		f.analyzeWith(func(_ context.Context, j job) outcome {
			out := toyAnalysis(j)
			finding := &out.Findings[0]
			finding.Severity, finding.Certainty, finding.Fix.Unsafe = report.SeverityError, report.Possible, "the mail may be lost"
			finding.Causes[0].Guesses = []report.Guess{{Text: "the mailer is real"}}
			return out
		})
		f.begin(nil, ".")
		fix := f.actions(3)[1]
		if fix.Title != "Do it later (unsafe: the mail may be lost)" || fix.IsPreferred {
			f.Errorf("got %+v", fix)
		}
		if d := fix.Diagnostics[0]; d.Severity != severityError || d.Message != "notify sends mail [possible]\nassumes that the mailer is real" {
			f.Errorf("got %+v", d)
		}
	})
}

func TestQuickFixesFollowEdits(t *testing.T) {
	withSession(t, oneModule, func(f *fixture) {
		service := f.uri("service.go")
		f.begin(object{"capabilities": object{"workspace": object{"workspaceEdit": object{"documentChanges": true}}}}, ".")
		f.open(service, serviceGo)
		f.change(service, insert(0, 0, "broken\n"))
		change := f.actions(4)[1].Edit.DocumentChanges[0]
		if *change.TextDocument.Version != 2 || format(change.Edits[0].Range) != "4:1-4:9" {
			f.Errorf("got %+v", change)
		}
		f.change(service, insert(4, 1, "x."))
		if got := f.actions(4); len(got) != 1 {
			f.Errorf("a line changed since the analysis got %+v", got)
		}
	})
}

func TestQuickFixesWhenGoplsHasNone(t *testing.T) {
	withSession(t, oneModule, func(f *fixture) {
		f.begin(nil, ".")
		var counts []int
		for _, reply := range []message{{Result: marshal(nil)}, {Error: &rpcError{Code: codeInternalError}}, {Error: &rpcError{Code: codeRequestCancelled}}} {
			f.ask(1, "textDocument/codeAction", f.actionParams(3))
			reply.ID = marshal(1)
			f.s.fromGopls(reply.encode())
			f.collect()
			counts = append(counts, strings.Count(string(f.toEditor[len(f.toEditor)-1].Result), `"title"`))
		}
		if want := []int{2, 2, 0}; !slices.Equal(counts, want) {
			f.Errorf("got %v actions, want %v", counts, want)
		}
	})
}

func TestInsertComment(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"a()\n\t\tcall()\n", "a()\n\t\t//C\n\t\tcall()\n"},
		{"a()\ncall(`\nSQL`)\n", "a()\n//C\ncall(`\nSQL`)\n"},
		{"a() // `\ncall()\n", "a() // `\n//C\ncall()\n"},
		{"f(`SQL\n`, call())\n", "f(`SQL\n`, call()) //C\n"},
		{"/* a\n*/ call()\n", "/* a\n*/ call() //C\n"},
		{"f(`SQL\n`, call(), `\nSQL`)\n", ""},
	} {
		var got string
		if edit, ok := newView(c.text, c.text, "").insertComment(1, "//C"); ok {
			got = applyEdit(c.text, edit)
		}
		if got != c.want {
			t.Errorf("%q became %q, want %q", c.text, got, c.want)
		}
	}
}
