"""Our own requests to find and replace text. See docs/protocol.md.

What answers them is imported on first use, so that the server starts no later for it.
"""

from __future__ import annotations

from typing import Any

from idml_ls.server.requests import request
from idml_ls.server.session import Json
from idml_ls.server.workspace import Workspace


@request("idml/findText")
async def _find(workspace: Workspace, params: Any) -> Json | None:
    from idml_ls.formats.idml.requests.words_answers import find_text

    return await find_text(workspace, params)


@request("idml/replaceText")
async def _replace(workspace: Workspace, params: Any) -> Json | None:
    from idml_ls.formats.idml.requests.words_answers import replace_text

    return await replace_text(workspace, params)
