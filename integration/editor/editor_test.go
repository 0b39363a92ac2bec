//go:build unix

package editor_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

const (
	sendMail = `smtp.SendMail(s.Addr, nil, "", nil, []byte(text))`
	noMail   = `error(nil); var _ smtp.Auth; panic(text)`
)

func TestSession(t *testing.T) {
	dir := shop(t)
	service, smtp := filepath.Join(dir, "orders/service.go"), filepath.Join(dir, "mail/smtp.go")
	c := start(t, "rolint-gopls", nil, dir)
	c.open(service, strings.ReplaceAll(read(service), "\n", "\r\n"))

	t.Log("both tools' diagnostics")
	c.expect(1, "printf", service)
	d := c.expect(1, "rolint", service)[0]
	call := c.find(service, "s.Mailer.Send")
	if d.Range != call {
		t.Errorf("the finding is at %v, the call at %v", d.Range, call)
	}
	if string(d.Code) != `"longhold/slow"` || !strings.Contains(d.CodeDescription.Href, "slow") || len(d.RelatedInformation) == 0 ||
		toPath(d.RelatedInformation[len(d.RelatedInformation)-1].Location.URI) != smtp || len(c.from("printf", service)) != 1 {
		t.Errorf("got %+v", c.diagnostics[service])
	}

	t.Log("gopls' requests")
	for _, r := range []struct {
		method string
		at     position
		want   string
	}{
		{"textDocument/hover", c.find(service, "Place(item").Start, "Place records an order"},
		{"textDocument/completion", c.find(service, "Commit()").Start, "Rollback"},
		{"textDocument/diagnostic", position{}, "longhold/slow"},
	} {
		var result json.RawMessage
		if c.call(r.method, at(service, r.at), &result); !strings.Contains(string(result), r.want) {
			t.Errorf("%s gave %s, without %q", r.method, result, r.want)
		}
	}

	t.Log("an unsaved edit in another package")
	c.open(smtp, read(smtp))
	c.replace(smtp, sendMail, noMail)
	c.expect(0, "rolint", service)
	c.replace(smtp, noMail, sendMail)
	c.expect(1, "rolint", service)

	t.Log("code that does not compile")
	c.replace(service, "\tdefer", "\tundefined()\r\n\tdefer")
	c.expect(1, "compiler", service)
	c.await("the failed analysis", func() bool { return strings.Contains(c.logged, "undefined: undefined") })
	if kept := c.from("rolint", service); len(kept) != 1 || kept[0].Range.Start.Line != d.Range.Start.Line+1 {
		t.Errorf("the finding became %+v", kept)
	}
	c.replace(service, "\tundefined()\r\n", "")
	c.expect(0, "compiler", service)

	t.Log("ignore here")
	c.quickFix(service, call, func(title string) bool { return title == "Ignore longhold/slow here" })
	c.find(service, "\r\n\t//lint:ignore longhold/slow TODO: say why this is safe\r\n\tif text")
	c.expect(2, "rolint", service) // the finding, and the placeholder
	c.replace(service, "TODO: say why this is safe", "the relay is local")
	c.expect(0, "rolint", service)

	t.Log("a suggested fix")
	c.replace(service, "// Place records an order.", "// tx:readwrite")
	d = c.expect(1, "rolint", service)[0]
	c.quickFix(service, d.Range, func(title string) bool { return !strings.HasPrefix(title, "Ignore") })
	c.find(service, "\r\n//tx:readwrite\r\nfunc")
	c.expect(0, "rolint", service)
	c.expect(1, "printf", service)

	t.Log("shutdown")
	members := family(c.server.Process.Pid)
	c.call("shutdown", nil, new(json.RawMessage))
	c.notify("exit", nil)
	if err := c.server.Wait(); err != nil || len(c.shown) > 0 {
		t.Errorf("exit: %v; messages: %q", err, c.shown)
	}
	awaitEnd(t, members)
}

func awaitEnd(t *testing.T, members []process) {
	t.Helper()
	if len(members) < 3 {
		t.Fatalf("want the proxy, gopls and a worker, got %+v", members)
	}
	alive := func(p process) bool {
		return !p.zombie && slices.ContainsFunc(members, func(m process) bool { return m.pid == p.pid })
	}
	for deadline := time.Now().Add(patience); slices.ContainsFunc(processes(), alive); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("one of %+v is still running", members)
		}
	}
}

