package config

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"go.yaml.in/yaml/v3"
	"golang.org/x/mod/module"

	"github.com/rolint/rolint/internal/spelling"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/textfile"
)

// A setting is one key of the configuration.
type setting struct {
	key    string
	decode decodeFunc
}

// A decodeFunc stores the value of a key.
type decodeFunc func(d *decoder, key string, value *yaml.Node) error

// A setFunc stores a string: a whole value, or one element of a list.
type setFunc func(d *decoder, value string) error

var settings = []setting{
	{"dialect", one((*decoder).dialect)},
	{"enable", listOf(func(d *decoder, v string) error { return d.turn(v, true) })},
	{"disable", listOf(func(d *decoder, v string) error { return d.turn(v, false) })},
	{"slow", listOf(func(d *decoder, v string) error { return d.function(v, &d.config.Slow) })},
	{"fast", listOf(func(d *decoder, v string) error { return d.function(v, &d.config.Fast) })},
	{"writes", listOf(func(d *decoder, v string) error { return d.function(v, &d.config.Writes) })},
	{"sql-writes", listOf((*decoder).routine)},
	{"exclude", listOf((*decoder).exclude)},
	{"baseline", one((*decoder).baseline)},
	{"fail-on", one(func(d *decoder, v string) error { return d.config.FailOn.Set(v) })},
	{"severity", (*decoder).severities},
	{"follow", listOf((*decoder).follow)},
	{"schema", listOf((*decoder).schema)},
}

// A decoder fills a Config from YAML nodes, which keep their lines for errors.
type decoder struct {
	name     string
	config   *Config
	switches []Switch
}

func (d *decoder) at(n *yaml.Node, err error) error {
	return &textfile.Error{File: d.name, Line: n.Line, Err: err}
}

func (d *decoder) decode(root *yaml.Node) (*Config, error) {
	if isNull(root) {
		return d.config, nil
	}
	if root.Kind != yaml.MappingNode {
		return nil, d.at(root, errors.New(`want settings in the form "key: value", such as "dialect: postgres"`))
	}
	seen := map[string]bool{}
	for pair := range slices.Chunk(root.Content, 2) {
		key, value := pair[0], unalias(pair[1])
		s, err := lookup(key.Value)
		if err != nil {
			return nil, d.at(key, err)
		}
		if seen[s.key] {
			return nil, d.at(key, fmt.Errorf("%s is set twice", s.key))
		}
		seen[s.key] = true
		if err := s.decode(d, s.key, value); err != nil {
			return nil, err
		}
	}
	return d.config, nil
}

// lookup ignores case, as golangci-lint does.
func lookup(key string) (setting, error) {
	var keys []string
	for _, s := range settings {
		if strings.EqualFold(s.key, key) {
			return s, nil
		}
		keys = append(keys, s.key)
	}
	nearest, close := spelling.Nearest(strings.ToLower(key), keys)
	all := ""
	if !close {
		all = " The keys are " + strings.Join(keys, ", ")
	}
	return setting{}, fmt.Errorf("unknown key %q; did you mean %q?%s", key, nearest, all)
}

func one(set setFunc) decodeFunc {
	return func(d *decoder, key string, value *yaml.Node) error {
		return d.scalar(key, "one value", value, set)
	}
}

// listOf lets one string stand for a list.
func listOf(set setFunc) decodeFunc {
	return func(d *decoder, key string, value *yaml.Node) error {
		items := []*yaml.Node{value}
		if value.Kind == yaml.SequenceNode {
			items = value.Content
		}
		for _, item := range items {
			if err := d.scalar(key, "a list of strings", unalias(item), set); err != nil {
				return err
			}
		}
		return nil
	}
}

// scalar stores a node that must be a string. want says what the key takes.
func (d *decoder) scalar(key, want string, item *yaml.Node, set setFunc) error {
	if item.Kind != yaml.ScalarNode {
		return d.at(item, fmt.Errorf("%s takes %s", key, want))
	}
	if !strings.HasPrefix(item.ShortTag(), "!!") {
		return d.at(item, fmt.Errorf("%s: put quotes around a value that starts with \"!\" in YAML", key))
	}
	text := strings.TrimSpace(item.Value)
	if isNull(item) || text == "" {
		return nil
	}
	if strings.ContainsAny(text, "“”‘’") {
		return d.at(item, fmt.Errorf("%s: %s has typographic quotes; use plain ones", key, text))
	}
	if err := set(d, text); err != nil {
		return d.at(item, fmt.Errorf("%s: %w", key, err))
	}
	return nil
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.ShortTag() == "!!null" }

