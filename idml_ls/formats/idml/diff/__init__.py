"""What changed between two documents, in a designer's words. docs/diff.md has the method.

`reading` turns each document into things, `matching` pairs the old with the new, and `comparing`
says how the two of each pair differ. A poor match makes a report longer, and never loses a change.
"""
