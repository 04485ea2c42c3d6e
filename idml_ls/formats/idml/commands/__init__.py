"""The commands that only IDML has."""
