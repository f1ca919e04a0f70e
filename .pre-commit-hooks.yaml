# Each hook is given every text file, and `--force-exclude` picks the Perl among them:
# pre-commit's own `perl` type misses `.psgi` files, and those that a rule set is attached to.
- id: perllint
  name: perllint
  description: Check Perl for mistakes. Builds perllint with cargo when it first runs.
  entry: packaging/pre-commit-hook --force-exclude
  language: script
  types: [text]
  require_serial: true

- id: perllint-system
  name: perllint
  description: Check Perl for mistakes, with the perllint that is installed.
  entry: perllint --force-exclude
  language: system
  types: [text]
  require_serial: true
