"""IDML's vocabulary, reference table and built-ins, and the importer of InDesign's schemas."""
