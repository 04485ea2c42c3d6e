"""A language server and checker for IDML. These names are its Python API: see docs/python.md."""

from typing import TYPE_CHECKING

from idml_ls.errors import Error

if TYPE_CHECKING:
    from idml_ls.api import Finding, Findings, check, pack, unpack

__all__ = ["Error", "Finding", "Findings", "check", "pack", "unpack"]
__version__ = "0.1.0"

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """The command imports this package too, and needs none of the API."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from idml_ls import api

        return getattr(api, name)
