"""Reads parts into summaries, and keeps the index of a document."""
