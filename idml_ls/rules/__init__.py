"""One file per family of findings: check, message, explanation and fix together."""