func unalias(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

var dialects = map[string]sqlclass.Dialect{
	"postgres": sqlclass.Postgres, "postgresql": sqlclass.Postgres, "pg": sqlclass.Postgres, "pgx": sqlclass.Postgres,
	"mysql": sqlclass.MySQL, "mariadb": sqlclass.MySQL,
	"sqlite": sqlclass.SQLite, "sqlite3": sqlclass.SQLite,
}

func (d *decoder) dialect(name string) error {
	dialect, ok := dialects[strings.ToLower(name)]
	if !ok {
		return fmt.Errorf("unknown value %q; use postgres, mysql or sqlite", name)
	}
	d.config.Dialect = dialect
	return nil
}

// turn takes names separated by commas, as the flags do.
func (d *decoder) turn(names string, on bool) error {
	for _, s := range Switches(names, on) {
		if slices.Contains(d.switches, s) {
			continue
		}
		d.switches = append(d.switches, s)
		if err := d.config.Apply(d.switches); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) function(written string, list *Names) error {
	name, err := parseName(written)
	if err != nil {
		return err
	}
	*list = append(*list, name)
	return nil
}

var routineName = regexp.MustCompile(`^[\pL\pN_$]+(\.[\pL\pN_$]+)*$`)

func (d *decoder) routine(written string) error {
	name := strings.TrimSuffix(written, "()")
	if !routineName.MatchString(name) {
		return fmt.Errorf(`malformed name %q: write "routine" or "schema.routine"`, written)
	}
	d.config.SQLWrites = append(d.config.SQLWrites, name)
	return nil
}

func (d *decoder) exclude(written string) error {
	pattern := strings.ReplaceAll(written, `\`, "/")
	if tree, ok := strings.CutSuffix(pattern, "/..."); ok {
		pattern = tree + "/**"
	}
	// As in .gitignore, a pattern with no slash before its end applies at any depth.
	if !strings.Contains(strings.TrimSuffix(pattern, "/"), "/") {
		pattern = "**/" + pattern
	}
	pattern = path.Clean(strings.TrimLeft(pattern, "/"))
	if pattern == "." || pattern == ".." || strings.HasPrefix(pattern, "../") {
		return fmt.Errorf("pattern %q is not below the folder of the configuration", written)
	}
	if err := checkPattern(pattern, written); err != nil {
		return err
	}
	d.config.Exclude = append(d.config.Exclude, pattern)
	return nil
}

func checkPattern(pattern, written string) error {
	switch {
	case strings.HasPrefix(written, "!"):
		return fmt.Errorf("pattern %q: negation is not supported", written)
	case strings.Count(pattern, "{") > maxGroups:
		return fmt.Errorf("pattern %q has more than %d {} groups", written, maxGroups)
	case !doublestar.ValidatePattern(pattern):
		return fmt.Errorf("malformed pattern %q", written)
	}
	return nil
}

// maxGroups bounds the cost of a match, which multiplies with each group of alternatives.
const maxGroups = 4

func (d *decoder) baseline(file string) error {
	file = filepath.FromSlash(strings.ReplaceAll(file, `\`, "/"))
	if !filepath.IsAbs(file) {
		file = filepath.Join(d.config.Dir, file)
	}
	d.config.Baseline = file
	return nil
}

func (d *decoder) follow(written string) error {
	root := strings.TrimSuffix(strings.TrimSuffix(written, "/..."), "/")
	if strings.HasPrefix(root, ".") || module.CheckImportPath(root) != nil {
		return fmt.Errorf(`malformed path %q: write a module's or a package's, such as "example.com/dbkit", with no version`, written)
	}
	d.config.Follow = append(d.config.Follow, root)
	return nil
}

func (d *decoder) schema(written string) error {
	pattern := path.Clean(strings.TrimSuffix(strings.ReplaceAll(written, `\`, "/"), "/..."))
	if err := checkPattern(pattern, written); err != nil {
		return err
	}
	d.config.Schema = append(d.config.Schema, pattern)
	return nil
}
