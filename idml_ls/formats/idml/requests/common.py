"""What IDML's requests share."""

from __future__ import annotations

from typing import Any, NamedTuple

from idml_ls.formats.idml.index.package import Package
from idml_ls.server import requests
from idml_ls.server.requests import text_field
from idml_ls.server.session import Session
from idml_ls.server.workspace import Workspace


class Located(NamedTuple):
    session: Session
    package: Package
    #: Empty if the URI is the package's own.
    part: str


async def locate(workspace: Workspace, params: Any) -> Located | None:
    """The IDML document of the parameter `uri`, with every part read."""
    found = await requests.find(workspace, text_field(params, "uri"), full_index=True)
    if found and isinstance(package := found[0].package, Package):
        return Located(found[0], package, found[1])
    return None
