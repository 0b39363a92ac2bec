package config

import (
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
)

// severities decodes a mapping from rules and analyzers to severities. A rule's own name wins over its analyzer's.
func (d *decoder) severities(key string, value *yaml.Node) error {
	const want = `a severity for each rule, such as "longhold/slow: error"`
	if isNull(value) {
		return nil
	}
	if value.Kind != yaml.MappingNode {
		return d.at(value, fmt.Errorf("%s takes %s", key, want))
	}
	byName := map[string]report.Severity{}
	for pair := range slices.Chunk(value.Content, 2) {
		name := strings.ToLower(strings.TrimSpace(pair[0].Value))
		if _, err := rule.Parse(name); err != nil {
			return d.at(pair[0], fmt.Errorf("%s: %w", key, err))
		}
		if _, seen := byName[name]; seen {
			return d.at(pair[0], fmt.Errorf("%s: %s is set twice", key, name))
		}
		err := d.scalar(key, want, unalias(pair[1]), func(_ *decoder, text string) (err error) {
			byName[name], err = report.ParseSeverity(text)
			return err
		})
		if err != nil {
			return err
		}
	}
	d.config.Severity = map[rule.ID]report.Severity{}
	for _, id := range rule.All {
		for _, name := range []string{id.Analyzer(), string(id)} {
			if severity, ok := byName[name]; ok {
				d.config.Severity[id] = severity
			}
		}
	}
	return nil
}
