// Package golangci makes rolint a golangci-lint module plugin. Importing it
// registers a linter named "rolint"; it exports nothing.
//
// The plugin's settings have the keys of .rolint.yml. With no settings, it reads
// the nearest .rolint.yml, as the command does.
package golangci

import (
	"os"
	"path/filepath"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/rolint/rolint/internal/config"
	"github.com/rolint/rolint/internal/host"
	"github.com/rolint/rolint/internal/schema"
)

func init() { register.Plugin("rolint", newPlugin) }

type plugin struct {
	config *config.Config
	sql    string // a digest of the SQL files
}

func newPlugin(settings any) (register.LinterPlugin, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	var p plugin
	if keys, isMap := settings.(map[string]any); settings == nil || isMap && len(keys) == 0 {
		p.config, err = config.Find(dir)
	} else {
		p.config, err = config.FromSettings(settings, "linters.settings.custom.rolint.settings", settingsFolder(dir))
	}
	if err != nil {
		return nil, err
	}
	p.sql = schema.Digest(schema.ModuleRoot(dir), p.config)
	return p, nil
}

// settingsFolder returns the folder of the nearest golangci-lint configuration, which plugins are not told.
func settingsFolder(dir string) string {
	for d, below := dir, ""; d != below; d, below = filepath.Dir(d), d {
		for _, ext := range []string{".yml", ".yaml", ".toml", ".json"} {
			if _, err := os.Stat(filepath.Join(d, ".golangci"+ext)); err == nil {
				return d
			}
		}
	}
	return dir
}

func (p plugin) GetLoadMode() string { return register.LoadModeTypesInfo }

func (p plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	// golangci-lint keys cached findings by the names of the analyzers, and
	// knows nothing of .rolint.yml, the baseline or SQL files. This name brings them in.
	cacheKey := &analysis.Analyzer{
		Name: "rolint_settings_" + p.config.Digest() + p.sql,
		Doc:  "makes cached findings depend on rolint's settings",
		Run:  func(*analysis.Pass) (any, error) { return nil, nil },
	}
	return append(host.Analyzers(host.Options{Config: p.config, Inline: true}), cacheKey), nil
}
