- id: idml-ls-check
  name: idml-ls check
  description: Check IDML documents for what InDesign would refuse or silently change.
  entry: idml-ls check --skip-other-files --git-deleted
  language: python
  files: '(?i)\.(xml|idml|icml|idms|icma)$'
  # For a commit that only deletes a part, there is no file to hand over.
  always_run: true
  require_serial: true
