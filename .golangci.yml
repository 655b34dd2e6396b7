version: "2"
linters:
  default: standard
  enable: [errorlint, gocognit, misspell, nolintlint, revive, unconvert, unparam, wastedassign]
  settings:
    gocognit:
      min-complexity: 40
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: var-naming
        - name: receiver-naming
        - name: redefines-builtin-id
        - name: unused-parameter
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
