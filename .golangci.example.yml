# Copy to .golangci.yml, or merge into yours. It needs a golangci-lint that was
# built with the plugin: see .custom-gcl.yml and docs/ci.md.
version: "2"

linters:
  default: none
  enable:
    - rolint
  settings:
    custom:
      rolint:
        type: module
        description: Finds transaction mistakes.
        # With no settings here, the nearest .rolint.yml applies. The keys are the same.
        # settings:
        #   dialect: postgres
        #   enable: [readonlywrite/unmarked]
        #   disable: [longhold/wait]
        #   slow: ["(*example.com/billing.Client).Charge", "example.com/search/..."]
        #   fast: ["example.com/cache/..."]
        #   writes: ["(*example.com/orm.Session).Flush"]
        #   sql-writes: [refresh_totals]
        #   exclude: ["migrations/**"]
        #   severity: {longhold/slow: error}
        #   baseline: .rolint-baseline # in place of --new-from-rev, which misses a callee that became slow
  exclusions:
    rules:
      # The command leaves test files out unless it is given -tests.
      - path: _test\.go$
        linters: [rolint]

# By default golangci-lint shows 50 findings a linter, 3 with one text, and 1 a line.
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false
