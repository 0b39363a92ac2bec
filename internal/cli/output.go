package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/page"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/textfile"
)

// An outputFormat is a value of -format.
type outputFormat struct {
	name  string
	write report.Format
	// rootVariable names the variable in which a service that reads the format gives its
	// checkout. Such a service looks paths up from the root of the repository, wherever the step ran.
	rootVariable string
}

var (
	pretty = &outputFormat{name: "pretty", write: report.View.Pretty}
	text   = &outputFormat{name: "text", write: report.View.Text}
	html   = &outputFormat{name: "html", write: page.Write}

	formats = []*outputFormat{
		pretty,
		text,
		{name: "short", write: report.View.Short},
		{name: "json", write: report.View.JSON},
		{name: "sarif", write: report.View.SARIF, rootVariable: "GITHUB_WORKSPACE"},
		{name: "github", write: report.View.GitHub, rootVariable: "GITHUB_WORKSPACE"},
		{name: "gitlab", write: report.View.GitLab, rootVariable: "CI_PROJECT_DIR"},
		{name: "checkstyle", write: report.View.Checkstyle},
		html,
	}
)

func formatNames() string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

func formatNamed(name string) (*outputFormat, error) {
	i := slices.IndexFunc(formats, func(f *outputFormat) bool { return f.name == name })
	if i < 0 {
		return nil, fmt.Errorf("unknown format %q: use %s", name, formatNames())
	}
	return formats[i], nil
}

// stdoutFormat returns the format of standard output.
func (c *command) stdoutFormat() *outputFormat {
	switch {
	case c.format != nil && c.outputFile == "":
		return c.format
	case c.terminal:
		return pretty
	}
	return text
}

// checkOutputFile refuses, before the analysis, a file that -o could not write or would destroy.
func (l *linter) checkOutputFile() error {
	if l.outputFile == "" {
		return nil
	}
	file := l.abs(l.outputFile)
	info, err := os.Stat(file)
	isThat := func(other string) bool {
		otherInfo, otherErr := os.Stat(other)
		return other == file || err == nil && otherErr == nil && os.SameFile(info, otherInfo)
	}
	isCode := filepath.Ext(file) == ".go" || slices.Contains([]string{"go.mod", "go.sum", "go.work"}, filepath.Base(file))
	switch folder, folderErr := os.Stat(filepath.Dir(file)); {
	case isCode, isThat(l.config.File), isThat(l.config.Baseline), isThat(l.acceptedFile):
		return &textfile.Error{File: file, Err: errors.New("-o would overwrite a file that rolint reads")}
	case err == nil && info.IsDir():
		return &textfile.Error{File: file, Err: errors.New("-o needs a file, and this is a folder")}
	case folderErr != nil || !folder.IsDir():
		return &textfile.Error{File: file, Err: errors.New("-o needs its folder to exist")}
	}
	return nil
}

// print writes a result to standard output, and to the file that -o names.
func (l *linter) print(result *report.Result) error {
	if !l.diff {
		if err := l.render(l.stdoutFormat(), l.view, l.stdout, result); err != nil {
			return err
		}
	}
	if l.outputFile == "" {
		return nil
	}
	plain := l.view
	plain.Colour, plain.Width = false, 0
	var data bytes.Buffer
	if err := l.render(cmp.Or(l.format, text), plain, &data, result); err != nil {
		return err
	}
	file := l.abs(l.outputFile)
	// A device or a pipe cannot be replaced in one step.
	if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(file, data.Bytes(), 0o666)
	}
	return textfile.Write(file, data.Bytes())
}

func (l *linter) render(f *outputFormat, view report.View, w io.Writer, result *report.Result) error {
	view.Baseline, view.Fixed = l.acceptedFile, l.fix && !l.diff
	if checkout := os.Getenv(f.rootVariable); checkout != "" {
		view.Dir = repositoryRoot(view.Dir, checkout)
	}
	return f.write(view, w, result)
}

// repositoryRoot returns the root of the repository that holds dir, if that is within a service's checkout.
func repositoryRoot(dir, checkout string) string {
	if rel, err := filepath.Rel(checkout, dir); err != nil || !filepath.IsLocal(rel) {
		return dir
	}
	for dir != filepath.Clean(checkout) && dir != filepath.Dir(dir) {
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}
