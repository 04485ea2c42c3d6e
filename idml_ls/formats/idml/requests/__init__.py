"""The `idml/*` requests. See docs/protocol.md."""
