package engine_test

import (
	"slices"
	"testing"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/engine"
	"github.com/rolint/rolint/internal/ir"
)

func TestIdleSettingsAreNamed(t *testing.T) {
	dir := t.TempDir()
	pkgs := []*ir.Package{{
		Path: "example.com/a", Name: "a", Files: []ir.File{{Name: dir + "/gen/a.go"}},
		Symbols: []ir.Symbol{{Pkg: "example.com/mail", Name: "Send"}},
		Consts:  []ir.Const{{Kind: ir.ConstString, Text: "CALL Charge()"}},
		Types:   []ir.Type{{Name: "string", Kind: ir.String, Elem: ir.None}},
	}}
	cfg := &config.Config{
		Dir:       dir,
		Slow:      config.Names{"example.com/mail.Send", "example.com/mail.Sned"},
		Fast:      config.Names{"example.com/mail/..."},
		Writes:    config.Names{"example.com/male"},
		SQLWrites: []string{"billing.charge", "refund"},
		Follow:    []string{"example.com", "example.org"},
		Exclude:   []string{"gen", "mocks"},
	}
	var got []string
	for _, note := range analyze(t, pkgs, engine.Options{Config: cfg}).Idle {
		got = append(got, note.Text)
	}
	want := []string{
		"slow: example.com/mail.Sned selects no function",
		"writes: example.com/male selects no function",
		"sql-writes: refund selects no routine that the code names",
		"follow: example.org selects no package that is imported",
		"exclude: mocks selects no file",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
