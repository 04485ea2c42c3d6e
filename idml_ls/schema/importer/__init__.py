"""Reads schemas, and writes vocabularies."""
