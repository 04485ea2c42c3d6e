- id: idml-ls-check
  name: idml-ls check
  description: Check IDML documents for what InDesign would refuse or silently change.
  entry: idml-ls check --skip-other-files
  language: python
  files: '(?i)\.(xml|idml|icml|idms|icma)$'
  require_serial: true
