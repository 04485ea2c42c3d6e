"""A language server and checker for IDML. No Python name here is public: see docs/stability.md."""

__version__ = "0.1.0"