func TestFilesOnDisk(t *testing.T) {
	dir, other := shop(t), filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(shop(t), other); err != nil {
		t.Fatal(err)
	}
	service, config := filepath.Join(dir, "orders/service.go"), filepath.Join(dir, ".rolint.yml")
	c := start(t, "rolint-gopls", nil, dir, other)
	c.expect(1, "rolint", service)

	write(t, config, "disable: [longhold/slow]\n")
	c.expect(0, "rolint", service)
	c.expect(1, "rolint", filepath.Join(other, "orders/service.go"))

	write(t, config, "disabel: [longhold/slow]\n")
	c.await("a message about the configuration", func() bool { return len(c.shown) > 0 })
	if !strings.Contains(c.shown[0], "disabel") {
		t.Errorf("got %q", c.shown)
	}
	write(t, config, "")
	c.expect(1, "rolint", service)

	record := func(args ...string) {
		cmd := exec.Command("rolint", append([]string{"-write-baseline", "accepted"}, args...)...)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	record("./...")
	write(t, config, "baseline: accepted\n")
	c.expect(0, "rolint", service)
	accepted := filepath.Join(dir, "accepted")
	write(t, accepted, strings.Join(slices.DeleteFunc(strings.SplitAfter(read(accepted), "\n"), func(line string) bool {
		return strings.Contains(line, "longhold/slow")
	}), ""))
	c.expect(1, "rolint", service)

	smtp := filepath.Join(dir, "mail/smtp.go")
	write(t, smtp, strings.Replace(read(smtp), sendMail, noMail, 1))
	c.expect(0, "rolint", service)
}

func TestWorkFileAndTags(t *testing.T) {
	dir := shop(t)
	top, service, main := filepath.Dir(dir), filepath.Join(dir, "orders/service.go"), filepath.Join(dir, "main.go")
	write(t, filepath.Join(top, "go.work"), "go 1.26\n\nuse (\n\t\"./my shop é\"\n\t./mail\n\t./tools\n)\n")
	write(t, filepath.Join(top, "tools/go.mod"), "module example.com/tools\n")
	write(t, filepath.Join(top, "tools/tools.go"), "//go:build tools\n\npackage tools\n")
	if err := os.Rename(filepath.Join(dir, "mail"), filepath.Join(top, "mail")); err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(top, "mail/go.mod"), "module example.com/shop/mail\n\ngo 1.26\n")
	for _, file := range []string{service, main} {
		write(t, file, "//go:build shop\n\n"+read(file))
	}
	c := start(t, "rolint-gopls", object{"buildFlags": []string{"-tags=shop"}}, top)
	c.expect(1, "rolint", service)
}

func TestPackageThatNeverCompiles(t *testing.T) {
	dir := shop(t)
	service := filepath.Join(dir, "orders/service.go")
	write(t, filepath.Join(dir, "web/web.go"), "package web\n\nvar Page = notGeneratedYet\n")
	c := start(t, "rolint-gopls", nil, dir)
	c.open(service, read(service))
	c.expect(1, "rolint", service)

	smtp := filepath.Join(dir, "mail/smtp.go")
	c.open(smtp, read(smtp))
	c.replace(smtp, sendMail, noMail)
	c.expect(0, "rolint", service)
}

func TestKilledProcesses(t *testing.T) {
	dir := shop(t)
	service, smtp := filepath.Join(dir, "orders/service.go"), filepath.Join(dir, "mail/smtp.go")
	c := start(t, "rolint-gopls", nil, dir)
	c.open(smtp, read(smtp))
	c.expect(1, "rolint", service)

	members := family(c.server.Process.Pid)
	if err := syscall.Kill(members[slices.IndexFunc(members, process.isWorker)].pid, syscall.SIGKILL); err != nil {
		t.Fatal(err)
	}
	c.replace(smtp, sendMail, noMail)
	c.await("a message about the worker", func() bool { return len(c.shown) > 0 })
	c.call("textDocument/hover", at(smtp, c.find(smtp, "Auth").Start), new(object))
	c.replace(smtp, "panic(text)", "panic(0)")
	c.expect(0, "rolint", service)

	members = family(c.server.Process.Pid)
	if err := c.server.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	awaitEnd(t, members)
}

func TestCommandLine(t *testing.T) {
	dir := shop(t)
	run := func(args string, status int, want, not []string) {
		t.Helper()
		cmd := exec.Command("rolint-gopls", strings.Fields(args)...)
		cmd.Dir = dir
		out, _ := cmd.CombinedOutput()
		has := func(s string) bool { return strings.Contains(string(out), s) }
		if cmd.ProcessState.ExitCode() != status || slices.ContainsFunc(not, has) || slices.ContainsFunc(want, func(s string) bool { return !has(s) }) {
			t.Errorf("rolint-gopls %s: %s\n%s", args, cmd.ProcessState, out)
		}
	}
	run("version", 0, []string{goplsVersion}, nil)
	run("check orders/service.go", 0, []string{"wrong type string", "(longhold/slow)", "mail/smtp.go:8"}, nil)
	run("check -severity=error orders/service.go", 0, nil, []string{"longhold"})
	run("check main.go", 0, nil, []string{"longhold"})
	write(t, filepath.Join(dir, "main.go"), "package main\n\nfunc main() { missing() }\n")
	run("check main.go", 2, []string{"not analysed"}, nil)
}
