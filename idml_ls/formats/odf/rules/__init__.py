"""The rules, a family to a file."""
