# Copy to .github/workflows/rolint.yml. Findings fail the job and show under code scanning, with their chains.
name: rolint

on:
  push:
    branches: [main]
  pull_request:

permissions:
  actions: read
  contents: read
  security-events: write

jobs:
  rolint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: stable
      - name: Install rolint
        env:
          # The address of your clone or mirror of rolint, and a tag or branch in it.
          ROLINT_REPOSITORY: https://git.example.com/you/rolint
          ROLINT_REF: main
        run: |
          git clone --depth 1 --branch "$ROLINT_REF" "$ROLINT_REPOSITORY" "$RUNNER_TEMP/rolint"
          go install -C "$RUNNER_TEMP/rolint" ./cmd/rolint
      - name: Check transactions
        id: rolint
        run: |
          status=0
          rolint -format sarif -o rolint.sarif ./... || status=$?
          echo "status=$status" >> "$GITHUB_OUTPUT"
          exit "$status"
      # Status 2 means that the code was not checked. Uploading then would close alerts that still hold.
      - if: ${{ !cancelled() && (steps.rolint.outputs.status == '0' || steps.rolint.outputs.status == '1') }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: rolint.sarif
          category: rolint
