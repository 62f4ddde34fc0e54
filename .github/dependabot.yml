# Most of what ships is bundled from devDependencies. docs/releasing.md says which settings that needs, and what to
# check before merging an upgrade of a pinned package.
version: 2
updates:
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: weekly
    # Indirect packages are bundled too, such as Ajv's fast-uri.
    allow:
      - dependency-type: all
    groups:
      minor-and-patch:
        patterns: ['*']
        # The build relies on the internals of these, so each gets a pull request of its own.
        exclude-patterns: ['@actions/workflow-parser', cosmiconfig, libxml2-wasm]
        update-types: [minor, patch]

  # "/" covers action.yml and .github/workflows.
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
