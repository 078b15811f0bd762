- id: jsonschema-lint
  name: jsonschema lint
  description: Find faults in the changed JSON Schemas.
  entry: jsonschema-tidy lint --changed
  language: node
  files: (?i)\.(jsonc?|ya?ml|schema)$
  require_serial: true

- id: jsonschema-fix
  name: jsonschema lint --fix
  description: Apply the safe fixes to the changed JSON Schemas, and report what remains.
  entry: jsonschema-tidy lint --fix --changed
  language: node
  files: (?i)\.(jsonc?|ya?ml|schema)$
  require_serial: true

- id: jsonschema-fmt
  name: jsonschema fmt
  description: Format the changed JSON Schemas.
  entry: jsonschema-tidy fmt --changed
  language: node
  files: (?i)\.(jsonc?|ya?ml|schema)$
  require_serial: true

# A changed schema can fail data that didn't change, so these two read the whole repository.
- id: jsonschema-check
  name: jsonschema check
  description: Validate every data file that has a schema.
  entry: jsonschema-tidy check .
  language: node
  files: (?i)\.(json[c5l]?|ndjson|ya?ml|toml|schema|jsonschema-lint)$
  pass_filenames: false

- id: jsonschema-test
  name: jsonschema test
  description: Run the schemas' tests.
  entry: jsonschema-tidy test .
  language: node
  files: (?i)\.(json[c5l]?|ndjson|ya?ml|toml|schema)$
  pass_filenames: false
