//go:build unix

package page

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"
)

func TestInBrowser(t *testing.T) {
	view, result := sample(t, 1000)
	var out bytes.Buffer
	if err := Write(view, &out, result); err != nil {
		t.Fatal(err)
	}
	file := filepath.Join(view.Dir, "map.html")
	if err := os.WriteFile(file, out.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	const (
		shown   = `document.getElementById("shown").value`
		focused = `document.activeElement.querySelector("strong").textContent`
	)
	b := openBrowser(t, file)
	b.want(shown, "1000 of 1000")
	b.want(`getComputedStyle(document.forms[0]).position`, "sticky") // the policy lets the style through
	b.want(`document.images.length`, "0")
	b.want(`document.querySelectorAll("code")[1].textContent`, hostile)

	b.press("j")
	b.want(focused, "F999")
	b.press("ArrowDown", "j", "k")
	b.want(focused, "F0")
	b.press("Enter")
	b.want(`document.activeElement.parentElement.open`, "true")

	b.press("/")
	b.call("Input.insertText", params{"text": "delete TABLE_421_"}, nil)
	b.want(shown, "1 of 1000")
	b.press("Enter")
	b.want(focused, "F421")
	b.press("Escape")
	b.want(shown, "1000 of 1000")

	b.press("/", "Tab", "Tab", "ArrowDown")
	b.want(shown, "100 of 1000") // read-only
	b.press("Escape", "Tab", "Tab", " ")
	b.want(shown, "1 of 1000") // not fully followed
}

// A browser is a page in headless Chromium, driven through the DevTools protocol on a pipe.
type browser struct {
	t        *testing.T
	requests *os.File
	replies  *bufio.Reader
	session  string
	lastID   int
}

type params map[string]any

func openBrowser(t *testing.T, file string) *browser {
	program, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the path")
	}
	profile, err := os.MkdirTemp("", "rolint-chromium")
	if err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--remote-debugging-pipe", "--user-data-dir=" + profile, "--window-size=1200,800", "--disable-gpu", "--disable-quic",
		"--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	pipe := func() (r, w *os.File) {
		r, w, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		return r, w
	}
	theirRequests, requests := pipe()
	replies, theirReplies := pipe()
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.ExtraFiles = []*os.File{theirRequests, theirReplies}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	theirRequests.Close()
	theirReplies.Close()
	t.Cleanup(func() {
		requests.Close() // which ends the browser
		cmd.Wait()
		cancel()
		replies.Close()
		os.RemoveAll(profile) // not a t.TempDir, which fails if a child process is still writing
	})

	b := &browser{t: t, requests: requests, replies: bufio.NewReader(replies)}
	var target struct{ TargetID, SessionID string }
	b.call("Target.createTarget", params{"url": "about:blank"}, &target)
	b.call("Target.attachToTarget", params{"targetId": target.TargetID, "flatten": true}, &target)
	b.session = target.SessionID
	b.call("Page.navigate", params{"url": "file://" + file}, nil)
	for b.evaluate(`location.protocol + document.readyState`) != "file:complete" {
		time.Sleep(100 * time.Millisecond)
	}
	return b
}

// call sends a command, and decodes its result unless result is nil.
func (b *browser) call(method string, p params, result any) {
	b.t.Helper()
	b.lastID++
	request := params{"id": b.lastID, "method": method, "params": p}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	data, _ := json.Marshal(request)
	fmt.Fprintf(b.requests, "%s\x00", data)
	for {
		data, err := b.replies.ReadBytes(0)
		if err != nil {
			b.t.Fatalf("%s: %v", method, err)
		}
		reply := struct {
			ID     int
			Result any
			Error  *struct{ Message string }
		}{Result: result}
		if err := json.Unmarshal(data[:len(data)-1], &reply); err != nil || reply.Error != nil {
			b.t.Fatalf("%s: %s", method, data)
		}
		if reply.ID == b.lastID {
			return
		}
	}
}

func (b *browser) evaluate(expression string) string {
	var reply struct{ Result struct{ Value string } }
	b.call("Runtime.evaluate", params{"expression": "String(" + expression + ")"}, &reply)
	return reply.Result.Value
}

func (b *browser) want(expression, value string) {
	b.t.Helper()
	if got := b.evaluate(expression); got != value {
		b.t.Fatalf("%s is %s, want %s", expression, strconv.Quote(got), value)
	}
}

func (b *browser) press(keys ...string) {
	codes := map[string]int{"Tab": 9, "Enter": 13, "Escape": 27, " ": 32, "ArrowDown": 40}
	for _, key := range keys {
		text := map[string]string{"Enter": "\r"}[key]
		if len(key) == 1 {
			text = key
		}
		for _, phase := range []string{"keyDown", "keyUp"} {
			b.call("Input.dispatchKeyEvent", params{"type": phase, "key": key, "text": text, "windowsVirtualKeyCode": codes[key]}, nil)
		}
	}
}
