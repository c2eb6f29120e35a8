version: "2"
run:
  tests: true
linters:
  default: standard
  enable: [errorlint, gocognit, gocritic, misspell, nilerr, revive, unconvert, unparam]
  settings:
    errcheck:
      # Results go through a buffered writer whose Flush reports the error.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln, (*os.File).Close]
    gocognit:
      min-complexity: 25
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
