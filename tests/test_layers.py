"""The layers of docs/architecture.md."""

import ast

import pytest
from documents import ROOT

LAYERS = ["text", "schema", "package", "index", "checker", "features", "server", "cli"]


def imports(layer):
    for file in (ROOT / "idml_ls" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                yield file.name, node.module.split(".")
            elif isinstance(node, ast.Import):
                yield from ((file.name, alias.name.split(".")) for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_up_the_list_and_only_the_server_speaks_lsp(layer):
    later = LAYERS[LAYERS.index(layer) + 1 :]
    found = list(imports(layer))
    assert found
    assert [
        pair for pair in found if pair[1][0] == "idml_ls" and set(pair[1][1:2]) & set(later)
    ] == []
    assert any(path[0] in ("pygls", "lsprotocol") for _, path in found) == (layer == "server")
