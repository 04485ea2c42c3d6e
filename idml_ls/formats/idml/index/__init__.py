"""Reads an IDML part into its summary, and indexes a package."""
